use std::format;

use super::{assert_reads_back, printed, read, refusal};
use crate::context::{Ctx, ErrorKind};
use crate::text::{Format, ListOrder, check_names, parse, parse_integer, parse_with};

/// Each clean form, with texts that must give it.
#[rustfmt::skip]
const READINGS: &[(&str, &[&str])] = &[
    ("x^2 - 1", &[
        "x**2-1", "x²−1", "x ² – 1", "𝑥²−1", "ｘ＾２－１", "xˆ2-1", "\u{feff}x^2\u{a0}-\u{2009}1\r\n",
        "(x+1)(x-1)", "[x+1][x-1]", "{x}^{2}-1", "x(x+1) - x - 1", "x.^2-1", "x^2 + -1", "--x^2-1",
        "-1 - -x^2", "x^(4/2)-1", "x^2.0-1.", "x^2^1-x^0", "x^2 - 1 + y - y", "x^2 -\n1",
        "f := x^2-1;", "f := x -> x^2-1:", "f[x_] := x^2-1", "p = x^2-1", "y = f(x) = x^2-1",
        "f(x) = x^2 - 1 = 0", "x^2 == 1", "x = x + 1 - x^2", "f: x^2-1$",
        "%1 = x^2 - 1", "(%o3) x^2-1", "Out[7]= -1 + x^2", "In [2]: x**2-1", ">>> x**2-1",
        "sage: x^2-1", "? x^2-1", "\"x^2-1\"", "$x^2-1$", "$$x^{2}-1$$", "\\[ x^2\\,-\\,1 \\]",
        "Poly(x**2 - 1, x, domain='ZZ')", "Factor[x^2-1]", "factor(x^2-1);",
        "x^2-1,,", "$x^2-1$.", "\\begin{equation}x^2-1\\end{equation}", "x^2-1 // 2 factors",
        "x^2-1 # note", "x^2-1 // a note", "x^2-1 \\\\ note", "x^2-1 % note", "x^2-1; // 2",
        "x^2 (* a *) - /* b */ 1", "% note\nx^2-1", "\\left(x+1\\right)\\cdot\\left(x-1\\right)",
        "[-1 0 1]", "[ -1 0 +1 0 ]", "3  -1 0 1", "[-1 1]*[1 1]", "[-1\n0\n1]",
    ]),
    ("1/2*x", &["1/2x", "1/2 x", "½x", "\\frac{1}{2}x", "\\frac12x", "\\dfrac{x}2", ".5x", "x÷2",
        "2^-1*x", "2⁻¹x", "5e-1x", "5.*^-1 x", "5.0 E-1*x", "x^1/2", "2  0 1/2", "1/2(x+0)"]),
    ("x^8", &["x^2^3"]),
    ("-x^2", &["-x^2", "x = x + x^2"]),
    ("x^10", &["x^10", "x^{10}", "x¹⁰", "x^1\\\n0"]),
    ("x^2*y", &["x^2y", "y x^2", "x²y", "x×y·x"]),
    ("x_1 + x_2", &["x_{1} + x₂", "x_2+x_1"]),
    ("x2*x10", &["x10*x2"]),
    ("2*x1 + 3*x2", &["2x1 + 3x2"]),
    ("x[1]*x[2]", &["x[2]*x[1]"]),
    ("$.1^2 - 1", &["$.1^2 - 1"]),
    ("alpha*beta_1", &["\\alpha\\beta_{1}", "alpha beta_1"]),
    ("λ^2 + λ", &["λ(λ+1)", "𝜆² + λ"]),
    ("a*b + a*c", &["a (b + c)"]),
    ("2*e + 3", &["2*e+3", "2 e + 3", "3e - e + 3"]),
    ("2000", &["2e+3", "2E3", "0002000"]),
    ("xy^2 - 1", &["xy^2-1"]),
    ("1*dx + x", &["x + 1*dx", "x + \\mathit{dx}"]),
    ("1*x_1x_2 + 1", &["1 + 1*x_1x_2"]),
    ("2*e^2", &["2e^2"]),
    ("pi*x", &["\\pi x"]),
    ("_Z^2", &["_Z^2"]),
    ("-4", &["1 -5", "1 - 5"]),
    ("-5", &["1  -5"]),
    ("0", &["[]", "0", "x-x", "0/5", "0^7"]),
];

/// Each text with the column of its fault and a word of the message.
#[rustfmt::skip]
const REFUSALS: &[(&str, usize, &str)] = &[
    ("", 1, "empty"), ("x +", 4, "ends"), ("x * * 2", 5, "expected"), ("x;y", 3, "one polynomial"),
    ("(x+1", 1, "parenthes"), ("x+1)", 4, "parenthes"), ("(x+1]", 5, "parenthes"),
    ("x^2+2xy+y^2", 6, "ambiguous"), ("x^2+2*xy+y^2", 7, "ambiguous"), ("x^2+xy", 5, "product"),
    ("ax^2+bx+c", 1, "product"), ("4xy^2-4", 2, "product"), ("x1x2+x1+x2", 1, "ambiguous"),
    ("2x3", 2, "power"), ("x2 + 2x + 1", 1, "power"), ("x 2", 3, "missing"),
    ("(x+1)2", 6, "missing"), ("x\ny", 1, "between the lines"),
    ("x^2-1e", 6, "exponent"), ("2e+3+e", 1, "scientific"), ("x^2/2x", 6, "ambiguous"),
    ("6/2(1+2)", 4, "ambiguous"), ("2\\frac{1}{2}", 2, "ambiguous"), ("2½", 2, "missing"),
    ("0.1(6)", 4, "repeating"), ("1..2", 3, "point"), ("1.2.3", 4, "point"),
    ("x+1 000", 5, "grouping"), ("x+1,000", 4, "comma"), ("1_000", 2, "grouping"),
    ("1,000", 2, "comma"), ("x*(1,5)", 5, "comma"), ("0x1F", 1, "decimal"),
    ("f(x)", 1, "function"), ("f(x+1)", 1, "function"), ("y(x)+y", 1, "function"),
    ("Sin[x]", 1, "function"), ("sin x", 5, "function"), ("cos^2 x", 1, "function"),
    ("gamma(x+1)", 1, "function"), ("\\sqrt{x}", 1, "function"), ("√x", 1, "function"),
    ("x+O(x^5)", 3, "series"), ("Mod(1,5)*x", 1, "function"), ("factor x^2-1", 8, "word"),
    ("x^2+1 mod p", 7, "modulus"), ("x^2 % 5", 5, "operator"), ("x^2 // 2", 5, "operator"),
    ("x^2 \\\\ + \\alpha", 5, "operator"), ("x -- note", 3, "comment"), ("x /* y", 3, "comment"),
    ("%1^2", 1, "earlier result"), ("Poly(x+1, x, modulus=5)", 14, "modulus"),
    ("Poly(x+1, x, domain='GF(5)')", 14, "modulus"), ("x+I", 3, "imaginary"),
    ("nan*x", 1, "reserved"), ("x^2-х", 5, "alphabet"), ("x±1", 2, "character"),
    ("x>1", 2, "inequality"), ("x'", 2, "operator"), ("x!", 2, "character"), ("x\0", 2, "control"),
    ("x^-1", 2, "exponent"), ("x⁻¹", 2, "exponent"), ("x^0.5", 2, "exponent"), ("2^x", 2, "exponent"),
    ("xⁿ", 2, "exponent"), ("x²^3", 3, "exponent"), ("x^2³", 4, "exponent"), ("x^2_1", 4, "grouping"),
    ("x^{2}_1", 6, "subscript"), ("x_{n+1}", 5, "subscript"), ("1/x", 2, "division"),
    ("x/(1-1)", 2, "zero"), ("x/(10^40-10^40)", 2, "zero"), ("0^-1", 2, "zero"),
    ("1//2*xi", 2, "operator"), ("x^2e+1", 3, "scientific"), ("x+3i", 4, "imaginary"),
    ("ab+ac", 1, "product"), ("a_1a_2+1", 1, "product"), ("x + y...", 6, "character"),
    ("x \\pmod{5}", 3, "modulus"), ("x=1=2=3", 6, "one `=`"), ("f(x) = f*x", 1, "label"), ("x:2", 3, "one polynomial"),
    ("[1, 0, -4]", 3, "order"), ("{1,0,-4}", 3, "order"), ("1, 0, -4", 2, "order"),
    ("[0,25 1]", 3, "comma"), ("[1 - 2]", 1, "list"), ("[1 -2^3]", 1, "list"), ("y*[1 2]", 3, "list"),
    ("3 -1 -2 -1", 1, "ambiguous"), ("3  1  0  1", 1, "ambiguous"), ("4  -1 0 1", 1, "length"),
    ("3 5  1 0 1", 1, "modulus"), ("\\foo", 1, "LaTeX"), ("\"x", 3, "quote"),
];

#[test]
fn each_notation_gives_the_clean_form() {
    let ctx = Ctx::for_tests();
    for (clean, texts) in READINGS {
        for text in texts.iter().chain([clean]) {
            let f = read(&ctx, text);
            assert_eq!(printed(&ctx, &f, Format::Expression), *clean, "{text}");
            assert_reads_back(&ctx, &f);
        }
    }
}

#[test]
fn each_ambiguity_is_refused_with_its_place_and_cause() {
    let ctx = Ctx::for_tests();
    for (text, column, word) in REFUSALS {
        let (kind, message) = refusal(&ctx, text);
        let place = format!("line {}, column {column}: ", text.lines().count().max(1));
        assert!(message.starts_with(&place) && message.contains(word), "{text}: {message}");
        assert_eq!(kind, ErrorKind::Parse, "{text}");
    }
    assert!(parse(&ctx, b"x +\n 1\xff").is_err());
    assert_eq!(ctx.message().as_str(), "line 2, column 3: the text is not UTF-8");
}

#[test]
fn a_stated_order_settles_a_list_with_commas() {
    let ctx = Ctx::for_tests();
    let read = |text: &str, order| {
        parse_with(&ctx, text.as_bytes(), Some(order))
            .map(|f| printed(&ctx, &f, Format::Expression))
    };
    for text in ["[1, 0, -4]", "{1,0,-4}", "(1, 0, - 4)", "1,0,-4"] {
        assert_eq!(read(text, ListOrder::LeadingFirst).unwrap(), "x^2 - 4");
        assert_eq!(read(text, ListOrder::ConstantFirst).unwrap(), "-4*x^2 + 1");
    }
    assert_eq!(read("[1 0 -4]", ListOrder::ConstantFirst).unwrap(), "-4*x^2 + 1");
    for text in ["[1 0 -4]", "1,000", "[1,5 2,5]"] {
        assert_eq!(read(text, ListOrder::LeadingFirst), Err(ErrorKind::Parse), "{text}");
    }
}

#[test]
fn integers_may_be_expressions() {
    let ctx = Ctx::for_tests();
    let value = |text: &str| parse_integer(&ctx, text.as_bytes()).map(|n| n.view().to_i128());
    assert_eq!(value(" -12 "), Ok(Some(-12)));
    assert_eq!(value("2^89 - 1"), Ok(Some((1 << 89) - 1)));
    for text in ["", "1/2", "1.5", "x", "x - x", "[5]", "1 000", "1,000"] {
        assert_eq!(value(text), Err(ErrorKind::Parse), "{text}");
    }
}

#[test]
fn names_that_pass_the_check_read_back() {
    let ctx = Ctx::for_tests();
    let good = [
        "x", "x2", "e", "E", "e1", "O", "f", "dx", "ax", "_", "a_", "a__b", "x_1", "x_01", "x_i",
        "alpha", "alpha_1", "alpha1", "λ", "$.1", "x[1]", "x_1[2]", "Poly", "factor", "left", "变",
    ];
    for (first, second) in good.iter().flat_map(|a| good.map(|b| (*a, b))) {
        assert_eq!(check_names(&ctx, [first, second]).is_ok(), first != second, "{first} {second}");
        for text in [format!("1*{first} - {second}"), format!("2*{first}^2*{second} + 3")] {
            assert_reads_back(&ctx, &read(&ctx, &text));
        }
    }
    let bad: [&[&str]; 10] = [
        &[""],
        &["1x"],
        &["a b"],
        &["x\0"],
        &["x_{1}"],
        &["x_{"],
        &["sin"],
        &["x²"],
        &["x", "I"],
        &["x", "y", "xy"],
    ];
    for names in bad {
        assert_eq!(check_names(&ctx, names.iter().copied()), Err(ErrorKind::Argument), "{names:?}");
    }
}

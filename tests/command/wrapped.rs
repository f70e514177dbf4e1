//! Polynomials that are broken over several lines.

use pfact::Context;

use super::{answer, json_lines, run, run_on_file};

/// Printed by FORM 4.3, Maxima 5.46, gp 2.15 (with `linewrap`) and Singular 4.3 (with `split`).
#[rustfmt::skip]
const FROM_PROGRAMS: [&str; 8] = [
    "form", "form_brackets", "form_long_numbers", "form_term_a_line", "maxima", "maxima_session",
    "gp", "singular",
];
/// Typed after those systems' documented formats: none of the three programs was run.
const AFTER_FORMATS: [&str; 3] = ["maple", "mathematica", "magma"];

fn path(name: &str) -> String {
    format!("{}/tests/data/wrapped/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn sample(name: &str) -> String {
    std::fs::read_to_string(path(name)).unwrap()
}

fn expanded(text: &str) -> String {
    let run = run_on_file(&["--expand"], text);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""), "{text}");
    run.stdout
}

#[test]
fn samples_give_their_factorisations() {
    for name in FROM_PROGRAMS.iter().chain(&AFTER_FORMATS) {
        let (file, expected) = (format!("{name}.txt"), sample(&format!("{name}.expected")));
        assert_eq!(answer(&["--file", &path(&file)], ""), expected, "{name}");
        let text = sample(&file);
        let indented = text.lines().map(|line| format!("    {line}\n")).collect();
        for text in [text.replace('\n', "\r\n"), text.replace('\n', "  \n"), indented, text.clone()]
        {
            if *name == "singular" && text.starts_with(' ') {
                continue; // Its names are split too, and only a number's rest may be indented.
            }
            let run = run_on_file(&["--jobs", "2"], &text);
            assert_eq!(
                (run.status, &run.stdout, run.stderr.as_str()),
                (0, &expected, ""),
                "{text}"
            );
        }
    }
}

#[test]
#[rustfmt::skip]
fn breaks_that_a_file_can_hold() {
    for text in [
        "x^2\n - 12", "x^2\n -12", "x\n^2 - 12", "x\n*x - 12", "x^2 - 24\n/2", "x^2\n= 12",
        "-12\n+ x^2", "x^2\n+ x\n- x^3\n+ (x^2 - 1)*x - 12", "x*(\nx) - 12", "(x^2\n-12\n)",
        "(x^2\n- 12)", "x\n\\cdot x - 12", "x^2 # c\n# d\n  - 12", "x^2 # c \\\n  - 12",
        "x^2\n\n  - 12", "x^2\n\t-12", "x^2 - 1\\\n    2", "x^2 - 1\\\n\n    2", "[-12 0\n1]",
        "[-12\n0\n1]", "F =\n\nx^2\n\n- 12;", "  + x^2\n \n  - 12;", "x^2\n- 12\n;",
        "(%o1)\nx^2\n -12", "(%o1) x^2\n -12", "      x^2\n -12",
    ] {
        assert_eq!(expanded(&format!("{text}\n7\n")), "x^2 - 12\n7\n", "{text}");
    }
}

#[test]
#[rustfmt::skip]
fn one_polynomial_a_line_stays_many() {
    for text in [
        "2\nx - 1\n- x\n+x\n", "x^2\n-x\n-1\n", "x^2-1\n-x^3+x\n", "  x^2 - 1\n  - x\n  -x + 1\n",
        " x^2 - 1\n-x^2 + 4\n x + 1\n", "  x^2 - 1\n -x^2 + 4\n", "+x^2-1\n+y\n-z\n",
        "-x^2+1\n+x^2-4\n", "x^2\n\n+ x\n", "x^2;\n  - x;\n", "x\n    y\n", "x\n-x\n",
        "123456789012345678901234567890\n123456789012345678901234567891\n5\n",
        "2*x^3 + 12345678901234567890\n3*x^2 + 12345678901234567891\n5*x + 1\n",
        "x^7 + x^6 + x^5 + x^4 + x^3 + x^2 + x + 1\n7\n",
    ] {
        let alone = |line| answer(&["--expand", "--", line], "");
        let expected: String = text.lines().filter(|line| !line.is_empty()).map(alone).collect();
        assert_eq!(expanded(text), expected, "{text}");
        assert_eq!(answer(&["--expand"], text), expected, "{text}");
    }
}

#[test]
#[rustfmt::skip]
fn text_with_two_readings_is_refused_whole() {
    let two_dimensional = sample("maxima_two_dimensional.txt");
    for (text, word) in [
        ("x^2 - 1\n- x + 2\n+ x^3", "ambiguous"),
        ("x^2 - 1\n  -x + 1", "ambiguous"),
        ("[1234567890 123456789\n012345678 12345678901\n2345 1]", "ambiguous"),
        ("12*x^30 + 345*x^28 - 67\n8*x^27 + 1234567*x^20 +\n 12345678901*x^7 + 1234\n5*x^31 + x^2", "ambiguous"),
        ("    2\n - x  - 1", "exponents"),
        ("x\n- - 1\n3", "two-dimensional"),
        ("               2    3\nOut[1]= 1 + 3 x  + x", "exponents"),
        (two_dimensional.trim_end(), "exponents"),
    ] {
        let run = run_on_file(&["--expand"], format!("5;\n{text}\n\n7\n"));
        assert_eq!((run.status, run.stdout.as_str()), (1, "5\n7\n"), "{text}");
        assert!(
            run.stderr.starts_with("pfact: line 3,") && run.stderr.contains(word),
            "{}",
            run.stderr
        );
    }
}

#[test]
#[rustfmt::skip]
fn lines_that_only_look_wrapped_draw_a_warning() {
    for (text, advice) in [
        ("x^7+2*x^6+3*x^5+4*x^4\n-5*x^3+6*x^2+7*x+8", "indent"),
        ("x^7 + x^6 + x^5 + x^4 + 1234\n5*x^3 + x^2 + x + 1", "backslash"),
        ("-120*x^34 - 834*x^33 - 1411*x^23 - 887/7*x^17 - 773*x^14 + 7\n76*x^13 - x", "backslash"),
        ("123456789012345678901234567890*x^9 + 12345678901234567890123\n4567890", "backslash"),
        ("123456789012345678901234567890*x^9 + 12345678901234567890*x^4\n- 5*x", "indent"),
        ("(-783530165766*y^4 - 485928529035*y)*x^4 - 637617096139*y*x^3 - 106328\n16*y^4*x^2", "backslash"),
        ("(189106229469*s^2*m^4 + 856578648367*s^3*m^3 - 116137161085*s^3)*e^4\n- 7*s^3*m*e^3 + 9*s^4*m^4", "indent"),
    ] {
        let run = run_on_file(&["--expand"], text);
        assert_eq!((run.status, run.stdout.lines().count()), (0, 2));
        assert!(run.stderr.starts_with("pfact: line 2: warning") && run.stderr.contains(advice));
        let piped = super::run(&["--expand"], text);
        assert!(piped.stdout == run.stdout && piped.stderr.contains("fragments"), "{text}");
    }
}

#[test]
fn few_terms_with_long_numbers_are_joined() {
    let n = "1234567891".repeat(8);
    for text in [
        format!("{n}*x^39 - {n}*x^25 - {n}*x^8"),
        format!("(-{}*y^4 - {n}*y^3 + {n}*y)*x^4 + {n}*y*x", &n[..53]),
    ] {
        let lines = Vec::from_iter(text.as_bytes().chunks(60)).join(&b'\n');
        assert_eq!(expanded(str::from_utf8(&lines).unwrap()), expanded(&text));
    }
}

#[test]
fn a_slip_spoils_only_its_own_polynomial() {
    let run = run_on_file(
        &["--expand", "--json"],
        "(x+1\n-y\nx\n  + z\n  ? 1\nx +\n\nw\nx\n\n  + #\n  * 2\n",
    );
    let answers = json_lines(&run.stdout);
    let shown = |line: &serde_json::Value| line.get("poly").unwrap_or(&line["line"]).to_string();
    let shown = Vec::from_iter(answers.iter().map(shown)).join(" ");
    assert_eq!(shown, r#"1 "-y" "x + z" "1" 6 "w" 12"#);
}

#[test]
fn a_pipe_says_that_it_answered_a_fragment() {
    for name in ["form", "form_term_a_line", "maxima", "gp", "maple", "magma"] {
        let run = run(&[], sample(&format!("{name}.txt")));
        assert_eq!(run.status, 1, "{name}");
        let advice =
            |line: &str| line.contains("above was for a fragment") && line.contains("--file");
        assert!(run.stderr.lines().any(advice), "{name}: {}", run.stderr);
    }
}

#[test]
fn the_lookahead_is_bounded_but_a_polynomial_is_not() {
    let many = "-x\n".repeat(10_000);
    assert_eq!(expanded(&many), many);
    let late = run_on_file(&["--expand"], format!("{many};\n"));
    assert!(late.status == 1 && late.stderr.contains("ambiguous"));
    let terms = Vec::from_iter((1..10_000).rev().map(|power| format!("- x^{power}")));
    let whole = answer(&["--expand"], format!("x^10001 + x^10000 {}", terms.join(" ")));
    assert!(expanded(&format!("x^10001\n+ x^10000\n{}", terms.join("\n"))) == whole);
    let long = format!("x\n{}y\n", " + x\n".repeat(50_000));
    let limited = run_on_file(&["--expand", "--max-memory", "128K"], long);
    assert!(limited.stdout == "y\n" && limited.stderr.contains("memory limit"));
}

#[test]
fn the_library_refuses_what_is_not_one_polynomial() {
    let context = Context::new();
    for (text, word) in [
        ("    2\n - x  - 1", "exponents"),
        ("x^2 + 12\n34", "backslash"),
        (
            "2*x^3 + 12345678901234567890\n3*x^3 + 12345678901234567891\n5*x + 1",
            "between the lines",
        ),
    ] {
        let message = context.parse(text).err().unwrap().to_string();
        assert!(message.contains(word), "{message}");
    }
    for (text, expected) in
        [("[1 2\\\n 3]", "3*x^2 + 2*x + 1"), ("x\\\n y", "x*y"), ("[x+1] = 2", "x - 1")]
    {
        assert_eq!(context.parse(text).unwrap().to_string(), expected);
    }
}

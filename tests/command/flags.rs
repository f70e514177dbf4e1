use super::{answer, json_lines, run};

/// Flags, the polynomial, and the line printed.
#[rustfmt::skip]
const CASES: &[(&str, &str, &str)] = &[
    ("", "2*x^4 - 2", "2*(x - 1)*(x + 1)*(x^2 + 1)"),
    ("", "-h^2", "-h^2"),
    ("", "--x", "x"),
    ("", "-x^2 + 4y^2", "-(x - 2*y)*(x + 2*y)"),
    ("--json --mod 5", "x^2 + 1",
        r#"{"content":"1","factors":[{"poly":"x + 2","multiplicity":1},{"poly":"x + 3","multiplicity":1}]}"#),
    ("--json", "-x^2/2", r#"{"content":"-1/2","factors":[{"poly":"x","multiplicity":2}]}"#),
    ("--json", "0", r#"{"content":"0","factors":[]}"#),
    ("--mod 2^89-1", "x^2 - 1", "(x + 1)*(x + 618970019642690137449562110)"),
    ("--mod 2", "x^2 + y^2", "(x + y)^2"),
    ("--mod 3 --extension a^2+1", "x^2 + 1", "(a + x)*(2*a + x)"),
    ("--mod 18446744073709551629 --extension a^2+2", "x^2+2", "(a + x)*(18446744073709551628*a + x)"),
    ("--mod 3 --extension a^2+1 --roots", "x*(x^2 + 1)", "0, a, 2*a"),
    ("--mod 3 --extension a^2+1 --squarefree", "x^3 - a", "(a + x)^3"),
    ("--mod 3 --extension a^2+1 --irreducible", "x^2 + 1", "false"),
    ("--mod 3 --extension a^2+1 --gcd a*x-1", "x^2 + 1", "a + x"),
    ("--format latex", "alpha*(alpha+1)^2/2", r"\frac{1}{2} \alpha \cdot \left(\alpha + 1\right)^{2}"),
    ("--format list", "2x(x-1)^2", "2*[0 1]*[-1 1]^2"),
    ("--order leading-first", "[1, 0, -4]", "(x - 2)*(x + 2)"),
    ("--order constant-first", "[1, 0, -4]", "-(2*x - 1)*(2*x + 1)"),
    ("--expand", "(x+1/2)^2", "x^2 + x + 1/4"),
    ("--expand --mod 2", "(x+1)^2", "x^2 + 1"),
    ("--content", "-4x/3 + 2", "-2/3"),
    ("--primitive-part", "-4x/3 + 2", "2*x - 3"),
    ("--multiply -y", "x + 1", "-x*y - y"),
    ("--multiply x+2 --mod 3", "x + 1", "x^2 + 2"),
    ("--divide x-1", "x^3 - 1", "x^2 + x + 1"),
    ("--gcd x^2-1", "x^3 - 1", "x - 1"),
    ("--gcd x+2 --mod 5", "x^2 + 1", "x + 2"),
    ("--squarefree", "(x^2-1)(x+2)^2", "(x + 2)^2*(x^2 - 1)"),
    ("--squarefree --mod 3", "x^6 - 1", "(x^2 + 2)^3"),
    ("--irreducible", "x^4 + 1", "true"),
    ("--irreducible --mod 7", "x^4 + 1", "false"),
    ("--roots", "(2x-1)^2(x+3)(x^2+1)", "-3, 1/2 (2 times)"),
    ("--roots", "x^2 + 1", "none"),
    ("--roots --mod 5", "x^2 + 1", "2, 3"),
    ("--degree-set --primes 10", "(x^2+1)(x^3-x-1)", "0, 2, 3, 5"),
    ("--estimate-factors 200", "(x-1)(x-2)(x-3)", "3"),
    ("--reconstruct 101 7 7", "34", "1/3"),
    ("--reconstruct 101 2 2", "34", "none"),
    ("--mod 5 --lift 3", "x^2 + 1", "(x + 57)*(x + 68)"),
    ("--mod 5 --lift 3 --lift-factor x+3 --lift-factor x+2", "x^2 + 1", "(x + 68)*(x + 57)"),
    ("--mod 3 --distinct-degree", "x^4 - 1", "1: x^2 + 2; 2: x^2 + 1"),
    ("--mod 3 --equal-degree 2", "x^4 + 1", "(x^2 + x + 2)*(x^2 + 2*x + 2)"),
];

fn words<'a>(flags: &'a str, more: &[&'a str]) -> Vec<&'a str> {
    flags.split_whitespace().chain(more.iter().copied()).collect()
}

#[test]
fn each_flag_prints_its_line_and_valid_json() {
    for (flags, text, line) in CASES {
        assert_eq!(answer(&words(flags, &[text]), ""), format!("{line}\n"), "{flags}");
        let json = answer(&words(&flags.replace("--json", ""), &["--json", "--explain"]), text);
        assert!(json_lines(&json)[0]["statistics"]["work"].is_u64(), "{json}");
    }
}

#[test]
fn the_bounds_cover_a_factor() {
    for flag in ["--mignotte-bound", "--two-factor-bound"] {
        let bound: u64 = answer(&[flag, "(x + 100)(x - 100)"], "").trim().parse().unwrap();
        assert!((100..100_000).contains(&bound), "{flag}: {bound}");
    }
}

#[test]
fn a_factorisation_reads_back_in_every_format() {
    let univariate = "-x^3/4 + x\n(x+1)^2\n-x-1\nx\n-7/2\n0\n";
    let named = "f(f+1)*g\nfoo^2*(foo-1)\nt_1*(t_1+x2)^2\n1*dx+x\n-1*dx-x\nO*(O+1)\n2*e*(e+1)\n";
    for (format, input) in
        [("list", univariate), ("latex", univariate), ("latex", named), ("expression", named)]
    {
        assert_eq!(answer(&[], answer(&["--format", format], input)), answer(&[], input));
    }
}

const HARD_TO_PROVE: &str = "(x^4 - 10x^2 + x + 1)(3x^5 - 1234567x + 7)((x+1)^4 + 1)";

#[test]
fn methods_reach_the_kernel_and_leave_the_answer_alone() {
    let expected = answer(&[HARD_TO_PROVE], "");
    for flags in [
        "--lifting collins-encarnacion --early-detection heuristic1 --recombination subsets",
        "--lifting wang --early-detection single --field-method berlekamp --seed 7",
        "--lifting quadratic --early-detection off --recombination lattice",
        "--early-detection heuristic2 --field-method cantor-zassenhaus",
        "--early-detection heuristic3 --lifting auto --kernels auto",
    ] {
        assert_eq!(answer(&words(flags, &[HARD_TO_PROVE]), ""), expected, "{flags}");
    }
    let flags = "--json --explain --lifting wang --primes 4 --word-bits 12 --kernels portable";
    let statistics = &json_lines(&answer(&words(flags, &[HARD_TO_PROVE]), ""))[0]["statistics"];
    assert_eq!(
        (&statistics["lifting"], &statistics["kernels"]),
        (&"wang".into(), &"portable".into())
    );
    assert!(statistics["primes_tried"].as_u64() >= Some(4), "{statistics}");
    assert!(statistics["q"].as_str().unwrap().parse::<u64>().unwrap() < 1 << 12, "{statistics}");
}

#[test]
fn the_account_follows_the_answer_as_comments() {
    let account = answer(&["--explain", HARD_TO_PROVE], "");
    for part in ["degrees modulo", "p = ", "q = ", "level", "proved irreducible", "peak memory"] {
        assert!(account.contains(part), "{account}");
    }
    assert_eq!(answer(&[], account), answer(&[HARD_TO_PROVE], ""));
}

#[test]
fn a_limit_or_a_precondition_fails_one_line_only() {
    for (flags, text, word) in [
        ("--timeout 200ms --mod 1000003", "x^100000 + x + 1", "time limit"),
        ("--max-memory 64K", "(x+2)^5000", "memory"),
        ("--max-memory 64K", &"1".repeat(70_000), "memory"),
        ("--max-work 100000", "(x+2)^5000", "work limit"),
        ("--max-degree 5", "x^6", "degree"),
        ("--max-size 1K", "x^600", "size"),
        ("--max-nesting 2", "(((x)))", "nesting"),
        ("--mod 7", "x/7", "denominator"),
    ] {
        let run = run(&words(flags, &[]), format!("x\n{text}\nx\n"));
        assert_eq!((run.status, run.stdout.as_str()), (1, "x\nx\n"), "{flags}");
        assert!(
            run.stderr.starts_with("pfact: line 2") && run.stderr.contains(word),
            "{}",
            run.stderr
        );
    }
    let composite = run(&["--mod", "6", "x"], "");
    assert!(composite.status == 1 && composite.stderr.contains("prime"), "{}", composite.stderr);
}

#[test]
fn wrong_flags_give_status_two() {
    for (flags, word) in [
        ("--jsno", "--json"),
        ("x --jsno", "--json"),
        ("x^2 - 1", "quotes"),
        ("--file no-such-file", "no-such-file"),
        ("--file a x", "--file"),
        ("--mod 1/2 x", "--mod"),
        ("--gcd (x --jobs 4 x", "parenthes"),
        ("--timeout 0 x", "positive"),
        ("--max-memory lots x", "size"),
        ("--word-bits 99 x", "bits"),
        ("--lifting fast x", "wang"),
        ("--roots --content x", "--content"),
        ("--lift 2 x", "--mod"),
        ("--lift-factor x x", "--lift"),
    ] {
        let run = run(&words(flags, &[]), "");
        assert_eq!((run.status, run.stdout.as_str()), (2, ""), "{flags}");
        assert!(run.stderr.contains(word), "{flags}: {}", run.stderr);
    }
}

#[test]
fn the_examples_in_the_help_are_true() {
    assert_eq!(answer(&["--version"], ""), format!("pfact {}\n", env!("CARGO_PKG_VERSION")));
    let help = answer(&["--help"], "");
    let examples = help.lines().filter_map(|line| line.strip_prefix("  pfact ")?.split_once("'  "));
    assert!(examples.clone().count() >= 5);
    for (command, line) in examples {
        let pieces = command.split('\'').enumerate();
        let split = |(index, piece)| if index % 2 == 1 { vec![piece] } else { words(piece, &[]) };
        assert_eq!(answer(&pieces.flat_map(split).collect::<Vec<_>>(), "").trim(), line.trim());
    }
}

use super::{answer, json_lines, run};

const SAMPLE: &str = "x²–1\r\n\r\n# café\r\n2·y\u{a0}+\r\n  4\r\n";
const EXPANDED: &str = "x^2 - 1\n2*y + 4\n";

#[test]
fn every_encoding_and_line_ending_gives_the_same_answers() {
    let marked = format!("\u{feff}{SAMPLE}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let utf32 = |bytes: fn(u32) -> [u8; 4]| marked.chars().map(u32::from).flat_map(bytes).collect();
    let files: [Vec<u8>; 13] = [
        SAMPLE.into(),
        marked.clone().into(),
        SAMPLE.replace("\r\n", "\n").into(),
        SAMPLE.replace("\r\n", "\r").into(),
        format!("{}\x1a", SAMPLE.trim_end()).into(),
        SAMPLE.chars().map(|letter| if letter == '–' { 0x96 } else { letter as u8 }).collect(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(SAMPLE, u16::to_le_bytes),
        utf16(SAMPLE, u16::to_be_bytes),
        utf16(&marked.replace('x', "𝑥"), u16::to_le_bytes),
        utf32(u32::to_le_bytes),
        utf32(u32::to_be_bytes),
    ];
    let path = format!("{}/command-input.txt", env!("CARGO_TARGET_TMPDIR"));
    for file in files {
        assert_eq!(answer(&["--expand"], &file), EXPANDED, "{file:?}");
        std::fs::write(&path, &file).unwrap();
        assert_eq!(answer(&["--expand", "--file", &path], ""), EXPANDED, "{file:?}");
    }
}

#[test]
fn a_letter_from_a_guessed_code_page_draws_a_warning() {
    let run = run(&["--expand"], b"2\xe9\n");
    assert_eq!((run.status, run.stdout.as_str()), (0, "2*é\n"));
    assert!(run.stderr.contains("line 1: warning") && run.stderr.contains("Windows-1252"));
}

#[test]
fn a_wrapped_polynomial_is_one_record() {
    for text in [
        "x^2 -\n  12",
        "x^2 - 1\\\n2",
        "x^2 - 1\\ \r\n2\r\n",
        "x^2 \\\n- 12",
        "f :=\nx *  # first\n# more\nx - 12;",
        "x \\cdot\nx - 12",
        "/* a\n\n b */ x^2 (* c\n*) - 12",
        "// a +\n% b -\n\\\\ c \\\nx^2 - 12 # d +",
        "[1, 0,\n -12]",
        "```text\nx^2 - 12\n```",
        "\\[\nx^{2} - 12\n\\]",
    ] {
        let input = format!("{text}\n7\n");
        assert_eq!(
            answer(&["--expand", "--order", "leading-first"], input),
            "x^2 - 12\n7\n",
            "{text}"
        );
    }
}

#[test]
fn a_bad_line_is_reported_in_its_place() {
    for (text, line, column, word) in [
        (&b"(x+1"[..], 3, 1, "parenthes"),
        (b"x +\n  y +\n  z ? 1", 5, 5, "`?`"),
        (b"x +\n", 3, 4, "ends"),
        (b"x\xfd - 1", 3, 2, "UTF-8"),
        ("xÂ² - 1".as_bytes(), 3, 2, "UTF-8"),
        (b"\"\\\x01\x1b", 3, 2, "`\\`"),
        (b"%1 + 1", 3, 1, "earlier result"),
    ] {
        let run = run(&["--json"], [b"x\n\n", text, b"\ny\n"].concat());
        let [first, bad, last] = &json_lines(&run.stdout)[..] else { panic!("{}", run.stdout) };
        assert_eq!(
            (&first["factors"][0]["poly"], &last["factors"][0]["poly"]),
            (&"x".into(), &"y".into())
        );
        let message = bad["error"].as_str().unwrap();
        assert!(message.starts_with(&format!("line {line}, column {column}: ")), "{message}");
        assert!(message.contains(word) && bad["line"] == line, "{bad}");
        assert_eq!((run.status, run.stderr), (1, format!("pfact: {message}\n")));
    }
}

#[test]
fn a_line_that_belongs_to_the_one_above_is_refused() {
    for (text, word) in
        [("x^2\n+ x", "continue"), ("x^2\n  - x", "continue"), ("  2\n x  - 1", "exponents")]
    {
        let run = run(&[], text);
        assert!(run.stderr.starts_with("pfact: line 2") && run.stderr.contains(word), "{text}");
    }
    assert_eq!(answer(&["--expand"], "2\nx - 1\n- x\n+x\n"), "2\nx - 1\n-x\nx\n");
}

#[test]
fn any_bytes_give_valid_json() {
    let mut state = 1_u64;
    let mut noise = |_| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        if state >> 60 == 0 { b'\n' } else { (state >> 40) as u8 }
    };
    for start in [&b""[..], b"\xff\xfe", b"\0\0\xfe\xff"] {
        let input = [start, &Vec::from_iter((0..20_001).map(&mut noise))].concat();
        let run = run(&["--json", "--expand"], input);
        let errors =
            json_lines(&run.stdout).iter().filter(|line| line["error"].is_string()).count();
        assert!(errors > 0 && run.status == 1);
        assert_eq!(errors, run.stderr.lines().filter(|line| !line.contains("warning")).count());
    }
}

//! Seeded polynomials, wrapped in each style at many widths, must read back; and files of one
//! polynomial a line must never be taken for wrapped ones.

use pfact::Context;

use super::run_on_file;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    /// As pfact prints it. In one variable it is dense.
    fn polynomial(&mut self, names: &[&str], terms: usize, digits: usize, dense: bool) -> String {
        let mut text = String::new();
        for index in 0..terms {
            text += [" + ", " - "][self.below(2)];
            text.push(char::from(b'1' + self.below(9) as u8));
            text.extend(
                (0..self.below(digits))
                    .map(|_| char::from(b'0' + self.below(10) as u8))
                    .collect::<Vec<_>>(),
            );
            for name in names {
                text += &format!("*{name}^{}", if dense { index } else { self.below(9) });
            }
        }
        Context::new().parse(&text).unwrap().to_string()
    }
}

#[derive(Clone, Copy, Debug)]
enum Break {
    BeforeSigns,
    AfterSigns,
    BeforeOperators,
    AfterOperators,
    BetweenTokens,
    AtSpaces,
    Anywhere,
}

#[derive(Clone, Copy, Debug)]
struct Style {
    at: Break,
    spaces: bool,
    /// What comes before the first line, before each further one, and after the last.
    frame: [&'static str; 3],
    /// A number that is longer than a line is split by a backslash.
    splits_numbers: bool,
}

const fn style(at: Break, spaces: bool, frame: [&'static str; 3], splits_numbers: bool) -> Style {
    Style { at, spaces, frame, splits_numbers }
}

#[rustfmt::skip]
const STYLES: [(&str, Style); 13] = [
    ("FORM", style(Break::BetweenTokens, true, ["\n   F =\n      ", "\n      ", ";"], true)),
    ("FORM, no spaces", style(Break::BetweenTokens, false, ["   F=\n      ", "\n      ", ";"], true)),
    ("FORM, blank lines", style(Break::BeforeSigns, true, ["   F =\n\n       ", "\n  \n       ", "\n      ;"], true)),
    ("Maxima", style(Break::BeforeOperators, false, ["", "\n ", ""], false)),
    ("Maxima's session", style(Break::BeforeSigns, false, ["(%o7) ", "\n          ", ""], false)),
    ("Mathematica", style(Break::AfterSigns, true, ["", "\n ", ""], true)),
    ("Magma", style(Break::AtSpaces, true, ["", "\n    ", ""], true)),
    ("Singular", style(Break::Anywhere, false, ["", "\\\n", ""], false)),
    ("after operators", style(Break::AfterOperators, false, ["", "\n", ""], true)),
    ("before operators", style(Break::BeforeOperators, true, ["", "\n  ", ""], false)),
    ("gp", style(Break::Anywhere, true, ["", "\n", ""], false)),
    ("Maple", style(Break::BetweenTokens, false, ["", "\n", ""], true)),
    ("flush left", style(Break::BeforeSigns, true, ["", "\n", ""], false)),
];
/// The last styles leave some short texts that a list of polynomials could also give.
const UNMISTAKABLE: usize = 10;

fn wrap(text: &str, style: Style, width: usize) -> String {
    let text = if style.spaces { text.into() } else { text.replace(' ', "") };
    let (sign, operator) = (|byte| b"+-".contains(&byte), |byte| b"+-*/^".contains(&byte));
    let bytes = text.as_bytes();
    let may_break = |at: &usize| {
        let (before, after) = (bytes[at - 1], bytes[*at]);
        match style.at {
            Break::BeforeSigns => sign(after),
            Break::AfterSigns => before == b' ' && sign(bytes[at - 2]),
            Break::BeforeOperators => operator(after),
            Break::AfterOperators => operator(before),
            Break::BetweenTokens => {
                !(before.is_ascii_alphanumeric() && after.is_ascii_alphanumeric())
            }
            Break::AtSpaces => before == b' ',
            Break::Anywhere => true,
        }
    };
    let (mut wrapped, mut start) = (String::from(style.frame[0]), 0);
    while text.len() - start > width {
        let full = start + width;
        let in_number = bytes[full - 1..=full].iter().all(u8::is_ascii_digit);
        let (end, mark) = match (start + 2..=full).rfind(may_break) {
            Some(end) => (end, ""),
            None if style.splits_numbers && in_number => (full, "\\"),
            None => match (full..text.len()).find(may_break) {
                Some(end) => (end, ""),
                None => break,
            },
        };
        wrapped.extend([&text[start..end], mark, style.frame[1]]);
        start = end;
    }
    wrapped + &text[start..] + style.frame[2] + "\n"
}

const NAMES: [&[&str]; 3] = [&["x"], &["x", "y"], &["ep", "m1", "m2", "s"]];

#[test]
fn wrapped_polynomials_read_back() {
    let (mut random, context) = (Random(1), Context::new());
    for (index, (name, style)) in STYLES.into_iter().enumerate() {
        let (mut file, mut expected) = (String::new(), Vec::new());
        for _ in 0..150 {
            let (names, digits) = (NAMES[random.below(3)], [2, 10, 120][random.below(3)]);
            let terms = if index < UNMISTAKABLE { 1 } else { 150 } + random.below(40);
            let text = random.polynomial(names, terms, digits, names.len() == 1);
            let wrapped = wrap(&text, style, 24 + random.below(100));
            let read = context.parse(&wrapped).map(|f| f.to_string()).map_err(|e| e.to_string());
            assert_eq!(read.as_ref(), Ok(&text), "{name}:\n{wrapped}");
            file += &wrapped;
            file += if index < UNMISTAKABLE { "" } else { "\n" };
            expected.push((text, wrapped));
        }
        let run = run_on_file(&["--expand"], file);
        for (line, (text, wrapped)) in run.stdout.lines().zip(&expected) {
            assert!(line == text, "{name}:\n{wrapped}gave {line}\n{}", run.stderr);
        }
        assert_eq!((run.status, run.stdout.lines().count()), (0, expected.len()), "{name}");
    }
}

#[test]
fn lists_are_never_taken_for_wrapped_text() {
    let mut random = Random(2);
    for round in 0..48 {
        let (names, digits) = (NAMES[round % 3], [3, 25][round / 3 % 2]);
        let (spaces, indent) = (round / 6 % 2 == 0, ["", "   "][round / 12 % 2]);
        let (mut file, mut expected) = (String::new(), String::new());
        for _ in 0..500 {
            let terms = 2 + random.below([2, 8][round / 24]);
            let dense = names.len() == 1 && random.below(2) == 0;
            let text = random.polynomial(names, terms, digits, dense) + "\n";
            file.extend([indent, &if spaces { text.clone() } else { text.replace(' ', "") }]);
            expected += &text;
        }
        let run = run_on_file(&["--expand"], &file);
        let misread =
            run.stdout.lines().zip(expected.lines()).position(|(read, written)| read != written);
        let around = misread.map(|at| Vec::from_iter(file.lines().skip(at).take(4)));
        assert_eq!(
            (around, run.status, run.stdout.len()),
            (None, 0, expected.len()),
            "{}",
            run.stderr
        );
    }
}

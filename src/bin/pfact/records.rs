//! Lines to polynomials. Whether one goes on is decided from its own lines, never from the next,
//! so that a program at the other end of a pipe gets its answer at once.

use std::io;

use crate::decode::{Line, Lines};

/// The text of one polynomial.
pub struct Record {
    pub text: String,
    /// The number of its first line.
    pub line: u64,
    /// Why it must not be parsed, in the form of the parser's messages.
    pub fault: Option<String>,
    /// A letter whose encoding was guessed.
    pub guess: Option<char>,
}

impl Record {
    fn empty(line: u64) -> Self {
        Self { text: String::new(), line, fault: None, guess: None }
    }

    pub fn from_argument(bytes: &[u8]) -> Self {
        let line = Line::from_bytes(bytes);
        let fault = line.doubtful_at.map(|at| encoding_fault(1, &line.text, at));
        let guess = line.guessed_at.and_then(|at| line.text[at..].chars().next());
        Self { text: line.text, line: 1, fault, guess }
    }
}

fn fault(line: u64, text: &str, at: usize, cause: &str) -> String {
    format!("line {line}, column {}: {cause}", 1 + text[..at].chars().count())
}

fn encoding_fault(line: u64, text: &str, at: usize) -> String {
    fault(line, text, at, "the encoding is unknown or garbled: save the text as UTF-8")
}

/// What the lines of a record have shown so far, comments aside.
#[derive(Default)]
struct Scan {
    last: Option<char>,
    open_brackets: i64,
    comment_closer: Option<&'static str>,
}

impl Scan {
    /// Takes in a line, and gives the offset at which its last comment starts.
    fn line(&mut self, text: &str) -> usize {
        let mut rest = text;
        while let Some(letter) = rest.chars().next() {
            if let Some(closer) = self.comment_closer {
                let Some((_, after)) = rest.split_once(closer) else { break };
                (rest, self.comment_closer) = (after, None);
                continue;
            }
            let mut length = letter.len_utf8();
            match rest.as_bytes() {
                [b'/', b'*', ..] => (self.comment_closer, length) = (Some("*/"), 2),
                [b'(', b'*', ..] => (self.comment_closer, length) = (Some("*)"), 2),
                [b'#', ..] | [b'/', b'/', ..] | [b'\\', b'\\', ..] => break,
                [b'%', after @ ..] if !is_session_name(after) => break,
                _ if letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}') => {}
                _ => {
                    self.open_brackets += i64::from(matches!(letter, '(' | '[' | '{'));
                    self.open_brackets -= i64::from(matches!(letter, ')' | ']' | '}'));
                    self.last = Some(letter);
                }
            }
            rest = &rest[length..];
        }
        text.len() - rest.len()
    }

    fn ends_in_operator(&self, formula: &str) -> bool {
        match self.last {
            Some('+' | '-' | '*' | '/' | '^' | '=' | '−' | '–' | '·' | '⋅' | '×' | '÷') => {
                true
            }
            Some(',') => self.open_brackets > 0,
            _ => ["\\cdot", "\\times"].iter().any(|word| formula.trim_end().ends_with(word)),
        }
    }
}

/// After `%`: PARI's `%1`, and Maxima's `%o1`, `%i`, `%e` and `%pi`.
fn is_session_name(after: &[u8]) -> bool {
    let letters = after.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    matches!(&after[..letters], b"pi" | b"i" | b"e" | b"o")
        || after.first().is_some_and(u8::is_ascii_digit)
}

/// A line that only opens or closes a block of Markdown or LaTeX.
fn is_fence(text: &str) -> bool {
    let environment = ["\\begin", "\\end"].iter().find_map(|word| text.trim().strip_prefix(word));
    let language = text.trim().strip_prefix("```");
    matches!(text.trim(), "$$" | "\\[" | "\\]")
        || matches!(environment, Some("{equation}" | "{equation*}"))
        || language.is_some_and(|name| name.bytes().all(|byte| byte.is_ascii_alphabetic()))
}

/// Why `text` seems to belong to the line above, which has been answered already.
fn stray_continuation(above: &str, text: &str) -> Option<&'static str> {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let formula = text.trim_start();
    let minus = formula.starts_with("- ") || formula.starts_with("− ");
    if formula.starts_with("+ ") || minus && indent(text) > indent(above) {
        return Some("this seems to continue the line above: break lines after an operator");
    }
    let (above, text) = (above.as_bytes(), text.as_bytes());
    let over_gap = |(column, byte): (usize, &u8)| {
        *byte == b' '
            || byte.is_ascii_digit() && text.get(column).is_none_or(|&below| below == b' ')
    };
    let exponent = above.iter().position(u8::is_ascii_digit);
    let base = exponent.and_then(|column| text.get(column.checked_sub(1)?));
    let raised = base.is_some_and(|&base| base.is_ascii_alphabetic() || base == b')');
    (raised && above.iter().enumerate().all(over_gap))
        .then_some("the line above seems to hold this one's exponents: write them with `^`")
}

pub struct Records {
    pub lines: Lines,
    longest: usize,
    line: u64,
    /// The start of the line just read, if it held part of a polynomial.
    above: Option<String>,
}

impl Records {
    /// A record of more than `longest` bytes is skipped, with a fault.
    pub fn new(input: Box<dyn io::BufRead + Send>, longest: usize) -> Self {
        Self { lines: Lines::new(input, longest), longest, line: 0, above: None }
    }

    pub fn next(&mut self) -> io::Result<Option<Record>> {
        const REMEMBERED_CHARACTERS: usize = 256;
        let mut scan = Scan::default();
        let mut record = Record::empty(self.line + 1);
        while let Some(line) = self.lines.next()? {
            self.line += 1;
            let (text, number) = (&line.text, self.line + 1 - record.line);
            let is_first = scan.last.is_none() && scan.comment_closer.is_none();
            let formula = if is_first && is_fence(text) { "" } else { &text[..scan.line(text)] };
            let blank = formula.trim().is_empty();
            let start = (!blank).then(|| text.chars().take(REMEMBERED_CHARACTERS).collect());
            let above = std::mem::replace(&mut self.above, start).filter(|_| is_first);
            if scan.last.is_none() && scan.comment_closer.is_none() {
                record = Record::empty(self.line + 1);
                continue;
            }
            let too_long = line.too_long || record.text.len() + text.len() > self.longest;
            let found = if too_long {
                Some(format!("the text passes the memory limit of {} bytes", self.longest))
            } else if let Some(at) = line.doubtful_at.filter(|&at| at < formula.len()) {
                Some(encoding_fault(number, text, at))
            } else {
                let cause = above.and_then(|above| stray_continuation(&above, text));
                cause.map(|cause| fault(number, text, text.len() - text.trim_start().len(), cause))
            };
            record.fault = record.fault.or(found);
            let guess = line.guessed_at.and_then(|at| formula.get(at..)?.chars().next());
            record.guess = record.guess.or(guess);
            if record.fault.is_none() {
                record.text.push_str(text);
                record.text.push('\n');
            }
            let goes_on = scan.comment_closer.is_some()
                || formula.len() == text.len() && text.trim_end().ends_with('\\')
                || !text.trim().is_empty() && scan.ends_in_operator(formula);
            if !goes_on {
                break;
            }
        }
        record.text.truncate(record.text.trim_end().len());
        Ok((scan.last.is_some() || scan.comment_closer.is_some()).then_some(record))
    }
}

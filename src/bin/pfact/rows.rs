//! Lines to rows: the lines that hold formula, each with how it starts and ends.

use std::io;

use crate::decode::Lines;
use crate::piece::{Fault, Piece};

/// What lies between a row and the one above, comments aside.
#[derive(Clone, Copy, PartialEq)]
pub enum Gap {
    None,
    Blank,
    /// A line that opens or closes a block of Markdown or LaTeX.
    Fence,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Head {
    Operand,
    /// A sign, and whether a space follows it.
    Plus {
        spaced: bool,
    },
    Minus {
        spaced: bool,
    },
    /// Something that no polynomial starts with.
    Operator,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Tail {
    Operand,
    /// An operator or a backslash: more is promised.
    Operator,
    /// `=`, as after a name on a line of its own.
    Equals,
    Comma,
    /// An opening bracket, or a result number alone.
    Opening,
    Semicolon,
}

/// One line, or several that a block comment spans.
pub struct Row {
    pub piece: Piece,
    pub gap: Gap,
    /// The brackets that it opens, less those that it closes.
    pub brackets: i64,
    /// Where its formula lies in its text.
    span: Option<(usize, usize)>,
}

impl Row {
    pub fn formula(&self) -> &str {
        self.span.and_then(|(start, end)| self.piece.text.get(start..end)).unwrap_or("")
    }

    /// The columns before its first character.
    pub fn indent(&self) -> usize {
        let blanks = self.piece.text.chars().take_while(|letter| letter.is_whitespace());
        blanks.fold(0, |column, blank| if blank == '\t' { column / 8 * 8 + 8 } else { column + 1 })
    }

    pub fn width(&self) -> usize {
        self.indent() + self.formula().len()
    }

    /// Whether it has spaces round the signs between its terms.
    pub fn is_spaced(&self) -> bool {
        [" + ", " - ", " − "].iter().any(|sign| self.formula().contains(sign))
    }

    pub fn head(&self) -> Head {
        let mut letters = self.formula().chars();
        let (first, spaced) = (letters.next(), letters.next().is_none_or(char::is_whitespace));
        let is_word =
            || ["\\cdot", "\\times", "\\right"].iter().any(|word| self.formula().starts_with(word));
        match first {
            Some('+') => Head::Plus { spaced },
            Some('-' | '−' | '–') => Head::Minus { spaced },
            Some(
                '*' | '/' | '^' | '·' | '⋅' | '×' | '÷' | '=' | ')' | ']' | '}' | ',' | ';' | '&',
            ) => Head::Operator,
            Some('\\') if is_word() => Head::Operator,
            _ => Head::Operand,
        }
    }

    pub fn tail(&self) -> Tail {
        let formula = self.formula();
        let number = formula.strip_prefix("(%o").and_then(|rest| rest.strip_suffix(')'));
        match formula.chars().next_back() {
            Some('+' | '-' | '*' | '/' | '^' | '−' | '–' | '·' | '⋅' | '×' | '÷') => {
                Tail::Operator
            }
            Some('\\') if self.piece.text.trim_end().ends_with(formula) => Tail::Operator,
            Some('=') => Tail::Equals,
            Some(',') => Tail::Comma,
            Some('(' | '[' | '{') => Tail::Opening,
            Some(';' | '$') => Tail::Semicolon,
            _ if formula.ends_with("\\cdot") || formula.ends_with("\\times") => Tail::Operator,
            _ if number.is_some_and(|number| number.parse::<u64>().is_ok()) => Tail::Opening,
            _ => Tail::Operand,
        }
    }

    /// A fault at its first character.
    pub fn fault(&self, cause: &'static str) -> Fault {
        let text = &self.piece.text;
        Fault::at(self.piece.line, text, text.len() - text.trim_start().len(), cause)
    }

    /// Takes in a row that was cut off it.
    pub fn absorb(&mut self, next: Self, longest: usize) {
        let length = next.span.map_or(0, |(_, end)| next.piece.text.len().saturating_sub(end));
        self.brackets += next.brackets;
        self.piece.append(next.piece, longest);
        self.span =
            self.span.map(|(start, _)| (start, self.piece.text.len().saturating_sub(length)));
    }
}

pub struct Rows {
    pub lines: Lines,
    longest: usize,
    line: u64,
    gap: Gap,
    comment_closer: Option<&'static str>,
}

impl Rows {
    pub fn new(lines: Lines, longest: usize) -> Self {
        Self { lines, longest, line: 0, gap: Gap::None, comment_closer: None }
    }

    /// The next row. Unless `past_gaps`, a blank line or a fence gives `None`, as the end does.
    pub fn next(&mut self, past_gaps: bool) -> io::Result<Option<Row>> {
        let mut open = None::<Row>;
        while let Some(line) = self.lines.next()? {
            self.line += 1;
            let text = line.text;
            if open.is_none() && (text.trim().is_empty() || is_fence(&text)) {
                let blank = text.trim().is_empty() && self.gap != Gap::Fence;
                self.gap = if blank { Gap::Blank } else { Gap::Fence };
                if past_gaps {
                    continue;
                }
                return Ok(None);
            }
            let (span, brackets) = self.scan(&text);
            let end = span.map_or(0, |(_, end)| end);
            let doubtful = line.doubtful_at.filter(|&at| at < end);
            let piece = Piece {
                fault: match line.too_long {
                    true => Some(Fault::TooLong(self.longest)),
                    false => doubtful.map(|at| Fault::encoding(self.line, &text, at)),
                },
                guess: line.guessed_at.and_then(|at| text.get(at..end)?.chars().next()),
                warning: None,
                line: self.line,
                last_line: self.line,
                text,
            };
            let row = match open.take() {
                None => Row { piece, gap: self.gap, brackets, span },
                Some(mut row) => {
                    let shift = row.piece.text.len() + 1;
                    if let Some((start, end)) = span {
                        row.span =
                            Some((row.span.map_or(shift + start, |span| span.0), shift + end));
                    }
                    row.brackets += brackets;
                    row.piece.append(piece, self.longest);
                    row
                }
            };
            if self.comment_closer.is_some() {
                open = Some(row);
            } else if row.span.is_some() {
                self.gap = Gap::None;
                return Ok(Some(row));
            }
        }
        Ok(open)
    }

    /// Finds the formula of a line, and its balance of brackets.
    fn scan(&mut self, text: &str) -> (Option<(usize, usize)>, i64) {
        let (mut rest, mut span, mut brackets) = (text, None, 0);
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
                [b'/', ..] if rest.starts_with("//InputForm=") && span.is_some() => length = 2,
                [b'#', ..] | [b'/', b'/', ..] | [b'\\', b'\\', ..] => break,
                [b'%', after @ ..] if !is_session_name(after) => break,
                _ if letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}') => {}
                _ => {
                    brackets += i64::from(matches!(letter, '(' | '[' | '{'));
                    brackets -= i64::from(matches!(letter, ')' | ']' | '}'));
                    let at = text.len() - rest.len();
                    span.get_or_insert((at, 0)).1 = at + length;
                }
            }
            rest = &rest[length..];
        }
        (span, brackets)
    }
}

/// After `%`: PARI's `%1`, and Maxima's `%o1`, `%i`, `%e` and `%pi`.
fn is_session_name(after: &[u8]) -> bool {
    let letters = after.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    matches!(&after[..letters], b"pi" | b"i" | b"e" | b"o")
        || after.first().is_some_and(u8::is_ascii_digit)
}

fn is_fence(text: &str) -> bool {
    let environment = ["\\begin", "\\end"].iter().find_map(|word| text.trim().strip_prefix(word));
    let language = text.trim().strip_prefix("```");
    matches!(text.trim(), "$$" | "\\[" | "\\]")
        || matches!(environment, Some("{equation}" | "{equation*}"))
        || language.is_some_and(|name| name.bytes().all(|byte| byte.is_ascii_alphabetic()))
}

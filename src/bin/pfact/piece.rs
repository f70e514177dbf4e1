//! Text from consecutive lines of the input, and what is wrong with it.

pub enum Fault {
    /// The text has more than this many bytes.
    TooLong(usize),
    At {
        line: u64,
        column: usize,
        cause: &'static str,
    },
}

impl Fault {
    pub fn at(line: u64, text: &str, at: usize, cause: &'static str) -> Self {
        Self::At { line, column: 1 + text[..at].chars().count(), cause }
    }

    pub fn encoding(line: u64, text: &str, at: usize) -> Self {
        Self::at(line, text, at, "the encoding is unknown or garbled: save the text as UTF-8")
    }

    /// In the form of the parser's messages, which count lines from the text's `first`.
    pub fn message(&self, first: u64) -> String {
        match self {
            Self::TooLong(longest) => {
                format!("the text passes the memory limit of {longest} bytes")
            }
            Self::At { line, column, cause } => {
                format!("line {}, column {column}: {cause}", line + 1 - first)
            }
        }
    }
}

pub struct Piece {
    pub text: String,
    /// The numbers of its first line and its last.
    pub line: u64,
    pub last_line: u64,
    /// Why it must not be parsed.
    pub fault: Option<Fault>,
    /// A letter whose encoding was guessed.
    pub guess: Option<char>,
    pub warning: Option<&'static str>,
}

impl Piece {
    pub fn refuse(&mut self, fault: Fault) {
        self.fault.get_or_insert(fault);
    }

    /// Lines that were left out in between stay as empty ones. Text after a fault is dropped.
    pub fn append(&mut self, next: Self, longest: usize) {
        let breaks = usize::try_from(next.line - self.last_line).unwrap_or(usize::MAX);
        if breaks.saturating_add(self.text.len() + next.text.len()) > longest {
            self.refuse(Fault::TooLong(longest));
        }
        self.fault = self.fault.take().or(next.fault);
        if self.fault.is_none() {
            self.text.extend(std::iter::repeat_n('\n', breaks));
            self.text.push_str(&next.text);
        }
        (self.last_line, self.guess) = (next.last_line, self.guess.or(next.guess));
    }
}

//! Text that was cut at a fixed column with no mark, even inside a number or a name, as gp's
//! `linewrap` and terminals cut it. It must be told from a list of equally long polynomials.

use super::terms::Terms;
use super::{NARROWEST, Reading, USUAL, WIDEST, lists_numbers};

/// Whether one token can hold these bytes, one after the other.
pub fn in_one_token(before: u8, after: u8) -> bool {
    let in_word = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.');
    in_word(before) && in_word(after) || (before, after) == (b'*', b'*')
}

/// A run of lines that are all full, but perhaps the last.
pub struct Cut {
    terms: Terms,
    /// The terms from the break at which their order ended, if a polynomial could start there.
    restart: Option<Terms>,
    indent: usize,
    /// Bounds on the column. They differ since a space at the cut may have been lost.
    column: (usize, usize),
    above: Line,
    lines: u64,
    /// Breaks inside a token.
    splits: u64,
    /// Some break could also lie between two polynomials.
    could_part: bool,
    /// Some line ends in an operator, or in a number that goes on with a zero.
    unfinished: bool,
    /// Some full line after the first has no variable.
    has_bare_number: bool,
    /// Some line could not start a polynomial.
    unstarted: bool,
    /// The lines do not all have their first variable in one column, as a table would.
    drifts: bool,
    spaced: bool,
    has_products: bool,
    has_names: bool,
    is_list: bool,
}

#[derive(Clone, Copy, Default)]
struct Line {
    width: usize,
    last: u8,
    ends_in_name: bool,
    first_letter: Option<usize>,
}

/// The line without its indentation, if it is nothing but formula.
fn body(line: &str, indent: usize) -> Option<&str> {
    let (margin, body) = line.trim_end().split_at_checked(indent)?;
    let plain = |byte: u8| byte.is_ascii() && !b"#%\\".contains(&byte);
    let fits = (1..=WIDEST).contains(&body.len()) && margin.trim().is_empty();
    (fits && body.trim_start_matches(['(', '%']).bytes().all(plain)).then_some(body)
}

fn is_spaced(body: &str) -> bool {
    body.contains(" + ") || body.contains(" - ") || body.ends_with(" +") || body.ends_with(" -")
}

impl Cut {
    pub fn start(line: &str) -> Option<Self> {
        let indent = line.len() - line.trim_start().len();
        let body = body(line, indent).filter(|body| body.len() >= NARROWEST)?;
        let mut cut = Self {
            terms: Terms::new(),
            restart: None,
            indent,
            column: (0, WIDEST),
            above: Line::default(),
            lines: 0,
            splits: 0,
            could_part: false,
            unfinished: false,
            has_bare_number: false,
            unstarted: false,
            drifts: false,
            spaced: false,
            has_products: false,
            has_names: false,
            is_list: false,
        };
        cut.take(body);
        Some(cut)
    }

    /// Takes the next line in, unless the cut cannot have left it.
    pub fn extend(&mut self, line: &str) -> bool {
        let Some(body) = body(line, self.indent) else { return false };
        let (before, rest) = (self.above.last, body.strip_prefix(' ').unwrap_or(body));
        let (after, inside) = (rest.bytes().next().unwrap_or(b' '), self.terms.depth > 0);
        let is_sign = |byte| matches!(byte, b'+' | b'-');
        let spaced = self.spaced || is_spaced(body) || rest.as_bytes().get(1) == Some(&b' ');
        let lost_space = spaced && (is_sign(before) || is_sign(after));
        let column = self.column.1.min(self.above.width + usize::from(lost_space));
        if self.column.0.max(body.len()) > column || after == b' ' || body.contains(['=', '%']) {
            return false;
        }
        let splits = rest.len() == body.len() && in_one_token(before, after);
        if splits {
            let in_name = self.above.ends_in_name && self.has_products;
            let in_number = !self.above.ends_in_name && !after.is_ascii_alphabetic();
            if !(in_name || in_number || before == b'*') {
                return false;
            }
            self.splits += 1;
        }
        let unstarted = b"+*/^)]".contains(&after) || rest.len() < body.len() && is_sign(after);
        let unfinished = b"+-*/^([".contains(&before);
        let subtracts = after == b'-' && (!self.spaced || rest.starts_with("- ") || rest == "-");
        if !(splits || unstarted || unfinished || subtracts) || before == b';' {
            return false;
        }
        let padded = after == b'0' && rest.as_bytes().get(1).is_some_and(u8::is_ascii_digit);
        let could_part = !(unstarted || unfinished || inside);
        let was_in_order = self.terms.summary().is_in_any_order();
        self.could_part |= could_part;
        self.unstarted |= unstarted || inside;
        self.unfinished |= unfinished || padded;
        self.has_bare_number |= self.lines > 1 && self.above.first_letter.is_none();
        self.column.1 = column;
        self.take(body);
        if could_part && was_in_order && !self.terms.summary().is_in_any_order() {
            self.restart = Some(Terms::new());
        }
        if let Some(terms) = &mut self.restart {
            terms.read(body);
        }
        true
    }

    fn take(&mut self, body: &str) {
        let first_letter = body.bytes().position(|byte| byte.is_ascii_alphabetic());
        let stem = body.trim_end_matches(|letter: char| letter.is_ascii_digit());
        let ends_in_name = stem.ends_with(|last: char| last.is_ascii_alphabetic() || last == '_');
        self.drifts |= self.lines > 0 && first_letter != self.above.first_letter;
        self.spaced |= is_spaced(body);
        self.has_products |= body.contains('*');
        self.has_names |= first_letter.is_some();
        self.is_list |= lists_numbers(body);
        self.column.0 = self.column.0.max(body.len());
        self.terms.read(body);
        let last = body.bytes().next_back().unwrap_or(0);
        self.above = Line { width: body.len(), last, ends_in_name, first_letter };
        self.lines += 1;
    }

    /// Whether the lines are one polynomial with a token cut in two.
    pub fn reading(&self) -> Reading {
        /// With fewer terms, a list can be sorted from end to end by chance.
        const MANY_TERMS: u64 = 6;
        let doubt_if = |doubtful| if doubtful { Reading::Doubtful } else { Reading::Separate };
        // A bracket that stays open over a few lines is a slip in the first.
        if self.splits == 0 || self.terms.depth != 0 && self.lines <= 3 {
            return Reading::Separate;
        }
        if self.is_list || !self.has_names {
            // A break in a list may stand for a space.
            return doubt_if(self.unstarted && self.lines > 2);
        }
        if !self.could_part {
            return Reading::Whole;
        }
        let terms = self.terms.summary();
        let wrapped = self.unstarted || self.unfinished && self.lines > 3;
        // The last line of one polynomial may be full by chance, with the next below it.
        let restarts = self.restart.as_ref().is_some_and(|rest| rest.summary().is_in_any_order());
        let one_sum = terms.repeats == 0 && (terms.is_in_any_order() || !restarts);
        if terms.is_sorted() && (self.unstarted || self.unfinished || self.has_bare_number)
            || wrapped && one_sum && self.splits > 1
        {
            return Reading::Whole;
        }
        let usual = self.column.0 >= USUAL && terms.is_in_any_order();
        if wrapped || !terms.is_sorted() && !usual {
            return doubt_if(wrapped);
        }
        // Every line is a polynomial by itself, so only the order of the terms speaks.
        let dense = terms.step <= 2;
        let many = terms.count >= if dense { MANY_TERMS } else { 2 * MANY_TERMS };
        let tidy = many && terms.is_sorted();
        let suspect = match self.lines {
            2 => usual || tidy && self.above.first_letter.is_some(),
            _ if !self.drifts => false,
            _ if usual || tidy && self.column.0 >= 2 * NARROWEST => return Reading::Whole,
            _ => tidy || dense,
        };
        if suspect { Reading::Suspect } else { Reading::Separate }
    }
}

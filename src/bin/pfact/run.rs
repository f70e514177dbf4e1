//! Whether a row goes on with the rows above it.
//!
//! Most breaks speak for themselves. One before a sign that is not indented does not: the row may
//! be a new polynomial. It is one, unless the other breaks of the run show that the text is wrapped.

use crate::layout::stacked::is_stacked;
use crate::layout::terms::Terms;
use crate::layout::{NARROWEST, Reading, USUAL, WIDEST};
use crate::rows::{Gap, Head, Row, Tail};

#[derive(Clone, Copy, PartialEq)]
pub enum Joint {
    /// The row starts a new polynomial.
    Apart,
    Joined,
    /// The two rows are parts of two-dimensional output.
    Stacked,
    /// The row is indented like a continuation, but written like a polynomial of its own.
    Contradictory,
    /// It is joined if the open bracket is closed.
    InBrackets,
    /// `Run::reading` decides, at the end of the run.
    Undecided,
}

/// What the breaks of a run have shown, from the least to the most.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Evidence {
    None,
    /// A row ends in an operator, and the next is not indented.
    BreaksAfter,
    /// A row that is not indented starts with `+`, but its terms are out of order.
    Suspect,
    /// A row that is not indented starts with an operator.
    BreaksBefore,
    /// The run ends as FORM ends an expression.
    Statement,
}

/// Consecutive rows that may be one polynomial.
pub struct Run {
    indent: usize,
    first: Head,
    /// The first row is `NAME =`.
    labelled: bool,
    /// The last row, if it is short enough to hold exponents.
    above: String,
    above_width: usize,
    tail: Tail,
    depth: i64,
    rows: u64,
    widest: usize,
    /// The narrowest that a row above an undecided break would be with the next term on it: among
    /// all such breaks, and among those with no space after the sign.
    reach: (usize, usize),
    /// The narrowest row above an undecided break with no space after the sign.
    narrowest: usize,
    /// The letters of its variables, one a bit.
    letters: u32,
    /// A row after an undecided break has only other letters.
    has_stranger: bool,
    spaced: bool,
    stacked: bool,
    terms: Terms,
    evidence: Evidence,
}

impl Run {
    pub fn new(row: &Row) -> Self {
        let mut run = Self {
            indent: row.indent(),
            first: row.head(),
            labelled: row.tail() == Tail::Equals,
            above: String::new(),
            above_width: 0,
            tail: Tail::Operand,
            depth: 0,
            rows: 0,
            widest: 0,
            reach: (usize::MAX, usize::MAX),
            narrowest: usize::MAX,
            letters: 0,
            has_stranger: false,
            spaced: false,
            stacked: false,
            terms: Terms::new(),
            evidence: Evidence::None,
        };
        run.take(row);
        run
    }

    /// Whether the last row says by itself that another follows.
    pub fn promises_more(&self) -> bool {
        matches!(self.tail, Tail::Operator | Tail::Equals)
            || self.tail == Tail::Comma && self.depth > 0
    }

    /// Whether there is nothing yet but `NAME =`.
    pub fn is_label(&self) -> bool {
        self.labelled && self.rows == 1
    }

    pub fn in_brackets(&self) -> bool {
        self.depth > 0
    }

    pub fn joint(&self, row: &Row) -> Joint {
        let (head, text, adjacent) = (row.head(), &row.piece.text, row.gap == Gap::None);
        // Mathematica marks further lines with `>`.
        let indented = row.indent() > 0 || self.promises_more() && text.starts_with(">  ");
        let closed = self.tail == Tail::Semicolon || self.tail == Tail::Comma && self.depth <= 0;
        let is_entry = |byte: u8| byte.is_ascii_digit() || b" \t-/.,".contains(&byte);
        match head {
            _ if row.gap == Gap::Fence => Joint::Apart,
            _ if adjacent && is_stacked(&self.above, text) => Joint::Stacked,
            _ if closed => Joint::Apart,
            _ if self.stacked && adjacent && is_stacked(text, &self.above) => Joint::Stacked,
            _ if self.stacked && adjacent && row.indent() > self.indent.min(1) => Joint::Stacked,
            Head::Operator => Joint::Joined,
            _ if !(adjacent || indented || self.labelled) => Joint::Apart,
            _ if self.promises_more() || self.tail == Tail::Opening => Joint::Joined,
            _ if self.depth > 0 && row.brackets < 0 => Joint::Joined,
            Head::Operand if self.depth > 0 && row.formula().bytes().all(is_entry) => {
                Joint::InBrackets
            }
            Head::Operand => Joint::Apart,
            _ if self.stacked && indented => Joint::Stacked,
            Head::Plus { spaced } | Head::Minus { spaced } => self.joint_at_sign(row, spaced),
        }
    }

    fn joint_at_sign(&self, row: &Row, spaced: bool) -> Joint {
        let (indent, is_plus) = (row.indent(), matches!(row.head(), Head::Plus { .. }));
        // Where the signs between terms have spaces, one without belongs to its term.
        let unary = !spaced && (self.spaced || row.is_spaced());
        let repeats = || self.with(row).summary().repeats > self.terms.summary().repeats;
        if indent > self.indent {
            let contradicts =
                !is_plus && !spaced && row.is_spaced() && self.depth <= 0 && repeats();
            return if contradicts { Joint::Contradictory } else { Joint::Joined };
        }
        match is_plus {
            true if spaced && row.gap == Gap::None => Joint::Joined,
            _ if self.depth > 0 => Joint::InBrackets,
            _ if unary && (!is_plus || repeats()) => Joint::Apart,
            // Maxima indents by less than its result number is wide, which may have been blanked.
            _ if !spaced && (1..self.indent).contains(&indent) && !repeats() => Joint::Joined,
            true if !spaced && !self.signs_all() && self.with(row).summary().is_sorted() => {
                Joint::Joined
            }
            _ if !spaced && self.has_ended_before(row) => Joint::Apart,
            _ => Joint::Undecided,
        }
    }

    /// The width of the last row with the first term of `row` on it.
    fn reach_with(&self, row: &Row) -> usize {
        let term = row.formula().chars().skip(1).take_while(|letter| !"+-".contains(*letter));
        self.above_width + 1 + term.count()
    }

    /// Whether the last row had room for more, and `row` would spoil the order of the terms.
    fn has_ended_before(&self, row: &Row) -> bool {
        let widest = self.widest.max(row.width());
        widest >= NARROWEST
            && self.reach_with(row) < widest
            && !self.labelled
            && self.terms.summary().is_sorted()
            && !self.with(row).summary().is_sorted()
    }

    /// Whether the writer puts `+` before a polynomial too.
    fn signs_all(&self) -> bool {
        matches!(self.first, Head::Plus { .. })
    }

    fn with(&self, row: &Row) -> Terms {
        let mut terms = self.terms.clone();
        terms.read(row.formula());
        terms
    }

    /// Adds a row that `joint` did not set apart.
    pub fn push(&mut self, row: &Row, joint: Joint) {
        let (head, hangs) = (row.head(), row.indent().saturating_sub(self.indent));
        let (promised, repeats) = (self.promises_more(), self.terms.summary().repeats);
        let marked = self.above.trim_end().ends_with('\\');
        let is_flush = row.indent() == self.indent && !self.is_label();
        if joint == Joint::Undecided {
            self.has_stranger |= letters(row) != 0 && letters(row) & self.letters == 0;
            let reach = self.reach_with(row);
            self.reach.0 = self.reach.0.min(reach);
            if matches!(head, Head::Plus { spaced: false } | Head::Minus { spaced: false }) {
                self.reach.1 = self.reach.1.min(reach);
                self.narrowest = self.narrowest.min(self.above_width);
            }
        }
        self.stacked |= joint == Joint::Stacked;
        self.take(row);
        let is_new = self.terms.summary().repeats == repeats;
        let like_form = self.indent > 0
            && self.terms.summary().repeats == 0
            && matches!(self.first, Head::Plus { spaced: true } | Head::Minus { spaced: true });
        let evidence = match (joint, head) {
            _ if row.formula() == ";" => Evidence::Statement,
            _ if row.formula().ends_with(';') && (self.labelled || like_form) => {
                Evidence::Statement
            }
            (Joint::Undecided, Head::Plus { spaced: false }) if is_new && !self.signs_all() => {
                Evidence::Suspect
            }
            _ if marked => Evidence::None,
            (Joint::Joined, _) if promised && is_flush => Evidence::BreaksAfter,
            (Joint::Joined, Head::Operator | Head::Plus { .. } | Head::Minus { .. })
                if is_flush =>
            {
                Evidence::BreaksBefore
            }
            // A cut at a fixed column leaves the space before a sign or after it.
            (Joint::Joined, _) if hangs == 1 && self.spaced => Evidence::BreaksAfter,
            _ => Evidence::None,
        };
        if evidence > self.evidence {
            self.evidence = evidence;
        }
    }

    fn take(&mut self, row: &Row) {
        self.above.clear();
        if row.piece.text.len() <= WIDEST {
            self.above.push_str(&row.piece.text);
        }
        (self.above_width, self.tail) = (row.width(), row.tail());
        self.widest = self.widest.max(self.above_width);
        self.spaced |= row.is_spaced();
        self.letters |= letters(row);
        self.depth += row.brackets;
        self.rows += 1;
        self.terms.read(row.formula());
    }

    /// Whether each undecided break lies where the next term did not fit, amid the same variables.
    fn is_filled(&self) -> bool {
        self.widest >= NARROWEST && self.reach.0 >= self.widest && !self.has_stranger
    }

    /// How to read the undecided breaks.
    pub fn reading(&self) -> Reading {
        let terms = self.terms.summary();
        let distinct = terms.repeats == 0;
        let even = self.reach.1 >= self.widest || terms.count <= self.rows || terms.is_sorted();
        let many = terms.count >= if terms.step <= 2 { 6 } else { 12 };
        let tidy = terms.is_sorted() && many || terms.is_in_any_order() && self.widest >= USUAL;
        // A writer that can end a line with the sign does so, unless the line is about full.
        let tight = self.narrowest >= self.widest - self.widest / 10;
        match self.evidence {
            Evidence::Statement => Reading::Whole,
            Evidence::BreaksBefore if distinct && even => Reading::Whole,
            Evidence::BreaksBefore | Evidence::Suspect => Reading::Doubtful,
            Evidence::BreaksAfter if self.is_filled() && terms.is_sorted() && tight => {
                Reading::Whole
            }
            Evidence::BreaksAfter if self.is_filled() && distinct => Reading::Suspect,
            Evidence::None if self.is_filled() && tidy => Reading::Suspect,
            Evidence::BreaksAfter | Evidence::None => Reading::Separate,
        }
    }
}

fn letters(row: &Row) -> u32 {
    let letters = row.formula().bytes().filter(u8::is_ascii_alphabetic);
    letters.fold(0, |bits, letter| bits | 1 << (letter % 32))
}

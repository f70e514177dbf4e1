//! What the shape of lines shows about a printed polynomial.
//!
//! The command compiles this folder too, to group the lines of a file by the rules that the parser
//! reads them by. So it uses nothing else of the crate, and allocates nothing.

pub mod cut;
pub mod stacked;
pub mod terms;

/// No program wraps its output at fewer columns than this.
pub const NARROWEST: usize = 20;
/// Nor at more than this.
pub const WIDEST: usize = 1000;
/// Programs wrap at this many or more by default, so such a line is suspect even with few terms.
pub const USUAL: usize = 60;

/// How several lines are to be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    /// As one polynomial.
    Whole,
    /// They could be one polynomial or several.
    Doubtful,
    /// Each is a polynomial by itself, though together they would make a tidy one.
    Suspect,
    /// Nothing shows that they belong together.
    Separate,
}

/// Whether two numbers stand side by side, as in a coefficient list.
pub fn lists_numbers(line: &str) -> bool {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let (mut after_number, mut words) = (false, line.split_ascii_whitespace());
    words.any(|word| {
        let beside = core::mem::replace(&mut after_number, word.ends_with(is_digit));
        word.trim_start_matches('-').starts_with(is_digit) && beside && !line.contains(['*', '^'])
            || word
                .strip_prefix('[')
                .is_some_and(|rest| rest.starts_with(|c| is_digit(c) || c == '-'))
    })
}

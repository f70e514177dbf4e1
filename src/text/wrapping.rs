//! How the lines of one polynomial fit together.

use super::layout::cut::{Cut, in_one_token};
use super::layout::{Reading, WIDEST, lists_numbers, stacked};
use crate::context::{Ctx, Result};

/// Which line breaks may lie inside a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wrapping {
    /// Those after a backslash. A space that follows parts two entries of a list.
    List,
    /// Those after a backslash, and the rest of a number may be indented.
    Marked,
    /// Any, since the text was cut at a fixed column.
    Cut,
}

impl Wrapping {
    /// Surveys the lines. For two-dimensional output, gives the offset of a line that shows it.
    pub(super) fn of(ctx: &Ctx, text: &str) -> Result<core::result::Result<Self, usize>> {
        if !text.trim_end().contains('\n') {
            return Ok(Ok(Self::Marked));
        }
        let (mut at, mut above) = (0, "");
        let (mut cut, mut started, mut is_list, mut has_comment) =
            (None::<Cut>, false, false, false);
        for whole in text.trim_end().split_inclusive('\n') {
            let fits = |end: &usize| whole.is_char_boundary(*end);
            let end = (0..=whole.len().min(2 * WIDEST)).rfind(fits).unwrap_or(0);
            let line = whole[..end].trim_end().trim_start_matches('\u{feff}');
            ctx.tick(20 + 8 * end)?;
            if !has_comment && stacked::is_stacked(above, line) {
                return Ok(Err(at));
            }
            has_comment |= line.contains("/*") || line.contains("(*");
            is_list |= lists_numbers(line);
            if started {
                cut.take_if(|cut| !cut.extend(line));
            } else if !line.is_empty() && !line.ends_with('=') {
                (cut, started) = (Cut::start(line), true);
            }
            (at, above) = (at + whole.len(), line);
        }
        Ok(Ok(match cut.map(|cut| cut.reading()) {
            Some(Reading::Whole) => Self::Cut,
            _ if is_list => Self::List,
            _ => Self::Marked,
        }))
    }

    /// The length of the break that starts `rest` and is invisible, after the byte `before`.
    pub(super) fn hidden(self, before: u8, rest: &[u8]) -> usize {
        let marked = usize::from(rest.first() == Some(&b'\\'));
        let blanks =
            rest[marked..].iter().take(WIDEST).take_while(|byte| byte.is_ascii_whitespace());
        let (gap, after) = rest.split_at(marked + blanks.count());
        let Some(newline) = gap.iter().position(|&byte| byte == b'\n') else { return 0 };
        let after = after.first().copied().unwrap_or(0);
        match (marked, self) {
            (0, Self::Cut) if in_one_token(before, after) => gap.len(),
            (0, _) => 0,
            (_, Self::Marked) if before.is_ascii_alphanumeric() && after.is_ascii_digit() => {
                gap.len()
            }
            _ => newline + 1,
        }
    }
}

//! Spaces and comments.

use super::characters::is_letter;
use super::cursor::Cursor;
use crate::context::Result;

/// What lies between two tokens.
#[derive(Clone, Copy, Default)]
pub(super) struct Gap {
    /// Spaces, with a comment counting as one.
    pub(super) width: u32,
    pub(super) breaks_line: bool,
}

/// Passes spaces and comments. `mid_formula` says that an operator could stand here, in which case
/// `%`, `//` and `\\`, which are operators elsewhere, start a comment only before words.
pub(super) fn skip(cursor: &mut Cursor<'_>, mid_formula: bool) -> Result<Gap> {
    let mut gap = Gap::default();
    loop {
        match cursor.peek() {
            Some(' ' | '\t' | '\x0b' | '\x0c') => cursor.step()?,
            Some('\n' | '\r') => {
                gap.breaks_line = true;
                cursor.step()?;
            }
            // Mathematica's mark of a further line.
            Some('>') if gap.breaks_line && !mid_formula && cursor.eat(">  ") => {}
            Some('#' | '%' | '/' | '\\' | '(') => {
                if !comment(cursor, mid_formula && !gap.breaks_line)? {
                    return Ok(gap);
                }
            }
            _ => return Ok(gap),
        }
        gap.width += 1;
    }
}

fn comment(cursor: &mut Cursor<'_>, mid_formula: bool) -> Result<bool> {
    let start = *cursor;
    for (opener, closer) in [("/*", "*/"), ("(*", "*)")] {
        if cursor.eat(opener) {
            while !cursor.eat(closer) {
                if cursor.peek().is_none() {
                    return start.fail(format_args!("the comment is never closed by `{closer}`"));
                }
                cursor.step()?;
            }
            return Ok(true);
        }
    }
    if !cursor.eat("#") {
        let Some(marker) = ["%", "//", "\\\\"].into_iter().find(|marker| cursor.eat(marker)) else {
            return Ok(false);
        };
        if marker == "%" && is_session_name(*cursor) {
            *cursor = start;
            return Ok(false);
        }
        if mid_formula && !starts_prose(*cursor)? {
            return start.fail(format_args!(
                "`{marker}` could be an operator or start a comment: divide with `/`, comment \
                 with `#`, and give a modulus apart from the polynomial"
            ));
        }
    }
    // From the marker, since passing that may have passed a backslash and the line's end.
    *cursor = start;
    cursor.skip_line()?;
    Ok(true)
}

/// After `%`: PARI's `%1`, and Maxima's `%o1`, `%i`, `%e` and `%pi`.
fn is_session_name(mut cursor: Cursor<'_>) -> bool {
    let named = ["pi", "i", "e", "o"].into_iter().any(|name| cursor.eat(name));
    cursor.sees_digit() || named && !cursor.sees(is_letter)
}

/// Whether the line holds a word, and does not go on as a formula would.
fn starts_prose(mut cursor: Cursor<'_>) -> Result<bool> {
    cursor.eat_while(|letter| letter == ' ' || letter == '\t')?;
    // Julia writes a half as `1//2`, but "2 factors" is prose.
    if cursor.eat_digits()? > 0 && !(cursor.eat(" ") && cursor.sees(is_letter))
        || cursor.sees(|letter| matches!(letter, '+' | '-' | '&' | '\\' | '('))
    {
        return Ok(false);
    }
    while cursor.sees(|letter| !matches!(letter, '\n' | '\r' | '#')) {
        if cursor.eat_while(is_letter)? > 1 {
            return Ok(true);
        }
        cursor.eat_while(|letter| !is_letter(letter) && !matches!(letter, '\n' | '\r' | '#'))?;
    }
    Ok(false)
}

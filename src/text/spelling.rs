//! The ways of writing a name. `x_1`, `x_{1}` and `x₁` are one name, as are `alpha` and `\alpha`.

use super::characters::{is_letter, subscript_digit};
use super::cursor::Cursor;
use crate::context::{Buf, Result};

#[inline(never)]
pub(super) fn push_char(out: &mut Buf<'_, u8>, letter: char) -> Result<()> {
    out.extend_from_slice(letter.encode_utf8(&mut [0; 4]).as_bytes())
}

#[inline(never)]
pub(super) fn copy_while(
    cursor: &mut Cursor<'_>,
    out: &mut Buf<'_, u8>,
    test: fn(char) -> bool,
) -> Result<()> {
    while let Some(letter) = cursor.peek().filter(|&letter| test(letter)) {
        push_char(out, letter)?;
        cursor.step()?;
    }
    Ok(())
}

fn is_alphanumeric(letter: char) -> bool {
    letter.is_ascii_digit() || is_letter(letter)
}

pub(super) fn starts_name(cursor: Cursor<'_>) -> bool {
    let mut ahead = cursor;
    match cursor.peek() {
        // Magma's name for an unnamed generator.
        Some('$') => ahead.eat("$.") && ahead.sees_digit(),
        letter => letter.is_some_and(|letter| letter == '_' || is_letter(letter)),
    }
}

/// Copies a name without LaTeX commands.
pub(super) fn plain(cursor: &mut Cursor<'_>, out: &mut Buf<'_, u8>) -> Result<()> {
    if cursor.peek() == Some('$') && cursor.eat("$.") {
        out.extend_from_slice(b"$.")?;
        return copy_while(cursor, out, |letter| letter.is_ascii_digit());
    }
    copy_while(cursor, out, is_alphanumeric)?;
    subscripts(cursor, out)
}

/// Copies what may follow the stem of a name: `_1`, `_{1}`, `₁` or `[1]`.
pub(super) fn subscripts(cursor: &mut Cursor<'_>, out: &mut Buf<'_, u8>) -> Result<()> {
    while cursor.peek() == Some('_') {
        cursor.step()?;
        out.push(b'_')?;
        if cursor.eat("{") {
            return braced_subscript(cursor, out);
        }
        copy_while(cursor, out, is_alphanumeric)?;
    }
    if cursor.peek().and_then(subscript_digit).is_some() {
        out.push(b'_')?;
        while let Some(digit) = cursor.peek().and_then(subscript_digit) {
            push_char(out, digit)?;
            cursor.step()?;
        }
    } else if cursor.peek() == Some('[') {
        let mut ahead = cursor.advanced();
        if ahead.eat_digits()? > 0 && ahead.eat("]") {
            copy_while(cursor, out, |letter| letter != ']')?;
            *cursor = ahead;
            out.push(b']')?;
        }
    }
    Ok(())
}

fn braced_subscript(cursor: &mut Cursor<'_>, out: &mut Buf<'_, u8>) -> Result<()> {
    loop {
        cursor.eat_while(|letter| letter == ' ')?;
        if !cursor.sees(is_alphanumeric) {
            break;
        }
        copy_while(cursor, out, is_alphanumeric)?;
        cursor.eat_while(|letter| letter == ' ')?;
        if cursor.eat("}") {
            return Ok(());
        }
        if !cursor.eat(",") {
            break;
        }
        out.push(b'_')?;
    }
    cursor.fail(format_args!("a subscript may hold only letters, digits and commas"))
}

/// Copies the argument of `\mathit` and its kin, from after the opening brace.
pub(super) fn quoted(cursor: &mut Cursor<'_>, out: &mut Buf<'_, u8>) -> Result<()> {
    if cursor.eat("\\$.") && cursor.sees_digit() {
        out.extend_from_slice(b"$.")?;
        copy_while(cursor, out, |letter| letter.is_ascii_digit())?;
    } else if !cursor.sees_digit() {
        copy_while(cursor, out, is_alphanumeric)?;
        while cursor.eat("\\_") {
            out.push(b'_')?;
            copy_while(cursor, out, is_alphanumeric)?;
        }
        if !out.is_empty() {
            subscripts(cursor, out)?;
        }
    }
    if out.is_empty() || !cursor.eat("}") {
        return cursor.fail(format_args!("expected one variable name in the braces"));
    }
    if out.starts_with(b"$") || out.ends_with(b"]") { Ok(()) } else { subscripts(cursor, out) }
}

//! Literal numbers: integers, decimals and scientific notation, all exact.

use super::cursor::{Cursor, Offset, Source};
use crate::context::{Buf, Ctx, Result};
use crate::int::Int;

/// The digits from `start` to `end`, with the point left out, times ten to the `scale`.
#[derive(Clone, Copy)]
pub(super) struct Number {
    start: Offset,
    end: Offset,
    pub(super) digits: u32,
    pub(super) scale: i64,
    pub(super) has_point: bool,
    /// The `e` or `E` of scientific notation.
    pub(super) marker: Option<char>,
}

impl Number {
    /// Passes the number at the cursor, which sees a digit, or a point and then a digit.
    pub(super) fn scan(cursor: &mut Cursor<'_>) -> Result<Self> {
        let start = *cursor;
        let mut digits = cursor.eat_digits()?;
        let has_point = cursor.peek() == Some('.');
        let mut scale = 0;
        if has_point {
            cursor.advance();
            let decimals = cursor.eat_digits()?;
            (digits, scale) = (digits + decimals, -i64::from(decimals));
        }
        let mut number =
            Self { start: start.at, end: cursor.at, digits, scale, has_point, marker: None };
        number.scan_exponent(cursor)?;
        let radix_prefix = digits == 1
            && start.peek() == Some('0')
            && cursor.sees(|letter| matches!(letter, 'x' | 'X' | 'b' | 'o'))
            && cursor.advanced().sees(|letter| letter.is_ascii_hexdigit());
        match cursor.peek() {
            _ if radix_prefix => start.fail(format_args!("numbers must be written in decimal")),
            Some('.') => cursor.fail(format_args!("a number has one decimal point at most")),
            Some('_' | '\'') => cursor.fail(format_args!("write numbers without digit grouping")),
            _ => Ok(number),
        }
    }

    /// `e5`, `E-5`, Mathematica's `*^5`, or PARI's ` E-5` after a decimal.
    fn scan_exponent(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let mut ahead = *cursor;
        let marker = match cursor.peek() {
            Some('e') if ahead.eat("e") => Some('e'),
            Some('E') if ahead.eat("E") => Some('E'),
            Some(' ') if self.has_point && ahead.eat(" E") => Some('E'),
            Some('*') if ahead.eat("*^") => None,
            _ => return Ok(()),
        };
        let negative = !ahead.eat("+") && ahead.eat("-");
        let mut exponent = 0;
        while let Some(digit) = ahead.peek().and_then(|letter| letter.to_digit(10)) {
            // The cap is far past any size limit that memory could meet.
            exponent = (exponent * 10 + i64::from(digit)).min(1 << 58);
            ahead.step()?;
            (*cursor, self.marker) = (ahead, marker);
        }
        self.scale += if negative { -exponent } else { exponent };
        Ok(())
    }

    fn digit_bytes(self, source: Source<'_>) -> impl Iterator<Item = u8> {
        let letters = source.slice(self.start, self.end).chars();
        let letters = letters.map(|c| if c.is_ascii() { c } else { super::characters::fold(c) });
        letters.filter(char::is_ascii_digit).map(|digit| digit as u8)
    }

    /// The digits as a number, if there are few enough.
    pub(super) fn short_mantissa(self, source: Source<'_>) -> Option<i64> {
        (self.digits <= 18).then(|| {
            self.digit_bytes(source).fold(0, |value, digit| value * 10 + i64::from(digit - b'0'))
        })
    }

    pub(super) fn mantissa<'c>(self, ctx: &'c Ctx, source: Source<'_>) -> Result<Int<'c>> {
        let text = source.slice(self.start, self.end);
        if text.len() == self.digits as usize {
            return Int::from_decimal(ctx, text.as_bytes());
        }
        let mut digits = Buf::with_capacity(ctx, self.digits as usize)?;
        for digit in self.digit_bytes(source) {
            ctx.tick(2)?;
            digits.push(digit)?;
        }
        Int::from_decimal(ctx, &digits)
    }
}

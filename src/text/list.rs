//! Coefficient lists: NTL's `[-1 0 1]`, FLINT's `3  -1 0 1`, and those with commas.

use super::cursor::Offset;
use super::lexer::{Bracket, Kind};
use super::parser::{ListOrder, Parser};
use super::program::Action;
use crate::context::Result;

/// How a run of numbers is laid out.
#[derive(Default)]
struct Shape {
    count: u32,
    commas: u32,
    first_comma: Offset,
    /// The first entry, if it is a small natural number.
    first: Option<i64>,
    /// The spaces before the second entry and the third, and the fewest before any but the second.
    gaps: [u32; 2],
    least_later_gap: Option<u32>,
    /// An entry such as the `000` of `1,000`.
    padded: bool,
}

impl Parser<'_> {
    /// Passes a run of entries such as `-1/2`, or gives `None` on meeting an expression.
    fn survey(&mut self) -> Result<Option<Shape>> {
        let mut shape = Shape::default();
        loop {
            let separator = self.lexer.token();
            let comma = shape.count > 0 && self.lexer.eat(Kind::Comma)?;
            let token = self.lexer.token();
            let signed = self.lexer.eat(Kind::Minus)? || self.lexer.eat(Kind::Plus)?;
            if self.lexer.kind() != Kind::Number {
                return Ok((!signed && !comma).then_some(shape));
            }
            let joined = shape.count > 0 && !comma && token.gap.width == 0;
            if joined || signed && !comma && self.lexer.token().gap.width > 0 {
                return Ok(None);
            }
            let text = self.lexer.text().as_bytes();
            shape.padded |= matches!(text, [b'0', b'0'..=b'9', ..]);
            if shape.count == 0 && !signed {
                let whole = self.lexer.place.number.filter(|n| !n.has_point && n.scale == 0);
                shape.first = whole.and_then(|number| number.short_mantissa(self.source));
            }
            self.lexer.advance()?;
            if self.lexer.eat(Kind::Divide)? {
                shape.first = shape.first.filter(|_| shape.count > 0);
                if !self.lexer.eat(Kind::Number)? {
                    return Ok(None);
                }
            }
            if comma && shape.commas == 0 {
                shape.first_comma = separator.at;
            }
            if let 1..=2 = shape.count {
                shape.gaps[shape.count as usize - 1] = token.gap.width;
            }
            if shape.count > 1 {
                let least = shape.least_later_gap.get_or_insert(token.gap.width);
                *least = token.gap.width.min(*least);
            }
            shape.commas += u32::from(comma);
            shape.count += 1;
        }
    }

    /// At an opening bracket: reads a list if that is what it opens.
    pub(super) fn bracketed_list(&mut self, bracket: Bracket) -> Result<bool> {
        // Among other terms, `(1,5)` has a decimal comma.
        if bracket != Bracket::Square && !(self.operations.is_empty() && self.pending.is_empty()) {
            return Ok(false);
        }
        let start = self.lexer.place;
        self.lexer.advance()?;
        let first = self.lexer.place;
        let shape = self.survey()?.filter(|shape| {
            self.lexer.kind() == Kind::Close(bracket)
                && (bracket == Bracket::Square || shape.commas > 0)
        });
        let Some(shape) = shape else {
            self.lexer.place = start;
            return Ok(false);
        };
        self.lexer.place = first;
        self.entries(&shape, start.token.at)?;
        self.lexer.advance().map(|()| true)
    }

    /// Reads a text that is nothing but numbers, if it is.
    pub(super) fn bare_list(&mut self) -> Result<bool> {
        let start = self.lexer.place;
        let shape = self.survey()?.filter(|shape| {
            matches!(self.lexer.kind(), Kind::End | Kind::Semicolon | Kind::Quote)
                && (shape.count > 2 || shape.commas > 0 || shape.gaps[0] > 1)
        });
        self.lexer.place = start;
        let (Some(mut shape), at) = (shape, start.token.at) else { return Ok(false) };
        if shape.commas == 0 {
            self.check_flint_layout(&shape, at)?;
            self.lexer.advance()?;
            shape.count -= 1;
        }
        self.entries(&shape, at).map(|()| true)
    }

    fn check_flint_layout(&self, shape: &Shape, at: Offset) -> Result<()> {
        let (length, found) = (shape.first.unwrap_or(-1), i64::from(shape.count) - 1);
        let fail = |cause: core::fmt::Arguments<'_>| self.source.fail(at, cause);
        if shape.gaps[0] == 1 && shape.gaps[1] > 1 && length == found - 1 {
            fail(format_args!(
                "this FLINT list has a modulus after its length: take it out and give it apart"
            ))
        } else if length < 0 || shape.gaps[0] <= shape.least_later_gap.unwrap_or(1) {
            fail(format_args!(
                "a row of numbers is ambiguous: write a list as `[c0 c1 ...]` or, as FLINT does, \
                 with two spaces after its length; write numbers without digit grouping"
            ))
        } else if length != found {
            fail(format_args!("this FLINT list has length {length} but {found} coefficients"))
        } else {
            Ok(())
        }
    }

    fn leading_first(&self, shape: &Shape, at: Offset) -> Result<bool> {
        let (at, cause) = match (shape.commas, self.order) {
            (0, Some(ListOrder::LeadingFirst)) if shape.count > 1 => {
                (at, "a list without commas has the constant term first, against the stated order")
            }
            (0, _) => return Ok(false),
            (commas, _) if commas + 1 < shape.count || shape.padded => (
                shape.first_comma,
                "a comma inside a number: write decimals with a point, and no digit grouping",
            ),
            (_, Some(order)) => return Ok(order == ListOrder::LeadingFirst),
            (_, None) => (
                shape.first_comma,
                "a comma-separated list is ambiguous: state its order (--order constant-first \
                 or leading-first), or write a decimal with a point",
            ),
        };
        self.source.fail(at, format_args!("{cause}"))
    }

    /// Emits the sum of the entries' terms.
    fn entries(&mut self, shape: &Shape, at: Offset) -> Result<()> {
        let leading_first = self.leading_first(shape, at)?;
        let x = self.lexer.names.intern(b"x")?;
        self.lexer.names.entries[x as usize].used_at.get_or_insert(at);
        self.habits.list_at.get_or_insert(at);
        self.operations.reserve(4 * shape.count as usize + 1)?;
        self.emit(Action::Small(0), at)?;
        for index in 0..shape.count {
            self.lexer.eat(Kind::Comma)?;
            let negative = !self.lexer.eat(Kind::Plus)? && self.lexer.eat(Kind::Minus)?;
            let at = self.lexer.token().at;
            self.number()?;
            if self.lexer.eat(Kind::Divide)? {
                self.number()?;
                self.emit(Action::Divide, at)?;
            }
            if self.operations.last().is_some_and(|last| last.action == Action::Small(0)) {
                self.operations.pop();
                continue;
            }
            let power = if leading_first { shape.count - 1 - index } else { index };
            self.emit(Action::Variable(x, power), at)?;
            self.emit(Action::Multiply, at)?;
            self.emit(if negative { Action::Subtract } else { Action::Add }, at)?;
        }
        Ok(())
    }
}

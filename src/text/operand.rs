//! Operands, and the products that are written by putting two side by side.

use super::ambiguity::{NUMBER_SUFFIXES, refuse_call, refuse_word};
use super::characters::{is_among, is_letter};
use super::cursor::Offset;
use super::lexer::{Bracket, Kind};
use super::names::{NameId, stem};
use super::parser::{Parser, Pending, Role};
use super::program::Action;
use crate::context::Result;

const NEGATE: Pending = Pending::Operator(Action::Negate);
const MULTIPLY: Pending = Pending::Operator(Action::Multiply);

impl Parser<'_> {
    /// Reads signs and opening brackets up to the end of a number, a name or a list.
    pub(super) fn operand(&mut self) -> Result<()> {
        loop {
            let token = self.lexer.token();
            self.previous = token.kind;
            match token.kind {
                Kind::Plus => {}
                Kind::Minus => self.sign()?,
                Kind::Open(bracket) => {
                    if self.bracketed_list(bracket)? {
                        self.previous = Kind::Close(bracket);
                        return Ok(());
                    }
                    self.push(Pending::Open(bracket, Role::Group), token.at)?;
                }
                Kind::Fraction => {
                    self.lexer.advance()?;
                    if self.fraction_argument(Role::Numerator)? {
                        continue;
                    }
                    return Ok(());
                }
                Kind::Number => return self.number(),
                Kind::Vulgar(numerator, denominator) => {
                    self.emit(Action::Small(numerator.into()), token.at)?;
                    self.emit(Action::Small(denominator.into()), token.at)?;
                    self.emit(Action::Divide, token.at)?;
                    return self.lexer.advance();
                }
                Kind::Name(id) => return self.name(id),
                _ => return self.unexpected("a number, a variable or `(`"),
            }
            self.lexer.advance()?;
        }
    }

    fn sign(&mut self) -> Result<()> {
        let (token, mut after) = (self.lexer.token(), self.lexer.place.cursor);
        let doubled = self.source.slice(token.at.saturating_sub(1), token.at) == "-";
        if doubled && after.eat(" ") && after.eat_while(is_letter)? > 0 {
            return self.source.fail(
                token.at - 1,
                format_args!("`--` could be two signs or start a comment: write `+` or `#`"),
            );
        }
        if self.top() == Some(NEGATE) {
            self.pending.pop();
            return Ok(());
        }
        self.push(NEGATE, token.at)
    }

    /// Emits the current token, a number.
    pub(super) fn number(&mut self) -> Result<()> {
        let (at, number) = (self.lexer.token().at, self.lexer.place.number);
        if let Some(marker) = number.and_then(|number| number.marker) {
            if self.top() == Some(Pending::Operator(Action::Raise)) {
                let cause = format_args!("scientific notation in an exponent needs parentheses");
                return self.source.fail(at, cause);
            }
            self.habits.scientific[usize::from(marker == 'E')].get_or_insert(at);
        }
        let whole = number.filter(|number| number.scale == 0 && number.digits <= 9);
        let small = whole.and_then(|number| number.short_mantissa(self.source));
        self.emit(small.map_or(Action::Literal, |value| Action::Small(value as u32)), at)?;
        self.lexer.advance()
    }

    /// Starts an argument of `\frac`. Returns whether an operand must follow.
    pub(super) fn fraction_argument(&mut self, mut role: Role) -> Result<bool> {
        loop {
            let token = self.lexer.token();
            if self.lexer.eat(Kind::Open(Bracket::Curly))? {
                return self.push(Pending::Open(Bracket::Curly, role), token.at).map(|()| true);
            }
            // Without braces an argument is one digit, as in `\frac12`.
            let cursor = self.source.cursor(token.at);
            let Some(digit) = cursor.peek().and_then(|letter| letter.to_digit(10)) else {
                return self.unexpected("an argument of `\\frac` in braces");
            };
            self.emit(Action::Small(digit), token.at)?;
            self.lexer.place.cursor = cursor.advanced();
            self.lexer.advance()?;
            if role == Role::Denominator {
                self.previous = Kind::Close(Bracket::Curly);
                return self.emit(Action::Divide, token.at).map(|()| false);
            }
            role = Role::Denominator;
        }
    }

    fn name(&mut self, id: NameId) -> Result<()> {
        let token = self.lexer.token();
        let after_digit = token.gap.width == 0
            && self.source.slice(token.at.saturating_sub(1), token.at).ends_with(char::is_numeric);
        self.lexer.advance()?;
        let doubtful = match self.lexer.kind() {
            Kind::Open(Bracket::Round | Bracket::Square) => self.could_be_call(id, token.at)?,
            Kind::Caret | Kind::Superscript(_) => false,
            _ => after_digit && is_among(self.lexer.names.spelling(id), NUMBER_SUFFIXES),
        };
        let name = &mut self.lexer.names.entries[id as usize];
        name.used_at.get_or_insert(token.at);
        if doubtful {
            name.doubted_at.get_or_insert(token.at);
        } else {
            name.certain = true;
        }
        self.last_variable = Some(token.at);
        self.emit(Action::Variable(id, 1), token.at)
    }

    /// With a bracket after a name: an error for `f(x)`, and false for the product `x(x + 1)`.
    fn could_be_call(&mut self, id: NameId, at: Offset) -> Result<bool> {
        let place = self.lexer.place;
        self.lexer.advance()?;
        let simple = matches!(self.lexer.kind(), Kind::Name(_) | Kind::Number);
        self.lexer.advance()?;
        let lone_argument = simple && matches!(self.lexer.kind(), Kind::Close(_) | Kind::Comma);
        self.lexer.place = place;
        let (name, spelling) =
            (self.lexer.names.entries[id as usize], self.lexer.names.spelling(id));
        if spelling == "O" {
            return self.source.fail(at, format_args!("`O(...)` is a function of a series' order"));
        }
        if lone_argument || name.is_word && !name.certain {
            return refuse_call(self.source, at, spelling);
        }
        let spaced = place.token.gap.width > 0 && !name.marked && !is_among(spelling, "f g h");
        Ok(!spaced && !is_among(stem(spelling), "x y z"))
    }

    /// Supplies the `*` between the operand just read and the one that starts here.
    pub(super) fn implicit_product(&mut self) -> Result<()> {
        let token = self.lexer.token();
        self.reduce(NEGATE)?;
        let names = &self.lexer.names;
        let word = |kind| match kind {
            Kind::Name(id) => {
                let name = &names.entries[id as usize];
                (name.is_word && !name.marked).then(|| names.spelling(id))
            }
            _ => None,
        };
        let after_number = self.previous == Kind::Number;
        let prose = match (self.previous, token.kind) {
            (_, Kind::Open(_)) => None,
            (Kind::Name(_), _) => word(self.previous).or(word(token.kind)),
            _ => word(token.kind).filter(|&word| word == "mod"),
        };
        if let Some(word) = prose {
            return refuse_word(self.source, token.at, word);
        }
        let decimal = after_number && self.lexer.place.number.is_some_and(|n| n.has_point);
        let cause = match token.kind {
            Kind::Number if after_number && token.gap.breaks_line => {
                "an operator is missing between the lines; if a number was cut, end its line with \
                 a backslash"
            }
            _ if token.gap.breaks_line => "an operator is missing between the lines",
            Kind::Number if after_number => {
                "an operator is missing between two numbers; write numbers without digit grouping"
            }
            Kind::Number | Kind::Vulgar(..) => "an operator is missing before the number",
            Kind::Fraction if after_number && self.ends_in_numbers(1) => {
                "a number before a fraction is ambiguous: write `+` or `\\cdot`"
            }
            Kind::Name(_) if self.lexer.text().starts_with('_') && token.gap.width == 0 => {
                "a subscript must follow its name directly"
            }
            Kind::Open(_) if decimal && !self.opens_polynomial()? => {
                "write a repeating decimal as a fraction, or a product with `*`"
            }
            // Of the two readings of `1/2x`, only one is a polynomial.
            _ if self.top() == Some(Pending::Operator(Action::Divide))
                && !(self.ends_in_numbers(2) && self.opens_polynomial()?) =>
            {
                "a product without `*` after a division is ambiguous: add parentheses"
            }
            _ => {
                self.habits.implicit_products = true;
                self.reduce(MULTIPLY)?;
                return self.push(MULTIPLY, token.at);
            }
        };
        self.source.fail(token.at, format_args!("{cause}"))
    }

    fn ends_in_numbers(&self, count: usize) -> bool {
        let unsigned = self.operations.iter().rev().filter(|step| step.action != Action::Negate);
        let is_number = |action| matches!(action, Action::Small(_) | Action::Literal);
        unsigned.take(count).filter(|step| is_number(step.action)).count() == count
    }

    /// Whether a name comes before the next closing bracket.
    fn opens_polynomial(&mut self) -> Result<bool> {
        const LOOKAHEAD: usize = 32;
        let place = self.lexer.place;
        for _ in 0..LOOKAHEAD {
            if matches!(self.lexer.kind(), Kind::Name(_) | Kind::Close(_) | Kind::End) {
                break;
            }
            self.lexer.advance()?;
        }
        let found = matches!(self.lexer.kind(), Kind::Name(_));
        self.lexer.place = place;
        Ok(found)
    }

    pub(super) fn unexpected<T>(&self, wanted: &str) -> Result<T> {
        let (token, text) = (self.lexer.token(), self.lexer.text());
        let fail = |cause: core::fmt::Arguments<'_>| self.source.fail(token.at, cause);
        match token.kind {
            Kind::End if self.operations.is_empty() && self.pending.is_empty() => {
                fail(format_args!("the text is empty: expected a polynomial"))
            }
            Kind::End => fail(format_args!("the text ends where {wanted} should follow")),
            Kind::Comma => fail(format_args!(
                "unexpected comma: write decimals with a point, numbers without digit grouping, \
                 and one polynomial at a time"
            )),
            Kind::Other('√') => fail(format_args!("`√` is a function, not a polynomial")),
            Kind::Other('%') => fail(format_args!(
                "`%` is a remainder, an earlier result or a constant, not a polynomial"
            )),
            Kind::Other('<' | '>' | '≤' | '≥' | '≠') => {
                fail(format_args!("an inequality is not a polynomial"))
            }
            Kind::Other(letter) if letter.is_control() => {
                fail(format_args!("unexpected control character U+{:04X}", u32::from(letter)))
            }
            Kind::Other(letter) => {
                fail(format_args!("unexpected character `{letter}` (U+{:04X})", u32::from(letter)))
            }
            _ => {
                let text = text.split(['\n', '\r']).next().unwrap_or("");
                fail(format_args!("expected {wanted}, but found `{text:.24}`"))
            }
        }
    }
}

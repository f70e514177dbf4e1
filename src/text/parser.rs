//! Operator precedence with an explicit stack, after Dijkstra's shunting yard.

use super::ambiguity::Habits;
use super::cursor::{Cursor, Offset, Source};
use super::lexer::{Bracket, Kind, Lexer};
use super::program::{Action, Operation};
use crate::context::{Buf, Result};

/// Which end of a comma-separated coefficient list holds the constant term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ListOrder {
    /// `[1, 0, -4]` is 1 − 4x², as in Mathematica's `CoefficientList` and Sage.
    ConstantFirst,
    /// `[1, 0, -4]` is x² − 4, as in MATLAB, NumPy and PARI's `Vec`.
    LeadingFirst,
}

/// What a pair of brackets is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Group,
    Numerator,
    Denominator,
    /// The argument of `Poly` or `factor`.
    Wrapper,
}

/// What waits for its right side.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pending {
    Operator(Action),
    Equation,
    Open(Bracket, Role),
}

impl Pending {
    fn precedence(self) -> u8 {
        match self {
            Self::Open(..) => 0,
            Self::Equation => 1,
            Self::Operator(Action::Add | Action::Subtract) => 2,
            Self::Operator(Action::Multiply | Action::Divide) => 3,
            Self::Operator(Action::Negate) => 4,
            Self::Operator(_) => 5,
        }
    }

    fn nests(self) -> bool {
        matches!(self, Self::Open(..) | Self::Operator(Action::Raise))
    }
}

pub(super) struct Parser<'a> {
    pub(super) source: Source<'a>,
    pub(super) lexer: Lexer<'a>,
    pub(super) operations: Buf<'a, Operation>,
    pub(super) pending: Buf<'a, (Pending, Offset)>,
    pub(super) order: Option<ListOrder>,
    pub(super) habits: Habits,
    /// The last token of the operand just read.
    pub(super) previous: Kind,
    pub(super) last_variable: Option<Offset>,
    pub(super) has_equation: bool,
    depth: u64,
}

impl<'a> Parser<'a> {
    pub(super) fn new(start: Cursor<'a>, order: Option<ListOrder>) -> Result<Self> {
        let source = start.source;
        Ok(Self {
            source,
            lexer: Lexer::new(start)?,
            operations: Buf::new(source.ctx),
            pending: Buf::new(source.ctx),
            order,
            habits: Habits::default(),
            previous: Kind::End,
            last_variable: None,
            has_equation: false,
            depth: 0,
        })
    }

    pub(super) fn expression(&mut self) -> Result<()> {
        self.operand()?;
        while self.operator()? {
            self.operand()?;
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn emit(&mut self, action: Action, at: Offset) -> Result<()> {
        if let (Action::Raise, [.., base, top]) = (action, &mut *self.operations)
            && let (Action::Variable(id, 1), Action::Small(exponent)) = (base.action, top.action)
        {
            base.action = Action::Variable(id, exponent);
            self.operations.pop();
            return Ok(());
        }
        self.operations.push(Operation { action, at })
    }

    pub(super) fn top(&self) -> Option<Pending> {
        self.pending.last().map(|entry| entry.0)
    }

    #[inline(never)]
    pub(super) fn push(&mut self, pending: Pending, at: Offset) -> Result<()> {
        self.depth += u64::from(pending.nests());
        let limit = self.source.ctx.limits.get().nesting;
        if self.depth > limit {
            return self.source.exceed(at, format_args!("nesting passes the limit of {limit}"));
        }
        self.pending.push((pending, at))
    }

    /// Emits the waiting operators that bind at least as tightly as `floor`.
    #[inline(never)]
    pub(super) fn reduce(&mut self, floor: Pending) -> Result<()> {
        while let Some(&(top, at)) = self.pending.last()
            && top.precedence() >= floor.precedence()
        {
            self.source.ctx.tick(4)?;
            self.pending.pop();
            self.depth -= u64::from(top.nests());
            self.emit(
                if let Pending::Operator(action) = top { action } else { Action::Subtract },
                at,
            )?;
        }
        Ok(())
    }

    /// Reads on from the end of an operand. Returns whether another operand must follow.
    fn operator(&mut self) -> Result<bool> {
        loop {
            let token = self.lexer.token();
            let pending = match token.kind {
                Kind::Plus => Pending::Operator(Action::Add),
                Kind::Minus => Pending::Operator(Action::Subtract),
                Kind::Times => {
                    self.habits.explicit_products = true;
                    Pending::Operator(Action::Multiply)
                }
                Kind::Divide => Pending::Operator(Action::Divide),
                Kind::Caret | Kind::Superscript(_) => {
                    if self.power()? {
                        return Ok(true);
                    }
                    continue;
                }
                Kind::Equals | Kind::DoubleEquals => return self.equation().map(|()| true),
                Kind::Close(bracket) => {
                    if self.close(bracket)? {
                        return Ok(true);
                    }
                    continue;
                }
                Kind::Comma if self.wrapper_arguments()? => continue,
                Kind::Number
                | Kind::Vulgar(..)
                | Kind::Name(_)
                | Kind::Open(_)
                | Kind::Fraction => {
                    return self.implicit_product().map(|()| true);
                }
                _ => return Ok(false),
            };
            self.reduce(pending)?;
            self.push(pending, token.at)?;
            self.lexer.advance()?;
            return Ok(true);
        }
    }

    /// Returns whether the exponent is still to be read.
    fn power(&mut self) -> Result<bool> {
        let (token, raise) = (self.lexer.token(), Pending::Operator(Action::Raise));
        self.habits.powers = true;
        let mut waiting = self.pending.iter().rev().map(|entry| entry.0);
        let in_exponent =
            waiting.find(|&top| top != Pending::Operator(Action::Negate)) == Some(raise);
        if matches!(self.previous, Kind::Superscript(_)) || token.kind != Kind::Caret && in_exponent
        {
            return self.source.fail(token.at, format_args!("a second exponent needs parentheses"));
        }
        self.lexer.advance()?;
        let Kind::Superscript(value) = token.kind else {
            return self.push(raise, token.at).map(|()| true);
        };
        let Ok(size) = u32::try_from(value.unsigned_abs()) else {
            return self.source.exceed(token.at, format_args!("the exponent passes the limit"));
        };
        self.emit(Action::Small(size), token.at)?;
        if value < 0 {
            self.emit(Action::Negate, token.at)?;
        }
        self.previous = token.kind;
        self.emit(Action::Raise, token.at).map(|()| false)
    }

    fn equation(&mut self) -> Result<()> {
        let at = self.lexer.token().at;
        self.reduce(Pending::Equation)?;
        if core::mem::replace(&mut self.has_equation, true) {
            return self.source.fail(at, format_args!("an equation has one `=` only"));
        }
        if !matches!(self.top(), None | Some(Pending::Open(_, Role::Wrapper))) {
            return self.source.fail(at, format_args!("`=` cannot stand inside parentheses"));
        }
        self.push(Pending::Equation, at)?;
        self.lexer.advance()
    }

    /// Returns whether an operand must follow, as one does after a numerator.
    fn close(&mut self, bracket: Bracket) -> Result<bool> {
        let (at, text) = (self.lexer.token().at, self.lexer.text());
        self.reduce(Pending::Equation)?;
        let (role, start) = match self.pending.pop() {
            Some((Pending::Open(opened, role), start)) if opened == bracket => (role, start),
            _ => {
                let text = text.trim_end_matches(['\\', '\n', '\r', ' ', '\t']);
                return self.source.fail(at, format_args!("unbalanced parenthesis `{text}`"));
            }
        };
        self.depth -= 1;
        self.previous = Kind::Close(bracket);
        self.lexer.advance()?;
        match role {
            Role::Group if bracket == Bracket::Square && self.last_variable < Some(start) => {
                self.source.fail(
                    start,
                    format_args!(
                        "a coefficient list holds only numbers, each joined to its sign; \
                         group constants with parentheses"
                    ),
                )
            }
            Role::Numerator => self.fraction_argument(Role::Denominator),
            Role::Denominator => self.emit(Action::Divide, start).map(|()| false),
            Role::Group | Role::Wrapper => Ok(false),
        }
    }
}

//! A text as postfix operations, with nothing expanded.

use super::cursor::{Offset, Source};
use super::names::{NameId, Names};
use super::number::Number;
use crate::context::{Buf, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    Small(u32),
    /// The number written at the operation's place.
    Literal,
    /// A variable to a power.
    Variable(NameId, u32),
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Raise,
}

#[derive(Clone, Copy)]
pub(super) struct Operation {
    pub(super) action: Action,
    pub(super) at: Offset,
}

pub(super) struct Program<'a> {
    pub(super) source: Source<'a>,
    pub(super) names: Names<'a>,
    pub(super) operations: Buf<'a, Operation>,
}

impl Program<'_> {
    pub(super) fn literal(&self, at: Offset) -> Result<Number> {
        Number::scan(&mut self.source.cursor(at))
    }

    pub(super) fn first_variable(&self) -> Option<Offset> {
        self.names.variables().find_map(|(_, name)| name.used_at)
    }

    /// The top of an evaluation stack, which the parser's output never leaves empty.
    pub(super) fn pop<T>(&self, stack: &mut Buf<'_, T>) -> Result<T> {
        match stack.pop() {
            Some(value) => Ok(value),
            None => self.source.ctx.fail(
                crate::context::ErrorKind::Internal,
                format_args!("an operator was compiled without its operand"),
            ),
        }
    }
}

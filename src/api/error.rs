//! A failure with its cause in words.

use core::fmt;

use crate::context::{Ctx, ErrorKind, Message};

/// Why a call failed. Nothing has leaked, and the context can be used again.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Message,
}

impl Error {
    #[cold]
    pub(super) fn last(ctx: &Ctx, kind: ErrorKind) -> Self {
        Self { kind, message: ctx.message().clone() }
    }

    /// The kind of failure, for programs.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, for people. Its wording may change between releases.
    pub fn message(&self) -> &str {
        self.message.as_str()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.message())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Error")
            .field("kind", &self.kind)
            .field("message", &self.message())
            .finish()
    }
}

impl core::error::Error for Error {}

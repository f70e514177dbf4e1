//! The text being read, positions in it, and errors that name them.

use core::fmt::Arguments;

use super::characters::fold;
use super::layout::stacked;
use super::wrapping::Wrapping;
use crate::context::{Ctx, ErrorKind, Result};

/// A byte offset into the text.
pub(super) type Offset = u32;

#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) ctx: &'a Ctx,
    text: &'a str,
    wrapping: Wrapping,
}

impl<'a> Source<'a> {
    pub(super) fn new(ctx: &'a Ctx, bytes: &'a [u8]) -> Result<Self> {
        if bytes.len() > i32::MAX as usize {
            return ctx.fail(ErrorKind::Limit, format_args!("the text passes the limit of 2 GiB"));
        }
        ctx.tick(bytes.len() / 16)?;
        let plain = |text| Self { ctx, text, wrapping: Wrapping::Marked };
        match core::str::from_utf8(bytes) {
            Ok(text) => match Wrapping::of(ctx, text)? {
                Ok(wrapping) => Ok(Self { ctx, text, wrapping }),
                Err(at) => plain(text).fail(at as Offset, format_args!("{}", stacked::CAUSE)),
            },
            Err(fault) => {
                let text = core::str::from_utf8(&bytes[..fault.valid_up_to()]).unwrap_or("");
                plain(text).fail(text.len() as Offset, format_args!("the text is not UTF-8"))
            }
        }
    }

    pub(super) fn cursor(self, at: Offset) -> Cursor<'a> {
        let mut cursor = Cursor { source: self, at };
        cursor.skip_continuations();
        cursor
    }

    pub(super) fn slice(self, start: Offset, end: Offset) -> &'a str {
        self.text.get(start as usize..end as usize).unwrap_or("")
    }

    pub(super) fn fail<T>(self, at: Offset, cause: Arguments<'_>) -> Result<T> {
        Err(self.report(ErrorKind::Parse, at, cause))
    }

    pub(super) fn exceed<T>(self, at: Offset, cause: Arguments<'_>) -> Result<T> {
        Err(self.report(ErrorKind::Limit, at, cause))
    }

    #[cold]
    fn report(self, kind: ErrorKind, at: Offset, cause: Arguments<'_>) -> ErrorKind {
        let before = self.slice(0, at).trim_start_matches('\u{feff}');
        let line = 1 + before.bytes().filter(|&byte| byte == b'\n').count();
        let column = 1 + before.rsplit('\n').next().map_or(0, |start| start.chars().count());
        let _ = self.ctx.fail::<()>(kind, format_args!("line {line}, column {column}: {cause}"));
        kind
    }
}

/// Reads folded characters. The line breaks that `Wrapping` hides are invisible, even in a number.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) source: Source<'a>,
    pub(super) at: Offset,
}

impl Cursor<'_> {
    fn rest(&self) -> &[u8] {
        self.source.text.as_bytes().get(self.at as usize..).unwrap_or(&[])
    }

    #[inline]
    pub(super) fn peek(&self) -> Option<char> {
        match *self.rest().first()? {
            byte @ 0..0x80 => Some(char::from(byte)),
            _ => self.peek_beyond_ascii(),
        }
    }

    #[inline(never)]
    fn peek_beyond_ascii(&self) -> Option<char> {
        self.source.text.get(self.at as usize..)?.chars().next().map(fold)
    }

    #[inline]
    pub(super) fn sees(&self, test: fn(char) -> bool) -> bool {
        self.peek().is_some_and(test)
    }

    #[inline]
    pub(super) fn sees_digit(&self) -> bool {
        self.sees(|letter| letter.is_ascii_digit())
    }

    #[inline(never)]
    pub(super) fn advance(&mut self) {
        self.at += self.rest().first().map_or(0, |byte| byte.leading_ones().max(1));
        self.skip_continuations();
    }

    /// The cursor one character on.
    pub(super) fn advanced(mut self) -> Self {
        self.advance();
        self
    }

    #[inline]
    fn skip_continuations(&mut self) {
        if self.rest().first() == Some(&b'\\') || self.source.wrapping == Wrapping::Cut {
            self.skip_hidden_breaks();
        }
    }

    #[cold]
    fn skip_hidden_breaks(&mut self) {
        let before = self.source.text.as_bytes().get((self.at as usize).wrapping_sub(1));
        while let length @ 1.. = self.source.wrapping.hidden(*before.unwrap_or(&0), self.rest()) {
            self.at += length as Offset;
        }
    }

    /// Passes the rest of the line, which no backslash prolongs.
    pub(super) fn skip_line(&mut self) -> Result<()> {
        while self.sees(|letter| letter != '\n' && letter != '\r') {
            self.at += self.rest().first().map_or(0, |byte| byte.leading_ones().max(1));
            self.source.ctx.tick(4)?;
        }
        Ok(())
    }

    /// Passes `expected` if the text goes on with it.
    #[inline(never)]
    pub(super) fn eat(&mut self, expected: &str) -> bool {
        let mut ahead = *self;
        for letter in expected.chars() {
            if ahead.peek() != Some(letter) {
                return false;
            }
            ahead.advance();
        }
        *self = ahead;
        true
    }

    /// Passes the characters that pass `test`, and counts them.
    #[inline(never)]
    pub(super) fn eat_while(&mut self, test: fn(char) -> bool) -> Result<u32> {
        let mut count = 0;
        while self.sees(test) {
            self.step()?;
            count += 1;
        }
        Ok(count)
    }

    pub(super) fn eat_digits(&mut self) -> Result<u32> {
        const PIECE: usize = 1 << 16;
        let mut count = 0;
        while self.sees_digit() {
            let run = self.rest().iter().take(PIECE).take_while(|byte| byte.is_ascii_digit());
            let skipped = run.count().saturating_sub(1) as u32;
            self.at += skipped;
            self.advance();
            count += skipped + 1;
            self.source.ctx.tick(skipped as usize + 2)?;
        }
        Ok(count)
    }

    /// `advance` for loops whose length the text decides.
    #[inline(never)]
    pub(super) fn step(&mut self) -> Result<()> {
        self.advance();
        self.source.ctx.tick(4)
    }

    pub(super) fn fail<T>(&self, cause: Arguments<'_>) -> Result<T> {
        self.source.fail(self.at, cause)
    }
}

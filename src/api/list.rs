//! Results of variable length, held in a context's memory.

use core::fmt;
use core::ops::Deref;

use crate::context::Buf;

/// A list, read as a slice.
#[derive(PartialEq)]
pub struct List<'c, T>(pub(crate) Buf<'c, T>);

impl<T> Deref for List<'_, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<'a, T> IntoIterator for &'a List<'_, T> {
    type Item = &'a T;
    type IntoIter = core::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<T: fmt::Debug> fmt::Debug for List<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// Printed text, read as a `str`.
#[derive(PartialEq)]
pub struct Text<'c>(pub(super) Buf<'c, u8>);

impl Deref for Text<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        // The printers write only ASCII and whole variable names.
        core::str::from_utf8(&self.0).unwrap_or("")
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self)
    }
}

impl fmt::Debug for Text<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&**self, formatter)
    }
}

//! The names of a polynomial's variables, and their natural order.

use core::cmp::Ordering;

use crate::context::{Buf, Ctx, Result};

/// Distinct names, each followed by a NUL so that C can borrow it.
#[derive(Debug, PartialEq)]
pub(crate) struct Variables<'c>(Buf<'c, u8>);

impl<'c> Variables<'c> {
    /// The names must be distinct, not empty, and free of NULs.
    pub(crate) fn new<'a>(ctx: &'c Ctx, names: impl IntoIterator<Item = &'a str>) -> Result<Self> {
        Buf::collect(ctx, names.into_iter().flat_map(|name| name.bytes().chain([0]))).map(Self)
    }

    #[inline]
    pub(crate) fn copy<'d>(&self, ctx: &'d Ctx) -> Result<Variables<'d>> {
        Buf::from_slice(ctx, &self.0).map(Variables)
    }

    /// Each name is followed in memory by a NUL.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        core::str::from_utf8(&self.0).unwrap_or("").split_terminator('\0')
    }

    /// The order of names that a host has not ordered: by bytes, but `x2` before `x10`.
    pub(crate) fn order(a: &[u8], b: &[u8]) -> Ordering {
        let (mut left, mut right) = (a, b);
        while let (Some(&first), Some(&second)) = (left.first(), right.first()) {
            let order = if first.is_ascii_digit() && second.is_ascii_digit() {
                take_number(&mut left).cmp(&take_number(&mut right))
            } else {
                (left, right) = (&left[1..], &right[1..]);
                first.cmp(&second)
            };
            if order.is_ne() {
                return order;
            }
        }
        left.len().cmp(&right.len()).then_with(|| a.cmp(b))
    }
}

/// Removes a run of digits, and gives a key that sorts by its value.
fn take_number<'t>(text: &mut &'t [u8]) -> (usize, &'t [u8]) {
    let zeros = text.iter().take_while(|&&byte| byte == b'0').count();
    let end = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let digits = &text[zeros..end];
    *text = &text[end..];
    (digits.len(), digits)
}

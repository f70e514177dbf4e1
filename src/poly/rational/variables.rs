//! The names of a polynomial's variables, and their natural order.

use core::cmp::Ordering;

use crate::context::{Buf, Ctx, Result};

/// Distinct names, each followed by a NUL so that C can borrow it.
#[derive(Debug, PartialEq)]
pub(crate) struct Variables<'c>(Names<'c>);

/// Every factor of a result has a copy, so the usual few letters take no block.
#[derive(Debug, PartialEq)]
enum Names<'c> {
    /// Padded with NULs.
    Short([u8; SHORT_BYTES]),
    Long(Buf<'c, u8>),
}

const SHORT_BYTES: usize = 8;

impl<'c> Variables<'c> {
    /// The names must be distinct, not empty, and free of NULs.
    pub(crate) fn new<'a>(ctx: &'c Ctx, names: impl IntoIterator<Item = &'a str>) -> Result<Self> {
        let bytes = Buf::collect(ctx, names.into_iter().flat_map(|name| name.bytes().chain([0])))?;
        let padded = core::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0));
        Ok(Self(if bytes.len() <= SHORT_BYTES { Names::Short(padded) } else { Names::Long(bytes) }))
    }

    #[inline]
    pub(crate) fn copy<'d>(&self, ctx: &'d Ctx) -> Result<Variables<'d>> {
        Ok(Variables(match &self.0 {
            Names::Short(bytes) => Names::Short(*bytes),
            Names::Long(bytes) => Names::Long(Buf::from_slice(ctx, bytes)?),
        }))
    }

    /// Each name is followed in memory by a NUL, and lives where `self` does.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        let bytes: &[u8] = match &self.0 {
            Names::Short(bytes) => bytes,
            Names::Long(bytes) => bytes,
        };
        core::str::from_utf8(bytes).unwrap_or("").split('\0').take_while(|name| !name.is_empty())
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

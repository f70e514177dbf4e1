//! Dense polynomials over Z.

mod content;
mod divide;
mod evaluate;
mod gcd;
mod images;
mod kronecker;
mod linear;
mod multiply;
mod primes;
mod recover;
mod terms;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use images::{Image, Images, Solution};

use crate::context::{Ctx, Result};
use crate::int::{IntRef, IntVec};
use crate::tuning::integer_polynomials as tuning;

/// Coefficients from the constant term up, with no zero on top.
#[derive(Debug, PartialEq)]
pub(crate) struct ZPoly<'c>(IntVec<'c>);

impl<'c> ZPoly<'c> {
    #[inline]
    pub(crate) fn new(mut coefficients: IntVec<'c>) -> Self {
        let len = coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1);
        coefficients.truncate(len);
        Self(coefficients)
    }

    pub(crate) fn collect<'a>(
        ctx: &'c Ctx,
        coefficients: impl Iterator<Item = IntRef<'a>> + Clone,
    ) -> Result<Self> {
        IntVec::collect(ctx, coefficients).map(Self::new)
    }

    #[inline]
    pub(crate) fn from_i64s(ctx: &'c Ctx, values: &[i64]) -> Result<Self> {
        let len = values.iter().rposition(|&value| value != 0).map_or(0, |top| top + 1);
        IntVec::from_i64s(ctx, &values[..len]).map(Self)
    }

    pub(crate) fn copy<'d>(&self, ctx: &'d Ctx) -> Result<ZPoly<'d>> {
        self.0.copy(ctx).map(ZPoly)
    }

    /// The number of coefficients: 0 for zero.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.len() == 0
    }

    /// 0 for zero too.
    #[inline]
    pub(crate) fn degree(&self) -> usize {
        self.len().saturating_sub(1)
    }

    /// Zero beyond the degree.
    #[inline]
    pub(crate) fn coefficient(&self, power: usize) -> IntRef<'_> {
        if power < self.len() { self.0.get(power) } else { IntRef::ZERO }
    }

    #[inline]
    pub(crate) fn leading(&self) -> IntRef<'_> {
        self.coefficient(self.degree())
    }

    #[inline]
    pub(crate) fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = IntRef<'_>> + ExactSizeIterator + Clone {
        self.0.iter()
    }

    /// The bit length of the largest coefficient.
    #[inline]
    pub(crate) fn max_bits(&self) -> usize {
        self.iter().map(IntRef::bits).max().unwrap_or(0)
    }
}

fn bit_length(count: usize) -> usize {
    (usize::BITS - count.leading_zeros()) as usize
}

//! Sums of signed products, without allocation.

use super::multiply::multiply;
use super::{IntRef, Word, magnitude};
use crate::context::{Buf, Ctx, Result};

/// Positive and negative terms are summed apart, so that no carry runs far.
pub(crate) struct Accumulator<'c> {
    ctx: &'c Ctx,
    /// The positive sum, the negative sum and room for a product, `width` limbs each.
    limbs: Buf<'c, Word>,
    width: usize,
    /// How many limbs of each sum may be other than zero.
    used: usize,
}

impl<'c> Accumulator<'c> {
    /// For terms of up to `limbs` limbs; a product has those of both its factors.
    pub(crate) fn new(ctx: &'c Ctx, limbs: usize) -> Result<Self> {
        let width = limbs + 1;
        Ok(Self { ctx, limbs: Buf::zeroed(ctx, width.saturating_mul(3))?, width, used: 0 })
    }

    #[inline]
    pub(crate) fn add(&mut self, term: IntRef<'_>) {
        self.used = self.used.max(term.limbs.len() + 1);
        let sum = &mut self.limbs[usize::from(term.negative) * self.width..][..self.width];
        magnitude::add(sum, term.limbs);
    }

    #[inline]
    pub(crate) fn add_product(&mut self, a: IntRef<'_>, b: IntRef<'_>) -> Result<()> {
        let len = a.limbs.len() + b.limbs.len();
        self.used = self.used.max(len + 1);
        let (sums, product) = self.limbs.split_at_mut(2 * self.width);
        let sum = &mut sums[usize::from(a.negative != b.negative) * self.width..][..self.width];
        multiply(self.ctx, &mut product[..len], a.limbs, b.limbs)?;
        magnitude::add(sum, &product[..len]);
        Ok(())
    }

    /// The sum so far; the next one starts from zero.
    #[inline]
    pub(crate) fn take(&mut self) -> IntRef<'_> {
        let used = core::mem::take(&mut self.used);
        let (sums, total) = self.limbs.split_at_mut(2 * self.width);
        let (plus, minus) = sums.split_at_mut(self.width);
        let (plus, minus, total) = (&mut plus[..used], &mut minus[..used], &mut total[..used]);
        let negative = magnitude::compare(plus, minus).is_lt();
        let (large, small) = if negative { (minus, plus) } else { (plus, minus) };
        total.copy_from_slice(large);
        magnitude::sub(total, small);
        large.fill(0);
        small.fill(0);
        IntRef::new(negative, total)
    }
}

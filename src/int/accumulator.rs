//! Sums of signed products, without allocation.

use super::magnitude::{self, Wide};
use super::multiply::{PIECE_LIMBS, multiply};
use super::tuning::KARATSUBA_LIMBS;
use super::{IntRef, WORD_BITS, Word};
use crate::context::{Buf, Ctx, Kernels, Result};
use crate::kernel::limbs;

/// `sum += long * short`. Inlined where the lengths are constants, it has no loop left.
#[inline(always)]
fn add_rows(kernels: Kernels, sum: &mut [Word], long: &[Word], short: &[Word]) {
    let (sum, above) = sum.split_at_mut(long.len() + short.len());
    let mut overflow = 0;
    for (row, &factor) in short.iter().enumerate() {
        let carry = limbs::add_mul(kernels, &mut sum[row..], long, factor);
        let top = Wide::from(sum[row + long.len()]) + Wide::from(carry) + overflow;
        (sum[row + long.len()], overflow) = (top as Word, top >> WORD_BITS);
    }
    magnitude::add_limb(above, overflow as Word);
}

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
        magnitude::add(self.ctx.kernels(), sum, term.limbs);
    }

    pub(crate) fn add_product(&mut self, a: IntRef<'_>, b: IntRef<'_>) -> Result<()> {
        let len = a.limbs.len() + b.limbs.len();
        self.used = self.used.max(len + 1);
        let (sums, product) = self.limbs.split_at_mut(2 * self.width);
        let sum = &mut sums[usize::from(a.negative != b.negative) * self.width..][..self.width];
        let (long, short) = if a.limbs.len() < b.limbs.len() { (b, a) } else { (a, b) };
        let (long, short, kernels) = (long.limbs, short.limbs, self.ctx.kernels());
        match (long.len(), short.len()) {
            (_, 0) => {}
            (1, 1) => add_rows(Kernels::PORTABLE, sum, &long[..1], &short[..1]),
            (2, 1) => add_rows(Kernels::PORTABLE, sum, &long[..2], &short[..1]),
            (3, 1) => add_rows(Kernels::PORTABLE, sum, &long[..3], &short[..1]),
            (2, 2) => add_rows(Kernels::PORTABLE, sum, &long[..2], &short[..2]),
            (3, 2) => add_rows(Kernels::PORTABLE, sum, &long[..3], &short[..2]),
            (3, 3) => add_rows(Kernels::PORTABLE, sum, &long[..3], &short[..3]),
            (..=PIECE_LIMBS, ..KARATSUBA_LIMBS) => add_rows(kernels, sum, long, short),
            _ => {
                multiply(self.ctx, &mut product[..len], long, short)?;
                magnitude::add(kernels, sum, &product[..len]);
                return Ok(());
            }
        }
        self.ctx.tick(6 + long.len() * short.len())
    }

    /// The sum so far; the next one starts from zero.
    pub(crate) fn take(&mut self) -> IntRef<'_> {
        let used = core::mem::take(&mut self.used);
        let (sums, total) = self.limbs.split_at_mut(2 * self.width);
        let (plus, minus) = sums.split_at_mut(self.width);
        let (plus, minus, total) = (&mut plus[..used], &mut minus[..used], &mut total[..used]);
        let negative = magnitude::distance(self.ctx.kernels(), total, plus, minus);
        plus.fill(0);
        minus.fill(0);
        IntRef::new(negative, total)
    }
}

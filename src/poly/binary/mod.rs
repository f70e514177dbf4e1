//! GF(2)[x], 64 coefficients to a word, lowest bit first.

mod berlekamp;
mod divide;
mod euclid;
mod multiply;
mod ring;
mod sparse;

use crate::context::{Ctx, Result};
use crate::poly::ring::Poly;

#[derive(Clone, Copy)]
pub(crate) struct Binary<'c> {
    ctx: &'c Ctx,
}

impl<'c> Binary<'c> {
    pub(crate) fn new(ctx: &'c Ctx) -> Self {
        Self { ctx }
    }

    /// Ticks for this many products of two words. They take a nanosecond with carry-less
    /// multiplication and ten without, so the rate lies between.
    fn tick(&self, products: usize) -> Result<()> {
        self.ctx.tick(4 + 2 * products)
    }
}

fn trim(mut a: Poly<'_>) -> Poly<'_> {
    a.truncate(bit_len(&a).div_ceil(64));
    a
}

/// The degree plus one, and 0 for zero.
fn bit_len(a: &[u64]) -> usize {
    let top = a.iter().rposition(|&word| word != 0);
    top.map_or(0, |top| 64 * (top + 1) - a[top].leading_zeros() as usize)
}

/// The 64 coefficients from `start` on.
#[inline]
fn word_at(a: &[u64], start: usize) -> u64 {
    let word = |index: usize| a.get(index).copied().unwrap_or(0);
    word(start / 64) >> (start % 64) | word(start / 64 + 1) << 1 << (63 - start % 64)
}

#[inline]
fn add_to(sum: &mut [u64], a: &[u64]) {
    sum.iter_mut().zip(a).for_each(|(sum, a)| *sum ^= a);
}

/// Adds a x^shift to a `sum` that has a word to spare above it.
fn add_shifted(sum: &mut [u64], a: &[u64], shift: usize) {
    let (sum, by) = (&mut sum[shift / 64..][..=a.len()], shift % 64);
    sum.iter_mut().zip(a).for_each(|(sum, a)| *sum ^= a << by);
    if by > 0 {
        sum[1..].iter_mut().zip(a).for_each(|(sum, a)| *sum ^= a >> (64 - by));
    }
}

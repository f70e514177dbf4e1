//! Reductions that a compiler vectorises: on 16-bit integers and on doubles, with no branch.

use crate::kernel::word::{Lane, Prime};

/// Adding this rounds a double below 2^51 to an integer, which the low bits then hold.
pub(in crate::kernel::word) const ROUNDER: f64 = (3u64 << 51) as f64;

/// A prime of at most 31 bits, for integers held in doubles.
#[derive(Clone, Copy)]
pub(in crate::kernel::word) struct Floating {
    p: f64,
    reciprocal: f64,
}

impl Floating {
    #[inline(always)]
    pub(in crate::kernel::word) fn new(prime: &Prime) -> Self {
        Self { p: f64::from(prime.value() as i32), reciprocal: prime.float_reciprocal }
    }

    /// The balanced residue of an integer below 2^50. Up to 2^52 it may be off by a few p.
    #[inline(always)]
    pub(in crate::kernel::word) fn reduce(self, x: f64) -> f64 {
        x - ((x * self.reciprocal + ROUNDER) - ROUNDER) * self.p
    }

    #[inline(always)]
    pub(in crate::kernel::word) fn lane<L: Lane>(self, x: f64) -> L {
        L::from_bits((self.reduce(x) + ROUNDER).to_bits())
    }
}

/// A fixed factor modulo a prime up to `LAZY_LIMIT`, with Shoup's ratio 2^16 factor / p.
#[derive(Clone, Copy)]
pub(super) struct Short {
    value: i16,
    ratio: i16,
    p: i16,
}

impl Short {
    #[inline(always)]
    pub(super) fn new(prime: &Prime, value: i16) -> Self {
        let ratio = (i64::from(value) * (prime.reciprocal >> 16) + (1 << 31)) >> 32;
        Self { value, ratio: ratio as i16, p: prime.value() as i16 }
    }

    /// The product, within p |x| / 2^17 of the range 0..p.
    #[inline(always)]
    pub(super) fn loosely_times(self, x: i16) -> i16 {
        let quotient = ((i32::from(x) * i32::from(self.ratio)) >> 16) as i16;
        x.wrapping_mul(self.value).wrapping_sub(quotient.wrapping_mul(self.p))
    }

    /// The balanced product with any x.
    #[inline(always)]
    pub(super) fn times(self, x: i16) -> i16 {
        let product = self.loosely_times(x);
        product - if product > self.p / 2 { self.p } else { 0 }
    }
}

/// Sums of `N` products by fixed factors, modulo a prime of at most 31 bits. The quotient comes
/// from doubles to within 2^-20, so the low 32 bits of the remainder are all of it.
#[derive(Clone, Copy)]
pub(super) struct Factors<const N: usize> {
    values: [i32; N],
    ratios: [f64; N],
    p: i32,
}

impl<const N: usize> Factors<N> {
    #[inline(always)]
    pub(super) fn new(prime: &Prime, values: [i32; N]) -> Self {
        let ratios = values.map(|value| f64::from(value) * prime.float_reciprocal);
        Self { values, ratios, p: prime.value() as i32 }
    }

    #[inline(always)]
    pub(super) fn sum(&self, x: [i32; N]) -> i32 {
        let (mut low, mut quotient) = (0i32, -0.0);
        for ((x, value), ratio) in x.into_iter().zip(self.values).zip(self.ratios) {
            low = low.wrapping_add(x.wrapping_mul(value));
            quotient += f64::from(x) * ratio;
        }
        let rest = low.wrapping_sub(((quotient + ROUNDER).to_bits() as i32).wrapping_mul(self.p));
        let (p, half) = (self.p, self.p / 2);
        rest - if rest > half { p } else { 0 } + if rest < -half { p } else { 0 }
    }
}

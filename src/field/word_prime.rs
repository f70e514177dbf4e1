//! GF(p) for a prime below 2^64. An element is its least non-negative residue.

use super::representation::Representation;
use super::sums::{Job, Shape, Summing};
use super::word_loops::{self, Words};
use crate::context::{Ctx, Result};
use crate::int::{Modulus, SmallInt, not_prime};
use crate::kernel::columns::{Run, Wide, add_wide};

#[derive(Clone, Copy)]
pub(super) struct WordPrime {
    pub(super) modulus: Modulus,
    pub(super) p: SmallInt,
    /// floor(2^128 / p), with its low word first.
    reciprocal: [u64; 2],
}

impl WordPrime {
    #[inline]
    pub(super) fn new(modulus: Modulus) -> Self {
        let (high, rest) = modulus.div_rem(1, 0);
        Self { modulus, p: modulus.value().into(), reciprocal: [modulus.div_rem(rest, 0).0, high] }
    }

    #[inline(always)]
    pub(super) fn reduce(&self, [low, mut high, carries]: Wide) -> u64 {
        if carries > 0 || high >= self.modulus.value() {
            high = self.modulus.reduce_wide(u128::from(carries) << 64 | u128::from(high));
        }
        self.modulus.div_rem(high, low).1
    }
}

impl Summing for WordPrime {
    type Sum = Wide;

    #[inline(always)]
    fn shape(&self) -> &Shape {
        &const { Shape::new(1, 0.7, 4.0, 1 << 20) }
    }

    #[inline(always)]
    fn with_sum(&self, _: &Ctx, body: impl FnOnce(&mut Wide) -> Result<()>) -> Result<()> {
        body(&mut [0; 3])
    }

    #[inline(always)]
    fn add_run(&self, _: &Ctx, sum: &mut Wide, Run { a, b, reversed, .. }: Run<'_>) -> Result<()> {
        let add = |sum, (&a, &b): (&u64, &u64)| add_wide(sum, u128::from(a) * u128::from(b));
        *sum = if reversed {
            a.iter().zip(b.iter().rev()).fold(*sum, add)
        } else if a.len() >= 8 && self.modulus.value() < 1 << 22 {
            // Vector units have this narrow product, and a whole run of them fits a word.
            let narrow = |&word: &u64| u64::from(word as u32);
            add_wide(*sum, a.iter().zip(b).map(|(a, b)| narrow(a) * narrow(b)).sum::<u64>().into())
        } else {
            a.iter().zip(b).fold(*sum, add)
        };
        Ok(())
    }

    #[inline(always)]
    fn settle(&self, _: &Ctx, out: &mut [u64], sum: &mut Wide) -> Result<()> {
        out[0] = self.reduce(add_wide(core::mem::take(sum), out[0].into()));
        Ok(())
    }

    #[inline(always)]
    fn in_words(&self, out: &mut [u64], job: Job<'_>) -> Option<usize> {
        let (p, reciprocal) = (self.modulus.value(), self.reciprocal);
        match p.ilog2() {
            ..27 => word_loops::run(Narrow { p, reciprocal: reciprocal[1] }, out, job),
            27..62 => word_loops::run(Broad { p, reciprocal }, out, job),
            _ => None,
        }
    }
}

#[inline(always)]
fn high_product(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

/// Takes off the bound if that is reached.
#[inline(always)]
fn fold(value: u64, bound: u64) -> u64 {
    let (less, borrow) = value.overflowing_sub(bound);
    core::hint::select_unpredictable(borrow, value, less)
}

/// Below 2^27, a sum of 2^10 products is one word. Barrett's quotient is at most 1 short.
#[derive(Clone, Copy)]
struct Narrow {
    p: u64,
    reciprocal: u64,
}

impl Words for Narrow {
    type Sum = u64;

    #[inline(always)]
    fn room(self) -> usize {
        1 << 10
    }

    #[inline(always)]
    fn start(self, element: u64) -> u64 {
        element
    }

    #[inline(always)]
    fn add_product(self, sum: u64, a: u64, b: u64) -> u64 {
        sum + u64::from(a as u32) * u64::from(b as u32)
    }

    #[inline(always)]
    fn finish(self, sum: u64) -> u64 {
        fold(sum - high_product(sum, self.reciprocal) * self.p, self.p)
    }
}

/// Below 2^62, a sum is two words. Barrett's quotient drops four fractions, so it is at most 3
/// short, and what it leaves is one word.
#[derive(Clone, Copy)]
struct Broad {
    p: u64,
    reciprocal: [u64; 2],
}

impl Words for Broad {
    type Sum = u128;

    #[inline(always)]
    fn room(self) -> usize {
        1 << (2 * self.p.leading_zeros()).min(20)
    }

    #[inline(always)]
    fn start(self, element: u64) -> u128 {
        element.into()
    }

    #[inline(always)]
    fn add_product(self, sum: u128, a: u64, b: u64) -> u128 {
        sum + u128::from(a) * u128::from(b)
    }

    #[inline(always)]
    fn finish(self, sum: u128) -> u64 {
        let ([fraction, whole], high, low) = (self.reciprocal, (sum >> 64) as u64, sum as u64);
        let quotient = (high.wrapping_mul(whole))
            .wrapping_add(high_product(high, fraction))
            .wrapping_add(high_product(low, whole));
        fold(fold(low.wrapping_sub(quotient.wrapping_mul(self.p)), 2 * self.p), self.p)
    }
}

impl Representation for WordPrime {
    fn add(&self, sum: &mut [u64], a: &[u64], subtract: bool) {
        let (m, pairs) = (self.modulus, sum.iter_mut().zip(a));
        pairs.for_each(|(sum, &a)| *sum = if subtract { m.sub(*sum, a) } else { m.add(*sum, a) });
    }

    fn invert(&self, ctx: &Ctx, element: &mut [u64]) -> Result<bool> {
        let Some(inverse) = self.modulus.inverse(element[0]) else { return not_prime(ctx) };
        element[0] = inverse;
        ctx.tick(10 + 3 * self.modulus.value().ilog2() as usize).map(|()| true)
    }
}

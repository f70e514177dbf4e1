//! GF(p) for a prime below 2^64. An element is its least non-negative residue.

use super::representation::Representation;
use super::sums::{Shape, Summing};
use crate::context::{Ctx, Result};
use crate::int::{Modulus, SmallInt, not_prime};
use crate::kernel::columns::{Run, Wide, add_wide};

#[derive(Clone, Copy)]
pub(super) struct WordPrime {
    pub(super) modulus: Modulus,
    pub(super) p: SmallInt,
}

impl WordPrime {
    #[inline]
    pub(super) fn new(modulus: Modulus) -> Self {
        Self { modulus, p: modulus.value().into() }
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

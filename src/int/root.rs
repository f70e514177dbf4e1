//! Integer roots.

use core::cmp::Ordering;

use super::{Int, IntRef, Modulus, SmallInt, is_prime, magnitude};
use crate::context::{Ctx, Result};

/// Moduli, each with a bit for every square.
const SQUARES: [(u64, u64); 6] = {
    const fn entry(modulus: u64) -> (u64, u64) {
        let (mut mask, mut x) = (0, 0);
        while x < modulus {
            (mask, x) = (mask | 1 << (x * x % modulus), x + 1);
        }
        (modulus, mask)
    }
    [entry(63), entry(55), entry(13), entry(17), entry(19), entry(23)]
};

impl IntRef<'_> {
    /// The square root of the magnitude, rounded down.
    pub(crate) fn sqrt_floor<'c>(self, ctx: &'c Ctx) -> Result<Int<'c>> {
        Ok(self.abs().root_floor(ctx, 2)?.0)
    }

    /// The integer whose k-th power is `self`: the non-negative one if there are two.
    pub(crate) fn exact_root<'c>(self, ctx: &'c Ctx, k: u32) -> Result<Option<Int<'c>>> {
        if k == 0 || self.negative && k.is_multiple_of(2) {
            return Ok(None);
        }
        if k == 1 || self.bits() <= 1 {
            return self.to_int(ctx).map(Some);
        }
        if self.bits() <= k as usize
            || !magnitude::trailing_zeros(self.limbs).is_multiple_of(k as usize)
            || self.bits() > 128 && !self.has_power_residues(ctx, k.into())?
        {
            return Ok(None);
        }
        let (mut root, exact) = self.abs().root_floor(ctx, k)?;
        root.negative = self.negative;
        Ok(exact.then_some(root))
    }

    /// By tables for squares, or else Euler's criterion at a few primes that are 1 modulo k.
    fn has_power_residues(self, ctx: &Ctx, k: u64) -> Result<bool> {
        if k == 2 {
            ctx.tick(self.limbs.len() * 2 + 30)?;
            let rest = self.residue(&const { Modulus::new(63 * 55 * 13 * 17 * 19 * 23) });
            return Ok(SQUARES.iter().all(|&(modulus, mask)| mask >> (rest % modulus) & 1 == 1));
        }
        for cofactor in (2..).step_by(2).filter(|c| is_prime(c * k + 1)).take(6) {
            ctx.tick(self.limbs.len() * 2 + 100)?;
            let modulus = Modulus::new(cofactor * k + 1);
            if modulus.pow(self.residue(&modulus), cofactor) > 1 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The k-th root of a non-negative integer rounded down, and whether it is exact.
    fn root_floor<'c>(self, ctx: &'c Ctx, k: u32) -> Result<(Int<'c>, bool)> {
        if k == 2 {
            let root = self.near_square_root(ctx)?;
            return Ok(match root.view().mul(ctx, root.view())?.view().cmp(&self) {
                Ordering::Greater => (root.view().sub(ctx, IntRef::ONE)?, false),
                order => (root, order.is_eq()),
            });
        }
        // Newton's iteration falls to the root from any start above it.
        let mut root = self.root_from_above(ctx, k)?;
        loop {
            let power = root.view().pow(ctx, u64::from(k) - 1)?;
            let excess = power.view().mul(ctx, root.view())?.view().sub(ctx, self)?;
            if excess.view() <= IntRef::ZERO {
                return Ok((root, excess.view().is_zero()));
            }
            let slope = power.view().mul_u64(ctx, k.into())?;
            let step = excess.view().sub(ctx, IntRef::ONE)?.view().div_rem(ctx, slope.view())?.0;
            root = root.view().sub(ctx, step.view())?.view().sub(ctx, IntRef::ONE)?;
        }
    }

    /// The floor of a number from the square root to a sixteenth above it.
    fn near_square_root<'c>(self, ctx: &'c Ctx) -> Result<Int<'c>> {
        if let Some(value) = self.magnitude_u128() {
            return Int::from_u64(ctx, value.isqrt() as u64);
        }
        // The start is within 2^(shift + 1), and Newton's step squares that over twice the start.
        let shift = self.bits() / 4 - 4;
        let start =
            self.shr(ctx, 2 * shift)?.view().near_square_root(ctx)?.view().shl(ctx, shift)?;
        self.div_rem(ctx, start.view())?.0.view().add(ctx, start.view())?.view().shr(ctx, 1)
    }

    /// At least the root's floor, with about half of its bits right.
    fn root_from_above<'c>(self, ctx: &'c Ctx, k: u32) -> Result<Int<'c>> {
        let root_bits = self.bits().div_ceil(k as usize);
        if root_bits <= 40 {
            let (mantissa, exponent) = self.to_scaled();
            let logarithm = (libm::log2(mantissa) + exponent as f64) / f64::from(k);
            // Unlike `exp2`, this needs no table of 4 KiB.
            let root = libm::exp(logarithm * core::f64::consts::LN_2);
            // The logarithm is at most 40, so the root is off by far less than 1.
            return SmallInt::from(root as u64 + 1).view().to_int(ctx);
        }
        let shift = root_bits / 2 - 4;
        let top = self.shr(ctx, shift * k as usize)?.view().root_floor(ctx, k)?.0;
        top.view().add(ctx, IntRef::ONE)?.view().shl(ctx, shift)
    }
}

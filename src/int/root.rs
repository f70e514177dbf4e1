//! Integer roots.

use super::{Int, IntRef, Modulus, SmallInt, is_prime, magnitude};
use crate::context::{Ctx, Result};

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

    /// Euler's criterion at a few primes that are 1 modulo k.
    fn has_power_residues(self, ctx: &Ctx, k: u64) -> Result<bool> {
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
        if let (2, Some(value)) = (k, self.magnitude_u128()) {
            let root = value.isqrt();
            return Ok((Int::from_u64(ctx, root as u64)?, root * root == value));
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

    /// At least the root's floor, with about half of its bits right.
    fn root_from_above<'c>(self, ctx: &'c Ctx, k: u32) -> Result<Int<'c>> {
        let root_bits = self.bits().div_ceil(k as usize);
        if root_bits <= 40 {
            let (mantissa, exponent) = self.to_scaled();
            let root = libm::exp2((libm::log2(mantissa) + exponent as f64) / f64::from(k));
            // The logarithm is at most 40, so the root is off by far less than 1.
            return SmallInt::from(root as u64 + 1).view().to_int(ctx);
        }
        let shift = root_bits / 2 - 4;
        let top = self.shr(ctx, shift * k as usize)?.view().root_floor(ctx, k)?.0;
        top.view().add(ctx, IntRef::ONE)?.view().shl(ctx, shift)
    }
}

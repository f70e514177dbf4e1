//! Order, sums, products, shifts and powers of signed integers.

use core::cmp::Ordering;

use super::multiply::multiply;
use super::{Int, IntRef, SmallInt, WORD_BITS, magnitude};
use crate::context::{Buf, Ctx, Result};

impl Ord for IntRef<'_> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => self.cmp_abs(*other),
            (true, true) => other.cmp_abs(*self),
            _ => other.negative.cmp(&self.negative),
        }
    }
}

impl PartialOrd for IntRef<'_> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Int<'_> {
    #[inline]
    pub(crate) fn negate(&mut self) {
        self.negative = !self.negative && !self.limbs.is_empty();
    }
}

impl IntRef<'_> {
    #[inline]
    pub(crate) fn cmp_abs(self, other: IntRef<'_>) -> Ordering {
        magnitude::compare(self.limbs, other.limbs)
    }

    pub(crate) fn add<'c>(self, ctx: &'c Ctx, other: IntRef<'_>) -> Result<Int<'c>> {
        let (large, small) =
            if self.cmp_abs(other).is_lt() { (other, self) } else { (self, other) };
        let mut sum = Buf::with_capacity(ctx, large.limbs.len() + 1)?;
        sum.extend_from_slice(large.limbs)?;
        if large.negative != small.negative {
            magnitude::sub(ctx.kernels(), &mut sum, small.limbs);
        } else if magnitude::add(ctx.kernels(), &mut sum, small.limbs) {
            sum.push(1)?;
        }
        Ok(Int::from_limbs(large.negative, sum))
    }

    #[inline]
    pub(crate) fn sub<'c>(self, ctx: &'c Ctx, other: IntRef<'_>) -> Result<Int<'c>> {
        self.add(ctx, other.negated())
    }

    pub(crate) fn mul<'c>(self, ctx: &'c Ctx, other: IntRef<'_>) -> Result<Int<'c>> {
        if let (Some(a), Some(b)) = (self.magnitude_u64(), other.magnitude_u64()) {
            let size = u128::from(a) * u128::from(b);
            return Int::from_small(ctx, SmallInt::new(self.negative != other.negative, size));
        }
        let mut product = Buf::zeroed(ctx, self.limbs.len() + other.limbs.len())?;
        multiply(ctx, &mut product, self.limbs, other.limbs)?;
        Ok(Int::from_limbs(self.negative != other.negative, product))
    }

    pub(crate) fn mul_u64<'c>(self, ctx: &'c Ctx, factor: u64) -> Result<Int<'c>> {
        self.mul(ctx, SmallInt::from(factor).view())
    }

    pub(crate) fn shl<'c>(self, ctx: &'c Ctx, bits: usize) -> Result<Int<'c>> {
        if self.is_zero() {
            return Ok(Int::zero(ctx));
        }
        let skipped = bits / WORD_BITS;
        let mut shifted = Buf::zeroed(ctx, skipped + self.limbs.len() + 1)?;
        shifted[skipped..][..self.limbs.len()].copy_from_slice(self.limbs);
        magnitude::shift_left(&mut shifted[skipped..], (bits % WORD_BITS) as u32);
        Ok(Int::from_limbs(self.negative, shifted))
    }

    /// Shifts the magnitude, so it rounds towards zero.
    pub(crate) fn shr<'c>(self, ctx: &'c Ctx, bits: usize) -> Result<Int<'c>> {
        let mut shifted = Buf::from_slice(ctx, self.limbs.get(bits / WORD_BITS..).unwrap_or(&[]))?;
        magnitude::shift_right(&mut shifted, (bits % WORD_BITS) as u32);
        Ok(Int::from_limbs(self.negative, shifted))
    }

    pub(crate) fn pow<'c>(self, ctx: &'c Ctx, exponent: u64) -> Result<Int<'c>> {
        let Some(top) = exponent.checked_ilog2() else { return IntRef::ONE.to_int(ctx) };
        let twos = magnitude::trailing_zeros(self.limbs);
        if twos > 0 {
            let shift = usize::try_from(exponent).map_or(usize::MAX, |e| e.saturating_mul(twos));
            return self.shr(ctx, twos)?.view().pow(ctx, exponent)?.view().shl(ctx, shift);
        }
        let mut power = self.to_int(ctx)?;
        for bit in (0..top).rev() {
            power = power.view().mul(ctx, power.view())?;
            if exponent >> bit & 1 == 1 {
                power = power.view().mul(ctx, self)?;
            }
        }
        Ok(power)
    }
}

//! Quotients and remainders.

use super::divisor::Divisor;
use super::{Int, IntRef, Modulus, SmallInt, WORD_BITS, Word};
use crate::context::{Buf, Ctx, ErrorKind, Result};

/// Divides in place by a positive limb and returns the remainder.
fn divide_by_limb(ctx: &Ctx, limbs: &mut [Word], divisor: u64) -> Result<u64> {
    if divisor == 1 {
        return Ok(0);
    }
    let (modulus, mut rest) = (Modulus::new(divisor), 0);
    for piece in limbs.rchunks_mut(1 << 14) {
        for limb in piece.iter_mut().rev() {
            let wide = u128::from(rest) << WORD_BITS | u128::from(*limb);
            let quotient;
            (quotient, rest) = modulus.div_rem((wide >> 64) as u64, wide as u64);
            *limb = quotient as Word;
        }
        ctx.tick(4 * piece.len())?;
    }
    Ok(rest)
}

impl IntRef<'_> {
    /// The quotient rounded towards zero, and the remainder with the sign of `self`.
    pub(crate) fn div_rem<'c>(self, ctx: &'c Ctx, by: IntRef<'_>) -> Result<(Int<'c>, Int<'c>)> {
        if by.is_zero() {
            return ctx.fail(ErrorKind::Argument, format_args!("division by zero"));
        }
        if self.cmp_abs(by).is_lt() {
            return Ok((Int::zero(ctx), self.to_int(ctx)?));
        }
        let negative = self.negative != by.negative;
        if let (Some(a), Some(b)) = (self.magnitude_u128(), by.magnitude_u128()) {
            let quotient = Int::from_small(ctx, SmallInt::new(negative, a / b))?;
            return Ok((quotient, Int::from_small(ctx, SmallInt::new(self.negative, a % b))?));
        }
        if let ([_], Some(limb)) = (by.limbs, by.magnitude_u64()) {
            let mut quotient = Buf::from_slice(ctx, self.limbs)?;
            let rest =
                SmallInt::new(self.negative, divide_by_limb(ctx, &mut quotient, limb)?.into());
            return Ok((Int::from_limbs(negative, quotient), Int::from_small(ctx, rest)?));
        }
        let divisor = Divisor::new(ctx, by.limbs, self.limbs.len() + 1 - by.limbs.len())?;
        let [quotient, rest] = divisor.div_rem(ctx, self.limbs)?;
        Ok((Int::from_limbs(negative, quotient), Int::from_limbs(self.negative, rest)))
    }

    /// The quotient by a known divisor.
    pub(crate) fn div_exact<'c>(self, ctx: &'c Ctx, by: IntRef<'_>) -> Result<Int<'c>> {
        // Low limbs do not matter while what is left of the divisor exceeds the quotient.
        let quotient_limbs = (self.limbs.len() + 1).saturating_sub(by.limbs.len());
        let cut = by.limbs.len().saturating_sub(quotient_limbs + 1).min(self.limbs.len());
        let top = IntRef::new(self.negative, &self.limbs[cut..]);
        Ok(top.div_rem(ctx, IntRef::new(by.negative, &by.limbs[cut..]))?.0)
    }

    /// The quotient, if it is an integer.
    pub(crate) fn checked_div<'c>(self, ctx: &'c Ctx, by: IntRef<'_>) -> Result<Option<Int<'c>>> {
        if by.is_zero() {
            return Ok(None);
        }
        if let (Some(a), Some(b)) = (self.magnitude_u64(), by.magnitude_u64()) {
            let quotient = SmallInt::new(self.negative != by.negative, (a / b).into());
            return a.is_multiple_of(b).then(|| Int::from_small(ctx, quotient)).transpose();
        }
        let (quotient, rest) = self.div_rem(ctx, by)?;
        Ok(rest.view().is_zero().then_some(quotient))
    }

    /// The residue in `0..|modulus|`.
    pub(crate) fn modulo<'c>(self, ctx: &'c Ctx, modulus: IntRef<'_>) -> Result<Int<'c>> {
        if let Some(word @ 2..) = modulus.magnitude_u64() {
            ctx.tick(10 + self.limbs.len())?;
            return Int::from_u64(ctx, self.residue(&Modulus::new(word)));
        }
        let rest = self.div_rem(ctx, modulus)?.1;
        if rest.negative { rest.view().add(ctx, modulus.abs()) } else { Ok(rest) }
    }

    /// The residue r with -m/2 < r <= m/2, for m = |modulus|.
    pub(crate) fn symmetric_modulo<'c>(self, ctx: &'c Ctx, modulus: IntRef<'_>) -> Result<Int<'c>> {
        let rest = self.modulo(ctx, modulus)?;
        if rest.view().bits() + 1 < modulus.bits() {
            return Ok(rest);
        }
        let below = rest.view().sub(ctx, modulus.abs())?;
        Ok(if below.view().cmp_abs(rest.view()).is_lt() { below } else { rest })
    }
}

/// A positive modulus that many products share, with its reciprocal if that pays.
pub(crate) struct LongModulus<'c> {
    value: Int<'c>,
    divisor: Option<Divisor<'c>>,
}

impl<'c> LongModulus<'c> {
    pub(crate) fn new(ctx: &'c Ctx, value: Int<'c>) -> Result<Self> {
        let limbs = value.view().limbs;
        let divisor =
            (limbs.len() > 2).then(|| Divisor::new(ctx, limbs, limbs.len())).transpose()?;
        Ok(Self { value, divisor })
    }

    pub(crate) fn value(&self) -> IntRef<'_> {
        self.value.view()
    }

    /// As `IntRef::div_rem`: the remainder has the sign of `a`.
    pub(crate) fn divide(&self, ctx: &'c Ctx, a: IntRef<'_>) -> Result<(Int<'c>, Int<'c>)> {
        match &self.divisor {
            Some(divisor) if a.cmp_abs(self.value()).is_ge() => {
                let [quotient, rest] = divisor.div_rem(ctx, a.limbs)?;
                Ok((Int::from_limbs(a.negative, quotient), Int::from_limbs(a.negative, rest)))
            }
            _ => a.div_rem(ctx, self.value()),
        }
    }
}

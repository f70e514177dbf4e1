//! Quotients and remainders.

use super::magnitude::{self, Wide, join};
use super::{Int, IntRef, WORD_BITS, Word};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::kernel::limbs;

/// Knuth's algorithm D. The divisor's top bit is set and it exceeds the top of `rest`.
fn schoolbook(ctx: &Ctx, quotient: &mut [Word], rest: &mut [Word], d: &[Word]) -> Result<()> {
    let n = d.len();
    for (index, digit) in quotient.iter_mut().enumerate().rev() {
        let window = &mut rest[index..=index + n];
        let estimate = join(window[n], window[n - 1]) / Wide::from(d[n - 1]);
        *digit = estimate.min(Wide::from(Word::MAX)) as Word;
        let borrow = limbs::sub_mul(ctx.kernels(), window, d, *digit);
        let mut negative = magnitude::sub_limb(&mut window[n..], borrow);
        while negative {
            *digit -= 1;
            negative = !magnitude::add(window, d);
        }
        ctx.tick(n + 8)?;
    }
    Ok(())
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
        let shift = (by.limbs.len() * WORD_BITS - by.bits()) as u32;
        let mut divisor = Buf::from_slice(ctx, by.limbs)?;
        magnitude::shift_left(&mut divisor, shift);
        let mut rest = Buf::zeroed(ctx, self.limbs.len() + 1)?;
        rest[..self.limbs.len()].copy_from_slice(self.limbs);
        magnitude::shift_left(&mut rest, shift);
        let mut quotient = Buf::zeroed(ctx, rest.len() - divisor.len())?;
        schoolbook(ctx, &mut quotient, &mut rest, &divisor)?;
        rest.truncate(divisor.len());
        magnitude::shift_right(&mut rest, shift);
        let quotient = Int::from_limbs(self.negative != by.negative, quotient);
        Ok((quotient, Int::from_limbs(self.negative, rest)))
    }

    /// The quotient by a known divisor.
    pub(crate) fn div_exact<'c>(self, ctx: &'c Ctx, by: IntRef<'_>) -> Result<Int<'c>> {
        Ok(self.div_rem(ctx, by)?.0)
    }

    /// The quotient, if it is an integer.
    pub(crate) fn checked_div<'c>(self, ctx: &'c Ctx, by: IntRef<'_>) -> Result<Option<Int<'c>>> {
        if by.is_zero() {
            return Ok(None);
        }
        let (quotient, rest) = self.div_rem(ctx, by)?;
        Ok(rest.view().is_zero().then_some(quotient))
    }

    /// The residue in `0..|modulus|`.
    pub(crate) fn modulo<'c>(self, ctx: &'c Ctx, modulus: IntRef<'_>) -> Result<Int<'c>> {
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

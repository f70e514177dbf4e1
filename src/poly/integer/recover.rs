//! Guessing a primitive polynomial from its monic image.

use super::ZPoly;
use crate::context::{Ctx, Result};
use crate::int::{IntRef, IntVec, Modulus, SmallInt, reconstruct_rational};

/// A guess leaves this many bits of the modulus unused, so that few wrong ones are made.
const MARGIN_BITS: usize = 6;

/// Multiples of a monic polynomial modulo an integer.
struct Multiples<'a, 'c> {
    ctx: &'c Ctx,
    lower: &'a IntVec<'a>,
    modulus: IntRef<'a>,
    word: Option<Modulus>,
    coefficients: IntVec<'c>,
}

impl<'c> Multiples<'_, 'c> {
    /// Sets a coefficient to its symmetric residue in the multiple by `lead`.
    fn scale(&mut self, power: usize, lead: IntRef<'_>) -> Result<IntRef<'_>> {
        let (ctx, value) = (self.ctx, self.lower.get(power));
        if let Some(m) = &self.word {
            let residue = m.mul(value.residue(m), lead.residue(m));
            let size = residue.min(m.value() - residue);
            self.coefficients.set(power, SmallInt::new(size != residue, size.into()).view())?;
            ctx.tick(10)?;
        } else {
            let residue = value.mul(ctx, lead)?.view().symmetric_modulo(ctx, self.modulus)?;
            self.coefficients.set(power, residue.view())?;
        }
        Ok(self.coefficients.get(power))
    }

    /// Scales by `lead`, from the power `start` round to it again, up to the first coefficient
    /// with more than `bits` bits.
    fn first_large(
        &mut self,
        lead: IntRef<'_>,
        start: usize,
        bits: usize,
    ) -> Result<Option<usize>> {
        for power in (start..self.lower.len()).chain(0..start) {
            if self.scale(power, lead)?.bits() > bits {
                return Ok(Some(power));
            }
        }
        Ok(None)
    }

    fn finish(mut self, lead: IntRef<'_>) -> Result<Option<ZPoly<'c>>> {
        self.coefficients.set(self.lower.len(), lead)?;
        Ok(Some(ZPoly::new(self.coefficients).into_primitive(self.ctx)?))
    }
}

impl<'c> ZPoly<'c> {
    /// A primitive polynomial that is a unit multiple of the monic one with the coefficients
    /// `lower`. The `exponent`-th power of its positive leading coefficient should divide `lead`,
    /// which is a unit. If there is such a polynomial, every large enough modulus gives it.
    pub(crate) fn recover(
        ctx: &'c Ctx,
        lower: &IntVec<'_>,
        modulus: IntRef<'_>,
        lead: IntRef<'_>,
        exponent: usize,
    ) -> Result<Option<Self>> {
        let (lead, bits) = (lead.abs(), modulus.bits() - MARGIN_BITS);
        let coefficients = IntVec::zeros(ctx, lower.len() + 1, modulus.limbs().len())?;
        let word = modulus.to_u64().map(Modulus::new);
        let mut multiples = Multiples { ctx, lower, modulus, word, coefficients };
        if exponent == 1 && lead.bits() <= bits && multiples.first_large(lead, 0, bits)?.is_none() {
            return multiples.finish(lead);
        }
        let denominator_bits = lead.bits().div_ceil(exponent).min(bits / 2);
        let numerator_bits = bits - denominator_bits;
        let largest = IntRef::ONE.shl(ctx, numerator_bits)?;
        let (mut denominator, mut start) = (IntRef::ONE.to_int(ctx)?, 0);
        while let Some(power) =
            multiples.first_large(denominator.view(), start, numerator_bits + 1)?
        {
            let spare = (denominator_bits + 1).saturating_sub(denominator.view().bits());
            let (residue, bound) =
                (multiples.coefficients.get(power), IntRef::ONE.shl(ctx, spare)?);
            match reconstruct_rational(ctx, residue, modulus, largest.view(), bound.view())? {
                Some((_, more)) => denominator = denominator.view().mul(ctx, more.view())?,
                None => return Ok(None),
            }
            start = power;
        }
        match lead.checked_div(ctx, denominator.view())? {
            Some(_) => multiples.finish(denominator.view()),
            None => Ok(None),
        }
    }
}

//! Guessing a primitive polynomial from its monic image.

use super::ZPoly;
use crate::context::{Ctx, Result};
use crate::int::{IntRef, IntVec, reconstruct_rational};

/// A guess leaves this many bits of the modulus unused, so that few wrong ones are made.
const MARGIN_BITS: usize = 6;

impl<'c> ZPoly<'c> {
    /// A primitive polynomial that is a unit multiple of the monic one with the lower coefficients
    /// `values`. The `exponent`-th power of its positive leading coefficient should divide `lead`,
    /// which is a unit. If there is such a polynomial, every large enough modulus gives it.
    pub(crate) fn recover(
        ctx: &'c Ctx,
        values: &IntVec<'_>,
        modulus: IntRef<'_>,
        lead: IntRef<'_>,
        exponent: usize,
    ) -> Result<Option<Self>> {
        let (lead, bits) = (lead.abs(), modulus.bits() - MARGIN_BITS);
        if exponent == 1
            && lead.bits() <= bits
            && let Some(multiple) = Self::scaled_image(ctx, values, modulus, lead, bits)?
        {
            return Ok(Some(multiple.primitive_part(ctx)?.1));
        }
        let denominator_bits = lead.bits().div_ceil(exponent).min(bits / 2);
        let numerator_bits = bits - denominator_bits;
        let numerator_bound = IntRef::ONE.shl(ctx, numerator_bits)?;
        let mut denominator = IntRef::ONE.to_int(ctx)?;
        for value in values.iter().rev() {
            let scaled =
                value.mul(ctx, denominator.view())?.view().symmetric_modulo(ctx, modulus)?;
            if scaled.view().bits() <= numerator_bits {
                continue;
            }
            let spare = (denominator_bits + 1).saturating_sub(denominator.view().bits());
            let bound = IntRef::ONE.shl(ctx, spare)?;
            match reconstruct_rational(
                ctx,
                scaled.view(),
                modulus,
                numerator_bound.view(),
                bound.view(),
            )? {
                Some((_, more)) => denominator = denominator.view().mul(ctx, more.view())?,
                None => return Ok(None),
            }
        }
        if lead.checked_div(ctx, denominator.view())?.is_none() {
            return Ok(None);
        }
        let multiple =
            Self::scaled_image(ctx, values, modulus, denominator.view(), numerator_bits)?;
        multiple.map(|multiple| Ok(multiple.primitive_part(ctx)?.1)).transpose()
    }

    /// `lead` times the monic polynomial, if its symmetric residues have at most `bits` bits.
    fn scaled_image(
        ctx: &'c Ctx,
        values: &IntVec<'_>,
        modulus: IntRef<'_>,
        lead: IntRef<'_>,
        bits: usize,
    ) -> Result<Option<Self>> {
        let mut scaled = IntVec::zeros(ctx, values.len() + 1, modulus.limbs().len())?;
        for (power, value) in values.iter().enumerate() {
            let c = value.mul(ctx, lead)?.view().symmetric_modulo(ctx, modulus)?;
            if c.view().bits() > bits {
                return Ok(None);
            }
            scaled.set(power, c.view())?;
        }
        scaled.set(values.len(), lead)?;
        Ok(Some(Self::new(scaled)))
    }
}

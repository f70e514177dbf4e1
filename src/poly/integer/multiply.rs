//! Products and powers.

use super::terms::{add_column, add_row, narrow};
use super::tuning::{COEFFICIENT, LIMB_TERM, WORD_TERM};
use super::{ZPoly, bit_length};
use crate::context::{Buf, Ctx, Result};
use crate::int::{Accumulator, IntVec, SmallInt, WORD_BITS, product_cost};

impl ZPoly<'_> {
    pub(crate) fn mul<'c>(&self, ctx: &'c Ctx, other: &ZPoly<'_>) -> Result<ZPoly<'c>> {
        let (a, b) = (self.shape(ctx)?, other.shape(ctx)?);
        let (sparser, denser) = if a.terms <= b.terms { (self, other) } else { (other, self) };
        let terms = a.terms.min(b.terms);
        if terms == 0 {
            return ZPoly::from_i64s(ctx, &[]);
        }
        let bits = a.bits + b.bits + bit_length(terms - 1);
        let in_words = a.bits.max(b.bits) < 64 && bits < 128;
        let schoolbook = if in_words {
            a.terms.saturating_mul(b.terms).saturating_mul(WORD_TERM)
        } else {
            let term = product_cost(a.limbs(), b.limbs()) + LIMB_TERM;
            terms.saturating_mul(denser.len()).saturating_mul(term)
        };
        let slot = bits + 1;
        let packing = (a.len + b.len).saturating_mul(COEFFICIENT) + 100;
        if schoolbook.saturating_sub(packing)
            > product_cost(a.packed_limbs(slot), b.packed_limbs(slot))
        {
            let left = self.pack(ctx, slot)?;
            let square = core::ptr::addr_eq(self, other);
            let right = if square { None } else { Some(other.pack(ctx, slot)?) };
            let product = left.view().mul(ctx, right.as_ref().unwrap_or(&left).view())?;
            return ZPoly::unpack(ctx, product.view(), slot);
        }
        let mut product = IntVec::zeros(ctx, a.len + b.len - 1, bits.div_ceil(WORD_BITS))?;
        if in_words {
            let mut sums = Buf::zeroed(ctx, product.len())?;
            let row = denser.terms(ctx, denser.len(), narrow)?;
            for (power, c) in sparser.iter().enumerate() {
                add_row(ctx, &mut sums[power..], &row, narrow(c))?;
            }
            for (power, &sum) in sums.iter().enumerate() {
                product.set(power, SmallInt::from(sum).view())?;
                ctx.tick(4)?;
            }
        } else {
            let mut sum = Accumulator::new(ctx, a.limbs() + b.limbs())?;
            let terms = sparser.terms(ctx, sparser.len(), |c| c)?;
            for power in 0..product.len() {
                add_column(&mut sum, &terms, &denser.0, power)?;
                product.set(power, sum.take())?;
                ctx.tick(COEFFICIENT)?;
            }
        }
        Ok(ZPoly::new(product))
    }

    /// In a balanced tree.
    pub(crate) fn product<'c>(ctx: &'c Ctx, factors: &[ZPoly<'_>]) -> Result<ZPoly<'c>> {
        match factors {
            [] => ZPoly::from_i64s(ctx, &[1]),
            [only] => only.copy(ctx),
            [first, second] => first.mul(ctx, second),
            _ => {
                let (low, high) = factors.split_at(factors.len() / 2);
                ZPoly::product(ctx, low)?.mul(ctx, &ZPoly::product(ctx, high)?)
            }
        }
    }

    /// All the powers share their squarings, so that only the last products are long.
    pub(crate) fn product_of_powers<'c>(
        ctx: &'c Ctx,
        powers: &[(ZPoly<'_>, usize)],
    ) -> Result<ZPoly<'c>> {
        let factors_at = |bit: u32| {
            let bases = powers.iter().filter(|(_, exponent)| exponent >> bit & 1 == 1);
            Buf::try_collect(ctx, bases.map(|(base, _)| base.copy(ctx)))
        };
        let top = powers.iter().map(|power| power.1).fold(1, usize::max).ilog2();
        let mut product = ZPoly::product(ctx, &factors_at(top)?)?;
        for bit in (0..top).rev() {
            product = match &*factors_at(bit)? {
                [] => product.mul(ctx, &product)?,
                [only] => product.mul(ctx, &product)?.mul(ctx, only)?,
                // Their product is too long to be a cheap factor of the square.
                several => ZPoly::product(ctx, several)?.mul(ctx, &product)?.mul(ctx, &product)?,
            };
        }
        Ok(product)
    }
}

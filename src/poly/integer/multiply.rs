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

    pub(crate) fn pow<'c>(&self, ctx: &'c Ctx, exponent: u64) -> Result<ZPoly<'c>> {
        let Some(top) = exponent.checked_ilog2() else { return ZPoly::from_i64s(ctx, &[1]) };
        let mut power = None;
        for bit in (0..top).rev() {
            let base: &ZPoly<'_> = power.as_ref().unwrap_or(self);
            let square = base.mul(ctx, base)?;
            power = Some(if exponent >> bit & 1 == 1 { square.mul(ctx, self)? } else { square });
        }
        power.map_or_else(|| self.copy(ctx), Ok)
    }
}

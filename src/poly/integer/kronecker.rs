//! Kronecker's substitution: a polynomial as its value at 2^slot.

use super::ZPoly;
use crate::context::{Buf, Ctx, Result};
use crate::int::{Int, IntRef, IntVec, WORD_BITS, Word, magnitude};

impl<'c> ZPoly<'c> {
    /// The value at 2^`slot`, for coefficients of fewer than `slot` bits.
    pub(crate) fn pack<'d>(&self, ctx: &'d Ctx, slot: usize) -> Result<Int<'d>> {
        let len = self.len().saturating_mul(slot) / WORD_BITS + 2;
        let mut sums: [Buf<Word>; 2] = [Buf::zeroed(ctx, len)?, Buf::zeroed(ctx, len)?];
        let negative = self.leading().is_negative();
        for (power, c) in self.iter().enumerate() {
            let (start, shift) = (power * slot / WORD_BITS, power * slot % WORD_BITS);
            let places = &mut sums[usize::from(c.is_negative() != negative)][start..];
            let mut carry = places[0];
            for (place, &limb) in places.iter_mut().zip(c.limbs()) {
                (*place, carry) = (limb << shift | carry, limb >> 1 >> (WORD_BITS - 1 - shift));
            }
            places[c.limbs().len()] = carry;
            ctx.tick(4 + c.limbs().len())?;
        }
        let [mut value, opposite] = sums;
        magnitude::sub(ctx.kernels(), &mut value, &opposite);
        Ok(Int::from_limbs(negative, value))
    }

    /// The polynomial with this value at 2^`slot` whose coefficients are at most 2^(`slot` - 1).
    pub(crate) fn unpack(ctx: &'c Ctx, value: IntRef<'_>, slot: usize) -> Result<Self> {
        let width = slot.div_ceil(WORD_BITS);
        let mut coefficients = IntVec::zeros(ctx, (value.bits() + 1) / slot + 1, width)?;
        let mut digit = Buf::<Word>::zeroed(ctx, width)?;
        let top_mask = Word::MAX >> (width * WORD_BITS - slot);
        let mut borrowed = false;
        for power in 0..coefficients.len() {
            for (index, limb) in digit.iter_mut().enumerate() {
                *limb = magnitude::limb_at_bit(value.limbs(), power * slot + index * WORD_BITS);
            }
            // A digit d with its top bit set stands for d + borrowed - 2^slot = -(!d + 1 - borrowed).
            let negative = digit[width - 1] & top_mask > top_mask >> 1;
            let flip = Word::from(negative).wrapping_neg();
            digit.iter_mut().for_each(|limb| *limb ^= flip);
            digit[width - 1] &= top_mask;
            magnitude::add_limb(&mut digit, (negative != borrowed).into());
            borrowed = negative;
            coefficients.set(power, IntRef::new(negative != value.is_negative(), &digit))?;
            ctx.tick(8 + 2 * width)?;
        }
        Ok(Self::new(coefficients))
    }
}

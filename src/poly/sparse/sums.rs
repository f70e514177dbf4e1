//! Running sums of integer products, in one flat buffer.

use crypto_bigint::WideWord;

use crate::context::{Buf, Ctx, Result};
use crate::int::{IntRef, WORD_BITS, Word};

/// Operands longer than this are multiplied by `int`, which has faster methods.
const SCHOOLBOOK_LIMBS: usize = 12;

/// Each sum keeps its positive and its negative terms apart, so that adding never borrows.
pub(crate) struct Sums<'c> {
    ctx: &'c Ctx,
    width: usize,
    limbs: Buf<'c, Word>,
    difference: Buf<'c, Word>,
}

impl<'c> Sums<'c> {
    /// `len` sums, each of fewer than 2^32 terms of at most `bits` bits.
    pub(crate) fn new(ctx: &'c Ctx, len: usize, bits: usize) -> Result<Self> {
        let width = bits.saturating_add(32).div_ceil(WORD_BITS).max(2);
        let limbs = Buf::zeroed(ctx, len.saturating_mul(2 * width))?;
        Ok(Self { ctx, width, limbs, difference: Buf::zeroed(ctx, width)? })
    }

    #[inline]
    fn half(&mut self, slot: usize, negative: bool) -> &mut [Word] {
        &mut self.limbs[(2 * slot + usize::from(negative)) * self.width..][..self.width]
    }

    #[inline]
    pub(crate) fn add(&mut self, slot: usize, value: IntRef<'_>) {
        add_multiple(self.half(slot, value.is_negative()), value.limbs(), 1);
    }

    pub(crate) fn add_product(&mut self, slot: usize, a: IntRef<'_>, b: IntRef<'_>) -> Result<()> {
        let (short, long) = if a.limbs().len() < b.limbs().len() { (a, b) } else { (b, a) };
        if short.limbs().len() > SCHOOLBOOK_LIMBS {
            self.add(slot, a.mul(self.ctx, b)?.view());
            return Ok(());
        }
        let sum = self.half(slot, a.is_negative() != b.is_negative());
        for (place, &limb) in short.limbs().iter().enumerate() {
            add_multiple(&mut sum[place..], long.limbs(), limb);
        }
        self.ctx.tick(4 + short.limbs().len() * long.limbs().len())
    }

    pub(crate) fn get(&mut self, slot: usize) -> IntRef<'_> {
        let (plus, minus) =
            self.limbs[2 * slot * self.width..][..2 * self.width].split_at(self.width);
        let negative = plus.iter().rev().lt(minus.iter().rev());
        let (large, small) = if negative { (minus, plus) } else { (plus, minus) };
        let mut borrow = false;
        for ((limb, &a), &b) in self.difference.iter_mut().zip(large).zip(small) {
            *limb = a.wrapping_sub(b).wrapping_sub(Word::from(borrow));
            borrow = a < b || a == b && borrow;
        }
        IntRef::new(negative, &self.difference)
    }
}

/// `sum += limbs * multiplier`, which is known to fit.
#[inline]
fn add_multiple(sum: &mut [Word], limbs: &[Word], multiplier: Word) {
    let (low, high) = sum.split_at_mut(limbs.len());
    let mut carry: WideWord = 0;
    for (place, &limb) in low.iter_mut().zip(limbs) {
        carry += WideWord::from(limb) * WideWord::from(multiplier) + WideWord::from(*place);
        (*place, carry) = (carry as Word, carry >> WORD_BITS);
    }
    for place in high {
        carry += WideWord::from(*place);
        (*place, carry) = (carry as Word, carry >> WORD_BITS);
        if carry == 0 {
            break;
        }
    }
}

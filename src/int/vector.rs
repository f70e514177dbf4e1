//! Integers that share one limb count in one flat buffer.

use super::multiply::multiply;
use super::{IntRef, SmallInt, WORD_BITS, Word, magnitude};
use crate::context::{Buf, Ctx, Result};

/// Each slot is a header (twice the limbs in use, plus 1 if negative) and `width` limbs.
#[derive(Debug)]
pub(crate) struct IntVec<'c> {
    pub(super) slots: Buf<'c, Word>,
    pub(super) width: usize,
    pub(super) len: usize,
}

impl<'c> IntVec<'c> {
    /// `len` zeros, each with room for `width` limbs.
    #[inline]
    pub(crate) fn zeros(ctx: &'c Ctx, len: usize, width: usize) -> Result<Self> {
        Ok(Self {
            slots: Buf::zeroed(ctx, len.saturating_mul(width.saturating_add(1)))?,
            width,
            len,
        })
    }

    #[inline]
    pub(crate) fn from_i64s(ctx: &'c Ctx, values: &[i64]) -> Result<Self> {
        Self::from_signed_words(ctx, values.iter().map(|&value| (value < 0, value.unsigned_abs())))
    }

    /// From whether each value is negative, and its size.
    #[inline(always)]
    pub(crate) fn from_signed_words(
        ctx: &'c Ctx,
        values: impl ExactSizeIterator<Item = (bool, u64)>,
    ) -> Result<Self> {
        const WIDTH: usize = 64 / WORD_BITS;
        let len = values.len();
        let slots = Buf::of_rows(
            ctx,
            values.map(|(negative, size)| -> [Word; WIDTH + 1] {
                let used = (0..WIDTH).filter(|limb| size >> (limb * WORD_BITS) != 0).count();
                core::array::from_fn(|place| match place.checked_sub(1) {
                    Some(limb) => (size >> (limb * WORD_BITS)) as Word,
                    None => (used << 1 | usize::from(negative)) as Word,
                })
            }),
        )?;
        Ok(Self { slots, width: WIDTH, len })
    }

    /// The non-negative integers that are runs of `width` 64-bit words.
    pub(crate) fn from_words(ctx: &'c Ctx, words: &[u64], width: usize) -> Result<Self> {
        if width == 1 {
            ctx.tick(words.len())?;
            return Self::from_signed_words(ctx, words.iter().map(|&word| (false, word)));
        }
        let mut values = Self::zeros(ctx, words.len() / width, width * (64 / super::WORD_BITS))?;
        for (index, run) in words.chunks_exact(width).enumerate() {
            values.set(index, super::Int::from_u64_limbs(ctx, false, run)?.view())?;
            ctx.tick(2)?;
        }
        Ok(values)
    }

    /// The magnitudes, which fit, as runs of `width` 64-bit words.
    pub(crate) fn to_words<'d>(&self, ctx: &'d Ctx, width: usize) -> Result<Buf<'d, u64>> {
        let mut words = Buf::zeroed(ctx, self.len().saturating_mul(width))?;
        for (run, value) in words.chunks_exact_mut(width).zip(self.iter()) {
            run.iter_mut().zip(value.u64_limbs()).for_each(|(word, limb)| *word = limb);
            ctx.tick(2 + width)?;
        }
        Ok(words)
    }

    /// A copy of `values` at the width of the widest.
    pub(crate) fn collect<'a>(
        ctx: &'c Ctx,
        values: impl Iterator<Item = IntRef<'a>> + Clone,
    ) -> Result<Self> {
        let (mut len, mut width) = (0, 0);
        for value in values.clone() {
            (len, width) = (len + 1, value.limbs.len().max(width));
            ctx.tick(1)?;
        }
        let mut copy = Self::zeros(ctx, len, width)?;
        for (index, value) in values.enumerate() {
            copy.set(index, value)?;
            ctx.tick(2 + value.limbs.len() / 2)?;
        }
        Ok(copy)
    }

    /// Wide slots are cut to the widest value.
    #[inline]
    pub(crate) fn copy<'d>(&self, ctx: &'d Ctx) -> Result<IntVec<'d>> {
        if self.width > 2 || self.len > 1 << 16 {
            return IntVec::collect(ctx, self.iter());
        }
        Ok(IntVec { slots: Buf::from_slice(ctx, &self.slots)?, width: self.width, len: self.len })
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> IntRef<'_> {
        let start = index * (self.width + 1);
        let header = self.slots[start] as usize;
        IntRef { negative: header & 1 == 1, limbs: &self.slots[start + 1..][..header >> 1] }
    }

    #[inline]
    pub(crate) fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = IntRef<'_>> + ExactSizeIterator + Clone {
        (0..self.len).map(|index| self.get(index))
    }

    /// Stores a value. One that passes the width widens every slot, so choose it from a bound.
    #[inline]
    pub(crate) fn set(&mut self, index: usize, value: IntRef<'_>) -> Result<()> {
        let used = value.limbs.len();
        if used > self.width {
            self.widen(used.max(self.width + self.width / 4))?;
        }
        let slot = &mut self.slots[index * (self.width + 1)..][..=used];
        slot[0] = (used << 1 | usize::from(value.negative)) as Word;
        match value.limbs {
            [] => {}
            [limb] => slot[1] = *limb,
            limbs => slot[1..].copy_from_slice(limbs),
        }
        Ok(())
    }

    /// Stores a product, in place when the slot has room for the limbs of both factors.
    pub(crate) fn set_product(
        &mut self,
        ctx: &Ctx,
        index: usize,
        a: IntRef<'_>,
        b: IntRef<'_>,
    ) -> Result<()> {
        let negative = a.negative != b.negative;
        if let (Some(a), Some(b)) = (a.magnitude_u64(), b.magnitude_u64()) {
            ctx.tick(4)?;
            return self.set(index, SmallInt::new(negative, u128::from(a) * u128::from(b)).view());
        }
        let len = a.limbs.len() + b.limbs.len();
        if len > self.width + 1 {
            return self.set(index, a.mul(ctx, b)?.view());
        }
        // The header lends its place to a top limb that may turn out to be zero.
        let slot = &mut self.slots[index * (self.width + 1)..][..=self.width];
        let done = multiply(ctx, &mut slot[..len], a.limbs, b.limbs);
        let used = magnitude::trimmed(&slot[..len]).len();
        if done.is_err() || used > self.width {
            slot[0] = 0;
            done?;
            return self.set(index, a.mul(ctx, b)?.view());
        }
        slot.copy_within(..used, 1);
        slot[0] = (used << 1 | usize::from(negative && used > 0)) as Word;
        Ok(())
    }

    #[inline]
    pub(crate) fn negate(&mut self) {
        for index in 0..self.len {
            let header = &mut self.slots[index * (self.width + 1)];
            *header ^= Word::from(*header != 0);
        }
    }

    pub(crate) fn push(&mut self, value: IntRef<'_>) -> Result<()> {
        self.slots.resize((self.len + 1).saturating_mul(self.width + 1), 0)?;
        self.len += 1;
        self.set(self.len - 1, value)
    }

    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
        self.slots.truncate(self.len * (self.width + 1));
    }

    #[cold]
    fn widen(&mut self, width: usize) -> Result<()> {
        let stride = self.width + 1;
        self.slots.resize(self.len.saturating_mul(width + 1), 0)?;
        for index in (1..self.len).rev() {
            self.slots.copy_within(index * stride..(index + 1) * stride, index * (width + 1));
        }
        self.width = width;
        Ok(())
    }
}

impl PartialEq for IntVec<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

//! Between integers and machine numbers.

use super::{Int, IntRef, WORD_BITS, Word, magnitude};
use crate::context::{Buf, Ctx, Result};

pub(super) const LIMBS_PER_U64: usize = 64 / WORD_BITS;

/// A magnitude of up to 128 bits and a sign, on the stack.
#[derive(Clone, Copy)]
pub(crate) struct SmallInt {
    negative: bool,
    limbs: [Word; 2 * LIMBS_PER_U64],
}

impl SmallInt {
    #[inline]
    pub(crate) fn new(negative: bool, magnitude: u128) -> Self {
        let limbs = core::array::from_fn(|index| (magnitude >> (index * WORD_BITS)) as Word);
        Self { negative, limbs }
    }

    #[inline]
    pub(crate) fn view(&self) -> IntRef<'_> {
        IntRef::new(self.negative, &self.limbs)
    }
}

impl From<i128> for SmallInt {
    #[inline]
    fn from(value: i128) -> Self {
        Self::new(value < 0, value.unsigned_abs())
    }
}

impl From<i64> for SmallInt {
    #[inline]
    fn from(value: i64) -> Self {
        Self::new(value < 0, value.unsigned_abs().into())
    }
}

impl From<u64> for SmallInt {
    #[inline]
    fn from(value: u64) -> Self {
        Self::new(false, value.into())
    }
}

impl<'c> Int<'c> {
    #[inline]
    pub(crate) fn from_i64(ctx: &'c Ctx, value: i64) -> Result<Self> {
        Self::from_small(ctx, value.into())
    }

    #[inline]
    pub(crate) fn from_u64(ctx: &'c Ctx, value: u64) -> Result<Self> {
        Self::from_small(ctx, value.into())
    }

    #[inline]
    pub(crate) fn from_i128(ctx: &'c Ctx, value: i128) -> Result<Self> {
        Self::from_small(ctx, value.into())
    }

    #[inline]
    pub(super) fn from_small(ctx: &'c Ctx, value: SmallInt) -> Result<Self> {
        let (mut limbs, view) = (Buf::of_rows(ctx, [value.limbs].into_iter())?, value.view());
        limbs.truncate(view.limbs.len());
        Ok(Self { negative: view.negative, limbs })
    }

    pub(crate) fn from_u64_limbs(ctx: &'c Ctx, negative: bool, words: &[u64]) -> Result<Self> {
        let mut limbs = Buf::zeroed(ctx, words.len() * LIMBS_PER_U64)?;
        for (chunk, word) in limbs.chunks_exact_mut(LIMBS_PER_U64).zip(words) {
            for (part, limb) in chunk.iter_mut().enumerate() {
                *limb = (word >> (part * WORD_BITS)) as Word;
            }
        }
        Ok(Self::from_limbs(negative, limbs))
    }
}

/// The value of at most 128 bits of limbs.
#[inline]
fn gather(limbs: &[Word]) -> u128 {
    let limb = |index| limbs.get(index).map_or(0, |&limb| u128::from(limb) << (index * WORD_BITS));
    (0..2 * LIMBS_PER_U64).fold(0, |value, index| value | limb(index))
}

impl<'a> IntRef<'a> {
    #[inline]
    pub(crate) fn magnitude_u64(self) -> Option<u64> {
        (self.limbs.len() <= LIMBS_PER_U64).then(|| gather(self.limbs) as u64)
    }

    #[inline]
    pub(crate) fn magnitude_u128(self) -> Option<u128> {
        (self.limbs.len() <= 2 * LIMBS_PER_U64).then(|| gather(self.limbs))
    }

    #[inline]
    pub(crate) fn to_u64(self) -> Option<u64> {
        self.magnitude_u64().filter(|_| !self.negative)
    }

    #[inline]
    pub(crate) fn to_i64(self) -> Option<i64> {
        let size = self.magnitude_u64()?;
        let value = if self.negative { size.wrapping_neg() } else { size } as i64;
        ((value < 0) == self.negative).then_some(value)
    }

    #[inline]
    pub(crate) fn to_i128(self) -> Option<i128> {
        let size = self.magnitude_u128()?;
        let value = if self.negative { size.wrapping_neg() } else { size } as i128;
        ((value < 0) == self.negative).then_some(value)
    }

    /// The magnitude in base 2^64, least significant first.
    #[inline]
    pub(crate) fn u64_limbs(
        self,
    ) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator + Clone + use<'a> {
        self.limbs.chunks(LIMBS_PER_U64).map(|chunk| gather(chunk) as u64)
    }

    /// (m, e) with `self` within a relative 2^-52 of m·2^e, and 0.5 <= |m| <= 1 or m = 0.
    #[inline]
    pub(crate) fn to_scaled(self) -> (f64, i64) {
        let bits = self.bits();
        let start = bits.saturating_sub(64);
        let top: [Word; LIMBS_PER_U64] = core::array::from_fn(|index| {
            magnitude::limb_at_bit(self.limbs, start + index * WORD_BITS)
        });
        let top = gather(&top) as u64;
        let size = top.wrapping_shl(top.leading_zeros()) as f64 / (1u128 << 64) as f64;
        (if self.negative { -size } else { size }, bits as i64)
    }
}

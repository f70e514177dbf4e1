//! Signed integers of any size: an owned scalar and a borrowed view.

use crate::context::{Buf, Ctx, Result};

/// A limb: the machine word.
pub(crate) type Word = crypto_bigint::Word;
pub(crate) const WORD_BITS: usize = Word::BITS as usize;

/// A sign and a magnitude, least significant limb first, with no zero limb on top.
/// Zero has no limbs and is not negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct IntRef<'a> {
    pub(super) negative: bool,
    pub(super) limbs: &'a [Word],
}

impl<'a> IntRef<'a> {
    pub(crate) const ZERO: Self = Self { negative: false, limbs: &[] };
    pub(crate) const ONE: Self = Self { negative: false, limbs: &[1] };

    #[inline]
    pub(crate) fn new(negative: bool, mut limbs: &'a [Word]) -> Self {
        while let [lower @ .., 0] = limbs {
            limbs = lower;
        }
        Self { negative: negative && !limbs.is_empty(), limbs }
    }

    #[inline]
    pub(crate) fn limbs(self) -> &'a [Word] {
        self.limbs
    }

    #[inline]
    pub(crate) fn is_negative(self) -> bool {
        self.negative
    }

    #[inline]
    pub(crate) fn is_zero(self) -> bool {
        self.limbs.is_empty()
    }

    #[inline]
    pub(crate) fn is_one(self) -> bool {
        !self.negative && matches!(self.limbs, [1])
    }

    #[inline]
    pub(crate) fn abs(self) -> Self {
        Self { negative: false, ..self }
    }

    #[inline]
    pub(crate) fn negated(self) -> Self {
        Self { negative: !self.negative && !self.is_zero(), ..self }
    }

    /// The bit length of the magnitude.
    #[inline]
    pub(crate) fn bits(self) -> usize {
        self.limbs
            .last()
            .map_or(0, |top| self.limbs.len() * WORD_BITS - top.leading_zeros() as usize)
    }

    #[inline]
    pub(crate) fn to_int<'c>(self, ctx: &'c Ctx) -> Result<Int<'c>> {
        Ok(Int { negative: self.negative, limbs: Buf::from_slice(ctx, self.limbs)? })
    }
}

/// An owned integer, for scalars. Coefficients live in an `IntVec`.
#[derive(Debug, PartialEq)]
pub(crate) struct Int<'c> {
    pub(super) negative: bool,
    pub(super) limbs: Buf<'c, Word>,
}

impl<'c> Int<'c> {
    #[inline]
    pub(crate) fn zero(ctx: &'c Ctx) -> Self {
        Self { negative: false, limbs: Buf::new(ctx) }
    }

    #[inline]
    pub(crate) fn from_limbs(negative: bool, mut limbs: Buf<'c, Word>) -> Self {
        limbs.truncate(IntRef::new(false, &limbs).limbs.len());
        Self { negative: negative && !limbs.is_empty(), limbs }
    }

    #[inline]
    pub(crate) fn view(&self) -> IntRef<'_> {
        IntRef { negative: self.negative, limbs: &self.limbs }
    }
}

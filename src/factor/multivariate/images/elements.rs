//! Single elements, for the steps between the loops over vectors.

use core::ops::{Deref, DerefMut};

use super::{ImageField, is_zero};
use crate::context::{Buf, Result};
use crate::int::SmallInt;

/// An element on its own. One word needs no allocation.
pub(crate) enum Element<'c> {
    Word([u64; 1]),
    Words(Buf<'c, u64>),
}

impl Deref for Element<'_> {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        match self {
            Self::Word(word) => word,
            Self::Words(words) => words,
        }
    }
}

impl DerefMut for Element<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        match self {
            Self::Word(word) => word,
            Self::Words(words) => words,
        }
    }
}

impl<'c> ImageField<'c> {
    #[inline]
    pub(crate) fn element(&self, words: &[u64]) -> Result<Element<'c>> {
        match *words {
            [word] => Ok(Element::Word([word])),
            _ => self.copy(words).map(Element::Words),
        }
    }

    #[inline]
    pub(crate) fn zero(&self) -> Result<Element<'c>> {
        if self.width == 1 { Ok(Element::Word([0])) } else { self.zeros(1).map(Element::Words) }
    }

    #[inline(never)]
    pub(crate) fn one(&self) -> Result<Element<'c>> {
        let mut one = self.zero()?;
        one[0] = 1;
        Ok(one)
    }

    /// The element that a natural number stands for.
    #[inline(never)]
    pub(crate) fn natural(&self, n: u64) -> Result<Element<'c>> {
        let mut element = self.zero()?;
        self.field().set_integer(self.ctx, &mut element, SmallInt::from(n).view())?;
        Ok(element)
    }

    /// The least natural number that stands for an element, if there is one below 2^64.
    pub(crate) fn to_natural(&self, a: &[u64]) -> Result<Option<u64>> {
        let digits = self.field().digits(self.ctx, a)?;
        Ok(is_zero(&digits[1..]).then_some(digits[0]))
    }

    #[inline(never)]
    pub(crate) fn neg(&self, a: &[u64]) -> Result<Element<'c>> {
        let mut negated = self.element(a)?;
        self.field().negate(&mut negated);
        Ok(negated)
    }

    #[inline(never)]
    pub(crate) fn mul(&self, a: &[u64], b: &[u64]) -> Result<Element<'c>> {
        let mut product = self.element(a)?;
        self.scale(&mut product, b)?;
        Ok(product)
    }

    #[inline(never)]
    pub(crate) fn pow(&self, base: &[u64], exponent: u64) -> Result<Element<'c>> {
        let mut power = self.element(base)?;
        self.field().pow(self.ctx, &mut power, SmallInt::from(exponent).view())?;
        Ok(power)
    }

    /// The inverse, and 0 for 0.
    #[inline(never)]
    pub(crate) fn inverse(&self, a: &[u64]) -> Result<Element<'c>> {
        let mut inverse = self.element(a)?;
        self.field().invert(self.ctx, &mut inverse)?;
        Ok(inverse)
    }

    #[inline(never)]
    pub(crate) fn sum(&self, terms: &[u64]) -> Result<Element<'c>> {
        let mut sum = self.zero()?;
        self.add_at(&mut sum, core::iter::repeat(0), terms)?;
        Ok(sum)
    }
}

//! GF(p) for a prime of any size.

use super::long_prime::LongPrime;
use super::representation::Representation;
use super::sums::{Shape, Summing};
use super::word_prime::WordPrime;
use crate::context::{Ctx, Result};
use crate::int::{IntRef, Modulus};

pub(super) enum Prime<'f> {
    Word(WordPrime),
    Long(LongPrime<'f>),
}

impl<'f> Prime<'f> {
    #[inline]
    pub(super) fn new(ctx: &'f Ctx, p: IntRef<'_>) -> Result<Self> {
        match p.to_u64() {
            Some(p) => Ok(Self::Word(WordPrime::new(Modulus::new(p)))),
            None => LongPrime::new(ctx, p).map(Self::Long),
        }
    }

    #[inline]
    pub(super) fn value(&self) -> IntRef<'_> {
        match self {
            Self::Word(prime) => prime.p.view(),
            Self::Long(prime) => prime.p.view(),
        }
    }

    #[inline]
    pub(super) fn shape(&self) -> &Shape {
        match self {
            Self::Word(prime) => prime.shape(),
            Self::Long(prime) => prime.shape(),
        }
    }

    #[inline]
    pub(super) fn elements(&self) -> &dyn Representation {
        match self {
            Self::Word(prime) => prime,
            Self::Long(prime) => prime,
        }
    }
}

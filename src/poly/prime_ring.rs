//! The fastest ring of polynomials for each prime.

use super::long_prime::LongPrimeRing;
use super::ring::PackedRing;
use super::word::AnyRing;
use crate::context::{Ctx, Result};
use crate::field::Field;

#[allow(clippy::large_enum_variant, reason = "one lives on the stack for a whole call")]
pub(crate) enum PrimeRing<'c> {
    Word(AnyRing<'c>),
    Long(LongPrimeRing<'c>),
}

impl<'c> PrimeRing<'c> {
    /// Over the prime field of `field`, for polynomials of at most this degree.
    #[inline]
    pub(crate) fn new(ctx: &'c Ctx, field: &Field<'_>, degree: usize) -> Result<Self> {
        match field.modulus() {
            Some(m) => Ok(Self::Word(AnyRing::new(ctx, m))),
            None => LongPrimeRing::new(ctx, field.characteristic(), degree).map(Self::Long),
        }
    }

    #[inline]
    pub(crate) fn get(&self) -> &(dyn PackedRing<'c> + 'c) {
        match self {
            Self::Word(ring) => ring.get(),
            Self::Long(ring) => ring,
        }
    }
}

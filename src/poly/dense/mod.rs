//! Polynomials in one variable over any finite field, as vectors of its elements from the constant
//! term up. Operands may have zeros on top; results have none.

mod division;
mod euclid;
mod frobenius;
mod product;
mod ring;
mod subquadratic;
#[cfg(test)]
mod tests;

use core::cell::RefCell;

use super::prime_ring::PrimeRing;
use super::ring::{PackedRing, Poly, runs};
use crate::context::{Buf, Ctx, Result};
use crate::field::{Field, is_one};
use crate::int::SmallInt;
use crate::tuning::extensions::PRIME_RING_LENGTH;

/// A field with the context that works in it. Making one costs nothing.
pub(crate) struct Dense<'f, 'c> {
    pub(crate) ctx: &'c Ctx,
    pub(crate) field: &'f Field<'f>,
    /// The ring over GF(p) once a long operand has needed it, and the length that it was made for.
    prime_ring: RefCell<Option<(PrimeRing<'c>, usize)>>,
}

impl<'f, 'c> Dense<'f, 'c> {
    #[inline]
    pub(crate) fn new(ctx: &'c Ctx, field: &'f Field<'f>) -> Self {
        Self { ctx, field, prime_ring: RefCell::new(None) }
    }

    /// Lends the ring over GF(p), for operands of up to `len` coefficients.
    fn over_prime<T>(
        &self,
        len: usize,
        work: impl FnOnce(&dyn PackedRing<'c>) -> Result<T>,
    ) -> Result<T> {
        let mut kept = self.prime_ring.borrow_mut();
        let (ring, _) = match &mut *kept {
            Some(ring) if ring.1 >= len => ring,
            kept => kept.insert((PrimeRing::new(self.ctx, self.field, 2 * len)?, 2 * len)),
        };
        work(ring.get())
    }

    /// Whether an operand of so many words is better off in the ring over GF(p).
    #[inline]
    fn suits_prime_ring(&self, words: usize) -> bool {
        self.field.is_prime() && words >= PRIME_RING_LENGTH * self.field.width()
    }

    /// The number of coefficients, with any zeros on top.
    #[inline]
    pub(crate) fn len(&self, a: &[u64]) -> usize {
        if self.field.width() == 1 { a.len() } else { a.len() / self.field.width() }
    }

    #[inline]
    pub(crate) fn trimmed<'a>(&self, mut a: &'a [u64]) -> &'a [u64] {
        while let Some((lower, top)) = a.split_at_checked(a.len().wrapping_sub(self.field.width()))
            && crate::field::is_zero(top)
        {
            a = lower;
        }
        a
    }

    #[inline]
    pub(crate) fn trim(&self, mut a: Poly<'c>) -> Poly<'c> {
        a.truncate(self.trimmed(&a).len());
        a
    }

    pub(crate) fn copy(&self, a: &[u64]) -> Result<Poly<'c>> {
        Buf::from_slice(self.ctx, self.trimmed(a))
    }

    /// The last coefficient, and no words for zero.
    #[inline]
    pub(crate) fn leading<'a>(&self, a: &'a [u64]) -> &'a [u64] {
        &a[a.len().saturating_sub(self.field.width())..]
    }

    fn sum(&self, a: &[u64], b: &[u64], subtract: bool) -> Result<Poly<'c>> {
        let mut sum = runs::padded(self.ctx, a, b.len())?;
        if subtract {
            self.field.sub(&mut sum, b)
        } else {
            self.field.add(&mut sum, b)
        }
        self.ctx.tick(b.len())?;
        Ok(self.trim(sum))
    }

    /// The inverse of the leading coefficient of a trimmed, non-zero `a`.
    fn leading_inverse(&self, a: &[u64]) -> Result<Poly<'c>> {
        let mut inverse = Buf::from_slice(self.ctx, self.leading(a))?;
        self.field.invert(self.ctx, &mut inverse)?;
        Ok(inverse)
    }

    /// Zero stays zero.
    pub(crate) fn monic(&self, a: &[u64]) -> Result<Poly<'c>> {
        let mut a = self.copy(a)?;
        if !a.is_empty() && !is_one(self.leading(&a)) {
            let inverse = self.leading_inverse(&a)?;
            self.field.scale(self.ctx, &mut a, &inverse)?;
        }
        Ok(a)
    }

    pub(crate) fn derivative(&self, a: &[u64]) -> Result<Poly<'c>> {
        let (ctx, field) = (self.ctx, self.field);
        let upper = a.get(field.width()..).unwrap_or_default();
        let mut exponents = Buf::zeroed(ctx, upper.len())?;
        for (element, power) in exponents.chunks_exact_mut(field.width()).zip(1u64..) {
            field.set_integer(ctx, element, SmallInt::from(power).view())?;
        }
        field.multiply_each(ctx, &mut exponents, upper)?;
        Ok(self.trim(exponents))
    }
}

//! Quotients and remainders.

use super::Dense;
use crate::context::{Buf, ErrorKind, Result};
use crate::field::{Pairing, is_one};
use crate::poly::ring::{Euclid, Poly};
use crate::tuning::extensions::SUBQUADRATIC_LENGTH;

impl<'c> Dense<'_, 'c> {
    /// Minus the quotient of trimmed operands, `a` being no shorter than `b`.
    pub(super) fn negated_quotient(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        let (ctx, field, w) = (self.ctx, self.field, self.field.width());
        let (lower, lead) = b.split_at(b.len() - w);
        let mut quotient = Buf::from_slice(ctx, &a[lower.len()..])?;
        let mut factor = if is_one(lead) { Buf::new(ctx) } else { self.leading_inverse(b)? };
        field.negate(&mut factor);
        let pairing = Pairing::Convolution { first: self.len(lower).saturating_sub(1) };
        for start in (0..quotient.len()).step_by(w).rev() {
            let (digit, above) = quotient[start..].split_at_mut(w);
            field.add_sums(ctx, digit, above, lower, pairing)?;
            if factor.is_empty() {
                field.negate(digit)
            } else {
                field.scale(ctx, digit, &factor)?
            }
        }
        Ok(quotient)
    }

    /// For trimmed operands. If `exact`, the remainder is not wanted.
    pub(super) fn divide_by_terms(
        &self,
        a: &[u64],
        b: &[u64],
        exact: bool,
    ) -> Result<(Poly<'c>, Poly<'c>)> {
        if a.len() < b.len() {
            return Ok((Buf::new(self.ctx), self.copy(a)?));
        }
        let mut quotient = self.negated_quotient(a, b)?;
        let kept = if exact { 0 } else { b.len() - self.field.width() };
        let mut rest = Buf::from_slice(self.ctx, &a[..kept])?;
        self.add_product(&mut rest, 0, &quotient, b)?;
        self.field.negate(&mut quotient);
        Ok((quotient, self.trim(rest)))
    }

    /// Whether a quotient of so many words, by a divisor of so many, is Newton's.
    #[inline]
    pub(super) fn suits_newton(&self, quotient: usize, divisor: usize) -> bool {
        let (shorter, w) = (quotient.min(divisor), self.field.width());
        shorter > SUBQUADRATIC_LENGTH * w && shorter / w > self.cut_overs().plain_quotient
    }

    fn divide(&self, a: &[u64], b: &[u64], exact: bool) -> Result<(Poly<'c>, Poly<'c>)> {
        let (ctx, a, b) = (self.ctx, self.trimmed(a), self.trimmed(b));
        if b.is_empty() {
            return ctx.fail(ErrorKind::Internal, format_args!("division by the zero polynomial"));
        }
        let (words, is_monic) = (a.len().saturating_sub(b.len()), is_one(self.leading(b)));
        let newton: &dyn Euclid<'c> = self;
        if is_monic && self.suits_prime_ring(words.min(b.len())) {
            self.over_prime(self.len(a), |ring| {
                let (quotient, rest) = ring.div_rem(&ring.pack(a)?, &ring.pack(b)?)?;
                Ok((ring.unpack(&quotient)?, ring.unpack(&rest)?))
            })
        } else if !self.suits_newton(words, b.len()) {
            self.divide_by_terms(a, b, exact)
        } else if is_monic {
            newton.divide(a, b, exact)
        } else {
            newton.divide_by_any(a, b)
        }
    }

    /// The quotient and remainder by any non-zero `b`.
    pub(crate) fn div_rem(&self, a: &[u64], b: &[u64]) -> Result<(Poly<'c>, Poly<'c>)> {
        self.divide(a, b, false)
    }

    /// The quotient, whatever the remainder.
    pub(crate) fn quotient(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        Ok(self.divide(a, b, true)?.0)
    }
}

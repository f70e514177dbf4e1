//! Quotients and remainders.

use super::Dense;
use crate::context::{Buf, ErrorKind, Result};
use crate::field::{Pairing, is_one};
use crate::poly::ring::Poly;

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

    /// The quotient, and the remainder if it is wanted.
    fn divide(&self, a: &[u64], b: &[u64], wants_rest: bool) -> Result<(Poly<'c>, Poly<'c>)> {
        let (ctx, a, b) = (self.ctx, self.trimmed(a), self.trimmed(b));
        if b.is_empty() {
            return ctx.fail(ErrorKind::Internal, format_args!("division by the zero polynomial"));
        }
        if a.len() < b.len() {
            return Ok((Buf::new(ctx), self.copy(a)?));
        }
        if self.suits_prime_ring(b.len().min(a.len() - b.len())) && is_one(self.leading(b)) {
            return self.over_prime(self.len(a), |ring| {
                let (quotient, rest) = ring.div_rem(&ring.pack(a)?, &ring.pack(b)?)?;
                Ok((ring.unpack(&quotient)?, ring.unpack(&rest)?))
            });
        }
        let mut quotient = self.negated_quotient(a, b)?;
        let mut rest =
            Buf::from_slice(ctx, &a[..if wants_rest { b.len() - self.field.width() } else { 0 }])?;
        self.add_product(&mut rest, 0, &quotient, b)?;
        self.field.negate(&mut quotient);
        Ok((quotient, self.trim(rest)))
    }

    /// The quotient and remainder by any non-zero `b`.
    pub(crate) fn div_rem(&self, a: &[u64], b: &[u64]) -> Result<(Poly<'c>, Poly<'c>)> {
        self.divide(a, b, true)
    }

    /// The quotient, whatever the remainder.
    pub(crate) fn quotient(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        Ok(self.divide(a, b, false)?.0)
    }
}

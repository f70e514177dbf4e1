//! Division by a monic polynomial: term by term, or through a known reciprocal.

use super::packed::{LaneRing, len};
use crate::context::{Buf, Result};
use crate::kernel::word::Lane;
use crate::poly::ring::Poly;

impl<'c, L: Lane> LaneRing<'c, L> {
    /// Turns a dividend's top coefficients into its quotient. `lower` is minus the divisor without
    /// its leading 1.
    #[inline(never)]
    fn quotient_by_terms(&self, top: &mut [L], lower: &[L]) -> Result<()> {
        let (prime, count) = (self.prime, top.len());
        for i in (0..count).rev() {
            let (term, above) = top[i..].split_at_mut(1);
            // The newest term comes last, so the others do not wait for it.
            let terms = above.len().min(lower.len());
            let pairs = above[..terms].iter().rev().zip(&lower[lower.len() - terms..]);
            term[0] = L::reduce(
                pairs.fold(term[0].to_sum(), |sum, (&q, &b)| L::add_product(sum, q, b)),
                &prime,
            );
            if i % 1024 == 0 {
                self.ctx.tick(count.min(1024) * (8 + terms / 2))?;
            }
        }
        Ok(())
    }

    /// The quotient of a dividend with this `top`, which is no longer than the reciprocal.
    #[inline(never)]
    pub(super) fn quotient(&self, top: &[L], reciprocal: &[L]) -> Result<Buf<'c, L>> {
        self.window_lanes(
            (top.len() - 1, top.len()),
            top,
            &reciprocal[reciprocal.len() - top.len()..],
        )
    }

    /// `Euclid::plain_divide`.
    pub(super) fn divide_by_terms(
        &self,
        a: &[u64],
        b: &[u64],
        exact: bool,
    ) -> Result<(Poly<'c>, Poly<'c>)> {
        let (degree, none) = (len(b) - 1, Buf::new(self.ctx));
        let Some(count) = len(a).checked_sub(degree).filter(|&count| count > 0) else {
            return Ok((none, Buf::from_slice(self.ctx, a)?));
        };
        let (a, negated) = (Self::coefficients(a), self.sum(&[], b, true)?);
        let negated = Self::coefficients(&negated);
        let mut quotient = self.polynomial(&a[degree..])?;
        let terms = &mut Self::room(&mut quotient)[..count];
        self.quotient_by_terms(terms, &negated[..degree])?;
        let remainder = if exact { none } else { self.remainder(&a[..degree], terms, negated)? };
        Ok((quotient, remainder))
    }

    /// `low` + quotient · negated, modulo x^(its length).
    #[inline(never)]
    pub(super) fn remainder(&self, low: &[L], quotient: &[L], negated: &[L]) -> Result<Poly<'c>> {
        let mut remainder = self.blank(low.len())?;
        let out = Self::room(&mut remainder);
        out[..low.len()].copy_from_slice(low);
        self.add_product(out, (0, low.len()), quotient, negated)?;
        out[low.len()..].fill(L::default());
        Ok(Self::finish(remainder, low.len()))
    }
}

//! Division by a monic polynomial: term by term, or by blocks through a reciprocal.

use super::packed::{LaneRing, len};
use super::tuning::BY_TERMS;
use crate::context::{Buf, Result};
use crate::kernel::word::{Lane, accumulate};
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

    /// The `count` coefficients of x^(m + count - 1) div b, by Newton's iteration. `negated` is -b,
    /// of degree m.
    pub(super) fn reciprocal(&self, negated: &[L], count: usize) -> Result<Buf<'c, L>> {
        let mut reciprocal = Buf::zeroed(self.ctx, count)?;
        let mut doublings = count.div_ceil(BY_TERMS).next_power_of_two();
        let mut known = count.div_ceil(doublings);
        reciprocal[count - 1] = L::ONE;
        self.quotient_by_terms(&mut reciprocal[count - known..], &negated[..negated.len() - 1])?;
        while doublings > 1 {
            doublings /= 2;
            let extra = count.div_ceil(doublings) - known;
            let (new, old) = reciprocal[count - known - extra..].split_at_mut(extra);
            let mut top = Buf::zeroed(self.ctx, (known + extra).saturating_sub(negated.len()))?;
            top.extend_from_slice(&negated[negated.len().saturating_sub(known + extra)..])?;
            let remainder = self.window((known - 1, extra), old, &top)?;
            new.copy_from_slice(&self.quotient(&remainder, old)?);
            known += extra;
        }
        Ok(reciprocal)
    }

    /// The quotient of a dividend with this `top`, which is no longer than the reciprocal.
    #[inline(never)]
    pub(super) fn quotient(&self, top: &[L], reciprocal: &[L]) -> Result<Buf<'c, L>> {
        self.window((top.len() - 1, top.len()), top, &reciprocal[reciprocal.len() - top.len()..])
    }

    /// The quotient by a monic `b`, and the remainder unless the division is `exact`.
    pub(super) fn divide(&self, a: &[u64], b: &[u64], exact: bool) -> Result<(Poly<'c>, Poly<'c>)> {
        let (degree, none) = (len(b) - 1, Buf::new(self.ctx));
        let Some(count) = len(a).checked_sub(degree).filter(|&count| count > 0) else {
            return Ok((none, Buf::from_slice(self.ctx, a)?));
        };
        let (a, negated) = (Self::coefficients(a), self.sum(&[], b, true)?);
        let negated = Self::coefficients(&negated);
        let mut quotient = self.polynomial(&a[degree..])?;
        let terms = &mut Self::room(&mut quotient)[..count];

        if count <= 2 * BY_TERMS || degree <= BY_TERMS / 2 {
            self.quotient_by_terms(terms, &negated[..degree])?;
        } else {
            let block = count.div_ceil(count.div_ceil(degree.max(8 * L::WIDTH)).max(2));
            let reciprocal = self.reciprocal(negated, block)?;
            let mut end = count;
            while end > 0 {
                let start = end.saturating_sub(block);
                let (lower, top) = terms[..end].split_at_mut(start);
                top.copy_from_slice(&self.quotient(top, &reciprocal)?);
                let reach = degree.min(start);
                let skipped = (degree - reach).saturating_sub(top.len());
                let change =
                    self.window((degree - reach - skipped, reach), top, &negated[skipped..])?;
                accumulate(&self.prime, &mut lower[start - reach..], &change, false);
                end = start;
            }
        }
        if exact {
            return Ok((quotient, none));
        }
        let remainder = self.remainder(&a[..degree], terms, negated)?;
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

    /// Division by any `b` whose leading coefficient is a unit.
    #[inline(never)]
    pub(super) fn divide_any(&self, a: &[u64], b: &[u64]) -> Result<(Poly<'c>, Poly<'c>)> {
        if Self::coefficients(b).last() == Some(&L::ONE) {
            return self.divide(a, b, false);
        }
        let unit = self.unit(b)?;
        let (quotient, remainder) = self.divide(a, &self.scale(b, unit)?, false)?;
        Ok((self.scale(&quotient, unit)?, remainder))
    }
}

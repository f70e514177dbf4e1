//! Division by blocks of the quotient, through a reciprocal from Newton's iteration.

use super::Poly;
use super::euclid::Euclid;
use crate::context::{Buf, Result};
use crate::tuning::parts;

impl<'c> dyn Euclid<'c> + '_ {
    /// The `count` coefficients of x^(m + count - 1) div b, for a monic b of degree m.
    pub(crate) fn reciprocal(&self, b: &[u64], count: usize) -> Result<Poly<'c>> {
        let m = self.degree(b);
        if 2 * count <= self.cut_overs().plain_quotient {
            let top = self.top(b, (m + 1).saturating_sub(count))?;
            let power = self.monomial(self.degree(&top) + count - 1)?;
            return Ok(self.plain_divide(&power, &top, true)?.0);
        }
        let (known, extra) = (count.div_ceil(2), count / 2);
        let upper = self.reciprocal(b, known)?;
        // The terms of upper · b that follow the leading 1 and its zeros.
        let excess = match m.checked_sub(extra) {
            Some(first) => self.window(&upper, b, first..m)?,
            None => self.join(&[], &self.window(&upper, b, 0..m)?, extra - m)?,
        };
        let lower = self.window(&excess, &upper, known - 1..count - 1)?;
        self.join(&self.sub(&[], &lower)?, &upper, extra)
    }

    /// The quotient by a monic `b`, and the remainder unless the division is `exact`.
    #[inline]
    pub(crate) fn divide(&self, a: &[u64], b: &[u64], exact: bool) -> Result<(Poly<'c>, Poly<'c>)> {
        let (m, limits) = (self.degree(b), self.cut_overs());
        let count = self.terms(a).saturating_sub(m);
        if !parts::LONG_OPERANDS || count <= limits.plain_quotient || m <= limits.plain_divisor {
            return self.plain_divide(a, b, exact);
        }
        let block = count.div_ceil(count.div_ceil(m.max(4 * limits.plain_quotient)).max(2));
        self.by_blocks(a, b, &self.reciprocal(b, block)?, if exact { m } else { 0 })
    }

    /// The quotient and remainder by any `b` but zero.
    pub(crate) fn divide_by_any(&self, a: &[u64], b: &[u64]) -> Result<(Poly<'c>, Poly<'c>)> {
        let unit = self.leading_inverse(b)?;
        let (quotient, remainder) = self.divide(a, &self.mul(b, &unit)?, false)?;
        Ok((self.mul(&quotient, &unit)?, remainder))
    }

    /// The quotient, and the remainder's terms from x^`lowest` up, moved down to x^0. The blocks
    /// are as long as the reciprocal, and the recursion halves their number.
    fn by_blocks(
        &self,
        a: &[u64],
        b: &[u64],
        reciprocal: &[u64],
        lowest: usize,
    ) -> Result<(Poly<'c>, Poly<'c>)> {
        let (m, block) = (self.degree(b), self.terms(reciprocal));
        let count = self.terms(a).saturating_sub(m);
        if count <= block {
            let quotient =
                self.window(&self.top(a, m)?, reciprocal, block - 1..block - 1 + count)?;
            if lowest == m {
                return Ok((quotient, Buf::new(self.ctx())));
            }
            let rest =
                self.sub(&self.slice(a, lowest..m)?, &self.window(&quotient, b, lowest..m)?)?;
            return Ok((quotient, rest));
        }
        let cut = count.div_ceil(block) / 2 * block;
        let skipped = lowest.saturating_sub(cut);
        let (upper, rest) = self.by_blocks(&self.top(a, cut)?, b, reciprocal, skipped)?;
        let rest = self.join(&self.slice(a, 0..cut)?, &rest, cut + skipped)?;
        let (lower, rest) = self.by_blocks(&rest, b, reciprocal, lowest)?;
        Ok((self.join(&lower, &upper, cut)?, rest))
    }
}

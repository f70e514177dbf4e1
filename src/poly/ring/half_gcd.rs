//! Knuth and Schönhage's half-gcd, and the gcds built on it.

use super::Poly;
use super::euclid::{Euclid, Matrix};
use crate::context::{Buf, Result};
use crate::tuning::parts;

impl<'c> dyn Euclid<'c> + '_ {
    #[inline(never)]
    fn row_times(&self, [s, t]: &[Poly<'c>; 2], a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.add(&self.mul(s, a)?, &self.mul(t, b)?)
    }

    /// The steps that lead to the first remainder of degree below deg a - `drop`. They depend only
    /// on the top 2 `drop` + 1 coefficients.
    fn half_gcd(&self, a: &[u64], b: &[u64], drop: usize) -> Result<Matrix<'c>> {
        let zero = || Buf::new(self.ctx());
        if b.is_empty() || self.terms(b) + drop < self.terms(a) {
            return Ok([[self.monomial(0)?, zero()], [zero(), self.monomial(0)?]]);
        }
        let cut = self.terms(a).saturating_sub(2 * drop + 1);
        let (a, b) = (self.top(a, cut)?, self.top(b, cut)?);
        if !parts::LONG_OPERANDS || drop <= self.cut_overs().half_gcd_base {
            return self.plain_steps(&a, &b, drop);
        }
        let (floor, [upper, lower]) = (self.degree(&a) - drop, self.half_gcd(&a, &b, drop / 2)?);
        let d = self.row_times(&lower, &a, &b)?;
        if self.terms(&d) <= floor {
            return Ok([upper, lower]);
        }
        let (quotient, e) = self.divide_by_any(&self.row_times(&upper, &a, &b)?, &d)?;
        let next = |j: usize| self.sub(&upper[j], &self.mul(&quotient, &lower[j])?);
        let next = [next(0)?, next(1)?];
        let later = self.half_gcd(&d, &e, self.degree(&d) - floor)?;
        let entry = |i: usize, j: usize| self.row_times(&later[i], &lower[j], &next[j]);
        Ok([[entry(0, 0)?, entry(0, 1)?], [entry(1, 0)?, entry(1, 1)?]])
    }

    #[inline]
    fn suits_plain_gcd(&self, a: &[u64], b: &[u64]) -> bool {
        let (len, limits) = (self.terms(b), self.cut_overs());
        len <= 1 || (self.terms(a) - len <= limits.plain_quotient && len < limits.half_gcd_from)
    }

    /// The monic gcd. One operand may be zero.
    #[inline]
    pub(crate) fn common_divisor(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        let (a, b) = if self.terms(a) >= self.terms(b) { (a, b) } else { (b, a) };
        if !parts::LONG_OPERANDS || self.suits_plain_gcd(a, b) {
            self.plain_gcd(a, b)
        } else {
            self.long_gcd(a, b)
        }
    }

    /// For a non-zero `b` no longer than `a`.
    #[inline(never)]
    fn long_gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        let (mut a, mut b) = (Buf::from_slice(self.ctx(), b)?, self.divide_by_any(a, b)?.1);
        while !self.suits_plain_gcd(&a, &b) {
            if self.terms(&b) >= self.cut_overs().half_gcd_from {
                let [upper, lower] = self.half_gcd(&a, &b, self.terms(&a) / 2)?;
                (a, b) = (self.row_times(&upper, &a, &b)?, self.row_times(&lower, &a, &b)?);
            }
            if !b.is_empty() {
                (b, a) = (self.divide_by_any(&a, &b)?.1, b);
            }
        }
        self.plain_gcd(&a, &b)
    }

    /// The s and t of least degree, and the monic gcd s a + t b.
    #[inline(never)]
    pub(crate) fn bezout(&self, a: &[u64], b: &[u64]) -> Result<[Poly<'c>; 3]> {
        if self.terms(a) < self.terms(b) {
            return self.bezout(b, a).map(|[t, s, gcd]| [s, t, gcd]);
        }
        let [row, _] = self.half_gcd(a, b, self.degree(a))?;
        let (gcd, [s, t]) = (self.row_times(&row, a, b)?, row);
        if gcd.is_empty() {
            return Ok([s, t, gcd]);
        }
        let unit = self.leading_inverse(&gcd)?;
        Ok([self.mul(&s, &unit)?, self.mul(&t, &unit)?, self.mul(&gcd, &unit)?])
    }
}

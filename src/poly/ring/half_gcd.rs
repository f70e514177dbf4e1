//! Knuth and Schönhage's half-gcd, and the gcds built on it.

use super::Poly;
use super::euclid::{Euclid, Matrix};
use crate::context::{Buf, Result};
use crate::tuning::parts;

impl<'c> dyn Euclid<'c> + '_ {
    /// The remainders that the steps of `matrix` lead to from a and b.
    #[inline(never)]
    fn remainders_after(&self, matrix: &Matrix<'c>, a: &[u64], b: &[u64]) -> Result<[Poly<'c>; 2]> {
        let terms = self.terms(a) - self.degree(&matrix[1][1]);
        Ok(self.unpacked(self.matrix_product(matrix, &[[a, b]], terms)?))
    }

    fn unpacked<const N: usize>(&self, entries: Buf<'c, Poly<'c>>) -> [Poly<'c>; N] {
        let mut entries = entries.into_iter();
        core::array::from_fn(|_| entries.next().unwrap_or_else(|| Buf::new(self.ctx())))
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
        let (floor, earlier) = (self.degree(&a) - drop, self.half_gcd(&a, &b, drop / 2)?);
        let [c, d] = self.remainders_after(&earlier, &a, &b)?;
        if self.terms(&d) <= floor {
            return Ok(earlier);
        }
        let later = self.half_gcd_of_remainders(&c, &d, floor)?;
        let [[s, t], [u, v]] = &earlier;
        let terms = self.terms(&later[1][1]) + self.degree(v);
        let [s, u, t, v] = self.unpacked(self.matrix_product(&later, &[[s, u], [t, v]], terms)?);
        Ok([[s, t], [u, v]])
    }

    /// The steps from c and d, which reaches the degree `floor`, to the first remainder below it.
    /// A long quotient is found first, so that the recursion is sure to halve the drop.
    fn half_gcd_of_remainders(&self, c: &[u64], d: &[u64], floor: usize) -> Result<Matrix<'c>> {
        if self.terms(c) <= self.terms(d) + 2 {
            return self.half_gcd(c, d, self.degree(c) - floor);
        }
        let (quotient, e) = self.divide_by_any(c, d)?;
        let [upper, lower] = self.half_gcd(d, &e, self.degree(d) - floor)?.map(|[s, t]| {
            let next = self.sub(&s, &self.mul(&quotient, &t)?)?;
            Ok([t, next])
        });
        Ok([upper?, lower?])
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
                let steps = self.half_gcd(&a, &b, self.terms(&a) / 2)?;
                [a, b] = self.remainders_after(&steps, &a, &b)?;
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
        let [[s, t], _] = self.half_gcd(a, b, self.degree(a))?;
        let gcd = self.add(&self.mul(&s, a)?, &self.mul(&t, b)?)?;
        if gcd.is_empty() {
            return Ok([s, t, gcd]);
        }
        let unit = self.leading_inverse(&gcd)?;
        Ok([self.mul(&s, &unit)?, self.mul(&t, &unit)?, self.mul(&gcd, &unit)?])
    }
}

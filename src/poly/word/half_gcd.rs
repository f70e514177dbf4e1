//! Knuth and Schönhage's half-gcd, and the gcds built on it, in one copy for every size of lane.

use super::packed::len;
use super::rates::Rates;
use crate::context::{Buf, Result};
use crate::poly::ring::{PackedRing, Poly};

/// Two rows (s, t), each giving a remainder s a + t b up to a constant factor.
type Matrix<'c> = [[Poly<'c>; 2]; 2];

/// The steps that depend on the lanes. `b` is never longer than `a`.
pub(super) trait Euclid<'c>: PackedRing<'c> {
    fn rates(&self) -> &Rates;
    /// Whether `small_gcd` is the fastest way.
    fn suits_euclid(&self, a: &[u64], b: &[u64]) -> bool;
    fn small_gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>>;
    /// a div x^cut.
    fn top(&self, a: &[u64], cut: usize) -> Result<Poly<'c>>;
    /// Divides all the parts by the leading coefficient of the last.
    fn make_monic(&self, parts: &mut [Poly<'c>]) -> Result<()>;
    /// `half_gcd` by Euclid's algorithm: both rows, or one row and its remainder.
    fn with_cofactors(
        &self,
        a: &[u64],
        b: &[u64],
        drop: usize,
        rows: usize,
    ) -> Result<Buf<'c, Poly<'c>>>;
}

impl<'c> dyn Euclid<'c> + '_ {
    #[inline(never)]
    fn row_times(&self, [s, t]: &[Poly<'c>; 2], a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.add(&self.mul(s, a)?, &self.mul(t, b)?)
    }

    /// The steps that lead to the first remainder of degree below deg a - `drop`. They depend only
    /// on the top 2 `drop` + 1 coefficients.
    fn half_gcd(&self, a: &[u64], b: &[u64], drop: usize) -> Result<Matrix<'c>> {
        let zero = || Buf::new(self.ctx());
        if b.is_empty() || len(b) + drop < len(a) {
            return Ok([[self.monomial(0)?, zero()], [zero(), self.monomial(0)?]]);
        }
        let cut = len(a).saturating_sub(2 * drop + 1);
        let (a, b) = (self.top(a, cut)?, self.top(b, cut)?);
        if drop <= self.rates().half_gcd_base {
            let mut parts = self.with_cofactors(&a, &b, drop, 2)?.into_iter();
            return Ok([(); 2].map(|()| [(); 2].map(|()| parts.next().unwrap_or_else(zero))));
        }
        let (floor, [upper, lower]) = (len(&a) - 1 - drop, self.half_gcd(&a, &b, drop / 2)?);
        let d = self.row_times(&lower, &a, &b)?;
        if len(&d) <= floor {
            return Ok([upper, lower]);
        }
        let (quotient, e) = self.div_rem(&self.row_times(&upper, &a, &b)?, &d)?;
        let next = |j: usize| self.sub(&upper[j], &self.mul(&quotient, &lower[j])?);
        let next = [next(0)?, next(1)?];
        let later = self.half_gcd(&d, &e, len(&d) - 1 - floor)?;
        let entry = |i: usize, j: usize| self.row_times(&later[i], &lower[j], &next[j]);
        Ok([[entry(0, 0)?, entry(0, 1)?], [entry(1, 0)?, entry(1, 1)?]])
    }

    /// For a non-zero `b` no longer than `a`.
    #[inline(never)]
    pub(super) fn large_gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        let (mut a, mut b) = (Buf::from_slice(self.ctx(), b)?, self.div_rem(a, b)?.1);
        while !self.suits_euclid(&a, &b) {
            if len(&b) >= self.rates().half_gcd_from {
                let [upper, lower] = self.half_gcd(&a, &b, len(&a) / 2)?;
                (a, b) = (self.row_times(&upper, &a, &b)?, self.row_times(&lower, &a, &b)?);
            }
            if !b.is_empty() {
                (b, a) = (self.div_rem(&a, &b)?.1, b);
            }
        }
        self.small_gcd(&a, &b)
    }

    /// The s and t of least degree, and the monic gcd s a + t b.
    #[inline(never)]
    pub(super) fn bezout(&self, a: &[u64], b: &[u64]) -> Result<Buf<'c, Poly<'c>>> {
        if len(a) < len(b) {
            let mut parts = self.bezout(b, a)?;
            parts.swap(0, 1);
            return Ok(parts);
        }
        let drop = len(a).saturating_sub(1);
        let mut parts = if !b.is_empty() && drop <= 2 * self.rates().half_gcd_base {
            self.with_cofactors(a, b, drop, 1)?
        } else {
            let [row, _] = self.half_gcd(a, b, drop)?;
            let gcd = self.row_times(&row, a, b)?;
            Buf::collect(self.ctx(), row.into_iter().chain([gcd]))?
        };
        if !parts[2].is_empty() {
            self.make_monic(&mut parts)?;
        }
        Ok(parts)
    }
}

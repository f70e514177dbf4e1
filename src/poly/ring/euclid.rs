//! What Newton's division and the half-gcd need of a ring. A ring that implements [`Euclid`] gets
//! them by passing `Ring::div_rem` and `Ring::gcd` on to `divide` and `common_divisor`.

use core::ops::Range;

use super::{PackedRing, Poly};
use crate::context::{Buf, Result};

/// Two rows (s, t), each giving a remainder s a + t b up to a constant factor.
pub(crate) type Matrix<'c> = [[Poly<'c>; 2]; 2];

/// Where the quadratic methods stop being the faster ones.
#[derive(Clone, Copy)]
pub(crate) struct CutOvers {
    /// The most terms of a quotient that are found one by one.
    pub(crate) plain_quotient: usize,
    /// The highest degree of a divisor by which every quotient is.
    pub(crate) plain_divisor: usize,
    /// The length from which a gcd starts with half-gcds.
    pub(crate) half_gcd_from: usize,
    /// The drop in degree that a half-gcd leaves to `plain_steps`.
    pub(crate) half_gcd_base: usize,
}

pub(crate) trait Euclid<'c>: PackedRing<'c> {
    fn cut_overs(&self) -> CutOvers;

    /// The coefficients of these powers, moved down to start at x^0. The range may pass the degree.
    fn slice(&self, a: &[u64], powers: Range<usize>) -> Result<Poly<'c>>;
    /// low + x^at high, for a `low` of degree below `at`.
    fn join(&self, low: &[u64], high: &[u64], at: usize) -> Result<Poly<'c>>;
    /// The inverse of the leading coefficient of a non-zero `a`, as a constant.
    fn leading_inverse(&self, a: &[u64]) -> Result<Poly<'c>>;

    /// Division by a monic `b`, term by term. If `exact`, the remainder is not wanted.
    fn plain_divide(&self, a: &[u64], b: &[u64], exact: bool) -> Result<(Poly<'c>, Poly<'c>)>;
    /// The monic gcd by a quadratic method, for a `b` that is no longer than `a` and may be zero.
    fn plain_gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>>;

    /// The `slice` of a product.
    fn window(&self, a: &[u64], b: &[u64], powers: Range<usize>) -> Result<Poly<'c>> {
        let lowest = powers.start.saturating_sub(self.degree(a));
        let (a, b) = (self.slice(a, 0..powers.end)?, self.slice(b, lowest..powers.end)?);
        self.slice(&self.mul(&a, &b)?, powers.start - lowest..powers.end - lowest)
    }

    /// The two entries of the matrix's product with each column in turn, which are known to have
    /// at most so many `terms`.
    fn matrix_product(
        &self,
        matrix: &Matrix<'c>,
        columns: &[[&[u64]; 2]],
        _terms: usize,
    ) -> Result<Buf<'c, Poly<'c>>> {
        let pairs = columns.iter().flat_map(|column| matrix.iter().map(move |row| (row, column)));
        let entry = |([s, t], [a, b]): (&[Poly<'c>; 2], &[&[u64]; 2])| {
            self.add(&self.mul(s, a)?, &self.mul(t, b)?)
        };
        Buf::try_collect(self.ctx(), pairs.map(entry))
    }

    /// The steps of Euclid's algorithm up to the first remainder of degree below deg a - `drop`.
    /// `b` is not zero and no longer than `a`, whose degree is from `drop` to twice that.
    fn plain_steps(&self, a: &[u64], b: &[u64], drop: usize) -> Result<Matrix<'c>> {
        let (ctx, floor) = (self.ctx(), self.degree(a) - drop);
        let mut old = [self.monomial(0)?, Buf::new(ctx), Buf::from_slice(ctx, a)?];
        let mut new = [Buf::new(ctx), self.monomial(0)?, Buf::from_slice(ctx, b)?];
        while !new[2].is_empty() && self.degree(&new[2]) >= floor {
            let (unit, quotient);
            unit = self.leading_inverse(&new[2])?;
            (quotient, old[2]) = self.plain_divide(&old[2], &self.mul(&new[2], &unit)?, false)?;
            let quotient = self.mul(&quotient, &unit)?;
            for (old, new) in old[..2].iter_mut().zip(&new) {
                *old = self.sub(old, &self.mul(&quotient, new)?)?;
            }
            (old, new) = (new, old);
        }
        Ok([old, new].map(|[s, t, _]| [s, t]))
    }
}

impl<'c> dyn Euclid<'c> + '_ {
    /// The number of coefficients: 0 for zero.
    pub(super) fn terms(&self, a: &[u64]) -> usize {
        if a.is_empty() { 0 } else { self.degree(a) + 1 }
    }

    /// a div x^cut.
    pub(super) fn top(&self, a: &[u64], cut: usize) -> Result<Poly<'c>> {
        self.slice(a, cut..self.terms(a).max(cut))
    }
}

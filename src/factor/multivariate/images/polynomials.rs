//! Dense polynomials in one variable over the field, by `poly::dense` and `factor::finite`.

use super::ImageField;
use crate::context::{Buf, Result};
use crate::factor::finite;
use crate::poly::dense::Dense;

/// Coefficients from the constant term up, with no zero on top.
pub(crate) type Poly<'c> = Buf<'c, u64>;

impl<'c> ImageField<'c> {
    #[inline]
    fn dense(&self) -> Dense<'_, 'c> {
        Dense::new(self.ctx, self.field())
    }

    /// About the nanoseconds of one more product in a sum, and of a coefficient of a long product.
    pub(crate) fn product_rates(&self) -> [f32; 2] {
        const LONG: usize = 4096;
        [self.field().shape().product, self.dense().product_cost(LONG) / (2 * LONG) as f32]
    }

    #[inline]
    pub(crate) fn trimmed<'a>(&self, a: &'a [u64]) -> &'a [u64] {
        self.dense().trimmed(a)
    }

    #[inline(never)]
    pub(crate) fn trim(&self, a: &mut Poly<'_>) {
        a.truncate(self.dense().trimmed(a).len());
    }

    #[inline(never)]
    pub(crate) fn poly(&self, coefficients: &[u64]) -> Result<Poly<'c>> {
        self.dense().copy(coefficients)
    }

    /// The last coefficient.
    #[inline]
    pub(crate) fn lead<'a>(&self, a: &'a [u64]) -> &'a [u64] {
        &a[a.len().saturating_sub(self.width)..]
    }

    #[inline(never)]
    pub(crate) fn monic(&self, a: &[u64]) -> Result<Poly<'c>> {
        self.dense().monic(a)
    }

    /// The values at many points, by Horner's rule at all of them together.
    pub(crate) fn evaluate_each(&self, a: &[u64], points: &[u64]) -> Result<Buf<'c, u64>> {
        let (mut values, mut terms) = (self.zeros(self.count(points))?, self.copy(points)?);
        for power in (0..self.count(a)).rev() {
            self.multiply_each(&mut values, points)?;
            self.gather(&mut terms, a, core::iter::repeat(power));
            self.add(&mut values, &terms)?;
        }
        Ok(values)
    }

    #[inline(never)]
    pub(crate) fn product(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.dense().product(a, b)
    }

    /// The product of two series, to the length of `a`.
    pub(crate) fn series_product(&self, a: &[u64], b: &[u64]) -> Result<Buf<'c, u64>> {
        let (dense, b) = (self.dense(), &b[..b.len().min(a.len())]);
        dense.window(0, self.count(a), dense.trimmed(a), dense.trimmed(b))
    }

    /// Divides a series by one whose constant term is not zero.
    pub(crate) fn divide_series(&self, a: &mut [u64], divisor: &[u64]) -> Result<()> {
        let (constant, tail) = divisor.split_at(self.width);
        let (inverse, mut tail) = (self.inverse(constant)?, self.copy(tail)?);
        self.scale(a, &inverse)?;
        self.scale(&mut tail, &self.neg(&inverse)?)?;
        for k in 1..self.count(a) {
            let (known, rest) = a.split_at_mut(k * self.width);
            self.add_product(self.at_mut(rest, 0), &tail, known, k - 1)?;
        }
        Ok(())
    }

    #[inline(never)]
    pub(crate) fn div_rem(&self, a: &[u64], b: &[u64]) -> Result<(Poly<'c>, Poly<'c>)> {
        self.dense().div_rem(a, b)
    }

    /// The quotient, whatever the remainder.
    pub(crate) fn whole_part(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.dense().quotient(a, b)
    }

    /// The quotient, if `b` divides `a`.
    pub(crate) fn quotient(&self, a: &[u64], b: &[u64]) -> Result<Option<Poly<'c>>> {
        let (quotient, rest) = self.div_rem(a, b)?;
        Ok(rest.is_empty().then_some(quotient))
    }

    /// The monic gcd.
    #[inline(never)]
    pub(crate) fn gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.dense().gcd(a, b)
    }

    /// The inverse of a residue modulo a polynomial of positive degree.
    pub(crate) fn inverse_modulo(&self, a: &[u64], modulus: &[u64]) -> Result<Option<Poly<'c>>> {
        self.dense().inverse_modulo(a, modulus)
    }

    pub(crate) fn is_squarefree(&self, a: &[u64]) -> Result<bool> {
        Ok(self.count(&self.gcd(a, &self.dense().derivative(a)?)?) == 1)
    }

    /// For each multiplicity, the monic product of the factors that have it.
    pub(crate) fn squarefree_parts(&self, a: &[u64]) -> Result<Buf<'c, (Poly<'c>, usize)>> {
        finite::squarefree_over(self.ctx, self.field(), &self.monic(a)?)
    }

    /// The distinct roots. Zero is given none.
    pub(crate) fn roots(&self, a: &[u64]) -> Result<Buf<'c, u64>> {
        let mut a = self.monic(a)?;
        if self.count(&a) > 2 {
            return finite::roots_over(self.ctx, self.field(), &a);
        }
        a.truncate(a.len().saturating_sub(self.width));
        self.negate(&mut a)?;
        Ok(a)
    }

    /// The monic irreducible factors with their multiplicities.
    pub(crate) fn factor_with_powers(&self, a: &[u64]) -> Result<Buf<'c, (Poly<'c>, usize)>> {
        finite::factor_over(self.ctx, self.field(), &self.monic(a)?)
    }

    /// The distinct monic irreducible factors.
    pub(crate) fn factor(&self, a: &[u64]) -> Result<Buf<'c, Poly<'c>>> {
        Buf::collect(self.ctx, self.factor_with_powers(a)?.into_iter().map(|(factor, _)| factor))
    }

    /// Those over the base, if the coefficients lie there.
    pub(crate) fn factor_over_base(&self, a: &[u64]) -> Result<Buf<'c, Poly<'c>>> {
        let Some(restricted) = self.restrict(a)? else { return self.factor(a) };
        let factors = self.fork().factor(&restricted)?;
        Buf::try_collect(self.ctx, factors.into_iter().map(|factor| self.embed(factor)))
    }
}

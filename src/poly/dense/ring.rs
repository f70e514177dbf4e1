//! What factoring needs over GF(p^n).
//!
//! A reducer for f of degree d is f, then minus floor(x^(2d - 1) / f). A table is its number of
//! rows, and the matrix by columns.

use super::Dense;
use crate::context::{Buf, Ctx, Random, Result};
use crate::field::Pairing;
use crate::int::IntRef;
use crate::poly::ring::{Costs, Euclid, PackedRing, Poly, Ring, power_mod, runs};
use crate::tuning::fields::TABLE_WORDS;

impl<'c> Dense<'_, 'c> {
    /// The degree of a reducer's polynomial.
    pub(super) fn reduced_len(&self, reducer: &[u64]) -> usize {
        self.len(reducer) / 2
    }

    /// Minus the quotient of a polynomial of degree below 2d, given its coefficients from d up.
    fn barrett_quotient(&self, high: &[u64], reducer: &[u64]) -> Result<Poly<'c>> {
        let (d, len) = (self.reduced_len(reducer), self.len(high));
        let reciprocal = &reducer[reducer.len() - high.len()..];
        debug_assert!(len <= d);
        self.window(len.saturating_sub(1), len, high, reciprocal)
    }

    fn modulus<'a>(&self, reducer: &'a [u64]) -> &'a [u64] {
        &reducer[..(self.reduced_len(reducer) + 1) * self.field.width()]
    }
}

impl<'c> PackedRing<'c> for Dense<'_, 'c> {
    fn pack(&self, elements: &[u64]) -> Result<Poly<'c>> {
        self.copy(elements)
    }

    fn unpack(&self, a: &[u64]) -> Result<Buf<'c, u64>> {
        self.copy(a)
    }
}

impl<'c> Ring<'c> for Dense<'_, 'c> {
    type Reducer = Poly<'c>;
    type Table = Buf<'c, Poly<'c>>;

    fn ctx(&self) -> &'c Ctx {
        self.ctx
    }

    fn characteristic(&self) -> IntRef<'_> {
        self.field.characteristic()
    }

    fn order(&self) -> IntRef<'_> {
        self.field.order()
    }

    fn costs(&self, degree: usize) -> Costs {
        let (d, shape) = (degree as f32, self.field.shape());
        let (product, reductions) = (self.product_cost(degree), d * (shape.reduction + 6.0));
        let is_schoolbook = !self.substitutes(degree, degree, 2 * degree);
        let mul_mod = 100.0 + if is_schoolbook { 2.0 } else { 3.0 } * product + 3.0 * reductions;
        // Past the half-gcd's cut-over, the cost of each coefficient hardly grows.
        let plain = d.min(1.5 * self.cut_overs().half_gcd_from as f32);
        Costs {
            mul_mod,
            dot_term: 30.0 + product + 2.0 * reductions,
            gcd: d * (plain * (1.5 * shape.product + 0.5 * shape.reduction + 3.0) + 100.0),
            combine: d * d * shape.product + reductions,
            table_row: mul_mod,
            table_rows: (TABLE_WORDS / (degree.max(1) * shape.width)).max(2),
            frobenius: self.field.degree() as f32 * self.power_cost(mul_mod),
        }
    }

    fn degree(&self, a: &[u64]) -> usize {
        self.len(a).saturating_sub(1)
    }

    fn monomial(&self, exponent: usize) -> Result<Poly<'c>> {
        runs::monomial(self.ctx, exponent, self.field.width())
    }

    fn random(&self, len: usize, random: &mut Random) -> Result<Poly<'c>> {
        Ok(self.trim(self.field.random(self.ctx, len, random)?))
    }

    fn add(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.sum(a, b, false)
    }

    fn sub(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.sum(a, b, true)
    }

    fn mul(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.product(a, b)
    }

    fn div_rem(&self, a: &[u64], b: &[u64]) -> Result<(Poly<'c>, Poly<'c>)> {
        Dense::div_rem(self, a, b)
    }

    fn div_exact(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.quotient(a, b)
    }

    fn gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        Dense::gcd(self, a, b)
    }

    fn derivative(&self, a: &[u64]) -> Result<Poly<'c>> {
        Dense::derivative(self, a)
    }

    fn pth_root(&self, a: &[u64]) -> Result<Poly<'c>> {
        let p = self.characteristic().to_u64().and_then(|p| usize::try_from(p).ok());
        let elements = a.chunks_exact(self.field.width()).step_by(p.unwrap_or(usize::MAX));
        let mut root = Buf::collect(self.ctx, elements.flatten().copied())?;
        self.field.conjugate(self.ctx, &mut root, self.field.degree() - 1)?;
        Ok(root)
    }

    fn reducer(&self, f: &[u64]) -> Result<Poly<'c>> {
        let mut reducer = Buf::with_capacity(self.ctx, 2 * f.len())?;
        reducer.extend_from_slice(f)?;
        let reciprocal = if self.suits_newton(f.len() / 2, f.len()) {
            self.sub(&[], &(self as &dyn Euclid<'c>).reciprocal(f, self.degree(f))?)?
        } else {
            self.negated_quotient(&self.monomial(2 * self.degree(f) - 1)?, f)?
        };
        reducer.extend_from_slice(&reciprocal)?;
        Ok(reducer)
    }

    fn reduce(&self, a: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        let (mut rest, len) = (self.copy(a)?, self.reduced_len(f) * self.field.width());
        while rest.len() > len {
            let start = rest.len().saturating_sub(2 * len);
            let quotient = self.barrett_quotient(&rest[start + len..], f)?;
            rest.truncate(start + len);
            self.add_product(&mut rest[start..], 0, &quotient, self.modulus(f))?;
        }
        Ok(self.trim(rest))
    }

    fn mul_mod(&self, a: &[u64], b: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        let (ctx, field, d) = (self.ctx, self.field, self.reduced_len(f));
        let (is_square, len) = (core::ptr::eq(a, b), (self.len(a) + self.len(b)).saturating_sub(1));
        let doubled = if is_square { self.doubled(a)? } else { Buf::new(ctx) };
        if self.substitutes(d, d, 2 * d) {
            let mut product = field.zeros(ctx, len)?;
            match is_square && doubled.is_empty() {
                true => field.add_sums(ctx, &mut product, a, &[], Pairing::Square { first: 0 })?,
                false => self.add_product(&mut product, 0, a, b)?,
            }
            return self.reduce(&product, f);
        }
        // The lower half of the product is reduced once, with the multiple of f.
        let term = |first| match is_square {
            true => (a, &*doubled, Pairing::Square { first }),
            false => (a, b, Pairing::Convolution { first }),
        };
        let (mut high, mut rest) = (field.zeros(ctx, len.saturating_sub(d))?, field.zeros(ctx, d)?);
        field.add_terms(ctx, &mut high, &[term(d)])?;
        let quotient = self.barrett_quotient(&high, f)?;
        let multiple = (&*quotient, self.modulus(f), Pairing::Convolution { first: 0 });
        field.add_terms(ctx, &mut rest, &[term(0), multiple])?;
        Ok(self.trim(rest))
    }

    fn dot_mod(&self, a: &[Poly<'c>], b: &[Poly<'c>], f: &Poly<'c>) -> Result<Poly<'c>> {
        if let ([a], [b, ..]) = (a, b) {
            return self.mul_mod(a, b, f);
        }
        let mut sum = self.field.zeros(self.ctx, 2 * self.reduced_len(f) - 1)?;
        a.iter().zip(b).try_for_each(|(a, b)| self.add_product(&mut sum, 0, a, b))?;
        self.reduce(&sum, f)
    }

    fn pow_mod(&self, a: &[u64], exponent: IntRef<'_>, f: &Poly<'c>) -> Result<Poly<'c>> {
        power_mod(self as &dyn PackedRing<'c>, a, exponent, f)
    }

    fn frobenius(&self, a: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        if *a == *self.monomial(1)? {
            self.orbit(None, f)
        } else {
            self.pow_mod(a, self.order(), f)
        }
    }

    fn trace_to_prime(&self, a: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        self.orbit(Some(a), f)
    }

    fn power_table(&self, h: &[u64], rows: usize, f: &Poly<'c>) -> Result<(Self::Table, Poly<'c>)> {
        let (w, mut power) = (self.field.width(), self.monomial(0)?);
        let mut matrix = self.field.zeros(self.ctx, rows.saturating_mul(self.reduced_len(f)))?;
        for row in 0..rows {
            for (column, element) in matrix.chunks_exact_mut(rows * w).zip(power.chunks_exact(w)) {
                column[row * w..][..w].copy_from_slice(element);
            }
            self.ctx.tick(2 * power.len())?;
            power = self.mul_mod(&power, h, f)?;
        }
        Ok((Buf::collect(self.ctx, [Buf::filled(self.ctx, 1, rows as u64)?, matrix])?, power))
    }

    fn combine(&self, a: &[u64], table: &Self::Table) -> Result<Buf<'c, Poly<'c>>> {
        let (rows, matrix) = (table[0][0] as usize, &table[1]);
        let evaluate = |block: &[u64]| {
            let mut value = Buf::zeroed(self.ctx, matrix.len() / rows)?;
            self.field.add_sums(
                self.ctx,
                &mut value,
                block,
                matrix,
                Pairing::Rows { stride: rows },
            )?;
            Ok(self.trim(value))
        };
        Buf::try_collect(self.ctx, a.chunks(rows * self.field.width()).map(evaluate))
    }

    fn fixed_space(&self, f: &Poly<'c>) -> Result<Buf<'c, Poly<'c>>> {
        runs::fixed_space(self, f, self.reduced_len(f), self.field.width())
    }
}

//! The ring operations over GF(p^n). A reducer is f of degree d, then floor(x^2d / f) if d is large.

use super::{Extension, SMALL_PRIME};
use crate::context::{Buf, Ctx, Random, Result};
use crate::int::IntRef;
use crate::poly::ring::runs::{self, padded, trim};
use crate::poly::ring::{Costs, PackedRing, Poly, Ring};
use crate::poly::word;
use crate::tuning::fields::{EXTENSION_BARRETT_DEGREE, TABLE_WORDS};

impl<'c> Extension<'c> {
    /// The modulus, and its reciprocal or nothing.
    fn parts<'a>(&self, reducer: &'a [u64]) -> (&'a [u64], &'a [u64]) {
        let is_short = self.degree(reducer) < EXTENSION_BARRETT_DEGREE;
        reducer.split_at(if is_short { reducer.len() } else { reducer.len() / 2 })
    }

    fn zip_with(&self, a: &[u64], b: &[u64], join: impl Fn(u64, u64) -> u64) -> Result<Poly<'c>> {
        let mut result = padded(self.ctx, a, b.len())?;
        result.iter_mut().zip(b).for_each(|(a, &b)| *a = join(*a, b));
        Ok(trim(result, self.n))
    }

    /// The coefficients of a b from `low` up to `high` at most.
    fn product_range(&self, a: &[u64], b: &[u64], low: usize, high: usize) -> Result<Poly<'c>> {
        let mut wide = word::mul(self.ctx, &self.m, &self.spread(a)?, &self.spread(b)?)?;
        let high = high.min(wide.len().div_ceil(self.stride()));
        wide.resize(high * self.stride(), 0)?;
        self.contract(&mut wide[low.min(high) * self.stride()..])
    }
}

impl<'c> PackedRing<'c> for Extension<'c> {
    fn pack(&self, residues: &[u64]) -> Result<Poly<'c>> {
        Ok(trim(Buf::from_slice(self.ctx, residues)?, self.n))
    }

    fn unpack(&self, a: &[u64]) -> Result<Buf<'c, u64>> {
        Buf::from_slice(self.ctx, a)
    }
}

impl<'c> Ring<'c> for Extension<'c> {
    type Reducer = Poly<'c>;
    type Table = Buf<'c, Poly<'c>>;

    fn ctx(&self) -> &'c Ctx {
        self.ctx
    }

    fn characteristic(&self) -> IntRef<'_> {
        self.characteristic.view()
    }

    fn order(&self) -> IntRef<'_> {
        self.order.view()
    }

    fn costs(&self, degree: usize) -> Costs {
        let (d, n) = (degree as f32, self.n as f32);
        let product = n * n * if self.m.value() < SMALL_PRIME { 0.6 } else { 5.0 };
        let fold = n * (8 + self.fold.len()) as f32;
        let dot_term = 200.0 + d * (fold + n * (2.0 * d * n).min(100.0));
        let mul_mod = 3.0 * dot_term;
        Costs {
            mul_mod,
            dot_term,
            gcd: d * (d * (product + fold / 2.0) + 500.0 * n),
            combine: d * d * product,
            table_row: mul_mod,
            table_rows: (TABLE_WORDS / (degree.max(1) * self.stride())).max(2),
            frobenius: 1.25 * mul_mod * (self.order().bits() - 1) as f32,
        }
    }

    fn degree(&self, a: &[u64]) -> usize {
        runs::degree(a, self.n)
    }

    fn monomial(&self, exponent: usize) -> Result<Poly<'c>> {
        runs::monomial(self.ctx, exponent, self.n)
    }

    fn random(&self, len: usize, random: &mut Random) -> Result<Poly<'c>> {
        let words = (0..len * self.n).map(|_| random.below(self.m.value()));
        Ok(trim(Buf::collect(self.ctx, words)?, self.n))
    }

    fn add(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.zip_with(a, b, |a, b| self.m.add(a, b))
    }

    fn sub(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.zip_with(a, b, |a, b| self.m.sub(a, b))
    }

    fn mul(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.product_range(a, b, 0, usize::MAX)
    }

    fn div_rem(&self, a: &[u64], b: &[u64]) -> Result<(Poly<'c>, Poly<'c>)> {
        self.divide(a, b, &[1])
    }

    fn gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        let (mut a, mut b) = (self.pack(a)?, self.pack(b)?);
        while !b.is_empty() {
            (b, a) = (self.divide(&a, &b, &self.leading_inverse(&b)?)?.1, b);
        }
        self.monic(&a)
    }

    fn derivative(&self, a: &[u64]) -> Result<Poly<'c>> {
        self.ctx.tick(5 * a.len())?;
        let words = (self.n..a.len()).map(|i| self.m.mul(a[i], (i / self.n) as u64));
        Ok(trim(Buf::collect(self.ctx, words)?, self.n))
    }

    fn pth_root(&self, a: &[u64]) -> Result<Poly<'c>> {
        // Taking roots is linear over GF(p), and the generator's root is its p^(n - 1)-th power.
        let (ctx, n, p) = (self.ctx, self.n, self.m.value());
        let mut root = Buf::from_slice(ctx, &[0, 1])?;
        for _ in 1..n {
            root = word::pow_mod(ctx, &self.m, &root, p, &self.defining)?;
        }
        let elements = a.chunks_exact(n).step_by(usize::try_from(p).unwrap_or(usize::MAX));
        let mut sum = Buf::new(ctx);
        for digit in (0..n).rev() {
            sum = padded(ctx, &self.scale(&sum, &root)?, elements.len() * n)?;
            for (sum, element) in sum.chunks_exact_mut(n).zip(elements.clone()) {
                sum[0] = self.m.add(sum[0], element[digit]);
            }
        }
        Ok(sum)
    }

    fn reducer(&self, f: &[u64]) -> Result<Poly<'c>> {
        let mut reducer = self.pack(f)?;
        if self.degree(f) >= EXTENSION_BARRETT_DEGREE {
            reducer.extend_from_slice(&self.div_exact(&self.monomial(2 * self.degree(f))?, f)?)?;
        }
        Ok(reducer)
    }

    fn reduce(&self, a: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        let (f, reciprocal) = self.parts(f);
        let d = self.degree(f);
        if reciprocal.is_empty() || !(d + 4..=2 * d).contains(&self.degree(a)) {
            return Ok(self.div_rem(a, f)?.1);
        }
        let (low, high) = a.split_at(d * self.n);
        let quotient = self.product_range(high, reciprocal, d, usize::MAX)?;
        self.sub(low, &self.product_range(&quotient, f, 0, d)?)
    }

    fn mul_mod(&self, a: &[u64], b: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        self.reduce(&self.mul(a, b)?, f)
    }

    fn power_table(&self, h: &[u64], rows: usize, f: &Poly<'c>) -> Result<(Self::Table, Poly<'c>)> {
        let (mut table, next) = runs::powers(self, h, rows, f)?;
        for row in table.iter_mut() {
            *row = self.spread(row)?;
        }
        Ok((table, next))
    }

    fn combine(&self, a: &[u64], table: &Self::Table) -> Result<Buf<'c, Poly<'c>>> {
        let len = table.iter().map(|row| row.len()).max().unwrap_or(0);
        let evaluate = |block: &[u64]| {
            let mut sum = Buf::zeroed(self.ctx, len)?;
            for (element, row) in block.chunks_exact(self.n).zip(table.iter()) {
                self.add_multiple(&mut sum, element, row)?;
            }
            self.contract(&mut sum)
        };
        Buf::try_collect(self.ctx, a.chunks(table.len() * self.n).map(evaluate))
    }

    fn fixed_space(&self, f: &Poly<'c>) -> Result<Buf<'c, Poly<'c>>> {
        runs::fixed_space(self, f, self.degree(self.parts(f).0), self.n)
    }
}

//! The ring operations over a multi-limb GF(p). A table is its number of rows, and a matrix of
//! settled elements, by columns.

use super::LongPrimeRing;
use super::basis::MAX_PRODUCTS;
use super::euclid::PRODUCT;
use super::quotient::{Times, points};
use crate::context::{Buf, Ctx, Random, Result};
use crate::int::IntRef;
use crate::kernel::residue::Pairing;
use crate::poly::ring::runs;
use crate::poly::ring::{Costs, Euclid, PackedRing, Parity, Poly, Ring};
use crate::tuning::fields::TABLE_WORDS;

/// The columns of a table that meet every block while they are in the cache.
const TILE_COLUMNS: usize = 16;

impl<'c> PackedRing<'c> for LongPrimeRing<'c> {
    fn pack(&self, residues: &[u64]) -> Result<Poly<'c>> {
        Ok(self.trim(Buf::from_slice(self.ctx, residues)?))
    }

    fn unpack(&self, a: &[u64]) -> Result<Buf<'c, u64>> {
        Buf::from_slice(self.ctx, a)
    }
}

impl<'c> Ring<'c> for LongPrimeRing<'c> {
    type Reducer = Poly<'c>;
    type Table = Buf<'c, Poly<'c>>;

    fn ctx(&self) -> &'c Ctx {
        self.ctx
    }

    fn characteristic(&self) -> IntRef<'_> {
        self.p.view()
    }

    fn order(&self) -> IntRef<'_> {
        self.p.view()
    }

    fn costs(&self, degree: usize) -> Costs {
        let (n, lanes) = (degree as f32, self.lanes() as f32);
        let product = lanes / 9.0;
        let settle = (lanes + 8.0) * product;
        let (term, step) = match points(degree) {
            Some(points) => {
                let transform = points as f32 * (points.ilog2() + 2) as f32 * product;
                (1.2 * transform, 5.5 * transform + 3.0 * n * settle)
            }
            None => (n * n * product, 2.0 * n * (n * product + settle) + 100.0),
        };
        Costs {
            mul_mod: step + term + 2.0 * n * settle,
            dot_term: term + 2.0 * n * settle,
            gcd: n * (0.8 * n * settle + 400.0),
            combine: n * n * product,
            table_row: if points(degree).is_some() { 0.65 * step } else { 1.15 * step },
            table_rows: (TABLE_WORDS / (degree.max(1) * self.lanes())).max(2),
            frobenius: 1.2 * step * self.p.view().bits() as f32,
        }
    }

    fn degree(&self, a: &[u64]) -> usize {
        runs::degree(a, self.width)
    }

    fn monomial(&self, exponent: usize) -> Result<Poly<'c>> {
        runs::monomial(self.ctx, exponent, self.width)
    }

    fn random(&self, len: usize, random: &mut Random) -> Result<Poly<'c>> {
        self.random_coefficients(len, random)
    }

    fn add(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.sum(a, b, false)
    }

    fn sub(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.sum(a, b, true)
    }

    fn mul(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.store(&self.product(&self.load(a)?, &self.load(b)?)?)
    }

    fn div_rem(&self, a: &[u64], b: &[u64]) -> Result<(Poly<'c>, Poly<'c>)> {
        <dyn Euclid<'c>>::divide(self, a, b, false)
    }

    fn gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        <dyn Euclid<'c>>::common_divisor(self, a, b)
    }

    fn derivative(&self, a: &[u64]) -> Result<Poly<'c>> {
        let a = a.get(self.width..).unwrap_or_default();
        let mut exponents = Buf::zeroed(self.ctx, a.len())?;
        exponents.iter_mut().step_by(self.width).zip(1..).for_each(|(word, power)| *word = power);
        let (lanes, exponents, a) = (self.lanes(), self.load(&exponents)?, self.load(a)?);
        let mut products = Buf::zeroed(self.ctx, a.len())?;
        let factors = a.chunks_exact(lanes).zip(exponents.chunks_exact(lanes));
        for (product, (a, exponent)) in products.chunks_exact_mut(lanes).zip(factors) {
            self.add_sums(product, a, exponent, PRODUCT)?;
        }
        self.store(&products)
    }

    /// Every degree is below p, so only constants are p-th powers.
    fn pth_root(&self, a: &[u64]) -> Result<Poly<'c>> {
        if self.degree(a) == 0 { self.pack(a) } else { self.not_prime() }
    }

    fn reducer(&self, f: &[u64]) -> Result<Poly<'c>> {
        self.new_reducer(f)
    }

    fn reduce(&self, a: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        Ok(self.div_rem(a, self.quotient(f).f)?.1)
    }

    fn mul_mod(&self, a: &[u64], b: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        let (quotient, mut product) = (self.quotient(f), self.quotient(f).load(a)?);
        let other = if core::ptr::eq(a, b) { None } else { Some(self.transform(b, f)?) };
        quotient.multiply(&mut product, other.as_deref().map_or(Times::Itself, Times::Operand))?;
        self.store(&product)
    }

    fn transform(&self, a: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        self.quotient(f).operand(&self.load(a)?)
    }

    fn dot_mod(&self, a: &[Poly<'c>], b: &[Poly<'c>], f: &Poly<'c>) -> Result<Poly<'c>> {
        let mut sum = Buf::new(self.ctx);
        for (a, b) in a.chunks(MAX_PRODUCTS).zip(b.chunks(MAX_PRODUCTS)) {
            sum = self.add(&self.store(&self.quotient(f).dot(a, b)?)?, &sum)?;
        }
        Ok(sum)
    }

    fn pow_mod(&self, a: &[u64], exponent: IntRef<'_>, f: &Poly<'c>) -> Result<Poly<'c>> {
        self.quotient(f).pow(a, exponent)
    }

    fn frobenius(&self, a: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        if *a == *self.monomial(1)? { self.image_of_x(f) } else { self.pow_mod(a, self.order(), f) }
    }

    fn parity(&self, f: &[u64]) -> Result<Parity> {
        self.by_discriminant(f)
    }

    fn split_equal_degree(&self, f: &[u64], degree: usize) -> Result<Option<Buf<'c, Poly<'c>>>> {
        self.split_by_norms(f, degree)
    }

    fn one_of_two_values(&self, values: &[u64], f: &Poly<'c>) -> Result<Option<Poly<'c>>> {
        self.one_value(values, f).map(Some)
    }

    fn power_table(&self, h: &[u64], rows: usize, f: &Poly<'c>) -> Result<(Self::Table, Poly<'c>)> {
        let (quotient, mut power) = (self.quotient(f), self.quotient(f).load(h)?);
        let (factor, companion) = (quotient.operand(&power)?, quotient.companion(&power)?);
        let mut matrix = self.zeros(rows.saturating_mul(quotient.degree))?;
        self.set_row(&mut matrix, rows, 0, &self.load(&self.monomial(0)?)?);
        for row in 1..rows {
            self.settle(&mut power)?;
            self.set_row(&mut matrix, rows, row, &power);
            quotient.multiply(&mut power, Times::Fixed(&factor, &companion))?;
        }
        let table = [Buf::from_slice(self.ctx, &[rows as u64])?, matrix];
        Ok((Buf::collect(self.ctx, table)?, self.store(&power)?))
    }

    fn combine(&self, a: &[u64], table: &Self::Table) -> Result<Buf<'c, Poly<'c>>> {
        let (rows, matrix, lanes) = (table[0][0] as usize, &table[1], self.lanes());
        let elements = self.load(a)?;
        let blocks = elements.chunks(rows * lanes);
        let sums = blocks.clone().map(|_| Buf::zeroed(self.ctx, matrix.len() / rows));
        let mut sums = Buf::try_collect(self.ctx, sums)?;
        for (index, tile) in matrix.chunks(TILE_COLUMNS * rows * lanes).enumerate() {
            for (sum, block) in sums.iter_mut().zip(blocks.clone()) {
                let out = &mut sum[index * TILE_COLUMNS * lanes..][..tile.len() / rows];
                self.add_sums(out, block, tile, Pairing::Rows { stride: rows })?;
            }
        }
        Buf::try_collect(self.ctx, sums.iter().map(|sum| self.store(sum)))
    }

    fn fixed_space(&self, f: &Poly<'c>) -> Result<Buf<'c, Poly<'c>>> {
        runs::fixed_space(self, f, self.quotient(f).degree, self.width)
    }
}

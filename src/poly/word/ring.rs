//! GF(p)[x] for a word prime, as a ring.

use super::packed::{LaneRing, len};
use super::reducer::Method;
use super::table::Table;
use super::trimmed;
use super::tuning::{SPREAD_LIMIT, TABLE_BYTES};
use crate::context::{Buf, Ctx, Random, Result};
use crate::int::{IntRef, Modulus};
use crate::kernel::word::Lane;
use crate::poly::binary::Binary;
use crate::poly::ring::{Costs, Euclid, PackedRing, Parity, Poly, Ring, power_mod};
use crate::poly::sliced;
use crate::tuning::fields::TERNARY_BERLEKAMP_FROM;
use crate::tuning::parts;

/// The ring with the narrowest lanes that hold the modulus.
pub(crate) enum AnyRing<'c> {
    Binary(Binary<'c>),
    Narrow(LaneRing<'c, i16>),
    Medium(LaneRing<'c, i32>),
    Wide(LaneRing<'c, u64>),
}

impl<'c> AnyRing<'c> {
    pub(crate) fn new(ctx: &'c Ctx, m: &Modulus) -> Self {
        match m.value() {
            _ if !parts::NARROW_LANES => Self::Wide(LaneRing::new(ctx, m)),
            2 => Self::Binary(Binary::new(ctx)),
            p if p % 2 == 1 && p <= i16::LIMIT => Self::Narrow(LaneRing::new(ctx, m)),
            p if p % 2 == 1 && p <= i32::LIMIT => Self::Medium(LaneRing::new(ctx, m)),
            _ => Self::Wide(LaneRing::new(ctx, m)),
        }
    }

    pub(crate) fn get(&self) -> &(dyn PackedRing<'c> + 'c) {
        self.euclid()
    }

    pub(crate) fn euclid(&self) -> &(dyn Euclid<'c> + 'c) {
        match self {
            Self::Wide(field) => field,
            _ if !parts::NARROW_LANES => unreachable!(),
            Self::Binary(ring) => ring,
            Self::Narrow(field) => field,
            Self::Medium(field) => field,
        }
    }
}

impl<'c, L: Lane> PackedRing<'c> for LaneRing<'c, L> {
    fn pack(&self, residues: &[u64]) -> Result<Poly<'c>> {
        let (residues, prime) = (trimmed(residues), self.prime);
        let mut packed = self.blank(residues.len())?;
        for (lane, &residue) in Self::room(&mut packed).iter_mut().zip(residues) {
            *lane = L::from_residue(residue, &prime);
        }
        Ok(Self::finish(packed, residues.len()))
    }

    fn unpack(&self, a: &[u64]) -> Result<Buf<'c, u64>> {
        let (mut residues, prime) = (Buf::zeroed(self.ctx, len(a))?, self.prime);
        for (residue, lane) in residues.iter_mut().zip(Self::coefficients(a)) {
            *residue = lane.to_residue(&prime);
        }
        Ok(residues)
    }
}

impl<'c, L: Lane> Ring<'c> for LaneRing<'c, L> {
    type Reducer = Poly<'c>;
    type Table = Table<'c>;

    fn ctx(&self) -> &'c Ctx {
        self.ctx
    }

    fn characteristic(&self) -> IntRef<'_> {
        self.order()
    }

    fn order(&self) -> IntRef<'_> {
        IntRef::new(false, &self.order)
    }

    fn costs(&self, degree: usize) -> Costs {
        let (rates, p) = (self.rates(), self.prime.value());
        let square = 40.0 + rates.products(degree, Self::width(degree));
        let (mul_mod, dot_term, fixed_product) = match self.method(degree) {
            Method::Spectral(plan) => {
                [9.5, 2.6, 5.3].map(|count| count * rates.transform(plan)).into()
            }
            _ => (2.3 * square, 30.0 + 1.2 * square, 2.3 * square),
        };
        let table_row = if degree <= rates.matrix_degree { square } else { fixed_product };
        let products = match p {
            ..=SPREAD_LIMIT => (p - 1) as f32 / 2.0,
            _ => (p.ilog2() + p.count_ones().min(p.ilog2() / 3 + 3) - 1) as f32,
        };
        Costs {
            mul_mod,
            dot_term,
            gcd: 100.0 + degree as f32 * rates.euclid_step(degree.min(rates.half_gcd_from) / 2),
            combine: square,
            table_row,
            table_rows: (TABLE_BYTES / size_of::<L>() / degree).max(2 * degree.isqrt()),
            frobenius: 50.0 + products * mul_mod,
        }
    }

    fn step_costs(&self, degree: usize) -> Costs {
        // While p is below the degree, a row is the last one shifted.
        let (costs, terms) = (self.costs(degree), self.prime.value() as f32 + 8.0);
        let shift = 35.0 + 1.2 * terms * self.rates().products(1, degree);
        Costs { table_row: costs.table_row.min(shift), ..costs }
    }

    fn degree(&self, a: &[u64]) -> usize {
        len(a).saturating_sub(1)
    }

    #[inline(never)]
    fn monomial(&self, exponent: usize) -> Result<Poly<'c>> {
        let mut monomial = self.blank(exponent + 1)?;
        Self::room(&mut monomial)[exponent] = L::ONE;
        Ok(Self::finish(monomial, exponent + 1))
    }

    fn random(&self, len: usize, random: &mut Random) -> Result<Poly<'c>> {
        let mut a = self.blank(len)?;
        let draw = || L::from_residue(random.below(self.prime.value()), &self.prime);
        Self::room(&mut a)[..len].fill_with(draw);
        self.ctx.tick(2 * len)?;
        Ok(Self::finish(a, len))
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
        match Self::coefficients(b).last() == Some(&L::ONE) {
            true => <dyn Euclid<'c>>::divide(self, a, b, false),
            false => <dyn Euclid<'c>>::divide_by_any(self, a, b),
        }
    }

    fn div_exact(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        Ok(<dyn Euclid<'c>>::divide(self, a, b, true)?.0)
    }

    fn gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        <dyn Euclid<'c>>::common_divisor(self, a, b)
    }

    #[inline(never)]
    fn derivative(&self, a: &[u64]) -> Result<Poly<'c>> {
        let (count, prime) = (self.degree(a), self.prime);
        let (mut derivative, mut exponent) = (self.blank(count)?, L::default());
        let (terms, minus_one) = (Self::coefficients(a).iter().skip(1), L::ONE.negated(&prime));
        for (out, c) in Self::room(&mut derivative).iter_mut().zip(terms) {
            exponent = exponent.minus(minus_one, &prime);
            *out = c.times(exponent, &prime);
        }
        self.ctx.tick(2 * count)?;
        Ok(Self::finish(derivative, count))
    }

    fn pth_root(&self, a: &[u64]) -> Result<Poly<'c>> {
        let p = usize::try_from(self.prime.value()).unwrap_or(usize::MAX);
        self.polynomial(&Buf::collect(self.ctx, Self::coefficients(a).iter().copied().step_by(p))?)
    }

    fn reducer(&self, f: &[u64]) -> Result<Poly<'c>> {
        self.reducer_for(f, usize::MAX)
    }

    fn reducer_for(&self, f: &[u64], products: usize) -> Result<Poly<'c>> {
        self.prepare(f, products)
    }

    fn reduce(&self, a: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        if len(a) > 4 * len(f) && len(f) < 16 {
            let negated = self.polynomial(Self::negated_modulus(f))?;
            return Ok(self.div_rem(a, &self.sum(&[], &negated, true)?)?.1);
        }
        self.reduce_lanes(Self::coefficients(a), f)
    }

    fn mul_mod(&self, a: &[u64], b: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        self.product_mod(a, b, 0, f)
    }

    fn scaled_mul_mod(&self, a: &[u64], b: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        match self.montgomery(f) {
            Some(view) => view.scaled_product(Self::coefficients(a), Self::coefficients(b)),
            None => self.product_mod(a, b, 0, f),
        }
    }

    fn unscaled(&self, a: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        match self.montgomery(f) {
            Some(view) => view.unscaled(a),
            None => Buf::from_slice(self.ctx, a),
        }
    }

    fn transform(&self, a: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        match self.montgomery(f) {
            Some(view) => view.transform(Self::coefficients(a)),
            None => Buf::from_slice(self.ctx, a),
        }
    }

    fn multiplier(&self, b: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        match self.montgomery(f) {
            Some(view) => view.multiplier(Self::coefficients(b)),
            None => Buf::from_slice(self.ctx, b),
        }
    }

    fn dot_mod(&self, a: &[Poly<'c>], b: &[Poly<'c>], f: &Poly<'c>) -> Result<Poly<'c>> {
        self.dot_product_mod((a, true), b, f)
    }

    fn plain_dot_mod(&self, a: &[Poly<'c>], b: &[Poly<'c>], f: &Poly<'c>) -> Result<Poly<'c>> {
        self.dot_product_mod((a, false), b, f)
    }

    fn pow_mod(&self, a: &[u64], exponent: IntRef<'_>, f: &Poly<'c>) -> Result<Poly<'c>> {
        // The three sizes of lane share one copy.
        power_mod(self as &dyn PackedRing<'c>, a, exponent, f)
    }

    fn frobenius(&self, a: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        match Self::coefficients(a) {
            [constant, lead] if constant.is_zero() && *lead == L::ONE => self.frobenius_image(f),
            _ if self.prime.value() <= SPREAD_LIMIT => self.spread(a, f),
            _ => self.pow_mod(a, self.order(), f),
        }
    }

    fn power_table(&self, h: &[u64], rows: usize, f: &Poly<'c>) -> Result<(Table<'c>, Poly<'c>)> {
        self.powers(h, rows, f)
    }

    fn combine(&self, a: &[u64], table: &Table<'c>) -> Result<Buf<'c, Poly<'c>>> {
        let blocks = 0..len(a).div_ceil(len(&table[0]));
        let mut values = Buf::collect(self.ctx, blocks.map(|_| Buf::new(self.ctx)))?;
        self.evaluate_blocks(a, table, &mut values)?;
        Ok(values)
    }

    fn combine_whole(&self, a: &[u64], table: &Table<'c>) -> Result<Poly<'c>> {
        let mut value = Buf::new(self.ctx);
        self.evaluate_blocks(a, table, core::slice::from_mut(&mut value))?;
        Ok(value)
    }

    fn fixed_space(&self, f: &Poly<'c>) -> Result<Buf<'c, Poly<'c>>> {
        if self.is_ternary() { self.ternary_null_space(f) } else { self.null_space(f) }
    }

    fn prefers_berlekamp(&self, degree: usize) -> bool {
        self.is_ternary()
            && degree >= TERNARY_BERLEKAMP_FROM
            && sliced::is_affordable(self.ctx, 2, degree)
    }

    fn parity(&self, f: &[u64]) -> Result<Parity> {
        self.by_discriminant(f)
    }

    fn strip_roots(
        &self,
        f: &[u64],
        most: usize,
        factors: Option<&mut Buf<'c, Poly<'c>>>,
    ) -> Result<Option<Poly<'c>>> {
        self.strip_by_evaluation(f, most, factors)
    }

    fn one_of_two_values(&self, values: &[u64], f: &Poly<'c>) -> Result<Option<Poly<'c>>> {
        self.solve_quadratic(values, f)
    }
}

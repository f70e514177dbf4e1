//! Hensel's construction in two variables: the monic factors of a slice, as power series in s.

use super::corrector::Corrector;
use super::expansion::{Chart, Expansion};
use super::nodes::Nodes;
use super::slices::Slice;
use crate::context::{Buf, Result};
use crate::factor::multivariate::field::{Field, Poly};
use crate::tuning::multivariate::{NODE_DEGREE, NODE_STEPS};

/// A monic polynomial in x over power series: a row of `capacity` coefficients for each power of x.
pub(super) struct Series<'c> {
    pub(super) cells: Buf<'c, u64>,
    /// The polynomial at s = 0.
    pub(super) base: Poly<'c>,
}

impl<'c> Series<'c> {
    fn new(field: &Field<'c>, base: Poly<'c>, capacity: usize) -> Result<Self> {
        let mut series = Self { cells: field.zeros(base.len().saturating_mul(capacity))?, base };
        series
            .cells
            .iter_mut()
            .step_by(capacity)
            .zip(series.base.iter())
            .for_each(|(cell, &c)| *cell = c);
        Ok(series)
    }

    pub(super) fn degree(&self) -> usize {
        self.base.len() - 1
    }

    /// Adds to the coefficient of s^k.
    #[inline(never)]
    fn add(&mut self, field: &Field<'c>, capacity: usize, k: usize, change: &[u64]) {
        let cells = self.cells[k..].iter_mut().step_by(capacity);
        cells.zip(change).for_each(|(cell, &c)| *cell = field.add(*cell, c));
    }
}

pub(super) struct Lifter<'a, 'c> {
    field: &'a Field<'c>,
    pub(super) slice: &'a Slice<'c>,
    expansion: &'a mut Expansion<'c>,
    pub(super) capacity: usize,
    /// The factors are known modulo s^precision.
    pub(super) precision: usize,
    /// The slice divided by its leading coefficient.
    target: Series<'c>,
    /// That coefficient, with no zeros on top, and the inverse of its constant term.
    pub(super) leading: Poly<'c>,
    leading_inverse: u64,
    pub(super) factors: Buf<'c, Series<'c>>,
    /// The products of the first two factors, the first three, ... and all but the last.
    products: Buf<'c, Series<'c>>,
    /// Takes the place of `products` at high precision.
    nodes: Option<Nodes<'c>>,
    correctors: Buf<'c, Corrector<'c>>,
    scratch: Buf<'c, u64>,
}

impl<'a, 'c> Lifter<'a, 'c> {
    /// `factors` are monic, not constant, and multiply to the slice at y = 1 up to a unit.
    /// `None` unless they are coprime.
    pub(super) fn new(
        field: &'a Field<'c>,
        slice: &'a Slice<'c>,
        expansion: &'a mut Expansion<'c>,
        factors: &[Poly<'c>],
        capacity: usize,
    ) -> Result<Option<Self>> {
        let ctx = field.ctx;
        let (mut products, mut whole) = (Buf::new(ctx), field.poly(&factors[0])?);
        for (index, factor) in factors.iter().enumerate().skip(1) {
            let next = field.product(&whole, factor)?;
            let before = core::mem::replace(&mut whole, next);
            if index > 1 {
                products.push(Series::new(field, before, capacity)?)?;
            }
        }
        let (mut series, mut correctors) = (Buf::new(ctx), Buf::new(ctx));
        for (index, factor) in factors.iter().enumerate() {
            let others = match factors {
                [_, _] => field.poly(&factors[1 - index])?,
                _ => field.div_rem(&whole, factor)?.0,
            };
            let Some(corrector) = Corrector::new(field, factor, &others)? else { return Ok(None) };
            correctors.push(corrector)?;
            series.push(Series::new(field, field.poly(factor)?, capacity)?)?;
        }
        let lead = slice.leading_terms().fold(0, |sum, term| field.add(sum, term.1));
        Ok(Some(Self {
            field,
            slice,
            expansion,
            capacity,
            precision: 1,
            scratch: field.zeros(2 * (whole.len() - 1))?,
            target: Series::new(field, whole, capacity)?,
            leading: field.poly(&[lead])?,
            leading_inverse: field.inverse(lead),
            factors: series,
            products,
            nodes: None,
            correctors,
        }))
    }

    pub(super) fn chart(&self) -> Chart {
        self.expansion.chart
    }

    /// The coefficients of a factor, from x^0 up, as far as they are known.
    pub(super) fn rows(
        &self,
        factor: usize,
    ) -> impl DoubleEndedIterator<Item = &[u64]> + ExactSizeIterator {
        self.factors[factor].cells.chunks_exact(self.capacity).map(|row| &row[..self.precision])
    }

    /// The first coefficients of the slice's series at a value of x.
    pub(super) fn slice_at(&self, x: u64, len: usize) -> Result<Buf<'c, u64>> {
        let field = self.field;
        let (mut values, mut power) = (field.zeros(self.slice.exponents.len())?, 1);
        for row in self.slice.rows() {
            field.add_multiple(&mut values, row, power);
            power = field.mul(power, x);
            field.tick(row.len())?;
        }
        self.expansion.series(field, &values, len)
    }

    /// Gains one more coefficient, within the capacity.
    pub(super) fn step(&mut self) -> Result<()> {
        self.extend_target()?;
        let (field, capacity, k) = (self.field, self.capacity, self.precision);
        let (degree, count) = (self.target.degree(), self.factors.len());
        if self.nodes.is_none() && self.prefers_nodes() {
            self.products.clear();
            self.nodes = Some(Nodes::new(field, &self.factors, capacity, k)?);
        }
        let (error, correction) = self.scratch.split_at_mut(degree);

        // Coefficient k of each product, while that of each factor is still zero.
        error.fill(0);
        if let Some(nodes) = &mut self.nodes {
            nodes.product(field, k, error)?;
        } else {
            for index in 1..count {
                let left = if index == 1 { &self.factors[0] } else { &self.products[index - 2] };
                let out = &mut error[..left.degree() + self.factors[index].degree()];
                convolve(field, left, &self.factors[index], capacity, k, out)?;
                if let Some(product) = self.products.get_mut(index - 1) {
                    product.add(field, capacity, k, out);
                }
            }
        }
        let wanted = self.target.cells[k..].iter().step_by(capacity);
        error
            .iter_mut()
            .zip(wanted)
            .for_each(|(error, &wanted)| *error = field.sub(wanted, *error));

        let mut start = 0;
        for (factor, corrector) in self.factors.iter_mut().zip(self.correctors.iter()) {
            let correction = &mut correction[start..][..factor.degree()];
            corrector.apply(field, &factor.base, error, correction)?;
            factor.add(field, capacity, k, correction);
            start += correction.len();
        }
        match &mut self.nodes {
            Some(nodes) => nodes.absorb(field, &self.factors, k)?,
            None => self.correct_products()?,
        }
        self.precision += 1;
        Ok(())
    }

    /// Whether the next steps are cheaper by values, and enough of them may follow.
    fn prefers_nodes(&self) -> bool {
        let (degree, k) = (self.target.degree(), self.precision);
        if k < 4
            || self.capacity < k + NODE_STEPS
            || degree > NODE_DEGREE
            || self.field.order() <= degree as u64
        {
            return false;
        }
        let squares: usize = self.factors.iter().map(|factor| factor.degree().pow(2)).sum();
        let by_coefficients = (degree * degree - squares) / 2 * (k + 3);
        by_coefficients > 3 * degree * degree + self.factors.len() * degree * (k + 40)
    }

    /// Adds to the products what the factors' corrections, which are in the scratch space, bring.
    fn correct_products(&mut self) -> Result<()> {
        let (field, degree) = (self.field, self.target.degree());
        let (next, corrections) = self.scratch.split_at_mut(degree);
        for index in 0..self.products.len() {
            let left =
                if index == 0 { &self.factors[0].base } else { &self.products[index - 1].base };
            let right = &self.factors[index + 1].base;
            let len = left.len() + right.len() - 2;
            let (change, correction) = corrections[..len].split_at(left.len() - 1);
            for (power, next) in next[..len].iter_mut().enumerate() {
                let from_left = field.product_coefficient(change, right, power);
                *next = field.add(from_left, field.product_coefficient(left, correction, power));
                field.tick_dot(2 * right.len())?;
            }
            corrections[..len].copy_from_slice(&next[..len]);
            self.products[index].add(field, self.capacity, self.precision, &next[..len]);
        }
        Ok(())
    }

    fn extend_target(&mut self) -> Result<()> {
        let (field, k) = (self.field, self.precision);
        let weights = self.expansion.weights(field, k)?;
        let mut rows = self.slice.rows();
        let lead = rows.next_back().map_or(0, |top| field.dot(top, weights));
        if lead != 0 {
            self.leading.resize(k + 1, 0)?;
            self.leading[k] = lead;
        }
        for (row, series) in rows.zip(self.target.cells.chunks_exact_mut(self.capacity)) {
            let known = field.product_coefficient(&self.leading, &series[..k], k);
            series[k] = field.mul(field.sub(field.dot(row, weights), known), self.leading_inverse);
            field.tick_dot(8 + row.len() + self.leading.len())?;
        }
        Ok(())
    }
}

/// Coefficient k of a product, less the part that coefficient k of `right` will bring.
fn convolve(
    field: &Field<'_>,
    left: &Series<'_>,
    right: &Series<'_>,
    capacity: usize,
    k: usize,
    out: &mut [u64],
) -> Result<()> {
    for (power, out) in out.iter_mut().enumerate() {
        let range = power.saturating_sub(right.degree())..left.degree().min(power + 1);
        field.tick_dot(range.len() * (k + 3))?;
        *out = field.sum_reversed(range.map(|i| {
            (&left.cells[i * capacity + 1..][..k], &right.cells[(power - i) * capacity..][..k])
        }));
    }
    Ok(())
}

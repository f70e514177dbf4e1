//! Hensel's construction in two variables: the monic factors of a slice, as power series in s.

use super::corrector::Corrector;
use super::expansion::{Chart, Expansion};
use super::nodes::Nodes;
use super::series::Series;
use super::slices::Slice;
use crate::context::{Buf, Result};
use crate::factor::multivariate::images::{Element, ImageField, Poly, is_zero};
use crate::field::Pairing;
use crate::tuning::multivariate::{NODE_DEGREE, NODE_STEPS};

pub(super) struct Lifter<'a, 'c> {
    field: &'a ImageField<'c>,
    pub(super) slice: &'a Slice<'c>,
    expansion: &'a mut Expansion<'c>,
    pub(super) capacity: usize,
    /// The factors are known modulo s^precision.
    pub(super) precision: usize,
    /// The slice divided by its leading coefficient.
    target: Series<'c>,
    /// That coefficient, with no zeros on top, and the inverse of its constant term.
    pub(super) leading: Poly<'c>,
    leading_inverse: Element<'c>,
    pub(super) factors: Buf<'c, Series<'c>>,
    /// The products of the first two factors, the first three, ... and all but the last.
    products: Buf<'c, Series<'c>>,
    /// Takes the place of `products` at high precision.
    nodes: Option<Nodes<'c>>,
    correctors: Buf<'c, Corrector<'c>>,
    /// Two columns of the target's height, side by side.
    scratch: Buf<'c, u64>,
}

impl<'a, 'c> Lifter<'a, 'c> {
    /// `factors` are monic, not constant, and multiply to the slice at y = 1 up to a unit.
    /// `None` unless they are coprime.
    pub(super) fn new(
        field: &'a ImageField<'c>,
        slice: &'a Slice<'c>,
        expansion: &'a mut Expansion<'c>,
        factors: &[Poly<'c>],
        capacity: usize,
    ) -> Result<Option<Self>> {
        let ctx = field.ctx;
        let (mut products, mut whole) = (Buf::new(ctx), field.copy(&factors[0])?);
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
                [_, _] => field.copy(&factors[1 - index])?,
                _ => field.div_rem(&whole, factor)?.0,
            };
            let Some(corrector) = Corrector::new(field, factor, &others)? else { return Ok(None) };
            correctors.push(corrector)?;
            series.push(Series::new(field, field.copy(factor)?, capacity)?)?;
        }
        let lead = field.sum(slice.leading_row())?;
        Ok(Some(Self {
            field,
            slice,
            expansion,
            capacity,
            precision: 1,
            scratch: field.zeros(2 * field.count(&whole))?,
            target: Series::new(field, whole, capacity)?,
            leading: field.poly(&lead)?,
            leading_inverse: field.inverse(&lead)?,
            factors: series,
            products,
            nodes: None,
            correctors,
        }))
    }

    pub(super) fn chart(&self) -> Chart {
        self.expansion.chart
    }

    /// The first coefficients of the slice's series at a value of x, given by its powers.
    pub(super) fn slice_at(&self, powers: &[u64], len: usize) -> Result<Buf<'c, u64>> {
        let field = self.field;
        let mut values = field.zeros(self.slice.exponents.len())?;
        for (row, power) in self.slice.rows().zip(field.each(powers)) {
            field.add_multiple(&mut values, row, power)?;
        }
        self.expansion.series(field, &values, len)
    }

    /// Whether the latest coefficient is zero in a factor times the slice's leading coefficient.
    pub(super) fn has_ended(&mut self, factor: usize) -> Result<bool> {
        let (field, factor) = (self.field, &self.factors[factor]);
        let column = &mut self.scratch[field.span(0..factor.degree + 1)];
        column.fill(0);
        factor.add_product_column(field, &self.leading, self.precision - 1, column)?;
        Ok(is_zero(column))
    }

    /// Gains one more coefficient, within the capacity.
    pub(super) fn step(&mut self) -> Result<()> {
        let (field, capacity, k) = (self.field, self.capacity, self.precision);
        if self.nodes.is_none() && self.prefers_nodes() {
            self.products.clear();
            self.nodes = Some(Nodes::new(field, &self.factors, capacity, k)?);
        }
        self.extend_target()?;
        let len = self.target.degree * field.width;
        let (error, correction) = self.scratch.split_at_mut(len + field.width);
        let (error, correction) = (&mut error[..len], &mut correction[..len]);

        // Coefficient k of each product, while that of each factor is still zero.
        let product = &mut *correction;
        product.fill(0);
        if let Some(nodes) = &mut self.nodes {
            nodes.add_product(field, k, product)?;
        } else {
            for (index, right) in self.factors.iter().enumerate().skip(1) {
                let left = if index == 1 { &self.factors[0] } else { &self.products[index - 2] };
                let out = &mut product[field.span(0..left.degree + right.degree)];
                out.fill(0);
                let lower = &left.cells[field.span(1..left.degree * capacity)];
                let pairing = Pairing::Series { first: 0, stride: capacity, len: k };
                field.add_sums(out, lower, &right.cells, pairing)?;
                if let Some(product) = self.products.get_mut(index - 1) {
                    product.set(field, k, out);
                }
            }
        }
        field.sub(error, product)?;

        let mut start = 0;
        for (factor, corrector) in self.factors.iter_mut().zip(self.correctors.iter()) {
            let correction = &mut correction[field.span(start..start + factor.degree)];
            corrector.apply(field, &factor.base, error, correction)?;
            factor.set(field, k, correction);
            start += factor.degree;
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
        let (degree, k) = (self.target.degree, self.precision);
        if k < 4
            || self.capacity < k + NODE_STEPS
            || degree > NODE_DEGREE
            || self.field.order() <= degree as u64
        {
            return false;
        }
        let squares: usize = self.factors.iter().map(|factor| factor.degree.pow(2)).sum();
        let by_coefficients = (degree * degree - squares) / 2 * (k + 3);
        by_coefficients > 3 * degree * degree + self.factors.len() * degree * (k + 40)
    }

    /// Adds to the products what the factors' corrections, which are in the scratch space, bring.
    fn correct_products(&mut self) -> Result<()> {
        let (field, cells) = (self.field, (self.precision..).step_by(self.capacity));
        let (next, corrections) = self.scratch.split_at_mut(self.target.base.len());
        for index in 0..self.products.len() {
            let left =
                if index == 0 { &self.factors[0].base } else { &self.products[index - 1].base };
            let right = &self.factors[index + 1].base;
            let next = &mut next[..left.len() + right.len() - 2 * field.width];
            let corrections = &mut corrections[..next.len()];
            let (change, correction) = corrections.split_at(left.len() - field.width);
            next.fill(0);
            field.add_product(next, change, right, 0)?;
            field.add_product(next, left, correction, 0)?;
            corrections.copy_from_slice(next);
            field.add_at(&mut self.products[index].cells, cells.clone(), next)?;
        }
        Ok(())
    }

    /// Leaves the new coefficient at the start of the scratch space too.
    fn extend_target(&mut self) -> Result<()> {
        let (field, k, len) = (self.field, self.precision, self.slice.exponents.len());
        let weights = self.expansion.weights(field, k)?;
        self.scratch.fill(0);
        let (column, known) = self.scratch.split_at_mut(self.target.base.len());
        field.add_dots(column, &self.slice.matrix, len, weights)?;
        let (column, lead) = column.split_at_mut(self.target.degree * field.width);
        if !is_zero(lead) {
            self.leading.resize(k * field.width, 0)?;
            self.leading.extend_from_slice(lead)?;
        }
        if self.leading.len() > field.width {
            let known = &mut known[..column.len()];
            self.target.add_product_column(field, &self.leading[field.width..], k - 1, known)?;
            field.sub(column, known)?;
        }
        field.scale(column, &self.leading_inverse)?;
        self.target.set(field, k, column);
        Ok(())
    }
}

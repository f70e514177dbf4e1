//! Hensel's construction in two variables: the monic factors of a slice, as power series in s.

use super::corrector::Corrector;
use super::expansion::{Chart, Expansion};
use super::nodes::Nodes;
use super::relaxed::Relaxed;
use super::series::Series;
use super::slices::Slice;
use crate::context::{Buf, Result};
use crate::factor::multivariate::images::{Element, ImageField, Poly, is_zero};
use crate::field::Pairing;
use crate::tuning::multivariate::{FIRST_ROOM, NODE_DEGREE, NODE_STEPS};

/// How the next coefficient of the product of the factors is found.
enum Method<'c> {
    /// By sums over the coefficients of `products`.
    Sums,
    /// By values, in place of `products`.
    Nodes(Nodes<'c>),
    /// By blocks: one for each of `products`, and one for the whole.
    Blocks(Buf<'c, Relaxed<'c>>),
}

/// The operands of product `index`: the factors up to that one, and the next.
fn operands<'a, 'c>(
    factors: &'a [Series<'c>],
    products: &'a [Series<'c>],
    index: usize,
) -> [&'a Series<'c>; 2] {
    [index.checked_sub(1).map_or(&factors[0], |before| &products[before]), &factors[index + 1]]
}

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
    method: Method<'c>,
    correctors: Buf<'c, Corrector<'c>>,
    /// Two columns of the target's height, side by side.
    scratch: Buf<'c, u64>,
}

impl<'a, 'c> Lifter<'a, 'c> {
    /// `factors` are monic, not constant, and multiply to the slice at s = 0 up to a unit.
    /// `None` unless they are coprime.
    pub(super) fn new(
        field: &'a ImageField<'c>,
        slice: &'a Slice<'c>,
        expansion: &'a mut Expansion<'c>,
        factors: &[Poly<'c>],
        capacity: usize,
    ) -> Result<Option<Self>> {
        // Most liftings end early, so the series grow as they are needed.
        let (ctx, room) = (field.ctx, capacity.min(FIRST_ROOM));
        let (mut products, mut whole) = (Buf::new(ctx), field.copy(&factors[0])?);
        for (index, factor) in factors.iter().enumerate().skip(1) {
            let next = field.product(&whole, factor)?;
            let before = core::mem::replace(&mut whole, next);
            if index > 1 {
                products.push(Series::new(field, before, room)?)?;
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
            series.push(Series::new(field, field.copy(factor)?, room)?)?;
        }
        let lead = expansion.series(field, slice.leading_row(), 1)?;
        Ok(Some(Self {
            field,
            slice,
            expansion,
            capacity,
            precision: 1,
            scratch: field.zeros(2 * field.count(&whole))?,
            target: Series::new(field, whole, room)?,
            leading: field.poly(&lead)?,
            leading_inverse: field.inverse(&lead)?,
            factors: series,
            products,
            method: Method::Sums,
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
        let (field, k) = (self.field, self.precision);
        if k == self.target.capacity {
            self.widen((2 * k).min(self.capacity))?;
        }
        if matches!(self.method, Method::Sums) {
            self.choose_method()?;
        }
        self.extend_target()?;
        let len = self.target.degree * field.width;
        let (error, correction) = self.scratch.split_at_mut(len + field.width);
        let (error, correction) = (&mut error[..len], &mut correction[..len]);

        // Coefficient k of each product, while that of each factor is still zero.
        let product = &mut *correction;
        product.fill(0);
        if let Method::Nodes(nodes) = &mut self.method {
            nodes.add_product(field, k, product)?;
        } else {
            for index in 0..self.factors.len() - 1 {
                let [left, right] = operands(&self.factors, &self.products, index);
                let (out, mut first) = (&mut product[field.span(0..left.degree + right.degree)], 1);
                out.fill(0);
                if let Method::Blocks(blocks) = &mut self.method {
                    blocks[index].absorb(field, [left, right], k)?;
                    blocks[index].column(field, k, out);
                    first = k;
                }
                if first < k || index > 0 {
                    let lower = &left.cells[field.span(first..left.degree * left.capacity)];
                    let pairing =
                        Pairing::Series { first: 0, stride: left.capacity, len: k + 1 - first };
                    field.add_sums(out, lower, &right.cells, pairing)?;
                }
                if let Some(product) = self.products.get_mut(index) {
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
        match &mut self.method {
            Method::Nodes(nodes) => nodes.absorb(field, &self.factors, k)?,
            _ => self.correct_products()?,
        }
        self.precision += 1;
        Ok(())
    }

    fn widen(&mut self, room: usize) -> Result<()> {
        for series in
            self.factors.iter_mut().chain(self.products.iter_mut()).chain([&mut self.target])
        {
            series.widen(self.field, room)?;
        }
        match &mut self.method {
            Method::Nodes(nodes) => nodes.widen(self.field, room),
            _ => Ok(()),
        }
    }

    /// Leaves the sums once the next steps are cheaper another way, if enough of them may follow.
    fn choose_method(&mut self) -> Result<()> {
        let (field, degree, k, count) =
            (self.field, self.target.degree, self.precision, self.factors.len());
        if k < 4 || self.capacity < k + NODE_STEPS {
            return Ok(());
        }
        let pairs = || (0..count - 1).map(|index| operands(&self.factors, &self.products, index));
        let (mut area, mut span, d) = (0.0, 0.0, degree as f32);
        for [m, n] in pairs().map(|pair| pair.map(|series| series.degree as f32)) {
            (area, span) = (area + m * n, span + m + n);
        }
        let [product, coefficient] = field.product_rates();
        let by_sums = area * (k + 3) as f32 * product;
        let by_nodes = match degree <= NODE_DEGREE && field.order() > degree as u64 {
            true => (3.0 * d + (count * (k + 40)) as f32) * d * product,
            false => f32::INFINITY,
        };
        let by_blocks = 4.0 * (self.capacity / 2).ilog2() as f32 * span * (coefficient + 3.0);
        if by_sums > by_blocks.min(by_nodes) {
            self.method = if by_blocks < by_nodes {
                let blocks = pairs().map(|pair| Relaxed::new(field, pair, self.capacity, k));
                Method::Blocks(Buf::try_collect(field.ctx, blocks)?)
            } else {
                self.products.clear();
                Method::Nodes(Nodes::new(field, &self.factors, self.target.capacity, k)?)
            };
        }
        Ok(())
    }

    /// Adds to the products what the factors' corrections, which are in the scratch space, bring.
    fn correct_products(&mut self) -> Result<()> {
        let (field, cells) = (self.field, (self.precision..).step_by(self.target.capacity));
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
        // But for the exponential chart, the weights begin with k zeros.
        let start = field.each(weights).take_while(|weight| is_zero(weight)).count() * field.width;
        field.add_dots(
            column,
            &self.slice.matrix[start..],
            len,
            field.trimmed(&weights[start..]),
        )?;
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

//! True factors of a slice, read from their series.

use core::ops::Range;

use super::lifter::Lifter;
use super::slices::Slice;
use crate::context::Result;
use crate::factor::multivariate::images::{ImageField, Poly, Terms, is_one, is_zero};

/// A non-zero polynomial in x and y.
pub(super) struct Plane<'c>(pub(super) Terms<'c>);

/// The dense form of terms in y, without their common power of y. Some values may be zero.
pub(super) fn dense<'c>(
    field: &ImageField<'c>,
    powers: impl Iterator<Item = u32> + Clone,
    values: &[u64],
) -> Result<Poly<'c>> {
    let terms = powers.zip(field.each(values)).filter(|term| !is_zero(term.1));
    let (low, high) =
        terms.clone().fold((u32::MAX, 0), |(low, high), (y, _)| (y.min(low), y.max(high)));
    let mut poly =
        field.zeros(high.checked_sub(low).map_or(0, |span| (span as usize).saturating_add(1)))?;
    terms.for_each(|(y, value)| field.set(&mut poly, (y - low) as usize, value));
    Ok(poly)
}

impl<'c> Plane<'c> {
    /// A lifted factor times the series of a multiple of its leading coefficient, if that can be
    /// read as a polynomial.
    pub(super) fn read(
        field: &ImageField<'c>,
        lifter: &Lifter<'_, 'c>,
        factor: usize,
        multiplier: &[u64],
        precision: usize,
    ) -> Result<Option<Self>> {
        let factor = &lifter.factors[factor];
        let height = factor.degree + 1;
        let mut series = field.zeros(precision.saturating_mul(height))?;
        for (k, column) in series.chunks_exact_mut(height * field.width).enumerate() {
            factor.add_product_column(field, multiplier, k, column)?;
        }
        let terms = lifter.chart().read(field, series, height, lifter.slice.degree_in_y())?;
        Ok(terms.filter(|terms| terms.degree() == factor.degree).map(Self))
    }

    /// The powers of x and y in each term.
    pub(super) fn monomials(&self) -> &[[u32; 2]] {
        self.0.exponents.as_chunks().0
    }

    /// The runs of terms that share their power of x.
    pub(super) fn rows(&self) -> impl Iterator<Item = Range<usize>> {
        let mut end = 0;
        self.monomials().chunk_by(|a, b| a[0] == b[0]).map(move |row| {
            end += row.len();
            end - row.len()..end
        })
    }

    #[inline(never)]
    pub(super) fn leading_row(&self) -> Range<usize> {
        self.rows().next().unwrap_or(0..0)
    }

    #[inline(never)]
    pub(super) fn dense_row(&self, field: &ImageField<'c>, row: Range<usize>) -> Result<Poly<'c>> {
        let powers = self.monomials()[row.clone()].iter().map(|monomial| monomial[1]);
        dense(field, powers, &self.0.values[field.span(row)])
    }

    #[inline(never)]
    pub(super) fn degree_in_y(&self) -> usize {
        self.monomials().iter().map(|monomial| monomial[1] as usize).max().unwrap_or(0)
    }

    /// Divides by the gcd of the coefficients of the powers of x.
    pub(super) fn make_primitive(&mut self, field: &ImageField<'c>) -> Result<()> {
        let lowest = self.monomials().iter().map(|monomial| monomial[1]).min().unwrap_or(0);
        self.0.exponents[1..].iter_mut().step_by(2).for_each(|y| *y -= lowest);
        if self.rows().any(|row| row.len() == 1) {
            return Ok(());
        }
        let last = self.dense_row(field, self.rows().last().unwrap_or(0..0))?;
        let mut content = field.gcd(&last, &self.dense_row(field, self.leading_row())?)?;
        'smaller: while field.count(&content) > 1 {
            let mut terms = Terms::new(field, 2);
            for row in self.rows() {
                let [x, y] = self.monomials()[row.end - 1];
                let (quotient, rest) = field.div_rem(&self.dense_row(field, row)?, &content)?;
                if !rest.is_empty() {
                    content = field.gcd(&content, &rest)?;
                    continue 'smaller;
                }
                for (power, value) in field.each(&quotient).enumerate().rev() {
                    terms.push(&[x, y + power as u32], value)?;
                }
            }
            self.0 = terms;
            break;
        }
        Ok(())
    }

    /// Scales so that the leading coefficient is `lead` at y = 1. False if it vanishes there.
    pub(super) fn set_lead(&mut self, field: &ImageField<'c>, lead: &[u64]) -> Result<bool> {
        let current = field.sum(&self.0.values[field.span(self.leading_row())])?;
        if current.iter().ne(lead) {
            field.scale(&mut self.0.values, &field.mul(&field.inverse(&current)?, lead)?)?;
        }
        Ok(!is_zero(&current))
    }

    /// Whether this divides the slice at a random value of y.
    pub(super) fn seems_to_divide(
        &self,
        field: &ImageField<'c>,
        slice: &Slice<'c>,
    ) -> Result<bool> {
        if field.relative_degree() == 1 && field.lacks_points(slice.rows().len() - 1) {
            let mut wide = field.fork();
            wide.extend_to(4 * slice.rows().len() as u64 + 64)?;
            return Self(self.0.copy(field)?.embed(&wide)?)
                .seems_to_divide(&wide, &slice.embed(&wide)?);
        }
        for _ in 0..8 {
            let y = field.random_unit()?;
            let mut values = field.powers_at(&y, self.monomials().iter().map(|m| m[1]))?;
            field.multiply_each(&mut values, &self.0.values)?;
            let mut image = field.zeros(self.0.degree() + 1)?;
            field.add_at(&mut image, self.monomials().iter().map(|m| m[0] as usize), &values)?;
            if !is_one(&y) && !is_zero(field.lead(&image)) {
                return Ok(field.quotient(&slice.at(field, &y)?, &field.monic(&image)?)?.is_some());
            }
        }
        Ok(false)
    }
}

//! True factors of a slice, read from their series.

use super::expansion::Term;
use super::series::Lifter;
use super::slices::Slice;
use crate::context::{Buf, Result};
use crate::factor::multivariate::field::{Field, Poly};

/// A non-zero polynomial in x and y, in descending lexicographic order.
pub(super) struct Plane<'c>(pub(super) Buf<'c, Term>);

/// The dense form of terms that share their power of x, without their common power of y.
pub(super) fn dense<'c>(
    field: &Field<'c>,
    terms: impl Iterator<Item = (u32, u64)> + Clone,
) -> Result<Poly<'c>> {
    let (low, high) =
        terms.clone().fold((u32::MAX, 0), |(low, high), (y, _)| (y.min(low), y.max(high)));
    let mut poly =
        field.zeros(high.checked_sub(low).map_or(0, |span| (span as usize).saturating_add(1)))?;
    terms.for_each(|(y, value)| poly[(y - low) as usize] = value);
    Ok(poly)
}

#[inline(never)]
pub(super) fn dense_row<'c>(field: &Field<'c>, row: &[Term]) -> Result<Poly<'c>> {
    dense(field, row.iter().map(|term| (term.y, term.value)))
}

impl<'c> Plane<'c> {
    /// A lifted factor times the series of a multiple of its leading coefficient, if that can be
    /// read as a polynomial.
    pub(super) fn read(
        field: &Field<'c>,
        lifter: &Lifter<'_, 'c>,
        factor: usize,
        multiplier: &[u64],
        precision: usize,
    ) -> Result<Option<Self>> {
        let (mut terms, mut series) = (Buf::with_capacity(field.ctx, 16)?, field.zeros(precision)?);
        let (chart, bound) = (lifter.chart(), lifter.slice.degree_in_y());
        for (x, row) in lifter.rows(factor).enumerate().rev() {
            if row.iter().all(|&c| c == 0) {
                continue;
            }
            for (k, coefficient) in series.iter_mut().enumerate() {
                *coefficient = field.product_coefficient(multiplier, row, k);
                field.tick_dot(k.min(multiplier.len()))?;
            }
            if !chart.read(field, &mut series, bound, x as u32, &mut terms)? {
                return Ok(None);
            }
        }
        let is_whole =
            terms.first().is_some_and(|term| term.x as usize == lifter.factors[factor].degree());
        Ok(is_whole.then_some(Self(terms)))
    }

    /// The terms, grouped by their power of x.
    pub(super) fn rows(&self) -> impl Iterator<Item = &[Term]> {
        self.0.chunk_by(|a, b| a.x == b.x)
    }

    #[inline(never)]
    pub(super) fn leading_row(&self) -> &[Term] {
        self.rows().next().unwrap_or(&[])
    }

    #[inline(never)]
    pub(super) fn degree_in_y(&self) -> usize {
        self.0.iter().map(|term| term.y as usize).max().unwrap_or(0)
    }

    /// Divides by the gcd of the coefficients of the powers of x.
    pub(super) fn make_primitive(&mut self, field: &Field<'c>) -> Result<()> {
        let lowest = self.0.iter().map(|term| term.y).min().unwrap_or(0);
        self.0.iter_mut().for_each(|term| term.y -= lowest);
        if self.rows().any(|row| row.len() == 1) {
            return Ok(());
        }
        let mut content = field.monic(&dense_row(field, self.leading_row())?)?;
        'smaller: while content.len() > 1 {
            let mut terms = Buf::with_capacity(field.ctx, self.0.len())?;
            // The leading row is the one that the content is sure to divide, so it comes last.
            for row in self.0.chunk_by(|a, b| a.x == b.x).rev() {
                let (quotient, rest) = field.div_rem(&dense_row(field, row)?, &content)?;
                if !rest.is_empty() {
                    content = field.gcd(&content, &rest)?;
                    continue 'smaller;
                }
                let Term { x, y, .. } = row[row.len() - 1];
                for (power, &value) in quotient.iter().enumerate().filter(|term| *term.1 != 0) {
                    terms.push(Term { x, y: y + power as u32, value })?;
                }
            }
            terms.reverse();
            self.0 = terms;
            break;
        }
        Ok(())
    }

    /// Scales so that the leading coefficient is `lead` at y = 1. False if it vanishes there.
    pub(super) fn set_lead(&mut self, field: &Field<'c>, lead: u64) -> Result<bool> {
        let current = self.leading_row().iter().fold(0, |sum, term| field.add(sum, term.value));
        if current != lead {
            let factor = field.mul(field.inverse(current), lead);
            self.0.iter_mut().for_each(|term| term.value = field.mul(term.value, factor));
            field.tick(60 + self.0.len())?;
        }
        Ok(current != 0)
    }

    /// Whether this divides the slice at a random value of y.
    pub(super) fn seems_to_divide(&self, field: &Field<'c>, slice: &Slice<'c>) -> Result<bool> {
        for _ in 0..8 {
            let y = field.random_unit();
            let mut image = field.zeros(self.0[0].x as usize + 1)?;
            for row in self.rows() {
                let (mut value, mut reached) = (0, row[0].y);
                for term in row {
                    value = field.mul(value, field.pow(y, u64::from(reached - term.y)));
                    (value, reached) = (field.add(value, term.value), term.y);
                }
                image[row[0].x as usize] = field.mul(value, field.pow(y, u64::from(reached)));
                field.tick(10 + 4 * row.len())?;
            }
            if y != 1 && image.last() != Some(&0) {
                return Ok(field.quotient(&slice.at(field, y)?, &field.monic(&image)?)?.is_some());
            }
        }
        Ok(false)
    }
}

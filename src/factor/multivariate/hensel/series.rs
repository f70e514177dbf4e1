//! Polynomials in x whose coefficients are power series.

use crate::context::{Buf, Result};
use crate::factor::multivariate::images::{ImageField, Poly};
use crate::field::Pairing;

/// A monic polynomial in x over power series: a row of `capacity` coefficients for each power of x.
pub(super) struct Series<'c> {
    pub(super) cells: Buf<'c, u64>,
    pub(super) capacity: usize,
    /// The polynomial at s = 0.
    pub(super) base: Poly<'c>,
    pub(super) degree: usize,
}

impl<'c> Series<'c> {
    pub(super) fn new(field: &ImageField<'c>, base: Poly<'c>, capacity: usize) -> Result<Self> {
        let len = field.count(&base);
        let mut cells = field.zeros(len.saturating_mul(capacity))?;
        field.scatter(&mut cells, (0..).step_by(capacity), &base);
        Ok(Self { cells, capacity, base, degree: len - 1 })
    }

    pub(super) fn widen(&mut self, field: &ImageField<'c>, capacity: usize) -> Result<()> {
        self.cells = widened(field, &self.cells, self.capacity, capacity)?;
        self.capacity = capacity;
        Ok(())
    }

    /// Sets the coefficient of s^k.
    #[inline(never)]
    pub(super) fn set(&mut self, field: &ImageField<'c>, k: usize, column: &[u64]) {
        field.scatter(&mut self.cells, (k..).step_by(self.capacity), column);
    }

    /// The first `len` coefficients of the series at one power of x.
    pub(super) fn row(&self, field: &ImageField<'c>, power: usize, len: usize) -> &[u64] {
        &self.cells[power * self.capacity * field.width..][..len * field.width]
    }

    /// Adds coefficient k of the product by a series, for the first powers of x.
    pub(super) fn add_product_column(
        &self,
        field: &ImageField<'c>,
        multiplier: &[u64],
        k: usize,
        out: &mut [u64],
    ) -> Result<()> {
        let len = field.count(multiplier).min(k + 1);
        let rows = &self.cells[(k + 1 - len) * field.width..];
        let pairing = Pairing::Series { first: 0, stride: self.capacity, len };
        field.add_sums(out, &multiplier[field.span(0..len)], rows, pairing)
    }
}

/// Rows of `from` elements, each padded to `to` of them.
pub(super) fn widened<'c>(
    field: &ImageField<'c>,
    rows: &[u64],
    from: usize,
    to: usize,
) -> Result<Buf<'c, u64>> {
    let mut cells = field.zeros((field.count(rows) / from).saturating_mul(to))?;
    for (new, old) in
        cells.chunks_exact_mut(to * field.width).zip(rows.chunks_exact(from * field.width))
    {
        new[..old.len()].copy_from_slice(old);
        field.ctx.tick(4 + old.len())?;
    }
    Ok(cells)
}

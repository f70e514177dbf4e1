//! The product of two series whose coefficients come one at a time, by van der Hoeven's relaxed
//! method: square blocks are multiplied as soon as they are known, by Kronecker's substitution. A
//! step then costs about log k products of degree d at precision k, and needs no points.

use super::series::Series;
use crate::context::{Buf, Result};
use crate::factor::multivariate::images::ImageField;

/// The sum of the products of coefficients of s^i and s^j for i, j > 0, as far as it is known. It
/// has a row of `capacity` coefficients for each power of x.
pub(super) struct Relaxed<'c> {
    cells: Buf<'c, u64>,
    capacity: usize,
}

impl<'c> Relaxed<'c> {
    /// Takes over from a lifting that has reached `precision`.
    pub(super) fn new(
        field: &ImageField<'c>,
        operands: [&Series<'c>; 2],
        capacity: usize,
        precision: usize,
    ) -> Result<Self> {
        let rows = operands[0].degree + operands[1].degree;
        let mut product = Self { cells: field.zeros(rows.saturating_mul(capacity))?, capacity };
        (1..precision).try_for_each(|known| product.absorb(field, operands, known))?;
        Ok(product)
    }

    /// Completes coefficient `known`, given that the operands have so many.
    pub(super) fn absorb(
        &mut self,
        field: &ImageField<'c>,
        [left, right]: [&Series<'c>; 2],
        known: usize,
    ) -> Result<()> {
        let sizes = (0..=known.trailing_zeros()).map(|bits| 1usize << bits);
        for size in sizes.take_while(|size| 2 * size <= known) {
            self.add_block(field, [(left, size), (right, known - size)], size)?;
            if known > 2 * size {
                self.add_block(field, [(left, known - size), (right, size)], size)?;
            }
        }
        Ok(())
    }

    /// Adds the product of `size` coefficients of each operand, from the given ones on.
    fn add_block(
        &mut self,
        field: &ImageField<'c>,
        operands: [(&Series<'c>, usize); 2],
        size: usize,
    ) -> Result<()> {
        let first = operands[0].1 + operands[1].1;
        let size = size.min(self.capacity - first);
        let stride = 2 * size - 1;
        let spread = |(series, start): (&Series<'c>, usize)| {
            let mut spread = field.zeros(series.degree * stride)?;
            for (power, slot) in spread.chunks_exact_mut(stride * field.width).enumerate() {
                let row = &series.row(field, power, start + size)[start * field.width..];
                slot.iter_mut().zip(row).for_each(|(word, &value)| *word = value);
            }
            field.ctx.tick(spread.len())?;
            field.trim(&mut spread);
            Ok(spread)
        };
        let product = field.product(&spread(operands[0])?, &spread(operands[1])?)?;
        let rows = self.cells.chunks_exact_mut(self.capacity * field.width);
        rows.zip(product.chunks(stride * field.width))
            .try_for_each(|(row, slot)| field.add(&mut row[first * field.width..], slot))
    }

    /// Gives coefficient k.
    pub(super) fn column(&self, field: &ImageField<'c>, k: usize, out: &mut [u64]) {
        field.gather(out, &self.cells, (k..).step_by(self.capacity));
    }
}

//! Images in two variables along a geometric sequence of points.

use crate::context::{Buf, Result};
use crate::factor::multivariate::field::{Field, Poly, Powers, Terms, trim};

/// Below this degree every exponent gets a place, which saves searching.
const DIRECT_DEGREE: u32 = 64;

/// A polynomial in x and one other variable y, as a matrix: a row for each power of x, and a
/// column for each exponent of y that may occur.
pub(super) struct Slice<'c> {
    /// Ascending.
    pub(super) exponents: Buf<'c, u32>,
    pub(super) matrix: Buf<'c, u64>,
}

impl<'c> Slice<'c> {
    /// The image of `f` in x and variable `y` when all the others are 1.
    pub(super) fn new(field: &Field<'c>, f: &Terms<'c>, y: usize) -> Result<Self> {
        let degree = f.iter().map(|term| term.0[y]).max().unwrap_or(0);
        let mut exponents = Buf::new(field.ctx);
        if degree < DIRECT_DEGREE {
            exponents.extend(0..degree + 1)?;
        } else {
            for (monomial, _) in f.iter() {
                if let Err(place) = exponents.binary_search(&monomial[y]) {
                    exponents.push(0)?;
                    let last = exponents.len() - 1;
                    exponents.copy_within(place..last, place + 1);
                    exponents[place] = monomial[y];
                    field.ctx.tick(last / 8)?;
                }
                field.ctx.tick(12)?;
            }
        }
        let matrix = field.zeros(f.degree().saturating_add(1).saturating_mul(exponents.len()))?;
        let mut slice = Self { exponents, matrix };
        for (monomial, value) in f.iter() {
            let cell = slice.cell(monomial[0], monomial[y]);
            slice.matrix[cell] = field.add(slice.matrix[cell], value);
            field.ctx.tick(4)?;
        }
        Ok(slice)
    }

    #[inline]
    fn cell(&self, x: u32, y: u32) -> usize {
        let direct = self.exponents.get(y as usize) == Some(&y);
        let column = if direct { y as usize } else { self.exponents.partition_point(|&e| e < y) };
        x as usize * self.exponents.len() + column
    }

    pub(super) fn rows(&self) -> core::slice::ChunksExact<'_, u64> {
        self.matrix.chunks_exact(self.exponents.len())
    }

    /// A bound on the degree in y.
    pub(super) fn degree_in_y(&self) -> usize {
        self.exponents.last().map_or(0, |&degree| degree as usize)
    }

    /// The non-zero terms of the coefficient of the highest power of x, ascending.
    pub(super) fn leading_terms(&self) -> impl DoubleEndedIterator<Item = (u32, u64)> + Clone {
        let row = &self.matrix[self.matrix.len() - self.exponents.len()..];
        self.exponents.iter().copied().zip(row.iter().copied()).filter(|term| term.1 != 0)
    }

    /// The polynomial in x at a value of y.
    pub(super) fn at(&self, field: &Field<'c>, y: u64) -> Result<Poly<'c>> {
        let mut powers = field.zeros(self.exponents.len())?;
        let (mut power, mut reached) = (1, 0);
        for (place, &exponent) in powers.iter_mut().zip(self.exponents.iter()) {
            if y != 1 {
                power = field.mul(power, field.pow(y, u64::from(exponent - reached)));
            }
            (*place, reached) = (power, exponent);
        }
        let mut image = Buf::with_capacity(field.ctx, self.rows().len())?;
        for row in self.rows() {
            image.push(field.dot(row, &powers))?;
            field.tick_dot(row.len())?;
        }
        trim(&mut image);
        Ok(image)
    }
}

/// Slices in x and y at the points r^0, r^1, r^2, ... of the variables before y; those after y
/// are 1. Each point costs one product a term.
pub(super) struct Slices<'c> {
    pub(super) current: Slice<'c>,
    cells: Buf<'c, usize>,
    values: Buf<'c, u64>,
    /// The value at r of each monomial in the variables before y.
    pub(super) ratios: Buf<'c, u64>,
}

impl<'c> Slices<'c> {
    pub(super) fn new(
        field: &Field<'c>,
        f: &Terms<'c>,
        y: usize,
        ratio: &Powers<'c>,
    ) -> Result<Self> {
        let (ctx, len) = (field.ctx, f.values.len());
        let current = Slice::new(field, f, y)?;
        let mut cells = Buf::with_capacity(ctx, len)?;
        let (mut values, mut ratios) =
            (Buf::with_capacity(ctx, len)?, Buf::with_capacity(ctx, len)?);
        let (mut previous, mut step): (&[u32], u64) = (&[], 1);
        for (monomial, value) in f.iter() {
            let shared = monomial.iter().zip(previous).take_while(|(a, b)| a == b).count();
            previous = monomial;
            if let Some(sum) = values.last_mut().filter(|_| shared > y) {
                *sum = field.add(*sum, value);
                continue;
            }
            if shared < y {
                step = ratio.times_monomial(field, 1, &monomial[..y])?;
            }
            cells.push(current.cell(monomial[0], monomial[y]))?;
            values.push(value)?;
            ratios.push(step)?;
        }
        Ok(Self { current, cells, values, ratios })
    }

    pub(super) fn advance(&mut self, field: &Field<'c>) -> Result<()> {
        let matrix = &mut *self.current.matrix;
        matrix.fill(0);
        let terms = self.values.chunks_mut(1024).zip(self.ratios.chunks(1024));
        for ((values, ratios), cells) in terms.zip(self.cells.chunks(1024)) {
            field.multiply_each(values, ratios);
            for (&cell, &value) in cells.iter().zip(values.iter()) {
                matrix[cell] = field.add(matrix[cell], value);
            }
            field.tick(values.len())?;
        }
        field.ctx.tick(matrix.len() / 4)
    }
}

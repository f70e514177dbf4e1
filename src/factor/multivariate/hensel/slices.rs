//! Images in two variables along a geometric sequence of points.

use crate::context::{Buf, Result};
use crate::factor::multivariate::images::{ImageField, Poly, Powers, Terms, is_one, is_zero};

/// Below this degree every exponent gets a place, which saves searching.
const DIRECT_DEGREE: u32 = 64;

/// A polynomial in x and one other variable y, as a matrix: a row for each power of x, and a
/// column for each exponent of y that may occur.
pub(super) struct Slice<'c> {
    /// Ascending.
    pub(super) exponents: Buf<'c, u32>,
    pub(super) matrix: Buf<'c, u64>,
    /// The words of a row.
    row_words: usize,
}

/// Where the term with these powers of x and y lies in the matrix.
#[inline]
fn cell(exponents: &[u32], x: u32, y: u32) -> usize {
    let direct = exponents.get(y as usize) == Some(&y);
    let column = if direct { y as usize } else { exponents.partition_point(|&e| e < y) };
    x as usize * exponents.len() + column
}

impl<'c> Slice<'c> {
    /// The image of `f` in x and variable `y` when all the others are 1.
    pub(super) fn new(field: &ImageField<'c>, f: &Terms<'c>, y: usize) -> Result<Self> {
        let mut slice = Self::zero(field, f, y)?;
        let cells = f.monomials().map(|monomial| cell(&slice.exponents, monomial[0], monomial[y]));
        field.add_at(&mut slice.matrix, cells, &f.values)?;
        Ok(slice)
    }

    /// Zero, with a cell for each term of `f`.
    fn zero(field: &ImageField<'c>, f: &Terms<'c>, y: usize) -> Result<Self> {
        let degree = f.monomials().map(|monomial| monomial[y]).max().unwrap_or(0);
        let mut exponents = Buf::new(field.ctx);
        if degree < DIRECT_DEGREE {
            exponents.extend(0..degree + 1)?;
        } else {
            for monomial in f.monomials() {
                if let Err(place) = exponents.binary_search(&monomial[y]) {
                    exponents.push(0)?;
                    let last = exponents.len() - 1;
                    exponents.copy_within(place..last, place + 1);
                    exponents[place] = monomial[y];
                    field.ctx.tick(last / 8)?;
                }
                field.ctx.tick(24)?;
            }
        }
        let matrix = field.zeros(f.degree().saturating_add(1).saturating_mul(exponents.len()))?;
        Ok(Self { row_words: exponents.len() * field.width, exponents, matrix })
    }

    pub(super) fn rows(&self) -> core::slice::ChunksExact<'_, u64> {
        self.matrix.chunks_exact(self.row_words)
    }

    /// A bound on the degree in y.
    pub(super) fn degree_in_y(&self) -> usize {
        self.exponents.last().map_or(0, |&degree| degree as usize)
    }

    /// The degree in y of one of the rows, and 0 for zero.
    pub(super) fn degree_of(&self, field: &ImageField<'c>, row: &[u64]) -> usize {
        field.each(row).rposition(|c| !is_zero(c)).map_or(0, |top| self.exponents[top] as usize)
    }

    /// The coefficient of the highest power of x.
    pub(super) fn leading_row(&self) -> &[u64] {
        &self.matrix[self.matrix.len() - self.row_words..]
    }

    /// The polynomial in x at a value of y.
    pub(super) fn at(&self, field: &ImageField<'c>, y: &[u64]) -> Result<Poly<'c>> {
        let len = self.exponents.len();
        let powers = if is_one(y) {
            field.ones(len)?
        } else {
            field.powers_at(y, self.exponents.iter().copied())?
        };
        let mut image = field.zeros(self.rows().len())?;
        field.add_dots(&mut image, &self.matrix, len, &powers)?;
        field.trim(&mut image);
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
        field: &ImageField<'c>,
        f: &Terms<'c>,
        y: usize,
        ratio: &Powers<'c>,
    ) -> Result<Self> {
        let (ctx, len) = (field.ctx, f.len());
        let mut current = Slice::zero(field, f, y)?;
        // Terms that differ only after y become one, and those that differ only in y share a ratio.
        let list = || Buf::with_capacity(ctx, len);
        let (mut cells, mut merged_into, mut ratio_of) = (list()?, list()?, list()?);
        let (mut monomials, mut distinct, mut previous): (_, _, &[u32]) = (Buf::new(ctx), 0, &[]);
        for monomial in f.monomials() {
            let shared = monomial.iter().zip(previous).take_while(|(a, b)| a == b).count();
            previous = monomial;
            if shared < y {
                monomials.extend_from_slice(&monomial[..y])?;
                distinct += 1;
            }
            if shared <= y {
                cells.push(cell(&current.exponents, monomial[0], monomial[y]))?;
                ratio_of.push(distinct - 1)?;
            }
            merged_into.push(cells.len() - 1)?;
            ctx.tick(4 + shared)?;
        }
        let (mut values, mut ratios) = (field.zeros(cells.len())?, field.zeros(cells.len())?);
        field.add_at(&mut values, merged_into.iter().copied(), &f.values)?;
        field.gather(&mut ratios, &ratio.values(field, &monomials, y)?, ratio_of.iter().copied());
        field.add_at(&mut current.matrix, cells.iter().copied(), &values)?;
        Ok(Self { current, cells, values, ratios })
    }

    pub(super) fn advance(&mut self, field: &ImageField<'c>) -> Result<()> {
        let (matrix, block) = (&mut *self.current.matrix, 1024 * field.width);
        matrix.fill(0);
        let terms = self.values.chunks_mut(block).zip(self.ratios.chunks(block));
        for ((values, ratios), cells) in terms.zip(self.cells.chunks(1024)) {
            field.multiply_each(values, ratios)?;
            field.add_at(matrix, cells.iter().copied(), values)?;
        }
        field.ctx.tick(matrix.len() / 4)
    }
}

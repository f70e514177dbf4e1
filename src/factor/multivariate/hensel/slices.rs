//! Images in two variables along a geometric sequence of points.

use crate::context::{Buf, Result};
use crate::factor::multivariate::images::{
    Hasher, ImageField, Numbering, Poly, Powers, Terms, is_one, is_zero,
};
use crate::field::SparseMatrix;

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
        } else if degree as usize <= f.len() {
            let mut occurs = Buf::<bool>::zeroed(field.ctx, degree as usize + 1)?;
            f.monomials().for_each(|monomial| occurs[monomial[y] as usize] = true);
            exponents.extend((0..=degree).filter(|&e| occurs[e as usize]))?;
            field.ctx.tick(2 * f.len())?;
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

    /// The same over an extension of the base.
    pub(super) fn embed(&self, wide: &ImageField<'c>) -> Result<Self> {
        Ok(Self {
            exponents: Buf::from_slice(wide.ctx, &self.exponents)?,
            matrix: wide.embed(wide.copy(&self.matrix)?)?,
            row_words: self.exponents.len() * wide.width,
        })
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
/// are 1. A slice is a sparse matrix times the values of the distinct monomials in those variables.
pub(super) struct Slices<'c> {
    pub(super) current: Slice<'c>,
    /// The matrix has a row for each cell, and a column for each of those monomials.
    values: Buf<'c, u64>,
    columns: Buf<'c, u32>,
    ends: Buf<'c, u32>,
    /// Their values at r, and at the current point.
    ratios: Buf<'c, u64>,
    powers: Buf<'c, u64>,
}

impl<'c> Slices<'c> {
    /// The slice at r^0 is not computed.
    pub(super) fn new(
        field: &ImageField<'c>,
        f: &Terms<'c>,
        y: usize,
        ratio: &Powers<'c>,
    ) -> Result<Self> {
        let (ctx, len) = (field.ctx, f.len());
        let (current, hasher) = (Slice::zero(field, f, y)?, Hasher::new(field, y - 1)?);
        let mut numbering = Numbering::with_capacity(ctx, len.min(64))?;
        let mut ends = Buf::<u32>::zeroed(ctx, field.count(&current.matrix))?;
        // Terms that differ only after y make one entry: its cell, its column and its terms.
        let (mut entries, mut monomials) = (Buf::<(usize, u32, u32)>::new(ctx), Buf::new(ctx));
        let (mut previous, mut column): (&[u32], _) = (&[], 0);
        for monomial in f.monomials() {
            let shared = monomial[..=y].iter().zip(previous).take_while(|(a, b)| a == b).count();
            previous = monomial;
            if shared < y {
                column = numbering.enter(hasher.key(&monomial[1..]))?;
                if column * y == monomials.len() {
                    monomials.extend_from_slice(&monomial[..y])?;
                }
            }
            match entries.last_mut() {
                Some(entry) if shared > y => entry.2 += 1,
                _ => {
                    let cell = cell(&current.exponents, monomial[0], monomial[y]);
                    ends[cell] += 1;
                    entries.push((cell, column as u32, 1))?;
                }
            }
            ctx.tick(10 + y)?;
        }
        let mut start = 0;
        ends.iter_mut().for_each(|end| start += core::mem::replace(end, start));
        let (mut columns, mut places) = (Buf::zeroed(ctx, entries.len())?, Buf::zeroed(ctx, len)?);
        let mut term = 0;
        for &(cell, column, terms) in entries.iter() {
            columns[ends[cell] as usize] = column;
            places[term..][..terms as usize].fill(ends[cell]);
            (term, ends[cell]) = (term + terms as usize, ends[cell] + 1);
            ctx.tick(6)?;
        }
        let mut values = field.zeros(entries.len())?;
        field.add_at(&mut values, places.iter().map(|&place| place as usize), &f.values)?;
        let ratios = ratio.values(field, &monomials, y)?;
        Ok(Self {
            current,
            values,
            columns,
            ends,
            powers: field.ones(field.count(&ratios))?,
            ratios,
        })
    }

    pub(super) fn advance(&mut self, field: &ImageField<'c>) -> Result<()> {
        field.multiply_each(&mut self.powers, &self.ratios)?;
        self.current.matrix.fill(0);
        let matrix =
            SparseMatrix { values: &self.values, columns: &self.columns, ends: &self.ends };
        field.add_sparse(&mut self.current.matrix, matrix, &self.powers)
    }
}

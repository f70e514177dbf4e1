//! The powers of a residue as a matrix.
//!
//! The matrix is kept as panels of columns, each small enough for the first cache. A panel is its
//! rows, then their number.

use super::packed::{Field, len};
use super::reducer::Method;
use super::tuning::{PANEL_BYTES, Rates};
use crate::context::{Buf, Result};
use crate::kernel::field::{self as kernel, Lane, Rows, lanes, lanes_mut};
use crate::poly::ring::{Poly, Ring};

pub(super) type Table<'c> = Buf<'c, Poly<'c>>;

/// How a row of the table gives the next.
enum Step<'c> {
    /// h is x^k with k below n.
    Shift(usize),
    /// The rows x^i h.
    Matrix(Buf<'c, u64>),
    /// The transform of h.
    Product(Poly<'c>),
}

impl<'c, L: Lane> Field<'c, L> {
    fn step(&self, h: &[u64], rows: usize, f: &Poly<'c>) -> Result<Step<'c>> {
        let n = len(f);
        if let [lower @ .., top] = Self::coefficients(h)
            && *top == L::ONE
            && lower.iter().all(|c| c.is_zero())
        {
            return Ok(Step::Shift(lower.len()));
        }
        if rows < 6 || n > Rates::of::<L>(&self.prime).matrix_degree {
            return Ok(Step::Product(self.transform(h, f)?));
        }
        let mut matrix = Buf::zeroed(self.ctx, n * Self::words(n))?;
        lanes_mut(&mut matrix)[..len(h)].copy_from_slice(Self::coefficients(h));
        let negated = &Self::negated_modulus(f)[..Self::width(n)];
        kernel::shift_rows(&self.prime, lanes_mut(&mut matrix), negated, n);
        self.ctx.tick(n * (10 + Self::words(n)))?;
        Ok(Step::Matrix(matrix))
    }

    pub(super) fn powers(
        &self,
        h: &[u64],
        rows: usize,
        f: &Poly<'c>,
    ) -> Result<(Table<'c>, Poly<'c>)> {
        let (n, width) = (len(f), Self::width(len(f)));
        let step = self.step(h, rows, f)?;
        let row_cost = 15 + Rates::of::<L>(&self.prime).products(n * n) as usize;
        let mut matrix = Buf::zeroed(self.ctx, (rows + 1) * Self::words(n))?;
        let entries = lanes_mut::<L>(&mut matrix);
        entries[0] = L::ONE;
        entries[width..][..len(h)].copy_from_slice(Self::coefficients(h));
        for row in 1..rows {
            let (last, next) = entries[row * width..][..2 * width].split_at_mut(width);
            let power = match &step {
                Step::Matrix(matrix) => {
                    kernel::combine(&self.prime, next, &last[..n], Rows::of(lanes(matrix), width));
                    self.ctx.tick(row_cost)?;
                    continue;
                }
                &Step::Shift(k) if matches!(self.method(n), Method::Table) => {
                    next[k..n].copy_from_slice(&last[..n - k]);
                    kernel::combine(&self.prime, next, &last[n - k..n], Self::high_powers(f));
                    self.ctx.tick(15 + row_cost * k / n)?;
                    continue;
                }
                &Step::Shift(k) => {
                    let mut shifted = Buf::zeroed(self.ctx, k)?;
                    shifted.extend_from_slice(&last[..n])?;
                    self.reduce_lanes(&shifted, f)?
                }
                Step::Product(h) => {
                    let last = self.transform(&self.polynomial(last)?, f)?;
                    self.dot_product_mod(&[last], core::slice::from_ref(h), f)?
                }
            };
            next[..len(&power)].copy_from_slice(Self::coefficients(&power));
        }
        let power = self.polynomial(&entries[rows * width..][..n])?;
        Ok((self.panels(matrix, rows, Self::words(n))?, power))
    }

    fn panels(&self, mut matrix: Buf<'c, u64>, rows: usize, words: usize) -> Result<Table<'c>> {
        if 8 * rows * words <= 2 * PANEL_BYTES {
            matrix.truncate(rows * words);
            matrix.push(rows as u64)?;
            return Buf::collect(self.ctx, [matrix]);
        }
        let panel_words = (PANEL_BYTES / 8 / rows).next_multiple_of(16).max(16);
        let panel = |start: usize| {
            let mut panel = Buf::with_capacity(self.ctx, rows * panel_words + 1)?;
            for row in matrix.chunks(words).take(rows) {
                panel.extend_from_slice(&row[start..words.min(start + panel_words)])?;
            }
            panel.push(rows as u64)?;
            Ok(panel)
        };
        Buf::try_collect(self.ctx, (0..words).step_by(panel_words).map(panel))
    }

    pub(super) fn evaluate_blocks(
        &self,
        a: &[u64],
        table: &Table<'c>,
    ) -> Result<Buf<'c, Poly<'c>>> {
        let (rows, rates) = (len(&table[0]), Rates::of::<L>(&self.prime));
        let columns = |panel: &[u64]| Self::vectors(panel).len() / rows;
        let width = table.iter().map(|panel| columns(panel)).sum();
        let blocks = || Self::coefficients(a).chunks(rows);
        let mut values = Buf::try_collect(self.ctx, blocks().map(|_| self.blank(width)))?;
        let mut start = 0;
        for panel in table.iter() {
            let columns = columns(panel);
            for (value, block) in values.iter_mut().zip(blocks()) {
                let out = &mut lanes_mut(value)[start..start + columns];
                kernel::combine(&self.prime, out, block, Rows::of(lanes(panel), columns));
                self.ctx.tick(10 + rates.products(rows * columns) as usize)?;
            }
            start += columns;
        }
        for value in values.iter_mut() {
            *value = Self::finish(core::mem::replace(value, Buf::new(self.ctx)), width);
        }
        Ok(values)
    }
}

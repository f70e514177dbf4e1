//! The powers of a residue as a matrix.
//!
//! The matrix is kept as panels of columns, each small enough for the first cache. A panel is its
//! paired rows, then its number of columns, then the number of rows.

use super::montgomery::Factor;
use super::packed::{LaneRing, len};
use super::reducer::Method;
use super::tuning::PANEL_BYTES;
use crate::context::{Buf, Ctx, Result};
use crate::kernel::word::{self as kernel, Lane, Rows, lanes, lanes_mut};
use crate::poly::ring::Poly;

pub(super) type Table<'c> = Buf<'c, Poly<'c>>;

/// How a row of the table gives the next.
enum Step<'c> {
    /// h is x^k with k below n.
    Shift(usize),
    /// The rows x^i h.
    Matrix(Buf<'c, u64>),
    /// The multiplier that gives exact products by h.
    Spectral(Poly<'c>),
    Product,
}

/// Cuts paired rows, each `n` lanes in `words` words, into panels.
#[inline(never)]
fn panels<'c>(
    ctx: &'c Ctx,
    mut matrix: Buf<'c, u64>,
    rows: usize,
    (n, words): (usize, usize),
    lanes_per_word: usize,
) -> Result<Table<'c>> {
    // One block reads the table once, so only several gain from panels, which are a second copy.
    if 8 * rows * words <= if rows == n { 64 * PANEL_BYTES } else { 2 * PANEL_BYTES } {
        matrix.extend_from_slice(&[n as u64, rows as u64])?;
        return Buf::collect(ctx, [matrix]);
    }
    let panel_words = (PANEL_BYTES / 8 / rows).next_multiple_of(16).max(16);
    let panel = |start: usize| {
        let mut panel = Buf::with_capacity(ctx, (rows + rows % 2) * panel_words + 2)?;
        let end = words.min(start + panel_words);
        matrix.chunks(words).try_for_each(|row| panel.extend_from_slice(&row[start..end]))?;
        let columns = n.min(end * lanes_per_word) - start * lanes_per_word;
        panel.extend_from_slice(&[columns as u64, rows as u64])?;
        Ok(panel)
    };
    Buf::try_collect(ctx, (0..words).step_by(panel_words).map(panel))
}

impl<'c, L: Lane> LaneRing<'c, L> {
    #[inline(never)]
    fn step(&self, h: &[u64], rows: usize, f: &Poly<'c>) -> Result<Step<'c>> {
        let n = len(f);
        if let [lower @ .., top] = Self::coefficients(h)
            && *top == L::ONE
            && lower.iter().all(|c| c.is_zero())
        {
            return Ok(Step::Shift(lower.len()));
        }
        if rows < 6 || n > self.rates().matrix_degree {
            let Some(view) = self.montgomery(f) else { return Ok(Step::Product) };
            return view.multiplier(Self::coefficients(&view.unscaled(h)?)).map(Step::Spectral);
        }
        let mut matrix = Buf::zeroed(self.ctx, (n + n % 2) * Self::words(n))?;
        lanes_mut(&mut matrix)[..len(h)].copy_from_slice(Self::coefficients(h));
        let negated = &Self::negated_modulus(f)[..Self::width(n)];
        kernel::shift_rows(&self.prime, lanes_mut(&mut matrix), negated, n);
        kernel::pair_rows(&self.prime, lanes_mut::<L>(&mut matrix), Self::width(n));
        self.ctx.tick(n * (12 + Self::words(n)))?;
        Ok(Step::Matrix(matrix))
    }

    /// The rows h^0 to h^rows, each in the whole vectors of one residue.
    pub(super) fn power_rows(&self, h: &[u64], rows: usize, f: &Poly<'c>) -> Result<Buf<'c, u64>> {
        let (n, width) = (len(f), Self::width(len(f)));
        let step = self.step(h, rows, f)?;
        let rates = self.rates();
        let mut matrix =
            Buf::zeroed(self.ctx, (rows + 1).saturating_mul(Self::words(n)).saturating_add(4))?;
        let entries = lanes_mut::<L>(&mut matrix);
        entries[0] = L::ONE;
        entries[width..][..len(h)].copy_from_slice(Self::coefficients(h));
        for row in 1..rows {
            let (last, next) = entries[row * width..][..2 * width].split_at_mut(width);
            let power = match &step {
                Step::Matrix(matrix) => {
                    kernel::combine(
                        &self.prime,
                        next,
                        &last[..n],
                        Rows::paired(lanes(matrix), width),
                    );
                    self.ctx.tick(30 + rates.products(n, n) as usize)?;
                    continue;
                }
                &Step::Shift(k) if matches!(self.method(n), Method::Table) => {
                    next[k..n].copy_from_slice(&last[..n - k]);
                    kernel::combine(&self.prime, next, &last[n - k..n], Self::high_powers(f));
                    self.ctx.tick(30 + rates.products(k, n) as usize)?;
                    continue;
                }
                &Step::Shift(k) => {
                    let mut shifted = Buf::zeroed(self.ctx, k + n)?;
                    shifted[k..].copy_from_slice(&last[..n]);
                    self.reduce_lanes(&shifted, f)?
                }
                Step::Spectral(h) => {
                    let Some(view) = self.montgomery(f) else { unreachable!() };
                    view.add_sum(next, 1, &|_| (Factor::Plain(&last[..n]), h))?;
                    continue;
                }
                Step::Product => self.product_mod(&self.polynomial(last)?, h, 0, f)?,
            };
            next[..len(&power)].copy_from_slice(Self::coefficients(&power));
        }
        Ok(matrix)
    }

    pub(super) fn powers(
        &self,
        h: &[u64],
        rows: usize,
        f: &Poly<'c>,
    ) -> Result<(Table<'c>, Poly<'c>)> {
        let (mut matrix, n, words) = (self.power_rows(h, rows, f)?, len(f), Self::words(len(f)));
        let power = self.polynomial(&lanes(&matrix[rows * words..])[..n])?;
        matrix.truncate((rows + rows % 2) * words);
        for rows in matrix.chunks_mut(if n < 1024 { 1024 * words } else { 2 * words }) {
            kernel::pair_rows(&self.prime, lanes_mut::<L>(rows), Self::width(n));
            self.ctx.tick(rows.len() / 4)?;
        }
        Ok((panels(self.ctx, matrix, rows, (n, words), L::WIDTH / 4)?, power))
    }

    /// Sets each of the `values` to one block of `a` at the table's residue.
    pub(super) fn evaluate_blocks(
        &self,
        a: &[u64],
        table: &Table<'c>,
        values: &mut [Poly<'c>],
    ) -> Result<()> {
        let (rows, rates) = (len(&table[0]), self.rates());
        let columns = |panel: &[u64]| panel[panel.len() - 2] as usize;
        let n = table.iter().map(|panel| columns(panel)).sum();
        for value in values.iter_mut() {
            *value = self.blank(n)?;
        }
        let mut start = 0;
        for panel in table.iter() {
            let width = Self::width(columns(panel));
            for (value, block) in values.iter_mut().zip(Self::coefficients(a).chunks(rows)) {
                let out = &mut lanes_mut(value)[start..start + width];
                kernel::combine(&self.prime, out, block, Rows::paired(lanes(panel), width));
                self.ctx.tick(10 + rates.products(rows, width) as usize)?;
            }
            start += width;
        }
        values.iter_mut().for_each(|value| Self::trim(value, n));
        Ok(())
    }
}

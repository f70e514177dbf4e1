//! Columns that tell the lattice nothing. Skipping or dropping one is always sound.

use super::Column;
use super::floating::Floating;
use super::scale::power_of_two;
use super::tuning::*;
use crate::context::{Buf, Ctx, Random, Result};
use crate::kernel::lattice::{LANES, Real};

impl<S: Real> Floating<'_, S> {
    /// Whether the column makes some row clearly longer. Its last 32 bits are tried on each row,
    /// and those above on one random combination, for which they would all be 0 or all be 1.
    pub(super) fn is_useful(&mut self, ctx: &Ctx, column: &Column) -> Result<bool> {
        let factors = self.metric().factors;
        let mut skipped = column.bits.saturating_sub(32);
        let windows = Buf::collect(ctx, (0..factors).map(|factor| column.window(factor, skipped)))?;
        if windows.iter().any(|&window| window != 0) {
            let scale = power_of_two(column.bits - skipped) / power_of_two(64);
            for row in (0..self.len()).rev().map(|row| self.basis.multiplicities(row)) {
                let entry = fraction_of(row, windows.iter().copied()) as f64 * scale;
                let square = S::dot(ctx.kernels(), row, row).rounded();
                if entry * entry > (IDLE_RATIO * square).min(power_of_two(56)) {
                    return Ok(true);
                }
                ctx.tick(10 + factors)?;
            }
        }
        let mut random = Random::new(self.random.word());
        let row = self.random_row(ctx, &mut random, 256)?;
        while skipped > 0 {
            let step = skipped.min(32);
            skipped -= step;
            let windows = (0..factors).map(|factor| column.window(factor, skipped));
            if fraction_of(&row, windows).unsigned_abs() >> (63 - step) != 0 {
                return Ok(true);
            }
            ctx.tick(4 * factors)?;
        }
        Ok(false)
    }

    /// Before the rows get wider, drops the columns that hold little of the determinant. The
    /// leverages add up to the rank, which bounds the number that stay.
    pub(super) fn drop_idle_columns(&mut self, ctx: &Ctx) -> Result<()> {
        let columns = self.basis.metric.slacks.len();
        if columns.is_multiple_of(LANES) {
            for column in (0..columns).rev() {
                if self.orthogonal.leverage(ctx, &self.basis, column)? < IDLE_LEVERAGE {
                    self.orthogonal.update(ctx, &self.basis, column, (-1.0).into())?;
                    self.basis.drop_column(column);
                }
            }
        }
        Ok(())
    }
}

/// A row's sum of fractions modulo 1, in units of 2^-64.
fn fraction_of<S: Real>(row: &[S], windows: impl Iterator<Item = u64>) -> i64 {
    let terms = row.iter().zip(windows).map(|(v, x)| (v.rounded() as i64).wrapping_mul(x as i64));
    terms.fold(0, i64::wrapping_add)
}

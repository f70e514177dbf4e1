//! Gradual feeding: a column enters a few bits at a time, and its entries stay exact.

use super::Column;
use super::basis::{Attempt, is_exact, require};
use super::floating::Floating;
use super::matrix::padded;
use super::scale::{log2, power_of_two};
use super::tuning::*;
use crate::context::{Buf, Ctx, Result};
use crate::kernel::lattice::{Real, nearest};

impl<'c, S: Real> Floating<'c, S> {
    /// How long the entries of the column being fed may get, in bits.
    fn target_bits(&self) -> f64 {
        let height = self.height();
        let room = log2(S::EXACT) - HEADROOM_BITS - height - SPREAD_COST * self.spread();
        height + (room.min(STEP_BITS) - self.caution as f64).max(LEAST_STEP_BITS)
    }

    /// The largest sum of a row's absolute multiplicities.
    fn largest_weight(&self, ctx: &Ctx) -> f64 {
        let weights = (0..self.basis.len())
            .map(|row| S::magnitude(ctx.kernels(), self.basis.multiplicities(row)));
        weights.fold(1.0, f64::max)
    }

    /// Moves the rows' entries on from `read` bits of the fractions by `step` more. The caller
    /// has checked that no integer is rounded.
    fn shift_in(
        &self,
        ctx: &Ctx,
        column: &Column,
        read: usize,
        step: usize,
        entries: &mut [S],
    ) -> Result<()> {
        let factors = self.basis.metric.factors;
        let mut digits = Buf::<S>::zeroed(ctx, padded(factors))?;
        for (factor, digit) in digits[..factors].iter_mut().enumerate() {
            *digit = (column.digit(factor, read, step) as f64).into();
        }
        for (row, entry) in entries.iter_mut().enumerate() {
            *entry = *entry * power_of_two(step).into()
                + S::dot(ctx.kernels(), self.basis.multiplicities(row), &digits);
        }
        ctx.tick(S::COST * (entries.len() + 16) * (8 + factors / 8))
    }

    /// Adds the column's first bits, and the row of its modulus. Returns the bits read.
    pub(super) fn open(&mut self, ctx: &'c Ctx, column: &Column, depth: usize) -> Attempt<usize> {
        let (target, weight) = (depth.min(self.target_bits() as usize), self.largest_weight(ctx));
        let mut entries = Buf::<S>::zeroed(ctx, self.basis.len())?;
        let mut read = 0;
        while read < target {
            let step = (target - read).min(digit_bits::<S>(weight));
            require(step > 0 && is_exact::<S>((power_of_two(read) + weight) * power_of_two(step)))?;
            self.shift_in(ctx, column, read, step, &mut entries)?;
            read += step;
            let modulus = power_of_two(read);
            for entry in entries.iter_mut() {
                *entry = *entry - (nearest(entry.rounded() / modulus) * modulus).into();
            }
        }
        self.basis.extend(ctx)?;
        let last = self.basis.metric.slacks.len() - 1;
        self.basis.set_entry(0, last, power_of_two(read).into());
        for (row, &entry) in entries.iter().enumerate() {
            self.basis.set_entry(row + 1, last, entry);
        }
        self.basis.metric.set_read(column, read);
        self.orthogonal.extend(ctx, &self.basis)?;
        Ok(read)
    }

    /// Scales the last column up, reading more bits. Returns the bits read by now.
    pub(super) fn deepen(
        &mut self,
        ctx: &Ctx,
        column: &Column,
        start: usize,
        depth: usize,
    ) -> Attempt<usize> {
        let (target, weight) = (self.target_bits(), self.largest_weight(ctx));
        let last = self.basis.metric.slacks.len() - 1;
        let mut entries =
            Buf::collect(ctx, (0..self.basis.len()).map(|row| self.basis.entry(row, last)))?;
        let mut read = start;
        while read < depth {
            let size =
                weight + entries.iter().fold(0.0, |size, entry| entry.rounded().abs().max(size));
            let room = (target - log2(size)) as usize;
            if read > start && room < LEAST_STEP_BITS as usize {
                break;
            }
            let step =
                room.max(LEAST_STEP_BITS as usize).min(depth - read).min(digit_bits::<S>(weight));
            require(step > 0 && is_exact::<S>(size * power_of_two(step)))?;
            self.shift_in(ctx, column, read, step, &mut entries)?;
            read += step;
        }
        for (row, &entry) in entries.iter().enumerate() {
            self.basis.set_entry(row, last, entry);
        }
        self.basis.metric.set_read(column, read);
        // The orthogonalisation already holds the column at its old scale.
        let held = 1.0 / power_of_two(2 * (read - start).min(64));
        self.orthogonal.update(ctx, &self.basis, last, (1.0 - held).into())?;
        Ok(read)
    }
}

/// The longest digit that is exact in an `f64` and in its products with multiplicities.
fn digit_bits<S: Real>(weight: f64) -> usize {
    ((log2(S::EXACT / weight) - 2.0) as usize).min(48)
}

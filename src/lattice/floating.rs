//! The knapsack at one floating-point precision: gradual feeding and certified removal.

use super::Column;
use super::basis::{Attempt, Basis, Stop, is_exact, require};
use super::certificate::confidence;
use super::classes::classify;
use super::matrix::padded;
use super::metric::Metric;
use super::orthogonal::Orthogonal;
use super::reduce::reduce;
use super::tuning::*;
use crate::context::{Buf, Ctx, Random, Result};
use crate::kernel::lattice::{LANES, Real, nearest};

pub(super) struct Floating<'c, S> {
    pub(super) basis: Basis<'c, S>,
    pub(super) orthogonal: Orthogonal<'c, S>,
    /// Bits of precision left unused because accuracy was lost before.
    caution: usize,
    /// The fewest classes that have been seen.
    pub(super) fewest: usize,
}

impl<'c, S: Real> Floating<'c, S> {
    /// The orthogonalisation is right for the rows e_1, …, e_len; other bases need `restore`.
    pub(super) fn new(ctx: &'c Ctx, basis: Basis<'c, S>, fewest: usize) -> Result<Self> {
        let orthogonal = Orthogonal::of_identity(ctx, basis.len(), basis.metric.unit())?;
        Ok(Self { basis, orthogonal, caution: 0, fewest })
    }

    pub(super) fn start(ctx: &'c Ctx, factors: usize) -> Result<Self> {
        let entry = |row, place| S::from(f64::from(u8::from(place == row + 1)));
        Self::new(ctx, Basis::new(ctx, Metric::new(ctx, factors), factors - 1, entry)?, factors)
    }

    /// Orthogonalises the exact rows afresh and reduces them.
    pub(super) fn restore(&mut self, ctx: &Ctx) -> Attempt<()> {
        self.orthogonal.refresh(ctx, &mut self.basis)?;
        reduce(ctx, &mut self.basis, &mut self.orthogonal, DELTA, 1.0)
    }

    pub(super) fn classes<'o>(&self, ctx: &'o Ctx) -> Result<Option<(Buf<'o, u32>, usize)>> {
        let (basis, mut random) = (&self.basis, Random::new(0));
        let mut keys = Buf::<S>::zeroed(ctx, padded(basis.metric.factors))?;
        for row in 0..basis.len() {
            let factor = f64::from(random.word() as u32);
            S::subtract(ctx.kernels(), &mut keys, basis.multiplicities(row), factor.into());
        }
        ctx.tick(S::COST * basis.len() * keys.len() / 8)?;
        let same = |a, b| {
            (0..basis.len()).map(|row| basis.multiplicities(row)).all(|row| row[a] == row[b])
        };
        classify(ctx, &keys[..basis.metric.factors], basis.len() + 1, same)
    }

    /// The fewest bits with which a column outweighs the row that it adds.
    pub(super) fn least_bits(&self) -> usize {
        let height = (log2(self.orthogonal.peak()) / 2.0) as usize;
        height.saturating_sub(self.basis.metric.guard_bits()) + LEAST_GAIN_BITS
    }

    /// Feeds the column, or as much of it as leads to fewer classes.
    pub(super) fn feed(&mut self, ctx: &'c Ctx, column: &Column) -> Attempt<()> {
        if !self.is_useful(ctx, column)? {
            return Ok(());
        }
        self.drop_idle_columns(ctx)?;
        let depth = self.basis.metric.depth(column);
        let mut read = self.open(ctx, column, depth)?;
        loop {
            let len = self.basis.len();
            self.settle(ctx, read == depth)?;
            if self.basis.len() < len
                && let Some((_, count)) = self.classes(ctx)?
                && count < self.fewest
            {
                self.fewest = count;
                return Ok(());
            }
            if read == depth {
                return Ok(());
            }
            read = self.deepen(ctx, column, read, depth)?;
        }
    }

    /// Whether the column makes some row clearly longer.
    fn is_useful(&self, ctx: &Ctx, column: &Column) -> Result<bool> {
        let (basis, factors) = (&self.basis, self.basis.metric.factors);
        let mut windows = Buf::<u64>::zeroed(ctx, factors)?;
        for skipped in (0..column.bits).step_by(32) {
            windows
                .iter_mut()
                .enumerate()
                .for_each(|(i, window)| *window = column.window(i, skipped));
            let scale = power_of_two((column.bits - skipped).min(32)) / power_of_two(64);
            for row in (0..basis.len()).rev().map(|row| basis.multiplicities(row)) {
                let terms = row.iter().zip(windows.iter());
                let sum = terms.fold(0u64, |sum, (v, &x)| {
                    sum.wrapping_add(x.wrapping_mul(v.rounded() as i64 as u64))
                });
                let entry = sum as i64 as f64 * scale;
                ctx.tick(10 + factors)?;
                let square = S::dot(ctx.kernels(), row, row).rounded();
                if entry * entry > (IDLE_RATIO * square).min(power_of_two(56)) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Before the rows get wider, drops the columns that hold little of the determinant. The
    /// leverages add up to the rank, which bounds the number that stay.
    fn drop_idle_columns(&mut self, ctx: &Ctx) -> Result<()> {
        let columns = self.basis.metric.slacks.len();
        if columns % LANES == 0 {
            for column in (0..columns).rev() {
                if self.orthogonal.leverage(ctx, &self.basis, column)? < IDLE_LEVERAGE {
                    self.orthogonal.update(ctx, &self.basis, column, (-1.0).into())?;
                    self.basis.drop_column(column);
                }
            }
        }
        Ok(())
    }

    /// How long the entries of the column being fed may get, in bits.
    fn target_bits(&self) -> f64 {
        let height = log2(self.orthogonal.peak()) / 2.0;
        let spread = height - log2(self.basis.metric.unit());
        let room = log2(S::EXACT)
            - HEADROOM_BITS
            - height
            - SPREAD_COST * spread.max(0.0)
            - self.caution as f64;
        height + room.clamp(LEAST_STEP_BITS, STEP_BITS)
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
    fn open(&mut self, ctx: &'c Ctx, column: &Column, depth: usize) -> Attempt<usize> {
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
    fn deepen(&mut self, ctx: &Ctx, column: &Column, start: usize, depth: usize) -> Attempt<usize> {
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

    /// Reduces and removes. Lost accuracy is met by a fresh orthogonalisation and smaller steps.
    fn settle(&mut self, ctx: &Ctx, is_last: bool) -> Attempt<()> {
        let laziness = power_of_two(LAZY_BITS.saturating_sub(self.caution / 2));
        let outcome = reduce(ctx, &mut self.basis, &mut self.orthogonal, DELTA, laziness)
            .and_then(|()| self.remove(ctx, is_last));
        if let Err(Stop::Inaccurate) = outcome {
            self.caution += CAUTION_BITS;
            self.restore(ctx)?;
            self.orthogonal.refresh(ctx, &mut self.basis)?;
            self.remove(ctx, is_last)?;
        } else {
            outcome?;
        }
        self.report(ctx);
        Ok(())
    }

    /// How many rows stay when those at the end with squares above `bound` go.
    fn kept(&self, bound: f64) -> usize {
        let squares = &self.orthogonal.squares;
        squares.len() - squares.iter().rev().take_while(|square| square.rounded() > bound).count()
    }

    /// Removes the last rows if no true vector can involve them, and it is worth the proof.
    pub(super) fn remove(&mut self, ctx: &Ctx, is_last: bool) -> Attempt<()> {
        let (len, bound) = (self.basis.len(), self.basis.metric.bound() as f64);
        let doomed = len - self.kept(bound * REMOVAL_MARGIN);
        if doomed > 0 {
            let confidence = confidence(ctx, &self.basis, &self.orthogonal)?;
            require(confidence * REMOVAL_MARGIN > 1.0)?;
            let kept = self.kept(bound / confidence);
            self.basis.truncate(kept);
            self.orthogonal.squares.truncate(kept);
        }
        Ok(())
    }

    /// Novocin and van Hoeij's μ: each row's logarithmic length times its position, where a
    /// removed row counts as a last row of the greatest length.
    fn report(&self, ctx: &Ctx) {
        let (metric, squares) = (&self.basis.metric, &self.orthogonal.squares);
        let (rows, floor) = ((metric.factors - 1) as f64, 2.0 * log2(metric.unit()));
        let ceiling = log2(metric.factors as f64) + rows / 16.0;
        let share = |square: &S| ((log2(square.rounded()) - floor) / ceiling).clamp(0.0, 1.0);
        let held: f64 =
            squares.iter().enumerate().map(|(row, square)| row as f64 * share(square)).sum();
        let fraction = (held + (rows - squares.len() as f64) * rows) / (rows * rows);
        ctx.report(|progress| progress.fraction = fraction.max(progress.fraction).min(1.0));
    }
}

/// The longest digit that is exact in an `f64` and in its products with multiplicities.
fn digit_bits<S: Real>(weight: f64) -> usize {
    ((log2(S::EXACT / weight) - 2.0) as usize).min(48)
}

fn power_of_two(exponent: usize) -> f64 {
    f64::from_bits((1023 + exponent.min(1023) as u64) << 52)
}

/// The logarithm of a positive number, less at most 0.09.
fn log2(x: f64) -> f64 {
    x.to_bits() as i64 as f64 / power_of_two(52) - 1023.0
}

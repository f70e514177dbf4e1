//! Van Hoeij's knapsack: finds which local factors belong together. docs/lattice.md has the proofs.
//!
//! Unknown disjoint 0/1 vectors, the true vectors, partition r local factors. The lattice starts
//! as all of Z^r, columns make false vectors long, and a row is removed only with a proof that no
//! true vector needs it. Work starts in `f64` and moves to higher precision when that fails.

mod basis;
mod certificate;
mod classes;
mod column;
mod exact;
mod floating;
mod gradual;
mod idle;
mod matrix;
mod metric;
mod orthogonal;
mod precision;
mod reduce;
mod scale;
mod sublattice;
#[cfg(test)]
mod tests;

use crate::context::{Buf, Ctx, ErrorKind, Result, Stage};
use crate::tuning::lattice as tuning;
pub(crate) use column::Column;
use floating::Floating;
use precision::{Precision, on_lattice};
pub(crate) use sublattice::{Chain, word_inverse};

/// Keeps the metric's bound within 128 bits. So many local factors would need terabytes.
const FACTOR_LIMIT: usize = 1 << 18;

/// After an error it is fit only to be dropped.
pub(crate) struct Knapsack<'c> {
    precision: Precision<'c>,
    factors: usize,
    /// The fewest classes that have been seen.
    fewest: usize,
    lowest_rank: usize,
    /// Columns offered since the rank was first as low as `lowest_rank`.
    fruitless: usize,
    /// The rank below which a lower precision is worth another try, and how many tries are left.
    retry_rank: usize,
    retries: usize,
}

impl<'c> Knapsack<'c> {
    pub(crate) fn new(ctx: &'c Ctx, factors: usize) -> Result<Self> {
        if !(1..FACTOR_LIMIT).contains(&factors) {
            return ctx.fail(
                ErrorKind::Limit,
                format_args!("lattice reduction cannot take {factors} modular factors"),
            );
        }
        Ok(Self {
            precision: Precision::Single(Floating::start(ctx, factors)?),
            factors,
            fewest: factors,
            lowest_rank: factors,
            fruitless: 0,
            retry_rank: 0,
            retries: tuning::PRECISION_RETRIES,
        })
    }

    /// About how many bits so many local factors need, over all columns and after their tolls.
    /// Planted knapsacks of 32, 64 and 128 took 70, 260 and 900.
    pub(crate) fn wanted_bits(factors: usize) -> usize {
        factors.saturating_mul(factors + 16) / 20
    }

    /// About how many bits of each column pay for the row that it adds.
    pub(crate) fn column_toll(factors: usize) -> usize {
        7 + factors / 32
    }

    /// The most bits of one column that are worth computing. It grows while nothing is gained.
    pub(crate) fn useful_bits(&self) -> usize {
        let bits = Self::wanted_bits(self.rank()).saturating_add(4 * self.fruitless);
        bits.saturating_add(tuning::USEFUL_BITS + self.least_bits())
    }

    /// The fewest bits with which a column is worth feeding now. `feed` ignores one with fewer.
    pub(crate) fn least_bits(&self) -> usize {
        // A column must outweigh the row that it adds, and more so while such rows pile up.
        let height = on_lattice!(&self.precision, lattice => lattice.height());
        let guard = on_lattice!(&self.precision, lattice => lattice.metric().guard_bits());
        (height as usize).saturating_sub(guard)
            + tuning::LEAST_GAIN_BITS
            + self.rank().saturating_sub(self.factors) / 4
    }

    /// The dimension of the lattice: at least the number of true vectors.
    pub(crate) fn rank(&self) -> usize {
        1 + on_lattice!(&self.precision, lattice => lattice.len())
    }

    /// Whether no column has changed the lattice, as is so if each local factor is a true one.
    pub(crate) fn is_untouched(&self) -> bool {
        on_lattice!(&self.precision, lattice => lattice.metric().slacks.is_empty())
    }

    /// A class number for each local factor, counted from 0, if there are at most `rank` classes.
    /// Every true vector is a union of classes.
    pub(crate) fn classes<'o>(&self, ctx: &'o Ctx) -> Result<Option<Buf<'o, u32>>> {
        Ok(on_lattice!(&self.precision, lattice => lattice.classes(ctx))?
            .map(|classes| classes.numbers))
    }

    /// Takes in a column. It stops early when there are fewer classes than ever before.
    pub(crate) fn feed(&mut self, ctx: &'c Ctx, column: &Column) -> Result<()> {
        if column.fractions.len() != self.factors * column.words
            || column.bits + 32 > 64 * column.words
        {
            return ctx
                .fail(ErrorKind::Internal, format_args!("a lattice column has the wrong size"));
        }
        ctx.report(|progress| progress.stage = Stage::Lattice);

        if column.bits >= self.least_bits() {
            while !self.precision.feed(ctx, column, &mut self.fewest)? {
                self.precision.raise(ctx)?;
                self.retry_rank = self.rank() * 7 / 8;
            }
        }
        let rank = self.rank();
        if rank < self.retry_rank
            && self.retries > 0
            && !matches!(self.precision, Precision::Single(_))
        {
            self.precision.lower(ctx)?;
            (self.retry_rank, self.retries) = (rank * 7 / 8, self.retries - 1);
        }
        self.fruitless = if rank < self.lowest_rank { 0 } else { self.fruitless + 1 };
        self.lowest_rank = self.lowest_rank.min(rank);
        Ok(())
    }
}

//! Van Hoeij's knapsack: finds which local factors belong together. docs/lattice.md has the proofs.
//!
//! Unknown disjoint 0/1 vectors, the true vectors, partition r local factors. The lattice starts
//! as all of Z^r, columns make false vectors long, and a row is removed only with a proof that no
//! true vector needs it. Work starts in `f64` and moves to higher precision when that fails.

mod basis;
mod certificate;
mod classes;
mod column;
mod floating;
mod matrix;
mod metric;
mod orthogonal;
mod reduce;
#[cfg(test)]
mod tests;
mod tuning;

use crate::context::{Buf, Ctx, ErrorKind, Result, Stage};
use crate::kernel::lattice::{Double, Real};
use basis::{Basis, Stop};
pub(crate) use column::Column;
use floating::Floating;

/// The error bounds count on fewer local factors than this. So many would need terabytes.
const FACTOR_LIMIT: usize = 1 << 18;

enum Precision<'c> {
    Single(Floating<'c, f64>),
    Double(Floating<'c, Double>),
}

/// Evaluates an expression on the lattice, whichever its precision.
macro_rules! on_lattice {
    ($precision:expr, $lattice:ident => $value:expr) => {
        match $precision {
            Precision::Single($lattice) => $value,
            Precision::Double($lattice) => $value,
        }
    };
}

pub(crate) struct Knapsack<'c> {
    precision: Precision<'c>,
    factors: usize,
    /// Columns offered since the rank last fell.
    fruitless: usize,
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
            fruitless: 0,
        })
    }

    /// About how many bits, over all columns, so many local factors need.
    pub(crate) fn wanted_bits(factors: usize) -> usize {
        factors.saturating_mul(factors.max(1).ilog2() as usize / 2 + factors / 32)
    }

    /// The most bits of one column that are worth computing. It grows while nothing is gained.
    pub(crate) fn useful_bits(&self) -> usize {
        (tuning::USEFUL_BITS + 3 * self.factors + self.fruitless / self.factors * 64)
            .max(2 * self.least_bits())
    }

    /// The fewest bits with which a column is worth feeding now. `feed` ignores one with fewer.
    pub(crate) fn least_bits(&self) -> usize {
        on_lattice!(&self.precision, lattice => lattice.least_bits())
            + self.rank().saturating_sub(self.factors) / 4
    }

    /// The dimension of the lattice: at least the number of true vectors.
    pub(crate) fn rank(&self) -> usize {
        1 + on_lattice!(&self.precision, lattice => lattice.basis.len())
    }

    /// A class number for each local factor, counted from 0, if there are at most `rank` classes.
    /// Every true vector is a union of classes.
    pub(crate) fn classes<'o>(&self, ctx: &'o Ctx) -> Result<Option<Buf<'o, u32>>> {
        Ok(on_lattice!(&self.precision, lattice => lattice.classes(ctx))?
            .map(|(classes, _)| classes))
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
        let rank = self.rank();
        if column.bits >= self.least_bits() {
            let mut outcome =
                on_lattice!(&mut self.precision, lattice => lattice.feed(ctx, column));
            while let Err(stop) = outcome {
                if let Stop::Failed(kind) = stop {
                    return Err(kind);
                }
                self.raise_precision(ctx)?;
                outcome = on_lattice!(&mut self.precision, lattice => lattice.restore(ctx).and_then(|()| lattice.feed(ctx, column)));
            }
        }
        self.fruitless = if self.rank() < rank { 0 } else { self.fruitless + 1 };
        Ok(())
    }

    fn raise_precision(&mut self, ctx: &'c Ctx) -> Result<()> {
        self.precision = match &self.precision {
            Precision::Single(Floating { basis, fewest, .. }) => {
                let entry = |row, place| basis.at(row, place).rounded().into();
                let wider = Basis::new(ctx, basis.metric.copy(ctx)?, basis.len(), entry)?;
                Precision::Double(Floating::new(ctx, wider, *fewest)?)
            }
            Precision::Double(_) => {
                return ctx.fail(
                    ErrorKind::Internal,
                    format_args!("lattice reduction lost its accuracy"),
                );
            }
        };
        Ok(())
    }
}

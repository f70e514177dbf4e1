//! The knapsack at one floating-point precision: reduction and certified removal.

use super::Column;
use super::basis::{Attempt, Basis, Stop, require};
use super::certificate::confidence;
use super::classes::{Classes, classify};
use super::exact::Exact;
use super::matrix::padded;
use super::metric::Metric;
use super::orthogonal::Orthogonal;
use super::reduce::{Policy, reduce};
use super::scale::{log2, power_of_two};
use super::tuning::*;
use crate::context::{Buf, Ctx, Random, Result};
use crate::kernel::lattice::Real;

pub(super) struct Floating<'c, S> {
    pub(super) basis: Basis<'c, S>,
    pub(super) orthogonal: Orthogonal<'c, S>,
    /// `height`, as the last reduction left it.
    height: f64,
    /// Bits of precision left unused because accuracy was lost before.
    pub(super) caution: usize,
    pub(super) random: Random,
}

impl<'c, S: Real> Floating<'c, S> {
    /// The orthogonalisation is right for the rows e_1, …, e_len; other bases need `restore`.
    fn new(ctx: &'c Ctx, basis: Basis<'c, S>) -> Result<Self> {
        let orthogonal = Orthogonal::of_identity(ctx, basis.len(), basis.metric.unit())?;
        let height = log2(basis.metric.unit());
        Ok(Self { basis, orthogonal, height, caution: 0, random: ctx.random() })
    }

    pub(super) fn start(ctx: &'c Ctx, factors: usize) -> Result<Self> {
        Self::new(ctx, Basis::identity(ctx, Metric::new(ctx, factors))?)
    }

    /// Takes over the rows of another precision, as `entry` gives them.
    pub(super) fn adopt(
        ctx: &'c Ctx,
        metric: &Metric,
        len: usize,
        entry: &dyn Fn(usize, usize) -> Option<i128>,
    ) -> Attempt<Self> {
        let mut lattice = Self::new(ctx, Basis::from_entries(ctx, metric.copy(ctx)?, len, entry)?)?;
        lattice.restore(ctx)?;
        lattice.height = log2(lattice.orthogonal.peak()) / 2.0;
        Ok(lattice)
    }

    pub(super) fn metric(&self) -> &Metric<'c> {
        &self.basis.metric
    }

    pub(super) fn len(&self) -> usize {
        self.basis.len()
    }

    /// An entry of a row, where the columns' places follow the multiplicities'.
    pub(super) fn entry(&self, row: usize, place: usize) -> i128 {
        let [high, low] = self.basis.at(row, place).parts();
        high as i128 + low as i128
    }

    pub(super) fn to_exact(&self, ctx: &'c Ctx) -> Result<Exact<'c>> {
        Exact::adopt(ctx, self.metric(), self.len(), &|row, place| self.entry(row, place))
    }

    /// The bits of the longest Gram-Schmidt length.
    pub(super) fn height(&self) -> f64 {
        self.height
    }

    /// How far the lengths have grown, in bits. The condition number follows it.
    pub(super) fn spread(&self) -> f64 {
        (self.height() - log2(self.metric().unit())).max(0.0)
    }

    pub(super) fn classes<'o>(&self, ctx: &'o Ctx) -> Result<Option<Classes<'o>>> {
        let keys = self.random_row(ctx, &mut Random::new(0), 1 << 30)?;
        let rows = || (0..self.len()).map(|row| self.basis.multiplicities(row));
        classify(ctx, &keys[..self.metric().factors], self.len() + 1, |a, b| {
            rows().all(|row| row[a] == row[b])
        })
    }

    /// A combination of the rows' multiplicities, with coefficients below `range`.
    pub(super) fn random_row<'o>(
        &self,
        ctx: &'o Ctx,
        random: &mut Random,
        range: u64,
    ) -> Result<Buf<'o, S>> {
        let mut sum = Buf::<S>::zeroed(ctx, padded(self.metric().factors))?;
        for row in 0..self.len() {
            let factor = f64::from(random.below(range) as u32);
            S::subtract(ctx.kernels(), &mut sum, self.basis.multiplicities(row), factor.into());
            ctx.tick(S::COST * (8 + sum.len() / 8))?;
        }
        Ok(sum)
    }

    /// Feeds the column, or as much of it as leads to fewer classes than `fewest`.
    pub(super) fn feed(
        &mut self,
        ctx: &'c Ctx,
        column: &Column,
        fewest: &mut usize,
    ) -> Attempt<()> {
        if !self.is_useful(ctx, column)? {
            return Ok(());
        }
        self.drop_idle_columns(ctx)?;
        let depth = self.metric().depth(column);
        let mut read = self.open(ctx, column, depth)?;
        loop {
            let len = self.len();
            self.settle(ctx, read == depth)?;
            if self.len() < len
                && let Some(classes) = self.classes(ctx)?
                && classes.count < *fewest
            {
                *fewest = classes.count;
                return Ok(());
            }
            if read == depth {
                return Ok(());
            }
            read = self.deepen(ctx, column, read, depth)?;
        }
    }

    /// Reduces and removes. Lost accuracy is met by a fresh orthogonalisation and smaller steps;
    /// if that fails too, this precision is at its end.
    fn settle(&mut self, ctx: &Ctx, is_last: bool) -> Attempt<()> {
        let policy = Policy {
            delta: (LEAST_DELTA + DELTA_SLOPE * self.spread()).min(MOST_DELTA),
            laziness: power_of_two(
                (LAZY_BITS - LAZY_SLOPE * self.spread() - self.caution as f64).max(LEAST_LAZY_BITS)
                    as usize,
            ),
        };
        let outcome = reduce(ctx, &mut self.basis, &mut self.orthogonal, policy);
        match outcome.and_then(|()| self.remove(ctx, is_last)) {
            Err(Stop::Inaccurate) if self.caution < MOST_CAUTION_BITS => {
                self.caution += CAUTION_BITS;
                self.restore(ctx)?;
                self.remove(ctx, is_last)?;
            }
            outcome => outcome?,
        }
        self.height = log2(self.orthogonal.peak()) / 2.0;
        self.metric()
            .report(ctx, self.orthogonal.squares.iter().map(|square| log2(square.rounded())));
        Ok(())
    }

    /// Orthogonalises the exact rows afresh and reduces them.
    fn restore(&mut self, ctx: &Ctx) -> Attempt<()> {
        self.orthogonal.refresh(ctx, &mut self.basis)?;
        reduce(
            ctx,
            &mut self.basis,
            &mut self.orthogonal,
            Policy { delta: LEAST_DELTA, laziness: power_of_two(LEAST_LAZY_BITS as usize) },
        )?;
        self.orthogonal.refresh(ctx, &mut self.basis)
    }

    /// How many rows stay when those at the end with squares above `bound` go.
    fn kept(&self, bound: f64) -> usize {
        let squares = &self.orthogonal.squares;
        squares.len() - squares.iter().rev().take_while(|square| square.rounded() > bound).count()
    }

    /// Removes the last rows that no true vector can involve. Within a column, a few rows that are
    /// barely long enough wait for others to share the cost of the proof.
    pub(super) fn remove(&mut self, ctx: &Ctx, is_last: bool) -> Attempt<()> {
        let (len, bound) = (self.len(), self.metric().bound() as f64);
        let doomed = len - self.kept(bound * REMOVAL_MARGIN);
        let is_urgent = doomed * REMOVAL_SHARE >= len || self.kept(bound * URGENT_MARGIN) < len;
        if doomed > 0 && (is_last || is_urgent) {
            let confidence = confidence(ctx, &self.basis, &self.orthogonal)?;
            require(confidence * REMOVAL_MARGIN > 1.0)?;
            let kept = self.kept(bound / confidence);
            self.basis.truncate(kept);
            self.orthogonal.squares.truncate(kept);
            self.caution = self.caution.saturating_sub((len - kept) / CAUTION_ROWS);
        }
        Ok(())
    }
}

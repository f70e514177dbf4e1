//! Bounds on the knapsack's columns, from the sizes of the coefficients of f.
//!
//! For a root α of f and a position m, the sum of f_i α^(i-m) over i > m equals minus the sum over
//! i <= m. Whatever ρ is, the first is small when |α| <= ρ and the second when |α| >= ρ, so the
//! larger of the two sums of |f_i| ρ^(i-m) bounds it. A column adds one such value for each root
//! of a factor. Any ρ gives a proof; the slope of the Newton polygon at m gives a tight one.

use core::ops::Range;

use crate::context::{Buf, Ctx, Result};
use crate::poly::ZPoly;

/// Logarithms are whole numbers of 2^-UNIT bits. A degree times a bit length is at most the bits
/// that f takes in memory, so such products fit 63 bits.
const UNIT: u32 = 12;

pub(crate) struct Heights<'c> {
    /// For each coefficient, its bit length and the height of the upper convex hull of those.
    points: Buf<'c, (i64, i64)>,
}

impl<'c> Heights<'c> {
    /// f has a non-zero constant term.
    pub(super) fn new(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<Self> {
        Self::of_lengths(ctx, f.iter().map(|c| c.bits()))
    }

    /// For any complex f whose coefficients are at most 2^these; a length of 0 stands for zero.
    pub(crate) fn of_lengths(ctx: &'c Ctx, lengths: impl Iterator<Item = usize>) -> Result<Self> {
        let mut points = Buf::collect(ctx, lengths.map(|bits| ((bits as i64) << UNIT, 0)))?;
        let mut corners = Buf::<usize>::with_capacity(ctx, points.len())?;
        for i in (0..points.len()).filter(|&i| points[i].0 > 0) {
            while let [.., a, b] = *corners {
                let rise = |to: usize| points[to].0 - points[a].0;
                if rise(b) * (i - a) as i64 > rise(i) * (b - a) as i64 {
                    break;
                }
                corners.pop();
            }
            corners.push(i)?;
        }
        for edge in corners.windows(2) {
            let (base, slope) = (
                points[edge[0]].0,
                (points[edge[1]].0 - points[edge[0]].0) / (edge[1] - edge[0]) as i64,
            );
            points[edge[0]..=edge[1]]
                .iter_mut()
                .zip(0..)
                .for_each(|(point, step)| point.1 = base + slope * step);
        }
        ctx.tick(10 * points.len())?;
        Ok(Self { points })
    }

    pub(crate) fn degree(&self) -> usize {
        self.points.len() - 1
    }

    /// Near `bound`, at no cost: for planning only.
    pub(crate) fn rough_bound(&self, position: usize) -> usize {
        (self.points[position].1 >> UNIT) as usize + self.points.len().ilog2() as usize + 3
    }

    /// The least `rough_bound`, of the top column or, if it can be used, the bottom one.
    pub(super) fn least_bound(&self, with_bottom: bool) -> usize {
        let top = self.rough_bound(self.degree() - 1);
        if with_bottom { top.min(self.rough_bound(1)) } else { top }
    }

    /// For every factor of f, the column at `position`, from 1 to n - 1, is at most 2^this.
    pub(crate) fn bound(&self, position: usize) -> usize {
        let log_rho = (self.points[position - 1].1 - self.points[position + 1].1) / 2;
        // The size of a term, rounded up to a power of two.
        let term = |i: usize| match self.points[i].0 {
            0 => i64::MIN / 2,
            size => -(-(size + log_rho * (i as i64 - position as i64)) >> UNIT),
        };
        let largest = (0..self.points.len()).map(term).max().unwrap_or(0);
        let sum = |range: Range<usize>| {
            range.map(|i| 1u64 << (20 - (largest - term(i)).min(20))).sum::<u64>()
        };
        let total = u128::from(sum(0..position + 1).max(sum(position..self.points.len())))
            * self.degree() as u128;
        (largest + i64::from(total.next_power_of_two().ilog2()) - 20).max(0) as usize
    }
}

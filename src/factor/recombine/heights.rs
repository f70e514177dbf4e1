//! Bounds on the knapsack's columns, from the sizes of the coefficients of f.
//!
//! For a root α of f and a position m, the sum of f_i α^(i-m) over i > m equals minus the sum over
//! i <= m. Whatever ρ is, the first is small when |α| <= ρ and the second when |α| >= ρ, so the
//! larger of the two sums of |f_i| ρ^(i-m) bounds it. A column adds one such value for each root
//! of a factor. Any ρ gives a proof; the slope of the Newton polygon at m gives a tight one.

use crate::context::{Buf, Ctx, Result};
use crate::poly::ZPoly;

/// Logarithms are whole numbers of 2^-UNIT bits.
const UNIT: u32 = 16;

pub(super) struct Heights<'c> {
    /// For each coefficient, its bit length and the height of the upper convex hull of those.
    points: Buf<'c, (i64, i64)>,
}

impl<'c> Heights<'c> {
    /// f has a non-zero constant term.
    pub(super) fn new(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<Self> {
        let mut points = Buf::collect(ctx, f.iter().map(|c| ((c.bits() as i64) << UNIT, 0)))?;
        let mut corners = Buf::<usize>::with_capacity(ctx, f.len())?;
        for i in (0..f.len()).filter(|&i| points[i].0 > 0) {
            while let [.., a, b] = *corners {
                let rise = |to: usize| i128::from(points[to].0 - points[a].0);
                if rise(b) * (i - a) as i128 > rise(i) * (b - a) as i128 {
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
        ctx.tick(10 * f.len())?;
        Ok(Self { points })
    }

    pub(super) fn degree(&self) -> usize {
        self.points.len() - 1
    }

    /// Near `bound`, at no cost: for planning only.
    pub(super) fn rough_bound(&self, position: usize) -> usize {
        (self.points[position].1 >> UNIT) as usize + self.points.len().ilog2() as usize + 3
    }

    /// The least `rough_bound`, of the top column or, if it can be used, the bottom one.
    pub(super) fn least_bound(&self, with_bottom: bool) -> usize {
        let top = self.rough_bound(self.degree() - 1);
        if with_bottom { top.min(self.rough_bound(1)) } else { top }
    }

    /// For every factor of f, the column at `position`, from 1 to n - 1, is at most 2^this.
    pub(super) fn bound(&self, position: usize) -> usize {
        let log_rho = i128::from((self.points[position - 1].1 - self.points[position + 1].1) / 2);
        let terms = |range: core::ops::Range<usize>| {
            let present = range.filter(|&i| self.points[i].0 > 0);
            // Each term is rounded up to a power of two.
            present.map(move |i| {
                -(-(i128::from(self.points[i].0) + log_rho * (i as i128 - position as i128))
                    >> UNIT)
            })
        };
        let largest = terms(0..self.points.len()).max().unwrap_or(0);
        let sum =
            |range| terms(range).map(|term| 1u128 << (32 - (largest - term).min(32))).sum::<u128>();
        let total =
            sum(0..position + 1).max(sum(position..self.points.len())) * self.degree() as u128;
        (largest + i128::from(total.next_power_of_two().ilog2()) - 32).max(0) as usize
    }
}

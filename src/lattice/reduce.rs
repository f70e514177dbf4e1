//! LLL in floating point, with lazy size reduction.

use super::basis::{Attempt, Basis};
use super::orthogonal::Orthogonal;
use crate::context::Ctx;
use crate::kernel::lattice::{Exchange, LANES, Real, nearest};

#[derive(Clone, Copy)]
pub(super) struct Policy {
    /// Lovász's constant.
    pub(super) delta: f64,
    /// Only neighbours are reduced against each other until a row's coefficients pass this.
    pub(super) laziness: f64,
}

/// Swaps until Lovász's condition holds throughout, and leaves the rows size-reduced.
///
/// Each swap shrinks the potential of the approximate squares by `delta`, whatever their accuracy,
/// so the loop ends.
pub(super) fn reduce<S: Real>(
    ctx: &Ctx,
    basis: &mut Basis<S>,
    orthogonal: &mut Orthogonal<S>,
    policy: Policy,
) -> Attempt<()> {
    let len = basis.len();
    // The rows before `clean` have not been swapped since they were size-reduced.
    let mut clean = 0;
    for first in (0..len).step_by(LANES) {
        let end = len.min(first + LANES);
        orthogonal.size_reduce(ctx, basis, first..end)?;
        if clean == first {
            clean = end;
        }
        let (mut row, mut swaps) = (first.max(1), 0);
        while row < end {
            let Some(largest) = swap(ctx, basis, orthogonal, row, policy.delta)? else {
                row += 1;
                continue;
            };
            clean = clean.min(row - 1);
            if largest > policy.laziness {
                orthogonal.size_reduce(ctx, basis, clean..end)?;
                clean = end;
            }
            (row, swaps) = ((row - 1).max(1), swaps + 1);
            ctx.tick(S::COST * (40 + len / 2))?;
        }
        ctx.record(|statistics| statistics.lll_swaps += swaps);
    }
    orthogonal.size_reduce(ctx, basis, clean..len)
}

/// Swaps a row with the one before it if that gains, and returns its largest coefficient then.
#[inline(always)]
pub(super) fn swap<S: Real>(
    ctx: &Ctx,
    basis: &mut Basis<S>,
    orthogonal: &mut Orthogonal<S>,
    row: usize,
    delta: f64,
) -> Attempt<Option<f64>> {
    let stride = orthogonal.mu.stride;
    let coefficient = orthogonal.mu.entries[row * stride + row - 1];
    let quotient = nearest(coefficient.rounded());
    let before = coefficient - quotient.into();
    let (upper, lower) = (orthogonal.squares[row - 1], orthogonal.squares[row]);
    let moved = lower + before * before * upper;
    let gains = moved.rounded() < delta * upper.rounded() && lower.rounded() > 1e-60;
    if !gains {
        return Ok(None);
    }
    let (after, shrink) = (before * upper / moved, lower / moved);
    if quotient != 0.0 {
        basis.subtract_previous(row, quotient)?;
    }
    basis.swap(row);
    (orthogonal.squares[row - 1], orthogonal.squares[row]) = (moved, upper * shrink);
    let mu = &mut orthogonal.mu.entries[..basis.len() * stride];
    Ok(Some(S::exchange(
        ctx.kernels(),
        mu,
        stride,
        &Exchange { row, quotient, before, after, shrink },
    )))
}

//! LLL in floating point, with lazy size reduction.

use super::basis::{Attempt, Basis};
use super::orthogonal::Orthogonal;
use crate::context::Ctx;
use crate::kernel::lattice::{Exchange, Real, nearest};

/// Swaps until Lovász's condition holds throughout. Only neighbours are reduced against each
/// other, until a row's coefficients pass `laziness`.
///
/// Each swap shrinks the potential of the approximate squares by `delta`, whatever their accuracy,
/// so the loop ends.
pub(super) fn reduce<S: Real>(
    ctx: &Ctx,
    basis: &mut Basis<S>,
    orthogonal: &mut Orthogonal<S>,
    delta: f64,
    laziness: f64,
) -> Attempt<()> {
    let mut swaps = 0;
    let outcome = swap_all(ctx, basis, orthogonal, delta, laziness, &mut swaps);
    ctx.record(|statistics| statistics.lll_swaps += swaps);
    outcome
}

fn swap_all<S: Real>(
    ctx: &Ctx,
    basis: &mut Basis<S>,
    orthogonal: &mut Orthogonal<S>,
    delta: f64,
    laziness: f64,
    swaps: &mut u64,
) -> Attempt<()> {
    let (kernels, len, stride) = (ctx.kernels(), basis.len(), orthogonal.mu.stride);
    let work = S::COST * (25 + len / 4);
    let (mut row, mut clean) = (1, 1);
    let mut reached = 0;
    while row < len {
        if row > reached {
            reached = row;
            orthogonal.size_reduce(ctx, basis, row)?;
            clean += usize::from(clean == row);
        }
        let coefficient = orthogonal.mu.entries[row * stride + row - 1];
        let quotient = nearest(coefficient.rounded());
        let before = coefficient - quotient.into();
        let (upper, lower) = (orthogonal.squares[row - 1], orthogonal.squares[row]);
        let moved = lower + before * before * upper;
        let gains = moved.rounded() < delta * upper.rounded() && lower.rounded() > 0.0;
        if !gains {
            row += 1;
            continue;
        }
        if quotient != 0.0 {
            basis.subtract_previous(row, quotient)?;
        }
        basis.swap(row);
        let (after, shrink) = (before * upper / moved, lower / moved);
        (orthogonal.squares[row - 1], orthogonal.squares[row]) = (moved, upper * shrink);
        let step = Exchange { row, quotient, before, after, shrink };
        let largest =
            S::exchange(kernels, &mut orthogonal.mu.entries[..len * stride], stride, &step);
        clean = clean.min(row - 1);
        if largest > laziness {
            // In order, since multiples of unreduced rows grow exponentially along the basis.
            for dirty in clean..=reached {
                orthogonal.size_reduce(ctx, basis, dirty)?;
            }
            clean = reached + 1;
        }
        *swaps += 1;
        ctx.tick(work)?;
        row = (row - 1).max(1);
    }
    for dirty in clean..len {
        orthogonal.size_reduce(ctx, basis, dirty)?;
    }
    Ok(())
}

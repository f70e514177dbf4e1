//! Whole products.

use super::recover::Digits;
use super::{Plan, cost, length, result_bits};
use crate::context::{Buf, Ctx, Result};

/// Gives `sink` each index below `a.len() + b.len() - 1`, in order, with the coefficient of the
/// product, low word first. Every word of `a` and `b` is below 2^`bits`.
pub(crate) fn convolve(
    ctx: &Ctx,
    a: &[u64],
    b: &[u64],
    bits: u32,
    mut sink: impl FnMut(usize, [u64; 3]),
) -> Result<()> {
    let bits = result_bits(bits.min(64), bits.min(64), a.len().min(b.len()));
    in_blocks(ctx, a, b, bits, &mut |first, digits| digits.exact(ctx, first, &mut sink))
}

/// About the nanoseconds of a product whose coefficients have `result_bits`.
pub(crate) fn convolve_cost(a_len: usize, b_len: usize, result_bits: u32) -> usize {
    best_length(a_len.min(b_len).max(1), a_len.max(b_len).max(1), result_bits).1
}

/// The cheapest length, whole or in blocks, with its cost.
fn best_length(short: usize, long: usize, bits: u32) -> (usize, usize) {
    let count = long.saturating_add(short - 1);
    let mut best = (length(count), cost(count, bits).saturating_mul(3));
    let mut len = length(short.saturating_add(short / 2));
    while len < length(count) {
        let total = cost(len, bits).saturating_mul(2 * count.div_ceil(len - short + 1) + 1);
        if total < best.1 {
            best = (len, total);
        }
        len = length(len + 1);
    }
    best
}

/// Gives the coefficients to `emit` in consecutive runs, each with its first index.
fn in_blocks(
    ctx: &Ctx,
    a: &[u64],
    b: &[u64],
    bits: u32,
    emit: &mut dyn FnMut(usize, &Digits) -> Result<()>,
) -> Result<()> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return Ok(());
    }
    let overlap = short.len() - 1;
    let count = long.len() + overlap;
    let plan = Plan::new(ctx, best_length(short.len(), long.len(), bits).0, bits)?;
    let mut spectrum = plan.spectrum(ctx)?;
    if plan.len() >= count {
        // One prime at a time, so that the second factor needs a single row.
        let square = core::ptr::eq(short, long);
        let mut other = Buf::zeroed(ctx, if square { 0 } else { plan.len() })?;
        for (prime, row) in spectrum.points.chunks_exact_mut(plan.len()).enumerate() {
            plan.forward_row(ctx, prime, long, row)?;
            if !square {
                plan.forward_row(ctx, prime, short, &mut other)?;
            }
            plan.multiply_row(ctx, prime, row, (!square).then_some(&other))?;
        }
        return emit(0, &plan.digits(ctx, &mut spectrum, 0..count)?);
    }
    // Each block rereads the `overlap` words before it, where alone the wrap-around lands.
    let (fixed, step) = (plan.forward(ctx, short)?, plan.len() - overlap);
    for start in (0..count).step_by(step) {
        let (from, end) = (start.saturating_sub(overlap), count.min(start + step));
        plan.forward_into(ctx, &long[from..end.min(long.len())], &mut spectrum)?;
        plan.mul_assign(ctx, &mut spectrum, &fixed)?;
        emit(start, &plan.digits(ctx, &mut spectrum, start - from..end - from)?)?;
    }
    Ok(())
}

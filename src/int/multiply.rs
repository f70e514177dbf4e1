//! Products of magnitudes: schoolbook, Karatsuba's, or by a transform.

use super::convert::LIMBS_PER_U64;
use super::tuning::{KARATSUBA_LIMBS, TRANSFORM_LIMBS};
use super::{Word, cyclic, magnitude, ntt};
use crate::context::{Buf, Ctx, Result};
use crate::kernel::limbs;
use crate::tuning::parts;

/// Limbs of the longer factor between two ticks of a schoolbook product.
pub(super) const PIECE_LIMBS: usize = 1 << 12;

/// `product = a * b`, in exactly `a.len() + b.len()` limbs.
#[inline]
pub(super) fn multiply(ctx: &Ctx, product: &mut [Word], a: &[Word], b: &[Word]) -> Result<()> {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if short.len() >= KARATSUBA_LIMBS || long.len() > PIECE_LIMBS {
        return multiply_long(ctx, product, long, short);
    }
    limbs::mul(ctx.kernels(), product, long, short);
    ctx.tick(4 + long.len() * short.len())
}

/// About the nanoseconds of a product with factors of so many limbs.
pub(crate) fn product_cost(a: usize, b: usize) -> usize {
    let (long, short) = (a.max(b), a.min(b));
    let direct = karatsuba_cost(long, short);
    if short < TRANSFORM_LIMBS { direct } else { direct.min(transform_cost(long, short)) }
}

fn karatsuba_cost(long: usize, mut short: usize) -> usize {
    let mut cost = long;
    while short >= KARATSUBA_LIMBS {
        (cost, short) = (cost.saturating_add(cost / 2 + long / 8), short.div_ceil(2));
    }
    (cost.saturating_mul(7 * short + 4) / 8).saturating_add(4)
}

fn transform_cost(long: usize, short: usize) -> usize {
    let (long, short) = (long.div_ceil(LIMBS_PER_U64), short.div_ceil(LIMBS_PER_U64));
    ntt::convolve_cost(long, short, ntt::result_bits(64, 64, short))
}

fn multiply_long(ctx: &Ctx, product: &mut [Word], long: &[Word], short: &[Word]) -> Result<()> {
    let n = short.len();
    if parts::LONG_OPERANDS
        && n >= TRANSFORM_LIMBS
        && transform_cost(long.len(), n) < karatsuba_cost(long.len(), n)
    {
        return cyclic::multiply(ctx, product, long, short);
    }
    let kernels = ctx.kernels();
    let step = if n < KARATSUBA_LIMBS { PIECE_LIMBS } else { n + n / 2 };
    let mut room = Buf::zeroed(ctx, n + scratch_len(step.min(long.len())))?;
    let (overlap, scratch) = room.split_at_mut(n);
    for (index, piece) in long.chunks(step).enumerate() {
        let window = &mut product[index * step..][..piece.len() + n];
        overlap.copy_from_slice(&window[..n]);
        karatsuba(ctx, window, piece, short, scratch)?;
        if index > 0 {
            magnitude::add(kernels, window, overlap);
        }
    }
    Ok(())
}

/// Each level keeps two halves' worth, and rounds its half up.
fn scratch_len(long: usize) -> usize {
    2 * long + 4 * long.max(1).ilog2() as usize
}

fn karatsuba(
    ctx: &Ctx,
    product: &mut [Word],
    a: &[Word],
    b: &[Word],
    room: &mut [Word],
) -> Result<()> {
    let kernels = ctx.kernels();
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if b.len() < KARATSUBA_LIMBS {
        limbs::mul(kernels, product, a, b);
        return ctx.tick(4 + a.len() * b.len());
    }
    let half = a.len().div_ceil(2);
    let (a0, a1) = a.split_at(half);
    let (middle, room) = room.split_at_mut(2 * half);
    if b.len() <= half {
        let middle = &mut middle[..a1.len() + b.len()];
        karatsuba(ctx, &mut product[..half + b.len()], a0, b, room)?;
        karatsuba(ctx, middle, a1, b, room)?;
        product[half + b.len()..].fill(0);
        magnitude::add(kernels, &mut product[half..], middle);
        return Ok(());
    }
    let (b0, b1) = b.split_at(half);
    let (low, high) = product.split_at_mut(2 * half);
    let (a_gap, b_gap) = low.split_at_mut(half);
    let opposite =
        magnitude::distance(kernels, a_gap, a0, a1) != magnitude::distance(kernels, b_gap, b0, b1);
    karatsuba(ctx, middle, a_gap, b_gap, room)?;
    karatsuba(ctx, low, a0, b0, room)?;
    karatsuba(ctx, high, a1, b1, room)?;
    // a0·b1 + a1·b0 = low + high - (a0 - a1)(b0 - b1), with a top limb that wraps on the way.
    let mut top: Word = 0;
    if !opposite {
        middle.iter_mut().for_each(|limb| *limb = !*limb);
        top = Word::from(magnitude::add_limb(middle, 1)).wrapping_sub(1);
    }
    top = top.wrapping_add(magnitude::add(kernels, middle, low).into());
    top = top.wrapping_add(magnitude::add(kernels, middle, high).into());
    magnitude::add(kernels, &mut product[half..], middle);
    magnitude::add_limb(&mut product[3 * half..], top);
    Ok(())
}

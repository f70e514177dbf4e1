//! Products modulo x^N + 1 in double precision.
//!
//! A real polynomial is determined by its remainder modulo x^(N/2) - i, whose real and imaginary
//! parts are just the two halves of its coefficients. The transform splits that modulus down a
//! tree: node k turns x^2m - w² into x^m - w (node 2k) and x^m + w (node 2k + 1). The order of a
//! spectrum depends on the set of kernels.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod digits;
#[cfg(target_arch = "x86_64")]
mod passes;
mod portable;
mod roots;

use roots::roots_at;
pub(crate) use roots::{MEAN_SQUARED_WEIGHT, Roots, extend_roots, fill_weights};

use super::{Lane, Prime};
use crate::context::{Ctx, Result};

/// The shortest transform.
pub(crate) const MIN_LEN: usize = 64;
/// Points that one kernel call transforms whole: they fill the first cache.
const BLOCK: usize = 2048;

/// No coefficient of a sum of products is larger.
const LARGEST: f64 = (1u64 << 45) as f64;

/// The most that the products of the operands' Euclidean norms may sum to, over `products`
/// products, if rounding is to give the exact coefficients.
///
/// Percival (Math. Comp. 72, theorem 5.1) bounds the error by that sum times
/// (1 + e)^3n (1 + √5 e)^(3n + 1) (1 + b)^3n - 1, for 2^n points, e = 2^-53 and roots that are off
/// by b < e. That is under (13n + 3) e. Weights add 6e for each of the three transforms, and
/// summing spectra 3e for each product.
#[inline]
pub(crate) fn exact_limit(len: usize, products: usize) -> f64 {
    let errors = 13 * (len / 2).ilog2() as usize + 21 + 3 * products;
    LARGEST.min((1u64 << 52) as f64 / errors as f64)
}

/// The transform in place; `INVERSE` undoes it but for a factor N/2. N is a power of two.
pub(crate) fn transform<const INVERSE: bool>(
    ctx: &Ctx,
    prime: &Prime,
    data: &mut [f64],
    roots: &[Roots],
) -> Result<()> {
    let (re, im) = data.split_at_mut(data.len() / 2);
    descend(ctx, prime, (re, im), 1, roots, INVERSE)
}

#[inline(never)]
fn descend(
    ctx: &Ctx,
    prime: &Prime,
    (re, im): (&mut [f64], &mut [f64]),
    node: usize,
    roots: &[Roots],
    inverse: bool,
) -> Result<()> {
    let (len, kernels) = (re.len(), prime.kernels);
    if len <= BLOCK {
        dispatch_widest!(kernels, subtree(re, im, node, roots, inverse));
        return ctx.tick(len * len.ilog2() as usize / 8);
    }
    ctx.tick(len)?;
    if !inverse {
        dispatch_widest!(kernels, two_levels(re, im, node, roots, false));
    }
    for (index, quarter) in re.chunks_mut(len / 4).zip(im.chunks_mut(len / 4)).enumerate() {
        descend(ctx, prime, quarter, 4 * node + index, roots, inverse)?;
    }
    if inverse {
        dispatch_widest!(kernels, two_levels(re, im, node, roots, true));
    }
    Ok(())
}

/// Where the rows of some digits lie: `count` rows of `len` doubles, `stride` apart.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    pub(crate) len: usize,
    pub(crate) count: usize,
    pub(crate) stride: usize,
}

/// The transforms of a polynomial's digits, with their stride.
pub(crate) type Transforms<'a> = (&'a [f64], usize);

/// Adds to row k of `sums` the pointwise products of the rows i and k - i of the operands, or
/// overwrites it if `fresh`. `layout` has the stride of the sums and the count of an operand.
pub(crate) fn multiply(
    ctx: &Ctx,
    prime: &Prime,
    (sums, layout): (&mut [f64], Layout),
    operands: [Transforms<'_>; 2],
    fresh: bool,
) -> Result<()> {
    (0..layout.len / 2).step_by(BLOCK).try_for_each(|start| {
        let points = start..(layout.len / 2).min(start + BLOCK);
        ctx.tick(points.len() * layout.count * layout.count / 2)?;
        dispatch!(prime.kernels, multiply(sums, layout, points, operands, fresh));
        Ok(())
    })
}

/// The sum of the squares, to within a relative error of e for each.
#[inline(never)]
pub(crate) fn squared_norm(prime: &Prime, row: &[f64]) -> f64 {
    dispatch!(prime.kernels, squared_norm(row))
}

/// How balanced residues are cut into balanced digits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Digits {
    pub(crate) count: usize,
    /// At most 16 if there are several. No digit exceeds 2^(bits - 1) + 1 in magnitude.
    pub(crate) bits: u32,
}

/// The most digits of a residue.
pub(crate) const MAX_DIGITS: usize = 8;

/// Writes the digits of each residue, times its weight, to rows that are `stride` apart.
#[inline(never)]
pub(crate) fn split<L: Lane>(
    prime: &Prime,
    (rows, stride): (&mut [f64], usize),
    a: &[L],
    digits: Digits,
    weights: Option<&[f64]>,
) {
    dispatch!(prime.kernels, split(prime, (rows, stride), a, digits, weights))
}

/// What an inverse transform is still to be multiplied by.
#[derive(Clone, Copy)]
pub(crate) enum Scale<'a> {
    All(f64),
    Each(&'a [f64]),
}

/// Adds to `out` the residues whose digits, once scaled and rounded, are in the rows of `sums`,
/// `stride` apart. The rows are overwritten.
#[inline(never)]
pub(crate) fn gather<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    (sums, stride): (&mut [f64], usize),
    digits: Digits,
    scale: Scale<'_>,
) {
    dispatch!(prime.kernels, gather(prime, out, (sums, stride), digits, scale))
}

pub(crate) fn floats(words: &[u64]) -> &[f64] {
    // SAFETY: the layouts agree, and every word is some double.
    unsafe { core::slice::from_raw_parts(words.as_ptr().cast(), words.len()) }
}

pub(crate) fn floats_mut(words: &mut [u64]) -> &mut [f64] {
    // SAFETY: as in `floats`.
    unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), words.len()) }
}

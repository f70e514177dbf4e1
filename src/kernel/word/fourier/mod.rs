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
#[cfg(target_arch = "x86_64")]
mod passes;
mod portable;

use core::f64::consts::PI;

use super::{Lane, Prime};
use crate::context::{Buf, Ctx, Result};

/// The shortest transform.
pub(crate) const MIN_LEN: usize = 64;
/// Points that one kernel call transforms whole: they fill the first cache.
const BLOCK: usize = 2048;

/// The most that the products of the operands' Euclidean norms may sum to, over `products`
/// products, if rounding is to give the exact coefficients.
///
/// Percival (Math. Comp. 72, theorem 5.1) bounds the error by that sum times
/// (1 + e)^3n (1 + √5 e)^(3n + 1) (1 + b)^3n - 1, for 2^n points and e = 2^-53. A root here is a
/// product of two that are each off by 4e, so b < 11e; summing spectra adds 3e for each product.
pub(crate) fn exact_limit(len: usize, products: usize) -> f64 {
    (1u64 << 52) as f64 / (44 * len.ilog2() as usize + 3 * products) as f64
}

/// For four consecutive nodes k: the real and imaginary parts of w(k), then those of w(2k).
/// The sibling w(2k + 1) is i w(2k).
pub(crate) type Roots = [[f64; 4]; 4];

/// Extends `roots` to serve transforms of `len` coefficients.
#[inline(never)]
pub(crate) fn extend_roots(ctx: &Ctx, roots: &mut Buf<'_, Roots>, len: usize) -> Result<()> {
    let known = 4 * roots.len();
    if known >= len / 4 {
        return Ok(());
    }
    let unit = |half_turns: f64| libm::sincos(PI * half_turns);
    let reversed = |j: usize| (j as u32).reverse_bits() as f64 / (1u64 << 32) as f64;
    let fine: [_; 16] = core::array::from_fn(|j| unit(reversed(j) / 2.0));
    let mut coarse = (0.0, 1.0);
    roots.resize(len / 16, Roots::default())?;
    for k in known.max(1)..len / 4 {
        let first = 1 << k.ilog2();
        let j = k - first;
        if j % 16 == 0 {
            ctx.tick(80)?;
            coarse = unit(0.125 / first as f64 + reversed(j) / 2.0);
        }
        let ((s, c), (t, d)) = (coarse, fine[j % 16]);
        let (re, im) = (roots[k / 8][2][k / 2 % 4], roots[k / 8][3][k / 2 % 4]);
        let own = match k {
            1 => [core::f64::consts::FRAC_1_SQRT_2; 2],
            _ if k % 2 == 0 => [re, im],
            _ => [-im, re],
        };
        for (part, value) in
            roots[k / 4].iter_mut().zip([own[0], own[1], c * d - s * t, s * d + c * t])
        {
            part[k % 4] = value;
        }
    }
    Ok(())
}

#[inline(always)]
fn roots_at(roots: &[Roots], node: usize) -> [f64; 4] {
    let [a, b, c, d] = &roots[node / 4];
    [a[node % 4], b[node % 4], c[node % 4], d[node % 4]]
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

/// The most pairs that `multiply` takes.
pub(crate) const MAX_PAIRS: usize = 4;

/// Adds the pointwise products of pairs of transforms to `sum`, or overwrites it if `fresh`.
pub(crate) fn multiply(
    ctx: &Ctx,
    prime: &Prime,
    sum: &mut [f64],
    pairs: &[[&[f64]; 2]],
    fresh: bool,
) -> Result<()> {
    let half = sum.len() / 2;
    (0..half).step_by(BLOCK).try_for_each(|start| {
        let points = start..half.min(start + BLOCK);
        ctx.tick(points.len() * pairs.len() / 2)?;
        dispatch!(prime.kernels, multiply(sum, points, pairs, fresh));
        Ok(())
    })
}

/// Multiplies `a` pointwise by `b`, or by itself.
#[inline(never)]
pub(crate) fn multiply_in_place(prime: &Prime, a: &mut [f64], b: Option<&[f64]>) {
    dispatch!(prime.kernels, multiply_in_place(a, b))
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

/// Writes digit `index` of each residue to the start of `out`.
#[inline(never)]
pub(crate) fn split<L: Lane>(
    prime: &Prime,
    out: &mut [f64],
    a: &[L],
    digits: Digits,
    index: usize,
) {
    dispatch!(prime.kernels, split(prime, out, a, digits, index))
}

/// Adds to `out` the residues whose digits, times `len / 2`, are in the rows of `sums`, `len` apart.
/// The rows are overwritten.
#[inline(never)]
pub(crate) fn gather<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    sums: &mut [f64],
    len: usize,
    digits: Digits,
) {
    dispatch!(prime.kernels, gather(prime, out, sums, len, digits))
}

pub(crate) fn floats(words: &[u64]) -> &[f64] {
    // SAFETY: the layouts agree, and every word is some double.
    unsafe { core::slice::from_raw_parts(words.as_ptr().cast(), words.len()) }
}

pub(crate) fn floats_mut(words: &mut [u64]) -> &mut [f64] {
    // SAFETY: as in `floats`.
    unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), words.len()) }
}

//! Exact convolutions of words, by transforms modulo primes just under 2^50.
//!
//! One product: [`convolve`] chooses the length, notices squares and cuts an unbalanced product
//! into blocks.
//!
//! To reuse transforms, or to sum products before one inverse:
//!
//! ```text
//! let plan = Plan::new(ctx, min_len, result_bits)?;   // products modulo x^plan.len() - 1
//! let a = plan.forward(ctx, words)?;                  // or forward_into(ctx, words, &mut a)
//! let mut c = plan.spectrum(ctx)?;                    // zero; storage to reuse
//! plan.mul_assign(ctx, &mut a, &b)?;
//! plan.sum_of_products(ctx, &mut c, pairs)?;
//! plan.inverse(ctx, &mut c, range, |index, value: [u64; 3]| ..)?;
//! plan.inverse_mod(ctx, &mut c, start, &modulus, out)?;
//! ```
//!
//! - Every coefficient that is read back must be below 2^`result_bits`, wrap-around and sums
//!   included; [`result_bits`] gives such a bound. Up to 49, 99, 149 and 192 bits take one, two,
//!   three and four primes, and the cost is in proportion. No sum of products of words that fits
//!   in memory needs more.
//! - Lengths are 2^k from 32 and 3 * 2^k from 96 ([`length`]). Longer input wraps around.
//! - Both factors of a product come straight from `forward`: a product is not multiplied again.
//! - An inverse uses its spectrum up. Plans of equal length and prime count share spectra.
//! - A plan costs under a fifth of one transform, and allocates nothing up to 256 points.
//! - [`cost`] and [`convolve_cost`] estimate nanoseconds, the same on every set of kernels.

mod convolve;
mod plan;
mod recover;
#[cfg(test)]
mod tests;
mod transform;

pub(crate) use convolve::{convolve, convolve_cost};
pub(crate) use plan::{Plan, Spectrum};

use crate::kernel::ntt::MIN_ROW;
use crate::tuning::transforms as tuning;

/// A bound on the bits of a sum of `terms` products of an `a_bits`-bit and a `b_bits`-bit word.
pub(crate) fn result_bits(a_bits: u32, b_bits: u32, terms: usize) -> u32 {
    a_bits + b_bits + (usize::BITS - terms.saturating_sub(1).leading_zeros())
}

/// The length of a plan made for `min_len` points.
pub(crate) fn length(min_len: usize) -> usize {
    let power = min_len.clamp(MIN_ROW, 1 << (usize::BITS - 1)).next_power_of_two();
    if power >= 4 * MIN_ROW && power / 4 * 3 >= min_len { power / 4 * 3 } else { power }
}

/// How many primes results of this many bits take.
pub(crate) fn prime_count(result_bits: u32) -> usize {
    result_bits as usize / 50 + 1
}

/// About the nanoseconds of one transform, either way, of a plan made with these arguments.
pub(crate) fn cost(min_len: usize, result_bits: u32) -> usize {
    tuning::transform_work(length(min_len)).saturating_mul(prime_count(result_bits))
}

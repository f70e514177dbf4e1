//! Carry-less products of bit-packed polynomials over GF(2), lowest bit first.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;
#[cfg(test)]
mod tests;

use crate::context::Kernels;

/// Two words.
pub(crate) type Block = [u64; 2];

/// Sets `out` to the blocks of a b from `first` on.
#[inline]
pub(crate) fn mul_blocks(
    kernels: Kernels,
    out: &mut [Block],
    a: &[Block],
    b: &[Block],
    first: usize,
) {
    dispatch!(kernels, mul_blocks(out, a, b, first))
}

/// Sets each block to the square of a word.
#[inline]
pub(crate) fn square(kernels: Kernels, out: &mut [Block], a: &[u64]) {
    dispatch!(kernels, square(out, a))
}

/// The product of two words.
#[inline]
pub(crate) fn mul_words(kernels: Kernels, a: u64, b: u64) -> u128 {
    dispatch!(kernels, mul_words(a, b))
}

/// Adds `a * factor` to `sum`, which is longer than `a`.
#[inline]
pub(crate) fn add_multiple(kernels: Kernels, sum: &mut [u64], a: &[u64], factor: u64) {
    dispatch!(kernels, add_multiple(sum, a, factor))
}

/// Takes 63 steps of the binary gcd on the pair whose words are interleaved in `pair`. The first
/// polynomial is odd, and its degree exceeds the second's by `excess`, which may be negative.
#[inline]
pub(crate) fn gcd_steps(kernels: Kernels, pair: &mut [Block], excess: isize) {
    dispatch!(kernels, gcd_steps(pair, excess))
}

/// The rows that take (f, g) to x^63 times the pair 63 halvings later, from their lowest words.
/// This is Bernstein and Yang's division step, with runs of zeros taken at once.
#[inline(always)]
fn step_matrix([mut f, mut g]: Block, mut excess: isize) -> [Block; 2] {
    use core::hint::select_unpredictable as select;
    let ([mut u, mut v], [mut q, mut r], mut left) = ([1u64, 0], [0, 1u64], 63);
    loop {
        let zeros = g.trailing_zeros();
        if zeros >= left {
            return [[u << left, v << left], [q, r]];
        }
        (g, u, v, left) = (g >> zeros, u << zeros, v << zeros, left - zeros);
        excess += zeros as isize;
        let swap = excess > 0;
        (f, g) = (select(swap, g, f), f ^ g);
        (u, q) = (select(swap, q, u), u ^ q);
        (v, r) = (select(swap, r, v), v ^ r);
        excess = -excess.abs();
    }
}

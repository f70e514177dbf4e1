//! Carry-less products of bit-packed polynomials over GF(2), lowest bit first.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod chains;
mod portable;
#[cfg(test)]
mod tests;

use crate::context::Kernels;
pub(super) use portable::mul_words as portable_product;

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

/// One run of words of a division: sets the `quotient` from the top down, and adds its product by
/// `b` to `rest`. `rest` starts at the run's lowest word, and has a word to spare on top.
#[inline]
pub(crate) fn divide(kernels: Kernels, quotient: &mut [u64], rest: &mut [u64], b: &[u64]) {
    dispatch!(kernels, divide(quotient, rest, b))
}

/// Takes 63 steps of the binary gcd on the pair whose words are interleaved in `pair`. The first
/// polynomial is odd, and its degree exceeds the second's by `excess`, which may be negative.
#[inline]
pub(crate) fn gcd_steps(kernels: Kernels, pair: &mut [Block], excess: isize) {
    dispatch!(kernels, gcd_steps(pair, excess))
}

/// Adds to bit j of `sums` the bits 2j + 1, 2(2j + 1), 4(2j + 1) and so on of `a`, which is used up.
/// Returns bit 0.
#[inline]
pub(crate) fn sum_chains(kernels: Kernels, sums: &mut [u64], a: &mut [u64]) -> u64 {
    dispatch!(kernels, sum_chains(sums, a))
}

/// The bits of even index, packed into the low half.
#[inline]
pub(crate) fn even_bits(word: u64) -> u64 {
    let mask = |run: u32| u64::MAX / ((1 << run) + 1);
    [1, 2, 4, 8, 16].iter().fold(word & mask(1), |x, by| (x | x >> by) & mask(2 * by))
}

/// The loop of `divide`, given the product of two words and a way to add a multiple of a row.
#[inline(always)]
fn divide_with(
    quotient: &mut [u64],
    rest: &mut [u64],
    b: &[u64],
    mul_words: impl Fn(u64, u64) -> u128,
    add_multiple: impl Fn(&mut [u64], &[u64], u64),
) {
    let (last, shift) = (b.len() - 1, b[b.len() - 1].ilog2());
    let window =
        |low: u64, high: u64, by: u32| ((u128::from(high) << 64 | u128::from(low)) >> by) as u64;
    // Newton's method on the top 64 bits of b, which are their own reciprocal to two places.
    let top = window(if last > 0 { b[last - 1] } else { 0 }, b[last], shift + 1);
    let times = |a: u64, b: u64| (mul_words(a, b) >> 63) as u64;
    let mut reciprocal = top;
    for _ in 0..5 {
        reciprocal = times(times(reciprocal, reciprocal), top);
    }
    for (i, digit) in quotient.iter_mut().enumerate().rev() {
        *digit = times(window(rest[i + last], rest[i + last + 1], shift), reciprocal);
        add_multiple(&mut rest[i..], b, *digit);
    }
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

//! Integers as residues modulo many primes just under 2^45, four primes to a vector.
//!
//! An element is one word for each prime. Words are opaque signed integers: doubles for the vector
//! kernels and two's complement for the portable ones. A residue is *tight* if it is at most 0.6
//! times its prime in size, and *loose* up to 16 times. Sums of products take tight operands and
//! give tight results.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod passes;
mod portable;
mod sums;
#[cfg(test)]
mod tests;

use crate::context::Kernels;

/// The primes lie between 2^`DIGIT_BITS` and twice that, so a digit is a tight residue.
pub(crate) const DIGIT_BITS: usize = 44;

/// The scalars that `estimate` gives for an element, beyond one for each prime.
pub(crate) const EXTRA_SCALARS: usize = 3;

/// The longest polynomial that `square` takes.
pub(crate) const MAX_SQUARED: usize = 2 * sums::TERMS;

pub(crate) type Quad = [u64; 4];

/// Four primes.
#[derive(Clone, Copy)]
pub(crate) struct Group {
    primes: Quad,
    /// 1/m, and the same in fixed point for the portable sums.
    fractions: [f64; 4],
    reciprocals: Quad,
}

impl Group {
    pub(crate) fn new(kernels: Kernels, primes: Quad) -> Self {
        let reciprocal = |prime: u64| match kernels.has_avx2() {
            true => 0,
            false => ((1u128 << portable::RECIPROCAL_BITS) / u128::from(prime)) as u64,
        };
        Self {
            primes: primes.map(|prime| encode(kernels, prime as i64)),
            fractions: primes.map(|prime| 1.0 / prime as f64),
            reciprocals: primes.map(reciprocal),
        }
    }
}

/// What `estimate` needs of four primes m, whose product with all the others is M, and of p.
#[derive(Clone, Copy)]
pub(crate) struct Weights {
    /// The inverse of M/m modulo m, tight.
    pub(crate) inverses: Quad,
    /// 1/m.
    pub(crate) reciprocals: [f64; 4],
    /// The fractional part of (M/m)/p.
    pub(crate) fractions: [f64; 4],
}

/// Which element of b meets element i of a in the sum for result j.
#[derive(Clone, Copy)]
pub(crate) enum Pairing {
    /// Element `first + j - i`, where there is one.
    Convolution { first: usize },
    /// Element `j * stride + i`.
    Rows { stride: usize },
}

/// The part of a transform that one call does on a block.
#[derive(Clone, Copy)]
pub(crate) struct Pass {
    pub(crate) forward: bool,
    /// The block's number within its level of the remainder tree.
    pub(crate) block: usize,
    /// All the levels within the block, or only its top two.
    pub(crate) whole: bool,
}

#[inline]
pub(crate) fn encode(kernels: Kernels, value: i64) -> u64 {
    if kernels.has_avx2() { (value as f64).to_bits() } else { value as u64 }
}

#[inline]
pub(crate) fn negate(kernels: Kernels, words: &mut [u64]) {
    for word in words {
        *word = if kernels.has_avx2() { *word ^ 1 << 63 } else { word.wrapping_neg() };
    }
}

#[inline]
fn quads(words: &[u64]) -> &[Quad] {
    words.as_chunks().0
}

#[inline]
fn quads_mut(words: &mut [u64]) -> &mut [Quad] {
    words.as_chunks_mut().0
}

/// Adds to each loose element of `out` a sum of products of elements of `a` and `b`.
#[inline]
pub(crate) fn add_sums(
    kernels: Kernels,
    groups: &[Group],
    out: &mut [u64],
    [a, b]: [&[u64]; 2],
    pairing: Pairing,
) {
    dispatch!(kernels, add_sums(groups, quads_mut(out), quads(a), quads(b), pairing))
}

/// Sets `out` to the loose square of a polynomial of 1 to `MAX_SQUARED` elements.
#[inline]
pub(crate) fn square(kernels: Kernels, groups: &[Group], out: &mut [u64], a: &[u64]) {
    dispatch!(kernels, square(groups, quads_mut(out), quads(a)))
}

/// Sets each element of `out` to the sum of the matrix's elements times its own run of scalars.
#[inline]
pub(crate) fn mix(
    kernels: Kernels,
    groups: &[Group],
    out: &mut [u64],
    scalars: &[u64],
    matrix: &[u64],
) {
    dispatch!(kernels, mix(groups, quads_mut(out), scalars, quads(matrix)))
}

/// Sets `out` to the exact sum of the matrix's rows of digits times the scalars. Each entry is
/// a pair of integers, the second in units of 2^`DIGIT_BITS`.
#[inline]
pub(crate) fn mix_digits(
    kernels: Kernels,
    out: &mut [[[i64; 4]; 2]],
    scalars: &[u64],
    matrix: &[u64],
) {
    dispatch!(kernels, mix_digits(out, scalars, quads(matrix)))
}

/// Bernstein and Sorenson's explicit Chinese remainder theorem. For each loose element, whose value
/// X is below M/4 in size, gives scalars y(m), r, s and t with X = Σ y(m) M/m + r M, and such that
/// Σ y(m) (M/m mod p) + r (M mod p) + (s + t 2^`DIGIT_BITS`) p is close to the range 0..p.
/// `fraction` is the fractional part of M/p.
#[inline]
pub(crate) fn estimate(
    kernels: Kernels,
    groups: &[Group],
    (weights, fraction): (&[Weights], f64),
    scalars: &mut [u64],
    elements: &[u64],
) {
    dispatch!(kernels, estimate(groups, weights, fraction, scalars, quads(elements)))
}

/// Block j, a residue modulo x^2m - w[j]^2, becomes blocks 2j and 2j + 1, modulo x^m - w[j] and
/// x^m + w[j]. Forward, tight points become loose ones. Backward, the twiddles are the inverses,
/// and the points are products or their sums; each level doubles them.
#[inline]
pub(crate) fn transform(
    kernels: Kernels,
    group: &Group,
    twiddles: &[Quad],
    points: &mut [Quad],
    pass: Pass,
) {
    dispatch!(kernels, transform(group, twiddles, points, pass))
}

/// Multiplies loose points by others, or by themselves.
#[inline]
pub(crate) fn multiply(kernels: Kernels, group: &Group, points: &mut [Quad], by: Option<&[Quad]>) {
    dispatch!(kernels, multiply(group, points, by))
}

/// Adds products of loose points to `sum`.
#[inline]
pub(crate) fn add_products(
    kernels: Kernels,
    group: &Group,
    sum: &mut [Quad],
    a: &[Quad],
    b: &[Quad],
) {
    dispatch!(kernels, add_products(group, sum, a, b))
}

/// Sets every `stride`-th entry of `out` to a loose point times a tight factor.
#[inline]
pub(crate) fn scatter(
    kernels: Kernels,
    group: &Group,
    (out, stride): (&mut [Quad], usize),
    points: &[Quad],
    factor: &Quad,
) {
    dispatch!(kernels, scatter(group, out, stride, points, factor))
}

/// Four residues. The loops are written once over this, and each set of kernels supplies it.
trait Lanes: Copy {
    /// An exact sum of up to twice `sums::TERMS` products.
    type Sum: Copy;
    type Floats: Copy;
    /// Whether the registers hold the sums of several groups at once.
    const IS_VECTOR: bool;

    fn load(words: &Quad) -> Self;
    fn words(self) -> Quad;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    /// Loose times tight, within 0.63 primes of zero; tight if the first is within 4.
    fn mul(self, other: Self, group: &Group) -> Self;
    fn tighten(self, group: &Group) -> Self;
    /// `mul` for two loose factors.
    #[inline(always)]
    fn mul_loose(self, other: Self, group: &Group) -> Self {
        self.mul(other.tighten(group), group)
    }

    fn start(self) -> Self::Sum;
    fn add_product(sum: Self::Sum, a: Self, b: Self) -> Self::Sum;
    fn double(sum: Self::Sum) -> Self::Sum;
    fn finish(sum: Self::Sum, group: &Group) -> Self;
    fn split(sum: Self::Sum) -> [[i64; 4]; 2];

    fn no_weight() -> Self::Floats;
    fn weigh(self, weights: &[f64; 4], sum: Self::Floats) -> Self::Floats;
    fn total(sum: Self::Floats) -> f64;
    /// The nearest integer, as a float and as a word.
    fn round(value: f64) -> (f64, u64);
}

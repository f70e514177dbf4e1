//! The passes of a number-theoretic transform modulo primes just under 2^50.
//!
//! Points are opaque words: doubles for the vector kernels and Montgomery residues for the
//! portable ones, each in an order of its own. A row of 2^k points is split as a remainder tree:
//! block j of any level, a residue modulo x^2m - w[j]^2, becomes blocks 2j and 2j + 1 of the next,
//! modulo x^m - w[j] and x^m + w[j]. So a block needs one twiddle, and no pass reverses bits.
//! Three rows make a length 3 * 2^k by Good's mapping, which needs no twiddles.
//!
//! The backward passes are the transposes of the forward ones and share their table. The round
//! trip therefore negates indices, which `load` undoes by storing its input in reverse.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "x86_64")]
mod passes;
mod portable;
mod primes;
#[cfg(target_arch = "x86_64")]
mod ring;
#[cfg(test)]
mod tests;

use core::ops::Range;

use crate::context::Kernels;
pub(crate) use primes::{MAX_LOG, MAX_PRIMES, MODULI};
use primes::{PRIMES, Prime};

/// Rows, and the pieces that a pass is given, are multiples of this many points.
pub(crate) const MIN_ROW: usize = 32;

/// The most pairs that `add_products` takes at once.
pub(crate) const MAX_PAIRS: usize = 7;

/// Moduli that `digits_modulo` accepts are below this.
pub(crate) const SMALL_MODULUS: u64 = 1 << 50;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

/// One prime on one set of kernels.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    kernels: Kernels,
    prime: &'static Prime,
}

impl Field {
    pub(crate) fn new(kernels: Kernels, index: usize) -> Self {
        Self { kernels, prime: &PRIMES[index] }
    }

    fn constants(self) -> &'static primes::Constants {
        #[cfg(target_arch = "x86_64")]
        if self.kernels.has_avx2() {
            return &self.prime.float;
        }
        &self.prime.montgomery
    }

    /// The start of the table of twiddles. A row of n points needs n / 2.
    pub(crate) fn stored_twiddles(self) -> &'static [u64] {
        &self.constants().twiddles
    }

    /// Given twiddles from index j, gives those from index j + 2^bit, all of the first below 2^bit.
    pub(crate) fn next_twiddles(self, bit: u32, known: &[u64], next: &mut [u64]) {
        let root = self.constants().roots[bit as usize];
        dispatch!(self.kernels, scale_twiddles(self.prime, root, known, next))
    }

    /// Sets `points`, or adds to them, the `words` in reverse: the last point takes the first
    /// word, and points that no word reaches take zero.
    pub(crate) fn load(self, words: &[u64], points: &mut [u64], add: bool) {
        dispatch!(self.kernels, load(self.prime, words, points, add))
    }

    /// Adds one word to a loaded point.
    pub(crate) fn load_one(self, word: u64, point: &mut u64) {
        dispatch!(self.kernels, load_one(self.prime, word, point))
    }

    /// Pieces of three rows of `row` points, from `column` on. It is the outermost pass.
    pub(crate) fn radix3(self, way: Direction, rows: [&mut [u64]; 3], row: usize, column: usize) {
        // Row r holds the point whose index is r modulo 3; a row of 2^k is 1 or 2 modulo 3.
        let [first, second, third] = rows;
        let rows = if row % 3 == 1 { [first, second, third] } else { [first, third, second] };
        dispatch!(self.kernels, radix3(self.prime, way, rows, column % 3))
    }

    /// Pieces of the two halves of a whole row.
    pub(crate) fn radix2(self, low: &mut [u64], high: &mut [u64]) {
        dispatch!(self.kernels, radix2(low, high))
    }

    /// Pieces of the four quarters of a block.
    pub(crate) fn radix4(self, way: Direction, table: &[u64], block: usize, rows: [&mut [u64]; 4]) {
        dispatch_widest!(self.kernels, radix4(self.prime, way, table, block, rows))
    }

    /// All the levels within blocks that each cover `span` of a row of their own.
    pub(crate) fn leaf(
        self,
        way: Direction,
        table: &[u64],
        span: Range<usize>,
        points: &mut [u64],
    ) {
        dispatch_widest!(self.kernels, leaf(self.prime, way, table, span, points))
    }

    /// Multiplies forward-transformed points by others, or by themselves.
    pub(crate) fn multiply(self, points: &mut [u64], others: Option<&[u64]>) {
        dispatch!(self.kernels, multiply(self.prime, points, others))
    }

    /// Sets `sum`, or adds to it, the pointwise products of the pairs.
    pub(crate) fn add_products(self, sum: &mut [u64], pairs: &[[&[u64]; 2]], add: bool) {
        dispatch!(self.kernels, add_products(self.prime, sum, pairs, add))
    }

    /// The factor that `digits` needs after transforms of `len` points.
    pub(crate) fn scale(self, len: usize) -> u64 {
        let p = self.prime.value;
        let cofactor = if len.is_power_of_two() { p - 1 } else { (p - 1) / 3 };
        portable::mul_residues(
            self.prime,
            p - (cofactor >> len.trailing_zeros()),
            self.prime.garner_scale,
        )
    }

    /// Garner's step: turns backward-transformed points into this prime's digits of the results
    /// in mixed radix. `earlier` has the digits of the primes before it, in rows as long as `points`.
    pub(crate) fn digits(
        self,
        scale: u64,
        earlier: &[u64],
        points: &mut [u64],
        span: Range<usize>,
    ) {
        let stride = points.len();
        let mut rows: [&[u64]; MAX_PRIMES - 1] = [&[]; MAX_PRIMES - 1];
        let mut count = 0;
        for start in (0..earlier.len()).step_by(stride) {
            rows[count] = &earlier[start..][span.clone()];
            count += 1;
        }
        dispatch!(self.kernels, digits(self.prime, scale, &rows[..count], &mut points[span]))
    }
}

/// Sets `out[i]` to the sum of `rows[j][i] * weights[j]` modulo a modulus below `SMALL_MODULUS`,
/// for digits and residues, as far as vectors can. Returns how many entries it set.
pub(crate) fn digits_modulo(
    kernels: Kernels,
    modulus: u64,
    rows: &[&[u64]],
    weights: &[u64],
    out: &mut [u64],
) -> usize {
    dispatch!(kernels, digits_modulo(modulus, rows, weights, out))
}

/// The four quarters of a block.
#[inline]
pub(crate) fn quarters<T>(block: &mut [T]) -> [&mut [T]; 4] {
    let quarter = block.len() / 4;
    let (low, high) = block.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    [a, b, c, &mut d[..quarter]]
}

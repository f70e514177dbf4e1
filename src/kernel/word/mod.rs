//! Loops over residues modulo a word prime.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod euclid;
pub(crate) mod fourier;
mod lane;
mod portable;
#[cfg(test)]
mod tests;

pub(crate) use euclid::Remainders;
pub(crate) use lane::{Lane, MAX_TERMS, Prime, lanes, lanes_mut};

/// The largest prime at which sums of products stay inside 16-bit lanes.
pub(crate) const TINY_LIMIT: u64 = 31;
/// The largest prime at which three lazy Montgomery products stay inside 16-bit lanes.
pub(crate) const LAZY_LIMIT: u64 = 10_000;

/// Rows of a matrix: row i starts at `start + i * stride`. A stride of -1 makes a convolution.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a, L> {
    pub(crate) entries: &'a [L],
    pub(crate) start: usize,
    pub(crate) stride: isize,
    /// Whether `pair_rows` has been applied. The row after an odd last one must then exist.
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
    pub(crate) paired: bool,
}

impl<'a, L> Rows<'a, L> {
    #[inline(always)]
    pub(crate) fn of(entries: &'a [L], width: usize) -> Self {
        Self { entries, start: 0, stride: width as isize, paired: false }
    }

    #[inline(always)]
    pub(crate) fn paired(entries: &'a [L], width: usize) -> Self {
        Self { paired: true, ..Self::of(entries, width) }
    }

    #[inline(always)]
    fn offset(&self, row: usize) -> usize {
        self.start.wrapping_add_signed(self.stride.wrapping_mul(row as isize))
    }
}

/// Adds the rows, each times its scalar, to `out`, which is whole vectors.
#[inline]
pub(crate) fn combine<L: Lane>(prime: &Prime, out: &mut [L], scalars: &[L], rows: Rows<'_, L>) {
    dispatch!(prime.kernels, combine(prime, out, scalars, rows))
}

/// Rearranges each two rows of a table as `combine` reads them fastest.
#[inline]
pub(crate) fn pair_rows<L: Lane>(prime: &Prime, table: &mut [L], width: usize) {
    dispatch!(prime.kernels, pair_rows(prime, table, width))
}

/// The most vectors in an operand of `product_mod`.
pub(crate) const SHORT_VECTORS: usize = 12;

/// A modulus of some degree n, as the paired rows x^n to x^(2n - 1).
#[derive(Clone, Copy)]
pub(crate) struct HighPowers<'a, L> {
    pub(crate) rows: &'a [L],
    pub(crate) degree: usize,
}

/// Sets `out` to a b x^shift modulo f, for a shift of 0 or 1. `out` and the rows are the whole
/// vectors of one residue; `b` is whole vectors too, and has `b_len` coefficients.
#[inline]
pub(crate) fn product_mod<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    a: &[L],
    (b, b_len): (&[L], usize),
    shift: usize,
    f: HighPowers<'_, L>,
) {
    dispatch!(prime.kernels, product_mod(prime, out, a, (b, b_len), shift, f))
}

/// The zeros that `convolve` wants on each side of its long operand.
pub(crate) const fn margin<L: Lane>() -> usize {
    if size_of::<L>() == 8 { 8 } else { L::WIDTH * 8 / size_of::<L>() }
}

/// Adds the coefficients of a b from `first` up to `out`, which is whole vectors. `padded` is b
/// between two margins, and is overwritten.
#[inline]
pub(crate) fn convolve<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    first: usize,
    a: &[L],
    padded: &mut [L],
) {
    dispatch!(prime.kernels, convolve(prime, out, first, a, padded))
}

/// Fills each row of `table` after the first with x times the row before, modulo a monic f.
/// `negated` is -f, cut or padded to the whole vectors that `degree` lanes need, as each row is.
#[inline(never)]
pub(crate) fn shift_rows<L: Lane>(prime: &Prime, table: &mut [L], negated: &[L], degree: usize) {
    dispatch!(prime.kernels, shift_rows(prime, table, negated, degree))
}

/// Subtracts `b` from the start of `a`, or adds it.
#[inline(never)]
pub(crate) fn accumulate<L: Lane>(prime: &Prime, a: &mut [L], b: &[L], subtract: bool) {
    dispatch!(prime.kernels, accumulate(prime, a, b, subtract))
}

/// Takes up to `steps` steps of Euclid's algorithm, and stops once the shorter remainder has at
/// most `floor` coefficients. The remainders are right up to constant factors.
#[inline(never)]
pub(crate) fn euclid<L: Lane>(
    prime: &Prime,
    remainders: &mut Remainders<'_, L>,
    floor: usize,
    steps: usize,
) {
    dispatch!(prime.kernels, euclid(prime, remainders, floor, steps))
}

/// Writes roots of `f` until `roots` is full, trying every residue of an odd prime up to
/// `LAZY_LIMIT`. Gives their number.
#[inline(never)]
pub(crate) fn find_roots(prime: &Prime, f: &[i16], roots: &mut [i16]) -> usize {
    dispatch!(prime.kernels, find_roots(prime, f, roots))
}

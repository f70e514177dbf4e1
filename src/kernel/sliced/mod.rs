//! Rows over GF(2) and GF(3), one entry to a bit in each of `P` planes.
//!
//! GF(2) has one plane. GF(3) has two: the entries that are 1, and those that are -1.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;

use crate::context::Kernels;

/// 64 `W` entries.
pub(crate) type Run<const P: usize, const W: usize> = [[u64; W]; P];
pub(crate) type Word<const P: usize> = Run<P, 1>;

#[inline(always)]
pub(crate) fn add<const P: usize, const W: usize>(mut a: Run<P, W>, b: Run<P, W>) -> Run<P, W> {
    for i in 0..W {
        if P == 1 {
            a[0][i] ^= b[0][i];
        } else {
            let mixed = (a[0][i] | b[P - 1][i]) ^ (a[P - 1][i] | b[0][i]);
            (a[0][i], a[P - 1][i]) =
                ((a[P - 1][i] | b[P - 1][i]) ^ mixed, (a[0][i] | b[0][i]) ^ mixed);
        }
    }
    a
}

#[inline(always)]
pub(crate) fn negated<const P: usize, const W: usize>(mut a: Run<P, W>) -> Run<P, W> {
    (a[0], a[P - 1]) = (a[P - 1], a[0]);
    a
}

/// `a` times one entry of `by`.
#[inline(always)]
pub(crate) fn scaled<const P: usize, const W: usize>(
    a: Run<P, W>,
    by: Word<P>,
    place: u32,
) -> Run<P, W> {
    let (mut product, mask) = (a, |plane: usize| (by[plane][0] >> place & 1).wrapping_neg());
    for plane in 0..P {
        for i in 0..W {
            product[plane][i] = a[plane][i] & mask(0) | a[P - 1 - plane][i] & mask(P - 1);
        }
    }
    product
}

/// The entries that are not zero.
#[inline(always)]
pub(crate) fn support<const P: usize>(a: Word<P>) -> u64 {
    a[0][0] | a[P - 1][0]
}

/// A basis of the span of some words.
pub(crate) struct Pivots<const P: usize> {
    pub(crate) count: usize,
    /// The places of its words, descending.
    pub(crate) rows: [usize; 64],
    /// Any word of the span, plus the basis times the product of that word and this matrix, is zero.
    pub(crate) solution: [Word<P>; 64],
}

#[inline]
pub(crate) fn choose_pivots<const P: usize>(
    kernels: Kernels,
    words: &[Word<P>],
    pivots: &mut Pivots<P>,
) {
    dispatch!(kernels, choose_pivots(words, pivots))
}

/// For each `BITS` of the 64 rows, writes the sums of all their subsets: the method of the four
/// Russians.
#[inline]
pub(crate) fn fill_table<const P: usize, const W: usize, const BITS: usize>(
    kernels: Kernels,
    table: &mut [Run<P, W>],
    rows: &[Run<P, W>; 64],
) {
    dispatch!(kernels, fill_table::<P, W, BITS>(table, rows))
}

/// Adds to each of the `rows` the product of its factors and the 64 rows of the table.
#[inline]
pub(crate) fn add_products<const P: usize, const W: usize, const BITS: usize>(
    kernels: Kernels,
    rows: &mut [Run<P, W>],
    factors: &[Word<P>],
    table: &[Run<P, W>],
) {
    dispatch!(kernels, add_products::<P, W, BITS>(rows, factors, table))
}

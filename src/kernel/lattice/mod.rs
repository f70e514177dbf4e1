//! Row operations of lattice reduction, on `f64` and on pairs of them.
//!
//! A matrix is a slice of rows `stride` apart. Strides and widths are multiples of `LANES`, and a
//! triangular matrix holds its unit diagonal and the zeros above it, so loops need no tails.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod double;
mod portable;
#[cfg(test)]
mod tests;

use core::ops::{Add, Div, Mul, Sub};

use crate::context::Kernels;
pub(crate) use double::Double;

pub(crate) const LANES: usize = 4;
/// `multiply` makes `LANES` rows at once, of a width that this divides.
pub(crate) const TILE: usize = 8;

/// The entries of a matrix from some row on, and its stride.
pub(crate) type Rows<'a, S> = (&'a [S], usize);

/// The multiples of one row that are taken from each of `LANES` rows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, align(16))]
pub(crate) struct Term {
    pub(crate) factors: [f64; LANES],
    pub(crate) row: usize,
    /// Where the row begins in the matrix at hand.
    pub(crate) start: usize,
}

/// `LANES` rows of a unit triangular matrix, from `first` on, to be size-reduced together.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Panel {
    pub(crate) first: usize,
    /// Each row is reduced against the rows before its limit, which is at most its own index.
    pub(crate) limits: [usize; LANES],
}

/// The exchange of rows `row - 1` and `row` of a unit triangular matrix.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exchange<S> {
    pub(crate) row: usize,
    /// The multiple of the upper row that is first taken from the lower.
    pub(crate) quotient: f64,
    /// In later rows the two columns (a, b) become (`after`·a + `shrink`·b, a − `before`·b).
    pub(crate) before: S,
    pub(crate) after: S,
    pub(crate) shrink: S,
}

/// An integer near `x`: the nearest, below 2^52.
#[inline(always)]
pub(crate) fn nearest(x: f64) -> f64 {
    const SHIFT: f64 = (1u64 << 52) as f64;
    ((x.abs() + SHIFT) - SHIFT).copysign(x)
}

/// A floating-point type with its kernels.
pub(crate) trait Real:
    Copy
    + Default
    + PartialEq
    + From<f64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
{
    /// Sums and products of integers are exact up to twice this.
    const EXACT: f64;
    /// A product errs by at most this share of its size, a sum by this share of its terms' sizes.
    const ROUNDOFF: f64;
    /// The time of an operation over that of an `f64`.
    const COST: usize;

    /// Two numbers whose sum this is. The first is the nearest `f64`.
    fn parts(self) -> [f64; 2];

    #[inline(always)]
    fn rounded(self) -> f64 {
        self.parts()[0]
    }

    fn dot(kernels: Kernels, a: &[Self], b: &[Self]) -> Self;

    /// Takes `factor` times `other` from `row`.
    fn subtract(kernels: Kernels, row: &mut [Self], other: &[Self], factor: Self);

    /// The sum of the absolute values.
    fn magnitude(_: Kernels, row: &[Self]) -> f64 {
        portable::magnitude(row)
    }

    /// The largest absolute value.
    fn largest(_: Kernels, row: &[Self]) -> f64 {
        portable::largest(row)
    }

    /// Takes the terms from the `width` entries at each of `starts`. A term may be one of those
    /// rows, with factors only for later ones; its old value counts.
    fn subtract_terms(
        kernels: Kernels,
        rows: &mut [Self],
        starts: [usize; LANES],
        width: usize,
        terms: &[Term],
    ) {
        portable::subtract_terms(kernels, rows, starts, width, terms);
    }

    /// Makes the exchange, and returns the largest entry of the row that moved up.
    fn exchange(kernels: Kernels, mu: &mut [Self], stride: usize, step: &Exchange<Self>) -> f64 {
        portable::exchange(kernels, mu, stride, step)
    }

    /// The part of an exchange that falls on the later rows.
    fn rotate(_: Kernels, rows: &mut [Self], stride: usize, step: &Exchange<Self>) {
        portable::rotate(rows, stride, step);
    }

    /// Reduces a panel, and returns how many terms it took, from the last row down.
    /// `terms` has room for one more than the largest limit.
    fn size_reduce(
        kernels: Kernels,
        mu: &mut [Self],
        stride: usize,
        panel: &Panel,
        terms: &mut [Term],
    ) -> usize {
        portable::size_reduce(kernels, mu, stride, panel, terms)
    }

    /// Sets the `LANES` rows of `out` to those of `left` times the first `depth` rows of `right`.
    fn multiply(
        kernels: Kernels,
        out: &mut [Self],
        left: Rows<Self>,
        right: Rows<Self>,
        depth: usize,
    ) {
        portable::multiply(kernels, out, left, right, depth);
    }
}

impl Real for f64 {
    const EXACT: f64 = (1u64 << 52) as f64;
    const ROUNDOFF: f64 = f64::EPSILON;
    const COST: usize = 1;

    #[inline(always)]
    fn parts(self) -> [f64; 2] {
        [self, 0.0]
    }

    #[inline]
    fn dot(kernels: Kernels, a: &[f64], b: &[f64]) -> f64 {
        dispatch!(kernels, dot(a, b))
    }

    #[inline]
    fn subtract(kernels: Kernels, row: &mut [f64], other: &[f64], factor: f64) {
        dispatch!(kernels, subtract(row, other, factor))
    }

    #[inline]
    fn magnitude(kernels: Kernels, row: &[f64]) -> f64 {
        dispatch!(kernels, magnitude(row))
    }

    #[inline]
    fn largest(kernels: Kernels, row: &[f64]) -> f64 {
        dispatch!(kernels, largest(row))
    }

    #[inline]
    fn subtract_terms(
        kernels: Kernels,
        rows: &mut [f64],
        starts: [usize; LANES],
        width: usize,
        terms: &[Term],
    ) {
        dispatch!(kernels, subtract_terms(kernels, rows, starts, width, terms))
    }

    #[inline]
    fn exchange(kernels: Kernels, mu: &mut [f64], stride: usize, step: &Exchange<f64>) -> f64 {
        dispatch!(kernels, exchange(kernels, mu, stride, step))
    }

    #[inline]
    fn size_reduce(
        kernels: Kernels,
        mu: &mut [f64],
        stride: usize,
        panel: &Panel,
        terms: &mut [Term],
    ) -> usize {
        dispatch!(kernels, size_reduce(kernels, mu, stride, panel, terms))
    }

    #[inline]
    fn multiply(
        kernels: Kernels,
        out: &mut [f64],
        left: Rows<f64>,
        right: Rows<f64>,
        depth: usize,
    ) {
        dispatch!(kernels, multiply(kernels, out, left, right, depth))
    }
}

impl Real for Double {
    const EXACT: f64 = (1u128 << 98) as f64;
    const ROUNDOFF: f64 = 1.0 / (1u128 << 100) as f64;
    const COST: usize = 8;

    #[inline(always)]
    fn parts(self) -> [f64; 2] {
        [self.high, self.low]
    }

    fn dot(_: Kernels, a: &[Self], b: &[Self]) -> Self {
        portable::dot(a, b)
    }

    fn subtract(kernels: Kernels, row: &mut [Self], other: &[Self], factor: Self) {
        dispatch!(kernels, subtract_doubles(row, other, factor))
    }

    fn rotate(kernels: Kernels, rows: &mut [Self], stride: usize, step: &Exchange<Self>) {
        dispatch!(kernels, rotate_doubles(rows, stride, step))
    }
}

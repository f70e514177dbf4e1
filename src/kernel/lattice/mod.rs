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

/// A multiple of the row that begins at `start`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Term {
    pub(crate) start: usize,
    pub(crate) factor: f64,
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

/// An integer near `x`: the nearest, below 2^51.
#[inline(always)]
pub(crate) fn nearest(x: f64) -> f64 {
    const SHIFT: f64 = (3u64 << 51) as f64;
    (x + SHIFT) - SHIFT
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

    /// The sum of the absolute values.
    fn magnitude(kernels: Kernels, row: &[Self]) -> f64;

    /// Takes `factor` times `other` from `row`.
    fn subtract(kernels: Kernels, row: &mut [Self], other: &[Self], factor: Self);

    /// Takes the terms, which are other rows, from the `width` entries at `start`.
    fn subtract_terms(
        kernels: Kernels,
        rows: &mut [Self],
        start: usize,
        width: usize,
        terms: &[Term],
    );

    /// Makes the exchange, and returns the largest entry of the row that moved up.
    fn exchange(kernels: Kernels, mu: &mut [Self], stride: usize, step: &Exchange<Self>) -> f64;

    /// Brings the entries of `row` within 1/2 by taking from it `quotients[j]` times row j of `mu`,
    /// for each j. `row` is padded to whole lanes.
    fn size_reduce(
        kernels: Kernels,
        mu: &[Self],
        stride: usize,
        row: &mut [Self],
        quotients: &mut [f64],
    );

    /// Sets the `LANES` rows of `out` to those of `left` times the first `depth` rows of `right`.
    /// Each factor comes with its stride.
    fn multiply(
        kernels: Kernels,
        out: &mut [Self],
        left: (&[Self], usize),
        right: (&[Self], usize),
        depth: usize,
    );
}

macro_rules! kernels {
    ($($method:ident = $kernel:ident($($name:ident: $kind:ty),*) $(-> $result:ty)?;)*) => {$(
        #[inline(always)]
        fn $method(kernels: Kernels, $($name: $kind),*) $(-> $result)? {
            dispatch!(kernels, $kernel($($name),*))
        }
    )*};
}

macro_rules! all_kernels {
    () => {
        kernels! {
            dot = dot(a: &[Self], b: &[Self]) -> Self;
            magnitude = magnitude(row: &[Self]) -> f64;
            subtract = subtract(row: &mut [Self], other: &[Self], factor: Self);
            subtract_terms = subtract_terms(rows: &mut [Self], start: usize, width: usize, terms: &[Term]);
            exchange = exchange(mu: &mut [Self], stride: usize, step: &Exchange<Self>) -> f64;
            size_reduce = size_reduce(mu: &[Self], stride: usize, row: &mut [Self], quotients: &mut [f64]);
            multiply = multiply(out: &mut [Self], left: (&[Self], usize), right: (&[Self], usize), depth: usize);
        }
    };
}

impl Real for f64 {
    const EXACT: f64 = (1u64 << 52) as f64;
    const ROUNDOFF: f64 = f64::EPSILON / 2.0;
    const COST: usize = 1;

    #[inline(always)]
    fn parts(self) -> [f64; 2] {
        [self, 0.0]
    }

    all_kernels!();
}

mod paired {
    use super::portable as avx2;
    use super::{Double, Exchange, Kernels, Real, Term, portable};

    #[allow(unused_unsafe)]
    impl Real for Double {
        const EXACT: f64 = (1u128 << 98) as f64;
        const ROUNDOFF: f64 = 1.0 / (1u128 << 100) as f64;
        const COST: usize = 16;

        #[inline(always)]
        fn parts(self) -> [f64; 2] {
            [self.high, self.low]
        }

        all_kernels!();
    }
}

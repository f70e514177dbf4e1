//! Exact sums of products of digits below 2^60.
//!
//! There is no AVX2 twin: on 30-bit halves, four products would need twelve vector operations and
//! frequent carries, which is no less than the scalar multiplier needs.

#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;
mod sum;
#[cfg(test)]
mod tests;
mod view;

use crate::context::Kernels;
pub(crate) use sum::{Sum, dot_reversed};
pub(crate) use view::View;

/// The sums that one vector makes.
pub(crate) const STRIP: usize = 8;

/// Whether products of rows of these lengths run in vectors, and so are best asked for in strips.
#[inline]
pub(crate) fn has_strips(kernels: Kernels, a_len: usize, b_len: usize) -> bool {
    kernels.has_avx512() && a_len.max(b_len) >= crate::tuning::DIGIT_VECTORS_FROM
}

/// Adds to `sums[t]` the coefficient of x^(first + t) in a_0 b_(n-1) + ... + a_(n-1) b_0, where
/// a_j and b_j are the rows of two views with n rows each.
#[inline]
pub(crate) fn add_products(
    kernels: Kernels,
    sums: &mut [Sum],
    first: usize,
    a: &View<'_>,
    b: &View<'_>,
) {
    match has_strips(kernels, a.len, b.len) {
        // SAFETY: holding the AVX-512 set proves that the CPU has its features.
        #[cfg(target_arch = "x86_64")]
        true => unsafe { avx512::add_products(sums, first, a, b) },
        _ => portable::add_products(sums, first, a, b),
    }
}

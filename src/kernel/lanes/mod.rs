//! Degree patterns modulo eight primes at once, one prime in each vector lane.
//!
//! For a square-free f, the trace of the k-th power of the Frobenius matrix is the number of roots
//! of f in GF(p^k), modulo p. The primes exceed the degree, so the traces give these numbers, and
//! with them the pattern, with no branch that depends on a lane. Residues are whole numbers in
//! `f32`, and every sum stays below 2^24, so all the arithmetic is exact.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod frobenius;
mod portable;

use crate::context::Kernels;

pub(crate) const LANES: usize = 8;
/// Each lies between 2^7 and 2^7 + 2^6, and has an eighth power just under 2^60.
pub(crate) const LANE_PRIMES: [u16; LANES] = [179, 173, 167, 163, 157, 151, 149, 139];
pub(crate) const LANE_PRIME_PRODUCT: u64 = 179 * 173 * 167 * 163 * 157 * 151 * 149 * 139;
/// Three matrix products give the traces up to the tenth, and so the patterns up to this degree.
pub(crate) const MAX_LANE_DEGREE: usize = 21;

pub(crate) type Lanes = [f32; LANES];

/// What the lanes found.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct RootCounts {
    /// Bit i: f keeps its degree and is square-free modulo the i-th prime.
    pub(crate) usable: u8,
    /// `counts[k - 1][i]`: the roots in GF(p^k), for k up to half the degree, in a usable lane.
    pub(crate) counts: [[u8; LANES]; MAX_LANE_DEGREE / 2],
}

/// The length of the scratch space that `count_roots` needs, zeroed.
pub(crate) fn scratch_len(degree: usize) -> usize {
    frobenius::scratch_len(degree)
}

/// `f` has a degree from 2 to `MAX_LANE_DEGREE` and is reduced modulo `LANE_PRIME_PRODUCT`.
pub(crate) fn count_roots(kernels: Kernels, f: &[u64], scratch: &mut [Lanes]) -> RootCounts {
    dispatch!(kernels, count_roots(f, scratch))
}

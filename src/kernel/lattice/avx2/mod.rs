//! The kernels on four lanes. `Real` says what each does.

mod double;
mod panel;

use core::arch::x86_64::*;

use super::{Exchange, LANES};
use crate::context::Kernels;
pub(super) use double::{rotate_doubles, subtract_doubles};
pub(super) use panel::{multiply, size_reduce, subtract_terms};

#[inline]
#[target_feature(enable = "avx2,fma")]
fn load(lanes: &[f64]) -> __m256d {
    // SAFETY: the slice has four entries.
    unsafe { _mm256_loadu_pd(lanes[..LANES].as_ptr()) }
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn store(lanes: &mut [f64], value: __m256d) {
    // SAFETY: the slice has four entries.
    unsafe { _mm256_storeu_pd(lanes[..LANES].as_mut_ptr(), value) }
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn absolute(x: __m256d) -> __m256d {
    _mm256_andnot_pd(_mm256_set1_pd(-0.0), x)
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn total(x: __m256d) -> f64 {
    let pair = _mm_add_pd(_mm256_castpd256_pd128(x), _mm256_extractf128_pd::<1>(x));
    _mm_cvtsd_f64(_mm_add_sd(pair, _mm_unpackhi_pd(pair, pair)))
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn greatest(x: __m256d) -> f64 {
    let pair = _mm_max_pd(_mm256_castpd256_pd128(x), _mm256_extractf128_pd::<1>(x));
    _mm_cvtsd_f64(_mm_max_sd(pair, _mm_unpackhi_pd(pair, pair)))
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn largest(row: &[f64]) -> f64 {
    let lanes = row.chunks_exact(LANES).map(|lanes| absolute(load(lanes)));
    greatest(lanes.fold(_mm256_setzero_pd(), |a, b| _mm256_max_pd(a, b)))
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    // The sums take turns, which hides the latency of each.
    let mut sums = [_mm256_setzero_pd(); 3];
    for (a, b) in a.chunks_exact(LANES).zip(b.chunks_exact(LANES)) {
        sums = [sums[1], sums[2], _mm256_fmadd_pd(load(a), load(b), sums[0])];
    }
    total(_mm256_add_pd(_mm256_add_pd(sums[0], sums[1]), sums[2]))
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn magnitude(row: &[f64]) -> f64 {
    let mut sums = [_mm256_setzero_pd(); 2];
    for lanes in row.chunks_exact(LANES) {
        sums = [sums[1], _mm256_add_pd(sums[0], absolute(load(lanes)))];
    }
    total(_mm256_add_pd(sums[0], sums[1]))
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn subtract(row: &mut [f64], other: &[f64], factor: f64) {
    let factor = _mm256_set1_pd(factor);
    for (lanes, other) in row.chunks_exact_mut(LANES).zip(other.chunks_exact(LANES)) {
        store(lanes, _mm256_fnmadd_pd(factor, load(other), load(lanes)));
    }
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn exchange(_: Kernels, mu: &mut [f64], stride: usize, step: &Exchange<f64>) -> f64 {
    let k = step.row;
    let (upper, rest) = mu[(k - 1) * stride..].split_at_mut(stride);
    let (lower, later) = rest.split_at_mut(stride);
    let (whole, quotient) = ((k - 1) / LANES * LANES, _mm256_set1_pd(step.quotient));
    let mut largest = _mm256_setzero_pd();
    for (a, b) in upper[..whole].chunks_exact_mut(LANES).zip(lower[..whole].chunks_exact_mut(LANES))
    {
        let (old, new) = (load(a), _mm256_fnmadd_pd(quotient, load(a), load(b)));
        store(a, new);
        store(b, old);
        largest = _mm256_max_pd(largest, absolute(new));
    }
    // The vector that holds column k - 1 is exchanged only before that column.
    let (lanes, edge) =
        (_mm256_setr_epi64x(0, 1, 2, 3), _mm256_set1_epi64x((k - 1 - whole) as i64));
    let before = _mm256_castsi256_pd(_mm256_cmpgt_epi64(edge, lanes));
    let at = _mm256_castsi256_pd(_mm256_cmpeq_epi64(edge, lanes));
    let (a, b) = (load(&upper[whole..]), load(&lower[whole..]));
    let new = _mm256_fnmadd_pd(quotient, a, b);
    store(&mut upper[whole..], _mm256_blendv_pd(a, new, before));
    let b = _mm256_blendv_pd(b, _mm256_set1_pd(step.after), at);
    store(&mut lower[whole..], _mm256_blendv_pd(b, a, before));
    largest = _mm256_max_pd(largest, _mm256_and_pd(absolute(new), before));

    let (same, crossed) = (_mm_setr_pd(step.after, -step.before), _mm_setr_pd(step.shrink, 1.0));
    let (same, crossed) = (_mm256_set_m128d(same, same), _mm256_set_m128d(crossed, crossed));
    let (mut index, len, entries) = (k - 1, later.len(), later.as_mut_ptr());
    let rotate = |first: usize, second: usize| {
        // SAFETY: the loops below keep both pairs in `later`.
        unsafe {
            let pairs = _mm256_loadu2_m128d(entries.add(second), entries.add(first));
            let cross = _mm256_mul_pd(_mm256_permute_pd::<5>(pairs), crossed);
            _mm256_storeu2_m128d(
                entries.add(second),
                entries.add(first),
                _mm256_fmadd_pd(pairs, same, cross),
            );
        }
    };
    while index + 3 * stride + 1 < len {
        rotate(index, index + stride);
        rotate(index + 2 * stride, index + 3 * stride);
        index += 4 * stride;
    }
    while index + 1 < len {
        rotate(index, index);
        index += stride;
    }
    greatest(largest)
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn transpose([a, b, c, d]: [__m256d; LANES]) -> [__m256d; LANES] {
    let (even, odd) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
    let (later_even, later_odd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
    [
        _mm256_permute2f128_pd::<0x20>(even, later_even),
        _mm256_permute2f128_pd::<0x20>(odd, later_odd),
        _mm256_permute2f128_pd::<0x31>(even, later_even),
        _mm256_permute2f128_pd::<0x31>(odd, later_odd),
    ]
}

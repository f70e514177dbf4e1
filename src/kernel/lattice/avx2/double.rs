//! The kernels for `Double`, with the high and the low parts of four numbers in a vector each.

use core::arch::x86_64::*;

use super::transpose;
use crate::kernel::lattice::{Double, Exchange, LANES, portable};

type Parts = (__m256d, __m256d);

/// a + b exactly, as in `Double`.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn exact_sum(a: __m256d, b: __m256d) -> Parts {
    let high = _mm256_add_pd(a, b);
    let from_b = _mm256_sub_pd(high, a);
    (high, _mm256_add_pd(_mm256_sub_pd(a, _mm256_sub_pd(high, from_b)), _mm256_sub_pd(b, from_b)))
}

/// x + factor·y.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn add_product(x: Parts, factor: Double, y: Parts) -> Parts {
    let (high, low) = (_mm256_set1_pd(factor.high), _mm256_set1_pd(factor.low));
    let product = _mm256_mul_pd(high, y.0);
    let rest = _mm256_fmadd_pd(high, y.1, _mm256_fmsub_pd(high, y.0, product));
    let rest = _mm256_fmadd_pd(low, y.0, rest);
    let (sum, error) = exact_sum(x.0, product);
    exact_sum(sum, _mm256_add_pd(error, _mm256_add_pd(x.1, rest)))
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn load_two(numbers: &[Double]) -> __m256d {
    // SAFETY: two `Double`s are four `f64`s.
    unsafe { _mm256_loadu_pd(numbers[..2].as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn store_two(numbers: &mut [Double], value: __m256d) {
    // SAFETY: two `Double`s are four `f64`s.
    unsafe { _mm256_storeu_pd(numbers[..2].as_mut_ptr().cast(), value) }
}

#[target_feature(enable = "avx2,fma")]
pub(crate) fn subtract_doubles(row: &mut [Double], other: &[Double], factor: Double) {
    let factor = Double { high: -factor.high, low: -factor.low };
    let parts = |numbers: &[Double]| {
        let (a, b) = (load_two(numbers), load_two(&numbers[2..]));
        (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b))
    };
    for (numbers, other) in row.chunks_exact_mut(LANES).zip(other.chunks_exact(LANES)) {
        let (high, low) = add_product(parts(numbers), factor, parts(other));
        store_two(numbers, _mm256_unpacklo_pd(high, low));
        store_two(&mut numbers[2..], _mm256_unpackhi_pd(high, low));
    }
}

#[target_feature(enable = "avx2,fma")]
pub(crate) fn rotate_doubles(rows: &mut [Double], stride: usize, step: &Exchange<Double>) {
    let (zero, minus_before) = (_mm256_setzero_pd(), Double::default() - step.before);
    let places = [0, 1, 2, 3].map(|lane| lane * stride + step.row - 1);
    let mut panels = rows.chunks_exact_mut(LANES * stride);
    for panel in &mut panels {
        let pair = |lane: usize| load_two(&panel[places[lane]..]);
        let [a_high, a_low, b_high, b_low] = transpose([pair(0), pair(1), pair(2), pair(3)]);
        let (a, b) = ((a_high, a_low), (b_high, b_low));
        let first = add_product(add_product((zero, zero), step.after, a), step.shrink, b);
        let second = add_product(a, minus_before, b);
        for (place, pair) in
            places.into_iter().zip(transpose([first.0, first.1, second.0, second.1]))
        {
            store_two(&mut panel[place..], pair);
        }
    }
    portable::rotate(panels.into_remainder(), stride, step);
}

//! Two blocks of 4 by 4 doubles, one in each half of four AVX-512 vectors. The last levels of a
//! transform work on them as AVX2 does on one.

use core::arch::x86_64::*;

pub(super) type Blocks = [__m512d; 4];

/// A type of 8 bytes of which every pattern is valid.
pub(super) trait Point {}
impl Point for u64 {}
impl Point for f64 {}

/// The lower halves of two vectors, and their upper halves.
#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn halves(a: __m512d, b: __m512d) -> [__m512d; 2] {
    [_mm512_shuffle_f64x2::<0x44>(a, b), _mm512_shuffle_f64x2::<0xee>(a, b)]
}

/// One value for each block.
#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn spread(first: f64, second: f64) -> __m512d {
    _mm512_mask_blend_pd(0xf0, _mm512_set1_pd(first), _mm512_set1_pd(second))
}

/// The first 32 points.
#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn get<T: Point>(points: &[T]) -> Blocks {
    // SAFETY: 32 points are four vectors.
    let x = unsafe { points[..32].as_ptr().cast::<Blocks>().read_unaligned() };
    let ([a, b], [c, d]) = (halves(x[0], x[2]), halves(x[1], x[3]));
    [a, b, c, d]
}

#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn put<T: Point>(points: &mut [T], [a, b, c, d]: Blocks) {
    let (low, high) = (halves(a, b), halves(c, d));
    let x = [low[0], high[0], low[1], high[1]];
    // SAFETY: 32 points are four vectors.
    unsafe { points[..32].as_mut_ptr().cast::<Blocks>().write_unaligned(x) }
}

#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn transpose([a, b, c, d]: Blocks) -> Blocks {
    let (ab_even, ab_odd) = (_mm512_unpacklo_pd(a, b), _mm512_unpackhi_pd(a, b));
    let (cd_even, cd_odd) = (_mm512_unpacklo_pd(c, d), _mm512_unpackhi_pd(c, d));
    let first = _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13);
    let second = _mm512_setr_epi64(2, 3, 10, 11, 6, 7, 14, 15);
    [
        _mm512_permutex2var_pd(ab_even, first, cd_even),
        _mm512_permutex2var_pd(ab_odd, first, cd_odd),
        _mm512_permutex2var_pd(ab_even, second, cd_even),
        _mm512_permutex2var_pd(ab_odd, second, cd_odd),
    ]
}

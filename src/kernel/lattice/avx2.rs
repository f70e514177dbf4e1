//! The `f64` kernels on four lanes. `Real` says what each does.

use core::arch::x86_64::*;

use super::{Exchange, LANES, TILE, Term};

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

/// `subtract_terms` on the `N` vectors from `column`, which stay in registers.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn subtract_panel<const N: usize>(rows: &mut [f64], start: usize, column: usize, terms: &[Term]) {
    let rows = &mut rows[column..];
    let mut sums = [_mm256_setzero_pd(); N];
    for (sum, lanes) in sums.iter_mut().zip(rows[start..][..N * LANES].chunks_exact(LANES)) {
        *sum = load(lanes);
    }
    for term in terms {
        let (other, factor) = (&rows[term.start..][..N * LANES], _mm256_set1_pd(term.factor));
        for (sum, lanes) in sums.iter_mut().zip(other.chunks_exact(LANES)) {
            *sum = _mm256_fnmadd_pd(factor, load(lanes), *sum);
        }
    }
    for (sum, lanes) in sums.iter().zip(rows[start..][..N * LANES].chunks_exact_mut(LANES)) {
        store(lanes, *sum);
    }
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn subtract_terms(rows: &mut [f64], start: usize, width: usize, terms: &[Term]) {
    let mut column = 0;
    macro_rules! panels {
        ($($vectors:literal)*) => {$(
            while width - column >= $vectors * LANES {
                subtract_panel::<$vectors>(rows, start, column, terms);
                column += $vectors * LANES;
            }
        )*};
    }
    panels!(8 4 2 1);
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn exchange(mu: &mut [f64], stride: usize, step: &Exchange<f64>) -> f64 {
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
    let mut index = k - 1;
    while index + 1 < later.len() {
        // SAFETY: the loop's condition keeps both entries in the slice.
        unsafe {
            let place = later.as_mut_ptr().add(index);
            let pair = _mm_loadu_pd(place);
            let cross = _mm_mul_pd(_mm_permute_pd::<1>(pair), crossed);
            _mm_storeu_pd(place, _mm_fmadd_pd(pair, same, cross));
        }
        index += stride;
    }
    let pair = _mm_max_pd(_mm256_castpd256_pd128(largest), _mm256_extractf128_pd::<1>(largest));
    _mm_cvtsd_f64(_mm_max_sd(pair, _mm_unpackhi_pd(pair, pair)))
}

/// Takes from `lanes` the multiple of `other` that brings lane `LANE` within 1/2, and returns it.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn reduce_lane<const LANE: i32>(lanes: &mut __m256d, other: &[f64]) -> __m256d {
    const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;
    let quotient = _mm256_round_pd::<NEAREST>(_mm256_permute4x64_pd::<LANE>(*lanes));
    *lanes = _mm256_fnmadd_pd(quotient, load(other), *lanes);
    quotient
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn size_reduce(mu: &[f64], stride: usize, row: &mut [f64], quotients: &mut [f64]) {
    let whole = quotients.len() / LANES * LANES;
    for j in (whole..quotients.len()).rev() {
        quotients[j] = super::nearest(row[j]);
        subtract(&mut row[..whole + LANES], &mu[j * stride..], quotients[j]);
    }
    for j in (0..whole).step_by(LANES).rev() {
        let other = |lane: usize| &mu[(j + lane) * stride..][..j + LANES];
        let others = [other(0), other(1), other(2), other(3)];
        let (head, last) = row.split_at_mut(j);
        let mut lanes = load(last);
        if _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_GT_OQ>(absolute(lanes), _mm256_set1_pd(0.5)))
            == 0
        {
            quotients[j..j + LANES].fill(0.0);
            continue;
        }
        let q3 = reduce_lane::<0xff>(&mut lanes, &others[3][j..]);
        let q2 = reduce_lane::<0xaa>(&mut lanes, &others[2][j..]);
        let q1 = reduce_lane::<0x55>(&mut lanes, &others[1][j..]);
        let q0 = reduce_lane::<0x00>(&mut lanes, &others[0][j..]);
        store(last, lanes);
        let (low, high) = (_mm256_blend_pd::<2>(q0, q1), _mm256_blend_pd::<8>(q2, q3));
        store(&mut quotients[j..], _mm256_blend_pd::<12>(low, high));
        // From the right, since the next round waits for that vector alone.
        for column in (0..j / LANES).rev().map(|vector| vector * LANES) {
            // SAFETY: `head` and the four other rows have j entries or more.
            unsafe {
                let place = head.as_mut_ptr().add(column);
                let mut lanes = _mm256_loadu_pd(place);
                for (quotient, other) in [q3, q2, q1, q0].into_iter().zip(others.iter().rev()) {
                    lanes = _mm256_fnmadd_pd(
                        quotient,
                        _mm256_loadu_pd(other.as_ptr().add(column)),
                        lanes,
                    );
                }
                _mm256_storeu_pd(place, lanes);
            }
        }
    }
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn multiply(
    out: &mut [f64],
    left: (&[f64], usize),
    right: (&[f64], usize),
    depth: usize,
) {
    let width = out.len() / LANES;
    let row = |i: usize| &left.0[i * left.1..][..depth];
    let factors = [row(0), row(1), row(2), row(3)];
    let entries = &right.0[..depth.checked_sub(1).map_or(0, |last| last * right.1 + width)];
    for column in (0..width / TILE).map(|tile| tile * TILE) {
        let mut sums = [[_mm256_setzero_pd(); 2]; LANES];
        for j in 0..depth {
            // SAFETY: `entries` has `depth` rows of `width` entries, and the tile is within one.
            let (a, b) = unsafe {
                let place = entries.as_ptr().add(j * right.1 + column);
                (_mm256_loadu_pd(place), _mm256_loadu_pd(place.add(LANES)))
            };
            for (sum, factors) in sums.iter_mut().zip(factors) {
                let factor = _mm256_set1_pd(factors[j]);
                *sum = [_mm256_fmadd_pd(factor, a, sum[0]), _mm256_fmadd_pd(factor, b, sum[1])];
            }
        }
        for (i, sum) in sums.into_iter().enumerate() {
            store(&mut out[i * width + column..], sum[0]);
            store(&mut out[i * width + column + LANES..], sum[1]);
        }
    }
}

//! The `f64` kernels on four lanes. `Real` says what each does.

use core::arch::x86_64::*;

use super::{Double, Exchange, LANES, Panel, Rows, TILE, Term};
use crate::context::Kernels;

/// How many rows `subtract_terms` reads side by side, and how many entries ahead it fetches.
const STREAMS: usize = 32;
const AHEAD: isize = 16;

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

/// a + b exactly, as in `Double`.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn exact_sum(a: __m256d, b: __m256d) -> (__m256d, __m256d) {
    let high = _mm256_add_pd(a, b);
    let from_b = _mm256_sub_pd(high, a);
    (high, _mm256_add_pd(_mm256_sub_pd(a, _mm256_sub_pd(high, from_b)), _mm256_sub_pd(b, from_b)))
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn subtract_doubles(row: &mut [Double], other: &[Double], factor: Double) {
    let (factor_high, factor_low) = (_mm256_set1_pd(-factor.high), _mm256_set1_pd(-factor.low));
    let parts = |numbers: &[Double]| {
        let place = numbers[..LANES].as_ptr().cast::<f64>();
        // SAFETY: four `Double`s are eight `f64`s.
        let (a, b) = unsafe { (_mm256_loadu_pd(place), _mm256_loadu_pd(place.add(LANES))) };
        (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b))
    };
    for (numbers, other) in row.chunks_exact_mut(LANES).zip(other.chunks_exact(LANES)) {
        let ((high, low), (other_high, other_low)) = (parts(numbers), parts(other));
        let product = _mm256_mul_pd(factor_high, other_high);
        let rest = _mm256_fmsub_pd(factor_high, other_high, product);
        let rest =
            _mm256_fmadd_pd(factor_low, other_high, _mm256_fmadd_pd(factor_high, other_low, rest));
        let (sum, error) = exact_sum(high, product);
        let (high, low) = exact_sum(sum, _mm256_add_pd(error, _mm256_add_pd(low, rest)));
        let place = numbers.as_mut_ptr().cast::<f64>();
        // SAFETY: as above.
        unsafe {
            _mm256_storeu_pd(place, _mm256_unpacklo_pd(high, low));
            _mm256_storeu_pd(place.add(LANES), _mm256_unpackhi_pd(high, low));
        }
    }
}

/// The first `N` vectors at each of `starts`, less the terms.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn tile_less_terms<const N: usize>(
    rows: &[f64],
    starts: [usize; LANES],
    terms: &[Term],
    ahead: isize,
) -> [[__m256d; N]; LANES] {
    let last_start = rows[N * LANES..].len();
    let vectors = |start: usize| {
        let mut vectors = [_mm256_setzero_pd(); N];
        for (index, vector) in vectors.iter_mut().enumerate() {
            // SAFETY: N vectors fit after any start up to the last.
            *vector = unsafe {
                _mm256_loadu_pd(rows.as_ptr().add(start.min(last_start) + index * LANES))
            };
        }
        vectors
    };
    let mut tile = [vectors(starts[0]), vectors(starts[1]), vectors(starts[2]), vectors(starts[3])];
    for term in terms {
        let others = vectors(term.start);
        _mm_prefetch::<_MM_HINT_T0>(
            rows.as_ptr().wrapping_add(term.start).wrapping_offset(ahead).cast(),
        );
        for (sums, &factor) in tile.iter_mut().zip(&term.factors) {
            for (sum, &other) in sums.iter_mut().zip(&others) {
                *sum = _mm256_fnmadd_pd(_mm256_set1_pd(factor), other, *sum);
            }
        }
    }
    tile
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn store_tile<const N: usize>(
    rows: &mut [f64],
    starts: [usize; LANES],
    tile: [[__m256d; N]; LANES],
) {
    for lane in 0..LANES {
        let row = &mut rows[starts[lane]..][..N * LANES];
        for index in 0..N {
            store(&mut row[index * LANES..], tile[lane][index]);
        }
    }
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn subtract_terms(
    _: Kernels,
    rows: &mut [f64],
    starts: [usize; LANES],
    width: usize,
    terms: &[Term],
) {
    // Few rows at a time, so that the cache sees streams. The panel's own rows come first.
    for terms in terms.chunks(STREAMS) {
        for column in (0..width / TILE).map(|tile| tile * TILE) {
            let tile = tile_less_terms::<2>(&rows[column..], starts, terms, AHEAD);
            store_tile(&mut rows[column..], starts, tile);
        }
        if width % TILE != 0 {
            let tile = tile_less_terms::<1>(&rows[width - LANES..], starts, terms, AHEAD);
            store_tile(&mut rows[width - LANES..], starts, tile);
        }
    }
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
    let pair = _mm_max_pd(_mm256_castpd256_pd128(largest), _mm256_extractf128_pd::<1>(largest));
    _mm_cvtsd_f64(_mm_max_sd(pair, _mm_unpackhi_pd(pair, pair)))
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

/// Goes through the panel a tile at a time from the right. A tile first takes the terms found so
/// far, and is then turned so that a vector holds one column of all four rows.
#[target_feature(enable = "avx2,fma")]
pub(super) fn size_reduce(
    _: Kernels,
    mu: &mut [f64],
    stride: usize,
    panel: &Panel,
    terms: &mut [Term],
) -> usize {
    const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;
    let starts = [0, 1, 2, 3].map(|lane| (panel.first + lane) * stride);
    let (top, tolerance) = (panel.limits.into_iter().fold(0, usize::max), _mm256_set1_pd(0.5));
    let limits = load(&panel.limits.map(|limit| limit as f64));
    let mut count = 0;
    // A term may be a row of the panel, whose old entries are in the tile until it is stored.
    for column in (0..top.div_ceil(TILE)).rev().map(|tile| tile * TILE) {
        let [a, b, c, d] = tile_less_terms::<2>(&mu[column..], starts, &terms[..count], -AHEAD);
        let ([c0, c1, c2, c3], [c4, c5, c6, c7]) =
            (transpose([a[0], b[0], c[0], d[0]]), transpose([a[1], b[1], c[1], d[1]]));
        let mut columns = [c0, c1, c2, c3, c4, c5, c6, c7];
        let largest = columns
            .iter()
            .fold(tolerance, |largest, &entries| _mm256_max_pd(largest, absolute(entries)));
        if _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_GT_OQ>(largest, tolerance)) == 0 {
            store_tile(&mut mu[column..], starts, [a, b, c, d]);
            continue;
        }
        macro_rules! reduce_columns {
            ($($j:literal)*) => {$(
                if column + $j < top {
                    let (row, start) = (column + $j, (column + $j) * stride);
                    let open = _mm256_cmp_pd::<_CMP_LT_OQ>(_mm256_set1_pd(row as i32 as f64), limits);
                    let large = _mm256_and_pd(open, _mm256_cmp_pd::<_CMP_GT_OQ>(absolute(columns[$j]), tolerance));
                    let quotients = _mm256_and_pd(large, _mm256_round_pd::<NEAREST>(columns[$j]));
                    for (entries, &other) in columns.iter_mut().zip(&mu[start + column..][..=$j]) {
                        *entries = _mm256_fnmadd_pd(quotients, _mm256_set1_pd(other), *entries);
                    }
                    let term = &mut terms[count];
                    store(&mut term.factors, quotients);
                    (term.row, term.start) = (row, start);
                    count += usize::from(_mm256_movemask_pd(large) != 0);
                }
            )*};
        }
        reduce_columns!(7 6 5 4 3 2 1 0);
        let [c0, c1, c2, c3, c4, c5, c6, c7] = columns;
        let (left, right) = (transpose([c0, c1, c2, c3]), transpose([c4, c5, c6, c7]));
        store_tile(
            &mut mu[column..],
            starts,
            [[left[0], right[0]], [left[1], right[1]], [left[2], right[2]], [left[3], right[3]]],
        );
    }
    count
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn multiply(
    _: Kernels,
    out: &mut [f64],
    left: Rows<f64>,
    right: Rows<f64>,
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

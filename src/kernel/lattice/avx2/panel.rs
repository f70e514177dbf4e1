//! The kernels that work on four rows at once, as matrix products.

use core::arch::x86_64::*;

use super::{absolute, load, store, transpose};
use crate::context::Kernels;
use crate::kernel::lattice::{LANES, Panel, Rows, TILE, Term};

/// How many rows `subtract_terms` reads side by side, and how many entries ahead it fetches.
const STREAMS: usize = 32;
const AHEAD: isize = 16;

/// The first `N` vectors at each of `starts`, less the terms, whose rows are fetched `ahead`.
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
        let next = rows.as_ptr().wrapping_add(term.start).wrapping_offset(ahead);
        #[allow(unused_unsafe, reason = "older compilers call it unsafe")]
        // SAFETY: a prefetch of any address is harmless.
        unsafe {
            _mm_prefetch::<_MM_HINT_T0>(next.cast())
        };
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
pub(crate) fn subtract_terms(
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
        if !width.is_multiple_of(TILE) {
            let tile = tile_less_terms::<1>(&rows[width - LANES..], starts, terms, AHEAD);
            store_tile(&mut rows[width - LANES..], starts, tile);
        }
    }
}

/// Goes through the panel a tile at a time from the right. A tile first takes the terms found so
/// far, and is then turned so that a vector holds one column of all four rows.
#[target_feature(enable = "avx2,fma")]
pub(crate) fn size_reduce(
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
pub(crate) fn multiply(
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

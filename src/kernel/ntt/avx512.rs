//! The passes on eight points a vector, with the same values and order of points as on four.
//!
//! Long chains of dependent operations, not the multiplier, bound the passes. So twice the width
//! gains even where the CPU halves its vectors, and integer butterflies on IFMA gain no more: on a
//! Zen 4 a radix-4 pass takes 0.28 ns a point with AVX2, and 0.19 ns with either.

use core::arch::x86_64::*;
use core::ops::Range;

use super::passes::{self, Place, both, butterflies, upper_levels};
use super::primes::Prime;
use super::{Direction, avx2};
use crate::kernel::doubles::Doubles;

type Ring = super::ring::Ring<__m512d>;
/// Two blocks of 16 points, one in each half of the vectors.
type Blocks = [__m512d; 4];

#[target_feature(enable = "avx512f")]
pub(super) fn radix4(
    prime: &Prime,
    way: Direction,
    table: &[u64],
    block: usize,
    rows: [&mut [u64]; 4],
) {
    passes::radix4(Ring::of(prime), way, table, block, rows);
}

#[target_feature(enable = "avx512f")]
pub(super) fn leaf(
    prime: &Prime,
    way: Direction,
    table: &[u64],
    span: Range<usize>,
    points: &mut [u64],
) {
    if !points.len().is_multiple_of(64) {
        return avx2::leaf(prime, way, table, span, points);
    }
    let (ring, place) = (Ring::of(prime), Place::of(&span));
    if way == Direction::Forward {
        upper_levels::<_, true>(ring, table, &span, points);
        lower_levels::<true>(ring, table, place, points);
    } else {
        lower_levels::<false>(ring, table, place, points);
        upper_levels::<_, false>(ring, table, &span, points);
    }
}

/// The four levels within blocks of 16 points, which a spectrum holds transposed.
#[inline]
#[target_feature(enable = "avx512f")]
fn lower_levels<const FORWARD: bool>(ring: Ring, table: &[u64], place: Place, points: &mut [u64]) {
    for (index, pairs) in
        points.as_chunks_mut::<32>().0.as_chunks_mut::<2>().0.iter_mut().enumerate()
    {
        let pair = both!(i => place.block(64 * index + 32 * i, 5));
        let (upper, lower) =
            (both!(i => block_twiddles(table, pair[i])), both!(i => lane_twiddles(table, pair[i])));
        let x = both!(i => get_blocks(&pairs[i]));
        let y = if FORWARD {
            let x = butterflies::<_, true>(ring, x, upper);
            let y = butterflies::<_, true>(ring, both!(i => transpose::<true>(x[i])), lower);
            both!(i => ring.reduce_all(y[i]))
        } else {
            let x = butterflies::<_, false>(ring, x, lower);
            butterflies::<_, false>(ring, both!(i => transpose::<false>(x[i])), upper)
        };
        put_blocks(&mut pairs[0], y[0]);
        put_blocks(&mut pairs[1], y[1]);
    }
}

/// The lower halves of two vectors, and their upper halves.
#[inline]
#[target_feature(enable = "avx512f")]
fn halves(a: __m512d, b: __m512d) -> [__m512d; 2] {
    [_mm512_shuffle_f64x2::<0x44>(a, b), _mm512_shuffle_f64x2::<0xee>(a, b)]
}

#[inline]
#[target_feature(enable = "avx512f")]
fn get_blocks(points: &[u64; 32]) -> Blocks {
    let [a, b] = halves(Doubles::get(points), Doubles::get(&points[16..]));
    let [c, d] = halves(Doubles::get(&points[8..]), Doubles::get(&points[24..]));
    [a, b, c, d]
}

#[inline]
#[target_feature(enable = "avx512f")]
fn put_blocks(points: &mut [u64; 32], [a, b, c, d]: Blocks) {
    let (low, high) = (halves(a, b), halves(c, d));
    for k in 0..2 {
        low[k].put(&mut points[16 * k..]);
        high[k].put(&mut points[16 * k + 8..]);
    }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn lanes([a, b, c, d, e, f, g, h]: [i64; 8]) -> __m512i {
    _mm512_setr_epi64(a, b, c, d, e, f, g, h)
}

/// Transposes each block, with its rows in the order 0, 2, 1, 3 on the spectrum's side.
#[inline]
#[target_feature(enable = "avx512f")]
fn transpose<const FORWARD: bool>(x: Blocks) -> Blocks {
    let [a, b, c, d] = if FORWARD { [x[0], x[2], x[1], x[3]] } else { x };
    let ab = [_mm512_unpacklo_pd(a, b), _mm512_unpackhi_pd(a, b)];
    let cd = [_mm512_unpacklo_pd(c, d), _mm512_unpackhi_pd(c, d)];
    let [y0, y1] =
        both!(i => _mm512_permutex2var_pd(ab[i], lanes([0, 1, 8, 9, 4, 5, 12, 13]), cd[i]));
    let [y2, y3] =
        both!(i => _mm512_permutex2var_pd(ab[i], lanes([2, 3, 10, 11, 6, 7, 14, 15]), cd[i]));
    if FORWARD { [y0, y1, y2, y3] } else { [y0, y2, y1, y3] }
}

/// The twiddles of a pair of blocks and of their halves.
#[inline]
#[target_feature(enable = "avx512f")]
fn block_twiddles(table: &[u64], pair: usize) -> [__m512d; 3] {
    let spread = |first: u64, second: u64| {
        _mm512_mask_blend_pd(0xf0, Doubles::splat_bits(first), Doubles::splat_bits(second))
    };
    let ([a, b], [a0, a1, b0, b1]) = (table.as_chunks().0[pair], table.as_chunks().0[pair]);
    [spread(a, b), spread(a0, b0), spread(a1, b1)]
}

/// The twiddles of their quarters, one quarter a lane.
#[inline]
#[target_feature(enable = "avx512f")]
fn lane_twiddles(table: &[u64], pair: usize) -> [__m512d; 3] {
    let (own, below): (&[_; 8], &[_; 16]) =
        (&table.as_chunks().0[pair], &table.as_chunks().0[pair]);
    let [low, high] = halves(Doubles::get(below), Doubles::get(&below[8..]));
    let own = _mm512_permutex_pd::<0b11_01_10_00>(Doubles::get(own));
    [own, _mm512_unpacklo_pd(low, high), _mm512_unpackhi_pd(low, high)]
}

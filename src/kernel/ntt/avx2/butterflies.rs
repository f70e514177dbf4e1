//! The passes on four points a vector. Bounds are as in `passes`.

use core::arch::x86_64::*;
use core::ops::Range;

use super::super::Direction;
use super::super::passes::{self, Place, both, butterflies, upper_levels};
use super::super::primes::Prime;
use super::words::{Lanes, Ring, add, get, put, splat, sub};

type Vector = [u64; 4];

#[target_feature(enable = "avx2,fma")]
pub(crate) fn radix4(
    prime: &Prime,
    way: Direction,
    table: &[u64],
    block: usize,
    rows: [&mut [u64]; 4],
) {
    passes::radix4(Ring::of(prime), way, table, block, rows);
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn get_block(block: &[Vector; 4]) -> [Lanes; 4] {
    [get(&block[0]), get(&block[1]), get(&block[2]), get(&block[3])]
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn put_block(block: &mut [Vector; 4], x: [Lanes; 4]) {
    for k in 0..4 {
        put(&mut block[k], x[k]);
    }
}

/// Transposes a block, taking its rows in the order 0, 2, 1, 3 when `FORWARD` and giving them in
/// that order otherwise: unpacking puts the twiddles in that order for free.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn transpose<const FORWARD: bool>(x: [Lanes; 4]) -> [Lanes; 4] {
    let [a, b, c, d] = if FORWARD { [x[0], x[2], x[1], x[3]] } else { x };
    let (ab0, ab1) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
    let (cd0, cd1) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
    let (y0, y1) =
        (_mm256_permute2f128_pd::<0x20>(ab0, cd0), _mm256_permute2f128_pd::<0x20>(ab1, cd1));
    let (y2, y3) =
        (_mm256_permute2f128_pd::<0x31>(ab0, cd0), _mm256_permute2f128_pd::<0x31>(ab1, cd1));
    if FORWARD { [y0, y1, y2, y3] } else { [y0, y2, y1, y3] }
}

/// The twiddles of the four quarters of a block of 16 points, one quarter a lane.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn lane_twiddles(own: &Vector, low: &Vector, high: &Vector) -> [Lanes; 3] {
    let (low, high) = (get(low), get(high));
    let own = _mm256_permute4x64_pd::<0b11_01_10_00>(get(own));
    [own, _mm256_unpacklo_pd(low, high), _mm256_unpackhi_pd(low, high)]
}

#[inline]
fn pairs_of_blocks(points: &mut [u64]) -> &mut [[[Vector; 4]; 2]] {
    points.as_chunks_mut().0.as_chunks_mut().0.as_chunks_mut().0
}

/// The upper two levels of blocks of 16 points.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn upper<const FORWARD: bool>(ring: Ring, table: &[u64], place: Place, points: &mut [u64]) {
    for (index, pair) in pairs_of_blocks(points).iter_mut().enumerate() {
        let first = place.block(32 * index, 5);
        let own: &[_; 2] = &table.as_chunks().0[first];
        let halves: &[_; 4] = &table.as_chunks().0[first];
        let w = both!(i => [splat(own[i]), splat(halves[2 * i]), splat(halves[2 * i + 1])]);
        let y = butterflies::<_, FORWARD>(ring, both!(i => get_block(&pair[i])), w);
        put_block(&mut pair[0], y[0]);
        put_block(&mut pair[1], y[1]);
    }
}

/// The lower two levels of the same blocks, which a spectrum holds transposed.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn lower<const FORWARD: bool>(ring: Ring, table: &[u64], place: Place, points: &mut [u64]) {
    for (index, pair) in pairs_of_blocks(points).iter_mut().enumerate() {
        let first = place.block(32 * index, 5);
        let own: &[_; 2] = &table.as_chunks().0.as_chunks().0[first];
        let halves: &[_; 4] = &table.as_chunks().0.as_chunks().0[first];
        let w = both!(i => lane_twiddles(&own[i], &halves[2 * i], &halves[2 * i + 1]));
        let y = if FORWARD {
            let x = both!(i => transpose::<true>(get_block(&pair[i])));
            let y = butterflies::<_, true>(ring, x, w);
            both!(i => ring.reduce_all(y[i]))
        } else {
            let y = butterflies::<_, false>(ring, both!(i => get_block(&pair[i])), w);
            both!(i => transpose::<false>(y[i]))
        };
        put_block(&mut pair[0], y[0]);
        put_block(&mut pair[1], y[1]);
    }
}

#[target_feature(enable = "avx2,fma")]
pub(crate) fn leaf(
    prime: &Prime,
    way: Direction,
    table: &[u64],
    span: Range<usize>,
    points: &mut [u64],
) {
    let (ring, place) = (Ring::of(prime), Place::of(&span));
    if way == Direction::Forward {
        upper_levels::<_, true>(ring, table, &span, points);
        upper::<true>(ring, table, place, points);
        lower::<true>(ring, table, place, points);
    } else {
        lower::<false>(ring, table, place, points);
        upper::<false>(ring, table, place, points);
        upper_levels::<_, false>(ring, table, &span, points);
    }
}

#[target_feature(enable = "avx2,fma")]
pub(crate) fn radix2(low: &mut [u64], high: &mut [u64]) {
    passes::radix2::<Lanes>(low, high);
}

/// Output k takes input k - 1 in the lanes `once` and input k - 2 in the lanes `twice`.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn rotate([a, b, c]: [Lanes; 3], once: Lanes, twice: Lanes) -> [Lanes; 3] {
    [
        _mm256_blendv_pd(_mm256_blendv_pd(a, c, once), b, twice),
        _mm256_blendv_pd(_mm256_blendv_pd(b, a, once), c, twice),
        _mm256_blendv_pd(_mm256_blendv_pd(c, b, once), a, twice),
    ]
}

#[target_feature(enable = "avx2,fma")]
pub(crate) fn radix3(prime: &Prime, way: Direction, rows: [&mut [u64]; 3], phase: usize) {
    const ALL: u64 = u64::MAX;
    /// Entry k marks the lanes whose index is k modulo 3.
    const LANES: [Vector; 3] = [[ALL, 0, 0, ALL], [0, ALL, 0, 0], [0, 0, ALL, 0]];
    let (ring, root) = (Ring::of(prime), splat(prime.float.cube_root));
    let mut never = get(&LANES[(3 - phase) % 3]);
    let (mut once, mut twice) = (get(&LANES[(4 - phase) % 3]), get(&LANES[(5 - phase) % 3]));
    let [a, b, c] = rows;
    let columns = a.as_chunks_mut().0.iter_mut().zip(b.as_chunks_mut().0).zip(c.as_chunks_mut().0);
    for ((a, b), c) in columns {
        let [x0, x1, x2] = match way {
            Direction::Forward => rotate([get(a), get(b), get(c)], once, twice),
            Direction::Backward => [ring.reduce(get(a)), ring.reduce(get(b)), ring.reduce(get(c))],
        };
        let turned = ring.mul(sub(x1, x2), root);
        let y = [add(add(x0, x1), x2), add(sub(x0, x2), turned), sub(sub(x0, x1), turned)];
        let y = if way == Direction::Forward { y } else { rotate(y, twice, once) };
        put(a, y[0]);
        put(b, y[1]);
        put(c, y[2]);
        (never, once, twice) = (twice, never, once);
    }
}

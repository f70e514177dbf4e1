//! The passes of the transform. Bounds are as in `ring`.
//!
//! Forward, loading leaves 0.51, radix 3 then 1.72, and radix 2 then 3.44. A radix-4 pass keeps
//! 3.5, since 1/2 + m(3.5) + m(3.5 + m(3.5)) < 3.1, and the last one reduces to 1/2.
//! Backward, a radix-4 pass keeps 2: its sums reach 8, and m(8) = 2. Radix 2 then leaves 4, and
//! radix 3 reduces first.

use core::arch::x86_64::*;
use core::ops::Range;

use super::super::primes::Prime;
use super::super::{Direction, quarters};
use super::ring::{Lanes, Ring, add, get, put, splat, sub};
use super::ring_of;

type Vector = [u64; 4];

/// Applies an expression to two independent vectors, so that their long chains overlap.
macro_rules! both {
    ($i:ident => $value:expr) => {
        [
            {
                let $i = 0;
                $value
            },
            {
                let $i = 1;
                $value
            },
        ]
    };
}

/// Two radix-4 butterflies, with the twiddles of a block and of its two halves.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn butterflies<const FORWARD: bool>(
    ring: Ring,
    x: [[Lanes; 4]; 2],
    w: [[Lanes; 3]; 2],
) -> [[Lanes; 4]; 2] {
    if FORWARD {
        let x3 = both!(i => ring.mul(x[i][3], w[i][0]));
        let x2 = both!(i => ring.mul(x[i][2], w[i][0]));
        let x0 = both!(i => ring.reduce(x[i][0]));
        let even = both!(i => ring.mul(add(x[i][1], x3[i]), w[i][1]));
        let odd = both!(i => ring.mul(sub(x[i][1], x3[i]), w[i][2]));
        let (low, high) = (both!(i => add(x0[i], x2[i])), both!(i => sub(x0[i], x2[i])));
        both!(i => [add(low[i], even[i]), sub(low[i], even[i]), add(high[i], odd[i]), sub(high[i], odd[i])])
    } else {
        let even = both!(i => ring.mul(sub(x[i][0], x[i][1]), w[i][1]));
        let odd = both!(i => ring.mul(sub(x[i][2], x[i][3]), w[i][2]));
        let (low, high) = (both!(i => add(x[i][0], x[i][1])), both!(i => add(x[i][2], x[i][3])));
        let y0 = both!(i => ring.reduce(add(low[i], high[i])));
        let y2 = both!(i => ring.mul(sub(low[i], high[i]), w[i][0]));
        let y3 = both!(i => ring.mul(sub(even[i], odd[i]), w[i][0]));
        both!(i => [y0[i], ring.reduce(add(even[i], odd[i])), y2[i], y3[i]])
    }
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn twiddles(table: &[u64], block: usize) -> [Lanes; 3] {
    [splat(table[block]), splat(table[2 * block]), splat(table[2 * block + 1])]
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn across<const FORWARD: bool>(ring: Ring, w: [Lanes; 3], rows: [&mut [u64]; 4]) {
    #[inline]
    fn pairs(row: &mut [u64]) -> &mut [[Vector; 2]] {
        row.as_chunks_mut().0.as_chunks_mut().0
    }
    let [a, b, c, d] = rows;
    for (((a, b), c), d) in pairs(a).iter_mut().zip(pairs(b)).zip(pairs(c)).zip(pairs(d)) {
        let x = both!(i => [get(&a[i]), get(&b[i]), get(&c[i]), get(&d[i])]);
        let y = butterflies::<FORWARD>(ring, x, [w, w]);
        for (k, row) in [a, b, c, d].into_iter().enumerate() {
            put(&mut row[0], y[0][k]);
            put(&mut row[1], y[1][k]);
        }
    }
}

#[target_feature(enable = "avx2,fma")]
pub(crate) fn radix4(
    prime: &Prime,
    way: Direction,
    table: &[u64],
    block: usize,
    rows: [&mut [u64]; 4],
) {
    match way {
        Direction::Forward => across::<true>(ring_of(prime), twiddles(table, block), rows),
        Direction::Backward => across::<false>(ring_of(prime), twiddles(table, block), rows),
    }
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

/// Where the blocks of a leaf lie in their rows.
#[derive(Clone, Copy)]
struct Place {
    start: usize,
    mask: usize,
}

impl Place {
    /// The number in its level of the block of 2^log points at `offset` in the leaf.
    #[inline]
    fn block(self, offset: usize, log: u32) -> usize {
        (self.start + (offset & self.mask)) >> log
    }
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
        let y = butterflies::<FORWARD>(ring, both!(i => get_block(&pair[i])), w);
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
            let y = butterflies::<true>(ring, x, w);
            both!(i => reduce_block(ring, y[i]))
        } else {
            let y = butterflies::<false>(ring, both!(i => get_block(&pair[i])), w);
            both!(i => transpose::<false>(y[i]))
        };
        put_block(&mut pair[0], y[0]);
        put_block(&mut pair[1], y[1]);
    }
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn reduce_block(ring: Ring, x: [Lanes; 4]) -> [Lanes; 4] {
    [ring.reduce(x[0]), ring.reduce(x[1]), ring.reduce(x[2]), ring.reduce(x[3])]
}

/// The top level of each block of 2^log points if log is odd, and else the top two.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn level<const FORWARD: bool>(
    ring: Ring,
    table: &[u64],
    place: Place,
    log: u32,
    points: &mut [u64],
) {
    for index in 0..points.len() >> log {
        let block = &mut points[index << log..][..1 << log];
        if log % 2 == 1 {
            let (low, high) = block.split_at_mut(1 << (log - 1));
            radix2(low, high);
        } else {
            across::<FORWARD>(
                ring,
                twiddles(table, place.block(index << log, log)),
                quarters(block),
            );
        }
    }
}

/// Each level runs across all the blocks, which gives short rows enough independent work.
#[target_feature(enable = "avx2,fma")]
pub(crate) fn leaf(
    prime: &Prime,
    way: Direction,
    table: &[u64],
    span: Range<usize>,
    points: &mut [u64],
) {
    let (ring, top) = (ring_of(prime), span.len().trailing_zeros());
    let place = Place { start: span.start, mask: span.len() - 1 };
    let logs = (3..top.div_ceil(2) + 1).map(|k| top.min(2 * k));
    if way == Direction::Forward {
        for log in logs.rev() {
            level::<true>(ring, table, place, log, points);
        }
        upper::<true>(ring, table, place, points);
        lower::<true>(ring, table, place, points);
    } else {
        lower::<false>(ring, table, place, points);
        upper::<false>(ring, table, place, points);
        for log in logs {
            level::<false>(ring, table, place, log, points);
        }
    }
}

#[inline]
#[target_feature(enable = "avx2,fma")]
pub(crate) fn radix2(low: &mut [u64], high: &mut [u64]) {
    for (a, b) in low.as_chunks_mut().0.iter_mut().zip(high.as_chunks_mut().0) {
        let (x, y) = (get(a), get(b));
        put(a, add(x, y));
        put(b, sub(x, y));
    }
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
    let (ring, root) = (ring_of(prime), splat(prime.float.cube_root));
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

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
use crate::kernel::blocks::{self, Blocks, halves};
use crate::kernel::doubles::Doubles;

type Ring = super::ring::Ring<__m512d>;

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
        let x = both!(i => blocks::get(&pairs[i]));
        let y = if FORWARD {
            let x = butterflies::<_, true>(ring, x, upper);
            let y = butterflies::<_, true>(ring, both!(i => transpose::<true>(x[i])), lower);
            both!(i => ring.reduce_all(y[i]))
        } else {
            let x = butterflies::<_, false>(ring, x, lower);
            butterflies::<_, false>(ring, both!(i => transpose::<false>(x[i])), upper)
        };
        blocks::put(&mut pairs[0], y[0]);
        blocks::put(&mut pairs[1], y[1]);
    }
}

/// A spectrum has the rows of a block in the order 0, 2, 1, 3.
#[inline]
#[target_feature(enable = "avx512f")]
fn transpose<const FORWARD: bool>(x: Blocks) -> Blocks {
    let y = blocks::transpose(if FORWARD { [x[0], x[2], x[1], x[3]] } else { x });
    if FORWARD { y } else { [y[0], y[2], y[1], y[3]] }
}

/// The twiddles of a pair of blocks and of their halves.
#[inline]
#[target_feature(enable = "avx512f")]
fn block_twiddles(table: &[u64], pair: usize) -> [__m512d; 3] {
    let spread = |first, second| blocks::spread(f64::from_bits(first), f64::from_bits(second));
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

//! The passes of the transform on vectors of either width. Bounds are as in `ring`.
//!
//! Forward, loading leaves 0.51, radix 3 then 1.72, and radix 2 then 3.44. A radix-4 pass keeps
//! 3.5, since 1/2 + m(3.5) + m(3.5 + m(3.5)) < 3.1, and the last one reduces to 1/2.
//! Backward, a radix-4 pass keeps 2: its sums reach 8, and m(8) = 2. Radix 2 then leaves 4, and
//! radix 3 reduces first.

use core::ops::Range;

use super::ring::Ring;
use super::{Direction, quarters};
use crate::kernel::doubles::Doubles;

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

pub(super) use both;

/// Two radix-4 butterflies, with the twiddles of a block and of its two halves.
#[inline(always)]
pub(super) fn butterflies<V: Doubles, const FORWARD: bool>(
    ring: Ring<V>,
    x: [[V; 4]; 2],
    w: [[V; 3]; 2],
) -> [[V; 4]; 2] {
    if FORWARD {
        let x3 = both!(i => ring.mul(x[i][3], w[i][0]));
        let x2 = both!(i => ring.mul(x[i][2], w[i][0]));
        let x0 = both!(i => ring.reduce(x[i][0]));
        let even = both!(i => ring.mul(x[i][1].add(x3[i]), w[i][1]));
        let odd = both!(i => ring.mul(x[i][1].sub(x3[i]), w[i][2]));
        let (low, high) = (both!(i => x0[i].add(x2[i])), both!(i => x0[i].sub(x2[i])));
        both!(i => [low[i].add(even[i]), low[i].sub(even[i]), high[i].add(odd[i]), high[i].sub(odd[i])])
    } else {
        let even = both!(i => ring.mul(x[i][0].sub(x[i][1]), w[i][1]));
        let odd = both!(i => ring.mul(x[i][2].sub(x[i][3]), w[i][2]));
        let (low, high) = (both!(i => x[i][0].add(x[i][1])), both!(i => x[i][2].add(x[i][3])));
        let y0 = both!(i => ring.reduce(low[i].add(high[i])));
        let y2 = both!(i => ring.mul(low[i].sub(high[i]), w[i][0]));
        let y3 = both!(i => ring.mul(even[i].sub(odd[i]), w[i][0]));
        both!(i => [y0[i], ring.reduce(even[i].add(odd[i])), y2[i], y3[i]])
    }
}

#[inline(always)]
fn across<V: Doubles, const FORWARD: bool>(
    ring: Ring<V>,
    table: &[u64],
    block: usize,
    rows: [&mut [u64]; 4],
) {
    let w = [
        V::splat_bits(table[block]),
        V::splat_bits(table[2 * block]),
        V::splat_bits(table[2 * block + 1]),
    ];
    let [a, b, c, d] = rows.map(|row| row.chunks_exact_mut(2 * V::LANES));
    for (((a, b), c), d) in a.zip(b).zip(c).zip(d) {
        let x = both!(i => {
            let at = i * V::LANES;
            [V::get(&a[at..]), V::get(&b[at..]), V::get(&c[at..]), V::get(&d[at..])]
        });
        let y = butterflies::<V, FORWARD>(ring, x, [w, w]);
        for (k, row) in [a, b, c, d].into_iter().enumerate() {
            y[0][k].put(row);
            y[1][k].put(&mut row[V::LANES..]);
        }
    }
}

#[inline(always)]
pub(super) fn radix4<V: Doubles>(
    ring: Ring<V>,
    way: Direction,
    table: &[u64],
    block: usize,
    rows: [&mut [u64]; 4],
) {
    match way {
        Direction::Forward => across::<V, true>(ring, table, block, rows),
        Direction::Backward => across::<V, false>(ring, table, block, rows),
    }
}

#[inline(always)]
pub(super) fn radix2<V: Doubles>(low: &mut [u64], high: &mut [u64]) {
    for (a, b) in low.chunks_exact_mut(V::LANES).zip(high.chunks_exact_mut(V::LANES)) {
        let (x, y) = (V::get(a), V::get(b));
        x.add(y).put(a);
        x.sub(y).put(b);
    }
}

/// Where the blocks of a leaf lie in their rows.
#[derive(Clone, Copy)]
pub(super) struct Place {
    start: usize,
    mask: usize,
}

impl Place {
    #[inline]
    pub(super) fn of(span: &Range<usize>) -> Self {
        Self { start: span.start, mask: span.len() - 1 }
    }

    /// The number in its level of the block of 2^log points at `offset` in the leaf.
    #[inline]
    pub(super) fn block(self, offset: usize, log: u32) -> usize {
        (self.start + (offset & self.mask)) >> log
    }
}

/// The levels of a leaf above its blocks of 16 points. Each runs across all the blocks, which gives
/// short rows enough independent work.
#[inline(always)]
pub(super) fn upper_levels<V: Doubles, const FORWARD: bool>(
    ring: Ring<V>,
    table: &[u64],
    span: &Range<usize>,
    points: &mut [u64],
) {
    let (place, top) = (Place::of(span), span.len().trailing_zeros());
    let last = top.div_ceil(2);
    for k in 3..last + 1 {
        let log = top.min(2 * if FORWARD { last + 3 - k } else { k });
        for index in 0..points.len() >> log {
            let block = &mut points[index << log..][..1 << log];
            if log % 2 == 1 {
                let (low, high) = block.split_at_mut(1 << (log - 1));
                radix2::<V>(low, high);
            } else {
                across::<V, FORWARD>(ring, table, place.block(index << log, log), quarters(block));
            }
        }
    }
}

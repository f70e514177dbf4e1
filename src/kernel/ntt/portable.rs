//! Points are signed Montgomery residues. `mul` gives less than p in magnitude while its product
//! is below 2^63 p, and words have 13 spare bits: a forward level adds at most p to a point, so
//! none is reduced, and a backward pass shrinks the one output that is not a product.

use core::ops::Range;

use super::primes::Prime;
use super::{Direction, quarters};

/// The part of a prime that loops keep in registers.
#[derive(Clone, Copy)]
struct Ring {
    p: i64,
    inverse: i64,
}

impl Ring {
    fn of(prime: &Prime) -> Self {
        Self { p: prime.value as i64, inverse: prime.word_inverse as i64 }
    }

    /// x / 2^64 modulo p, at most |x| / 2^64 + p / 2 in magnitude.
    #[inline]
    fn reduce(self, x: i128) -> i64 {
        let quotient = (x as i64).wrapping_mul(self.inverse);
        (x >> 64) as i64 - ((i128::from(quotient) * i128::from(self.p)) >> 64) as i64
    }

    #[inline]
    fn mul(self, a: i64, b: i64) -> i64 {
        self.reduce(i128::from(a) * i128::from(b))
    }

    /// A congruent value below 2^50 + |x| / 10 in magnitude, since p is above 0.9 * 2^50.
    #[inline]
    fn shrink(self, x: i64) -> i64 {
        x - (x >> 50) * self.p
    }

    #[inline]
    fn canonical(self, x: i64) -> u64 {
        (x + (self.p & (x >> 63))) as u64
    }

    #[inline]
    fn forward(self, [x0, x1, x2, x3]: [i64; 4], [w, w0, w1]: [i64; 3]) -> [i64; 4] {
        let (x2, x3) = (self.mul(x2, w), self.mul(x3, w));
        let (even, odd) = (self.mul(x1 + x3, w0), self.mul(x1 - x3, w1));
        [x0 + x2 + even, x0 + x2 - even, x0 - x2 + odd, x0 - x2 - odd]
    }

    #[inline]
    fn backward(self, [x0, x1, x2, x3]: [i64; 4], [w, w0, w1]: [i64; 3]) -> [i64; 4] {
        let (even, odd) = (self.mul(x0 - x1, w0), self.mul(x2 - x3, w1));
        let (low, high) = (x0 + x1, x2 + x3);
        [self.shrink(low + high), even + odd, self.mul(low - high, w), self.mul(even - odd, w)]
    }
}

pub(super) fn mul_residues(prime: &Prime, a: u64, b: u64) -> u64 {
    let ring = Ring::of(prime);
    ring.canonical(ring.mul(ring.mul(a as i64, b as i64), prime.radix_squared as i64))
}

pub(super) fn scale_twiddles(prime: &Prime, root: u64, known: &[u64], next: &mut [u64]) {
    let ring = Ring::of(prime);
    for (next, &known) in next.iter_mut().zip(known) {
        *next = ring.mul(known as i64, root as i64) as u64;
    }
}

#[inline]
pub(super) fn load_one(prime: &Prime, word: u64, point: &mut u64) {
    let ring = Ring::of(prime);
    let loaded = ring.reduce(i128::from(word) * i128::from(prime.radix_squared));
    *point = ring.shrink(*point as i64 + loaded) as u64;
}

pub(super) fn load(prime: &Prime, words: &[u64], points: &mut [u64], add: bool) {
    if !add {
        points.fill(0);
    }
    for (point, &word) in points.iter_mut().rev().zip(words) {
        load_one(prime, word, point);
    }
}

pub(super) fn radix3(prime: &Prime, way: Direction, rows: [&mut [u64]; 3], mut phase: usize) {
    let (ring, root) = (Ring::of(prime), prime.montgomery.cube_root as i64);
    let transform = |[x0, x1, x2]: [i64; 3]| {
        let turned = ring.mul(x1 - x2, root);
        [x0 + x1 + x2, x0 - x2 + turned, x0 - x1 - turned]
    };
    let [first, second, third] = rows;
    for ((a, b), c) in first.iter_mut().zip(second).zip(third) {
        let [x0, x1, x2] = [*a as i64, *b as i64, *c as i64];
        let y = match way {
            Direction::Forward => transform([[x0, x1, x2], [x2, x0, x1], [x1, x2, x0]][phase]),
            Direction::Backward => {
                let [y0, y1, y2] = transform([x0, x1, x2]);
                [[y0, y1, y2], [y1, y2, y0], [y2, y0, y1]][phase]
            }
        };
        [*a, *b, *c] = y.map(|y| y as u64);
        phase = if phase == 2 { 0 } else { phase + 1 };
    }
}

pub(super) fn radix2(low: &mut [u64], high: &mut [u64]) {
    for (a, b) in low.iter_mut().zip(high) {
        (*a, *b) = (a.wrapping_add(*b), a.wrapping_sub(*b));
    }
}

#[inline]
fn twiddles(table: &[u64], block: usize) -> [i64; 3] {
    [table[block] as i64, table[2 * block] as i64, table[2 * block + 1] as i64]
}

#[inline(always)]
fn across(rows: [&mut [u64]; 4], butterfly: impl Fn([i64; 4]) -> [i64; 4]) {
    let [first, second, third, fourth] = rows;
    for (((a, b), c), d) in first.iter_mut().zip(second).zip(third).zip(fourth) {
        [*a, *b, *c, *d] = butterfly([*a, *b, *c, *d].map(|x| x as i64)).map(|y| y as u64);
    }
}

#[inline(always)]
pub(super) fn radix4(
    prime: &Prime,
    way: Direction,
    table: &[u64],
    block: usize,
    rows: [&mut [u64]; 4],
) {
    let (ring, w) = (Ring::of(prime), twiddles(table, block));
    match way {
        Direction::Forward => across(rows, |x| ring.forward(x, w)),
        Direction::Backward => across(rows, |x| ring.backward(x, w)),
    }
}

pub(super) fn leaf(
    prime: &Prime,
    way: Direction,
    table: &[u64],
    span: Range<usize>,
    points: &mut [u64],
) {
    let (ring, top) = (Ring::of(prime), span.len().ilog2());
    let levels = top.div_ceil(2);
    for row in points.chunks_exact_mut(span.len()) {
        for step in 0..levels {
            let log = top.min(2 * if way == Direction::Forward { levels - step } else { step + 1 });
            let first = span.start >> log;
            if log % 2 == 1 {
                let (low, high) = row.split_at_mut(span.len() / 2);
                radix2(low, high);
            } else if log == 2 {
                for (index, x) in row.as_chunks_mut::<4>().0.iter_mut().enumerate() {
                    let (signed, w) = (x.map(|x| x as i64), twiddles(table, first + index));
                    let y = match way {
                        Direction::Forward => ring.forward(signed, w),
                        Direction::Backward => ring.backward(signed, w),
                    };
                    *x = y.map(|y| y as u64);
                }
            } else {
                for (index, part) in row.chunks_exact_mut(1 << log).enumerate() {
                    radix4(prime, way, table, first + index, quarters(part));
                }
            }
        }
    }
}

pub(super) fn multiply(prime: &Prime, points: &mut [u64], others: Option<&[u64]>) {
    let ring = Ring::of(prime);
    for (index, point) in points.iter_mut().enumerate() {
        let other = others.map_or(*point, |others| others[index]);
        *point = ring.mul(*point as i64, other as i64) as u64;
    }
}

/// Forward points are below 2^56, so the products of one call sum to less than 2^115.
pub(super) fn add_products(prime: &Prime, sum: &mut [u64], pairs: &[[&[u64]; 2]], add: bool) {
    let ring = Ring::of(prime);
    for (index, sum) in sum.as_chunks_mut::<4>().0.iter_mut().enumerate() {
        let mut wide = [0i128; 4];
        for [a, b] in pairs {
            let (a, b) = (&a.as_chunks::<4>().0[index], &b.as_chunks::<4>().0[index]);
            for lane in 0..4 {
                wide[lane] += i128::from(a[lane] as i64) * i128::from(b[lane] as i64);
            }
        }
        for (sum, wide) in sum.iter_mut().zip(wide) {
            *sum = ring.shrink(ring.reduce(wide) + if add { *sum as i64 } else { 0 }) as u64;
        }
    }
}

pub(super) fn digits(prime: &Prime, scale: u64, earlier: &[&[u64]], points: &mut [u64]) {
    let ring = Ring::of(prime);
    for (index, point) in points.iter_mut().enumerate() {
        let mut wide = i128::from(*point as i64) * i128::from(scale as i64);
        for (row, &weight) in earlier.iter().zip(&prime.montgomery.garner) {
            wide -= i128::from(row[index] as i64) * i128::from(weight as i64);
        }
        *point = ring.canonical(ring.reduce(wide));
    }
}

/// There are no vectors here, so the caller's word arithmetic does it all.
pub(super) fn digits_modulo(_: u64, _: &[&[u64]], _: &[u64], _: &mut [u64]) -> usize {
    0
}

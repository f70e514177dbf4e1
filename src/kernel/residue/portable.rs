//! The reference lanes, on signed integers with quotients by doubles or by Barrett's method.

use core::array::from_fn;

use super::{DIGIT_BITS, Group, Lanes, Pairing, Pass, Quad, Weights, passes, sums};

/// A prime's reciprocal is scaled by this power of two.
pub(super) const RECIPROCAL_BITS: u32 = 106;

/// The low bits of a value that its quotient by a prime ignores.
const IGNORED_BITS: u32 = 38;

#[derive(Clone, Copy)]
struct Integers([i64; 4]);

/// The integer that is nearest to a double below 2^51.
#[inline(always)]
fn nearest(value: f64) -> i64 {
    const ROUNDER: f64 = (3u64 << 51) as f64;
    (value + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
}

impl Lanes for Integers {
    type Sum = [i128; 4];
    type Floats = f64;
    const IS_VECTOR: bool = false;

    fn load(words: &Quad) -> Self {
        Self(words.map(|word| word as i64))
    }

    fn words(self) -> Quad {
        self.0.map(|value| value as u64)
    }

    fn add(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] + other.0[i]))
    }

    fn sub(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] - other.0[i]))
    }

    #[inline(always)]
    fn mul(self, other: Self, group: &Group) -> Self {
        // The quotient is below 2^48.3, and three roundings leave it within 0.12.
        Self(from_fn(|i| {
            let (a, b) = (self.0[i], other.0[i]);
            let quotient = nearest(a as f64 * (b as f64 * group.fractions[i]));
            a.wrapping_mul(b).wrapping_sub(quotient.wrapping_mul(group.primes[i] as i64))
        }))
    }

    #[inline]
    fn tighten(self, group: &Group) -> Self {
        let quotient = |i: usize| nearest(self.0[i] as f64 * group.fractions[i]);
        Self(from_fn(|i| self.0[i] - quotient(i) * group.primes[i] as i64))
    }

    #[inline(always)]
    fn mul_loose(self, other: Self, group: &Group) -> Self {
        Self::finish(Self::add_product([0; 4], self, other), group)
    }

    fn start(self) -> Self::Sum {
        self.0.map(i128::from)
    }

    #[inline]
    fn add_product(sum: Self::Sum, a: Self, b: Self) -> Self::Sum {
        from_fn(|i| sum[i] + i128::from(a.0[i]) * i128::from(b.0[i]))
    }

    fn double(sum: Self::Sum) -> Self::Sum {
        sum.map(|sum| 2 * sum)
    }

    #[inline]
    fn finish(sum: Self::Sum, group: &Group) -> Self {
        Self(from_fn(|i| {
            let top = i128::from((sum[i] >> IGNORED_BITS) as i64);
            let scaled = top * i128::from(group.reciprocals[i] as i64);
            let quotient = ((scaled >> (RECIPROCAL_BITS - IGNORED_BITS - 1)) as i64 + 1) >> 1;
            (sum[i] as i64).wrapping_sub(quotient.wrapping_mul(group.primes[i] as i64))
        }))
    }

    fn split(sum: Self::Sum) -> [[i64; 4]; 2] {
        [
            sum.map(|sum| sum as i64 & ((1 << DIGIT_BITS) - 1)),
            sum.map(|sum| (sum >> DIGIT_BITS) as i64),
        ]
    }

    fn no_weight() -> f64 {
        0.0
    }

    fn weigh(self, weights: &[f64; 4], sum: f64) -> f64 {
        let [a, b, c, d] = from_fn(|i| self.0[i] as f64 * weights[i]);
        sum + ((a + b) + (c + d))
    }

    fn total(sum: f64) -> f64 {
        sum
    }

    fn round(value: f64) -> (f64, u64) {
        let nearest = (value + 0.5f64.copysign(value)) as i64;
        (nearest as f64, nearest as u64)
    }
}

#[inline(never)]
pub(super) fn add_sums(
    groups: &[Group],
    out: &mut [Quad],
    a: &[Quad],
    b: &[Quad],
    pairing: Pairing,
) {
    sums::add_sums::<Integers>(groups, out, a, b, pairing)
}

#[inline(never)]
pub(super) fn square(groups: &[Group], out: &mut [Quad], a: &[Quad]) {
    sums::square::<Integers>(groups, out, a)
}

#[inline(never)]
pub(super) fn mix(groups: &[Group], out: &mut [Quad], scalars: &[u64], matrix: &[Quad]) {
    sums::mix::<Integers>(groups, out, scalars, matrix)
}

#[inline(never)]
pub(super) fn mix_digits(out: &mut [[[i64; 4]; 2]], scalars: &[u64], matrix: &[Quad]) {
    sums::mix_digits::<Integers>(out, scalars, matrix)
}

#[inline(never)]
pub(super) fn estimate(
    groups: &[Group],
    weights: &[Weights],
    fraction: f64,
    scalars: &mut [u64],
    elements: &[Quad],
) {
    sums::estimate::<Integers>(groups, weights, fraction, scalars, elements)
}

#[inline(never)]
pub(super) fn transform(group: &Group, twiddles: &[Quad], points: &mut [Quad], pass: Pass) {
    passes::transform::<Integers>(group, twiddles, points, pass)
}

#[inline(never)]
pub(super) fn multiply(group: &Group, points: &mut [Quad], by: Option<&[Quad]>) {
    passes::multiply::<Integers>(group, points, by)
}

#[inline(never)]
pub(super) fn add_products(group: &Group, sum: &mut [Quad], a: &[Quad], b: &[Quad]) {
    passes::add_products::<Integers>(group, sum, a, b)
}

#[inline(never)]
pub(super) fn scatter(
    group: &Group,
    out: &mut [Quad],
    stride: usize,
    points: &[Quad],
    factor: &Quad,
) {
    passes::scatter::<Integers>(group, out, stride, points, factor)
}

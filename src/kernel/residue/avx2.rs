//! Lanes of doubles that hold integers. A fused multiply-add recovers what a product rounds off,
//! so every result is exact.

use core::arch::x86_64::{
    __m256d, _mm256_add_pd as add, _mm256_fmadd_pd as fmadd, _mm256_fmsub_pd as fmsub,
    _mm256_fnmadd_pd as fnmadd, _mm256_mul_pd as mul, _mm256_set1_pd as splat,
    _mm256_sub_pd as sub,
};
use core::mem::transmute;

use super::{DIGIT_BITS, Group, Lanes, Pairing, Pass, Quad, Weights, passes, sums};

/// Adding this rounds a value below 2^51 to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Adding this rounds a value below 2^95 to a multiple of 2^`DIGIT_BITS`.
const HIGH_ROUNDER: f64 = ROUNDER * (1u64 << DIGIT_BITS) as f64;

/// Runs AVX2 and FMA intrinsics, and casts between arrays of four numbers and vectors.
macro_rules! vector {
    ($body:expr) => {
        // SAFETY: `Doubles` is private, and only this file's `target_feature` functions use it.
        // The casts are between types of 32 bytes of which every pattern is valid.
        unsafe { $body }
    };
}

#[derive(Clone, Copy)]
struct Doubles(__m256d);

impl Doubles {
    /// `high` less the multiple of the prime that is nearest to `value`.
    #[inline(always)]
    fn remainder(high: __m256d, value: __m256d, group: &Group) -> __m256d {
        let (primes, reciprocals) =
            (Self::load(&group.primes).0, Self::load(&group.fractions.map(f64::to_bits)).0);
        vector!(fnmadd(
            sub(fmadd(value, reciprocals, splat(ROUNDER)), splat(ROUNDER)),
            primes,
            high
        ))
    }
}

impl Lanes for Doubles {
    /// The rounded sum plus `HIGH_ROUNDER`, and what was rounded off.
    type Sum = (__m256d, __m256d);
    type Floats = __m256d;
    const IS_VECTOR: bool = true;

    #[inline(always)]
    fn load(words: &Quad) -> Self {
        Self(vector!(transmute::<Quad, __m256d>(*words)))
    }

    #[inline(always)]
    fn words(self) -> Quad {
        vector!(transmute::<__m256d, Quad>(self.0))
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(vector!(add(self.0, other.0)))
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(vector!(sub(self.0, other.0)))
    }

    #[inline(always)]
    fn mul(self, other: Self, group: &Group) -> Self {
        let high = vector!(mul(self.0, other.0));
        Self(vector!(add(Self::remainder(high, high, group), fmsub(self.0, other.0, high))))
    }

    #[inline(always)]
    fn tighten(self, group: &Group) -> Self {
        Self(Self::remainder(self.0, self.0, group))
    }

    #[inline(always)]
    fn start(self) -> Self::Sum {
        (vector!(splat(HIGH_ROUNDER)), self.0)
    }

    #[inline(always)]
    fn add_product((high, low): Self::Sum, a: Self, b: Self) -> Self::Sum {
        let next = vector!(fmadd(a.0, b.0, high));
        (next, vector!(add(low, fmadd(a.0, b.0, sub(high, next)))))
    }

    #[inline(always)]
    fn double((high, low): Self::Sum) -> Self::Sum {
        vector!((fmsub(high, splat(2.0), splat(HIGH_ROUNDER)), add(low, low)))
    }

    #[inline(always)]
    fn finish((high, low): Self::Sum, group: &Group) -> Self {
        let high = vector!(sub(high, splat(HIGH_ROUNDER)));
        Self(vector!(add(Self::remainder(high, add(high, low), group), low)))
    }

    #[inline(always)]
    fn split((high, low): Self::Sum) -> [[i64; 4]; 2] {
        let units = |biased: __m256d, bias: f64| {
            Self(biased).words().map(|word| word.wrapping_sub(bias.to_bits()) as i64)
        };
        [units(vector!(add(low, splat(ROUNDER))), ROUNDER), units(high, HIGH_ROUNDER)]
    }

    #[inline(always)]
    fn no_weight() -> __m256d {
        vector!(splat(0.0))
    }

    #[inline(always)]
    fn weigh(self, weights: &[f64; 4], sum: __m256d) -> __m256d {
        vector!(fmadd(self.0, transmute::<[f64; 4], __m256d>(*weights), sum))
    }

    #[inline(always)]
    fn total(sum: __m256d) -> f64 {
        let [a, b, c, d] = vector!(transmute::<__m256d, [f64; 4]>(sum));
        (a + c) + (b + d)
    }

    #[inline(always)]
    fn round(value: f64) -> (f64, u64) {
        let nearest = (value + ROUNDER) - ROUNDER;
        (nearest, nearest.to_bits())
    }
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn add_sums(
    groups: &[Group],
    out: &mut [Quad],
    a: &[Quad],
    b: &[Quad],
    pairing: Pairing,
) {
    sums::add_sums::<Doubles>(groups, out, a, b, pairing)
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn square(groups: &[Group], out: &mut [Quad], a: &[Quad]) {
    sums::square::<Doubles>(groups, out, a)
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn mix(groups: &[Group], out: &mut [Quad], scalars: &[u64], matrix: &[Quad]) {
    sums::mix::<Doubles>(groups, out, scalars, matrix)
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn mix_digits(out: &mut [[[i64; 4]; 2]], scalars: &[u64], matrix: &[Quad]) {
    sums::mix_digits::<Doubles>(out, scalars, matrix)
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn estimate(
    groups: &[Group],
    weights: &[Weights],
    fraction: f64,
    scalars: &mut [u64],
    elements: &[Quad],
) {
    sums::estimate::<Doubles>(groups, weights, fraction, scalars, elements)
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn transform(group: &Group, twiddles: &[Quad], points: &mut [Quad], pass: Pass) {
    passes::transform::<Doubles>(group, twiddles, points, pass)
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn multiply(group: &Group, points: &mut [Quad], by: Option<&[Quad]>) {
    passes::multiply::<Doubles>(group, points, by)
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn add_products(group: &Group, sum: &mut [Quad], a: &[Quad], b: &[Quad]) {
    passes::add_products::<Doubles>(group, sum, a, b)
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn scatter(
    group: &Group,
    out: &mut [Quad],
    stride: usize,
    points: &[Quad],
    factor: &Quad,
) {
    passes::scatter::<Doubles>(group, out, stride, points, factor)
}

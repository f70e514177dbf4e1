//! Dekker's double-length numbers: about 106 bits in two `f64`s.

use core::ops::{Add, Div, Mul, Sub};

/// The sum of two numbers, of which `high` is the `f64` nearest to it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub(crate) struct Double {
    pub(super) high: f64,
    pub(super) low: f64,
}

/// a + b exactly (Knuth).
#[inline(always)]
fn exact_sum(a: f64, b: f64) -> Double {
    let high = a + b;
    let from_b = high - a;
    Double { high, low: (a - (high - from_b)) + (b - from_b) }
}

/// a·b exactly, from halves of 26 bits.
#[inline(always)]
fn exact_product(a: f64, b: f64) -> Double {
    let halves = |x: f64| {
        let spread = x * f64::from((1 << 27) + 1);
        let upper = spread - (spread - x);
        (upper, x - upper)
    };
    let ((a1, a0), (b1, b0), high) = (halves(a), halves(b), a * b);
    Double { high, low: ((a1 * b1 - high) + a1 * b0 + a0 * b1) + a0 * b0 }
}

impl From<f64> for Double {
    #[inline(always)]
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Add for Double {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let sum = exact_sum(self.high, other.high);
        exact_sum(sum.high, sum.low + (self.low + other.low))
    }
}

impl Sub for Double {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(Self { high: -other.high, low: -other.low })
    }
}

impl Mul for Double {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let product = exact_product(self.high, other.high);
        let rest = product.low + (self.high * other.low + self.low * other.high);
        let high = product.high + rest;
        Self { high, low: rest - (high - product.high) }
    }
}

impl Div for Double {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let first = self.high / other.high;
        exact_sum(first, (self - other * first.into()).high / other.high)
    }
}

//! Speeds and cut-overs of arithmetic modulo a word, from one core of a Zen 3 with AVX2. The
//! rates match the times of products, matrix products and gcds at degrees 100 to 512 within 40%.

use super::spectrum::Plan;
use crate::kernel::word::{LAZY_LIMIT, Lane, Prime, SHORT_VECTORS, TINY_LIMIT};

pub(super) struct Rates {
    /// Nanoseconds for one product in a matrix or a convolution.
    product: f32,
    /// Nanoseconds for a step of Euclid's algorithm, and for each of its coefficients.
    euclid: (f32, f32),
    /// Nanoseconds for each point of a transform that are spent in scalar registers.
    scalar_point: f32,
    /// Up to this degree a modulus keeps a table of x^n to x^(2n - 1).
    pub(super) table_degree: usize,
    /// Up to this degree, powers of h come from the matrix of the product by h.
    pub(super) matrix_degree: usize,
    /// No product with an operand this short is worth a transform.
    pub(super) transforms_from: usize,
    /// The length from which a gcd starts with half-gcds: where the times of the two, taken at one
    /// length from 1,200 to 10,000, extrapolate to meet.
    pub(super) half_gcd_from: usize,
    /// The drop in degree that a half-gcd leaves to Euclid's algorithm.
    pub(super) half_gcd_base: usize,
}

const TINY: Rates = Rates {
    product: 0.014,
    euclid: (14.0, 0.08),
    matrix_degree: 560,
    transforms_from: 320,
    half_gcd_from: 10_000,
    ..NARROW
};
const NARROW: Rates = Rates {
    product: 0.023,
    euclid: (19.0, 0.2),
    scalar_point: 0.0,
    table_degree: 16 * SHORT_VECTORS,
    matrix_degree: 360,
    transforms_from: 192,
    half_gcd_from: 3500,
    half_gcd_base: 400,
};
const NARROW_FULL: Rates = Rates {
    product: 0.045,
    euclid: (16.0, 0.25),
    matrix_degree: 220,
    half_gcd_from: 3500,
    half_gcd_base: 200,
    ..NARROW
};
const MEDIUM: Rates = Rates {
    product: 0.11,
    euclid: (16.0, 0.35),
    scalar_point: 0.0,
    table_degree: 8 * SHORT_VECTORS,
    matrix_degree: 220,
    transforms_from: 96,
    half_gcd_from: 11_000,
    half_gcd_base: 200,
};
const WIDE: Rates = Rates {
    product: 0.52,
    euclid: (30.0, 3.5),
    scalar_point: 2.0,
    table_degree: 4 * SHORT_VECTORS,
    matrix_degree: 170,
    transforms_from: 64,
    half_gcd_from: 1500,
    half_gcd_base: 48,
};

impl Rates {
    #[inline]
    pub(super) fn of<L: Lane>(prime: &Prime) -> &'static Self {
        match size_of::<L>() {
            2 if prime.value() <= TINY_LIMIT => &TINY,
            2 if prime.value() <= LAZY_LIMIT => &NARROW,
            2 => &NARROW_FULL,
            4 => &MEDIUM,
            _ => &WIDE,
        }
    }

    #[inline]
    pub(super) fn products(&self, rows: usize, columns: usize) -> f32 {
        self.product * rows as f32 * columns as f32
    }

    #[inline]
    pub(super) fn euclid_step(&self, len: usize) -> f32 {
        self.euclid.0 + self.euclid.1 * len as f32
    }

    /// A third of a product by transforms.
    #[inline(never)]
    pub(super) fn transform(&self, plan: Plan) -> f32 {
        let digits = plan.digits.count as f32;
        let butterflies = 0.1 * plan.len.ilog2() as f32 * (4.0 * digits - 1.0) / 3.0;
        120.0 + plan.len as f32 * (butterflies + 0.08 * digits * digits + self.scalar_point)
    }
}

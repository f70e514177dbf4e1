//! Speeds and cut-overs of arithmetic modulo a word, from one core of a Zen 3 with AVX2.

use super::spectrum::Plan;
use crate::kernel::field::{LAZY_LIMIT, Lane, Prime, TINY_LIMIT};

/// Half the first-level cache.
pub(super) const PANEL_BYTES: usize = 16 << 10;

pub(super) struct Rates {
    /// Nanoseconds for one product in a matrix or a convolution.
    product: f32,
    /// Nanoseconds for a step of Euclid's algorithm, and for each of its coefficients.
    euclid: (f32, f32),
    /// Quotients of about this many terms are found one by one.
    pub(super) by_terms: usize,
    /// Up to this degree a modulus keeps a table of x^n to x^(2n - 1).
    pub(super) table_degree: usize,
    /// Up to this degree, powers of h come from the matrix of the product by h.
    pub(super) matrix_degree: usize,
    /// No product with an operand this short is worth a transform.
    pub(super) transforms_from: usize,
    pub(super) half_gcd_from: usize,
    pub(super) half_gcd_base: usize,
}

const NARROW: Rates = Rates {
    product: 0.022,
    euclid: (18.0, 0.16),
    by_terms: 16,
    table_degree: 192,
    matrix_degree: 330,
    transforms_from: 192,
    half_gcd_from: 6000,
    half_gcd_base: 400,
};
const TINY: Rates = Rates {
    product: 0.012,
    euclid: (16.0, 0.08),
    matrix_degree: 600,
    transforms_from: 320,
    half_gcd_from: 10_000,
    ..NARROW
};
const NARROW_FULL: Rates = Rates {
    product: 0.04,
    euclid: (16.0, 0.25),
    matrix_degree: 280,
    half_gcd_from: 2000,
    half_gcd_base: 200,
    ..NARROW
};
const MEDIUM: Rates = Rates {
    product: 0.095,
    euclid: (18.0, 0.3),
    by_terms: 12,
    table_degree: 96,
    matrix_degree: 280,
    transforms_from: 128,
    half_gcd_from: 4000,
    half_gcd_base: 200,
};
const WIDE: Rates = Rates {
    product: 0.55,
    euclid: (30.0, 3.5),
    by_terms: 16,
    table_degree: 48,
    matrix_degree: 160,
    transforms_from: 64,
    half_gcd_from: 1200,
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
    pub(super) fn products(&self, count: usize) -> f32 {
        self.product * count as f32
    }

    #[inline]
    pub(super) fn euclid_step(&self, len: usize) -> f32 {
        self.euclid.0 + self.euclid.1 * len as f32
    }

    /// A third of a product by transforms.
    pub(super) fn transform(&self, plan: Plan) -> f32 {
        let digits = plan.digits.count as f32;
        let per_point = 0.09 * plan.len.ilog2() as f32 * (4.0 * digits - 1.0) / 3.0;
        120.0
            + plan.len as f32
                * (per_point + 0.08 * digits * digits + if self.product > 0.2 { 2.0 } else { 0.0 })
    }
}

//! Speeds and cut-overs of arithmetic modulo a word, from one core of a Zen 3: with AVX2, and with
//! the portable kernels as compiled for SSE2. The rates match the times of products, matrix
//! products and gcds at degrees 100 to 512 within 40%.

use super::packed::LaneRing;
use super::spectrum::Plan;
use crate::kernel::word::{LAZY_LIMIT, Lane, Prime, SHORT_VECTORS, TINY_LIMIT};

pub(super) struct Rates {
    /// Nanoseconds for one product in a matrix or a convolution.
    product: f32,
    /// Nanoseconds for a step of Euclid's algorithm, and for each of its coefficients.
    euclid: (f32, f32),
    /// Nanoseconds for a point in one level of a transform.
    level: f32,
    /// Nanoseconds for each point of a transform that are spent in scalar registers.
    scalar_point: f32,
    /// Up to this degree a modulus keeps a table of x^n to x^(2n - 1).
    pub(super) table_degree: usize,
    /// Up to this degree, powers of h come from the matrix of the product by h.
    pub(super) matrix_degree: usize,
    /// No product with an operand this short is worth a transform.
    pub(super) transforms_from: usize,
    /// The length from which a gcd starts with half-gcds.
    pub(super) half_gcd_from: usize,
    /// The drop in degree that a half-gcd leaves to Euclid's algorithm.
    pub(super) half_gcd_base: usize,
}

const TINY: Rates = Rates {
    product: 0.014,
    euclid: (14.0, 0.08),
    matrix_degree: 400,
    transforms_from: 320,
    half_gcd_from: 5000,
    ..NARROW
};
const NARROW: Rates = Rates {
    product: 0.023,
    euclid: (19.0, 0.2),
    level: 0.09,
    scalar_point: 0.0,
    table_degree: 16 * SHORT_VECTORS,
    matrix_degree: 256,
    transforms_from: 192,
    half_gcd_from: 2000,
    half_gcd_base: 200,
};
const NARROW_FULL: Rates = Rates {
    product: 0.045,
    euclid: (16.0, 0.25),
    matrix_degree: 192,
    half_gcd_from: 1200,
    half_gcd_base: 128,
    ..NARROW
};
const MEDIUM: Rates = Rates {
    product: 0.11,
    euclid: (16.0, 0.35),
    table_degree: 8 * SHORT_VECTORS,
    matrix_degree: 160,
    transforms_from: 96,
    half_gcd_from: 3000,
    half_gcd_base: 128,
    ..NARROW
};
const WIDE: Rates = Rates {
    product: 0.52,
    euclid: (30.0, 3.5),
    level: 0.09,
    scalar_point: 1.5,
    table_degree: 4 * SHORT_VECTORS,
    matrix_degree: 100,
    transforms_from: 64,
    half_gcd_from: 700,
    half_gcd_base: 24,
};

const PORTABLE_TINY: Rates =
    Rates { product: 0.03, euclid: (30.0, 0.25), level: 0.2, half_gcd_from: 2500, ..TINY };
const PORTABLE_NARROW: Rates = Rates {
    product: 0.08,
    table_degree: 128,
    matrix_degree: 192,
    transforms_from: 96,
    half_gcd_base: 128,
    ..PORTABLE_TINY
};
const PORTABLE_NARROW_FULL: Rates = Rates {
    product: 0.12,
    euclid: (40.0, 1.2),
    table_degree: 96,
    matrix_degree: 128,
    transforms_from: 64,
    half_gcd_from: 500,
    half_gcd_base: 48,
    ..PORTABLE_NARROW
};
const PORTABLE_MEDIUM: Rates = Rates { product: 0.28, half_gcd_from: 1200, ..PORTABLE_NARROW_FULL };
const PORTABLE_WIDE: Rates = Rates { level: 0.2, matrix_degree: 160, ..WIDE };

impl<L: Lane> LaneRing<'_, L> {
    #[inline]
    pub(super) fn rates(&self) -> &'static Rates {
        Rates::of::<L>(&self.prime)
    }
}

impl Rates {
    #[inline]
    pub(super) fn of<L: Lane>(prime: &Prime) -> &'static Self {
        let [portable, vector] = match size_of::<L>() {
            2 if prime.value() <= TINY_LIMIT => [&PORTABLE_TINY, &TINY],
            2 if prime.value() <= LAZY_LIMIT => [&PORTABLE_NARROW, &NARROW],
            2 => [&PORTABLE_NARROW_FULL, &NARROW_FULL],
            4 => [&PORTABLE_MEDIUM, &MEDIUM],
            _ => [&PORTABLE_WIDE, &WIDE],
        };
        if prime.kernels.has_avx2() { vector } else { portable }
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
        let levels = plan.len.ilog2() as f32 * (4.0 * digits - 1.0) / 3.0 + 0.6 * digits * digits;
        80.0 + plan.len as f32 * (self.level * levels + self.scalar_point)
    }
}

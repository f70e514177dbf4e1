//! Exact arithmetic modulo p < 2^50 on integers held in doubles.
//!
//! Bounds are in units of p, and every integer up to 8 is exact. The quotient of `mul` carries
//! three roundings of 2^-53, so a product of magnitude B p^2 leaves at most 1/2 + 3B/8: with a
//! twiddle (at most 1/2) and a point up to X, that is m(X) = 1/2 + 3X/16. `reduce` leaves 1/2.
//! The primes are 1% or more below 2^50, which absorbs the terms of second order.

use super::primes::Prime;
use crate::kernel::doubles::Doubles;

#[derive(Clone, Copy)]
pub(super) struct Ring<V> {
    pub(super) p: V,
    inverse: V,
}

impl<V: Doubles> Ring<V> {
    #[inline(always)]
    pub(super) fn new(p: u64, inverse: f64) -> Self {
        Self { p: V::splat(p as i64 as f64), inverse: V::splat(inverse) }
    }

    #[inline(always)]
    pub(super) fn of(prime: &Prime) -> Self {
        Self::new(prime.value, prime.reciprocal)
    }

    /// x less the multiple of p that the rounded quotient names.
    #[inline(always)]
    pub(super) fn reduce(self, x: V) -> V {
        x.sub_product(x.mul(self.inverse).round(), self.p)
    }

    #[inline(always)]
    pub(super) fn mul(self, a: V, b: V) -> V {
        let high = a.mul(b);
        self.reduce(high).add(a.mul_sub(b, high))
    }

    #[inline(always)]
    pub(super) fn reduce_all(self, x: [V; 4]) -> [V; 4] {
        [self.reduce(x[0]), self.reduce(x[1]), self.reduce(x[2]), self.reduce(x[3])]
    }
}

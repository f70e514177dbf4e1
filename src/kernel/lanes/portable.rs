//! Lanes as plain arrays.

use core::array::from_fn;

use super::frobenius::{self, Vector};
use super::{Lanes, RootCounts};

#[derive(Clone, Copy)]
struct Plain(Lanes);

impl Vector for Plain {
    #[inline(always)]
    fn load(lanes: &Lanes) -> Self {
        Self(*lanes)
    }

    #[inline(always)]
    fn lanes(self) -> Lanes {
        self.0
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] + other.0[i]))
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] * other.0[i]))
    }

    #[inline(always)]
    fn mul_add(self, other: Self, addend: Self) -> Self {
        self.mul(other).add(addend)
    }

    #[inline(always)]
    fn if_positive(self, then: Self, otherwise: Self) -> Self {
        Self(from_fn(|i| if self.0[i] > 0.0 { then.0[i] } else { otherwise.0[i] }))
    }
}

pub(super) fn count_roots(f: &[u64], scratch: &mut [Lanes]) -> RootCounts {
    frobenius::count_roots::<Plain>(f, scratch)
}

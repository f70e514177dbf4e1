//! Lanes in one AVX2 register.

use core::arch::x86_64::*;

use super::frobenius::{self, Vector};
use super::{LANES, Lanes, RootCounts};

/// Private, and used by `count_roots` alone: its methods run only where AVX2 and FMA are present.
#[derive(Clone, Copy)]
struct Register(__m256);

impl Vector for Register {
    #[inline(always)]
    fn load(lanes: &Lanes) -> Self {
        // SAFETY: AVX is present, and the array has eight floats.
        Self(unsafe { _mm256_loadu_ps(lanes.as_ptr()) })
    }

    #[inline(always)]
    fn lanes(self) -> Lanes {
        let mut lanes = [0.0; LANES];
        // SAFETY: AVX is present, and the array has eight floats.
        unsafe { _mm256_storeu_ps(lanes.as_mut_ptr(), self.0) };
        lanes
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // SAFETY: AVX is present.
        Self(unsafe { _mm256_add_ps(self.0, other.0) })
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        // SAFETY: AVX is present.
        Self(unsafe { _mm256_mul_ps(self.0, other.0) })
    }

    #[inline(always)]
    fn mul_add(self, other: Self, addend: Self) -> Self {
        // SAFETY: FMA is present.
        Self(unsafe { _mm256_fmadd_ps(self.0, other.0, addend.0) })
    }

    #[inline(always)]
    fn if_positive(self, then: Self, otherwise: Self) -> Self {
        // SAFETY: AVX is present.
        Self(unsafe {
            _mm256_blendv_ps(
                otherwise.0,
                then.0,
                _mm256_cmp_ps::<_CMP_GT_OQ>(self.0, _mm256_setzero_ps()),
            )
        })
    }
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn count_roots(f: &[u64], scratch: &mut [Lanes]) -> RootCounts {
    // Loops of a known length save a fifth on quartics, the commonest input.
    match f.len() {
        5 => frobenius::count_roots::<Register>(&f[..5], scratch),
        _ => frobenius::count_roots::<Register>(f, scratch),
    }
}

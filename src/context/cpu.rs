//! Which set of kernels this CPU can run.

use crate::tuning::parts::VECTOR_KERNELS;

#[cfg(target_arch = "x86_64")]
cpufeatures::new!(avx2_probe, "avx2", "fma", "bmi1", "bmi2", "pclmulqdq");
#[cfg(target_arch = "x86_64")]
cpufeatures::new!(avx512_probe, "avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512ifma");

/// A set of kernels. Holding the AVX2 set proves that the CPU has AVX2, FMA, BMI1, BMI2 and
/// PCLMULQDQ. Holding the AVX-512 set proves those, and AVX-512 F, BW, DQ, VL and IFMA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Kernels {
    /// Each set has the kernels of those below it, but for the ones that it replaces.
    rank: u8,
}

impl Kernels {
    pub(crate) const PORTABLE: Self = Self { rank: 0 };

    pub(crate) fn avx2() -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        if VECTOR_KERNELS && avx2_probe::get() {
            return Some(Self { rank: 1 });
        }
        None
    }

    pub(crate) fn avx512() -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        if VECTOR_KERNELS && avx2_probe::get() && avx512_probe::get() {
            return Some(Self { rank: 2 });
        }
        None
    }

    pub(crate) fn best() -> Self {
        Self::avx512().or_else(Self::avx2).unwrap_or(Self::PORTABLE)
    }

    /// The sets that this CPU can run, the portable one first.
    #[cfg(test)]
    pub(crate) fn available() -> impl Iterator<Item = Self> + Clone {
        (0..=Self::best().rank).map(|rank| Self { rank })
    }

    #[inline]
    pub(crate) fn has_avx2(self) -> bool {
        cfg!(target_arch = "x86_64") && VECTOR_KERNELS && self.rank >= 1
    }

    #[inline]
    pub(crate) fn has_avx512(self) -> bool {
        cfg!(target_arch = "x86_64") && VECTOR_KERNELS && self.rank >= 2
    }
}

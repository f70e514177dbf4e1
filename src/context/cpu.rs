//! Which set of kernels this CPU can run.

#[cfg(target_arch = "x86_64")]
cpufeatures::new!(probe, "avx2", "fma", "bmi1", "bmi2", "pclmulqdq");

/// A set of kernels. Holding the AVX2 set proves that the CPU has AVX2, FMA, BMI1, BMI2 and
/// PCLMULQDQ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Kernels {
    avx2: bool,
}

impl Kernels {
    pub(crate) const PORTABLE: Self = Self { avx2: false };

    pub(crate) fn avx2() -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        if probe::get() {
            return Some(Self { avx2: true });
        }
        None
    }

    pub(crate) fn best() -> Self {
        Self::avx2().unwrap_or(Self::PORTABLE)
    }

    #[inline]
    pub(crate) fn is_avx2(self) -> bool {
        cfg!(target_arch = "x86_64") && self.avx2
    }
}

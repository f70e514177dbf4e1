//! Vectors of doubles, so that a loop is written once for AVX2 and for AVX-512.
//!
//! Code that is generic over them is always inlined and has no closures, since either would leave
//! a function without the CPU features.

use core::arch::x86_64::*;

/// The methods are safe only where the vector's set of kernels is held. So the two types are named
/// only in functions that enable their features.
pub(super) trait Doubles: Copy {
    const LANES: usize;

    /// # Safety
    /// `LANES` doubles can be read.
    unsafe fn read(from: *const f64) -> Self;
    /// # Safety
    /// `LANES` doubles can be written.
    unsafe fn write(self, to: *mut f64);
    fn splat(value: f64) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    /// self·b + c, rounded once.
    fn mul_add(self, b: Self, c: Self) -> Self;
    /// self·b − c, rounded once.
    fn mul_sub(self, b: Self, c: Self) -> Self;
    /// self − a·b, rounded once.
    fn sub_product(self, a: Self, b: Self) -> Self;
    /// The nearest integers.
    fn round(self) -> Self;

    /// The doubles whose bits are the first `LANES` words.
    #[inline(always)]
    fn get(words: &[u64]) -> Self {
        // SAFETY: the slice has that many words.
        unsafe { Self::read(words[..Self::LANES].as_ptr().cast()) }
    }

    #[inline(always)]
    fn put(self, words: &mut [u64]) {
        // SAFETY: the slice has that many words.
        unsafe { self.write(words[..Self::LANES].as_mut_ptr().cast()) }
    }

    #[inline(always)]
    fn splat_bits(bits: u64) -> Self {
        Self::splat(f64::from_bits(bits))
    }
}

macro_rules! doubles {
    ($vector:ty, $load:ident, $store:ident, $splat:ident, $round:ident,
     $($method:ident($($argument:ident),*) => $intrinsic:ident $order:tt,)*) => {
        impl Doubles for $vector {
            const LANES: usize = size_of::<Self>() / 8;

            #[inline(always)]
            unsafe fn read(from: *const f64) -> Self {
                // SAFETY: by the caller's contract, and that of the trait.
                unsafe { $load(from) }
            }

            #[inline(always)]
            unsafe fn write(self, to: *mut f64) {
                // SAFETY: by the caller's contract, and that of the trait.
                unsafe { $store(to, self) }
            }

            #[inline(always)]
            fn splat(value: f64) -> Self {
                // SAFETY: by the trait's contract.
                unsafe { $splat(value) }
            }

            #[inline(always)]
            fn round(self) -> Self {
                // SAFETY: by the trait's contract.
                unsafe { $round::<{ _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC }>(self) }
            }

            $(
                #[inline(always)]
                fn $method($($argument: Self),*) -> Self {
                    // SAFETY: by the trait's contract.
                    unsafe { $intrinsic $order }
                }
            )*
        }
    };
}

doubles!(
    __m256d, _mm256_loadu_pd, _mm256_storeu_pd, _mm256_set1_pd, _mm256_round_pd,
    add(self, b) => _mm256_add_pd(self, b),
    sub(self, b) => _mm256_sub_pd(self, b),
    mul(self, b) => _mm256_mul_pd(self, b),
    mul_add(self, b, c) => _mm256_fmadd_pd(self, b, c),
    mul_sub(self, b, c) => _mm256_fmsub_pd(self, b, c),
    sub_product(self, a, b) => _mm256_fnmadd_pd(a, b, self),
);

doubles!(
    __m512d, _mm512_loadu_pd, _mm512_storeu_pd, _mm512_set1_pd, _mm512_roundscale_pd,
    add(self, b) => _mm512_add_pd(self, b),
    sub(self, b) => _mm512_sub_pd(self, b),
    mul(self, b) => _mm512_mul_pd(self, b),
    mul_add(self, b, c) => _mm512_fmadd_pd(self, b, c),
    mul_sub(self, b, c) => _mm512_fmsub_pd(self, b, c),
    sub_product(self, a, b) => _mm512_fnmadd_pd(a, b, self),
);

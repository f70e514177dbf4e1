//! Between words and the doubles of `ring`.

use core::arch::x86_64::*;

pub(super) type Ring = super::super::ring::Ring<Lanes>;
pub(super) type Lanes = __m256d;

const TWO_52: f64 = (1u64 << 52) as f64;
const TWO_84: f64 = (1u128 << 84) as f64;

#[inline]
#[target_feature(enable = "avx2,fma")]
pub(super) fn get(words: &[u64; 4]) -> Lanes {
    // SAFETY: the array has 32 readable bytes.
    unsafe { _mm256_loadu_pd(words.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2,fma")]
pub(super) fn put(words: &mut [u64; 4], x: Lanes) {
    // SAFETY: the array has 32 writable bytes.
    unsafe { _mm256_storeu_pd(words.as_mut_ptr().cast(), x) }
}

#[inline]
#[target_feature(enable = "avx2,fma")]
pub(super) fn splat(bits: u64) -> Lanes {
    _mm256_set1_pd(f64::from_bits(bits))
}

#[inline]
#[target_feature(enable = "avx2,fma")]
pub(super) fn add(a: Lanes, b: Lanes) -> Lanes {
    _mm256_add_pd(a, b)
}

#[inline]
#[target_feature(enable = "avx2,fma")]
pub(super) fn sub(a: Lanes, b: Lanes) -> Lanes {
    _mm256_sub_pd(a, b)
}

/// Words below 2^52 as doubles.
#[inline]
#[target_feature(enable = "avx2,fma")]
pub(super) fn from_digits(words: Lanes) -> Lanes {
    sub(_mm256_or_pd(words, _mm256_set1_pd(TWO_52)), _mm256_set1_pd(TWO_52))
}

impl Ring {
    /// Any words, reduced to at most p/2 + 2^33.
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub(super) fn residues_of(self, words: Lanes) -> Lanes {
        let (words, low_unit) = (_mm256_castpd_si256(words), _mm256_set1_pd(TWO_52));
        let low = _mm256_blend_epi32::<0b1010_1010>(words, _mm256_castpd_si256(low_unit));
        let high = _mm256_castsi256_pd(_mm256_srli_epi64::<32>(words));
        let high = sub(_mm256_or_pd(high, _mm256_set1_pd(TWO_84)), _mm256_set1_pd(TWO_84));
        add(self.reduce(high), sub(_mm256_castsi256_pd(low), low_unit))
    }

    /// The residues in `0..p`, as words.
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub(super) fn to_digits(self, x: Lanes) -> Lanes {
        let (x, unit) = (self.reduce(x), _mm256_set1_pd(TWO_52));
        let negative = _mm256_cmp_pd::<_CMP_LT_OQ>(x, _mm256_setzero_pd());
        _mm256_xor_pd(add(add(x, _mm256_and_pd(negative, self.p)), unit), unit)
    }
}

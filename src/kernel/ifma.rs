//! Eight exact sums of products of words, on the 52-bit multiplier of AVX-512.
//!
//! A word has 52 + `EXTRA` bits. Four half-products of its low 52 bits and the rest give a product
//! modulo 2^104. A fifth, of the top 52 bits, gives it in units of 2^(52 + 2 `EXTRA`) and short by
//! under 3 of them, which settles the multiple of 2^104.

use core::arch::x86_64::*;

/// The most products in a sum.
pub(super) const ROOM: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct Sums<const EXTRA: u32> {
    low: __m512i,
    /// In units of 2^52, and apart so that no product waits for another.
    middle: [__m512i; 3],
    estimate: __m512i,
}

impl<const EXTRA: u32> Sums<EXTRA> {
    #[inline]
    #[target_feature(enable = "avx512f")]
    pub(super) fn new() -> Self {
        let zero = _mm512_setzero_si512();
        Self { low: zero, middle: [zero; 3], estimate: zero }
    }

    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub(super) fn add_product(&mut self, scalar: u64, b: __m512i) {
        let a = _mm512_set1_epi64(scalar as i64);
        self.low = _mm512_madd52lo_epu64(self.low, a, b);
        self.middle = [
            _mm512_madd52hi_epu64(self.middle[0], a, b),
            _mm512_madd52lo_epu64(self.middle[1], a, _mm512_srli_epi64::<52>(b)),
            _mm512_madd52lo_epu64(self.middle[2], _mm512_srli_epi64::<52>(a), b),
        ];
        let (a_top, b_top) = (_mm512_srli_epi64::<EXTRA>(a), _mm512_srli_epi64::<EXTRA>(b));
        self.estimate = _mm512_madd52hi_epu64(self.estimate, a_top, b_top);
    }

    /// Each sum in units of 1, 2^64 and 2^80. The second is below 2^23, and the third below 2^56.
    #[inline]
    #[target_feature(enable = "avx512f")]
    pub(super) fn finish(self) -> [__m512i; 3] {
        let (constant, [a, b, c]) = (|x: u64| _mm512_set1_epi64(x as i64), self.middle);
        let middle = _mm512_add_epi64(_mm512_add_epi64(a, b), c);
        let top = _mm512_srlv_epi64(self.estimate, constant((28 - 2 * EXTRA).into()));
        // Bits 52 to 103 of the sum, less the estimate, are what the estimate is short by.
        let upper = _mm512_add_epi64(middle, _mm512_srli_epi64::<52>(self.low));
        let missing = _mm512_sub_epi64(upper, _mm512_slli_epi64::<28>(top));
        let missing = _mm512_and_si512(missing, constant((1 << 52) - 1));
        let low = _mm512_add_epi64(self.low, _mm512_slli_epi64::<52>(middle));
        [low, _mm512_srli_epi64::<12>(missing), top]
    }
}

#[inline(always)]
pub(super) fn words(vector: __m512i) -> [u64; 8] {
    // SAFETY: both types are 64 bytes of which every pattern is valid.
    unsafe { core::mem::transmute(vector) }
}

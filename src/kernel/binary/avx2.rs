//! The loops on PCLMULQDQ.

use core::arch::x86_64::{
    __m128i, _mm_clmulepi64_si128 as clmul, _mm_setzero_si128 as zero, _mm_shuffle_epi32,
    _mm_slli_epi64, _mm_slli_si128, _mm_srli_epi64, _mm_srli_si128, _mm_unpackhi_epi64,
    _mm_unpacklo_epi64, _mm_xor_si128 as xor, _pext_u64,
};

use super::{Block, chains, divide_with, step_matrix};

#[inline(always)]
fn vector(block: Block) -> __m128i {
    // SAFETY: both types are 16 bytes of which every pattern is valid.
    unsafe { core::mem::transmute(block) }
}

#[inline(always)]
fn block(vector: __m128i) -> Block {
    // SAFETY: both types are 16 bytes of which every pattern is valid.
    unsafe { core::mem::transmute(vector) }
}

#[inline]
#[target_feature(enable = "avx2,pclmulqdq")]
fn mul_words(a: u64, b: u64) -> u128 {
    let [low, high] = block(clmul::<0>(vector([a, 0]), vector([b, 0])));
    u128::from(high) << 64 | u128::from(low)
}

#[target_feature(enable = "avx2,pclmulqdq")]
pub(super) fn mul_blocks(out: &mut [Block], a: &[Block], b: &[Block], first: usize) {
    let mut carry = zero();
    for column in first.saturating_sub(1)..first + out.len() {
        let (mut low, mut middle, mut high) = (zero(), zero(), zero());
        let end = b.len().min(column + 1);
        let a = a.get(column + 1 - end..).unwrap_or_default();
        for (&x, &y) in a.iter().zip(b[..end].iter().rev()) {
            let (x, y) = (vector(x), vector(y));
            let sums = [xor(x, _mm_shuffle_epi32::<0x4e>(x)), xor(y, _mm_shuffle_epi32::<0x4e>(y))];
            low = xor(low, clmul::<0x00>(x, y));
            middle = xor(middle, clmul::<0x00>(sums[0], sums[1]));
            high = xor(high, clmul::<0x11>(x, y));
        }
        middle = xor(middle, xor(low, high));
        if column >= first {
            out[column - first] = block(xor(xor(carry, low), _mm_slli_si128::<8>(middle)));
        }
        carry = xor(high, _mm_srli_si128::<8>(middle));
    }
}

#[target_feature(enable = "avx2,pclmulqdq")]
pub(super) fn square(out: &mut [Block], a: &[u64]) {
    for (out, &word) in out.iter_mut().zip(a) {
        *out = block(clmul::<0>(vector([word, 0]), vector([word, 0])));
    }
}

#[inline]
#[target_feature(enable = "avx2,pclmulqdq")]
fn add_multiple(sum: &mut [u64], a: &[u64], factor: u64) {
    let (factor, mut carry) = (vector([factor, 0]), zero());
    let (blocks, last) = a.as_chunks::<2>();
    let (lower, upper) = sum.split_at_mut(2 * blocks.len());
    for (sum, &a) in lower.as_chunks_mut::<2>().0.iter_mut().zip(blocks) {
        let (low, high) = (clmul::<0x00>(vector(a), factor), clmul::<0x01>(vector(a), factor));
        *sum = block(xor(xor(vector(*sum), carry), xor(low, _mm_slli_si128::<8>(high))));
        carry = _mm_srli_si128::<8>(high);
    }
    if let &[word] = last {
        carry = xor(carry, clmul::<0>(vector([word, 0]), factor));
        upper[1] ^= block(carry)[1];
    }
    upper[0] ^= block(carry)[0];
}

#[target_feature(enable = "avx2,bmi1,bmi2,pclmulqdq")]
pub(super) fn gcd_steps(pair: &mut [Block], excess: isize) {
    let Some(&lowest) = pair.first() else { return };
    let [first, second] = step_matrix(lowest, excess);
    let (first, second) = (vector(first), vector(second));
    let (mut carry, mut below) = (zero(), zero());
    for i in 0..=pair.len() {
        let both = vector(pair.get(i).copied().unwrap_or_default());
        let f = xor(clmul::<0x00>(first, both), clmul::<0x11>(first, both));
        let g = xor(clmul::<0x00>(second, both), clmul::<0x11>(second, both));
        let words = xor(_mm_unpacklo_epi64(f, g), carry);
        if i > 0 {
            pair[i - 1] = block(xor(_mm_srli_epi64::<63>(below), _mm_slli_epi64::<1>(words)));
        }
        (carry, below) = (_mm_unpackhi_epi64(f, g), words);
    }
}

#[target_feature(enable = "bmi2")]
pub(super) fn sum_chains(sums: &mut [u64], a: &mut [u64]) -> u64 {
    chains::sum_chains(sums, a, |word| _pext_u64(word, u64::MAX / 3))
}

#[target_feature(enable = "avx2,bmi2,pclmulqdq")]
pub(super) fn divide(quotient: &mut [u64], rest: &mut [u64], b: &[u64]) {
    divide_with(quotient, rest, b, |a, b| mul_words(a, b), |sum, a, by| add_multiple(sum, a, by))
}

//! The folding of a row of Berlekamp's matrix. Both sets of kernels compile it.

#[inline(always)]
pub(super) fn sum_chains(sums: &mut [u64], a: &mut [u64], even_bits: impl Fn(u64) -> u64) -> u64 {
    let mut len = a.len();
    while len > 1 {
        for i in 0..len.div_ceil(2) {
            let (low, high) = (a[2 * i], if 2 * i + 1 < len { a[2 * i + 1] } else { 0 });
            sums[i] ^= even_bits(low >> 1) | even_bits(high >> 1) << 32;
            a[i] = even_bits(low) | even_bits(high) << 32;
        }
        len = len.div_ceil(2);
    }
    let (mut word, mut sum) = (a[0], 0);
    for _ in 0..6 {
        (sum, word) = (sum ^ even_bits(word >> 1), even_bits(word));
    }
    sums[0] ^= sum;
    word
}

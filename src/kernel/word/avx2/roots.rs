//! The values of a polynomial at every residue, 32 at a time.

use core::arch::x86_64::*;

use super::binary_inverse;
use super::narrow::montgomery;
use crate::kernel::word::{Lane, Prime};

/// Horner's rule on the even and odd parts, which gives the values at t and -t together. A lane x
/// stands for the point t = x / 2^16.
#[target_feature(enable = "avx2,bmi1,bmi2")]
pub(in crate::kernel::word) fn find_roots(prime: &Prime, f: &[i16], roots: &mut [i16]) -> usize {
    let (p, inverse) = (prime.value() as i16, binary_inverse(prime.value(), 2) as i16);
    let times = |a, b| montgomery(_mm256_mullo_epi16(a, b), _mm256_mulhi_epi16(a, b), p, inverse);
    let (zero, one) = (_mm256_setzero_si256(), _mm256_set1_epi16(1));
    let offsets = _mm256_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    let mut found = 0;
    for start in (0..=p / 2).step_by(16) {
        let x = _mm256_add_epi16(_mm256_set1_epi16(start), offsets);
        let square = times(x, x);
        let mut pairs = f.chunks(2).rev();
        let (mut even, mut odd) = match pairs.next() {
            Some(&[c, d]) => (_mm256_set1_epi16(c), _mm256_set1_epi16(d)),
            Some(&[c]) => (_mm256_set1_epi16(c), zero),
            _ => (zero, zero),
        };
        for pair in pairs {
            even = _mm256_add_epi16(times(even, square), _mm256_set1_epi16(pair[0]));
            odd = _mm256_add_epi16(times(odd, square), _mm256_set1_epi16(pair[1]));
        }
        odd = times(odd, x);
        let zeros =
            |value| _mm256_movemask_epi8(_mm256_cmpeq_epi16(times(value, one), zero)) as u32;
        let mut hits = zeros(_mm256_add_epi16(even, odd)) & 0x5555_5555
            | zeros(_mm256_sub_epi16(even, odd)) & 0xaaaa_aaaa;
        while hits != 0 && found < roots.len() {
            let bit = hits.trailing_zeros() as i16;
            hits &= hits - 1;
            let (x, negative) = (start + bit / 2, bit % 2 == 1);
            if x <= p / 2 && (x > 0 || !negative) {
                let x = if negative { -x } else { x };
                let point =
                    (i64::from(x) - i64::from(x.wrapping_mul(inverse)) * i64::from(p)) >> 16;
                roots[found] = i16::reduce(point, prime);
                found += 1;
            }
        }
        if found == roots.len() {
            break;
        }
    }
    found
}

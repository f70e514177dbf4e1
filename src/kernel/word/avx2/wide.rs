//! Four lanes of 64 bits, multiplied in pieces.

use core::arch::x86_64::*;

use super::{Block, binary_inverse};
use crate::kernel::word::{Prime, Remainders};

/// So many products of 32 by 24 bits fit a word.
const ROOM: usize = 256;

/// The products of the low halves. The compiler would widen the intrinsic's operands again.
#[inline]
#[target_feature(enable = "avx2")]
fn multiply(a: __m256i, b: __m256i) -> __m256i {
    let product;
    // SAFETY: one AVX2 instruction on registers.
    unsafe {
        core::arch::asm!("vpmuludq {}, {}, {}", lateout(ymm_reg) product, in(ymm_reg) a, in(ymm_reg) b,
            options(pure, nomem, nostack, preserves_flags));
    }
    product
}

/// One vector of columns: the halves of each entry times the 24, 24 and 16 bits of its scalar.
///
/// # Safety
/// The block is checked, and has a vector of columns and at most `ROOM` rows.
#[inline]
#[target_feature(enable = "avx2,bmi2")]
unsafe fn columns(prime: &Prime, block: &Block<u64>) {
    let mut sums = [[_mm256_setzero_si256(); 2]; 3];
    let mask = _mm256_set1_epi64x(0xff_ffff);
    let middle = _mm256_set1_epi32(0x8005_0403u32 as i32);
    // SAFETY: by the caller's contract.
    unsafe {
        let mut row = block.row;
        for &scalar in core::slice::from_raw_parts(block.scalars, block.count) {
            let (scalar, low) = (_mm256_set1_epi64x(scalar as i64), _mm256_loadu_si256(row.cast()));
            let high = _mm256_shuffle_epi32::<0xf5>(low);
            let digits = [
                _mm256_and_si256(scalar, mask),
                _mm256_shuffle_epi8(scalar, middle),
                _mm256_srli_epi64::<48>(scalar),
            ];
            for (sums, digit) in sums.iter_mut().zip(digits) {
                sums[0] = _mm256_add_epi64(sums[0], multiply(low, digit));
                sums[1] = _mm256_add_epi64(sums[1], multiply(high, digit));
            }
            row = row.wrapping_offset(block.stride);
        }
        let sums: [[[u64; 4]; 2]; 3] = core::mem::transmute(sums);
        for (j, out) in core::slice::from_raw_parts_mut(block.out, 4).iter_mut().enumerate() {
            let part = |digit: usize, half: usize| u128::from(sums[digit][half][j]);
            let total = u128::from(*out)
                + part(0, 0)
                + (part(1, 0) << 24)
                + (part(0, 1) << 32)
                + (part(2, 0) << 48)
                + (part(1, 1) << 56)
                + part(2, 1) * u128::from(prime.high_weight);
            *out = prime.modulus.reduce_wide(total);
        }
    }
}

/// # Safety
/// The block is checked.
#[inline(never)]
#[target_feature(enable = "avx2,bmi2")]
pub(super) unsafe fn combine(prime: &Prime, mut rest: Block<u64>) {
    let prime = &{ *prime };
    while rest.count > 0 {
        let mut block = rest.take_rows(ROOM);
        while block.width > 0 {
            // SAFETY: this part of the block has a vector of columns.
            unsafe { columns(prime, &block) };
            block.skip_columns(4);
        }
    }
}

/// For an odd p, with Montgomery's reduction by 2^64 of each product's sum.
#[target_feature(enable = "bmi2")]
pub(super) fn euclid(
    prime: &Prime,
    remainders: &mut Remainders<'_, u64>,
    floor: usize,
    steps: usize,
) {
    let (m, p, inverse) = (prime.modulus, prime.value(), binary_inverse(prime.value(), 4));
    let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
    // Sums are taken modulo p 2^64, which keeps their high words below p.
    let add = |x: u128, y: u128| {
        let (low, carry) = (x as u64).overflowing_add(y as u64);
        let high = m.add((x >> 64) as u64, (y >> 64) as u64 + u64::from(carry));
        u128::from(high) << 64 | u128::from(low)
    };
    let reduce = |x: u128| {
        m.sub((x >> 64) as u64, (product((x as u64).wrapping_mul(inverse), p) >> 64) as u64)
    };
    remainders.run(floor, steps, |a, b, step| {
        let ([a0, a1], [b0, b1]) = (step.a, step.b);
        let (u, v, w) = if step.level {
            (b0, 0, p - a0)
        } else {
            let w = reduce(add(product(a0, b1), product(a1, p - b0)));
            (reduce(product(b0, b0)), reduce(product(p - a0, b0)), w)
        };
        let (low, high) = a[4..][..step.len].split_at_mut(step.shift);
        for a in low {
            *a = reduce(product(*a, u));
        }
        let terms = high.iter_mut().zip(b[3..].windows(2));
        if p < 1 << 62 {
            terms.for_each(|(a, b)| {
                *a = reduce(product(*a, u) + product(b[0], v) + product(b[1], w))
            });
        } else {
            terms.for_each(|(a, b)| {
                *a = reduce(add(add(product(*a, u), product(b[0], v)), product(b[1], w)));
            });
        }
    });
}

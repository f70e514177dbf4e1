//! Eight lanes of 64 bits, where the CPU also has AVX-512.

use core::arch::x86_64::*;

use super::Block;
use crate::kernel::ifma::{ROOM, Sums, words};
use crate::kernel::word::Prime;

/// # Safety
/// The block is checked.
#[inline(never)]
#[target_feature(enable = "avx512f,avx512dq,avx512ifma,bmi2")]
pub(super) unsafe fn combine(prime: &Prime, mut rest: Block<u64>) {
    let prime = &{ *prime };
    while rest.count > 0 {
        let mut block = rest.take_rows(ROOM);
        while block.width > 0 {
            let width = block.width.min(8);
            let (mut sums, mut row, lanes) = (Sums::<12>::new(), block.row, u8::MAX >> (8 - width));
            // SAFETY: this part of the block has `width` columns, and only they are loaded.
            let out = unsafe {
                for &scalar in core::slice::from_raw_parts(block.scalars, block.count) {
                    sums.add_product(scalar, _mm512_maskz_loadu_epi64(lanes, row.cast()));
                    row = row.wrapping_offset(block.stride);
                }
                core::slice::from_raw_parts_mut(block.out, width)
            };
            let [low, high, top] = sums.finish();
            let (low, high, top) = (words(low), words(high), words(top));
            for (j, out) in out.iter_mut().enumerate() {
                let total = (u128::from(high[j]) << 64 | u128::from(low[j]))
                    + u128::from(top[j]) * u128::from(prime.high_weight);
                *out = prime.modulus.reduce_wide(total + u128::from(*out));
            }
            block.skip_columns(width);
        }
    }
}

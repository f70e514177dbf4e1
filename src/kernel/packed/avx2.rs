//! The loops over GF(2) on PCLMULQDQ.

use core::arch::x86_64::{
    __m128i, _mm_clmulepi64_si128 as clmul, _mm_cvtsi128_si64, _mm_extract_epi64, _mm_set_epi64x,
    _mm_setzero_si128 as zero, _mm_shuffle_epi32, _mm_xor_si128 as xor,
};

use super::{Block, Divisor, Run, add_run_with, settle_with};
use crate::context::{Ctx, Result};

#[inline]
#[target_feature(enable = "avx2")]
fn vector([low, high]: Block) -> __m128i {
    _mm_set_epi64x(high as i64, low as i64)
}

#[inline]
#[target_feature(enable = "avx2")]
fn add_vector(sum: Block, term: __m128i) -> Block {
    let sum = xor(vector(sum), term);
    [_mm_cvtsi128_si64(sum) as u64, _mm_extract_epi64::<1>(sum) as u64]
}

#[inline]
#[target_feature(enable = "avx2,pclmulqdq")]
fn product(a: u64, b: u64) -> __m128i {
    clmul::<0>(vector([a, 0]), vector([b, 0]))
}

#[target_feature(enable = "avx2,pclmulqdq")]
pub(super) fn add_run(ctx: &Ctx, sum: &mut [Block], run: Run<'_>) -> Result<()> {
    let (mut low, mut middle, mut high) = (zero(), zero(), zero());
    match run.stride {
        1 => {
            let add = |(&a, &b): (&u64, &u64)| low = xor(low, product(a, b));
            match run.reversed {
                true => run.a.iter().zip(run.b.iter().rev()).for_each(add),
                false => run.a.iter().zip(run.b).for_each(add),
            }
        }
        2 => {
            // Karatsuba's three products, whose differences wait for the end of the run.
            let add = |(&a, &b): (&Block, &Block)| {
                let (a, b) = (vector(a), vector(b));
                let halves = |x| xor(x, _mm_shuffle_epi32::<0x4e>(x));
                low = xor(low, clmul::<0x00>(a, b));
                middle = xor(middle, clmul::<0x00>(halves(a), halves(b)));
                high = xor(high, clmul::<0x11>(a, b));
            };
            let (a, b) = (run.a.as_chunks().0.iter(), run.b.as_chunks().0.iter());
            if run.reversed {
                a.zip(b.rev()).for_each(add)
            } else {
                a.zip(b).for_each(add)
            }
            sum[1] = add_vector(sum[1], xor(middle, xor(low, high)));
            sum[2] = add_vector(sum[2], high);
        }
        width => {
            let add = |sum, a, b| add_vector(sum, product(a, b));
            return add_run_with::<_, 0>(ctx, sum, run, (width, [0; 2]), add);
        }
    }
    sum[0] = add_vector(sum[0], low);
    Ok(())
}

#[target_feature(enable = "avx2,bmi2,pclmulqdq")]
pub(super) fn settle(
    ctx: &Ctx,
    out: &mut [u64],
    sum: &mut [Block],
    divisor: &Divisor<'_>,
) -> Result<()> {
    let add = |sum, a, b| add_vector(sum, product(a, b));
    settle_with(ctx, out, sum, divisor, (add, |a, b| a ^ b, |word| word))
}

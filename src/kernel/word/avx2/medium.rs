//! Eight lanes of 32 bits, multiplied as even and odd halves into 64-bit sums.

use core::arch::x86_64::*;

use super::{Block, binary_inverse, euclid_pass, load, raise, store};
use crate::kernel::word::{MAX_TERMS, Prime, Remainders};

/// Adding this rounds a double below 2^51 to an integer, which the low bits then hold.
const ROUNDER: f64 = (3u64 << 51) as f64;

#[inline]
#[target_feature(enable = "avx2")]
fn odd_lanes(x: __m256i) -> __m256i {
    _mm256_shuffle_epi32::<0xf5>(x)
}

/// The residue of high 2^32 + low, in the low half of each 64 bits. Both are below 2^46.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn reduce(prime: &Prime, high: __m256i, low: __m256i) -> __m256i {
    let rounder = _mm256_set1_pd(ROUNDER);
    let (p, reciprocal) =
        (_mm256_set1_pd(prime.value() as i32 as f64), _mm256_set1_pd(prime.float_reciprocal));
    let float = |x| {
        _mm256_sub_pd(
            _mm256_castsi256_pd(_mm256_add_epi64(x, _mm256_castpd_si256(rounder))),
            rounder,
        )
    };
    // A sum is below 2^13 p² / 4, so its quotient is below 2^51, and each remainder is exact.
    let quotient = |x| _mm256_sub_pd(_mm256_fmadd_pd(x, reciprocal, rounder), rounder);
    let high = _mm256_mul_pd(float(high), _mm256_set1_pd((1u64 << 32) as f64));
    let x = _mm256_add_pd(_mm256_fnmadd_pd(quotient(high), p, high), float(low));
    _mm256_castpd_si256(_mm256_fnmadd_pd(quotient(x), p, _mm256_add_pd(x, rounder)))
}

/// `N` vectors of columns. Groups of products that fit 64 bits are summed with wrapping, and their
/// high halves beside them.
///
/// # Safety
/// The block is checked and has that many columns.
#[inline(never)]
#[target_feature(enable = "avx2,fma,bmi2")]
unsafe fn columns<const N: usize>(prime: &Prime, block: &Block<i32>) {
    let (prime, mut rest, room) = (&{ *prime }, *block, 1 << (63 - prime.product_bits).min(16));
    // The bias makes a group positive, as there is no signed shift of 64 bits.
    let (zero, bias) = (_mm256_setzero_si256(), _mm256_set1_epi64x(i64::MIN));
    let (mut sums, mut highs, mut groups) = ([[zero; 2]; N], [[zero; 2]; N], 0i64);
    // SAFETY: by the caller's contract.
    unsafe {
        let load = |row: *const i32, k: usize| _mm256_loadu_si256(row.add(8 * k).cast());
        while rest.count > 0 {
            let (block, mut group) = (rest.take_rows(room), [[bias; 2]; N]);
            let mut add_row = |i: usize| {
                let scalar = _mm256_set1_epi32(block.scalars.add(i).read());
                for (k, [even, odd]) in group.iter_mut().enumerate() {
                    let entries = load(block.row.offset(i as isize * block.stride), k);
                    *even = _mm256_add_epi64(*even, multiply(entries, scalar));
                    *odd = _mm256_add_epi64(*odd, multiply(odd_lanes(entries), scalar));
                }
            };
            if block.count == 8 {
                (0..8).for_each(&mut add_row)
            } else {
                (0..block.count).for_each(&mut add_row)
            }
            for k in 0..N {
                for half in 0..2 {
                    sums[k][half] = _mm256_add_epi64(sums[k][half], group[k][half]);
                    let high = _mm256_srli_epi64::<32>(group[k][half]);
                    highs[k][half] = _mm256_add_epi64(highs[k][half], high);
                }
            }
            groups += 1;
        }
        for k in 0..N {
            let (old, one) = (load(rest.out, k), _mm256_set1_epi32(1));
            let residues = |half: usize, old| {
                let low = _mm256_sub_epi64(sums[k][half], _mm256_slli_epi64::<32>(highs[k][half]));
                let high = _mm256_sub_epi64(highs[k][half], _mm256_set1_epi64x(groups << 31));
                reduce(prime, high, _mm256_add_epi64(low, multiply(old, one)))
            };
            let (even, odd) = (residues(0, old), residues(1, odd_lanes(old)));
            let both = _mm256_blend_epi32::<0xaa>(even, _mm256_slli_epi64::<32>(odd));
            _mm256_storeu_si256(rest.out.add(8 * k).cast(), both);
        }
    }
}

/// The signed products of the even lanes. The intrinsic is lowered through 64-bit products, which
/// the compiler fails to narrow again once an operand is hoisted out of a loop.
#[inline]
#[target_feature(enable = "avx2")]
fn multiply(a: __m256i, b: __m256i) -> __m256i {
    let product;
    // SAFETY: one AVX2 instruction on registers.
    unsafe {
        core::arch::asm!("vpmuldq {}, {}, {}", lateout(ymm_reg) product, in(ymm_reg) a, in(ymm_reg) b,
            options(pure, nomem, nostack, preserves_flags));
    }
    product
}

/// # Safety
/// The block is checked.
#[inline]
#[target_feature(enable = "avx2,fma,bmi2")]
pub(super) unsafe fn combine(prime: &Prime, mut rest: Block<i32>) {
    while rest.count > 0 {
        let mut block = rest.take_rows(MAX_TERMS);
        // SAFETY: each call gets a part of the block with the columns that it needs.
        unsafe {
            while block.width >= 32 || block.width == 16 {
                columns::<2>(prime, &block);
                block.skip_columns(16);
            }
            match block.width / 8 {
                3 => columns::<3>(prime, &block),
                1 => columns::<1>(prime, &block),
                _ => {}
            }
        }
    }
}

/// The residue of a value within p of its own.
#[inline]
#[target_feature(enable = "avx2")]
fn balance(p: i32, x: __m256i) -> __m256i {
    let outside = _mm256_cmpgt_epi32(_mm256_abs_epi32(x), _mm256_set1_epi32(p / 2));
    _mm256_sub_epi32(x, _mm256_and_si256(outside, _mm256_sign_epi32(_mm256_set1_epi32(p), x)))
}

/// The quotient of each product is estimated in doubles to within 2^-22, so the remainder is
/// barely over p/2 and its low 32 bits are all of it.
#[target_feature(enable = "avx2,fma")]
pub(super) fn shift_rows(prime: &Prime, table: &mut [i32], negated: &[i32], degree: usize) {
    let (p, reciprocal) = (prime.value() as i32, prime.float_reciprocal);
    let Some((mut last, mut rest)) = table.split_at_mut_checked(negated.len()) else { return };
    while let Some((row, later)) = rest.split_at_mut_checked(negated.len()) {
        let (top, mut below) = (_mm256_set1_epi32(last[degree - 1]), _mm256_setzero_si256());
        let ratio = _mm256_mul_pd(
            _mm256_cvtepi32_pd(_mm256_castsi256_si128(top)),
            _mm256_set1_pd(reciprocal),
        );
        let quotients = |f| _mm256_cvtpd_epi32(_mm256_mul_pd(_mm256_cvtepi32_pd(f), ratio));
        let operands = last.chunks_exact(8).zip(negated.chunks_exact(8));
        for (out, (vector, f)) in row.chunks_exact_mut(8).zip(operands) {
            let (vector, f) = (load(vector), load(f));
            let (low, high) = (_mm256_castsi256_si128(f), _mm256_extracti128_si256::<1>(f));
            let quotient = _mm256_set_m128i(quotients(high), quotients(low));
            let multiple = _mm256_mullo_epi32(quotient, _mm256_set1_epi32(p));
            // Balanced first, or the sum could pass 2^31 for the largest primes.
            let product = balance(p, _mm256_sub_epi32(_mm256_mullo_epi32(f, top), multiple));
            store(out, balance(p, _mm256_add_epi32(product, raise::<i32>(vector, below))));
            below = vector;
        }
        (last, rest) = (row, later);
    }
}

/// Montgomery's reduction by 2^32. Below 2^29 lanes stay under p unaided, as in the narrow kernel.
/// Above, balanced lanes give scalars under 3p/4 and results under p, which are balanced again.
#[target_feature(enable = "avx2,bmi2")]
pub(super) fn euclid(
    prime: &Prime,
    remainders: &mut Remainders<'_, i32>,
    floor: usize,
    steps: usize,
) {
    let (p, inverse) = (prime.value() as i32, binary_inverse(prime.value(), 3) as i32);
    let scalar = |x: i64| {
        let multiple = i64::from((x as i32).wrapping_mul(inverse));
        (x.wrapping_sub(multiple.wrapping_mul(p.into())) >> 32) as i32
    };
    let (modulus, inverses) = (_mm256_set1_epi32(p), _mm256_set1_epi32(inverse));
    remainders.run(prime, floor, steps, |a, b, step| {
        let ([a0, a1], [b0, b1]) = (step.a.map(i64::from), step.b.map(i64::from));
        let (u, v, w) = match step.level {
            true => (b0 as i32, 0, -a0 as i32),
            false => (scalar(b0 * b0), scalar(-a0 * b0), scalar(a0 * b1 - a1 * b0)),
        };
        let (u, v, w) = (_mm256_set1_epi32(u), _mm256_set1_epi32(v), _mm256_set1_epi32(w));
        let half = |a, b, raised| {
            let sum = _mm256_add_epi64(multiply(a, u), multiply(raised, v));
            let sum = _mm256_add_epi64(sum, multiply(b, w));
            _mm256_sub_epi64(sum, multiply(multiply(sum, inverses), modulus))
        };
        let mix = |a, b, raised| {
            let (even, odd) = (half(a, b, raised), half(odd_lanes(a), odd_lanes(b), b));
            let both = _mm256_blend_epi32::<0xaa>(odd_lanes(even), odd);
            if p < 1 << 29 { both } else { balance(p, both) }
        };
        // SAFETY: these are the arguments of `run`.
        unsafe { euclid_pass(a, b, (step.len, step.shift), mix) };
    });
    for lanes in [&mut *remainders.a, &mut *remainders.b] {
        for vector in lanes[8..].chunks_exact_mut(8).take(remainders.a_len.div_ceil(8)) {
            store(vector, balance(p, load(vector)));
        }
    }
}

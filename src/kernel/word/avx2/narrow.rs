//! Sixteen lanes of 16 bits, multiplied in pairs into 32-bit sums.

use core::arch::x86_64::*;

use super::{Block, binary_inverse, euclid_pass, load, raise, store};
use crate::kernel::word::{Lane, MAX_TERMS, Prime, Remainders, TINY_LIMIT};

/// Up to 2^this, a quotient in single precision is off by under 1/4p, so it rounds correctly.
const EXACT_BITS: u32 = 21;

/// Subtracts about the nearest multiple of p.
#[inline]
#[target_feature(enable = "avx2")]
fn shrink(prime: &Prime, x: __m256i) -> __m256i {
    let quotient =
        _mm256_mul_ps(_mm256_cvtepi32_ps(x), _mm256_set1_ps(prime.float_reciprocal as f32));
    let p = _mm256_set1_epi32(prime.value() as i32);
    _mm256_sub_epi32(x, _mm256_mullo_epi32(_mm256_cvtps_epi32(quotient), p))
}

/// The residues of the sums of the odd and even columns, `small` if they are within `EXACT_BITS`.
#[inline]
#[target_feature(enable = "avx2")]
fn reduce(prime: &Prime, [mut odd, mut even]: [__m256i; 2], small: bool) -> __m256i {
    if !small {
        (odd, even) = (shrink(prime, odd), shrink(prime, even));
    }
    _mm256_blend_epi16::<0xaa>(shrink(prime, even), _mm256_slli_epi32::<16>(shrink(prime, odd)))
}

/// The odd and the even columns of two rows, each entry of the second below that of the first.
/// Two rows of a convolution are in this form as they stand.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn paired(first: __m256i, second: __m256i) -> [__m256i; 2] {
    [
        _mm256_blend_epi16::<0xaa>(_mm256_srli_epi32::<16>(second), first),
        _mm256_blend_epi16::<0xaa>(second, _mm256_slli_epi32::<16>(first)),
    ]
}

#[inline]
#[target_feature(enable = "avx2")]
fn products([odd, even]: [__m256i; 2], scalars: __m256i) -> [__m256i; 2] {
    [_mm256_madd_epi16(odd, scalars), _mm256_madd_epi16(even, scalars)]
}

#[inline]
#[target_feature(enable = "avx2")]
fn pair(low: i16, high: i16) -> __m256i {
    _mm256_set1_epi32(i32::from(low as u16) | i32::from(high) << 16)
}

/// `N` vectors of columns. If the sums may `WRAP`, their high halves are summed beside them.
///
/// # Safety
/// The block is checked and has that many columns.
#[inline(never)]
#[target_feature(enable = "avx2,bmi2")]
unsafe fn columns<const N: usize, const WRAP: bool, const PAIRED: bool>(
    prime: &Prime,
    block: &Block<i16>,
) {
    let (prime, block, zero) = (&{ *prime }, *block, _mm256_setzero_si256());
    let (mut sums, mut highs) = ([[zero; 2]; N], [[zero; 2]; N]);
    let mut add = |k: usize, terms: [__m256i; 2]| {
        for half in 0..2 {
            sums[k][half] = _mm256_add_epi32(sums[k][half], terms[half]);
            if WRAP {
                let high = _mm256_srai_epi32::<16>(terms[half]);
                highs[k][half] = _mm256_add_epi32(highs[k][half], high);
            }
        }
    };
    let swap = _mm256_set1_epi32(0x0100_0302);
    // SAFETY: by the caller's contract.
    unsafe {
        let load = |row: *const i16, k: usize| _mm256_loadu_si256(row.add(16 * k).cast());
        let mut add_rows = |row: *const i16, stride: isize, scalars| {
            for k in 0..N {
                let [first, second] = [load(row, k), load(row.offset(stride), k)];
                add(
                    k,
                    products(if PAIRED { [first, second] } else { paired(first, second) }, scalars),
                );
            }
        };
        let mut row = block.row;
        for i in 0..block.count / 2 {
            let scalars = _mm256_set1_epi32(block.scalars.cast::<i32>().add(i).read_unaligned());
            add_rows(row, block.stride, _mm256_shuffle_epi8(scalars, swap));
            row = row.wrapping_offset(2 * block.stride);
        }
        if block.count % 2 == 1 {
            let last = _mm256_set1_epi16(block.scalars.add(block.count - 1).read());
            add_rows(row, if PAIRED { block.stride } else { 0 }, _mm256_slli_epi32::<16>(last));
        }
        for k in 0..N {
            let old = load(block.out, k);
            add(k, [_mm256_srai_epi32::<16>(old), _mm256_madd_epi16(old, pair(1, 0))]);
        }
        if WRAP {
            let weight = _mm256_set1_epi32(i16::reduce(1 << 16, prime).into());
            for (sum, &high) in sums.as_flattened_mut().iter_mut().zip(highs.as_flattened()) {
                let low = _mm256_sub_epi32(*sum, _mm256_slli_epi32::<16>(high));
                *sum = _mm256_add_epi32(low, _mm256_mullo_epi32(shrink(prime, high), weight));
            }
        }
        let small = !WRAP && block.count < (1 << EXACT_BITS) >> prime.product_bits;
        for (k, &sums) in sums.iter().enumerate() {
            _mm256_storeu_si256(block.out.add(16 * k).cast(), reduce(prime, sums, small));
        }
    }
}

/// # Safety
/// The block is checked.
#[inline]
#[target_feature(enable = "avx2,bmi2")]
pub(super) unsafe fn combine(prime: &Prime, block: Block<i16>, paired: bool) {
    let fits = block.count < (1 << 31) >> prime.product_bits;
    // SAFETY: each call gets the columns that it needs.
    unsafe {
        match block.width / 16 {
            1 if fits && paired => columns::<1, false, true>(prime, &block),
            2 if fits && paired => columns::<2, false, true>(prime, &block),
            3 if fits && paired => columns::<3, false, true>(prime, &block),
            4 if fits && paired => columns::<4, false, true>(prime, &block),
            _ => combine_in_parts(prime, block, paired),
        }
    }
}

/// # Safety
/// The block is checked.
#[inline(never)]
#[target_feature(enable = "avx2,bmi2")]
unsafe fn combine_in_parts(prime: &Prime, mut rest: Block<i16>, paired: bool) {
    let room = (1usize << (31 - prime.product_bits)) - 2;
    let wraps = rest.count > room && room < 60;
    while rest.count > 0 {
        let mut block = rest.take_rows(if wraps { MAX_TERMS } else { room });
        while block.width > 0 {
            let (kernel, vectors): (unsafe fn(&Prime, &Block<i16>), _) =
                match (paired, wraps, block.width / 16) {
                    (false, false, _) => (columns::<1, false, false>, 1),
                    (false, true, _) => (columns::<1, true, false>, 1),
                    (_, true, 1) => (columns::<1, true, true>, 1),
                    (_, true, _) => (columns::<2, true, true>, 2),
                    (_, _, 1) => (columns::<1, false, true>, 1),
                    (_, _, 2) => (columns::<2, false, true>, 2),
                    (_, _, 3 | 5 | 6 | 9) => (columns::<3, false, true>, 3),
                    _ => (columns::<4, false, true>, 4),
                };
            // SAFETY: the kernel gets a part of the block with the columns that it needs.
            unsafe { kernel(prime, &block) };
            block.skip_columns(16 * vectors);
        }
    }
}

#[target_feature(enable = "avx2")]
pub(super) fn shift_rows(prime: &Prime, table: &mut [i16], negated: &[i16], degree: usize) {
    let (prime, small) = (&{ *prime }, prime.product_bits < EXACT_BITS);
    let Some((mut last, mut rest)) = table.split_at_mut_checked(negated.len()) else { return };
    while let Some((row, later)) = rest.split_at_mut_checked(negated.len()) {
        let (scalars, mut below) = (pair(last[degree - 1], 1), _mm256_setzero_si256());
        let operands = last.chunks_exact(16).zip(negated.chunks_exact(16));
        for (out, (vector, f)) in row.chunks_exact_mut(16).zip(operands) {
            let vector = load(vector);
            let sums = products(paired(raise::<i16>(vector, below), load(f)), scalars);
            store(out, reduce(prime, sums, small));
            below = vector;
        }
        (last, rest) = (row, later);
    }
}

#[target_feature(enable = "avx2")]
pub(super) fn accumulate(prime: &Prime, a: &mut [i16], b: &[i16], subtract: bool) {
    let sign = _mm256_set1_epi16(if subtract { -1 } else { 1 });

    for (a, b) in a.chunks_exact_mut(16).zip(b.chunks_exact(16)) {
        let (x, y) = (load(a), _mm256_sign_epi16(load(b), sign));
        store(a, balance(prime, _mm256_add_epi16(x, y), _mm256_adds_epi16(x, y)));
    }
}

/// The residue of a value within p of its own, given both wrapped and saturated.
#[inline]
#[target_feature(enable = "avx2")]
fn balance(prime: &Prime, wrapped: __m256i, saturated: __m256i) -> __m256i {
    let half = (prime.value() / 2) as i16;
    let over = _mm256_cmpgt_epi16(saturated, _mm256_set1_epi16(half));
    let under = _mm256_cmpgt_epi16(_mm256_set1_epi16(-half), saturated);
    let times = _mm256_sub_epi16(over, under);
    _mm256_add_epi16(wrapped, _mm256_mullo_epi16(times, _mm256_set1_epi16(prime.value() as i16)))
}

/// Montgomery's x / 2^16 modulo p, at most |x| / 2^16 + p/2, from the halves of x.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn montgomery(low: __m256i, high: __m256i, p: i16, inverse: i16) -> __m256i {
    let multiple = _mm256_mullo_epi16(low, _mm256_set1_epi16(inverse));
    _mm256_sub_epi16(high, _mm256_mulhi_epi16(multiple, _mm256_set1_epi16(p)))
}

/// Lanes and scalars stay below the B with B = 3 B² / 2^16 + p/2, which is less than p up to
/// `LAZY_LIMIT`: so a zero residue is a zero lane.
#[target_feature(enable = "avx2,bmi2")]
fn lazy_euclid(prime: &Prime, remainders: &mut Remainders<'_, i16>, floor: usize, steps: usize) {
    let (p, inverse) = (prime.value() as i16, binary_inverse(prime.value(), 2) as i16);
    let reduce = |even, odd| {
        let low = _mm256_blend_epi16::<0xaa>(even, _mm256_slli_epi32::<16>(odd));
        let high = _mm256_blend_epi16::<0xaa>(_mm256_srli_epi32::<16>(even), odd);
        montgomery(low, high, p, inverse)
    };
    remainders.run(prime, floor, steps, |a, b, step| {
        let top = |[first, second]: [i16; 2]| pair(second, first);
        let (a_top, b_top) = (top(step.a), top(step.b));
        let (b0, minus_a0) =
            (_mm256_and_si256(b_top, pair(0, -1)), _mm256_sign_epi16(a_top, pair(0, -1)));
        let (for_odd, for_b) = if step.level {
            (b0, minus_a0)
        } else {
            let crossed = _mm256_sign_epi16(
                _mm256_shuffle_epi8(a_top, _mm256_set1_epi32(0x0100_0302)),
                pair(1, -1),
            );
            let square =
                montgomery(_mm256_mullo_epi16(b0, b0), _mm256_mulhi_epi16(b0, b0), p, inverse);
            (square, reduce(_mm256_madd_epi16(b_top, minus_a0), _mm256_madd_epi16(b_top, crossed)))
        };
        let for_even = _mm256_srli_epi32::<16>(for_odd);
        let mix = |a, b, raised| {
            let even =
                _mm256_add_epi32(_mm256_madd_epi16(a, for_even), _mm256_madd_epi16(raised, for_b));
            reduce(
                even,
                _mm256_add_epi32(_mm256_madd_epi16(a, for_odd), _mm256_madd_epi16(b, for_b)),
            )
        };
        // SAFETY: these are the arguments of `run`.
        unsafe { euclid_pass(a, b, (step.len, step.shift), mix) };
    });
}

#[target_feature(enable = "avx2,bmi2")]
pub(super) fn euclid(
    prime: &Prime,
    remainders: &mut Remainders<'_, i16>,
    floor: usize,
    steps: usize,
) {
    if prime.value() <= TINY_LIMIT {
        super::tiny::euclid(prime, remainders, floor, steps);
    } else {
        lazy_euclid(prime, remainders, floor, steps);
    }
    for lanes in [&mut *remainders.a, &mut *remainders.b] {
        for vector in lanes[16..].chunks_exact_mut(16).take(remainders.a_len.div_ceil(16)) {
            store(vector, balance(prime, load(vector), load(vector)));
        }
    }
}

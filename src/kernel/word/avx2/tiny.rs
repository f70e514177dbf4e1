//! 16-bit lanes modulo a prime up to `TINY_LIMIT`, where sums fit a lane and paired rows are bytes.

use core::arch::x86_64::*;

use super::{Block, euclid_pass, load, raise, store};
use crate::kernel::word::{Prime, Remainders};

/// Subtracts a multiple of p that is the nearest for |x| < 2^15 / p, and within p of x always.
#[inline]
#[target_feature(enable = "avx2")]
fn shrink(prime: &Prime, x: __m256i) -> __m256i {
    let quotient = _mm256_mulhrs_epi16(x, _mm256_set1_epi16(prime.short_reciprocal()));
    _mm256_sub_epi16(x, _mm256_mullo_epi16(quotient, _mm256_set1_epi16(prime.value() as i16)))
}

/// Two rows in the space of the first, as the low and high bytes of its lanes.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn paired(first: __m256i, second: __m256i) -> __m256i {
    _mm256_or_si256(
        _mm256_and_si256(first, _mm256_set1_epi16(0xff)),
        _mm256_slli_epi16::<8>(second),
    )
}

/// `N` vectors of columns. Scalars are made positive by adding p.
///
/// # Safety
/// The block is checked and has that many columns.
#[inline(never)]
#[target_feature(enable = "avx2")]
unsafe fn columns<const N: usize>(prime: &Prime, block: &Block<i16>) {
    let (prime, block) = (&{ *prime }, *block);
    let (low_bytes, p) = (_mm256_set1_epi16(0x0200), _mm256_set1_epi8(prime.value() as i8));
    // SAFETY: by the caller's contract.
    unsafe {
        let load = |row: *const i16, k: usize| _mm256_loadu_si256(row.add(16 * k).cast());
        let mut sums = [_mm256_setzero_si256(); N];
        let mut add_rows = |row: *const i16, scalars| {
            for (k, sum) in sums.iter_mut().enumerate() {
                *sum = _mm256_add_epi16(*sum, _mm256_maddubs_epi16(scalars, load(row, k)));
            }
        };
        let mut row = block.row;
        for i in 0..block.count / 2 {
            let scalars = _mm256_set1_epi32(block.scalars.cast::<i32>().add(i).read_unaligned());
            add_rows(row, _mm256_add_epi8(_mm256_shuffle_epi8(scalars, low_bytes), p));
            row = row.wrapping_offset(2 * block.stride);
        }
        if block.count % 2 == 1 {
            let last = block.scalars.add(block.count - 1).read();
            add_rows(row, _mm256_set1_epi16(last.wrapping_add(prime.value() as i16)));
        }
        for (k, &sum) in sums.iter().enumerate() {
            let sum = _mm256_add_epi16(shrink(prime, sum), load(block.out, k));
            _mm256_storeu_si256(block.out.add(16 * k).cast(), shrink(prime, sum));
        }
    }
}

/// An even number of rows whose products, each at most h (p + h) with h = (p - 1)/2, fit a lane.
#[inline(always)]
fn room(prime: &Prime) -> usize {
    const ROOMS: [u16; 16] = {
        let (mut rooms, mut h) = ([0; 16], 1);
        while h < 16 {
            rooms[h] = (i16::MAX as usize / (h * (3 * h + 1)) / 2 * 2) as u16;
            h += 1;
        }
        rooms
    };
    ROOMS[prime.value() as usize / 2 % 16].into()
}

/// # Safety
/// The block is checked, and its rows are paired.
#[inline]
#[target_feature(enable = "avx2,bmi2")]
pub(super) unsafe fn combine(prime: &Prime, block: Block<i16>) {
    // SAFETY: each call gets the columns that it needs.
    unsafe {
        match if block.count <= room(prime) { block.width / 16 } else { 0 } {
            1 => columns::<1>(prime, &block),
            2 => columns::<2>(prime, &block),
            3 => columns::<3>(prime, &block),
            4 => columns::<4>(prime, &block),
            _ => combine_in_parts(prime, block),
        }
    }
}

/// # Safety
/// As for `combine`.
#[inline(never)]
#[target_feature(enable = "avx2,bmi2")]
unsafe fn combine_in_parts(prime: &Prime, mut rest: Block<i16>) {
    const KERNELS: [unsafe fn(&Prime, &Block<i16>); 8] = [
        columns::<1>,
        columns::<2>,
        columns::<3>,
        columns::<4>,
        columns::<5>,
        columns::<6>,
        columns::<7>,
        columns::<8>,
    ];
    while rest.count > 0 {
        let mut block = rest.take_rows(room(prime));
        while block.width > 0 {
            let vectors = block.width / 16;
            let vectors = if vectors <= 8 { vectors } else { vectors.div_ceil(2).min(8) };
            // SAFETY: the kernel gets a part of the block with the columns that it needs.
            unsafe { KERNELS[vectors - 1](prime, &block) };
            block.skip_columns(16 * vectors);
        }
    }
}

#[target_feature(enable = "avx2")]
pub(super) fn shift_rows(prime: &Prime, table: &mut [i16], negated: &[i16], degree: usize) {
    let prime = &{ *prime };
    let Some((mut last, mut rest)) = table.split_at_mut_checked(negated.len()) else { return };
    while let Some((row, later)) = rest.split_at_mut_checked(negated.len()) {
        let (top, mut below) = (_mm256_set1_epi16(last[degree - 1]), _mm256_setzero_si256());
        let operands = last.chunks_exact(16).zip(negated.chunks_exact(16));
        for (out, (vector, f)) in row.chunks_exact_mut(16).zip(operands) {
            let raised = raise::<i16>(load(vector), below);
            store(out, shrink(prime, _mm256_add_epi16(_mm256_mullo_epi16(load(f), top), raised)));
            below = load(vector);
        }
        (last, rest) = (row, later);
    }
}

/// Lanes stay within a B of at most p/2 + 1, at which 4 B³ fits a lane and shrinks back within B for each of
/// these primes. The caller balances them afterwards.
#[target_feature(enable = "avx2,bmi2")]
pub(super) fn euclid(
    prime: &Prime,
    remainders: &mut Remainders<'_, i16>,
    floor: usize,
    steps: usize,
) {
    let (prime, zero) = (&{ *prime }, _mm256_setzero_si256());
    remainders.run(prime, floor, steps, |a, b, step| {
        let [a0, a1] = [_mm256_set1_epi16(step.a[0]), _mm256_set1_epi16(step.a[1])];
        let [b0, b1] = [_mm256_set1_epi16(step.b[0]), _mm256_set1_epi16(step.b[1])];
        let times = |a, b| _mm256_mullo_epi16(a, b);
        let (u, minus_v, minus_w) = match step.level {
            true => (b0, zero, a0),
            false => (times(b0, b0), times(a0, b0), _mm256_sub_epi16(times(a1, b0), times(a0, b1))),
        };
        let mix = |a, b, raised| {
            let taken = _mm256_add_epi16(times(raised, minus_v), times(b, minus_w));
            shrink(prime, _mm256_sub_epi16(times(a, u), taken))
        };
        // SAFETY: these are the arguments of `run`.
        unsafe { euclid_pass(a, b, (step.len, step.shift), mix) };
    });
}

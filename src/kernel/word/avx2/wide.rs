//! Four lanes of 64 bits, for a modulus above 2^31.
//!
//! The low half of an entry meets the three digits of its scalar s, and the high half those of
//! 2^32 s modulo p. So a sum is short enough for doubles to give its quotient by p.

use core::arch::x86_64::*;
use core::mem::MaybeUninit;

use super::Block;
use crate::kernel::word::Prime;
use crate::kernel::word::portable::ROUNDER;

/// Twice so many products of 32 by 22 bits stay below 2^62.
pub(super) const ROOM: usize = 128;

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

#[inline]
#[target_feature(enable = "avx2")]
fn high_halves(a: __m256i) -> __m256i {
    _mm256_shuffle_epi32::<0xf5>(a)
}

/// The products with a word, modulo 2^64.
#[inline]
#[target_feature(enable = "avx2")]
pub(in crate::kernel::word) fn wrapping_product(a: __m256i, [low, high]: [__m256i; 2]) -> __m256i {
    let crossed = _mm256_add_epi64(multiply(a, high), multiply(high_halves(a), low));
    _mm256_add_epi64(multiply(a, low), _mm256_slli_epi64::<32>(crossed))
}

/// The second operand of `wrapping_product`.
#[inline]
#[target_feature(enable = "avx2")]
pub(in crate::kernel::word) fn halves(word: u64) -> [__m256i; 2] {
    [_mm256_set1_epi64x(word as i64), _mm256_set1_epi64x((word >> 32) as i64)]
}

/// The residues of integers, from their `low` words and their quotients by p, which are below 2^51
/// and off by less than 1/4. Where the fraction is too small to tell the sign of the remainder,
/// the remainder is so small that its own top bit does.
#[inline]
#[target_feature(enable = "avx2")]
pub(in crate::kernel::word) fn residues(
    p: [__m256i; 2],
    low: __m256i,
    quotient: __m256d,
) -> __m256i {
    let (rounder, zero) = (_mm256_set1_pd(ROUNDER), _mm256_setzero_pd());
    let rounded = _mm256_add_pd(quotient, rounder);
    let whole = _mm256_sub_epi64(_mm256_castpd_si256(rounded), _mm256_castpd_si256(rounder));
    let rest = _mm256_sub_epi64(low, wrapping_product(whole, p));
    let fraction = _mm256_sub_pd(quotient, _mm256_sub_pd(rounded, rounder));
    let size = _mm256_andnot_pd(_mm256_set1_pd(-0.0), fraction);
    let is_clear = _mm256_cmp_pd::<_CMP_GT_OQ>(size, _mm256_set1_pd(0.25));
    let sign = _mm256_blendv_pd(_mm256_castsi256_pd(rest), fraction, is_clear);
    let lift = _mm256_blendv_pd(zero, _mm256_castsi256_pd(p[0]), sign);
    _mm256_add_epi64(rest, _mm256_castpd_si256(lift))
}

/// The doubles of integers below 2^52.
#[inline]
#[target_feature(enable = "avx2")]
fn floats(a: __m256i) -> __m256d {
    let unit = _mm256_set1_pd((1u64 << 52) as f64);
    _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(a), unit), unit)
}

/// The six digits of up to `ROOM` scalars, each in a run of its own.
pub(super) struct Scalars(MaybeUninit<[[u64; ROOM]; 6]>);

impl Scalars {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self(MaybeUninit::uninit())
    }

    /// Gives the first digit of the first scalar, to stand for the scalars in a block for `add_rows`.
    ///
    /// # Safety
    /// `count` scalars can be read, at most `ROOM`.
    #[inline(never)]
    #[target_feature(enable = "avx2,fma")]
    pub(super) unsafe fn prepare(
        &mut self,
        prime: &Prime,
        scalars: *const u64,
        count: usize,
    ) -> *const u64 {
        let (digits, p) = (self.0.as_mut_ptr().cast::<u64>(), halves(prime.value()));
        let ratio = _mm256_set1_pd(prime.float_reciprocal * (1u64 << 44) as f64);
        let mask = _mm256_set1_epi64x((1 << 22) - 1);
        for at in (0..count).step_by(4) {
            let left = _mm256_set1_epi64x((count - at) as i64);
            let present = _mm256_cmpgt_epi64(left, _mm256_setr_epi64x(0, 1, 2, 3));
            // SAFETY: only scalars below `count` are read, and `ROOM` is whole vectors.
            unsafe {
                let scalar = _mm256_maskload_epi64(scalars.add(at).cast(), present);
                let low = floats(_mm256_and_si256(scalar, _mm256_set1_epi64x(0xfff)));
                let high = floats(_mm256_srli_epi64::<12>(scalar));
                let value = _mm256_fmadd_pd(low, _mm256_set1_pd(1.0 / 4096.0), high);
                let raised =
                    residues(p, _mm256_slli_epi64::<32>(scalar), _mm256_mul_pd(value, ratio));
                for (half, x) in [scalar, raised].into_iter().enumerate() {
                    let put = |k: usize, digit| {
                        _mm256_storeu_si256(digits.add((3 * half + k) * ROOM + at).cast(), digit)
                    };
                    put(0, _mm256_and_si256(x, mask));
                    put(1, _mm256_and_si256(_mm256_srli_epi64::<22>(x), mask));
                    put(2, _mm256_srli_epi64::<44>(x));
                }
            }
        }
        digits
    }
}

/// `N` vectors of columns.
///
/// # Safety
/// As for `add_rows`, and the block has that many columns.
#[inline]
#[target_feature(enable = "avx2,fma")]
unsafe fn columns<const N: usize>(prime: &Prime, block: &Block<u64>) {
    let zero = _mm256_setzero_si256();
    // SAFETY: by the caller's contract.
    unsafe {
        let load = |row: *const u64, k: usize| _mm256_loadu_si256(row.add(4 * k).cast());
        let (mut sums, mut row) = ([[zero; 3]; N], block.row);
        for (k, sums) in sums.iter_mut().enumerate() {
            let old = load(block.out, k);
            sums[0] = _mm256_and_si256(old, _mm256_set1_epi64x((1 << 44) - 1));
            sums[2] = _mm256_srli_epi64::<44>(old);
        }
        for i in 0..block.count {
            let mut entries = [zero; N];
            for half in 0..2 {
                for (k, entry) in entries.iter_mut().enumerate() {
                    *entry = if half == 0 { load(row, k) } else { high_halves(*entry) };
                }
                #[expect(
                    clippy::needless_range_loop,
                    reason = "it indexes the sums of each vector"
                )]
                for place in 0..3 {
                    let digit = block.scalars.add((3 * half + place) * ROOM + i).read();
                    let digit = _mm256_set1_epi64x(digit as i64);
                    for k in 0..N {
                        sums[k][place] =
                            _mm256_add_epi64(sums[k][place], multiply(entries[k], digit));
                    }
                }
            }
            row = row.wrapping_offset(block.stride);
        }
        let ratio = |weight: u64| _mm256_set1_pd(prime.float_reciprocal * weight as f64);
        for (k, [a, b, c]) in sums.into_iter().enumerate() {
            let b = _mm256_add_epi64(
                b,
                _mm256_slli_epi64::<22>(_mm256_and_si256(c, _mm256_set1_epi64x(0x3ff))),
            );
            // The total is a + 2^22 b + 2^54 c, once c has given b its lowest ten bits.
            let c = _mm256_srli_epi64::<10>(c);
            let carry = _mm256_srli_epi64::<32>(_mm256_add_epi64(b, _mm256_srli_epi64::<22>(a)));
            let low = _mm256_add_epi64(
                _mm256_add_epi64(a, _mm256_slli_epi64::<22>(b)),
                _mm256_slli_epi64::<54>(c),
            );
            let middle = floats(_mm256_srli_epi64::<12>(_mm256_slli_epi64::<10>(low)));
            let top = floats(_mm256_add_epi64(c, carry));
            let quotient = _mm256_fmadd_pd(top, ratio(1 << 54), _mm256_mul_pd(middle, ratio(4)));
            let residues = residues(halves(prime.value()), low, quotient);
            _mm256_storeu_si256(block.out.add(4 * k).cast(), residues);
        }
    }
}

/// # Safety
/// The block is checked, but that its scalars lie among those of `Scalars::prepare`.
#[inline(never)]
#[target_feature(enable = "avx2,fma")]
pub(super) unsafe fn add_rows(prime: &Prime, mut block: Block<u64>) {
    let prime = &{ *prime };
    while block.width > 0 {
        let vectors = if block.width == 16 { 2 } else { block.width.min(12) / 4 };
        // SAFETY: each call gets a part of the block with the columns that it needs.
        unsafe {
            match vectors {
                1 => columns::<1>(prime, &block),
                2 => columns::<2>(prime, &block),
                _ => columns::<3>(prime, &block),
            }
        }
        block.skip_columns(4 * vectors);
    }
}

/// # Safety
/// The block is checked.
#[inline(never)]
#[target_feature(enable = "avx2,fma")]
pub(super) unsafe fn combine(prime: &Prime, mut rest: Block<u64>) {
    let mut digits = Scalars::new();
    while rest.count > 0 {
        let block = rest.take_rows(ROOM);
        // SAFETY: this part of the block has at most `ROOM` rows.
        unsafe {
            let scalars = digits.prepare(prime, block.scalars, block.count);
            add_rows(prime, Block { scalars, ..block });
        }
    }
}

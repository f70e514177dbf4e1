//! Sixteen lanes of 16 bits, multiplied in pairs into 32-bit sums.

use core::arch::x86_64::*;

use super::{Block, binary_inverse, euclid_pass, load, shift_in, store};
use crate::kernel::field::{Lane, Prime, Remainders};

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

/// The residues of two unpacked halves, `small` if they are within `EXACT_BITS`.
#[inline]
#[target_feature(enable = "avx2")]
fn reduce(prime: &Prime, mut halves: [__m256i; 2], small: bool) -> __m256i {
    if !small {
        halves = [shrink(prime, halves[0]), shrink(prime, halves[1])];
    }
    _mm256_packs_epi32(shrink(prime, halves[0]), shrink(prime, halves[1]))
}

/// a u + b v in two unpacked halves, for scalars (u, v) in each pair of lanes.
#[inline]
#[target_feature(enable = "avx2")]
fn products(a: __m256i, b: __m256i, scalars: __m256i) -> [__m256i; 2] {
    let (low, high) = (_mm256_unpacklo_epi16(a, b), _mm256_unpackhi_epi16(a, b));
    [_mm256_madd_epi16(low, scalars), _mm256_madd_epi16(high, scalars)]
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
#[inline]
#[target_feature(enable = "avx2")]
unsafe fn columns<const N: usize, const WRAP: bool>(prime: &Prime, block: Block<i16>, small: bool) {
    let zero = _mm256_setzero_si256();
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
    // SAFETY: by the caller's contract.
    unsafe {
        let load = |row: *const i16, k: usize| _mm256_loadu_si256(row.add(16 * k).cast());
        let mut row = block.row;
        for i in 0..block.count / 2 {
            let scalars = _mm256_set1_epi32(block.scalars.cast::<i32>().add(i).read_unaligned());
            let next = row.offset(block.stride);
            for k in 0..N {
                add(k, products(load(row, k), load(next, k), scalars));
            }
            row = next.wrapping_offset(block.stride);
        }
        // What `out` holds is the partner of an odd last row.
        let (row, last) = match block.count % 2 {
            0 => (block.out.cast_const(), 0),
            _ => (row, block.scalars.add(block.count - 1).read()),
        };
        for k in 0..N {
            add(k, products(load(row, k), load(block.out, k), pair(last, 1)));
        }
        for k in 0..N {
            if WRAP {
                let weight = _mm256_set1_epi32(i16::reduce(1 << 16, prime).into());
                for half in 0..2 {
                    let (sum, high) = (sums[k][half], highs[k][half]);
                    let low = _mm256_sub_epi32(sum, _mm256_slli_epi32::<16>(high));
                    sums[k][half] =
                        _mm256_add_epi32(low, _mm256_mullo_epi32(shrink(prime, high), weight));
                }
            }
            _mm256_storeu_si256(block.out.add(16 * k).cast(), reduce(prime, sums[k], small));
        }
    }
}

/// # Safety
/// The block is checked.
#[target_feature(enable = "avx2,bmi2")]
pub(super) unsafe fn combine(prime: &Prime, mut rest: Block<i16>) {
    let room = (1usize << (31 - prime.product_bits)) - 1;
    // SAFETY: each call gets a part of the block with the columns that it needs.
    unsafe {
        if rest.count > room && room < 31 {
            while rest.width >= 32 {
                columns::<2, true>(prime, rest, false);
                rest.skip_columns(32);
            }
            if rest.width > 0 {
                columns::<1, true>(prime, rest, false);
            }
            return;
        }
        while rest.count > 0 {
            let mut block = rest.take_rows(room);
            let small = (block.count + 1) << prime.product_bits <= 1 << EXACT_BITS;
            while block.width >= 64 {
                columns::<4, false>(prime, block, small);
                block.skip_columns(64);
            }
            match block.width / 16 {
                3 => columns::<3, false>(prime, block, small),
                2 => columns::<2, false>(prime, block, small),
                1 => columns::<1, false>(prime, block, small),
                _ => {}
            }
        }
    }
}

#[target_feature(enable = "avx2")]
pub(super) fn shift_rows(prime: &Prime, table: &mut [i16], negated: &[i16], degree: usize) {
    let (prime, small) = (&{ *prime }, prime.product_bits < EXACT_BITS);
    let Some((mut last, mut rest)) = table.split_at_mut_checked(negated.len()) else { return };
    while let Some((row, later)) = rest.split_at_mut_checked(negated.len()) {
        let (scalars, mut below) = (pair(last[degree - 1], 1), _mm256_setzero_si256());
        for at in (0..negated.len() / 16).map(|k| 16 * k) {
            let vector = load(&last[at..]);
            let sums = products(load(&negated[at..]), shift_in::<14>(vector, below), scalars);
            store(&mut row[at..], reduce(prime, sums, small));
            below = vector;
        }
        (last, rest) = (row, later);
    }
}

#[target_feature(enable = "avx2")]
pub(super) fn accumulate(prime: &Prime, a: &mut [i16], b: &[i16], subtract: bool) {
    let sign = _mm256_set1_epi16(if subtract { -1 } else { 1 });
    let whole = a.len().min(b.len()) / 16 * 16;
    for (a, b) in a.chunks_exact_mut(16).zip(b.chunks_exact(16)) {
        let (x, y) = (load(a), _mm256_sign_epi16(load(b), sign));
        store(a, balance(prime, _mm256_add_epi16(x, y), _mm256_adds_epi16(x, y)));
    }
    super::portable::accumulate(prime, &mut a[whole..], &b[whole..], subtract);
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
fn montgomery(low: __m256i, high: __m256i, p: i16, inverse: i16) -> __m256i {
    let multiple = _mm256_mullo_epi16(low, _mm256_set1_epi16(inverse));
    _mm256_sub_epi16(high, _mm256_mulhi_epi16(multiple, _mm256_set1_epi16(p)))
}

/// Lanes and scalars stay below the B with B = 3 B² / 2^16 + p/2, which is less than p up to
/// `LAZY_LIMIT`: so a zero residue is a zero lane.
#[target_feature(enable = "avx2,bmi2")]
pub(super) fn euclid(
    prime: &Prime,
    remainders: &mut Remainders<'_, i16>,
    floor: usize,
    steps: usize,
) {
    let (p, inverse) = (prime.value() as i16, binary_inverse(prime.value(), 2) as i16);
    let scalar = |x: i32| {
        let multiple = i32::from((x as i16).wrapping_mul(inverse));
        (x.wrapping_sub(multiple.wrapping_mul(p.into())) >> 16) as i16
    };
    remainders.run(floor, steps, |a, b, step| {
        let ([a0, a1], [b0, b1]) = (step.a.map(i32::from), step.b.map(i32::from));
        let (u, v, w) = match step.level {
            true => (b0 as i16, 0, -a0 as i16),
            false => (scalar(b0 * b0), scalar(-a0 * b0), scalar(a0 * b1 - a1 * b0)),
        };
        let (for_even, for_odd, for_b) = (pair(u, 0), pair(0, u), pair(v, w));
        euclid_pass::<i16, 14>(a, b, (step.len, step.shift), |a, b, raised| {
            let even =
                _mm256_add_epi32(_mm256_madd_epi16(a, for_even), _mm256_madd_epi16(raised, for_b));
            let odd = _mm256_add_epi32(_mm256_madd_epi16(a, for_odd), _mm256_madd_epi16(b, for_b));
            let low = _mm256_blend_epi16::<0xaa>(even, _mm256_slli_epi32::<16>(odd));
            let high = _mm256_blend_epi16::<0xaa>(_mm256_srli_epi32::<16>(even), odd);
            montgomery(low, high, p, inverse)
        });
    });
    for lanes in [&mut *remainders.a, &mut *remainders.b] {
        for vector in lanes[16..].chunks_exact_mut(16).take(remainders.a_len.div_ceil(16)) {
            store(vector, balance(prime, load(vector), load(vector)));
        }
    }
}

/// Horner's rule on the even and odd parts, which gives the values at t and -t together. A lane x
/// stands for the point t = x / 2^16.
#[target_feature(enable = "avx2,bmi1,bmi2")]
pub(in crate::kernel::field) fn find_roots(prime: &Prime, f: &[i16], roots: &mut [i16]) -> usize {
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

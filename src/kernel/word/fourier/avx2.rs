//! Two levels a pass on four points a vector. The last pass works across four nodes at once, and
//! leaves its points transposed.

use core::arch::x86_64::*;
use core::ops::Range;

use super::passes::{self, butterflies, read, single_level, write};
use super::{Digits, Layout, MAX_DIGITS, Roots, Scale, Transforms, digits, portable};
use crate::kernel::word::avx2::wide::{halves, residues, wrapping_product};
use crate::kernel::word::portable::ROUNDER;
use crate::kernel::word::{Lane, Prime};

type Complex = passes::Complex<__m256d>;

#[inline(never)]
#[target_feature(enable = "avx2,fma")]
fn pass<const BACK: bool>(
    re: &mut [f64],
    im: &mut [f64],
    node: usize,
    depth: u32,
    roots: &[Roots],
) {
    passes::pass::<__m256d, BACK>(re, im, node, depth, roots);
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn transpose([a, b, c, d]: [Complex; 4]) -> [Complex; 4] {
    let part = |k: usize| {
        let (ab_even, ab_odd) = (_mm256_unpacklo_pd(a[k], b[k]), _mm256_unpackhi_pd(a[k], b[k]));
        let (cd_even, cd_odd) = (_mm256_unpacklo_pd(c[k], d[k]), _mm256_unpackhi_pd(c[k], d[k]));
        [
            _mm256_permute2f128_pd::<0x20>(ab_even, cd_even),
            _mm256_permute2f128_pd::<0x20>(ab_odd, cd_odd),
            _mm256_permute2f128_pd::<0x31>(ab_even, cd_even),
            _mm256_permute2f128_pd::<0x31>(ab_odd, cd_odd),
        ]
    };
    let (re, im) = (part(0), part(1));
    [[re[0], im[0]], [re[1], im[1]], [re[2], im[2]], [re[3], im[3]]]
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn last_pass<const BACK: bool>(re: &mut [f64], im: &mut [f64], node: usize, roots: &[Roots]) {
    let (im, groups) = (&mut im[..re.len()], re.len() / 16);
    for (index, roots) in roots[node * groups..][..groups].iter().enumerate() {
        // SAFETY: each part of the roots is one vector, and the group is inside the slices.
        unsafe {
            let part = |k: usize| _mm256_loadu_pd(roots[k].as_ptr());
            let (w, v) = ([part(0), part(1)], [part(2), part(3)]);
            let points = read(re, im, 16 * index, 4);
            let points = match BACK {
                true => transpose(butterflies::<_, BACK>(points, w, v)),
                false => butterflies::<_, BACK>(transpose(points), w, v),
            };
            write(re, im, 16 * index, 4, points);
        }
    }
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn two_levels(
    re: &mut [f64],
    im: &mut [f64],
    node: usize,
    roots: &[Roots],
    inverse: bool,
) {
    if inverse {
        pass::<true>(re, im, node, 0, roots)
    } else {
        pass::<false>(re, im, node, 0, roots)
    }
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn subtree(re: &mut [f64], im: &mut [f64], node: usize, roots: &[Roots], inverse: bool) {
    let levels = re.len().ilog2();
    let depths = (0..levels / 2 - 1).map(|k| levels % 2 + 2 * k);
    if inverse {
        last_pass::<true>(re, im, node, roots);
        depths.rev().for_each(|depth| pass::<true>(re, im, node, depth, roots));
        if levels % 2 == 1 {
            single_level::<__m256d, true>(re, im, node, roots);
        }
    } else {
        if levels % 2 == 1 {
            single_level::<__m256d, false>(re, im, node, roots);
        }
        depths.for_each(|depth| pass::<false>(re, im, node, depth, roots));
        last_pass::<false>(re, im, node, roots);
    }
}

/// Whole cache lines of each row at a time, and every product of digits while they are at hand.
#[target_feature(enable = "avx2,fma")]
pub(super) fn multiply(
    sums: &mut [f64],
    Layout { len, count, stride }: Layout,
    points: Range<usize>,
    [(a, a_stride), (b, b_stride)]: [Transforms<'_>; 2],
    fresh: bool,
) {
    let (half, last) = (len / 2, count - 1);
    let _ = (&a[last * a_stride..][..len], &b[last * b_stride..][..len]);
    let sums = sums[..2 * last * stride + len].as_mut_ptr();
    for at in (points.start / 16..points.end.min(half) / 16).map(|k| 16 * k) {
        for weight in 0..2 * count - 1 {
            // SAFETY: these 16 points are in both halves of every row, by the tests above.
            unsafe {
                let point = |row: *const f64, k: usize| {
                    let re = row.add(at + 4 * k);
                    [_mm256_loadu_pd(re), _mm256_loadu_pd(re.add(half))]
                };
                let (sum, mut totals) = (sums.add(weight * stride), [[_mm256_setzero_pd(); 2]; 4]);
                if !fresh {
                    totals = [point(sum, 0), point(sum, 1), point(sum, 2), point(sum, 3)];
                }
                for i in weight.saturating_sub(last)..count.min(weight + 1) {
                    let a = a.as_ptr().add(i * a_stride);
                    let b = b.as_ptr().add((weight - i) * b_stride);
                    for (k, [re, im]) in totals.iter_mut().enumerate() {
                        let ([ar, ai], [br, bi]) = (point(a, k), point(b, k));
                        *re = _mm256_fnmadd_pd(ai, bi, _mm256_fmadd_pd(ar, br, *re));
                        *im = _mm256_fmadd_pd(ai, br, _mm256_fmadd_pd(ar, bi, *im));
                    }
                }
                for (k, &[re, im]) in totals.iter().enumerate() {
                    _mm256_storeu_pd(sum.add(at + 4 * k), re);
                    _mm256_storeu_pd(sum.add(at + 4 * k + half), im);
                }
            }
        }
    }
}

// The compiler vectorises the remaining loops well.

#[target_feature(enable = "avx2,fma")]
pub(super) fn squared_norm(row: &[f64]) -> f64 {
    digits::squared_norm(row)
}

#[target_feature(enable = "avx2,fma,bmi2")]
pub(super) fn split<L: Lane>(
    prime: &Prime,
    rows: (&mut [f64], usize),
    a: &[L],
    digits: Digits,
    weights: Option<&[f64]>,
) {
    digits::split(prime, rows, a, digits, weights);
}

#[target_feature(enable = "avx2,fma,bmi2")]
pub(super) fn gather<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    sums: (&mut [f64], usize),
    digits: Digits,
    scale: Scale<'_>,
) {
    if size_of::<L>() == 8
        && digits.count > 1
        && prime.value() >> (digits.bits * (digits.count as u32 - 1)) > 0
    {
        return gather_wide(prime, out, sums, digits, scale);
    }
    digits::gather(prime, out, sums, digits, scale);
}

/// The quotient of a sum by p comes from doubles. With rows below 2^45, the low rows add less than
/// 2^45.1 to it, and each of at most seven high ones less than 2^44. So the seven roundings cost
/// 2^-6 each, and the others and the errors of the ratios under 0.1 in all.
#[inline]
#[target_feature(enable = "avx2,fma,bmi2")]
fn gather_wide<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    (sums, stride): (&mut [f64], usize),
    Digits { count, bits }: Digits,
    scale: Scale<'_>,
) {
    let (m, rounder, rows) = (prime.modulus, _mm256_set1_pd(ROUNDER), 2 * count - 1);
    let (mut weights, mut weight, mut offset) = ([(0, 0.0); 2 * MAX_DIGITS], 1, 0u64);
    for (k, slot) in weights[..rows].iter_mut().enumerate() {
        let signed = if k < count { weight as i64 } else { weight.balanced(prime) };
        *slot = (signed as u64, signed as f64 * prime.float_reciprocal);
        offset = offset.wrapping_sub(ROUNDER.to_bits().wrapping_mul(slot.0));
        weight = if k + 1 < count { weight << bits } else { m.mul(weight, 1 << bits) };
    }
    let (whole, p) = (out.len() / 4 * 4, halves(m.value()));
    let first = sums[..(rows - 1) * stride + whole].as_ptr();
    let residues_at = |at: usize, count: usize| {
        let scale = match scale {
            Scale::All(scale) => _mm256_set1_pd(scale),
            // SAFETY: the slice is a vector.
            Scale::Each(scales) => unsafe { _mm256_loadu_pd(scales[at..at + 4].as_ptr()) },
        };
        let (mut low, mut quotient) = (_mm256_set1_epi64x(offset as i64), _mm256_setzero_pd());
        for (k, &(weight, ratio)) in weights[..2 * count - 1].iter().enumerate() {
            // SAFETY: every row has `whole` entries, by the slice above.
            let row = unsafe { _mm256_loadu_pd(first.add(k * stride + at)) };
            let rounded = _mm256_fmadd_pd(row, scale, rounder);
            let integers = _mm256_castpd_si256(rounded);
            quotient =
                _mm256_fmadd_pd(_mm256_sub_pd(rounded, rounder), _mm256_set1_pd(ratio), quotient);
            let term = match k < count {
                true => _mm256_sllv_epi64(integers, _mm256_set1_epi64x(k as i64 * i64::from(bits))),
                false => wrapping_product(integers, halves(weight)),
            };
            low = _mm256_add_epi64(low, term);
        }
        residues(p, low, quotient)
    };
    let flip = |x| _mm256_xor_si256(x, _mm256_set1_epi64x(i64::MIN));
    for (index, out) in out.as_chunks_mut::<4>().0.iter_mut().enumerate() {
        // The usual count is worth a copy without the loop.
        let new =
            if count == 4 { residues_at(4 * index, 4) } else { residues_at(4 * index, count) };
        let out = out.as_mut_ptr().cast();
        // SAFETY: four lanes of this size are a vector.
        unsafe {
            let (old, negated) = (_mm256_loadu_si256(out), _mm256_sub_epi64(p[0], new));
            let lift = _mm256_and_si256(_mm256_cmpgt_epi64(flip(negated), flip(old)), p[0]);
            _mm256_storeu_si256(out, _mm256_add_epi64(_mm256_sub_epi64(old, negated), lift));
        }
    }
    if whole < out.len() {
        let scale = match scale {
            Scale::Each(scales) => Scale::Each(&scales[whole..]),
            all => all,
        };
        let sums = (&mut sums[whole..], stride);
        portable::gather(prime, &mut out[whole..], sums, Digits { count, bits }, scale);
    }
}

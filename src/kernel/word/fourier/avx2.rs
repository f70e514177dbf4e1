//! Two levels a pass on four points a vector. The last pass works across four nodes at once, and
//! leaves its points transposed.

use core::arch::x86_64::*;
use core::ops::Range;

use super::passes::{self, butterflies, read, single_level, write};
use super::{Digits, Roots, portable};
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

/// Whole cache lines of each operand at a time, as they all compete for one set of the cache.
#[target_feature(enable = "avx2,fma")]
pub(super) fn multiply(sum: &mut [f64], points: Range<usize>, pairs: &[[&[f64]; 2]], fresh: bool) {
    let (len, half) = (sum.len(), sum.len() / 2);
    pairs.as_flattened().iter().for_each(|operand| _ = &operand[..len]);
    for at in (points.start / 16..points.end.min(half) / 16).map(|k| 16 * k) {
        // SAFETY: these 16 points are in both halves of every slice, by the test above.
        unsafe {
            let point = |x: &[f64], k: usize| {
                let re = x.as_ptr().add(at + 4 * k);
                [_mm256_loadu_pd(re), _mm256_loadu_pd(re.add(half))]
            };
            let mut totals = [[_mm256_setzero_pd(); 2]; 4];
            if !fresh {
                totals = [point(sum, 0), point(sum, 1), point(sum, 2), point(sum, 3)];
            }
            for [a, b] in pairs {
                for (k, [re, im]) in totals.iter_mut().enumerate() {
                    let ([ar, ai], [br, bi]) = (point(a, k), point(b, k));
                    *re = _mm256_fnmadd_pd(ai, bi, _mm256_fmadd_pd(ar, br, *re));
                    *im = _mm256_fmadd_pd(ai, br, _mm256_fmadd_pd(ar, bi, *im));
                }
            }
            for (k, &[re, im]) in totals.iter().enumerate() {
                _mm256_storeu_pd(sum.as_mut_ptr().add(at + 4 * k), re);
                _mm256_storeu_pd(sum.as_mut_ptr().add(at + 4 * k + half), im);
            }
        }
    }
}

// The compiler vectorises the remaining loops well.

#[target_feature(enable = "avx2,fma,bmi2")]
pub(super) fn split<L: Lane>(
    prime: &Prime,
    out: &mut [f64],
    a: &[L],
    digits: Digits,
    index: usize,
) {
    portable::split(prime, out, a, digits, index);
}

#[target_feature(enable = "avx2,fma,bmi2")]
pub(super) fn gather<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    sums: &mut [f64],
    len: usize,
    digits: Digits,
) {
    portable::gather(prime, out, sums, len, digits);
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn multiply_in_place(a: &mut [f64], b: Option<&[f64]>) {
    portable::multiply_in_place(a, b);
}

//! Two levels a pass on four points a vector. The last pass works across four nodes at once, and
//! leaves its points transposed.

use core::arch::x86_64::*;
use core::ops::Range;

use super::{Digits, Roots, portable, roots_at};
use crate::kernel::field::{Lane, Prime};

type Complex = [__m256d; 2];

#[inline]
#[target_feature(enable = "avx2,fma")]
fn add(a: Complex, b: Complex) -> Complex {
    [_mm256_add_pd(a[0], b[0]), _mm256_add_pd(a[1], b[1])]
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn sub(a: Complex, b: Complex) -> Complex {
    [_mm256_sub_pd(a[0], b[0]), _mm256_sub_pd(a[1], b[1])]
}

/// a w, or a / w for a unit w.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn turn<const BACK: bool>([re, im]: Complex, [c, s]: Complex) -> Complex {
    let (im_s, re_s) = (_mm256_mul_pd(im, s), _mm256_mul_pd(re, s));
    if BACK {
        [_mm256_fmadd_pd(re, c, im_s), _mm256_fmsub_pd(im, c, re_s)]
    } else {
        [_mm256_fmsub_pd(re, c, im_s), _mm256_fmadd_pd(im, c, re_s)]
    }
}

/// A node with root `w` and its children with roots `v` and i `v`.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn butterflies<const BACK: bool>(
    [a, b, c, d]: [Complex; 4],
    w: Complex,
    v: Complex,
) -> [Complex; 4] {
    if BACK {
        let (low, low_odd) = (add(a, b), turn::<BACK>(sub(a, b), v));
        let over_i = [_mm256_sub_pd(c[1], d[1]), _mm256_sub_pd(d[0], c[0])];
        let (high, high_odd) = (add(c, d), turn::<BACK>(over_i, v));
        let (c, d) = (turn::<BACK>(sub(low, high), w), turn::<BACK>(sub(low_odd, high_odd), w));
        return [add(low, high), add(low_odd, high_odd), c, d];
    }
    let (c, d) = (turn::<BACK>(c, w), turn::<BACK>(d, w));
    let (low, high) = (add(a, c), sub(a, c));
    let (odd, [re, im]) = (turn::<BACK>(add(b, d), v), turn::<BACK>(sub(b, d), v));
    [
        add(low, odd),
        sub(low, odd),
        [_mm256_sub_pd(high[0], im), _mm256_add_pd(high[1], re)],
        [_mm256_add_pd(high[0], im), _mm256_sub_pd(high[1], re)],
    ]
}

/// Replaces the vectors at `at` and each `step` further, `N` in all.
///
/// # Safety
/// They lie in both slices.
#[inline]
#[target_feature(enable = "avx2,fma")]
unsafe fn update<const N: usize>(
    (re, im): (&mut [f64], &mut [f64]),
    at: usize,
    step: usize,
    change: impl Fn([Complex; N]) -> [Complex; N],
) {
    let mut points = [[_mm256_setzero_pd(); 2]; N];
    // SAFETY: by the caller's contract.
    unsafe {
        let (re, im) = (re.as_mut_ptr().add(at), im.as_mut_ptr().add(at));
        for (k, point) in points.iter_mut().enumerate() {
            *point = [_mm256_loadu_pd(re.add(k * step)), _mm256_loadu_pd(im.add(k * step))];
        }
        points = change(points);
        for (k, point) in points.iter().enumerate() {
            _mm256_storeu_pd(re.add(k * step), point[0]);
            _mm256_storeu_pd(im.add(k * step), point[1]);
        }
    }
}

/// Two levels of the nodes `depth` below `node`, which hold 16 points or more.
#[inline(never)]
#[target_feature(enable = "avx2,fma")]
fn pass<const BACK: bool>(
    re: &mut [f64],
    im: &mut [f64],
    node: usize,
    depth: u32,
    roots: &[Roots],
) {
    let (im, quarter) = (&mut im[..re.len()], re.len() >> (depth + 2));
    for index in 0..1 << depth {
        let [a, b, c, d] = roots_at(roots, (node << depth) + index);
        let (w, v) =
            ([_mm256_set1_pd(a), _mm256_set1_pd(b)], [_mm256_set1_pd(c), _mm256_set1_pd(d)]);
        for at in (0..quarter / 4).map(|k| 4 * (index * quarter + k)) {
            // SAFETY: the four quarters of this node are inside the slices.
            unsafe { update((re, im), at, quarter, |points| butterflies::<BACK>(points, w, v)) };
        }
    }
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn single_level<const BACK: bool>(re: &mut [f64], im: &mut [f64], node: usize, roots: &[Roots]) {
    let (im, half, [c, s, _, _]) = (&mut im[..re.len()], re.len() / 2, roots_at(roots, node));
    let w = [_mm256_set1_pd(c), _mm256_set1_pd(s)];
    let butterfly = |[a, b]: [Complex; 2]| match BACK {
        true => [add(a, b), turn::<BACK>(sub(a, b), w)],
        false => [add(a, turn::<BACK>(b, w)), sub(a, turn::<BACK>(b, w))],
    };
    for k in 0..half / 4 {
        // SAFETY: both halves are inside the slices.
        unsafe { update((re, im), 4 * k, half, butterfly) };
    }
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
            update((re, im), 16 * index, 4, |points| match BACK {
                true => transpose(butterflies::<BACK>(points, w, v)),
                false => butterflies::<BACK>(transpose(points), w, v),
            });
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
            single_level::<true>(re, im, node, roots);
        }
    } else {
        if levels % 2 == 1 {
            single_level::<false>(re, im, node, roots);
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

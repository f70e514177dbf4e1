//! The passes on eight points a vector, with the same values and order of points as on four.

use core::arch::x86_64::__m512d;

use super::passes::{self, Complex, butterflies, single_level};
use super::{Roots, roots_at};
use crate::kernel::blocks::{self, Blocks, spread};

type Points = [Complex<__m512d>; 4];

#[inline(never)]
#[target_feature(enable = "avx512f")]
fn pass<const BACK: bool>(
    re: &mut [f64],
    im: &mut [f64],
    node: usize,
    depth: u32,
    roots: &[Roots],
) {
    passes::pass::<__m512d, BACK>(re, im, node, depth, roots);
}

#[inline(always)]
fn join(re: Blocks, im: Blocks) -> Points {
    [[re[0], im[0]], [re[1], im[1]], [re[2], im[2]], [re[3], im[3]]]
}

#[inline(always)]
fn part([a, b, c, d]: Points, k: usize) -> Blocks {
    [a[k], b[k], c[k], d[k]]
}

#[inline]
#[target_feature(enable = "avx512f")]
fn transpose(x: Points) -> Points {
    join(blocks::transpose(part(x, 0)), blocks::transpose(part(x, 1)))
}

/// The four levels within nodes of 16 points, two nodes at a time.
#[inline]
#[target_feature(enable = "avx512f")]
fn last_levels<const BACK: bool>(re: &mut [f64], im: &mut [f64], node: usize, roots: &[Roots]) {
    let nodes = (node * (re.len() / 16)..).step_by(2);
    for ((re, im), node) in re.chunks_exact_mut(32).zip(im.chunks_exact_mut(32)).zip(nodes) {
        let (a, b) = (roots_at(roots, node), roots_at(roots, node + 1));
        let (w, v) =
            ([spread(a[0], b[0]), spread(a[1], b[1])], [spread(a[2], b[2]), spread(a[3], b[3])]);
        let below = blocks::get(roots[node..node + 2].as_flattened().as_flattened());
        let (lane_w, lane_v) = ([below[0], below[1]], [below[2], below[3]]);
        let x = join(blocks::get(re), blocks::get(im));
        let y = if BACK {
            butterflies::<_, BACK>(transpose(butterflies::<_, BACK>(x, lane_w, lane_v)), w, v)
        } else {
            butterflies::<_, BACK>(transpose(butterflies::<_, BACK>(x, w, v)), lane_w, lane_v)
        };
        blocks::put(re, part(y, 0));
        blocks::put(im, part(y, 1));
    }
}

#[target_feature(enable = "avx512f")]
pub(super) fn two_levels(
    re: &mut [f64],
    im: &mut [f64],
    node: usize,
    roots: &[Roots],
    inverse: bool,
) {
    match inverse {
        true => pass::<true>(re, im, node, 0, roots),
        false => pass::<false>(re, im, node, 0, roots),
    }
}

#[target_feature(enable = "avx512f")]
pub(super) fn subtree(re: &mut [f64], im: &mut [f64], node: usize, roots: &[Roots], inverse: bool) {
    let (odd, passes) = (re.len().ilog2() % 2, re.len().ilog2() / 2 - 2);
    if inverse {
        last_levels::<true>(re, im, node, roots);
        (0..passes).rev().for_each(|k| pass::<true>(re, im, node, odd + 2 * k, roots));
    }
    match (odd, inverse) {
        (0, _) => {}
        (_, true) => single_level::<__m512d, true>(re, im, node, roots),
        (_, false) => single_level::<__m512d, false>(re, im, node, roots),
    }
    if !inverse {
        (0..passes).for_each(|k| pass::<false>(re, im, node, odd + 2 * k, roots));
        last_levels::<false>(re, im, node, roots);
    }
}

//! The passes over nodes of 32 points or more, on eight points a vector.

use core::arch::x86_64::__m512d;

use super::{Roots, passes};

#[inline(never)]
#[target_feature(enable = "avx512f")]
pub(super) fn pass<const BACK: bool>(
    re: &mut [f64],
    im: &mut [f64],
    node: usize,
    depth: u32,
    roots: &[Roots],
) {
    passes::pass::<__m512d, BACK>(re, im, node, depth, roots);
}

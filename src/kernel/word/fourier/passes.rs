//! Butterflies on vectors of either width. A point goes through the same operations in both.

use super::{Roots, roots_at};
use crate::kernel::doubles::Doubles;

pub(super) type Complex<V> = [V; 2];

#[inline(always)]
fn add<V: Doubles>(a: Complex<V>, b: Complex<V>) -> Complex<V> {
    [a[0].add(b[0]), a[1].add(b[1])]
}

#[inline(always)]
fn sub<V: Doubles>(a: Complex<V>, b: Complex<V>) -> Complex<V> {
    [a[0].sub(b[0]), a[1].sub(b[1])]
}

/// a w, or a / w for a unit w.
#[inline(always)]
fn turn<V: Doubles, const BACK: bool>([re, im]: Complex<V>, [c, s]: Complex<V>) -> Complex<V> {
    let (im_s, re_s) = (im.mul(s), re.mul(s));
    if BACK {
        [re.mul_add(c, im_s), im.mul_sub(c, re_s)]
    } else {
        [re.mul_sub(c, im_s), im.mul_add(c, re_s)]
    }
}

/// A node with root `w` and its children with roots `v` and i `v`.
#[inline(always)]
pub(super) fn butterflies<V: Doubles, const BACK: bool>(
    [a, b, c, d]: [Complex<V>; 4],
    w: Complex<V>,
    v: Complex<V>,
) -> [Complex<V>; 4] {
    if BACK {
        let (low, low_odd) = (add(a, b), turn::<V, BACK>(sub(a, b), v));
        let over_i = [c[1].sub(d[1]), d[0].sub(c[0])];
        let (high, high_odd) = (add(c, d), turn::<V, BACK>(over_i, v));
        let (c, d) =
            (turn::<V, BACK>(sub(low, high), w), turn::<V, BACK>(sub(low_odd, high_odd), w));
        return [add(low, high), add(low_odd, high_odd), c, d];
    }
    let (c, d) = (turn::<V, BACK>(c, w), turn::<V, BACK>(d, w));
    let (low, high) = (add(a, c), sub(a, c));
    let (odd, [re, im]) = (turn::<V, BACK>(add(b, d), v), turn::<V, BACK>(sub(b, d), v));
    [
        add(low, odd),
        sub(low, odd),
        [high[0].sub(im), high[1].add(re)],
        [high[0].add(im), high[1].sub(re)],
    ]
}

/// The vectors at `at` and each `step` further, `N` in all.
///
/// # Safety
/// They lie in both slices.
#[inline(always)]
pub(super) unsafe fn read<V: Doubles, const N: usize>(
    re: &[f64],
    im: &[f64],
    at: usize,
    step: usize,
) -> [Complex<V>; N] {
    let mut points = [[V::splat(0.0); 2]; N];
    for (k, point) in points.iter_mut().enumerate() {
        // SAFETY: by the caller's contract.
        *point = unsafe {
            [V::read(re.as_ptr().add(at + k * step)), V::read(im.as_ptr().add(at + k * step))]
        };
    }
    points
}

/// # Safety
/// As for `read`.
#[inline(always)]
pub(super) unsafe fn write<V: Doubles, const N: usize>(
    re: &mut [f64],
    im: &mut [f64],
    at: usize,
    step: usize,
    points: [Complex<V>; N],
) {
    for (k, point) in points.iter().enumerate() {
        // SAFETY: by the caller's contract.
        unsafe {
            point[0].write(re.as_mut_ptr().add(at + k * step));
            point[1].write(im.as_mut_ptr().add(at + k * step));
        }
    }
}

/// Two levels of the nodes `depth` below `node`, which hold four vectors or more.
#[inline(always)]
pub(super) fn pass<V: Doubles, const BACK: bool>(
    re: &mut [f64],
    im: &mut [f64],
    node: usize,
    depth: u32,
    roots: &[Roots],
) {
    let (im, quarter) = (&mut im[..re.len()], re.len() >> (depth + 2));
    for index in 0..1 << depth {
        let [a, b, c, d] = roots_at(roots, (node << depth) + index);
        let (w, v) = ([V::splat(a), V::splat(b)], [V::splat(c), V::splat(d)]);
        for k in 0..quarter / V::LANES {
            let at = 4 * index * quarter + k * V::LANES;
            // SAFETY: the four quarters of this node are inside the slices.
            unsafe {
                write(re, im, at, quarter, butterflies::<V, BACK>(read(re, im, at, quarter), w, v))
            };
        }
    }
}

#[inline(always)]
pub(super) fn single_level<V: Doubles, const BACK: bool>(
    re: &mut [f64],
    im: &mut [f64],
    node: usize,
    roots: &[Roots],
) {
    let (im, half, [c, s, _, _]) = (&mut im[..re.len()], re.len() / 2, roots_at(roots, node));
    let w = [V::splat(c), V::splat(s)];
    for k in 0..half / V::LANES {
        // SAFETY: both halves are inside the slices.
        unsafe {
            let [a, b] = read(re, im, k * V::LANES, half);
            let points = match BACK {
                true => [add(a, b), turn::<V, BACK>(sub(a, b), w)],
                false => [add(a, turn::<V, BACK>(b, w)), sub(a, turn::<V, BACK>(b, w))],
            };
            write(re, im, k * V::LANES, half, points);
        }
    }
}

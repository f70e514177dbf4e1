//! The kernels of this family for any CPU: two levels a pass, on two points side by side, which
//! the compiler makes one vector.

use core::ops::Range;

pub(super) use super::digits::{gather, split, squared_norm};
use super::{Layout, Roots, Transforms, roots_at};

type Pair = [f64; 2];
/// The real parts of two points, and their imaginary parts.
type Complex = [Pair; 2];

#[inline(always)]
fn each(a: Pair, b: Pair, operation: impl Fn(f64, f64) -> f64) -> Pair {
    [operation(a[0], b[0]), operation(a[1], b[1])]
}

#[inline(always)]
fn add(a: Complex, b: Complex) -> Complex {
    [each(a[0], b[0], |x, y| x + y), each(a[1], b[1], |x, y| x + y)]
}

#[inline(always)]
fn sub(a: Complex, b: Complex) -> Complex {
    [each(a[0], b[0], |x, y| x - y), each(a[1], b[1], |x, y| x - y)]
}

#[inline(always)]
fn times_i([re, im]: Complex) -> Complex {
    [[-im[0], -im[1]], re]
}

/// a w, or a / w for a unit w.
#[inline(always)]
fn turn<const BACK: bool>(a: Complex, [c, s]: Complex) -> Complex {
    let scaled = |by: Pair| [each(a[0], by, |x, y| x * y), each(a[1], by, |x, y| x * y)];
    if BACK { sub(scaled(c), times_i(scaled(s))) } else { add(scaled(c), times_i(scaled(s))) }
}

/// A node with root `w` and its children with roots `v` and i `v`.
#[inline(always)]
fn butterflies<const BACK: bool>(
    [a, b, c, d]: [Complex; 4],
    w: Complex,
    v: Complex,
) -> [Complex; 4] {
    if BACK {
        let (low, odd) = (add(a, b), turn::<BACK>(sub(a, b), v));
        let (high, other) = (add(c, d), times_i(turn::<BACK>(sub(d, c), v)));
        let (c, d) = (turn::<BACK>(sub(low, high), w), turn::<BACK>(sub(odd, other), w));
        return [add(low, high), add(odd, other), c, d];
    }
    let (c, d) = (turn::<BACK>(c, w), turn::<BACK>(d, w));
    let (low, high) = (add(a, c), sub(a, c));
    let (odd, other) = (turn::<BACK>(add(b, d), v), times_i(turn::<BACK>(sub(b, d), v)));
    [add(low, odd), sub(low, odd), add(high, other), sub(high, other)]
}

#[inline(always)]
fn quarters(parts: &mut [Pair], quarter: usize) -> [&mut [Pair]; 4] {
    let (a, rest) = parts.split_at_mut(quarter);
    let (b, rest) = rest.split_at_mut(quarter);
    let (c, rest) = rest.split_at_mut(quarter);
    [a, b, c, &mut rest[..quarter]]
}

/// Two levels of the nodes `depth` below `node`, which hold eight points or more.
#[inline(never)]
fn pass<const BACK: bool>(
    re: &mut [f64],
    im: &mut [f64],
    node: usize,
    depth: u32,
    roots: &[Roots],
) {
    let (re, im) = (re.as_chunks_mut::<2>().0, im.as_chunks_mut::<2>().0);
    let quarter = re.len() >> (depth + 2);
    let nodes = re.chunks_exact_mut(4 * quarter).zip(im.chunks_exact_mut(4 * quarter));
    for ((re, im), node) in nodes.zip(node << depth..) {
        let [a, b, c, d] = roots_at(roots, node);
        let (w, v) = ([[a; 2], [b; 2]], [[c; 2], [d; 2]]);
        let ([r0, r1, r2, r3], [i0, i1, i2, i3]) = (quarters(re, quarter), quarters(im, quarter));
        for k in 0..quarter {
            // Each turn is a vector already. This keeps the compiler from joining two of them.
            core::hint::black_box(());
            let points = [[r0[k], i0[k]], [r1[k], i1[k]], [r2[k], i2[k]], [r3[k], i3[k]]];
            [[r0[k], i0[k]], [r1[k], i1[k]], [r2[k], i2[k]], [r3[k], i3[k]]] =
                butterflies::<BACK>(points, w, v);
        }
    }
}

/// The nodes of four points, two side by side. A spectrum leaves their points interleaved.
#[inline(never)]
fn last_pass<const BACK: bool>(re: &mut [f64], im: &mut [f64], node: usize, roots: &[Roots]) {
    let (re, im) = (re.as_chunks_mut::<8>().0, im.as_chunks_mut::<8>().0);
    let first = node * re.len();
    for ((re, im), pair) in re.iter_mut().zip(im).zip(first..) {
        let part = |k: usize| roots[pair / 2][k].as_chunks::<2>().0[pair % 2];
        let place =
            |k: usize, interleaved| if interleaved { [2 * k, 2 * k + 1] } else { [k, k + 4] };
        let point = |k: usize| {
            let [i, j] = place(k, BACK);
            [[re[i], re[j]], [im[i], im[j]]]
        };
        let points = [point(0), point(1), point(2), point(3)];
        let points = butterflies::<BACK>(points, [part(0), part(1)], [part(2), part(3)]);
        for (k, point) in points.into_iter().enumerate() {
            let [i, j] = place(k, !BACK);
            [[re[i], re[j]], [im[i], im[j]]] = point;
        }
    }
}

#[inline(never)]
fn single_level<const BACK: bool>(re: &mut [f64], im: &mut [f64], node: usize, roots: &[Roots]) {
    let ([c, s, _, _], half) = (roots_at(roots, node), re.len() / 4);
    let w = [[c; 2], [s; 2]];
    let (r0, r1) = re.as_chunks_mut::<2>().0.split_at_mut(half);
    let (i0, i1) = im.as_chunks_mut::<2>().0.split_at_mut(half);
    for ((r0, i0), (r1, i1)) in r0.iter_mut().zip(i0).zip(r1.iter_mut().zip(i1)) {
        let (a, b) = ([*r0, *i0], [*r1, *i1]);
        [[*r0, *i0], [*r1, *i1]] = match BACK {
            true => [add(a, b), turn::<BACK>(sub(a, b), w)],
            false => [add(a, turn::<BACK>(b, w)), sub(a, turn::<BACK>(b, w))],
        };
    }
}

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

#[inline(never)]
pub(super) fn multiply(
    sums: &mut [f64],
    Layout { len, count, stride }: Layout,
    points: Range<usize>,
    [(a, a_stride), (b, b_stride)]: [Transforms<'_>; 2],
    fresh: bool,
) {
    for (at, k) in points.step_by(8).flat_map(|at| (0..2 * count - 1).map(move |k| (at, k))) {
        let get = |row: &[f64]| -> [Complex; 4] {
            let (re, im) = (&row[at..at + 8], &row[at + len / 2..][..8]);
            core::array::from_fn(|j| [[re[2 * j], re[2 * j + 1]], [im[2 * j], im[2 * j + 1]]])
        };
        let sum = &mut sums[k * stride..];
        let mut totals = if fresh { [[[0.0; 2]; 2]; 4] } else { get(sum) };
        for i in k.saturating_sub(count - 1)..count.min(k + 1) {
            let (a, b) = (get(&a[i * a_stride..]), get(&b[(k - i) * b_stride..]));
            for j in 0..4 {
                totals[j] = add(totals[j], turn::<false>(a[j], b[j]));
            }
        }
        for (part, start) in [at, at + len / 2].into_iter().enumerate() {
            let pairs = sum[start..start + 8].as_chunks_mut().0;
            pairs.iter_mut().zip(totals).for_each(|(pair, total)| *pair = total[part]);
        }
    }
}

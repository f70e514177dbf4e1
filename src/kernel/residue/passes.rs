//! Transforms with one prime in each lane, so that no pass shuffles. The spare bits of a word let
//! the forward passes go without reductions.

use super::{Group, Lanes, Pass, Quad};
use crate::kernel::ntt::quarters;

#[inline(always)]
pub(super) fn transform<L: Lanes>(
    group: &Group,
    twiddles: &[Quad],
    points: &mut [Quad],
    pass: Pass,
) {
    let (group, log) = (&{ *group }, points.len().ilog2());
    let passes = if pass.whole { log.div_ceil(2) } else { 1 };
    for step in 0..passes {
        let depth = 2 * if pass.forward { step } else { passes - 1 - step };
        let (size, first) = (points.len() >> depth, pass.block << depth);
        if size == 2 {
            pairs::<L>(group, &twiddles[first..], points, pass.forward);
            continue;
        }
        let lower = twiddles[2 * first..].as_chunks::<2>().0;
        for ((block, top), lower) in
            points.chunks_exact_mut(size).zip(&twiddles[first..]).zip(lower)
        {
            let twiddles = [L::load(top), L::load(&lower[0]), L::load(&lower[1])];
            match pass.forward {
                true => split(group, twiddles, block),
                false => join(group, twiddles, block),
            }
        }
    }
}

#[inline(always)]
fn pairs<L: Lanes>(group: &Group, twiddles: &[Quad], points: &mut [Quad], forward: bool) {
    for (pair, twiddle) in points.as_chunks_mut::<2>().0.iter_mut().zip(twiddles) {
        let (a, b, twiddle) = (L::load(&pair[0]), L::load(&pair[1]), L::load(twiddle));
        *pair = if forward {
            let b = b.mul(twiddle, group);
            [a.add(b).words(), a.sub(b).words()]
        } else {
            [a.add(b).words(), a.sub(b).mul(twiddle, group).words()]
        };
    }
}

#[inline(always)]
fn split<L: Lanes>(group: &Group, [top, left, right]: [L; 3], block: &mut [Quad]) {
    let [first, second, third, fourth] = quarters(block);
    for (((w, x), y), z) in first.iter_mut().zip(second).zip(third).zip(fourth) {
        let (a, b) = (L::load(w), L::load(x));
        let (c, d) = (L::load(y).mul(top, group), L::load(z).mul(top, group));
        let (a, c) = (a.add(c), a.sub(c));
        let (b, d) = (b.add(d).mul(left, group), b.sub(d).mul(right, group));
        (*w, *x, *y, *z) = (a.add(b).words(), a.sub(b).words(), c.add(d).words(), c.sub(d).words());
    }
}

#[inline(always)]
fn join<L: Lanes>(group: &Group, [top, left, right]: [L; 3], block: &mut [Quad]) {
    let [first, second, third, fourth] = quarters(block);
    for (((w, x), y), z) in first.iter_mut().zip(second).zip(third).zip(fourth) {
        let (a, b, c, d) = (L::load(w), L::load(x), L::load(y), L::load(z));
        let (a, b) = (a.add(b), a.sub(b).mul(left, group));
        let (c, d) = (c.add(d), c.sub(d).mul(right, group));
        (*w, *x) = (a.add(c).tighten(group).words(), b.add(d).words());
        (*y, *z) = (a.sub(c).mul(top, group).words(), b.sub(d).mul(top, group).words());
    }
}

#[inline(always)]
pub(super) fn multiply<L: Lanes>(group: &Group, points: &mut [Quad], by: Option<&[Quad]>) {
    for (index, point) in points.iter_mut().enumerate() {
        let factor = L::load(by.map_or(point, |by| &by[index]));
        *point = L::load(point).mul_loose(factor, group).words();
    }
}

#[inline(always)]
pub(super) fn add_products<L: Lanes>(group: &Group, sum: &mut [Quad], a: &[Quad], b: &[Quad]) {
    for ((sum, a), b) in sum.iter_mut().zip(a).zip(b) {
        let product = L::load(a).mul_loose(L::load(b), group);
        *sum = product.add(L::load(sum).tighten(group)).words();
    }
}

#[inline(always)]
pub(super) fn scatter<L: Lanes>(
    group: &Group,
    out: &mut [Quad],
    stride: usize,
    points: &[Quad],
    factor: &Quad,
) {
    for (out, point) in out.chunks_mut(stride).zip(points) {
        out[0] = L::load(point).mul(L::load(factor), group).words();
    }
}

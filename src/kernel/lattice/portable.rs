//! The reference kernels, for either precision. `Real` says what each does.

use super::{Exchange, LANES, Panel, Real, Rows, Term, nearest};
use crate::context::Kernels;

pub(super) fn dot<S: Real>(a: &[S], b: &[S]) -> S {
    let mut sums = [S::default(); LANES];
    for (a, b) in a.chunks_exact(LANES).zip(b.chunks_exact(LANES)) {
        for lane in 0..LANES {
            sums[lane] = sums[lane] + a[lane] * b[lane];
        }
    }
    (sums[0] + sums[1]) + (sums[2] + sums[3])
}

pub(super) fn magnitude<S: Real>(row: &[S]) -> f64 {
    row.iter().map(|entry| entry.rounded().abs()).sum()
}

pub(super) fn largest<S: Real>(row: &[S]) -> f64 {
    let sizes = row.iter().map(|entry| entry.rounded().abs());
    sizes.fold(0.0, |largest, size| if size > largest { size } else { largest })
}

#[inline(never)]
pub(super) fn subtract<S: Real>(row: &mut [S], other: &[S], factor: S) {
    for (entry, &other) in row.iter_mut().zip(other) {
        *entry = *entry - factor * other;
    }
}

pub(super) use {rotate as rotate_doubles, subtract as subtract_doubles};

pub(super) fn subtract_terms<S: Real>(
    kernels: Kernels,
    rows: &mut [S],
    starts: [usize; LANES],
    width: usize,
    terms: &[Term],
) {
    for (lane, start) in starts.into_iter().enumerate().rev() {
        for term in terms.iter().filter(|term| term.factors[lane] != 0.0) {
            let spans = [start..start + width, term.start..term.start + width];
            if let Ok([row, other]) = rows.get_disjoint_mut(spans) {
                S::subtract(kernels, row, other, term.factors[lane].into());
            }
        }
    }
}

pub(super) fn exchange<S: Real>(
    kernels: Kernels,
    mu: &mut [S],
    stride: usize,
    step: &Exchange<S>,
) -> f64 {
    let k = step.row;
    let (upper, rest) = mu[(k - 1) * stride..].split_at_mut(stride);
    let (lower, later) = rest.split_at_mut(stride);
    if step.quotient != 0.0 {
        S::subtract(kernels, &mut lower[..k.next_multiple_of(LANES)], upper, step.quotient.into());
    }
    upper[..k - 1].swap_with_slice(&mut lower[..k - 1]);
    lower[k - 1] = step.after;
    S::rotate(kernels, later, stride, step);
    largest(&upper[..k - 1])
}

pub(super) fn rotate<S: Real>(rows: &mut [S], stride: usize, step: &Exchange<S>) {
    let k = step.row;
    for row in rows.chunks_exact_mut(stride) {
        let (a, b) = (row[k - 1], row[k]);
        (row[k - 1], row[k]) = (step.after * a + step.shrink * b, a - step.before * b);
    }
}

pub(super) fn size_reduce<S: Real>(
    kernels: Kernels,
    mu: &mut [S],
    stride: usize,
    panel: &Panel,
    terms: &mut [Term],
) -> usize {
    let top = panel.limits.into_iter().fold(0, usize::max);
    for (term, row) in terms.iter_mut().zip((0..top).rev()) {
        *term = Term { factors: [0.0; LANES], row, start: row * stride };
    }
    for (lane, limit) in panel.limits.into_iter().enumerate().rev() {
        let (earlier, row) = mu.split_at_mut((panel.first + lane) * stride);
        for term in &mut terms[top - limit..top] {
            let entry = row[term.row].rounded();
            if entry.abs() > 0.5 {
                term.factors[lane] = nearest(entry);
                let span = &mut row[..(term.row + 1).next_multiple_of(LANES)];
                S::subtract(kernels, span, &earlier[term.start..], term.factors[lane].into());
            }
        }
    }
    let mut count = 0;
    for index in 0..top {
        terms[count] = terms[index];
        count += usize::from(terms[index].factors != [0.0; LANES]);
    }
    count
}

pub(super) fn multiply<S: Real>(
    kernels: Kernels,
    out: &mut [S],
    left: Rows<S>,
    right: Rows<S>,
    depth: usize,
) {
    out.fill(S::default());
    for (i, row) in out.chunks_exact_mut(out.len() / LANES).enumerate() {
        for (j, &factor) in left.0[i * left.1..][..depth].iter().enumerate() {
            S::subtract(kernels, row, &right.0[j * right.1..], S::default() - factor);
        }
    }
}

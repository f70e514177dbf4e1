//! The reference kernels, for either precision. `Real` says what each does.

use super::{Exchange, LANES, Real, Term, nearest};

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

#[inline(never)]
pub(super) fn subtract<S: Real>(row: &mut [S], other: &[S], factor: S) {
    for (entry, &other) in row.iter_mut().zip(other) {
        *entry = *entry - factor * other;
    }
}

pub(super) fn subtract_terms<S: Real>(rows: &mut [S], start: usize, width: usize, terms: &[Term]) {
    for term in terms {
        let spans = [start..start + width, term.start..term.start + width];
        if let Ok([row, other]) = rows.get_disjoint_mut(spans) {
            subtract(row, other, term.factor.into());
        }
    }
}

pub(super) fn exchange<S: Real>(mu: &mut [S], stride: usize, step: &Exchange<S>) -> f64 {
    let k = step.row;
    let (upper, rest) = mu[(k - 1) * stride..].split_at_mut(stride);
    let (lower, later) = rest.split_at_mut(stride);
    let mut largest = 0.0;
    for (a, b) in upper[..k - 1].iter_mut().zip(&mut lower[..k - 1]) {
        (*a, *b) = (*b - *a * step.quotient.into(), *a);
        let size = a.rounded().abs();
        largest = if size > largest { size } else { largest };
    }
    lower[k - 1] = step.after;
    for row in later.chunks_exact_mut(stride) {
        let (a, b) = (row[k - 1], row[k]);
        (row[k - 1], row[k]) = (step.after * a + step.shrink * b, a - step.before * b);
    }
    largest
}

pub(super) fn size_reduce<S: Real>(mu: &[S], stride: usize, row: &mut [S], quotients: &mut [f64]) {
    for (j, quotient) in quotients.iter_mut().enumerate().rev() {
        *quotient = nearest(row[j].rounded());
        if *quotient != 0.0 {
            subtract(&mut row[..=j], &mu[j * stride..], (*quotient).into());
        }
    }
}

pub(super) fn multiply<S: Real>(
    out: &mut [S],
    left: (&[S], usize),
    right: (&[S], usize),
    depth: usize,
) {
    out.fill(S::default());
    for (i, row) in out.chunks_exact_mut(out.len() / LANES).enumerate() {
        for (j, &factor) in left.0[i * left.1..][..depth].iter().enumerate() {
            subtract(row, &right.0[j * right.1..], S::default() - factor);
        }
    }
}

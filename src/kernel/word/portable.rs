//! The reference for each kernel of this family.

use super::{HighPowers, Lane, MAX_TERMS, Prime, Remainders, Rows, SHORT_VECTORS, margin};

/// `N` columns at once, so that a scalar is loaded once for all of them.
#[inline(always)]
fn columns<L: Lane, const N: usize>(
    prime: &Prime,
    out: &mut [L],
    scalars: &[L],
    rows: Rows<'_, L>,
) {
    let mut sums: [L::Sum; N] = core::array::from_fn(|j| out[j].to_sum());
    for (i, &scalar) in scalars.iter().enumerate() {
        for (sum, &entry) in sums.iter_mut().zip(&rows.entries[rows.offset(i)..][..N]) {
            *sum = L::add_product(*sum, scalar, entry);
        }
    }
    for (out, sum) in out.iter_mut().zip(sums) {
        *out = L::reduce(sum, prime);
    }
}

#[inline(never)]
pub(super) fn combine<L: Lane>(prime: &Prime, out: &mut [L], scalars: &[L], rows: Rows<'_, L>) {
    for (piece, scalars) in scalars.chunks(MAX_TERMS).enumerate() {
        let step = if size_of::<L>() == 8 { 2 } else { 8 };
        for (index, out) in out.chunks_exact_mut(step).enumerate() {
            let rows = Rows { start: rows.offset(piece * MAX_TERMS) + index * step, ..rows };
            match size_of::<L>() {
                8 => columns::<L, 2>(prime, out, scalars, rows),
                _ => columns::<L, 8>(prime, out, scalars, rows),
            }
        }
    }
}

pub(super) fn pair_rows<L: Lane>(_: &Prime, _table: &mut [L], _width: usize) {}

#[inline(never)]
pub(super) fn product_mod<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    a: &[L],
    (b, b_len): (&[L], usize),
    shift: usize,
    f: HighPowers<'_, L>,
) {
    let mut words = [0; 4 * (3 * SHORT_VECTORS + 9)];
    let (product, padded) = super::lanes_mut::<L>(&mut words).split_at_mut(2 * out.len());
    padded[margin::<L>() + shift..][..b_len].copy_from_slice(&b[..b_len]);
    convolve(prime, product, 0, a, &mut padded[..b_len + shift + 2 * margin::<L>()]);
    let (low, top) = product[..(a.len() + b_len + shift).max(f.degree + 1) - 1].split_at(f.degree);
    out.fill(L::default());
    out[..f.degree].copy_from_slice(low);
    combine(prime, out, top, Rows::paired(f.rows, out.len()));
}

/// A convolution as strips of a banded matrix, each with only the rows that reach it.
#[inline(always)]
pub(super) fn strips<L: Lane>(
    out: &mut [L],
    first: usize,
    a: &[L],
    padded: &[L],
    mut combine: impl FnMut(&mut [L], &[L], Rows<'_, L>),
) {
    let b_len = padded.len() - 2 * margin::<L>();
    for (index, out) in out.chunks_mut(margin::<L>()).enumerate() {
        let column = first + index * margin::<L>();
        let (low, high) = ((column + 1).saturating_sub(b_len), a.len().min(column + out.len()));
        if low < high {
            let rows = Rows {
                entries: padded,
                start: margin::<L>() + column - low,
                stride: -1,
                paired: true,
            };
            combine(out, &a[low..high], rows);
        }
    }
}

#[inline(never)]
pub(super) fn convolve<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    first: usize,
    a: &[L],
    padded: &mut [L],
) {
    strips(out, first, a, padded, |out, scalars, rows| combine(prime, out, scalars, rows));
}

#[inline(always)]
pub(super) fn shift_rows<L: Lane>(prime: &Prime, table: &mut [L], negated: &[L], degree: usize) {
    let mut rows = table.chunks_exact_mut(negated.len());
    let Some(mut last) = rows.next() else { return };
    for row in rows {
        let (top, mut below) = (last[degree - 1], L::default());
        for ((out, &f), &entry) in row.iter_mut().zip(negated).zip(&*last) {
            *out = below.minus(top.times(f.negated(prime), prime), prime);
            below = entry;
        }
        last = row;
    }
}

#[inline(always)]
pub(super) fn accumulate<L: Lane>(prime: &Prime, a: &mut [L], b: &[L], subtract: bool) {
    for (a, &b) in a.iter_mut().zip(b) {
        *a = a.minus(if subtract { b } else { b.negated(prime) }, prime);
    }
}

#[inline(never)]
pub(super) fn euclid<L: Lane>(
    prime: &Prime,
    remainders: &mut Remainders<'_, L>,
    floor: usize,
    steps: usize,
) {
    remainders.run(floor, steps, |a, b, step| {
        let ([a0, a1], [b0, b1]) = (step.a, step.b);
        let (u, v, w) = if step.level {
            (b0, L::default(), a0.negated(prime))
        } else {
            let w = a0.times(b1, prime).minus(a1.times(b0, prime), prime);
            (b0.times(b0, prime), a0.times(b0, prime).negated(prime), w)
        };
        let (low, high) = a[L::WIDTH..][..step.len].split_at_mut(step.shift);
        for a in low {
            *a = a.times(u, prime);
        }
        for (a, b) in high.iter_mut().zip(b[L::WIDTH - 1..].windows(2)) {
            let sum = L::add_product(L::default().to_sum(), u, *a);
            *a = L::reduce(L::add_product(L::add_product(sum, v, b[0]), w, b[1]), prime);
        }
    });
}

#[inline(never)]
pub(super) fn find_roots(prime: &Prime, f: &[i16], roots: &mut [i16]) -> usize {
    let half = (prime.value() / 2) as i16;
    let value = |x: i16| {
        f.iter().rev().fold(0, |value, &c| i16::reduce(i16::add_product(c.into(), value, x), prime))
    };
    let found = (-half..=half).filter(|&x| value(x) == 0);
    roots.iter_mut().zip(found).map(|(root, x)| *root = x).count()
}

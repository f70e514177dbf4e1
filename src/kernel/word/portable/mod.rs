//! The kernels of this family for any CPU, as loops that the compiler vectorises.

mod columns;
mod reduction;
mod steps;

pub(super) use columns::combine;
pub(super) use reduction::{Floating, ROUNDER};
#[cfg(target_arch = "x86_64")]
pub(super) use steps::{binary_inverse, wide_euclid};
pub(super) use steps::{euclid, find_roots, shift_rows};

use super::{HighPowers, Lane, Prime, Rows, SHORT_VECTORS, margin};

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
    if size_of::<L>() == 8 {
        return product_by_columns(prime, out, [a, &b[..b_len]], shift, f);
    }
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
pub(super) fn accumulate<L: Lane>(prime: &Prime, a: &mut [L], b: &[L], subtract: bool) {
    for (a, &b) in a.iter_mut().zip(b) {
        *a = a.minus(if subtract { b } else { b.negated(prime) }, prime);
    }
}

/// `product_mod` on 64-bit lanes, a coefficient at a time. A square takes half the products, and
/// the low half of a product is not reduced by itself.
#[inline(always)]
fn product_by_columns<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    [a, b]: [&[L]; 2],
    shift: usize,
    f: HighPowers<'_, L>,
) {
    let (prime, zero, is_square) = (&{ *prime }, L::default().to_sum(), core::ptr::eq(a, b));
    let mut space = [[L::default(); 4 * SHORT_VECTORS + 1]; 2];
    let [doubled, top] = &mut space;
    if is_square {
        for (doubled, &c) in doubled.iter_mut().zip(a) {
            *doubled = c.minus(c.negated(prime), prime);
        }
    }
    let first = if is_square { &doubled[..a.len()] } else { a };
    let coefficient = |power: usize| {
        let Some(k) = power.checked_sub(shift).filter(|k| k + 1 < a.len() + b.len()) else {
            return zero;
        };
        let (low, mut high, mut sum) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1), zero);
        if is_square {
            high = k.div_ceil(2);
            if k % 2 == 0 {
                sum = L::add_product(sum, a[high], a[high]);
            }
        }
        let pairs = first[low..high].iter().zip(b[k + 1 - high..k + 1 - low].iter().rev());
        pairs.fold(sum, |sum, (&x, &y)| L::add_product(sum, x, y))
    };
    let top = &mut top[..(a.len() + b.len() + shift).saturating_sub(f.degree + 1)];
    for (i, c) in top.iter_mut().enumerate() {
        *c = L::reduce(coefficient(f.degree + i), prime);
    }
    let width = out.len();
    out.fill(L::default());
    for j in (0..f.degree).step_by(2) {
        let mut sums = [coefficient(j), if j + 1 < f.degree { coefficient(j + 1) } else { zero }];
        for (&c, row) in top.iter().zip(f.rows.chunks_exact(width)) {
            sums = [L::add_product(sums[0], c, row[j]), L::add_product(sums[1], c, row[j + 1])];
        }
        (out[j], out[j + 1]) = (L::reduce(sums[0], prime), L::reduce(sums[1], prime));
    }
}

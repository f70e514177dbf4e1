//! Sums of products, reduced once for many terms.

use super::{DIGIT_BITS, EXTRA_SCALARS, Group, Lanes, Pairing, Quad, Weights};

/// So many products of tight residues stay below 2^94, and their residue comes out tight.
pub(super) const TERMS: usize = 32;

/// The first factors of a sum.
#[derive(Clone, Copy)]
enum Factors<'a> {
    Elements(&'a [Quad]),
    Scalars(&'a [u64]),
}

/// The second factors: `count` elements, the first at `start` and the others `step` apart.
#[derive(Clone, Copy)]
struct Walk<'a> {
    quads: &'a [Quad],
    start: usize,
    step: isize,
    count: usize,
}

/// One sum in `N` groups from `first` on, which keep the multipliers busy side by side.
#[inline(always)]
fn sum_in<L: Lanes, const N: usize>(
    groups: &[Group],
    first: usize,
    out: &mut [Quad],
    a: Factors<'_>,
    b: Walk<'_>,
) {
    let (width, groups, out) = (groups.len(), &groups[first..][..N], &mut out[first..][..N]);
    let (mut term, mut at) = (0, b.start + first);
    while term < b.count {
        let mut sums = [L::load(&[0; 4]).start(); N];
        if term > 0 || matches!(a, Factors::Elements(_)) {
            for lane in 0..N {
                sums[lane] = L::load(&out[lane]).start();
            }
        }
        let end = b.count.min(term + TERMS);
        while term < end {
            let row = &b.quads[at..at + N];
            for lane in 0..N {
                let factor = match a {
                    Factors::Elements(a) => L::load(&a[term * width + first..][..N][lane]),
                    Factors::Scalars(a) => L::load(&[a[term]; 4]),
                };
                sums[lane] = L::add_product(sums[lane], factor, L::load(&row[lane]));
            }
            (term, at) = (term + 1, at.wrapping_add_signed(b.step));
        }
        for lane in 0..N {
            out[lane] = L::finish(sums[lane], &groups[lane]).words();
        }
    }
}

#[inline(always)]
fn sum<L: Lanes>(groups: &[Group], out: &mut [Quad], a: Factors<'_>, b: Walk<'_>) {
    let mut first = 0;
    while first < groups.len() {
        match groups.len() - first {
            1 => sum_in::<L, 1>(groups, first, out, a, b),
            2 => sum_in::<L, 2>(groups, first, out, a, b),
            3 => sum_in::<L, 3>(groups, first, out, a, b),
            _ => sum_in::<L, 4>(groups, first, out, a, b),
        }
        first += 4;
    }
}

#[inline(always)]
pub(super) fn add_sums<L: Lanes>(
    groups: &[Group],
    out: &mut [Quad],
    a: &[Quad],
    b: &[Quad],
    pairing: Pairing,
) {
    let width = groups.len();
    let (a_len, b_len) = (a.len() / width, b.len() / width);
    for (j, out) in out.chunks_exact_mut(width).enumerate() {
        let (low, count, start, step) = match pairing {
            Pairing::Convolution { first } => {
                let low = (first + j + 1).saturating_sub(b_len).min(a_len);
                let count = a_len.min(first + j + 1) - low;
                (low, count, (first + j).saturating_sub(low), -(width as isize))
            }
            Pairing::Rows { stride } => (0, a_len, j * stride, width as isize),
        };
        let walk = Walk { quads: b, start: start * width, step, count };
        sum::<L>(groups, out, Factors::Elements(&a[low * width..]), walk);
    }
}

#[inline(always)]
pub(super) fn mix<L: Lanes>(groups: &[Group], out: &mut [Quad], scalars: &[u64], matrix: &[Quad]) {
    let (width, count) = (groups.len(), matrix.len() / groups.len());
    let walk = Walk { quads: matrix, start: 0, step: width as isize, count };
    for (out, scalars) in out.chunks_exact_mut(width).zip(scalars.chunks_exact(count)) {
        sum::<L>(groups, out, Factors::Scalars(scalars), walk);
    }
}

#[inline(always)]
pub(super) fn mix_digits<L: Lanes>(out: &mut [[[i64; 4]; 2]], scalars: &[u64], matrix: &[Quad]) {
    let width = out.len();
    for (column, out) in out.iter_mut().enumerate() {
        let (mut total, mut at) = ([[0; 4]; 2], column);
        for scalars in scalars.chunks(TERMS) {
            let mut sum = L::load(&[0; 4]).start();
            for &scalar in scalars {
                sum = L::add_product(sum, L::load(&[scalar; 4]), L::load(&matrix[at]));
                at += width;
            }
            for (total, part) in
                total.as_flattened_mut().iter_mut().zip(L::split(sum).as_flattened())
            {
                *total += part;
            }
        }
        *out = total;
    }
}

#[inline(always)]
pub(super) fn estimate<L: Lanes>(
    groups: &[Group],
    weights: &[Weights],
    fraction: f64,
    scalars: &mut [u64],
    elements: &[Quad],
) {
    const BASE: f64 = (1u64 << DIGIT_BITS) as f64;
    let runs = scalars.chunks_exact_mut(4 * groups.len() + EXTRA_SCALARS);
    for (run, element) in runs.zip(elements.chunks_exact(groups.len())) {
        let (ys, extra) = run.as_chunks_mut::<4>();
        let (mut wraps, mut quotient) = (L::no_weight(), L::no_weight());
        for ((y, residues), (group, weights)) in
            ys.iter_mut().zip(element).zip(groups.iter().zip(weights))
        {
            let value = L::load(residues).mul(L::load(&weights.inverses), group);
            wraps = value.weigh(&weights.reciprocals, wraps);
            quotient = value.weigh(&weights.fractions, quotient);
            *y = value.words();
        }
        let (r, r_word) = L::round(-L::total(wraps));
        let quotient = 0.5 - L::total(quotient) - r * fraction;
        let (t, t_word) = L::round(quotient * (1.0 / BASE));
        extra.copy_from_slice(&[r_word, L::round(quotient - t * BASE).1, t_word]);
    }
}

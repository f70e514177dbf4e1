//! Sums of products, reduced once for many terms.

use super::{DIGIT_BITS, EXTRA_SCALARS, Group, Lanes, Pairing, Quad, Weights};

/// So many products of tight residues stay below 2^94, and their residue comes out tight.
pub(super) const TERMS: usize = 32;

/// The first factors of a sum, and what else it holds.
#[derive(Clone, Copy)]
enum Factors<'a> {
    /// The sum is added to the output.
    Elements(&'a [Quad]),
    Scalars(&'a [u64]),
    /// The sum is doubled, and the square of the middle element, if any, is added.
    Mirrored {
        lower: &'a [Quad],
        middle: &'a [Quad],
    },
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
    // One check of the ends of both walks stands for a check in every step.
    let (a_words, a_start, a_step, a_span) = match a {
        Factors::Elements(a) | Factors::Mirrored { lower: a, .. } => {
            (a.as_flattened(), 4 * first, 4 * width, 4 * N)
        }
        Factors::Scalars(a) => (a, 0, 1, 1),
    };
    let (mut term, mut a_at, mut b_at) = (0, a_start, b.start + first);
    if let Some(last) = b.count.checked_sub(1) {
        let _ = &a_words[a_start + last * a_step..][..a_span];
        let _ = &b.quads[b_at.max(b_at.wrapping_add_signed(last as isize * b.step))..][..N];
    }
    loop {
        let mut sums = [L::load(&[0; 4]).start(); N];
        if term > 0 || matches!(a, Factors::Elements(_)) {
            for lane in 0..N {
                sums[lane] = L::load(&out[lane]).start();
            }
        }
        macro_rules! add_term {
            () => {
                // SAFETY: both runs lie between the first and last of their walk, checked above.
                let (factors, row) = unsafe {
                    (
                        a_words.get_unchecked(a_at..a_at + a_span),
                        b.quads.get_unchecked(b_at..b_at + N),
                    )
                };
                for lane in 0..N {
                    let factor = match a {
                        Factors::Scalars(_) => L::load(&[factors[0]; 4]),
                        _ => L::load(&factors.as_chunks().0[lane]),
                    };
                    sums[lane] = L::add_product(sums[lane], factor, L::load(&row[lane]));
                }
                (a_at, b_at) = (a_at + a_step, b_at.wrapping_add_signed(b.step));
            };
        }
        // Two terms a turn let the sums alternate between registers instead of being copied.
        let terms = TERMS.min(b.count - term);
        let pairs = if L::IS_VECTOR { terms / 2 } else { 0 };
        for _ in 2 * pairs..terms {
            add_term!();
        }
        for _ in 0..pairs {
            add_term!();
            add_term!();
        }
        term += terms;
        if let Factors::Mirrored { middle, .. } = a {
            for lane in 0..N {
                sums[lane] = L::double(sums[lane]);
                if let Some(middle) = middle.get(first..first + N) {
                    sums[lane] =
                        L::add_product(sums[lane], L::load(&middle[lane]), L::load(&middle[lane]));
                }
            }
        }
        for lane in 0..N {
            out[lane] = L::finish(sums[lane], &groups[lane]).words();
        }
        if term == b.count {
            return;
        }
    }
}

/// Runs `$body`, a loop over sums, for each batch of `$n` groups from `$first` on.
macro_rules! in_batches {
    ($groups:expr, |$n:ident, $first:ident| $body:expr) => {
        let mut $first = 0;
        while $first < $groups.len() {
            let left = $groups.len() - $first;
            $first += if !L::IS_VECTOR || left == 1 {
                const $n: usize = 1;
                $body;
                $n
            } else if left == 2 || left == 4 {
                const $n: usize = 2;
                $body;
                $n
            } else {
                const $n: usize = 3;
                $body;
                $n
            };
        }
    };
}

#[inline(always)]
pub(super) fn square<L: Lanes>(groups: &[Group], out: &mut [Quad], a: &[Quad]) {
    let (width, len) = (groups.len(), a.len() / groups.len());
    in_batches!(groups, |N, first| for j in 0..2 * len - 1 {
        let (low, half) = ((j + 1).saturating_sub(len), j.div_ceil(2));
        let factors = Factors::Mirrored {
            lower: &a[low * width..],
            middle: &a[half * width..(j / 2 + 1) * width],
        };
        let walk =
            Walk { quads: a, start: (j - low) * width, step: -(width as isize), count: half - low };
        sum_in::<L, N>(groups, first, &mut out[j * width..], factors, walk);
    });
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
    in_batches!(groups, |N, group| for (j, out) in out.chunks_exact_mut(width).enumerate() {
        let (low, count, start, step) = match pairing {
            Pairing::Convolution { first } => {
                let low = (first + j + 1).saturating_sub(b_len).min(a_len);
                let count = a_len.min(first + j + 1) - low;
                (low, count, (first + j).saturating_sub(low), -(width as isize))
            }
            Pairing::Rows { stride } => (0, a_len, j * stride, width as isize),
        };
        let walk = Walk { quads: b, start: start * width, step, count };
        sum_in::<L, N>(groups, group, out, Factors::Elements(&a[low * width..]), walk);
    });
}

#[inline(always)]
pub(super) fn mix<L: Lanes>(groups: &[Group], out: &mut [Quad], scalars: &[u64], matrix: &[Quad]) {
    let (width, count) = (groups.len(), matrix.len() / groups.len());
    let walk = Walk { quads: matrix, start: 0, step: width as isize, count };
    in_batches!(groups, |N, first| for (j, out) in out.chunks_exact_mut(width).enumerate() {
        sum_in::<L, N>(groups, first, out, Factors::Scalars(&scalars[j * count..][..count]), walk);
    });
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

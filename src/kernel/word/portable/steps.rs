//! The loops that scale a few rows by fixed factors: Euclid's steps, and products by x.

use super::columns::narrow;
use super::reduction::{Factors, Short};
use crate::kernel::word::euclid::Step;
use crate::kernel::word::{LAZY_LIMIT, Lane, Prime, Remainders};

#[inline(always)]
fn is_short<L>(prime: &Prime) -> bool {
    size_of::<L>() == 2 && prime.value() <= LAZY_LIMIT
}

/// Sets each lane of `a` to a sum of products: of itself, of `lower` and of `upper`. These two are
/// functions of their own so that the compiler knows the slices to be apart, and the factors short.
#[inline(never)]
fn mix_shorts<L: Lane>(a: &mut [L], lower: &[L], upper: &[L], &[u, v, w, one]: &[Short; 4]) {
    for ((a, &lower), &upper) in a.iter_mut().zip(lower).zip(upper) {
        let times = |factor: Short, x: L| factor.loosely_times(narrow(x) as i16);
        *a = L::from_bits(one.times(times(u, *a) + times(v, lower) + times(w, upper)) as u64);
    }
}

#[inline(never)]
fn mix_doubles<L: Lane>(a: &mut [L], lower: &[L], upper: &[L], factors: &Factors<3>) {
    for ((a, &lower), &upper) in a.iter_mut().zip(lower).zip(upper) {
        *a = L::from_bits(factors.sum([narrow(*a), narrow(lower), narrow(upper)]) as u64);
    }
}

/// Adds a multiple of `b` to `a`.
#[inline(never)]
fn add_short_multiple<L: Lane>(a: &mut [L], b: &[L], &[factor, one]: &[Short; 2]) {
    for (a, &b) in a.iter_mut().zip(b) {
        let sum = narrow(*a) as i16 + factor.loosely_times(narrow(b) as i16);
        *a = L::from_bits(one.times(sum) as u64);
    }
}

#[inline(always)]
pub(in crate::kernel::word) fn shift_rows<L: Lane>(
    prime: &Prime,
    table: &mut [L],
    negated: &[L],
    degree: usize,
) {
    let mut rows = table.chunks_exact_mut(negated.len());
    let Some(mut last) = rows.next() else { return };
    for row in rows {
        let top = last[degree - 1];
        row[0] = L::default();
        row[1..].copy_from_slice(&last[..last.len() - 1]);
        let terms = row.iter_mut().zip(negated);
        if size_of::<L>() == 8 {
            let top = top.negated(prime);
            terms.for_each(|(out, &f)| *out = out.minus(top.times(f, prime), prime));
        } else if is_short::<L>(prime) {
            add_short_multiple(
                row,
                negated,
                &[narrow(top) as i16, 1].map(|c| Short::new(prime, c)),
            );
        } else {
            let factors = Factors::new(prime, [1, narrow(top)]);
            for (out, &f) in terms {
                *out = L::from_bits(factors.sum([narrow(*out), narrow(f)]) as u64);
            }
        }
        last = row;
    }
}

#[inline(always)]
fn plain_step<L: Lane>(prime: &Prime, a: &mut [L], b: &[L], step: Step<L>) {
    let ([a0, a1], [b0, b1], zero) = (step.a, step.b, L::default().to_sum());
    let (u, v, w) = if step.level {
        (b0, L::default(), a0.negated(prime))
    } else {
        let w = L::add_product(L::add_product(zero, a0, b1), a1, b0.negated(prime));
        (b0.times(b0, prime), a0.negated(prime).times(b0, prime), L::reduce(w, prime))
    };
    let ((low, high), b) = (a[L::WIDTH..].split_at_mut(step.shift), &b[L::WIDTH - 1..]);
    for a in low {
        *a = a.times(u, prime);
    }
    let len = step.len - step.shift;
    if size_of::<L>() == 8 {
        for (a, b) in high[..len].iter_mut().zip(b.windows(2)) {
            let sum = L::add_product(L::add_product(zero, u, *a), v, b[0]);
            *a = L::reduce(L::add_product(sum, w, b[1]), prime);
        }
        return;
    }
    let high = &mut high[..len.next_multiple_of(L::WIDTH)];
    if is_short::<L>(prime) {
        let short = |factor: L| Short::new(prime, narrow(factor) as i16);
        mix_shorts(high, b, &b[1..], &[short(u), short(v), short(w), short(L::ONE)]);
    } else {
        mix_doubles(high, b, &b[1..], &Factors::new(prime, [narrow(u), narrow(v), narrow(w)]));
    }
}

/// The inverse of an odd p modulo 2^(5 · 2^rounds), by Newton's iteration.
#[inline(always)]
pub(in crate::kernel::word) fn binary_inverse(p: u64, rounds: usize) -> u64 {
    let start = p.wrapping_mul(3) ^ 2;
    (0..rounds).fold(start, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x))))
}

/// For 64-bit lanes and an odd p, with Montgomery's reduction by 2^64 of each sum of products.
#[inline(always)]
pub(in crate::kernel::word) fn wide_euclid<L: Lane>(
    prime: &Prime,
    remainders: &mut Remainders<'_, L>,
    floor: usize,
    steps: usize,
) {
    let (m, p, inverse) = (prime.modulus, prime.value(), binary_inverse(prime.value(), 4));
    let product = |a: L, b: u64| u128::from(a.to_bits()) * u128::from(b);
    // Sums are taken modulo p 2^64, which keeps their high words below p.
    let add = |x: u128, y: u128| {
        let (low, carry) = (x as u64).overflowing_add(y as u64);
        let high = m.add((x >> 64) as u64, (y >> 64) as u64 + u64::from(carry));
        u128::from(high) << 64 | u128::from(low)
    };
    let reduce = |x: u128| {
        let multiple = u128::from((x as u64).wrapping_mul(inverse)) * u128::from(p);
        m.sub((x >> 64) as u64, (multiple >> 64) as u64)
    };
    remainders.run(prime, floor, steps, |a, b, step| {
        let ([a0, a1], [b0, b1]) = (step.a, step.b.map(L::to_bits));
        let (u, v, w) = if step.level {
            (b0, 0, p - a0.to_bits())
        } else {
            let w = reduce(add(product(a0, b1), product(a1, p - b0)));
            (reduce(product(step.b[0], b0)), reduce(product(a0, p - b0)), w)
        };
        let (low, high) = a[4..][..step.len].split_at_mut(step.shift);
        for a in low {
            *a = L::from_bits(reduce(product(*a, u)));
        }
        let terms = high.iter_mut().zip(b[3..].windows(2));
        if p < 1 << 62 {
            for (a, b) in terms {
                *a = L::from_bits(reduce(product(*a, u) + product(b[0], v) + product(b[1], w)));
            }
        } else {
            for (a, b) in terms {
                let sum = add(add(product(*a, u), product(b[0], v)), product(b[1], w));
                *a = L::from_bits(reduce(sum));
            }
        }
    });
}

#[inline(never)]
pub(in crate::kernel::word) fn euclid<L: Lane>(
    prime: &Prime,
    remainders: &mut Remainders<'_, L>,
    floor: usize,
    steps: usize,
) {
    if crate::tuning::parts::NARROW_LANES && size_of::<L>() == 8 && prime.value() % 2 == 1 {
        return wide_euclid(prime, remainders, floor, steps);
    }
    remainders.run(prime, floor, steps, |a, b, step| plain_step(prime, a, b, step));
}

/// Horner's rule at sixteen points side by side.
#[inline(never)]
pub(in crate::kernel::word) fn find_roots(prime: &Prime, f: &[i16], roots: &mut [i16]) -> usize {
    let (half, one, mut found) = ((prime.value() / 2) as i16, Short::new(prime, 1), 0);
    for start in (-half..=half).step_by(16) {
        let points: [_; 16] =
            core::array::from_fn(|j| Short::new(prime, half.min(start + j as i16)));
        let mut values = [0i16; 16];
        for &c in f.iter().rev() {
            for (value, point) in values.iter_mut().zip(points) {
                *value = point.loosely_times(*value) + c;
            }
        }
        for (x, _) in (start..=half).zip(values).filter(|&(_, value)| one.times(value) == 0) {
            let Some(root) = roots.get_mut(found) else { return found };
            (*root, found) = (x, found + 1);
        }
    }
    found
}

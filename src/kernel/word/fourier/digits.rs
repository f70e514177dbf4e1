//! The ways between residues and rows of doubles. Every set of kernels compiles these loops.

use super::{Digits, LARGEST, MAX_DIGITS, Scale};
use crate::kernel::word::portable::{Floating, ROUNDER};
use crate::kernel::word::{Lane, Prime};

#[inline(always)]
pub(super) fn squared_norm(row: &[f64]) -> f64 {
    let ((runs, rest), mut sums) = (row.as_chunks::<16>(), [0.0; 16]);
    for run in runs {
        sums.iter_mut().zip(run).for_each(|(sum, x)| *sum += x * x);
    }
    rest.iter().map(|x| x * x).sum::<f64>() + sums.iter().sum::<f64>()
}

#[inline(always)]
fn write<T: Copy>(row: &mut [f64], a: &[T], weights: Option<&[f64]>, digit: impl Fn(T) -> f64) {
    let pairs = row[..a.len()].iter_mut().zip(a);
    match weights {
        None => pairs.for_each(|(out, &c)| *out = digit(c)),
        Some(weights) => pairs.zip(weights).for_each(|((out, &c), w)| *out = digit(c) * w),
    }
}

/// A bias of half a unit in each digit is added to a residue, and taken from its unsigned digits.
#[inline(always)]
pub(super) fn split<L: Lane>(
    prime: &Prime,
    (rows, stride): (&mut [f64], usize),
    a: &[L],
    Digits { count, bits }: Digits,
    weights: Option<&[f64]>,
) {
    const RUN: usize = 128;
    if count == 1 {
        return write(rows, a, weights, |c| f64::from(c.balanced(prime) as i32));
    }
    let (half, mask, last) = (1u64 << (bits - 1), (1u64 << bits) - 1, count as u32 - 1);
    let bias = (0..last).fold(0, |bias, i| bias | half << (bits * i));
    if size_of::<L>() < 8 {
        for (index, row) in (0..=last).zip(rows.chunks_mut(stride)) {
            let (mask, half) = if index == last { (-1, 0) } else { (mask as i32, half as i32) };
            let biased = |c: L| c.to_bits() as i32 + bias as i32;
            write(row, a, weights, |c| f64::from((biased(c) >> (bits * index) & mask) - half));
        }
        return;
    }
    let (m, top_half) = (prime.modulus, prime.value() >> (bits * last) >> 1);
    let (bias, mut biased) = (m.reduce(bias | top_half << (bits * last)), [0; RUN]);
    for (start, a) in (0..).step_by(RUN).zip(a.chunks(RUN)) {
        biased.iter_mut().zip(a).for_each(|(out, c)| *out = m.add(c.to_bits(), bias));
        for (index, row) in (0..=last).zip(rows.chunks_mut(stride)) {
            let offset = ROUNDER + if index == last { top_half } else { half } as f64;
            let digit = |c: u64| f64::from_bits(c >> (bits * index) & mask | ROUNDER.to_bits());
            let weights = weights.map(|weights| &weights[start..]);
            write(&mut row[start..], &biased[..a.len()], weights, |c| digit(c) - offset);
        }
    }
}

#[inline(always)]
pub(super) fn gather<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    sums: (&mut [f64], usize),
    digits: Digits,
    scale: Scale<'_>,
) {
    match scale {
        Scale::All(scale) => gather_scaled(prime, out, sums, digits, |_| scale),
        Scale::Each(scales) => {
            let scales = &scales[..out.len()];
            gather_scaled(prime, out, sums, digits, |j| scales[j]);
        }
    }
}

#[inline(always)]
#[expect(clippy::needless_range_loop, reason = "the index also picks the scale")]
fn gather_scaled<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    (sums, stride): (&mut [f64], usize),
    digits: Digits,
    scale: impl Fn(usize) -> f64,
) {
    if size_of::<L>() == 8 {
        return gather_wide(prime, out, (sums, stride), digits, scale);
    }
    // Horner's rule on integers below 2^48, where doubles are exact and quotients round correctly.
    let (floating, len, base) = (Floating::new(prime), out.len(), (1u64 << digits.bits) as f64);
    let integer = |x: f64, j: usize| (x * scale(j) + ROUNDER) - ROUNDER;
    let old = |c: L| f64::from(c.to_bits() as i32);
    if digits.count == 1 {
        let sums = &sums[..len];
        for j in 0..len {
            out[j] = floating.lane(integer(sums[j], j) + old(out[j]));
        }
        return;
    }
    let (lower, top) = sums.split_at_mut((2 * digits.count - 2) * stride);
    let top = &mut top[..len];
    for j in 0..len {
        top[j] = integer(top[j], j);
    }
    for row in lower.chunks_exact(stride).rev() {
        let row = &row[..len];
        for j in 0..len {
            top[j] = floating.reduce(top[j]) * base + integer(row[j], j);
        }
    }
    out.iter_mut().zip(top).for_each(|(out, total)| *out = floating.lane(*total + old(*out)));
}

/// Each two rows become one of integers, kept positive by a bias that `offset` takes away. Their
/// sum with the weights of the rows is below 2^64 p.
#[inline(always)]
fn gather_wide<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    (sums, stride): (&mut [f64], usize),
    Digits { count, bits }: Digits,
    scale: impl Fn(usize) -> f64,
) {
    let (m, len) = (prime.modulus, out.len());
    let bias = (LARGEST as u64) * ((1 << if count == 1 { 0 } else { bits }) + 1);
    let integer =
        |x: f64, j: usize| (x * scale(j) + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
    let (mut weights, mut weight, mut offset) = ([0; MAX_DIGITS], 1, 0);
    for (index, slot) in weights[..count].iter_mut().enumerate() {
        let (lower, upper) = sums[2 * index * stride..].split_at_mut(len);
        if index + 1 == count {
            for (j, x) in lower.iter_mut().enumerate() {
                *x = f64::from_bits(integer(*x, j).wrapping_add(bias));
            }
        } else {
            for (j, (x, &y)) in lower.iter_mut().zip(&upper[stride - len..][..len]).enumerate() {
                let both = integer(*x, j).wrapping_add(integer(y, j) << bits);
                *x = f64::from_bits(both.wrapping_add(bias));
            }
        }
        offset = m.sub(offset, m.mul(weight, bias));
        (*slot, weight) = (weight, m.mul(weight, 1 << (2 * bits).min(32)));
    }
    let row = |k: usize| &sums[2 * k.min(count - 1) * stride..][..len];
    let rows: [_; MAX_DIGITS] = core::array::from_fn(row);
    let term = |k: usize, j: usize| u128::from(rows[k][j].to_bits()) * u128::from(weights[k]);
    for (j, out) in out.iter_mut().enumerate() {
        let start =
            u128::from(offset) + u128::from(out.to_bits()) + u128::from(rows[0][j].to_bits());
        let total = match count {
            4 => start + term(1, j) + term(2, j) + term(3, j),
            _ => (1..count).fold(start, |total, k| total + term(k, j)),
        };
        *out = L::from_bits(m.div_rem((total >> 64) as u64, total as u64).1);
    }
}

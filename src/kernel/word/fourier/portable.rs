//! The reference for each kernel of this family.

use core::ops::Range;

use super::{Digits, MAX_DIGITS, Roots, roots_at};
use crate::kernel::word::{Lane, Prime};

/// Adding this rounds a double below 2^51 to an integer, which the low bits then hold.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// The butterflies of the nodes `depth` levels below `node`.
fn level(re: &mut [f64], im: &mut [f64], node: usize, depth: u32, roots: &[Roots], inverse: bool) {
    let len = re.len() >> depth;
    for (index, (re, im)) in re.chunks_exact_mut(len).zip(im.chunks_exact_mut(len)).enumerate() {
        let node = (node << depth) + index;
        let [c, s] = match (roots_at(roots, node / 2), node % 2) {
            _ if node == 1 => [core::f64::consts::FRAC_1_SQRT_2; 2],
            ([_, _, c, s], 0) => [c, s],
            ([_, _, c, s], _) => [-s, c],
        };
        let ((ar, br), (ai, bi)) = (re.split_at_mut(len / 2), im.split_at_mut(len / 2));
        for ((ar, br), (ai, bi)) in ar.iter_mut().zip(br).zip(ai.iter_mut().zip(bi)) {
            if inverse {
                let (dr, di) = (*ar - *br, *ai - *bi);
                (*ar, *ai, *br, *bi) = (*ar + *br, *ai + *bi, dr * c + di * s, di * c - dr * s);
            } else {
                let (tr, ti) = (*br * c - *bi * s, *br * s + *bi * c);
                (*ar, *ai, *br, *bi) = (*ar + tr, *ai + ti, *ar - tr, *ai - ti);
            }
        }
    }
}

fn levels(re: &mut [f64], im: &mut [f64], node: usize, count: u32, roots: &[Roots], inverse: bool) {
    for step in 0..count {
        level(re, im, node, if inverse { count - 1 - step } else { step }, roots, inverse);
    }
}

pub(super) fn two_levels(
    re: &mut [f64],
    im: &mut [f64],
    node: usize,
    roots: &[Roots],
    inverse: bool,
) {
    levels(re, im, node, 2, roots, inverse);
}

pub(super) fn subtree(re: &mut [f64], im: &mut [f64], node: usize, roots: &[Roots], inverse: bool) {
    levels(re, im, node, re.len().ilog2(), roots, inverse);
}

pub(super) fn multiply(sum: &mut [f64], points: Range<usize>, pairs: &[[&[f64]; 2]], fresh: bool) {
    let half = sum.len() / 2;
    let (re, im) = sum.split_at_mut(half);
    let (start, re, im) = (points.start, &mut re[points.clone()], &mut im[points]);
    if fresh {
        re.fill(0.0);
        im.fill(0.0);
    }
    for pair in pairs {
        let [a, b] = pair.map(|x| x[start..].iter().zip(&x[half + start..]));
        for ((re, im), ((ar, ai), (br, bi))) in re.iter_mut().zip(&mut *im).zip(a.zip(b)) {
            (*re, *im) = (*re + (ar * br - ai * bi), *im + (ar * bi + ai * br));
        }
    }
}

#[inline(always)]
pub(super) fn multiply_in_place(a: &mut [f64], b: Option<&[f64]>) {
    let half = a.len() / 2;
    let (re, im) = a.split_at_mut(half);
    let points = re.iter_mut().zip(im);
    let Some(b) = b else {
        return points.for_each(|(re, im)| (*re, *im) = (*re * *re - *im * *im, 2.0 * *re * *im));
    };
    for ((re, im), (br, bi)) in points.zip(b[..half].iter().zip(&b[half..])) {
        (*re, *im) = (*re * br - *im * bi, *re * bi + *im * br);
    }
}

#[inline(always)]
pub(super) fn split<L: Lane>(
    prime: &Prime,
    out: &mut [f64],
    a: &[L],
    digits: Digits,
    index: usize,
) {
    let pairs = out.iter_mut().zip(a);
    if digits.count == 1 {
        return pairs.for_each(|(out, a)| *out = f64::from(a.balanced(prime) as i32));
    }
    // Half a unit added to each lower digit makes it unsigned; the sum is split so as not to wrap.
    let (shift, half) = (digits.bits * index as u32, 1u64 << (digits.bits - 1));
    let bias = (0..index as u32).fold(0, |bias, i| bias | half << (digits.bits * i));
    let spare = if index + 1 == digits.count { 0 } else { 32 - digits.bits };
    for (out, a) in pairs {
        let x = a.balanced(prime);
        let carry = (x as u64 & ((1 << shift) - 1)).wrapping_add(bias) >> shift;
        let digit = ((x >> shift) as i32).wrapping_add(carry as i32);
        *out = f64::from(digit << spare >> spare);
    }
}

#[inline(always)]
pub(super) fn gather<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    sums: &mut [f64],
    len: usize,
    digits: Digits,
) {
    let (rows, scale) = (2 * digits.count - 1, 2.0 / len as f64);
    if size_of::<L>() == 8 {
        return gather_wide(prime, out, sums, len, digits);
    }
    // Horner's rule on integers below 2^48, where doubles are exact and quotients round correctly.
    let (p, reciprocal) = (prime.value() as f64, prime.float_reciprocal);
    let round = |x: f64| (x + ROUNDER) - ROUNDER;
    let reduce = |x: f64| x - round(x * reciprocal) * p;
    let base = (1u64 << digits.bits) as f64;
    for row in (1..rows).rev() {
        let (lower, upper) = sums[(row - 1) * len..].split_at_mut(len);
        for (lower, upper) in lower[..out.len()].iter_mut().zip(upper) {
            let carried = reduce(round(*upper * scale)) * base;
            *lower = (round(*lower * scale) + carried) * (len / 2) as f64;
        }
    }
    for (out, sum) in out.iter_mut().zip(sums) {
        let total = round(*sum * scale) + f64::from(out.balanced(prime) as i32);
        *out = L::from_bits((reduce(total) + ROUNDER).to_bits());
    }
}

#[inline(always)]
fn gather_wide<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    sums: &mut [f64],
    len: usize,
    digits: Digits,
) {
    // Each two rows become one of integers below 2^60, kept with a bias that `offset` takes away.
    const BIAS: u64 = 1 << 60;
    let (m, scale, count) = (prime.modulus, 2.0 / len as f64, digits.count);
    let integer = |x: f64| (x * scale + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
    let (mut weights, mut weight, mut offset) = ([0; MAX_DIGITS], 1, 0);
    for (index, slot) in weights[..count].iter_mut().enumerate() {
        let rows = &mut sums[2 * index * len..];
        if index + 1 == count {
            rows[..out.len()]
                .iter_mut()
                .for_each(|x| *x = f64::from_bits(integer(*x).wrapping_add(BIAS)));
        } else {
            let (lower, upper) = rows.split_at_mut(len);
            for (x, &y) in lower[..out.len()].iter_mut().zip(&*upper) {
                *x = f64::from_bits(
                    integer(*x).wrapping_add(integer(y) << digits.bits).wrapping_add(BIAS),
                );
            }
        }
        offset = m.sub(offset, m.mul(weight, BIAS));
        (*slot, weight) = (weight, m.mul(weight, 1 << (2 * digits.bits).min(32)));
    }
    for (j, out) in out.iter_mut().enumerate() {
        let mut total = u128::from(offset) + u128::from(out.to_residue(prime));
        let column = sums[j..].iter().step_by(2 * len).map(|x| u128::from(x.to_bits()));
        if count == 4 {
            let rows = &sums[j..=j + 6 * len];
            (0..4).for_each(|k| {
                total += u128::from(rows[2 * k * len].to_bits()) * u128::from(weights[k])
            });
        } else {
            column.zip(weights).for_each(|(x, weight)| total += x * u128::from(weight));
        }
        *out = L::from_residue(m.div_rem((total >> 64) as u64, total as u64).1, prime);
    }
}

//! The Jacobi symbol, by the binary gcd. Halving a flips the sign if n is 3 or 5 modulo 8, and
//! swapping the two flips it if both are 3 modulo 4. Bit 1 of `flips` counts those.

use core::hint::select_unpredictable;

use super::IntRef;
use crate::context::{Buf, Ctx, Result};

/// The halvings that one batch makes, which leave four bits of the low words right.
const BATCH: u32 = 60;
/// A top word is off by at most 1 for each step of a batch, so a larger gap orders the numbers.
const DOUBT: u64 = 4 * BATCH as u64;

#[inline]
fn halving_flips(times: u32, n: u64) -> u64 {
    u64::from(times << 1) & (n ^ n >> 1)
}

/// (a/n), for an odd `n`.
#[inline]
pub(crate) fn jacobi_u64(mut a: u64, mut n: u64) -> i32 {
    if a == 0 {
        return i32::from(n == 1);
    }
    let mut flips = halving_flips(a.trailing_zeros(), n);
    a >>= a.trailing_zeros();
    while a != n {
        let twos = a.wrapping_sub(n).trailing_zeros();
        flips ^= select_unpredictable(a < n, a & n, 0);
        (a, n) = (a.abs_diff(n) >> twos, a.min(n));
        flips ^= halving_flips(twos, n);
    }
    if n == 1 { 1 - (flips & 2) as i32 } else { 0 }
}

/// (a/n), for an odd `n` and an `a` from 0 to n.
pub(crate) fn jacobi(ctx: &Ctx, a: IntRef<'_>, n: IntRef<'_>) -> Result<i32> {
    let (mut len, mut flips) = (n.u64_limbs().len(), 0);
    let mut words = Buf::zeroed(ctx, 2 * len)?;
    let (left, right) = words.split_at_mut(len);
    left.iter_mut().zip(a.u64_limbs()).for_each(|(word, limb)| *word = limb);
    right.iter_mut().zip(n.u64_limbs()).for_each(|(word, limb)| *word = limb);
    while len > 1 {
        let (a, n) = (&mut left[..len], &mut right[..len]);
        if a[len - 1] | n[len - 1] == 0 {
            len -= 1;
        } else if a.iter().all(|&word| word == 0) {
            return Ok(0);
        } else {
            let (rows, halvings) = plan_batch(a, n, &mut flips);
            apply(a, n, rows, halvings);
            ctx.tick(60 + 3 * len)?;
        }
    }
    Ok(jacobi_u64(left[0], right[0]) * (1 - (flips & 2) as i32))
}

fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// Makes the steps that the top and bottom words of `a` and `n` decide, and at least one. Gives
/// the new pair as combinations of the old one, over a power of two.
fn plan_batch(a: &[u64], n: &[u64], flips: &mut u64) -> ([[i64; 2]; 2], u32) {
    let last = a.len() - 1;
    let spare = (a[last] | n[last]).leading_zeros();
    // The top word, the bottom word, and the combination.
    let read = |x: &[u64], row: [u64; 2]| {
        [((join(x[last], x[last - 1]) << spare) >> 64) as u64, x[0], row[0], row[1]]
    };
    let (mut first, mut second, mut halvings) = (read(a, [1, 0]), read(n, [0, 1]), 0);
    loop {
        let twos = (first[1] | 1 << (BATCH - halvings)).trailing_zeros();
        (first[0], first[1]) = (first[0] >> twos, first[1] >> twos);
        (second[2], second[3]) = (second[2] << twos, second[3] << twos);
        (*flips, halvings) = (*flips ^ halving_flips(twos, second[1]), halvings + twos);
        let mut swaps = first[0] < second[0];
        if halvings == BATCH || first[0].abs_diff(second[0]) <= DOUBT {
            if halvings > 0 {
                let rows = [first, second].map(|side| [side[2] as i64, side[3] as i64]);
                return (rows, halvings);
            }
            // Rounding down keeps the order of the top words, unless they are equal.
            swaps = a.iter().rev().lt(n.iter().rev());
        }
        *flips ^= select_unpredictable(swaps, first[1] & second[1], 0);
        for (first, second) in first.iter_mut().zip(&mut second) {
            let least = select_unpredictable(swaps, *first, *second);
            (*first, *second) = ((*first ^ *second ^ least).wrapping_sub(least), least);
        }
    }
}

fn apply(a: &mut [u64], n: &mut [u64], rows: [[i64; 2]; 2], halvings: u32) {
    let (mut carries, mut below) = ([0i128; 2], [0; 2]);
    for index in 0..=a.len() {
        let old = [&*a, &*n].map(|x| i128::from(x.get(index).copied().unwrap_or(0)));
        for (side, out) in [&mut *a, &mut *n].into_iter().enumerate() {
            let [f, g] = rows[side];
            let sum = carries[side] + i128::from(f) * old[0] + i128::from(g) * old[1];
            if index > 0 {
                out[index - 1] = (join(sum as u64, below[side]) >> halvings) as u64;
            }
            (below[side], carries[side]) = (sum as u64, sum >> 64);
        }
    }
}

//! The reference loops, on integer products.

use super::{Block, chains, divide_with, even_bits, step_matrix};

/// Every fifth bit: the gaps take the carries of up to 13 terms.
const COMB: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;

#[inline(never)]
pub(in crate::kernel) fn mul_words(a: u64, b: u64) -> u128 {
    let part = |word: u64, class: usize| u128::from(word & (COMB << class) as u64);
    (0..5).fold(0, |product, class| {
        let sum = (0..5).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (class + 5 - i) % 5)));
        product | sum & COMB << class
    })
}

fn words(value: u128) -> Block {
    [value as u64, (value >> 64) as u64]
}

pub(super) fn mul_blocks(out: &mut [Block], a: &[Block], b: &[Block], first: usize) {
    let mut carry = 0;
    for column in first.saturating_sub(1)..first + out.len() {
        let (mut low, mut middle, mut high) = (0, 0, 0);
        for i in (column + 1).saturating_sub(b.len())..a.len().min(column + 1) {
            let (x, y) = (a[i], b[column - i]);
            low ^= mul_words(x[0], y[0]);
            middle ^= mul_words(x[0] ^ x[1], y[0] ^ y[1]);
            high ^= mul_words(x[1], y[1]);
        }
        middle ^= low ^ high;
        if column >= first {
            out[column - first] = words(carry ^ low ^ middle << 64);
        }
        carry = high ^ middle >> 64;
    }
}

pub(super) fn square(out: &mut [Block], a: &[u64]) {
    let spread = |half: u64| {
        [16, 8, 4, 2, 1].iter().fold(half, |x, &by| (x | x << by) & (u64::MAX / ((1 << by) + 1)))
    };
    for (out, &word) in out.iter_mut().zip(a) {
        *out = [spread(word & 0xffff_ffff), spread(word >> 32)];
    }
}

fn add_multiple(sum: &mut [u64], a: &[u64], factor: u64) {
    for (i, &word) in a.iter().enumerate() {
        let [low, high] = words(mul_words(word, factor));
        sum[i] ^= low;
        sum[i + 1] ^= high;
    }
}

pub(super) fn gcd_steps(pair: &mut [Block], excess: isize) {
    let Some(&lowest) = pair.first() else { return };
    let matrix = step_matrix(lowest, excess);
    let mut carries = [0; 2];
    for i in 0..pair.len() {
        let [f, g] = pair[i];
        for (side, [u, v]) in matrix.into_iter().enumerate() {
            let sum = mul_words(u, f) ^ mul_words(v, g) ^ carries[side];
            if i > 0 {
                pair[i - 1][side] ^= (sum as u64) << 1;
            }
            (pair[i][side], carries[side]) = (sum as u64 >> 63, sum >> 64);
        }
    }
    if let Some(top) = pair.last_mut() {
        *top = [0, 1].map(|side| top[side] ^ (carries[side] as u64) << 1);
    }
}

pub(super) fn sum_chains(sums: &mut [u64], a: &mut [u64]) -> u64 {
    chains::sum_chains(sums, a, even_bits)
}

pub(super) fn divide(quotient: &mut [u64], rest: &mut [u64], b: &[u64]) {
    divide_with(quotient, rest, b, mul_words, add_multiple)
}

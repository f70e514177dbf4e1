use std::vec;
use std::vec::Vec;

use super::*;
use crate::context::Random;

/// Exactness needs odd moduli of the right size, not primes.
const MODULI: Quad = [(1 << 45) - 1, (1 << 45) - 55, (3 << 43) + 1, (1 << 44) + 7];

fn decode(kernels: Kernels, word: u64) -> i128 {
    if kernels.has_avx2() { f64::from_bits(word) as i128 } else { i128::from(word as i64) }
}

/// Residues at the edge of tightness and of one sign, so that nothing cancels.
fn extreme(words: usize, random: &mut Random) -> Vec<i64> {
    (0..words).map(|i| (MODULI[i % 4] / 5 * 3 - random.below(1 << 36)) as i64).collect()
}

fn check(kernels: Kernels, out: &[u64], tenths: i128, exact: impl Fn(usize) -> i128) {
    for (i, &word) in out.iter().enumerate() {
        let (residue, modulus) = (decode(kernels, word), i128::from(MODULI[i % 4]));
        assert_eq!((exact(i) - residue) % modulus, 0);
        assert!(10 * residue.abs() <= tenths * modulus);
    }
}

#[test]
fn the_largest_sums_are_exact_and_stay_in_bounds() {
    let random = &mut Random::new(1);
    for kernels in [Kernels::PORTABLE, Kernels::best()] {
        for (width, len) in [(1, 1), (2, 33), (3, MAX_SQUARED), (4, 32), (5, 7), (7, 100)] {
            let (groups, lanes) = (vec![Group::new(kernels, MODULI); width], 4 * width);
            let values = extreme(len * lanes, random);
            let a: Vec<_> = values.iter().map(|&value| encode(kernels, value)).collect();
            let at =
                |i: usize, lane: usize| values.get(i * lanes + lane).map_or(0, |&v| i128::from(v));
            let squared = |i: usize| {
                (0..=i / lanes).map(|j| at(j, i % lanes) * at(i / lanes - j, i % lanes)).sum()
            };

            let mut out = vec![0; (2 * len - 1) * lanes];
            add_sums(kernels, &groups, &mut out, [&a, &a], Pairing::Convolution { first: 0 });
            check(kernels, &out, 6, squared);
            if len <= MAX_SQUARED {
                square(kernels, &groups, &mut out, &a);
                check(kernels, &out, 7, squared);
            }

            let digit = (1 << DIGIT_BITS) - 1;
            mix(kernels, &groups, &mut out[..lanes], &vec![encode(kernels, digit); len], &a);
            check(kernels, &out[..lanes], 6, |i| {
                (0..len).map(|j| at(j, i) * i128::from(digit)).sum()
            });
        }
    }
}

//! The vector kernels against the portable ones, on points at the edge of their bounds. Whole
//! products are tested in `int::ntt`.

use std::vec;
use std::vec::Vec;

use super::*;
use crate::context::Random;

const LEN: usize = 256;

/// Points within 2^20 of `bound` times p in magnitude; `negative` of every four are negative.
fn extreme(random: &mut Random, p: i64, bound: f64, negative: u64) -> Vec<i64> {
    let mut point = || {
        let magnitude = (bound * p as f64) as i64 - random.below(1 << 20) as i64;
        if random.below(4) < negative { -magnitude } else { magnitude }
    };
    (0..LEN).map(|_| point()).collect()
}

fn to_doubles(points: &[i64]) -> Vec<u64> {
    points.iter().map(|&x| (x as f64).to_bits()).collect()
}

fn from_doubles(points: &[u64]) -> Vec<i64> {
    points.iter().map(|&x| f64::from_bits(x) as i64).collect()
}

/// Where the portable kernels keep the point that the vector ones keep at `index`.
fn natural(index: usize) -> usize {
    index / 16 * 16 + 4 * [0, 2, 1, 3][index % 4] + index / 4 % 4
}

#[test]
fn leaves_agree_and_keep_their_bounds() {
    let mut random = Random::new(1);
    for (vector, round) in
        Kernels::available().skip(1).flat_map(|set| (0..400).map(move |round| (set, round)))
    {
        let [plain, vector] = [Kernels::PORTABLE, vector].map(|set| Field::new(set, round % 4));
        let p = MODULI[round % 4] as i64;
        for (way, before, after) in
            [(Direction::Forward, 3.5, 0.501), (Direction::Backward, 2.0, 2.0)]
        {
            let mut expected = extreme(&mut random, p, before, round as u64 % 5);
            let reorder = |points: &[i64]| Vec::from_iter((0..LEN).map(|i| points[natural(i)]));
            let forward = way == Direction::Forward;
            let mut found =
                to_doubles(&if forward { expected.clone() } else { reorder(&expected) });
            let mut words: Vec<u64> = expected.iter().map(|&x| x as u64).collect();
            plain.leaf(way, plain.stored_twiddles(), 0..LEN, &mut words);
            vector.leaf(way, vector.stored_twiddles(), 0..LEN, &mut found);
            expected = words.iter().map(|&x| x as i64).collect();
            let expected = if forward { reorder(&expected) } else { expected };
            for (found, expected) in from_doubles(&found).into_iter().zip(expected) {
                assert_eq!((found - expected) % p, 0);
                assert!(found.abs() as f64 <= after * p as f64);
            }
        }
    }
}

#[test]
fn the_largest_sums_of_products_are_exact() {
    let Some(avx2) = Kernels::avx2() else { return };
    let mut random = Random::new(2);
    for round in 0..100 {
        let p = MODULI[round % 4] as i64;
        let start = extreme(&mut random, p, 0.6, 2);
        let mut expected: Vec<i128> = start.iter().map(|&x| x.into()).collect();
        let mut rows = vec![];
        for _ in 0..MAX_PAIRS {
            let [a, b] = [0, round as u64 % 5].map(|signs| extreme(&mut random, p, 0.5, signs));
            for (index, sum) in expected.iter_mut().enumerate() {
                *sum += i128::from(a[index]) * i128::from(b[index]);
            }
            rows.push([to_doubles(&a), to_doubles(&b)]);
        }
        let pairs: Vec<[&[u64]; 2]> = rows.iter().map(|[a, b]| [&a[..], &b[..]]).collect();
        let mut found = to_doubles(&start);
        Field::new(avx2, round % 4).add_products(&mut found, &pairs, true);
        for (found, expected) in from_doubles(&found).into_iter().zip(expected) {
            assert_eq!((i128::from(found) - expected) % i128::from(p), 0);
        }
    }
}

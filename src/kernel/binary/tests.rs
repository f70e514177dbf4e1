use std::vec;
use std::vec::Vec;

use super::*;
use crate::context::Random;

fn product_by_bits(a: &[u64], b: &[u64]) -> Vec<u64> {
    let ones = |a: &[u64]| (0..64 * a.len()).filter(|i| a[i / 64] >> (i % 64) & 1 == 1).collect();
    let (mut product, others): (_, Vec<_>) = (vec![0; a.len() + b.len()], ones(b));
    for i in ones(a) {
        others.iter().for_each(|j| product[(i + j) / 64] ^= 1 << ((i + j) % 64));
    }
    product
}

#[test]
fn products_match_shifts_and_sums() {
    let mut random = Random::new(1);
    for round in 0..60 {
        let mut word = || if round < 9 { u64::MAX } else { random.word() };
        let mut blocks = |len| (0..len).map(|_| [word(), word()]).collect::<Vec<Block>>();
        let (a, b) = (blocks(1 + round % 3), blocks(1 + round % 5));
        let (x, y) = (a.as_flattened(), b.as_flattened());
        for kernels in [Kernels::PORTABLE, Kernels::best()] {
            let first = round % (a.len() + b.len());
            let mut out = vec![[7; 2]; a.len() + b.len() - first];
            mul_blocks(kernels, &mut out, &a, &b, first);
            assert_eq!(out.as_flattened(), &product_by_bits(x, y)[2 * first..]);

            let mut out = vec![[7; 2]; x.len()];
            square(kernels, &mut out, x);
            assert_eq!(out.as_flattened(), product_by_bits(x, x));

            let y = &y[round % 2..];
            let (mut rest, mut quotient) = (product_by_bits(x, y), vec![7; x.len()]);
            divide(kernels, &mut quotient, &mut rest, y);
            assert_eq!(quotient, x);
            assert!(rest.iter().all(|&word| word == 0));
        }
    }
}

#[test]
fn gcd_steps_match_single_steps() {
    let mut random = Random::new(2);
    for start in -70..70 {
        let mut wide = || u128::from(random.word()) << 64 | u128::from(random.word());
        let (mut f, mut g, mut excess) = (wide() | 1, wide(), start);
        let interleave = |f: u128, g: u128| [0, 64].map(|by| [(f >> by) as u64, (g >> by) as u64]);
        let before = interleave(f, g);
        for _ in 0..63 {
            if g & 1 == 1 && excess > 0 {
                (f, g, excess) = (g, f, -excess);
            }
            (g, excess) = ((g ^ (f * (g & 1))) >> 1, excess + 1);
        }
        for kernels in [Kernels::PORTABLE, Kernels::best()] {
            let mut pair = before;
            gcd_steps(kernels, &mut pair, start);
            assert_eq!(pair, interleave(f, g));
        }
    }
}

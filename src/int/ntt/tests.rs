use std::vec;
use std::vec::Vec;

use num_bigint::BigUint;

use super::*;
use crate::context::{Ctx, ErrorKind, Kernels, Random};
use crate::int::Modulus;
use crate::kernel::ntt::MODULI;

fn on_each_kernel_set(test: impl Fn(&Ctx, &mut Random)) {
    for kernels in Kernels::available() {
        let ctx = Ctx::for_tests();
        ctx.kernels.set(kernels);
        test(&ctx, &mut Random::new(7));
    }
}

/// Random words, the largest words, or a mixture of zeros and the largest.
fn words(random: &mut Random, len: usize, bits: u32, style: usize) -> Vec<u64> {
    let mut word = || [random.word(), u64::MAX, random.below(2) * u64::MAX][style % 3];
    (0..len).map(|_| word() >> (64 - bits)).collect()
}

fn add_product(sum: &mut [u64; 3], a: u64, b: u64) {
    let low = u128::from(sum[1]) << 64 | u128::from(sum[0]);
    let (low, carry) = low.overflowing_add(u128::from(a) * u128::from(b));
    *sum = [low as u64, (low >> 64) as u64, sum[2] + u64::from(carry)];
}

/// Adds the product to `sum`, cyclically.
fn schoolbook(a: &[u64], b: &[u64], sum: &mut [[u64; 3]]) {
    for (i, &a) in a.iter().enumerate() {
        for (j, &b) in b.iter().enumerate() {
            add_product(&mut sum[(i + j) % sum.len()], a, b);
        }
    }
}

fn residue(value: [u64; 3], modulus: u64) -> u64 {
    let step = |rest: u128, &word| (rest << 64 | u128::from(word)) % u128::from(modulus);
    value.iter().rev().fold(0, step) as u64
}

fn product(ctx: &Ctx, a: &[u64], b: &[u64], bits: u32) -> Vec<[u64; 3]> {
    let mut found = Vec::new();
    let sink = |index, value| {
        assert_eq!(index, found.len());
        found.push(value);
    };
    convolve(ctx, a, b, bits, sink).unwrap();
    found
}

#[test]
fn the_primes_hold_the_bits_they_are_chosen_for() {
    for bits in 0..=192 {
        let capacity: BigUint = MODULI[..prime_count(bits)].iter().product();
        assert!(capacity.bits() > u64::from(bits));
    }
    let ctx = Ctx::for_tests();
    assert_eq!(Plan::new(&ctx, 8, 193).err(), Some(ErrorKind::Memory));
    assert_eq!(Plan::new(&ctx, usize::MAX, 8).err(), Some(ErrorKind::Memory));
}

#[test]
fn products_match_schoolbook() {
    on_each_kernel_set(|ctx, random| {
        assert!(product(ctx, &[], &[1, 2], 2).is_empty());
        for round in 0..400 {
            let bits = [1, 20, 21, 22, 45, 46, 47, 60, 63, 64][round % 10];
            let (short, long) = (1 + random.below(2 << (round % 9)), 1 + random.below(900));
            let a = words(random, short as usize, bits, round);
            let other = words(random, long as usize, bits, round);
            let b = if round % 7 == 0 { &a } else { &other };
            let mut expected = vec![[0; 3]; a.len() + b.len() - 1];
            schoolbook(&a, b, &mut expected);
            assert!(product(ctx, &a, b, bits) == expected, "round {round}");
        }
    });
}

#[test]
fn residues_match_schoolbook() {
    let moduli = [2, 3, 65521, 1 << 32, (1 << 50) - 1, 1 << 50, (1 << 61) - 1, u64::MAX];
    on_each_kernel_set(|ctx, random| {
        for round in 0..240 {
            let modulus = moduli[round % 8];
            let [a, b] = [300, 700].map(|limit| {
                let len = random.below(limit) as usize;
                Vec::from_iter(
                    words(random, len, 64, round).iter().map(|x| modulus - 1 - !x % modulus),
                )
            });
            let mut exact = vec![[0; 3]; 1100];
            schoolbook(&a, &b, &mut exact);
            let bits = 64 - (modulus - 1).leading_zeros();
            let plan = Plan::new(ctx, 1000, result_bits(bits, bits, a.len())).unwrap();
            let mut spectrum = plan.forward(ctx, &a).unwrap();
            plan.mul_assign(ctx, &mut spectrum, &plan.forward(ctx, &b).unwrap()).unwrap();
            let mut found = vec![1; random.below(1000) as usize];
            plan.inverse_mod(ctx, &mut spectrum, 0, &Modulus::new(modulus), &mut found).unwrap();
            assert!(found.iter().zip(exact).all(|(&x, y)| x == residue(y, modulus)), "{round}");
        }
    });
}

#[test]
fn sums_of_products_wrap_around() {
    on_each_kernel_set(|ctx, random| {
        for round in 0..60 {
            let (count, bits) = ([0, 1, 6, 7, 8, 14, 30][round % 7], [140, 192][round % 2]);
            let plan = Plan::new(ctx, [1, 64, 96, 128, 192][round % 5], bits).unwrap();
            let len = plan.len();
            let mut expected = vec![[0; 3]; len];
            let mut spectra = Vec::new();
            for _ in 0..count {
                let lens = [(); 2].map(|()| random.below(5 * len as u64 / 2) as usize);
                let [a, b] = lens.map(|len| words(random, len, 62, round));
                schoolbook(&a, &b, &mut expected);
                spectra.push((plan.forward(ctx, &a).unwrap(), plan.forward(ctx, &b).unwrap()));
            }
            let [mut sum, mut copy] = [5, 6].map(|stale| {
                let mut sum = plan.forward(ctx, &[stale]).unwrap();
                plan.sum_of_products(ctx, &mut sum, spectra.iter().map(|(a, b)| (a, b))).unwrap();
                sum
            });
            let (start, modulus) =
                (random.below(len as u64) as usize, [1 << 49, !0][round / 2 % 2]);
            let mut residues = vec![0; len - start];
            plan.inverse_mod(ctx, &mut copy, start, &Modulus::new(modulus), &mut residues).unwrap();
            let mut found = Vec::new();
            plan.inverse(ctx, &mut sum, start..len, |_, value| found.push(value)).unwrap();
            assert!(found == expected[start..], "round {round}");
            assert!(found.iter().zip(residues).all(|(&x, y)| residue(x, modulus) == y));
        }
    });
}

/// Schoolbook is too slow here, so the product is checked by its value at a point.
#[test]
fn long_products_evaluate_right() {
    const PRIME: u64 = (1 << 61) - 1;
    fn evaluate(values: impl DoubleEndedIterator<Item = u64>) -> u128 {
        values.rev().fold(0, |sum, x| (sum * 0x1234_5678_9abc + u128::from(x)) % u128::from(PRIME))
    }
    on_each_kernel_set(|ctx, random| {
        for (style, half) in (9..17).flat_map(|k| [2 << k, 3 << k]).enumerate() {
            let (a, b) = (words(random, half, 64, style), words(random, half, 64, style));
            let found = evaluate(product(ctx, &a, &b, 64).into_iter().map(|x| residue(x, PRIME)));
            let expected = evaluate(a.into_iter()) * evaluate(b.into_iter()) % u128::from(PRIME);
            assert_eq!(found, expected, "{half} terms");
        }
    });
}

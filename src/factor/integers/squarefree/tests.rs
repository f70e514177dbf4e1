use std::vec;
use std::vec::Vec;

use num_bigint::BigInt;

use super::decompose;
use crate::context::Ctx;
use crate::int::tests::{repeat, sample};
use crate::poly::integer::tests::{Plain, eisenstein, first_primes, plain, poly, product};

fn check(ctx: &Ctx, expected: &[(Plain, usize)]) {
    let factors = expected.iter().flat_map(|(part, times)| std::iter::repeat_n(part, *times));
    let f = factors.fold(vec![1.into()], |f, part| product(&f, part));
    let parts = decompose(ctx, &poly(ctx, &f)).unwrap();
    assert_eq!(
        parts.iter().map(|(part, times)| (plain(part), *times)).collect::<Vec<_>>(),
        expected
    );
}

#[test]
fn products_of_powers_come_back() {
    repeat(300, |ctx, random, round| {
        let (mut expected, mut times) = (Vec::new(), 0);
        let stride = [1, 1, 1, 3][round % 4];
        for index in 0..random.below(5) as usize {
            times += 1 + random.below(if round % 10 == 0 { 12 } else { 2 }) as usize;
            let bits = 1 + random.below([4, 12, 70, 300, 30][round % 5]) as usize;
            // Irreducibles of different degrees are coprime.
            let degree = [2, 1, 4, 3][(index + round) % 4];
            let mut part = vec![BigInt::ZERO; degree * stride + 1];
            part.iter_mut()
                .step_by(stride)
                .zip(eisenstein(random, degree, bits))
                .for_each(|(a, b)| *a = b);
            if index == 1 && round % 3 == 0 {
                part.insert(0, BigInt::ZERO);
            }
            expected.push((part, times));
        }
        check(ctx, &expected);
    });
}

#[test]
fn unlucky_primes_and_long_coefficients() {
    repeat(2, |ctx, random, _| {
        let linear = |constant: BigInt, lead: BigInt| vec![constant, lead];
        for count in [1, 2, 40] {
            let unlucky = first_primes(count);
            let (near, one) = (&unlucky + 1u32, || BigInt::from(1));
            check(ctx, &[(product(&linear(near.clone(), one()), &linear(one(), one())), 1)]);
            check(ctx, &[(linear(near.clone(), one()), 1), (linear(one(), one()), 2)]);
            check(ctx, &[(linear(one(), one()), 2), (linear(near.clone(), one()), 3)]);
            check(ctx, &[(linear(near, one()), 1), (linear(one(), unlucky), 2)]);
        }
        check(ctx, &[(linear(sample(random, 9), 1.into()), 1), (eisenstein(random, 2, 12_000), 2)]);
        check(ctx, &[(linear(3.into(), 1.into()), 2), (linear(1.into(), 1.into()), 300)]);
    });
}

#[test]
fn small_inputs_near_the_limits_of_a_word() {
    repeat(3000, |ctx, random, round| {
        let bits = 1 + random.below([3, 8, 30][round % 3]) as usize;
        let mut times = 0;
        let parts = (0..1 + random.below(3) as usize).map(|index| {
            times += 1 + random.below(2) as usize;
            (eisenstein(random, 1 + (index + round / 3) % 4, bits), times)
        });
        check(ctx, &parts.collect::<Vec<_>>());
    });
    // The roots differ by the prime of the method for small inputs.
    let ctx = &Ctx::for_tests();
    let linear = |constant: i64, lead: i64| vec![constant.into(), lead.into()];
    check(ctx, &[(product(&linear(1, 1 << 31), &linear(1 << 30, 1)), 1)]);
}

#[test]
fn huge_powers_of_x() {
    let ctx = &Ctx::for_tests();
    let mut f = vec![BigInt::ZERO; 100_000];
    f.extend([1, 2, 1].map(BigInt::from));
    let parts = decompose(ctx, &poly(ctx, &f)).unwrap();
    let parts: Vec<_> = parts.iter().map(|(part, times)| (plain(part), *times)).collect();
    assert_eq!(parts, [(vec![1.into(), 1.into()], 2), (vec![0.into(), 1.into()], 100_000)]);
}

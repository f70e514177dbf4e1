use std::collections::BTreeMap;
use std::vec;
use std::vec::Vec;

use super::*;
use crate::context::{Options, Random};
use crate::int::Modulus;
use crate::poly::word::AnyRing;
use crate::poly::word::tests::{Naive, PRIMES, contexts};

type Factored = Vec<(Vec<u64>, usize)>;

fn monic(random: &mut Random, p: u64, degree: usize) -> Vec<u64> {
    (0..degree).map(|_| random.below(p)).chain([1]).collect()
}

/// Rabin's test, with the Frobenius map as a schoolbook matrix.
fn irreducible(naive: &Naive, f: &[u64]) -> bool {
    let (n, x) = (f.len() - 1, naive.rem(&[0, 1], f));
    let image = naive.pow_mod(&x, naive.0, f);
    let next = |row: &Vec<u64>| Some(naive.rem(&naive.mul(row, &image), f));
    let rows: Vec<_> = std::iter::successors(Some(vec![1]), next).take(n).collect();
    let mut power = x.clone();
    (1..=n).all(|d| {
        power = power.iter().zip(&rows).fold(vec![], |sum, (&c, row)| naive.add(&sum, c, row));
        let difference = naive.add(&power, naive.0 - 1, &x);
        if d == n { difference.is_empty() } else { n % d != 0 || naive.gcd(f, &difference) == [1] }
    })
}

fn factor_word<'c>(ctx: &'c Ctx, m: &Modulus, f: &[u64]) -> Result<Buf<'c, (Poly<'c>, usize)>> {
    factor_over(ctx, &crate::field::Field::word_prime(*m), f)
}

fn factored(ctx: &Ctx, p: u64, f: &[u64], field_method: FieldMethod) -> Factored {
    ctx.options.set(Options { field_method, ..ctx.options() });
    let factors = factor_word(ctx, &Modulus::new(p), f).unwrap();
    let mut factors: Factored = factors.iter().map(|(g, times)| (g.to_vec(), *times)).collect();
    factors.sort();
    factors
}

/// Every entry point must give this answer.
fn check(ctx: &Ctx, p: u64, f: &[u64], expected: &Factored) {
    let m = &Modulus::new(p);
    for method in [FieldMethod::Berlekamp, FieldMethod::CantorZassenhaus, FieldMethod::Automatic] {
        assert_eq!(factored(ctx, p, f, method), *expected, "{p} {method:?} {f:?}");
    }
    let mut roots: Vec<_> =
        expected.iter().filter(|(g, _)| g.len() == 2).map(|(g, _)| m.neg(g[0])).collect();
    roots.sort();
    assert_eq!(*roots_word(ctx, m, f).unwrap(), roots);
    let ring = AnyRing::new(ctx, m);
    let proved = is_irreducible(ring.get(), &ring.get().pack(f).unwrap()).unwrap();
    assert_eq!(proved, matches!(expected[..], [(_, 1)]));

    if p > 2 && f.len() > 1 {
        let parity = match expected.iter().all(|(_, times)| *times == 1) {
            true => [Parity::Even, Parity::Odd][expected.len() % 2],
            false => Parity::Repeated,
        };
        assert_eq!(ring.get().parity(&ring.get().pack(f).unwrap()), Ok(parity), "{p} {f:?}");
    }

    let split = DegreeSplit::new(ctx, m, f).unwrap();
    assert_eq!(split.is_some(), expected.iter().all(|(_, times)| *times == 1));
    assert_eq!(split.is_some(), is_squarefree(ctx, m, f).unwrap());
    let Some(split) = split else { return };
    let mut counts = BTreeMap::new();
    expected.iter().for_each(|(g, _)| *counts.entry(g.len() as u32 - 1).or_insert(0) += 1);
    let pattern: Vec<_> = counts.into_iter().collect();
    assert_eq!(split.pattern(), pattern);
    for factors in [split.into_factors(ctx), factor_with_pattern(ctx, m, f, &pattern)] {
        let mut factors: Factored = factors.unwrap().iter().map(|g| (g.to_vec(), 1)).collect();
        assert!(factors.is_sorted_by_key(|(g, _)| g.len()));
        factors.sort();
        assert_eq!(factors, *expected, "{p} {f:?}");
    }
}

fn expand(naive: &Naive, factors: &Factored) -> Vec<u64> {
    factors.iter().fold(vec![1], |f, (g, times)| (0..*times).fold(f, |f, _| naive.mul(&f, g)))
}

/// Proves our own answer with the oracle, then holds the other entry points to it.
fn certify(ctx: &Ctx, p: u64, f: &[u64]) {
    let (naive, factors) = (&Naive(p), factored(ctx, p, f, FieldMethod::Automatic));
    assert_eq!(expand(naive, &factors), f, "{p}");
    assert!(factors.windows(2).all(|pair| pair[0].0 != pair[1].0));
    assert!(
        factors.iter().all(|(g, _)| g.last() == Some(&1) && irreducible(naive, g)),
        "{p} {f:?}"
    );
    check(ctx, p, f, &factors);
}

#[test]
fn every_small_polynomial_matches_trial_division() {
    let ctx = &Ctx::for_tests();
    for (p, top) in [(2u64, 10), (3, 6), (5, 4), (7, 4)] {
        let (naive, mut known) = (&Naive(p), Vec::<Vec<u64>>::new());
        for (degree, index) in (0..=top).flat_map(|d| (0..p.pow(d)).map(move |i| (d, i))) {
            let f: Vec<_> = (0..degree).map(|i| index / p.pow(i) % p).chain([1]).collect();
            let times = |g: &Vec<u64>| {
                let powers =
                    std::iter::successors(Some(g.clone()), |power| Some(naive.mul(power, g)));
                powers.take_while(|power| naive.rem(&f, power).is_empty()).count()
            };
            let lower = known.iter().take_while(|g| g.len() < f.len());
            let mut expected: Factored =
                lower.map(|g| (g.clone(), times(g))).filter(|e| e.1 > 0).collect();
            if expected.is_empty() && degree > 0 {
                known.push(f.clone());
                expected.push((f.clone(), 1));
            }
            expected.sort();
            check(ctx, p, &f, &expected);
        }
    }
}

#[test]
fn random_polynomials_split_into_irreducibles() {
    for (index, ctx) in contexts().iter().enumerate() {
        for p in PRIMES.into_iter().chain([41, 97, 701]) {
            let random = &mut Random::new(p ^ index as u64);
            for degree in (1..=33).filter(|d| *d < 9 || d % 2 == index).chain([48 + 17 * index]) {
                certify(ctx, p, &monic(random, p, degree));
            }
        }
        assert_eq!(ctx.memory.live_bytes(), 0);
    }
}

/// Small fractions lie next to simple parts of p, where random residues never are.
#[test]
fn images_of_small_integer_polynomials_split_into_irreducibles() {
    let ctx = &Ctx::for_tests();
    for p in [9973, 65_521, 536_870_909, 2_147_483_647, u64::MAX - 58] {
        let (naive, random) = (&Naive(p), &mut Random::new(p));
        for degree in 4..10 {
            let mut f = vec![0; degree + 1];
            (f[0], f[1], f[degree - 1], f[degree]) = (45, 45, 10, 6);
            for _ in 0..12 {
                certify(ctx, p, &naive.add(&[], naive.inverse(f[degree]), &f));
                f.fill_with(|| naive.mul_add(1, p - 15, random.below(31)));
                f[degree] = 2 + random.below(5);
            }
        }
    }
}

#[test]
fn giant_steps_agree_with_berlekamp() {
    let ctx = &Ctx::for_tests();
    for p in [2, 3, 13, 997, 65_521, 2_147_483_647, u64::MAX - 58] {
        let (naive, random) = (&Naive(p), &mut Random::new(p));
        for shape in [&[140][..], &[90; 3], &[20; 12]] {
            let f =
                shape.iter().fold(vec![1], |f, &degree| naive.mul(&f, &monic(random, p, degree)));
            let factors = factored(ctx, p, &f, FieldMethod::Berlekamp);
            assert_eq!(expand(naive, &factors), f);
            check(ctx, p, &f, &factors);
        }
    }
}

/// These degrees take transforms, blocks of baby steps and renewed moduli.
#[test]
fn long_products_of_shifted_binomials_come_back() {
    let ctx = &Ctx::for_tests();
    // Each p is 1 modulo 12, so x^d - g is irreducible for d = 2^i 3^j if g is no square or cube.
    for p in [13, 997, 65_521, 2_147_483_629, u64::MAX - 278] {
        let (naive, m) = (&Naive(p), &Modulus::new(p));
        assert!(crate::int::is_prime(p) && p % 12 == 1);
        let g = (2..).find(|&g| m.pow(g, (p - 1) / 2) != 1 && m.pow(g, (p - 1) / 3) != 1).unwrap();
        let shifted = |d: usize, by: u64| {
            let power = (0..d).fold(vec![1], |power, _| naive.mul(&[by, 1], &power));
            (naive.add(&power, p - g, &[1]), 1)
        };
        for shape in [&[3, 108, 108, 128, 144, 162][..], &[48, 243, 256], &[576]] {
            let mut factors: Factored =
                shape.iter().zip(1..).map(|(&d, by)| shifted(d, by)).collect();
            factors.sort();
            assert!(factored(ctx, p, &expand(naive, &factors), FieldMethod::Automatic) == factors);
        }
    }
}

#[test]
fn products_of_equal_and_close_degrees_come_back() {
    let ctx = &Ctx::for_tests();
    let shapes: [&[usize]; 12] = [
        &[1; 30],
        &[2; 2],
        &[2; 7],
        &[3; 5],
        &[4; 30],
        &[6; 12],
        &[1, 2, 2, 4, 4, 8],
        &[5, 5, 6],
        &[16; 2],
        &[25; 2],
        &[17, 18, 19, 20],
        &[33; 4],
    ];
    for p in [2, 3, 101, 9973, 65_521, 2_147_483_647, u64::MAX - 58] {
        let (naive, random) = (&Naive(p), &mut Random::new(p));
        let ring = AnyRing::new(ctx, &Modulus::new(p));
        let likely =
            |g: &Vec<u64>| is_irreducible(ring.get(), &ring.get().pack(g).unwrap()).unwrap();
        for shape in shapes {
            let mut draw = |d| std::iter::repeat_with(|| monic(random, p, d)).find(likely).unwrap();
            let mut factors: Factored = shape.iter().map(|&degree| (draw(degree), 1)).collect();
            assert!(factors.iter().all(|(g, _)| irreducible(naive, g)));
            factors.sort();
            factors.dedup();
            check(ctx, p, &expand(naive, &factors), &factors);
        }
    }
}

/// Several runs of columns, both sizes of table, and matrices that are sparse or far from full rank.
#[test]
fn sliced_matrices_agree_with_the_search_by_degrees() {
    for ctx in &contexts() {
        for (p, degree) in [(2, 127), (2, 1023), (2, 2600), (3, 62), (3, 64), (3, 364), (3, 700)] {
            let (mut binomial, random) = (vec![0; degree + 1], &mut Random::new(p));
            (binomial[0], binomial[degree]) = (p - 1, 1);
            let mut trinomial = binomial.clone();
            trinomial[degree / 3] = 1;
            for f in [monic(random, p, degree), binomial, trinomial] {
                let factors = factored(ctx, p, &f, FieldMethod::Automatic);
                assert!(
                    factors == factored(ctx, p, &f, FieldMethod::CantorZassenhaus),
                    "{p} {degree}"
                );
            }
        }
    }
}

/// x^2281 + x^k + 1 is primitive for k = 715, 915 and 1029, and x^4374 + x^2187 + 1 is cyclotomic.
#[test]
fn sparse_binary_polynomials_are_proved_irreducible_only_if_they_are() {
    let ctx = &Ctx::for_tests();
    let any = AnyRing::new(ctx, &Modulus::new(2));
    let primitive = [715, 915, 1029, 2281 - 715].map(|k| (2281, k));
    let others = (1..40).map(|k| (2281, 53 * k)).chain([
        (2187, 729),
        (2916, 1458),
        (4374, 2187),
        (2112, 1056),
    ]);
    let mut proved = 0;
    for (degree, k) in primitive.into_iter().chain(others) {
        let mut f = vec![0; degree + 1];
        (f[0], f[k], f[degree]) = (1, 1, 1);
        let quick = any.get().is_quickly_irreducible(&any.get().pack(&f).unwrap()).unwrap();
        let factors = factored(ctx, 2, &f, FieldMethod::Berlekamp);
        assert_eq!(quick, matches!(factors[..], [(_, 1)]), "{degree} {k}");
        proved += usize::from(quick);
    }
    assert!(proved > primitive.len());
}

/// p - 1 has a high power of 2, every small prime, or only 2.
#[test]
fn many_roots_come_back_through_characters() {
    for ctx in &contexts() {
        for p in [12_289, 65_537, 120_121, 2_147_483_647, 3_221_225_473, 1_000_000_007] {
            let (naive, random) = (&Naive(p), &mut Random::new(p));
            let mut factors: Factored = (0..300).map(|_| (monic(random, p, 1), 1)).collect();
            factors.sort();
            factors.dedup();
            assert!(factored(ctx, p, &expand(naive, &factors), FieldMethod::Automatic) == factors);
        }
    }
}

#[test]
fn multiplicities_and_binomials_in_every_characteristic() {
    let ctx = &Ctx::for_tests();
    for p in [2, 3, 5, 13, 65_521, u64::MAX - 58] {
        let (naive, random) = (&Naive(p), &mut Random::new(p));
        for _ in 0..12 {
            let parts =
                (1..5).map(|d| (monic(random, p, d), 1 + random.below(28) as usize)).collect();
            certify(ctx, p, &expand(naive, &parts));
        }
        for n in [12, 63, 64, 105] {
            let mut binomial = vec![0; n + 1];
            (binomial[0], binomial[n]) = (p - 1, 1);
            certify(ctx, p, &binomial);
        }
    }
}

#[test]
fn a_composite_modulus_ends() {
    let (ctx, random) = (&Ctx::for_tests(), &mut Random::new(1));
    for modulus in [4, 15, 561, 65_535, 1 << 20, 3_215_031_751] {
        for degree in 1..40 {
            let result = factor_word(ctx, &Modulus::new(modulus), &monic(random, modulus, degree));
            assert!(matches!(result, Ok(_) | Err(ErrorKind::Argument)));
        }
    }
}

#[test]
fn a_memory_limit_gives_an_error_or_the_answer_and_leaks_nothing() {
    let ctx = &Ctx::for_tests();
    for (p, degree) in [(3, 30), (179, 30), (65_521, 300), (u64::MAX - 58, 30)] {
        let (m, f) = (&Modulus::new(p), monic(&mut Random::new(p), p, degree));
        let expected = factor_word(ctx, m, &f).unwrap().len();
        let enough = (0..).map(|k| 32 * k * k).find(|&limit| {
            ctx.memory.set_limit(limit);
            let result = factor_word(ctx, m, &f).map(|factors| factors.len());
            assert!(result == Ok(expected) || result == Err(ErrorKind::Memory));
            assert_eq!(ctx.memory.live_bytes(), 0);
            result.is_ok()
        });
        assert!(degree > 30 || enough < Some(48 << 10), "{p} {enough:?}");
        ctx.memory.set_limit(usize::MAX);
    }
}

use std::vec;
use std::vec::Vec;

use super::*;
use crate::context::{Kernels, Random};

/// Primes on both sides of every change of lane or kernel.
pub(crate) const PRIMES: [u64; 23] = [
    2,
    3,
    7,
    11,
    23,
    31,
    37,
    251,
    2039,
    2053,
    9973,
    10_007,
    16_381,
    32_771,
    65_521,
    65_537,
    536_870_909,
    536_870_923,
    2_147_483_647,
    2_147_483_659,
    (1 << 50) + 55,
    (1 << 62) - 57,
    u64::MAX - 58,
];

/// The fastest kernels and the portable ones.
pub(crate) fn contexts() -> [Ctx; 2] {
    let portable = Ctx::for_tests();
    portable.kernels.set(Kernels::PORTABLE);
    [Ctx::for_tests(), portable]
}

/// Schoolbook arithmetic that shares nothing with the code under test.
pub(crate) struct Naive(pub(crate) u64);

impl Naive {
    pub(crate) fn mul_add(&self, a: u64, b: u64, c: u64) -> u64 {
        match self.0 >> 32 {
            0 => (a * b + c) % self.0,
            _ => ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(self.0)) as u64,
        }
    }

    pub(crate) fn inverse(&self, a: u64) -> u64 {
        (0..64).rev().fold(1, |x, bit| {
            self.mul_add(self.mul_add(x, x, 0), if (self.0 - 2) >> bit & 1 == 1 { a } else { 1 }, 0)
        })
    }

    /// a + factor b.
    pub(crate) fn add(&self, a: &[u64], factor: u64, b: &[u64]) -> Vec<u64> {
        let mut sum = a.to_vec();
        sum.resize(a.len().max(b.len()), 0);
        sum.iter_mut().zip(b).for_each(|(x, &y)| *x = self.mul_add(factor, y, *x));
        trimmed(&sum).to_vec()
    }

    pub(crate) fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut product = vec![0; a.len() + b.len()];
        for (i, &x) in a.iter().enumerate() {
            product[i..].iter_mut().zip(b).for_each(|(sum, &y)| *sum = self.mul_add(x, y, *sum));
        }
        trimmed(&product).to_vec()
    }

    pub(crate) fn rem(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (mut a, lead) = (a.to_vec(), b[b.len() - 1]);
        let unit = self.0 - if lead == 1 { 1 } else { self.inverse(lead) };
        for i in (0..(a.len() + 1).saturating_sub(b.len())).rev() {
            let q = self.mul_add(a[i + b.len() - 1], unit, 0);
            a[i..].iter_mut().zip(b).for_each(|(x, &y)| *x = self.mul_add(q, y, *x));
        }
        trimmed(&a).to_vec()
    }

    pub(crate) fn gcd(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while !b.is_empty() {
            (b, a) = (self.rem(&a, &b), b);
        }
        self.add(&[], self.inverse(a.last().copied().unwrap_or(1)), &a)
    }

    pub(crate) fn pow_mod(&self, a: &[u64], exponent: u64, f: &[u64]) -> Vec<u64> {
        (0..64 - exponent.leading_zeros()).rev().fold(self.rem(&[1], f), |x, bit| {
            let square = self.rem(&self.mul(&x, &x), f);
            if exponent >> bit & 1 == 1 { self.rem(&self.mul(&square, a), f) } else { square }
        })
    }

    /// Dense, sparse, or with every coefficient as large as a lane can be.
    pub(crate) fn sample(&self, random: &mut Random, len: usize) -> Vec<u64> {
        let (p, kind) = (self.0, random.below(8));
        let mut a: Vec<u64> = (0..len)
            .map(|_| match kind {
                0 => p / 2,
                1 => p - 1,
                2 => (p / 2 + random.below(2)) % p,
                3 if random.below(8) > 0 => 0,
                _ => random.below(p),
            })
            .collect();
        a.last_mut().into_iter().for_each(|lead| *lead = (*lead).max(1));
        a
    }
}

fn each_field(mut check: impl FnMut(&Ctx, &Modulus, &Naive, &mut Random)) {
    for (index, ctx) in contexts().iter().enumerate() {
        for p in PRIMES {
            check(ctx, &Modulus::new(p), &Naive(p), &mut Random::new(p ^ index as u64));
            assert_eq!(ctx.memory.live_bytes(), 0);
        }
    }
}

/// Lengths spread evenly over the powers of two up to 2^bits.
fn length(random: &mut Random, bits: u64) -> usize {
    let bound = 2 << random.below(bits);
    random.below(bound + 2) as usize
}

#[test]
fn products_and_quotients_match_the_schoolbook() {
    each_field(|ctx, m, naive, random| {
        for round in 0..40 {
            let lens =
                if round == 0 { [1100, 500] } else { [9, 9].map(|bits| length(random, bits)) };
            let [a, b] = lens.map(|len| naive.sample(random, len));
            assert_eq!(*mul(ctx, m, &a, &b).unwrap(), naive.mul(&a, &b), "{m:?} {lens:?}");
            if b.is_empty() {
                assert_eq!(div_rem(ctx, m, &a, &b), Err(ErrorKind::Argument));
                continue;
            }
            let (q, r) = div_rem(ctx, m, &a, &b).unwrap();
            assert!(r.len() < b.len() && q.last() != Some(&0) && r.last() != Some(&0));
            assert_eq!(naive.add(&naive.mul(&q, &b), 1, &r), a, "{m:?} {lens:?}");
        }
    });
}

#[test]
fn long_products_of_extreme_residues_are_exact() {
    each_field(|ctx, m, naive, _| {
        // The lower 16-bit digits of this residue are as large as digits can be.
        let digits = 0x7fff_7fff_7fff_7fff & (u64::MAX >> 2 >> m.value().leading_zeros());
        for (len, c) in
            [(4096, m.value() / 2), (4096, digits.max(1)), (17_000, m.value().div_ceil(2))]
        {
            let square = mul(ctx, m, &vec![c; len], &vec![c; len]).unwrap();
            let terms = |i: usize| (i + 1).min(2 * len - 1 - i) as u64;
            let expected =
                (0..2 * len - 1).map(|i| naive.mul_add(naive.mul_add(c, c, 0), terms(i), 0));
            assert!(square.iter().copied().eq(expected), "{m:?}");
        }
    });
}

#[test]
fn gcds_and_cofactors_match_the_schoolbook() {
    each_field(|ctx, m, naive, random| {
        for _ in 0..40 {
            let [a, b, common] = [8, 7, 5].map(|bits| {
                let len = length(random, bits);
                naive.sample(random, len)
            });
            let (a, b) = (naive.mul(&a, &common), naive.mul(&b, &common));
            let (g, s, t) = xgcd(ctx, m, &a, &b).unwrap();
            assert_eq!(*g, naive.gcd(&a, &b), "{m:?}");
            assert_eq!(g, gcd(ctx, m, &a, &b).unwrap());
            assert_eq!(*g, naive.add(&naive.mul(&s, &a), 1, &naive.mul(&t, &b)));
            if g.len() < a.len().min(b.len()) {
                assert!(s.len() + g.len() <= b.len() && t.len() + g.len() <= a.len());
            }
        }
    });
}

#[test]
fn half_gcd_finds_a_planted_divisor() {
    let ctx = &Ctx::for_tests();
    for (p, len) in [(3, 11_000), (9973, 4000), (65_521, 4000), (1 << 30, 3000), (1 << 63, 2000)] {
        let m = &Modulus::new(crate::int::next_prime(p - 1));
        let random = &mut Random::new(p);
        let mut draw =
            |len| (0..len).map(|_| random.below(m.value())).chain([1]).collect::<Vec<_>>();
        let common = draw(300);
        let [a, b] = [len, len - 40].map(|len| mul(ctx, m, &draw(len), &common).unwrap());
        let (g, s, t) = xgcd(ctx, m, &a, &b).unwrap();
        assert_eq!(g, gcd(ctx, m, &a, &b).unwrap());
        let [sa, tb] = [(&s, &a), (&t, &b)].map(|(x, y)| mul(ctx, m, x, y).unwrap());
        assert_eq!(*g, Naive(m.value()).add(&sa, 1, &tb));
        assert!(rem(ctx, m, &a, &g).unwrap().is_empty() && rem(ctx, m, &b, &g).unwrap().is_empty());
        assert!(g.len() >= common.len() && s.len() < b.len());
    }
}

#[test]
fn powers_match_the_schoolbook_by_every_method_of_reduction() {
    each_field(|ctx, m, naive, random| {
        for degree in [1, 2, 7, 8, 16, 17, 33, 64, 97, 192, 193, 256] {
            let (f, base) =
                (naive.sample(random, degree + 1), naive.sample(random, 3 * degree + 1));
            let exponent = if degree < 20 { random.word() >> random.below(64) } else { 3 };
            let expected = naive.pow_mod(&naive.rem(&base, &f), exponent, &f);
            let any = AnyRing::new(ctx, m);
            let ring = any.get();
            let reducer = ring.reducer(&ring.pack(&monic(ctx, m, &f).unwrap()).unwrap()).unwrap();
            let base = ring.reduce(&ring.pack(&base).unwrap(), &reducer).unwrap();
            let exponent = crate::int::SmallInt::from(exponent);
            let power = ring.pow_mod(&base, exponent.view(), &reducer).unwrap();
            assert_eq!(*ring.unpack(&power).unwrap(), expected, "{m:?} {degree}");
        }
    });
}

#[test]
fn tables_compose_like_horners_rule() {
    each_field(|ctx, m, naive, random| {
        let any = AnyRing::new(ctx, m);
        let ring = any.get();
        for (degree, rows) in [(5, 5), (40, 40), (150, 6), (256, 4), (400, 4)] {
            let f = naive.sample(random, degree).into_iter().chain([1]).collect::<Vec<_>>();
            let (h, a) = (naive.sample(random, degree), naive.sample(random, rows));
            let reducer = ring.reducer(&ring.pack(&f).unwrap()).unwrap();
            let (table, _) = ring.power_table(&ring.pack(&h).unwrap(), rows, &reducer).unwrap();
            let value = ring.combine_whole(&ring.pack(&a).unwrap(), &table).unwrap();
            let horner =
                |sum: Vec<u64>, &c| naive.add(&naive.rem(&naive.mul(&sum, &h), &f), c, &[1]);
            assert_eq!(
                *ring.unpack(&value).unwrap(),
                a.iter().rev().fold(vec![], horner),
                "{m:?} {degree}"
            );
        }
    });
}

#[test]
fn scalar_operations_ignore_zeros_on_top() {
    let (ctx, m) = (&Ctx::for_tests(), &Modulus::new(5));
    assert_eq!(*monic(ctx, m, &[1, 2, 0]).unwrap(), [3, 1]);
    assert_eq!(*derivative(ctx, m, &[1, 1, 1, 1, 1, 1, 0]).unwrap(), [1, 2, 3, 4]);
    assert_eq!(evaluate(m, &[1, 2, 3, 0], 2), 2);
}

/// Sums of many products, of random residues and of the largest, at and below a power of two. The
/// moduli x^n + 1 and its multiple have no Montgomery form.
#[test]
fn sums_of_products_modulo_a_long_polynomial_match_the_schoolbook() {
    each_field(|ctx, m, naive, random| {
        let any = AnyRing::new(ctx, m);
        let ring = any.get();
        let cyclotomic = naive.add(&[1], 1, &[vec![0; 512], vec![1]].concat());
        let mut monic = |n| naive.sample(random, n).into_iter().chain([1]).collect::<Vec<_>>();
        for f in [monic(512), monic(450), cyclotomic] {
            let reducer = &ring.reducer(&ring.pack(&f).unwrap()).unwrap();
            let [a, b] = [(); 2].map(|()| naive.sample(random, f.len() - 1));
            let product = naive.rem(&naive.mul(&a, &b), &f);
            let sum = ring.pack(&naive.add(&[], 41 % m.value(), &product));
            let (a, b) = (ring.pack(&a).unwrap(), ring.pack(&b).unwrap());
            assert_eq!(ring.mul_mod(&a, &b, reducer), ring.pack(&product), "{m:?}");
            let b = ring.unscaled(&b, reducer).unwrap();
            assert_eq!(ring.scaled_mul_mod(&a, &b, reducer), ring.pack(&product), "{m:?}");
            let plain = [(); 41].map(|()| ring.add(&a, &[]).unwrap());
            let left = [(); 41].map(|()| ring.transform(&a, reducer).unwrap());
            let right = [(); 41].map(|()| ring.multiplier(&b, reducer).unwrap());
            assert_eq!(ring.dot_mod(&left, &right, reducer), sum, "{m:?}");
            assert_eq!(ring.plain_dot_mod(&plain, &right, reducer), sum, "{m:?}");
        }
    });
}

#[test]
fn a_reducer_for_few_products_is_smaller_and_gives_the_same_residues() {
    let mut smaller = 0;
    each_field(|ctx, m, naive, random| {
        let any = AnyRing::new(ctx, m);
        let ring = any.get();
        let f: Vec<_> = naive.sample(random, 512).into_iter().chain([1]).collect();
        let [a, b] = [(); 2].map(|()| naive.sample(random, 512));
        let product = ring.pack(&naive.rem(&naive.mul(&a, &b), &f));
        let [a, b, f, x] = [a, b, f, vec![0, 1]].map(|terms| ring.pack(&terms).unwrap());
        let (brief, full) = (ring.reducer_for(&f, 2).unwrap(), ring.reducer(&f).unwrap());
        assert_eq!(ring.mul_mod(&a, &b, &brief), product, "{m:?}");
        assert_eq!(ring.frobenius(&x, &brief), ring.frobenius(&x, &full), "{m:?}");
        smaller += usize::from(brief.len() < full.len());
    });
    assert!(smaller > 0);
}

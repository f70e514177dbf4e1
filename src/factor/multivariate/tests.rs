use std::vec::Vec;

use super::domain::Domain;
use super::field::{Field, Logarithms};
use super::{Parts, factor, factor_mod, gcd, gcd_mod, squarefree, squarefree_mod};
use crate::context::{Ctx, Limits, Random};
use crate::int::{Int, IntRef, IntVec, Modulus};
use crate::poly::SparsePoly;

/// 0 stands for Z.
const MODULI: [u64; 9] = [0, 2, 3, 0, 5, 251, 65521, (1 << 31) - 1, u64::MAX - 58];

struct Sampler<'c> {
    domain: Domain<'c>,
    random: Random,
    variables: usize,
    degree: u64,
    terms: u64,
    limbs: u64,
}

impl<'c> Sampler<'c> {
    fn new(ctx: &'c Ctx, seed: u64) -> Self {
        let (mut random, p) = (Random::new(seed), MODULI[seed as usize % MODULI.len()]);
        Self {
            domain: Domain::new(ctx, (p > 0).then(|| Modulus::new(p)).as_ref()),
            variables: 2 + random.below(4) as usize,
            degree: 1 + random.below(4),
            terms: random.below(7),
            limbs: random.below(6).saturating_sub(3),
            random,
        }
    }

    /// Irreducible by Eisenstein's criterion, as a polynomial in x at the prime y, and primitive
    /// since its constant coefficient is y.
    fn irreducible(&mut self) -> SparsePoly<'c> {
        let (ctx, n, random) = (self.domain.ctx, self.variables, &mut self.random);
        let x = random.below(n as u64) as usize;
        let y = (x + 1 + random.below(n as u64 - 1) as usize) % n;
        let degree = 1 + random.below(self.degree);
        let (mut exponents, mut coefficients) = (Vec::new(), IntVec::zeros(ctx, 0, 1).unwrap());
        for term in 0..self.terms + 2 {
            let mut sparse =
                |_| if random.below(n as u64) < 3 { random.below(self.degree + 1) } else { 0 };
            let mut monomial: Vec<u64> = (0..n).map(&mut sparse).collect();
            match term {
                0 => monomial = (0..n).map(|variable| u64::from(variable == y)).collect(),
                1 => (monomial[x], monomial[y]) = (degree, 0),
                _ => (monomial[x], monomial[y]) = (1 + random.below(degree), monomial[y].max(1)),
            }
            exponents.extend(monomial.iter().map(|&e| e as u32));
            let mut digits: Vec<u64> = (0..self.limbs).map(|_| random.word()).collect();
            digits.push(random.below(20));
            let value = Int::from_u64_limbs(ctx, random.below(2) == 0, &digits).unwrap();
            coefficients.push(if term < 2 { IntRef::ONE } else { value.view() }).unwrap();
        }
        let f = SparsePoly::from_terms(ctx, n, &exponents, &coefficients).unwrap();
        self.domain.normalise(self.domain.reduce(&f).unwrap()).unwrap()
    }

    fn distinct(&mut self, count: u64) -> Vec<SparsePoly<'c>> {
        let mut factors = Vec::new();
        for _ in 0..count {
            let factor = self.irreducible();
            if !factors.contains(&factor) {
                factors.push(factor);
            }
        }
        factors
    }

    fn product<'a>(
        &self,
        powers: impl IntoIterator<Item = (&'a SparsePoly<'c>, usize)>,
    ) -> SparsePoly<'c>
    where
        'c: 'a,
    {
        let repeated =
            powers.into_iter().flat_map(|(factor, power)| std::iter::repeat_n(factor, power));
        repeated.fold(self.domain.one(self.variables).unwrap(), |f, factor| {
            self.domain.mul(&f, factor).unwrap()
        })
    }

    fn multiplicities(&mut self, count: usize) -> Vec<usize> {
        (0..count).map(|_| 1 + self.random.below(7).saturating_sub(4) as usize).collect()
    }

    fn assert_factors(&self, factors: &[SparsePoly<'c>], powers: &[usize], seed: u64) {
        let (ctx, f) = (self.domain.ctx, self.product(factors.iter().zip(powers.iter().copied())));
        let parts = match &self.domain.modulus {
            Some(modulus) => factor_mod(ctx, &f, modulus).unwrap().1,
            None => factor(ctx, &f).unwrap().1,
        };
        assert_parts(&parts, factors.iter().zip(powers.iter().copied()), seed);
    }
}

fn assert_parts<'a, 'c: 'a>(
    parts: &Parts<'c>,
    expected: impl ExactSizeIterator<Item = (&'a SparsePoly<'c>, usize)>,
    seed: u64,
) {
    assert_eq!(parts.len(), expected.len(), "seed {seed}");
    for (factor, power) in expected {
        assert!(parts.iter().any(|part| part.0 == *factor && part.1 == power), "seed {seed}");
    }
}

#[test]
fn products_of_irreducibles_come_apart() {
    let ctx = &Ctx::for_tests();
    for seed in 0..900 {
        let mut sampler = Sampler::new(ctx, seed);
        let factors = sampler.distinct(1 + seed % 4);
        let powers = sampler.multiplicities(factors.len());
        sampler.assert_factors(&factors, &powers, seed);
    }
}

#[test]
fn many_variables_stay_sparse() {
    let ctx = &Ctx::for_tests();
    for seed in 0..18 {
        let mut sampler =
            Sampler { variables: 30, degree: 3, terms: 20, ..Sampler::new(ctx, seed) };
        let factors = sampler.distinct(2);
        sampler.assert_factors(&factors, &[1, 1 + seed as usize % 2], seed);
    }
}

#[test]
fn high_degrees_stay_sparse() {
    for seed in [0, 3, 6, 7, 8, 9, 12, 15] {
        let ctx = &Ctx::for_tests();
        let mut sampler =
            Sampler { variables: 3, degree: 150, terms: 3, limbs: 0, ..Sampler::new(ctx, seed) };
        let factors = sampler.distinct(2);
        sampler.assert_factors(&factors, &[1, 1], seed);
    }
}

/// Sparse irreducibles modulo a small prime, in a context whose work limit rules out dense series.
fn above_p(ctx: &Ctx, seed: u64) -> (Sampler<'_>, Modulus) {
    let modulus = Modulus::new([2, 3, 5, 31, 251, 1009, 65521][seed as usize % 7]);
    ctx.limits.set(Limits { work: 1_000_000_000, ..ctx.limits.get() });
    let domain = Domain::new(ctx, Some(&modulus));
    let variables = 2 + seed as usize % 3;
    (
        Sampler {
            domain,
            variables,
            degree: 30_000,
            terms: 2,
            limbs: 0,
            ..Sampler::new(ctx, seed)
        },
        modulus,
    )
}

#[test]
fn degrees_above_p_stay_sparse() {
    for seed in 0..42 {
        let ctx = &Ctx::for_tests();
        let (mut sampler, modulus) = above_p(ctx, seed);
        let factors = sampler.distinct(3);
        let [f, g] = [1, 2].map(|other| sampler.product([(&factors[0], 1), (&factors[other], 1)]));
        assert!(gcd_mod(ctx, &f, &g, &modulus).unwrap() == factors[0], "seed {seed}");
        sampler.assert_factors(&factors[..2], &[1 + seed as usize % 4, 1], seed);
    }
}

#[test]
fn logarithms_undo_powers() {
    let ctx = &Ctx::for_tests();
    for (p, bound) in [(2, 62), (3, 1000), (65521, 65519), (65521, 900_000)] {
        let mut field = Field::prime(ctx, Modulus::new(p));
        field.extend_to(u64::from(bound) + 2).unwrap();
        let logarithms = Logarithms::new(&field, bound).unwrap();
        for exponent in [0, 1, bound / 3, bound - 1, bound] {
            let power = field.pow(logarithms.base, exponent.into());
            assert_eq!(logarithms.find(&field, power), Ok(Some(exponent)));
        }
        assert_eq!(logarithms.find(&field, 0), Ok(None));
    }
}

#[test]
fn square_free_parts_collect_equal_multiplicities() {
    let ctx = &Ctx::for_tests();
    for seed in 0..600 {
        let mut sampler = Sampler::new(ctx, seed);
        let factors = sampler.distinct(3);
        let mut powers = sampler.multiplicities(factors.len());
        // Above a small p, a factor turns up in several parts.
        powers[0] += if seed % 5 == 0 && sampler.terms < 4 { 4 } else { 0 };
        let all = || factors.iter().zip(powers.iter().copied());
        let f = sampler.product(all());
        let parts = match &sampler.domain.modulus {
            Some(modulus) => squarefree_mod(ctx, &f, modulus).unwrap().1,
            None => squarefree(ctx, &f).unwrap().1,
        };
        let part =
            |power| (sampler.product(all().filter(|f| f.1 == power).map(|f| (f.0, 1))), power);
        let expected: Vec<_> = (1..8).filter(|power| powers.contains(power)).map(part).collect();
        assert_parts(&parts, expected.iter().map(|(part, power)| (part, *power)), seed);
    }
}

#[test]
fn a_gcd_has_the_lower_power_of_each_factor() {
    let ctx = &Ctx::for_tests();
    for seed in 0..900 {
        let mut sampler = Sampler::new(ctx, seed);
        let factors = sampler.distinct(3);
        let mut powers = || [0; 3].map(|_| sampler.random.below(3) as usize);
        let (a, b) = (powers(), powers());
        let [f, g, expected] = [a, b, [0, 1, 2].map(|i| a[i].min(b[i]))]
            .map(|powers| sampler.product(factors.iter().zip(powers)));
        let found = match &sampler.domain.modulus {
            Some(modulus) => gcd_mod(ctx, &f, &g, modulus).unwrap(),
            None => gcd(ctx, &f, &g).unwrap(),
        };
        assert!(found == expected, "seed {seed}");
    }
}

#[test]
fn every_representation_is_a_field() {
    let ctx = &Ctx::for_tests();
    for p in [2, 3, 5, 13, 251, 257, 32749, 65521, (1 << 31) - 1] {
        let mut field = Field::prime(ctx, Modulus::new(p));
        for size in [4, 100, 1 << 16, 1 << 20, u64::MAX] {
            field.extend_to(size).unwrap();
            for _ in 0..50 {
                let [a, b, c] = [0; 3].map(|_| field.random_unit());
                assert_eq!(field.mul(a, field.add(b, c)), field.dot(&[a, a], &[b, c]));
                assert_eq!(field.mul(field.mul(a, b), c), field.mul(a, field.mul(b, c)));
                assert_eq!(field.mul(a, field.inverse(a)), 1);
                assert_eq!(
                    field.dot(&[a; 70], &[b; 70]),
                    field.mul(field.natural(70), field.mul(a, b))
                );
                assert_eq!(field.add(field.sub(a, b), b), a);
                assert_eq!(
                    field.pow(field.add(a, b), p),
                    field.add(field.pow(a, p), field.pow(b, p))
                );
                assert_eq!(field.residue(a).is_some(), field.pow(a, p) == a);
                let (m, n) = (field.random_below(p), field.random_below(p));
                assert_eq!(
                    field.residue(field.mul(field.embed(m), field.embed(n))),
                    Some(m * n % p)
                );
            }
        }
    }
}

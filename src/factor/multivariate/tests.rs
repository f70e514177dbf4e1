use std::vec::Vec;

use super::domain::Domain;
use super::images::{Base, ImageField, Logarithms, Terms};
use super::top_power::{self, TopPower};
use super::{
    Parts, evident, factor, factor_over, gcd, gcd_over, squarefree, squarefree_over, translates,
};
use crate::context::{Ctx, Limits, Random};
use crate::factor::finite::random_extension;
use crate::field::Field;
use crate::int::{Int, IntRef, IntVec, SmallInt};
use crate::poly::SparsePoly;
use crate::tuning::extensions::TABLE_ORDER;

const LONG_PRIME: u128 = (1 << 127) - 1;

/// The characteristic, where 0 stands for Z, and the degree.
const DOMAINS: [(u128, usize); 19] = [
    (0, 1),
    (2, 1),
    (3, 1),
    (0, 1),
    (5, 1),
    (251, 1),
    (65521, 1),
    ((1 << 31) - 1, 1),
    (u64::MAX as u128 - 58, 1),
    (2, 2),
    (3, 2),
    (2, 3),
    (5, 3),
    (2, 70),
    (3, 12),
    (257, 2),
    ((1 << 31) - 1, 3),
    (LONG_PRIME, 1),
    (LONG_PRIME, 2),
];

fn field(ctx: &Ctx, (p, degree): (u128, usize)) -> Field<'_> {
    let prime = Field::prime(ctx, SmallInt::new(false, p).view()).unwrap();
    random_extension(ctx, &prime, (degree, TABLE_ORDER), &mut Random::new(1)).unwrap()
}

fn domains(ctx: &Ctx) -> Vec<Option<Field<'_>>> {
    DOMAINS.map(|domain| (domain.0 > 0).then(|| field(ctx, domain))).into()
}

struct Sampler<'c> {
    domain: Domain<'c>,
    random: Random,
    variables: usize,
    degree: u64,
    terms: u64,
    limbs: u64,
}

impl<'c> Sampler<'c> {
    fn new(ctx: &'c Ctx, domains: &'c [Option<Field<'c>>], seed: u64) -> Self {
        let mut random = Random::new(seed);
        Self {
            domain: Domain::new(ctx, domains[seed as usize % domains.len()].as_ref()),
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
        let Some(field) = self.domain.finite else { return self.domain.normalise(f).unwrap() };
        let base = &self.domain.base().unwrap();
        let mut values = field.random(ctx, f.len(), random).unwrap();
        for (term, monomial) in f.exponents.chunks_exact(n).enumerate() {
            if monomial[x] == 0 || monomial[y] == 0 {
                base.set(&mut values, term, &base.one().unwrap());
            }
        }
        let terms = Terms::with_values(base, n, &f.exponents, values).unwrap();
        self.domain.normalise(self.domain.restrict(base, &terms).unwrap()).unwrap()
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
        let parts = match self.domain.finite {
            Some(field) => factor_over(ctx, &f, field).unwrap(),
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
    let domains = &domains(ctx);
    for seed in 0..900 {
        let mut sampler = Sampler::new(ctx, domains, seed);
        let factors = sampler.distinct(1 + seed % 4);
        let powers = sampler.multiplicities(factors.len());
        sampler.assert_factors(&factors, &powers, seed);
    }
}

#[test]
fn many_variables_stay_sparse() {
    let ctx = &Ctx::for_tests();
    let domains = &domains(ctx);
    for seed in 0..19 {
        let mut sampler =
            Sampler { variables: 30, degree: 3, terms: 20, ..Sampler::new(ctx, domains, seed) };
        let factors = sampler.distinct(2);
        sampler.assert_factors(&factors, &[1, 1 + seed as usize % 2], seed);
    }
}

#[test]
fn high_degrees_stay_sparse() {
    let ctx = &Ctx::for_tests();
    let domains = &domains(ctx);
    for seed in [0, 3, 6, 7, 8, 16, 17, 19, 22] {
        let mut sampler = Sampler {
            variables: 3,
            degree: 150,
            terms: 3,
            limbs: 0,
            ..Sampler::new(ctx, domains, seed)
        };
        let factors = sampler.distinct(2);
        sampler.assert_factors(&factors, &[1, 1], seed);
    }
}

/// The work limit rules out dense series.
#[test]
fn degrees_above_p_stay_sparse() {
    let fields =
        [(2, 1), (3, 1), (5, 1), (31, 1), (251, 1), (1009, 1), (65521, 1), (2, 2), (3, 2), (2, 8)];
    for seed in 0..60 {
        let ctx = &Ctx::for_tests();
        let domains = &[Some(field(ctx, fields[seed as usize % fields.len()]))];
        ctx.limits.set(Limits { work: 1_000_000_000, ..ctx.limits.get() });
        let variables = 2 + seed as usize % 3;
        let mut sampler =
            Sampler { variables, degree: 30_000, terms: 2, ..Sampler::new(ctx, domains, seed) };
        let factors = sampler.distinct(3);
        let [f, g] = [1, 2].map(|other| sampler.product([(&factors[0], 1), (&factors[other], 1)]));
        let field = sampler.domain.finite.unwrap();
        assert!(gcd_over(ctx, &f, &g, field).unwrap() == factors[0], "seed {seed}");
        sampler.assert_factors(&factors[..2], &[1 + seed as usize % 4, 1], seed);
    }
}

/// A factor over an extension times its conjugates is irreducible over the base.
#[test]
fn norms_do_not_split() {
    let ctx = &Ctx::for_tests();
    let domains = &[(2, 1), (3, 1), (2, 2), (3, 2), (2, 3)].map(|size| Some(field(ctx, size)));
    for seed in 0..150 {
        let mut sampler = Sampler { degree: 2, ..Sampler::new(ctx, domains, seed) };
        let (other, mut large) = (sampler.irreducible(), sampler.domain.field.fork());
        large.extend_to(large.order().pow(2 + seed as u32 % 2)).unwrap();
        // Its last term is y, and any multiple of that keeps it irreducible.
        let mut conjugate = Terms::reduce(&large, &sampler.irreducible()).unwrap();
        let outside = std::iter::repeat_with(|| large.random_unit().unwrap())
            .find(|element| large.restrict(element).unwrap().is_none());
        let last = conjugate.len() - 1;
        large.set(&mut conjugate.values, last, &outside.unwrap());
        let mut norm = conjugate.copy(&large).unwrap();
        for _ in 1..large.relative_degree() {
            large.conjugate(&mut conjugate.values).unwrap();
            norm = norm.mul(&large, &conjugate).unwrap();
        }
        let norm = sampler.domain.restrict(&large, &norm).unwrap();
        sampler.assert_factors(&[norm, other], &[1, 1], seed);
    }
}

#[test]
fn logarithms_undo_powers() {
    let ctx = &Ctx::for_tests();
    for (size, bound) in [((2, 1), 62), ((3, 2), 1000), ((65521, 1), 65519), ((65521, 1), 900_000)]
    {
        let base = field(ctx, size);
        let mut field = ImageField::new(ctx, Base::Finite(&base));
        field.extend_to(u64::from(bound) + 2).unwrap();
        let logarithms = Logarithms::new(&field, bound).unwrap();
        for exponent in [0, 1, bound / 3, bound - 1, bound] {
            let power = field.pow(&logarithms.base, exponent.into()).unwrap();
            assert_eq!(logarithms.find(&field, &power), Ok(Some(exponent)));
        }
        assert_eq!(logarithms.find(&field, &field.zero().unwrap()), Ok(None));
    }
}

#[test]
fn square_free_parts_collect_equal_multiplicities() {
    let ctx = &Ctx::for_tests();
    let domains = &domains(ctx);
    for seed in 0..600 {
        let mut sampler = Sampler::new(ctx, domains, seed);
        let factors = sampler.distinct(3);
        let mut powers = sampler.multiplicities(factors.len());
        // Above a small p, a factor turns up in several parts.
        powers[0] += if seed % 5 == 0 && sampler.terms < 4 { 4 } else { 0 };
        let all = || factors.iter().zip(powers.iter().copied());
        let f = sampler.product(all());
        let parts = match sampler.domain.finite {
            Some(field) => squarefree_over(ctx, &f, field).unwrap(),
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
    let domains = &domains(ctx);
    for seed in 0..900 {
        let mut sampler = Sampler::new(ctx, domains, seed);
        let factors = sampler.distinct(3);
        let mut powers = || [0; 3].map(|_| sampler.random.below(3) as usize);
        let (a, b) = (powers(), powers());
        let [f, g, expected] = [a, b, [0, 1, 2].map(|i| a[i].min(b[i]))]
            .map(|powers| sampler.product(factors.iter().zip(powers)));
        let found = match sampler.domain.finite {
            Some(field) => gcd_over(ctx, &f, &g, field).unwrap(),
            None => gcd(ctx, &f, &g).unwrap(),
        };
        assert!(found == expected, "seed {seed}");
    }
}

#[test]
fn an_embedding_keeps_products_and_is_undone() {
    let ctx = &Ctx::for_tests();
    for size in [(2, 1), (2, 2), (2, 9), (3, 1), (3, 5), (13, 2), (257, 2), (65521, 1), (65521, 3)]
    {
        let base = field(ctx, size);
        let mut large = ImageField::new(ctx, Base::Finite(&base));
        let small = large.fork();
        for size in [100, 1 << 16, 1 << 20, u64::MAX] {
            large.extend_to(size).unwrap();
            assert!(large.order() >= size);
            let [a, b] = [0; 2].map(|_| small.random_point(20).unwrap());
            let [mut c, d] = [&a, &b].map(|v| large.embed(small.copy(v).unwrap()).unwrap());
            let mut expected = small.copy(&a).unwrap();
            small.multiply_each(&mut expected, &b).unwrap();
            small.add(&mut expected, &b).unwrap();
            large.multiply_each(&mut c, &d).unwrap();
            large.add(&mut c, &d).unwrap();
            assert!(large.restrict(&c).unwrap() == Some(expected));
            for element in large.each(&large.random_point(20).unwrap()) {
                let mut conjugate = large.copy(element).unwrap();
                large.conjugate(&mut conjugate).unwrap();
                assert_eq!(large.restrict(element).unwrap().is_some(), *conjugate == *element);
            }
        }
    }
}

#[test]
fn no_product_is_evidently_irreducible() {
    let ctx = &Ctx::for_tests();
    let domains = &domains(ctx);
    let mut proved = 0;
    for seed in 0..3000 {
        let mut sampler = Sampler::new(ctx, domains, seed);
        let (g, mut h) = (sampler.irreducible(), sampler.irreducible());
        // Setting variables to 1 makes factors that lack them, which only the test of contents sees.
        for variable in (0..h.variables).filter(|_| sampler.random.below(3) == 0) {
            h.exponents[variable..].iter_mut().step_by(g.variables).for_each(|e| *e = 0);
        }
        let h = SparsePoly::from_terms(ctx, h.variables, &h.exponents, &h.coefficients).unwrap();
        let is_evident = |mut f: SparsePoly<'_>| {
            super::shape::strip_monomial(ctx, &mut f).unwrap();
            evident::proves_irreducible(&sampler.domain, &f, &f.degrees(ctx).unwrap()).unwrap()
        };
        // Sums of coefficients are no elements of a finite field.
        if h.len() > 1
            && g.len() > 1
            && (!sampler.domain.is_finite() || h.coefficients.iter().all(IntRef::is_one))
        {
            assert!(!is_evident(sampler.domain.mul(&g, &h).unwrap()), "seed {seed}");
        }
        proved += usize::from(is_evident(g));
    }
    assert!(proved > 1500, "{proved}");
}

#[test]
fn long_products_with_a_content_are_not_evidently_irreducible() {
    let ctx = &Ctx::for_tests();
    let domains = &[None];
    for seed in 0..40 {
        let mut sampler =
            Sampler { variables: 5, degree: 6, terms: 400, ..Sampler::new(ctx, domains, seed) };
        let g = sampler.irreducible();
        let degrees = g.degrees(ctx).unwrap();
        // The content has every variable but one of least degree, which thus remains the main one.
        let x = (0..5).min_by_key(|&variable| degrees[variable]).unwrap();
        let exponents =
            Vec::from_iter((0..15).map(|place| u32::from(place % 5 != x) * (2 - place as u32 / 5)));
        let content = SparsePoly::from_terms(
            ctx,
            5,
            &exponents,
            &IntVec::from_i64s(ctx, &[1, 3, 7]).unwrap(),
        )
        .unwrap();
        let f = g.mul(ctx, &content).unwrap();
        assert!(
            !evident::proves_irreducible(&sampler.domain, &f, &f.degrees(ctx).unwrap()).unwrap()
        );
    }
}

#[test]
fn sparse_products_are_read_off_their_terms() {
    let ctx = &Ctx::for_tests();
    let domains = &domains(ctx);
    let mut found = 0;
    for seed in 0..57 {
        let mut sampler =
            Sampler { variables: 6, degree: 30, terms: 25, ..Sampler::new(ctx, domains, seed) };
        let [g, h] = [sampler.irreducible(), sampler.irreducible()];
        let (domain, f) = (&sampler.domain, sampler.product([(&g, 1), (&h, 1)]));
        if let Some(parts) = translates::split(domain, &f, &f.degrees(ctx).unwrap()).unwrap() {
            let parts = parts.map(|part| domain.normalise(part).unwrap());
            assert!(parts.contains(&g) && parts.contains(&h), "seed {seed}");
            found += 1;
        }
    }
    assert!(found >= 48, "{found}");
}

#[test]
fn the_highest_power_is_lifted_from_a_derivative() {
    let ctx = &Ctx::for_tests();
    let domains = &domains(ctx);
    let mut found = 0;
    for seed in 0..190 {
        let mut sampler = Sampler { variables: 2, terms: 3, ..Sampler::new(ctx, domains, seed) };
        let ([g, h], power) =
            ([sampler.irreducible(), sampler.irreducible()], 2 + seed as usize % 4);
        if g == h || g.exponents[0] == 0 || h.exponents[0] == 0 {
            continue;
        }
        let (rest, f) =
            (sampler.product([(&h, power - 1)]), sampler.product([(&g, power), (&h, power - 1)]));
        match top_power::divide_out(&mut sampler.domain, &f).unwrap() {
            TopPower::Found(part, multiplicity, cofactor) => {
                assert!(part == g && multiplicity == power && cofactor == rest, "seed {seed}");
                found += 1;
            }
            TopPower::SquareFree => panic!("seed {seed}"),
            TopPower::Unlucky => {}
        }
    }
    assert!(found > 60, "{found}");
}

/// Large enough for relaxed products, nodes, lifting in the base field and division by transforms.
#[test]
fn dense_products_in_two_variables_come_apart() {
    let cases = [
        ((2, 1), 50),
        ((3, 1), 80),
        ((5, 1), 45),
        ((7, 1), 40),
        ((2, 2), 40),
        ((3, 2), 40),
        ((65521, 1), 40),
        (((1 << 31) - 1, 1), 21),
    ];
    let ctx = &Ctx::for_tests();
    for (seed, (size, degree)) in (0..).zip(cases.repeat(2)) {
        let (field, random) = (field(ctx, size), &mut Random::new(seed));
        let domain = Domain::new(ctx, Some(&field));
        let base = &domain.base().unwrap();
        let monomials =
            (0..=degree).rev().flat_map(|x| (0..=degree - x).rev().map(move |y| [x, y]));
        let exponents: Vec<u32> = monomials.flatten().collect();
        // A random dense polynomial of such a degree is reducible with a chance below q^-30.
        let [g, h] = [0; 2].map(|_| {
            let mut values = field.random(ctx, exponents.len() / 2, random).unwrap();
            values[0] = 1;
            let terms = Terms::with_values(base, 2, &exponents, values).unwrap();
            domain.restrict(base, &terms).unwrap()
        });
        let f = domain.mul(&g, &h).unwrap();
        assert_parts(&factor_over(ctx, &f, &field).unwrap(), [(&g, 1), (&h, 1)].into_iter(), seed);
        let spoilt = domain.sub(&f, &domain.one(2).unwrap()).unwrap();
        assert!(domain.checked_div(&spoilt, &g).unwrap().is_none(), "seed {seed}");
    }
}

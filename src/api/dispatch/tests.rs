use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, vec};

use num_bigint::BigUint;

use super::{
    distinct_degree, equal_degree, factor_extension, factor_mod as factor, gcd_mod,
    is_irreducible_mod, roots_mod, squarefree_mod,
};
use crate::context::{Buf, Ctx, ErrorKind, FieldMethod, Options, Random, Result, Stage};
use crate::factor::{Factors, finite};
use crate::field::tests::{elements, fields};
use crate::int::{Int, IntRef, IntVec};
use crate::poly::tests::oracle::{Oracle, Plain, large_primes};
use crate::poly::tests::{contexts, int};
use crate::poly::{Body, Polynomial, ZPoly};
use crate::text::{self, Format};

const METHODS: [FieldMethod; 3] =
    [FieldMethod::Automatic, FieldMethod::CantorZassenhaus, FieldMethod::Berlekamp];
const LARGE: &str = "170141183460469231731687303715884105727";

fn from_words<'c>(ctx: &'c Ctx, words: &[u64], width: usize) -> Result<ZPoly<'c>> {
    IntVec::from_words(ctx, words, width).map(ZPoly::new)
}

/// Checks the first answer against the oracle, and those of all other methods and kernels against it.
fn check_everywhere(oracle: &Oracle, f: &Plain, run: impl Fn(&Ctx) -> Vec<(Plain, usize)>) {
    let mut first = None;
    for (ctx, field_method) in contexts().iter().flat_map(|ctx| METHODS.map(|method| (ctx, method)))
    {
        ctx.options.set(Options { field_method, ..ctx.options() });
        let mut factors = run(ctx);
        factors.sort();
        let first = first.get_or_insert_with(|| {
            oracle.check_factors(f, &factors);
            factors.clone()
        });
        assert_eq!(&factors, first, "{field_method:?}");
    }
}

fn check_prime_field(oracle: &Oracle, f: &Plain) {
    check_everywhere(oracle, f, |ctx| {
        let (p, like) = (int(ctx, &oracle.p), text::parse(ctx, b"x").unwrap());
        let body = from_words(ctx, &oracle.words(f), p.view().u64_limbs().len()).unwrap();
        let factors =
            factor(ctx, &like.sibling(ctx, Body::Dense(body)).unwrap(), p.view()).unwrap();
        assert!(factors.numerator.view().is_one());
        let element = |c: IntRef<'_>| {
            vec![c.u64_limbs().rev().fold(BigUint::ZERO, |c, word| (c << 64) + word)]
        };
        let plain = |g: &Polynomial<'_>| g.numerator.coefficients().map(element).collect();
        factors.list.iter().map(|part| (plain(&part.polynomial), part.multiplicity)).collect()
    });
}

/// A product of random monic polynomials, given as degrees and multiplicities.
fn product(oracle: &Oracle, shape: &[(usize, usize)], random: &mut Random) -> Plain {
    shape.iter().fold(oracle.monomial(0), |f, &(degree, times)| {
        let part = oracle.random_monic(degree, random);
        (0..times).fold(f, |f, _| oracle.mul(&f, &part))
    })
}

#[test]
fn every_binary_polynomial_of_low_degree_factors() {
    let oracle = Oracle::prime(2u32);
    for bits in 1u32..512 {
        check_prime_field(
            &oracle,
            &(0..=bits.ilog2()).map(|i| oracle.constant(bits >> i)).collect(),
        );
    }
}

/// Content and order must agree too.
#[test]
fn tiny_polynomials_agree_with_the_general_method() {
    let (ctx, random) = (&Ctx::for_tests(), &mut Random::new(5));
    let like = text::parse(ctx, b"x").unwrap();
    let edges = [(1 << 29) - 3, (1 << 29) + 11, (1 << 61) - 1, (1 << 61) + 15, u64::MAX - 58];
    for p in [2, 3, 5, 17, 61, 67, 101, 65_537, 0xffff_ffff_0000_0001].into_iter().chain(edges) {
        let (oracle, modulus) = (Oracle::prime(p), Int::from_u64(ctx, p).unwrap());
        for round in 0..if p == 2 { 3000 } else { 600 } {
            let degree = round % if p == 2 { 20 } else { 14 };
            // Small coefficients make repeated roots and vanishing leading terms common.
            let range = if round % 3 == 0 { 4 } else { p };
            let words: Vec<u64> = (0..=degree).map(|_| random.word() % range).collect();
            let f = like.sibling(ctx, Body::Dense(from_words(ctx, &words, 1).unwrap())).unwrap();
            let [tiny, general] = [METHODS[0], METHODS[1]].map(|field_method| {
                ctx.options.set(Options { field_method, ..ctx.options() });
                factor(ctx, &f, modulus.view()).unwrap()
            });
            assert!(tiny == general, "{words:?} modulo {p}");
        }
        for shape in [
            &[(1, 3)][..],
            &[(1, 1), (1, 2)],
            &[(1, 3), (1, 2)],
            &[(2, 1), (1, 3)],
            &[(2, 2)],
            &[(2, 1); 6],
            &[(8, 2)],
        ] {
            check_prime_field(&oracle, &product(&oracle, shape, random));
        }
    }
}

#[test]
fn a_remembered_prime_changes_neither_work_nor_refusals() {
    let ctx = &Ctx::for_tests();
    let f = text::parse(ctx, b"x^2 + 3").unwrap();
    for p in [BigUint::from(65_537u32), LARGE.parse().unwrap()] {
        let work = |p: &BigUint| {
            let p = int(ctx, p);
            ctx.begin(Stage::Modular);
            factor(ctx, &f, p.view()).map(|_| ctx.work())
        };
        assert_eq!(work(&p).unwrap(), work(&p).unwrap());
        for composite in [&p * &p, &p * &p, (&p << 64) + &p] {
            assert_eq!(work(&composite), Err(ErrorKind::Argument));
        }
    }
}

#[test]
fn binary_polynomials_of_several_words_factor() {
    let (oracle, random) = (Oracle::prime(2u32), &mut Random::new(1));
    for shape in [&[(64, 1)][..], &[(60, 1), (9, 6), (30, 2)], &[(40, 1); 5]] {
        check_prime_field(&oracle, &product(&oracle, shape, random));
    }
    check_prime_field(&oracle, &oracle.sub(&oracle.monomial(255), &oracle.monomial(0)));
}

#[test]
fn polynomials_factor_modulo_large_primes() {
    let random = &mut Random::new(2);
    for oracle in large_primes().map(Oracle::prime) {
        check_prime_field(&oracle, &product(&oracle, &[(2, 1), (1, 2), (3, 1)], random));
        if oracle.p.bits() < 500 {
            for shape in [&[(1, 1); 5][..], &[(2, 1); 2], &[(2, 2), (1, 1)], &[(2, 1)]] {
                check_prime_field(&oracle, &product(&oracle, shape, random));
            }
            check_prime_field(&oracle, &product(&oracle, &[(9, 1)], random));
            check_prime_field(&oracle, &oracle.sub(&oracle.monomial(11), &oracle.monomial(0)));
        }
        if oracle.p.bits() == 65 {
            check_prime_field(&oracle, &product(&oracle, &[(11, 1); 5], random));
        }
    }
}

/// 2^1, 2^2, 2^3, 2^32 and 2^96 divide p - 1 exactly, which decides how square roots are taken.
#[test]
fn factors_of_equal_degree_split_for_any_power_of_two_below_p() {
    let (ctx, random) = (&Ctx::for_tests(), &mut Random::new(4));
    for twos in [1, 2, 3, 32, 96] {
        let mut candidates =
            (0u32..).map(|c| (((BigUint::from(1u32) << 70) + 2 * c + 1u32) << twos) + 1u32);
        let is_prime =
            |p: &BigUint| crate::int::is_probable_prime(ctx, int(ctx, p).view()).unwrap();
        let oracle = Oracle::prime(candidates.find(is_prime).unwrap());
        for shape in [&[(1, 1)][..], &[(1, 2)], &[(2, 1)], &[(1, 1); 2]].repeat(6) {
            check_prime_field(&oracle, &product(&oracle, shape, random));
        }
        for shape in
            [&[(1, 1); 2][..], &[(1, 1); 9], &[(2, 1); 6], &[(3, 1), (3, 2), (3, 1), (3, 1)]]
        {
            check_prime_field(&oracle, &product(&oracle, shape, random));
        }
    }
}

#[test]
fn polynomials_factor_over_extensions() {
    let (owner, random) = (&Ctx::for_tests(), &mut Random::new(3));
    // The oracle's test of irreducibility is slow in large fields.
    for (field, oracle) in fields(owner).iter().filter(|(field, _)| field.order().bits() < 24) {
        for shape in [&[(1, 1)][..], &[(7, 1)], &[(2, 3), (1, 4), (2, 5), (1, 6)], &[(3, 1); 4]] {
            let f = product(oracle, shape, random);
            check_everywhere(oracle, &f, |ctx| {
                let factors =
                    finite::factor_over(ctx, field, &elements(ctx, field, oracle, &f)).unwrap();
                factors
                    .iter()
                    .map(|(g, times)| (oracle.read(&field.digits(ctx, g).unwrap()), *times))
                    .collect()
            });
        }
    }
}

/// Conjugate factors and factors over a subfield share a factor of the norm.
#[test]
fn the_norm_and_the_direct_methods_agree_in_every_field() {
    use crate::poly::ring::Ring;
    let (ctx, random) = (&Ctx::for_tests(), &mut Random::new(6));
    for (field, oracle) in fields(ctx) {
        let dense = crate::poly::dense::Dense::new(ctx, &field);
        let g = elements(ctx, &field, &oracle, &oracle.random_monic(4, random));
        let mut conjugate = g.clone();
        field.conjugate(ctx, &mut conjugate, 1).unwrap();
        let prime = Oracle::prime(oracle.p.clone());
        let below = field.embed(ctx, &prime.words(&prime.random_monic(6, random)), 1).unwrap();
        let mixed = dense.product(&dense.product(&g, &conjugate).unwrap(), &below).unwrap();
        let mut monic =
            |degree| elements(ctx, &field, &oracle, &oracle.random_monic(degree, random));
        let (quadratic, split) = (monic(2), dense.product(&monic(1), &monic(1)).unwrap());
        let mut unity = dense.sub(&dense.monomial(13).unwrap(), &field.one(ctx).unwrap()).unwrap();
        if field.order().bits() > 200 {
            unity = dense.copy(&split).unwrap();
        }
        for f in [&below[..], &mixed, &quadratic, &split, &unity] {
            let [first, second, third] = METHODS.map(|field_method| {
                ctx.options.set(Options { field_method, ..ctx.options() });
                let factors = finite::factor_over(ctx, &field, f).unwrap();
                let mut factors: Vec<_> =
                    factors.iter().map(|(g, times)| (g.to_vec(), *times)).collect();
                factors.sort();
                factors
            });
            assert!(first == second && first == third, "{} {:?}", oracle.p, oracle.defining);
            let powers = first.iter().flat_map(|(g, times)| core::iter::repeat_n(g, *times));
            assert_eq!(
                *powers.fold(field.one(ctx).unwrap(), |all, g| dense.product(&all, g).unwrap()),
                *f
            );
        }
    }
}

/// The stage's answer as text, or its error's kind and message.
fn run(stage: &str, p: &str, f: &str, other: &str) -> String {
    let ctx = &Ctx::for_tests();
    let (modulus, f) =
        (text::parse_integer(ctx, p.as_bytes()).unwrap(), text::parse(ctx, f.as_bytes()).unwrap());
    let (p, g) = (modulus.view(), text::parse(ctx, other.as_bytes()).unwrap());
    let print = |write: &dyn Fn(&mut Buf<'_, u8>) -> Result<()>| {
        let mut out = Buf::new(ctx);
        write(&mut out).unwrap();
        String::from_utf8(out.to_vec()).unwrap()
    };
    let factors =
        |all: Factors<'_>| print(&|out| text::print_factors(ctx, &all, Format::Expression, out));
    let polynomial =
        |f: &Polynomial<'_>| print(&|out| text::print_polynomial(ctx, f, Format::Expression, out));
    let answer = match stage {
        "factor" => factor(ctx, &f, p).map(factors),
        "squarefree" => squarefree_mod(ctx, &f, p).map(factors),
        "equal" => equal_degree(ctx, &f, p, other.parse().unwrap()).map(factors),
        "extension" => factor_extension(ctx, &f, p, &g).map(factors),
        "irreducible" => is_irreducible_mod(ctx, &f, p).map(|verdict| verdict.to_string()),
        "gcd" => gcd_mod(ctx, &f, &g, p).map(|gcd| polynomial(&gcd)),
        "distinct" => distinct_degree(ctx, &f, p).map(|(parts, degrees)| {
            parts
                .iter()
                .map(|part| part.0)
                .zip(degrees)
                .map(|(part, d)| format!("{d}: {}", polynomial(part)))
                .collect::<Vec<_>>()
                .join(", ")
        }),
        _ => roots_mod(ctx, &f, p).map(|roots| {
            roots
                .iter()
                .map(|root| print(&|out| root.numerator.view().write_decimal(ctx, out)))
                .collect::<Vec<_>>()
                .join(" ")
        }),
    };
    answer.unwrap_or_else(|kind| format!("{kind:?}: {}", ctx.message().as_str()))
}

#[test]
fn stages_give_known_answers() {
    for [stage, p, f, other, answer] in [
        ["factor", "5", "x^2 + 1", "0", "(x + 2)*(x + 3)"],
        ["factor", "7", "7*x^3 + x^2/2 - 1/2", "0", "4*(x + 1)*(x + 6)"],
        ["factor", "7", "14*x + 7", "0", "0"],
        ["factor", "7", "-1", "0", "6"],
        ["factor", LARGE, "0", "0", "0"],
        ["factor", LARGE, "x^2/2 + x", "0", "85070591730234615865843651857942052864*x*(x + 2)"],
        ["squarefree", "3", "(x^2 + 2)^3*(x + 1)*x", "0", "x*(x + 1)^4*(x + 2)^3"],
        [
            "distinct",
            "2",
            "x^16 + x",
            "0",
            "1: x^2 + x, 2: x^2 + x + 1, 4: x^12 + x^9 + x^6 + x^3 + 1",
        ],
        ["distinct", "5", "3", "0", ""],
        ["equal", "3", "2*x^4 + 2", "2", "2*(x^2 + x + 2)*(x^2 + 2*x + 2)"],
        ["roots", "7", "x*(x - 3)^2*(x^2 + 1)*(x + 1)", "0", "0 3 6"],
        ["roots", LARGE, "(x - 5)*(x^2 + 1)*(x - 2)^2", "0", "2 5"],
        ["irreducible", LARGE, "x^2 + 1", "0", "true"],
        ["irreducible", "2", "x^4 + x^2 + 1", "0", "false"],
        ["irreducible", "3", "3*x + 1", "0", "false"],
        ["gcd", LARGE, "3*(x + 1)*(x + 2)", "(x + 2)*(x^5 + 3)/7", "x + 2"],
        ["gcd", "5", "5*x", "2*x + 1", "x + 3"],
        ["gcd", "5", "5*x", "0", "0"],
        ["extension", "2", "x^2 + x + 1", "z^2 + z + 1", "(x + z)*(x + z + 1)"],
        ["extension", "3", "2*x^2 + 2*a^4", "a^2 + 1", "2*(a + x)*(2*a + x)"],
        ["extension", "3", "(z + 1)*(x + 1)^3", "z^2 + 1", "(z + 1)*(x + 1)^3"],
        [
            "extension",
            LARGE,
            "(x^2 + 1)*(x + a)",
            "a^2 + 1",
            "(a + x)^2*(170141183460469231731687303715884105726*a + x)",
        ],
        ["extension", "5", "x^2 + a", "2*a + 2", "(x + 1)*(x + 4)"],
        ["extension", "3", "z^2/2", "z^2 + 1", "1"],
        ["extension", "3", "x*(z^2 + 1)", "z^2 + 1", "0"],
    ] {
        assert_eq!(run(stage, p, f, other), answer, "{stage} {f}");
    }
}

#[test]
fn broken_preconditions_name_their_cause() {
    let composite = (&large_primes()[0] * &large_primes()[1]).to_string();
    for [stage, p, f, other, cause] in [
        ["factor", "1", "x", "0", "at least 2"],
        ["factor", "-7", "x", "0", "at least 2"],
        ["factor", "3215031751", "x", "0", "3215031751 is not prime"],
        ["factor", &composite, "x", "0", "not prime"],
        ["factor", "4", "x*y", "0", "not prime"],
        ["factor", "3", "x/6", "0", "denominator"],
        ["factor", "3", "x*y/6", "0", "denominator"],
        ["distinct", "3", "x^3 + 1", "0", "not square-free"],
        ["distinct", "3", "3*x", "0", "zero"],
        ["equal", "2", "x^4 + x + 1", "2", "degree 4, not 2"],
        ["equal", "5", "x^2 + 1", "2", "degree 1, not 2"],
        ["equal", "5", "x^2", "1", "not square-free"],
        ["equal", "5", "x", "0", "positive"],
        ["roots", "5", "0", "0", "every residue"],
        ["roots", "5", "x + y", "0", "one variable"],
        ["extension", "5", "x + a", "a^2 + 1", "not irreducible"],
        ["extension", "5", "x + a", "5*a + 1", "not irreducible"],
        ["extension", "3", "x + a", "a^2 + b", "one variable"],
        ["extension", "3", "x", "4", "constant"],
        ["extension", "3", "x", "a^2/3 + 1", "denominator"],
        ["extension", "3", "x*a/3", "a^2 + 1", "denominator"],
    ] {
        let error = run(stage, p, f, other);
        assert!(error.starts_with("Argument") && error.contains(cause), "{stage} {f}: {error}");
    }
}

#[test]
fn a_work_limit_stops_each_ring() {
    for (p, f) in [("2", "x^9000 + x^5 + x + 1"), (LARGE, "x^90 + x + 3")] {
        let ctx = &Ctx::for_tests();
        let (p, f) = (
            text::parse_integer(ctx, p.as_bytes()).unwrap(),
            text::parse(ctx, f.as_bytes()).unwrap(),
        );
        ctx.limits.set(crate::context::Limits { work: 1_000_000, ..ctx.limits.get() });
        assert_eq!(factor(ctx, &f, p.view()).err(), Some(ErrorKind::Limit));
        assert!(ctx.work() < 1_500_000);
    }
}

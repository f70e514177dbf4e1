pub(crate) mod oracle;

use std::vec;
use std::vec::Vec;

use super::binary::Binary;
use super::dense::Dense;
use super::long_prime::LongPrimeRing;
use crate::context::{Ctx, ErrorKind, Kernels, Random};
use crate::field::tests::{elements, fields};
use crate::int::Int;
use crate::poly::ring::PackedRing;
use crate::poly::ring::{Euclid, Ring};
use crate::tuning::fields::LARGE_TRANSFORM_DEGREE;
use num_bigint::BigUint;
use oracle::{Oracle, Plain, large_primes};

/// A context on each set of kernels.
pub(crate) fn contexts() -> [Ctx; 2] {
    let both = [Ctx::for_tests(), Ctx::for_tests()];
    both[0].kernels.set(Kernels::PORTABLE);
    both
}

pub(crate) fn int<'c>(ctx: &'c Ctx, value: &BigUint) -> Int<'c> {
    Int::from_u64_limbs(ctx, false, &value.to_u64_digits()).unwrap()
}

/// Every operation of the rings, which are over one field, modulo a polynomial of this degree.
fn check_operations<'c>(rings: [&dyn PackedRing<'c>; 2], oracle: &Oracle, degree: usize) {
    check_operations_on(rings, oracle, degree, &|a| oracle.words(a));
}

fn check_operations_on<'c>(
    rings: [&dyn PackedRing<'c>; 2],
    oracle: &Oracle,
    degree: usize,
    elements: &dyn Fn(&Plain) -> Vec<u64>,
) {
    let random = &mut Random::new(degree as u64);
    let f = oracle.random_monic(degree, random);
    let (a, b) = (oracle.random(degree, random), oracle.random(degree, random));
    let product = oracle.mul(&a, &b);
    let long = oracle.add(&oracle.mul(&product, &f), &b);
    let [residue, square] = [&product, &oracle.mul(&a, &a)].map(|c| oracle.rem(c, &f));
    let exponent = BigUint::from(if degree < 10 { 0x9d3_0e01u32 } else { 5 });
    let power = oracle.pow(&a, &exponent, &f);
    let x = oracle.rem(&oracle.monomial(1), &f);
    let far = 4 * degree - 1;
    let x_power = oracle.rem(&oracle.monomial(far), &f);
    let (rows, short) = (degree.min(2), oracle.random(degree.min(3), random));
    let blocks: Vec<_> = short.chunks(rows).map(|block| oracle.compose(block, &a, &f)).collect();
    let times = |(i, c): (usize, _)| oracle.mul(&vec![oracle.constant(i)], &vec![c]).pop();
    let derivative = f.iter().cloned().enumerate().skip(1).map(times);
    let derivative = derivative.map(|c| c.unwrap_or(oracle.constant(0u32))).collect();
    let gcd_degree = oracle.gcd_degree(&f, &a);
    let expected = [oracle.add(&a, &f), oracle.sub(&a, &f), oracle.add(&vec![], &derivative)];

    for ring in rings {
        let pack = |a: &Plain| ring.pack(&elements(a)).unwrap();
        let (f, a, b, long) = (pack(&f), pack(&a), pack(&b), pack(&long));
        assert_eq!(
            (ring.degree(&f), ring.pack(&ring.unpack(&a).unwrap()).unwrap()),
            (degree, ring.add(&a, &[]).unwrap())
        );
        let linear = [ring.add(&a, &f), ring.sub(&a, &f), ring.derivative(&f)];
        assert_eq!(linear, expected.each_ref().map(|c| Ok(pack(c))));
        assert_eq!(ring.mul(&a, &b), Ok(pack(&product)));
        assert_eq!(ring.div_rem(&long, &f), Ok((pack(&product), ring.add(&b, &[]).unwrap())));

        let common = ring.gcd(&f, &a).unwrap();
        assert_eq!(ring.degree(&common), gcd_degree);
        assert!([&f, &a].iter().all(|c| ring.div_rem(c, &common).unwrap().1.is_empty()));
        let multiples = [&f, &a].map(|c| ring.mul(c, &f).unwrap());
        assert_eq!(ring.gcd(&multiples[1], &multiples[0]), ring.mul(&common, &f));
        assert_eq!(ring.gcd(&long, &f), ring.gcd(&f, &b));

        let reducer = &ring.reducer(&f).unwrap();
        assert_eq!(ring.reduce(&long, reducer).as_ref(), Ok(&b));
        assert_eq!(ring.mul_mod(&a, &b, reducer), Ok(pack(&residue)));
        assert_eq!(ring.mul_mod(&a, &a, reducer), Ok(pack(&square)));
        let unscaled = ring.unscaled(&b, reducer).unwrap();
        assert_eq!(ring.scaled_mul_mod(&a, &unscaled, reducer), Ok(pack(&residue)));
        let left = [(); 18].map(|()| ring.transform(&a, reducer).unwrap());
        let right = [(); 18].map(|()| ring.multiplier(&unscaled, reducer).unwrap());
        let sum = oracle.mul(&residue, &vec![oracle.constant(18u32)]);
        assert_eq!(ring.dot_mod(&left, &right, reducer), Ok(pack(&sum)));
        let pow = |a: &[u64], e: &BigUint| ring.pow_mod(a, int(ring.ctx(), e).view(), reducer);
        assert_eq!(pow(&a, &exponent), Ok(pack(&power)));
        assert_eq!(pow(&pack(&x), &far.into()), Ok(pack(&x_power)));

        let (table, next) = ring.power_table(&a, rows, reducer).unwrap();
        assert_eq!(Ok(next), pow(&a, &rows.into()));
        let combined = ring.combine(&pack(&short), &table).unwrap();
        assert_eq!(*combined, blocks.iter().map(pack).collect::<Vec<_>>());
    }
}

#[test]
fn binary_operations_match_the_oracle() {
    let contexts = contexts();
    let [first, second] = contexts.each_ref().map(Binary::new);
    for degree in [1, 2, 3, 7, 62, 63, 64, 65, 127, 128, 129, 200] {
        check_operations([&first, &second], &Oracle::prime(2u32), degree);
    }
}

#[test]
fn long_binary_products_match_shifts_and_sums() {
    let random = &mut Random::new(3);
    for ctx in &contexts() {
        let ring = Binary::new(ctx);
        for degree in [512, 513, 1100, 2048, 3100, 4000, 9001] {
            let [a, b, lower] = [(); 3].map(|()| ring.random(degree, random).unwrap());
            let (mut product, b_bits) = (vec![0; 2 * degree], ring.unpack(&b).unwrap());
            for (shift, _) in ring.unpack(&a).unwrap().iter().enumerate().filter(|bit| *bit.1 == 1)
            {
                product[shift..].iter_mut().zip(&*b_bits).for_each(|(sum, bit)| *sum ^= bit);
            }
            let product = ring.pack(&product).unwrap();
            assert_eq!(ring.mul(&a, &b).as_ref(), Ok(&product));
            let f = ring.add(&lower, &ring.monomial(degree).unwrap()).unwrap();
            let (quotient, rest) = ring.div_rem(&product, &f).unwrap();
            assert_eq!(ring.add(&ring.mul(&quotient, &f).unwrap(), &rest), Ok(product));
            assert_eq!(ring.mul_mod(&a, &b, &ring.reducer(&f).unwrap()), Ok(rest));
            assert_eq!(ring.pth_root(&ring.mul(&a, &a).unwrap()), Ok(a));
        }
    }
}

/// x^n + 1 has a factor for each orbit of doubling modulo an odd n.
#[test]
fn the_binary_fixed_space_has_a_dimension_for_each_factor() {
    for ctx in &contexts() {
        let ring = Binary::new(ctx);
        for n in (3..140).step_by(2).chain([511, 513, 1023, 1285]) {
            let doublings = |i: usize| core::iter::successors(Some(i), |i| Some(2 * i % n));
            let orbits = (0..n).filter(|&i| doublings(i).take(n).all(|other| other >= i)).count();
            let whole = ring.add(&ring.monomial(n).unwrap(), &[1]).unwrap();
            for (f, factors) in
                [(ring.div_exact(&whole, &[3]).unwrap(), orbits - 1), (whole, orbits)]
            {
                let reducer = ring.reducer(&f).unwrap();
                let basis = ring.fixed_space(&reducer).unwrap();
                assert_eq!(basis.len(), factors);
                assert!(basis.iter().all(|a| ring.frobenius(a, &reducer).as_ref() == Ok(a)));
            }
        }
    }
}

#[test]
fn large_prime_operations_match_the_oracle() {
    let contexts = contexts();
    for p in large_primes() {
        let degrees = [1, 2, 3, 8, LARGE_TRANSFORM_DEGREE - 1, LARGE_TRANSFORM_DEGREE, 64, 97];
        for &degree in &degrees[..match p.bits() {
            65 | 255 => 8,
            1279 => 4,
            _ => 6,
        }] {
            let new = |ctx| LongPrimeRing::new(ctx, int(ctx, &p).view(), 3 * degree).unwrap();
            let [first, second] = contexts.each_ref().map(new);
            check_operations([&first, &second], &Oracle::prime(p.clone()), degree);
        }
    }
}

/// With every coefficient -1, sums of products are as large as they get, and easy to predict.
#[test]
fn the_basis_holds_the_largest_products_at_every_size() {
    for ctx in &contexts() {
        for (bits, len) in (65..360).map(|bits| (bits, 24)).chain([(255, 2100), (9000, 3)]) {
            let oracle = Oracle::prime((BigUint::from(1u32) << bits) - 1u32);
            let ring = LongPrimeRing::new(ctx, int(ctx, &oracle.p).view(), len).unwrap();
            let a = oracle.words(&vec![oracle.constant(&oracle.p - 1u32); len]);
            let counts = (1..2 * len).map(|i| oracle.constant(i.min(2 * len - i))).collect();
            assert_eq!(*ring.mul(&a, &a).unwrap(), oracle.words(&counts), "{bits} bits");
        }
    }
}

#[test]
fn a_residue_without_an_inverse_is_an_error() {
    let ctx = &Ctx::for_tests();
    let [p, q, ..] = large_primes();
    let oracle = Oracle::prime(&p * q);
    let ring = LongPrimeRing::new(ctx, int(ctx, &oracle.p).view(), 1).unwrap();
    let a = oracle.words(&vec![oracle.constant(1u32), oracle.constant(p)]);
    assert_eq!(ring.monic(&a), Err(ErrorKind::Argument));
    assert!(ctx.message().as_str().contains("not prime"));
}

#[test]
fn dense_operations_match_the_oracle() {
    let contexts = contexts();
    for (field, oracle) in fields(&contexts[1]) {
        let [first, second] = contexts.each_ref().map(|ctx| Dense::new(ctx, &field));
        // The oracle is slow in large fields.
        for degree in [1, 2, 5, 26].into_iter().filter(|degree| degree * field.degree() < 140) {
            let elements = |a: &Plain| elements(&contexts[0], &field, &oracle, a);
            check_operations_on([&first, &second], &oracle, degree, &elements);
        }
    }
}

/// At lengths that the oracle cannot reach, the fast methods are held to the plain sums.
#[test]
fn long_dense_operations_agree_with_sums() {
    let (ctx, random) = (&Ctx::for_tests(), &mut Random::new(7));
    for (field, _) in fields(ctx) {
        let (dense, len) = (Dense::new(ctx, &field), 40 + 700 / field.width().pow(2));
        let [a, b, c] = [len, len + 9, len / 2].map(|len| dense.random(len, random).unwrap());
        let mut plain = field.zeros(ctx, 2 * len + 8).unwrap();
        field
            .add_sums(ctx, &mut plain, &a, &b, crate::field::Pairing::Convolution { first: 0 })
            .unwrap();
        let product = dense.product(&a, &b).unwrap();
        assert_eq!(*product, *dense.trimmed(&plain));
        assert_eq!(
            dense.div_rem(&dense.add(&product, &c).unwrap(), &b),
            Ok((dense.copy(&a).unwrap(), dense.copy(&c).unwrap()))
        );
        let (common, multiple) = (dense.gcd(&b, &c).unwrap(), dense.product(&a, &c).unwrap());
        assert_eq!(
            dense.gcd(&product, &multiple),
            dense.monic(&dense.product(&a, &common).unwrap())
        );
        let inverse = dense.inverse_modulo(&c, &b).unwrap();
        assert_eq!(inverse.is_some(), dense.len(&common) == 1);
        if let Some(inverse) = inverse {
            assert_eq!(
                dense.div_rem(&dense.product(&inverse, &c).unwrap(), &b).unwrap().1,
                field.one(ctx).unwrap()
            );
        }
    }
}

#[test]
fn frobenius_and_traces_by_composition_match_powers() {
    let (ctx, random) = (&Ctx::for_tests(), &mut Random::new(8));
    for (field, _) in fields(ctx) {
        for degree in [1, 3, 11] {
            let dense = Dense::new(ctx, &field);
            let f =
                dense.add(&dense.random(degree, random).unwrap(), &dense.monomial(degree).unwrap());
            let (f, a) =
                (&dense.reducer(&f.unwrap()).unwrap(), dense.random(degree, random).unwrap());
            let x = dense.reduce(&dense.monomial(1).unwrap(), f).unwrap();
            assert_eq!(dense.frobenius(&x, f), dense.pow_mod(&x, field.order(), f));
            let next = |trace: crate::poly::ring::Poly<'_>, _| {
                dense.add(&dense.pow_mod(&trace, field.characteristic(), f).unwrap(), &a).unwrap()
            };
            assert_eq!(
                dense.trace_to_prime(&a, f),
                Ok((1..field.degree()).fold(dense.copy(&a).unwrap(), next))
            );
        }
    }
}

/// A planted quotient, remainder and common divisor, at degrees past the ring's cut-overs.
fn check_long_divisions(ring: &dyn Euclid<'_>) {
    let (random, limits) = (&mut Random::new(7), ring.cut_overs());
    let mut monic = |degree: usize| {
        ring.add(&ring.random(degree, random).unwrap(), &ring.monomial(degree).unwrap()).unwrap()
    };
    let (m, count) = (limits.plain_divisor + 1, limits.plain_quotient + 1);
    for (m, count) in [(m, count), (3 * m, count + 2), (m, 9 * count)] {
        let (b, quotient, rest) = (monic(m), monic(count - 1), monic(m - 1));
        let product = ring.mul(&b, &quotient).unwrap();
        assert_eq!(ring.divide(&product, &b, true).unwrap().0, quotient);
        assert_eq!(ring.div_rem(&ring.add(&product, &rest).unwrap(), &b), Ok((quotient, rest)));
    }
    for degree in [5, 3 * limits.half_gcd_base, limits.half_gcd_from] {
        let (a, common) = (monic(degree), monic(9));
        let b = monic(degree + 1);
        let [a, b] = [a, b].map(|c| ring.mul(&c, &common).unwrap());
        let gcd = ring.gcd(&a, &b).unwrap();
        assert_eq!(ring.plain_gcd(&b, &a).as_ref(), Ok(&gcd));
        assert!(ring.div_rem(&gcd, &common).unwrap().1.is_empty());
        if degree < 1000 {
            let [s, t, same] = ring.bezout(&a, &b).unwrap();
            let sum = ring.add(&ring.mul(&s, &a).unwrap(), &ring.mul(&t, &b).unwrap()).unwrap();
            assert!(sum == gcd && same == gcd);
        }
    }
}

#[test]
fn long_divisions_and_gcds_recover_what_was_planted() {
    let ctx = &Ctx::for_tests();
    check_long_divisions(&Binary::new(ctx));
    check_long_divisions(
        crate::poly::word::AnyRing::new(ctx, &crate::int::Modulus::new(65_537)).euclid(),
    );
    let p = int(ctx, &large_primes()[0]);
    check_long_divisions(&LongPrimeRing::new(ctx, p.view(), 5000).unwrap());
}

/// Products of roots and of x^2 - c for non-squares c have long gaps between their remainders.
#[test]
fn the_parity_over_a_long_prime_counts_planted_factors() {
    use crate::poly::ring::Parity;
    for ctx in &contexts() {
        for p in large_primes() {
            let oracle = Oracle::prime(p.clone());
            let ring = LongPrimeRing::new(ctx, int(ctx, &p).view(), 30).unwrap();
            let non_squares =
                (2u32..).filter(|&c| BigUint::from(c).modpow(&(&p >> 1), &p) != 1u32.into());
            let mut f = oracle.monomial(0);
            for (count, c) in (1..12).zip(non_squares) {
                let factor = match count {
                    ..4 | 7 | 9 => oracle.sub(&oracle.monomial(2), &vec![oracle.constant(c)]),
                    4 => oracle.monomial(1),
                    _ => oracle.add(&oracle.monomial(1), &vec![oracle.constant(c)]),
                };
                f = oracle.mul(&f, &factor);
                let parity = |f: &Plain| ring.parity(&ring.pack(&oracle.words(f)).unwrap());
                assert_eq!(parity(&f), Ok([Parity::Even, Parity::Odd][count % 2]));
                assert_eq!(parity(&oracle.mul(&f, &factor)), Ok(Parity::Repeated));
            }
        }
    }
}

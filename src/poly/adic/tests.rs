//! q-adic arithmetic against num-bigint.

use std::vec::Vec;

use num_bigint::BigUint;

use super::*;
use crate::context::{Kernels, Random};

const BASES: [u64; 5] = [2, 3, 1 << 59, 181u64.pow(8), (1 << 60) - 93];

fn random<'c>(ring: &Adic<'c>, random: &mut Random, len: usize, is_extreme: bool) -> AdicPoly<'c> {
    let mut f = AdicPoly::zeros(ring.ctx, len, ring.precision).unwrap();
    let q = ring.q.value();
    f.digits.iter_mut().for_each(|digit| *digit = if is_extreme { q - 1 } else { random.below(q) });
    f
}

fn values(ring: &Adic<'_>, f: &AdicPoly<'_>) -> Vec<BigUint> {
    let value =
        |i| (0..f.rows).rev().fold(BigUint::ZERO, |high, j| high * ring.q.value() + f.row(j)[i]);
    (0..f.len).map(value).collect()
}

fn modulus(ring: &Adic<'_>) -> BigUint {
    BigUint::from(ring.q.value()).pow(ring.precision as u32)
}

fn product(ring: &Adic<'_>, a: &[BigUint], b: &[BigUint]) -> Vec<BigUint> {
    let mut product = std::vec![BigUint::ZERO; a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        b.iter().enumerate().for_each(|(j, y)| product[i + j] += x * y);
    }
    let modulus = modulus(ring);
    product.into_iter().map(|term| term % &modulus).collect()
}

const SHAPES: [(usize, usize, usize); 12] = [
    (8, 8, 1),
    (9, 3, 1),
    (17, 24, 1),
    (1, 1, 1),
    (3, 7, 1),
    (4, 4, 9),
    (40, 300, 1),
    (400, 330, 1),
    (70, 90, 5),
    (1, 1, 700),
    (5, 3, 300),
    (30, 1, 40),
];

fn cases() -> impl Iterator<Item = (Kernels, u64, (usize, usize, usize))> {
    let sets = [Kernels::PORTABLE, Kernels::best()].into_iter();
    sets.flat_map(|set| BASES.into_iter().flat_map(move |q| SHAPES.map(|shape| (set, q, shape))))
}

#[test]
fn products_and_their_slices_match() {
    let ctx = Ctx::for_tests();
    let mut seed = Random::new(1);
    for (kernels, q, (a_len, b_len, digits)) in cases() {
        ctx.kernels.set(kernels);
        let ring = Adic::new(&ctx, q, digits);
        assert!(BigUint::from(1u8) << ring.bits() <= modulus(&ring));
        for is_extreme in [false, true] {
            let (a, b) = (
                random(&ring, &mut seed, a_len, is_extreme),
                random(&ring, &mut seed, b_len, is_extreme),
            );
            let expected = product(&ring, &values(&ring, &a), &values(&ring, &b));
            let len = expected.len();
            for powers in [0..len, 0..len / 2, len / 2..len, len / 3..2 * len / 3] {
                let slice = ring.mul_range(a.view(), b.view(), powers.clone()).unwrap();
                assert_eq!(
                    values(&ring, &slice),
                    expected[powers],
                    "q {q}, {a_len} x {b_len} x {digits}"
                );
            }
        }
    }
}

#[test]
fn quotient_and_remainder_give_the_dividend_back() {
    let ctx = Ctx::for_tests();
    let mut seed = Random::new(2);
    for (kernels, q, (degree, len, digits)) in cases() {
        ctx.kernels.set(kernels);
        let ring = Adic::new(&ctx, q, digits);
        let mut monic = random(&ring, &mut seed, degree + 1, false);
        (0..digits).for_each(|j| monic.row_mut(j)[degree] = u64::from(j == 0));
        let dividend = random(&ring, &mut seed, degree + len, false);
        let (quotient, remainder) =
            Divisor::new(ring, monic.view(), len).unwrap().div_rem(dividend.view()).unwrap();
        let mut back = product(&ring, &values(&ring, &quotient), &values(&ring, &monic));
        assert_eq!(remainder.len, degree);
        back.iter_mut()
            .zip(values(&ring, &remainder))
            .for_each(|(term, r)| *term = (&*term + r) % modulus(&ring));
        assert_eq!(back, values(&ring, &dividend));
    }
}

#[test]
fn inverses_and_fractions_match() {
    let ctx = Ctx::for_tests();
    let mut seed = Random::new(3);
    for (q, digits) in BASES.into_iter().flat_map(|q| [1, 2, 5, 300].map(|digits| (q, digits))) {
        let ring = Adic::new(&ctx, q, digits);
        let mut unit = random(&ring, &mut seed, 1, false);
        unit.digits[0] = q - 1;
        let value = values(&ring, &unit).remove(0);
        let inverse = AdicPoly {
            len: 1,
            rows: digits,
            digits: ring.invert_scalar(&unit.digits).unwrap().unwrap(),
        };
        assert_eq!(&value * &values(&ring, &inverse)[0] % modulus(&ring), BigUint::from(1u8));

        let mut words = [0; 3];
        ring.fraction(&unit.digits, &mut words);
        let fraction = words.iter().rev().fold(BigUint::ZERO, |high, &word| (high << 64) + word);
        assert!((value << 192) / modulus(&ring) - fraction < BigUint::from(3u8));
    }
}

//! Seeded comparisons with schoolbook arithmetic on `num-bigint`.

use std::vec;
use std::vec::Vec;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::ZPoly;
use super::primes::{NARROW, WIDE};
use crate::context::{Ctx, Random};
use crate::int::tests::{big, int, repeat, sample};
use crate::int::{Modulus, next_prime};

pub(crate) type Plain = Vec<BigInt>;

pub(crate) fn plain(f: &ZPoly<'_>) -> Plain {
    f.iter().map(big).collect()
}

pub(crate) fn poly<'c>(ctx: &'c Ctx, f: &[BigInt]) -> ZPoly<'c> {
    let coefficients: Vec<_> = f.iter().map(|c| int(ctx, c)).collect();
    ZPoly::collect(ctx, coefficients.iter().map(|c| c.view())).unwrap()
}

fn trimmed(mut f: Plain) -> Plain {
    f.truncate(f.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
    f
}

pub(crate) fn product(f: &[BigInt], g: &[BigInt]) -> Plain {
    let mut product = vec![BigInt::ZERO; f.len() + g.len()];
    for (i, a) in f.iter().enumerate() {
        product[i..].iter_mut().zip(g).for_each(|(sum, b)| *sum += a * b);
    }
    trimmed(product)
}

fn sum(f: &[BigInt], g: &[BigInt]) -> Plain {
    let at = |f: &[BigInt], i: usize| f.get(i).cloned().unwrap_or_default();
    trimmed((0..f.len().max(g.len())).map(|i| at(f, i) + at(g, i)).collect())
}

fn quotient(f: &[BigInt], g: &[BigInt]) -> Option<Plain> {
    let (mut rest, lead) = (f.to_vec(), g.last()?);
    let mut quotient = vec![BigInt::ZERO; (f.len() + 1).saturating_sub(g.len())];
    for (i, c) in quotient.iter_mut().enumerate().rev() {
        let top = &rest[i + g.len() - 1];
        *c = top.is_multiple_of(lead).then(|| top / lead)?;
        rest[i..].iter_mut().zip(g).for_each(|(rest, b)| *rest -= &*c * b);
    }
    trimmed(rest).is_empty().then_some(quotient)
}

fn content(f: &[BigInt]) -> BigInt {
    f.iter().fold(BigInt::ZERO, |gcd, c| gcd.gcd(c)) * f.last().map_or(BigInt::ZERO, Signed::signum)
}

/// Irreducible by Eisenstein's criterion at 2, primitive, with a positive leading coefficient.
pub(crate) fn eisenstein(random: &mut Random, degree: usize, bits: usize) -> Plain {
    let mut f: Plain = (0..=degree).map(|_| sample(random, bits) * 2).collect();
    f[0] = &f[0] * 2 + 2;
    f[degree] = if random.below(4) == 0 { BigInt::one() } else { &f[degree] + 1 };
    let content = content(&f);
    f.iter().map(|c| c / &content).collect()
}

fn primes_above(start: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(start), |&p| Some(next_prime(p))).skip(1)
}

/// The product of the primes of each size that a gcd tries first.
pub(crate) fn first_primes(count: usize) -> BigInt {
    primes_above(NARROW.start).take(count).chain(primes_above(WIDE.start).take(count)).product()
}

/// Dense, sparse, or with every coefficient at its limit.
fn random_poly(random: &mut Random, max_len: u64) -> Plain {
    let bits = [1, 8, 30, 31, 32, 60, 62, 63, 64, 65, 128, 200, 2000][random.below(13) as usize];
    let len = random.below(if bits > 200 { max_len.min(30) } else { max_len });
    let (style, monic) = (random.below(6), random.below(4) == 0);
    let coefficient = |power| match style {
        _ if monic && power + 1 == len => BigInt::one(),
        0 => (BigInt::one() << bits) - 1,
        1 if random.below(8) > 0 => BigInt::ZERO,
        _ => sample(random, bits),
    };
    trimmed((0..len).map(coefficient).collect())
}

fn length_limit(round: usize) -> u64 {
    if round.is_multiple_of(10) { 220 } else { [3, 6, 30][round % 3] }
}

#[test]
fn ring_operations() {
    repeat(1500, |ctx, random, round| {
        let [f, g] = [(); 2].map(|()| random_poly(random, length_limit(round)));
        let (a, b) = (poly(ctx, &f), poly(ctx, &g));
        assert_eq!(plain(&a.mul(ctx, &b).unwrap()), product(&f, &g));
        assert_eq!(plain(&a.add(ctx, &b).unwrap()), sum(&f, &g));
        let exponent = random.below(if f.len() < 7 { 7 } else { 3 });
        let power = (0..exponent).fold(vec![BigInt::one()], |power, _| product(&power, &f));
        let powers = [(a.copy(ctx).unwrap(), exponent as usize), (b, 2)];
        let both = ZPoly::product_of_powers(ctx, &powers).unwrap();
        assert_eq!(plain(&both), product(&power, &product(&g, &g)));
        let word = (random.word() >> random.below(64)).max(2);
        let residues = f.iter().map(|c| c.mod_floor(&word.into()).to_u64().unwrap());
        assert!(residues.eq(a.residues(ctx, &Modulus::new(word)).unwrap()));
    });
}

#[test]
fn contents() {
    repeat(1500, |ctx, random, round| {
        let (f, scalar) = (random_poly(random, 8), sample(random, [1, 5, 64, 65, 300][round % 5]));
        let scaled = poly(ctx, &f).scale(ctx, int(ctx, &scalar).view()).unwrap();
        let g = product(&f, &[scalar]);
        assert_eq!(plain(&scaled), g);
        let (found, part) = scaled.primitive_part(ctx).unwrap();
        assert_eq!((big(found.view()), product(&plain(&part), &[content(&g)])), (content(&g), g));
    });
}

#[test]
fn divisions() {
    repeat(2000, |ctx, random, round| {
        let [g, q] = [(); 2].map(|()| random_poly(random, length_limit(round)));
        let mut f = product(&g, &q);
        let divide = |f: &[BigInt], g: &[BigInt]| {
            poly(ctx, f).checked_div(ctx, &poly(ctx, g)).unwrap().map(|q| plain(&q))
        };
        assert_eq!(divide(&f, &g), (!g.is_empty()).then_some(q));
        let doubled = product(&g, &[2.into()]);
        assert_eq!(divide(&f, &doubled), quotient(&f, &doubled));
        if f.len() > 3 {
            // An error that neither the value at 1 nor the first prime shows.
            let (at, error) =
                (1 + random.below(2.min(f.len() as u64 - 3)) as usize, first_primes(round % 2));
            f[at] += &error;
            f[at + 1] -= &error;
            assert_eq!(divide(&f, &g), quotient(&f, &g));
        }
    });
}

#[test]
fn quotients_larger_than_the_dividend() {
    let ctx = &Ctx::for_tests();
    for (n, k) in [(3, 5), (50, 20), (12, 70), (6, 150)] {
        let mut binomial = vec![0; n + 1];
        (binomial[0], binomial[n]) = (-1, 1);
        let power = |f: &[i64]| {
            ZPoly::product_of_powers(ctx, &[(ZPoly::from_i64s(ctx, f).unwrap(), k as usize)])
                .unwrap()
        };
        let (f, g, q) = (power(&binomial), power(&[-1, 1]), power(&vec![1; n]));
        assert_eq!(f.checked_div(ctx, &q).unwrap().as_ref(), Some(&g));
        assert_eq!(f.checked_div(ctx, &g).unwrap(), Some(q));
    }
}

#[test]
fn values_and_shifts() {
    repeat(400, |ctx, random, round| {
        let (f, bits) = (random_poly(random, length_limit(round)), random.below(6) as usize);
        let x = sample(random, [0, 1, 3, 32, 64, 70][bits]);
        let (a, point) = (poly(ctx, &f), int(ctx, &x));
        let value = f.iter().rev().fold(BigInt::ZERO, |value, c| value * &x + c);
        assert_eq!(big(a.evaluate(ctx, point.view()).unwrap().view()), value);
        let step = |g: Plain, c: &BigInt| {
            sum(&product(&g, &[x.clone(), 1.into()]), core::slice::from_ref(c))
        };
        assert_eq!(
            plain(&a.taylor_shift(ctx, point.view()).unwrap()),
            f.iter().rev().fold(vec![], step)
        );
    });
}

#[test]
fn gcds() {
    repeat(500, |ctx, random, round| {
        let common = random_poly(random, 12);
        let (degree, bits) = (1 + random.below(6) as usize, [2, 40, 300][round % 3]);
        let mut cofactors =
            [eisenstein(random, degree, bits), eisenstein(random, degree + 1, bits)];
        match round % 7 {
            0 => cofactors[0] = vec![(-1).into()],
            1 => cofactors = [vec![first_primes(round % 40) + 1, 1.into()], vec![1.into(); 2]],
            2 => cofactors[1] = vec![1.into(), first_primes(3)],
            _ => {}
        }
        let [f, g] =
            [0, 1].map(|i| product(&product(&common, &cofactors[i]), &[[6, -10][i].into()]));
        let expected = product(&common, &[common.last().map_or(0.into(), |c| c.signum() * 2)]);
        assert_eq!(plain(&poly(ctx, &f).gcd(ctx, &poly(ctx, &g)).unwrap()), expected);
        let alone = poly(ctx, &[]).gcd(ctx, &poly(ctx, &common)).unwrap();
        assert_eq!(product(&plain(&alone), &[2.into()]), expected);
    });
}

#[test]
fn stored_primes_are_the_first_ones() {
    for series in [NARROW, WIDE] {
        let stored = series.offsets.iter().map(|&offset| series.start + u64::from(offset));
        assert!(stored.eq(primes_above(series.start).take(series.offsets.len())));
    }
}

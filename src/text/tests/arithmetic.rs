//! Random expressions against their values at a point, computed independently.

use std::format;
use std::string::String;

use num_bigint::BigInt;

use super::{assert_reads_back, read};
use crate::context::{Ctx, Random};
use crate::int::IntRef;
use crate::poly::{Body, Polynomial};

const POINT: [(&str, i64); 3] = [("x", 1_000_003), ("y", -999_331), ("z", 65_537)];

/// A text with its precedence, and its value as a numerator and a denominator.
struct Expression(String, u8, BigInt, BigInt);

impl Expression {
    fn binding(&self, precedence: u8) -> String {
        if self.1 < precedence { format!("({})", self.0) } else { self.0.clone() }
    }
}

fn number(random: &mut Random) -> Expression {
    let value: BigInt =
        BigInt::from(random.word() >> random.below(64)).pow(1 + random.below(2) as u32) + 1;
    match random.below(5) {
        0 => Expression(format!("{value}.25"), 4, value * 4 + 1, 4.into()),
        _ => Expression(format!("{value}"), 4, value, 1.into()),
    }
}

fn expression(random: &mut Random, size: u64, variables: u64) -> Expression {
    if size < 2 {
        let (name, value) = POINT[random.below(variables) as usize];
        let variable = Expression(name.into(), 4, value.into(), 1.into());
        return if random.below(3) == 0 { number(random) } else { variable };
    }
    // Lopsided splits make the long chains whose maps are composed.
    let left = [1, size - 1, size - 1, 1 + random.below(size - 1)][random.below(4) as usize];
    let a = expression(random, left, variables);
    let operator = random.below(if left < 5 && size < 6 { 9 } else { 8 });
    let b = match operator {
        7 => number(random),
        _ => expression(random, size - left, variables),
    };
    let (ad, bc, bd) = (&a.2 * &b.3, &a.3 * &b.2, &a.3 * &b.3);
    match operator {
        0..=2 => Expression(format!("{} + {}", a.0, b.binding(1)), 0, ad + bc, bd),
        3 => Expression(format!("{} - {}", a.0, b.binding(1)), 0, ad - bc, bd),
        4 => Expression(format!("-{} + {}", a.binding(1), b.0), 0, bc - ad, bd),
        5 | 6 => Expression(format!("{}*{}", a.binding(1), b.binding(1)), 1, a.2 * b.2, bd),
        7 => Expression(format!("{}/{}", a.binding(1), b.0), 1, ad, bc),
        _ => {
            let power = random.below(5) as u32;
            Expression(format!("{}^{power}", a.binding(4)), 3, a.2.pow(power), a.3.pow(power))
        }
    }
}

fn big(value: IntRef<'_>) -> BigInt {
    let limbs: std::vec::Vec<u64> = value.u64_limbs().collect();
    let size = limbs.iter().rev().fold(BigInt::ZERO, |high, &limb| (high << 64) + limb);
    if value.is_negative() { -size } else { size }
}

fn numerator_at_point(f: &Polynomial<'_>) -> BigInt {
    let coordinate = |name| BigInt::from(POINT.iter().find(|entry| entry.0 == name).unwrap().1);
    let term = |value, exponents: &[u32]| {
        let powers = f.variables.iter().zip(exponents).map(|(name, &e)| coordinate(name).pow(e));
        big(value) * powers.product::<BigInt>()
    };
    match &f.numerator {
        Body::Dense(f) => f.iter().zip(0..).map(|(value, power)| term(value, &[power])).sum(),
        Body::Sparse(f) => {
            (0..f.len()).map(|i| term(f.coefficients.get(i), f.exponents_of(i))).sum()
        }
    }
}

#[test]
fn random_expressions_keep_their_value() {
    let (ctx, mut random) = (Ctx::for_tests(), Random::new(6));
    for round in 0..1500 {
        let Expression(text, _, numerator, denominator) =
            expression(&mut random, 1 + round % 60, 1 + round / 500);
        let f = read(&ctx, &text);
        let expected = numerator * big(f.denominator_view());
        assert_eq!(numerator_at_point(&f) * denominator, expected, "{text}");
        assert_reads_back(&ctx, &f);
    }
}

use std::collections::BTreeMap;
use std::vec::Vec;

use num_bigint::{BigInt, Sign};

use super::{Grid, Quotient, SparsePoly};
use crate::context::{Ctx, ErrorKind, Random};
use crate::int::{Int, IntRef, IntVec};

type Model = BTreeMap<Vec<u32>, BigInt>;

fn big(value: IntRef<'_>) -> BigInt {
    let bytes: Vec<u8> = value.limbs().iter().flat_map(|limb| limb.to_le_bytes()).collect();
    BigInt::from_bytes_le(if value.is_negative() { Sign::Minus } else { Sign::Plus }, &bytes)
}

fn collect(terms: impl Iterator<Item = (Vec<u32>, BigInt)>) -> Model {
    let mut model = Model::new();
    terms.for_each(|(monomial, value)| *model.entry(monomial).or_default() += value);
    model.retain(|_, value| value.sign() != Sign::NoSign);
    model
}

fn assert_matches(f: &SparsePoly<'_>, model: &Model) {
    let terms = (0..f.len()).map(|i| (f.exponents_of(i).to_vec(), big(f.coefficients.get(i))));
    assert_eq!(terms.rev().collect::<Vec<_>>(), model.clone().into_iter().collect::<Vec<_>>());
}

fn sample<'c>(ctx: &'c Ctx, random: &mut Random, shape: [u64; 3]) -> (SparsePoly<'c>, Model) {
    let [variables, degree, limbs] = shape;
    let (mut exponents, mut terms) = (Vec::new(), Vec::new());
    let mut coefficients = IntVec::zeros(ctx, 0, 1).unwrap();
    for _ in 0..random.below(14) {
        let monomial: Vec<u32> = (0..variables).map(|_| random.below(degree) as u32).collect();
        let mut digits: Vec<u64> = (0..random.below(limbs + 1)).map(|_| random.word()).collect();
        if limbs == 0 {
            digits.push(random.below(3));
        }
        let value = Int::from_u64_limbs(ctx, random.below(2) == 0, &digits).unwrap();
        exponents.extend(&monomial);
        coefficients.push(value.view()).unwrap();
        terms.push((monomial, big(value.view())));
    }
    let f = SparsePoly::from_terms(ctx, variables as usize, &exponents, &coefficients).unwrap();
    (f, collect(terms.into_iter()))
}

fn assert_image_matches(ctx: &Ctx, f: &SparsePoly<'_>, model: &Model, random: &mut Random) {
    let range = [3, 100, 1 << 30][random.below(3) as usize];
    let mut coordinate = |_| (2 + random.below(range) as i64) * [1, -1][random.below(2) as usize];
    let point: Vec<i64> = (1..f.variables).map(&mut coordinate).collect();
    let terms = model.iter().map(|(monomial, value)| {
        let powers = monomial[1..].iter().zip(&point).map(|(&e, &c)| BigInt::from(c).pow(e));
        (monomial[..1].to_vec(), value * powers.product::<BigInt>())
    });
    let image = f.image_at(ctx, &point).unwrap();
    let found = image.iter().enumerate().map(|(power, c)| ([power as u32].to_vec(), big(c)));
    assert_eq!(collect(found), collect(terms));
}

#[test]
fn arithmetic_agrees_with_a_map_of_big_integers() {
    let (ctx, mut random) = (&Ctx::for_tests(), Random::new(1));
    let shapes =
        [[2, 3, 0], [2, 4, 1], [3, 50, 3], [40, 2, 0], [5, 1 << 30, 1], [2, 3, 20], [0, 1, 1]];
    for shape in shapes.into_iter().cycle().take(700) {
        let ((f, a), (g, b)) = (sample(ctx, &mut random, shape), sample(ctx, &mut random, shape));
        assert_matches(&f, &a);
        assert_matches(&f.add(ctx, &g).unwrap(), &collect(a.clone().into_iter().chain(b.clone())));
        assert!(f.add(ctx, &f.scale(ctx, IntRef::ONE.negated()).unwrap()).unwrap().is_zero());
        let product = f.mul(ctx, &g).unwrap();
        let pairs = a.iter().flat_map(|s| b.iter().map(move |t| (s, t)));
        let terms =
            pairs.map(|(s, t)| (s.0.iter().zip(t.0).map(|(x, y)| x + y).collect(), s.1 * t.1));
        assert_matches(&product, &collect(terms));
        if !f.is_zero() && shape[0] > 0 && shape[1] < 1000 {
            assert_image_matches(ctx, &f, &a, &mut random);
        }
        assert_eq!(f.pow(ctx, 2).unwrap(), f.mul(ctx, &f).unwrap());
        if !g.is_constant() && shape[1] < 100 {
            assert_eq!(product.checked_div(ctx, &g).unwrap().as_ref(), Some(&f));
            let one = SparsePoly::constant(ctx, f.variables, IntRef::ONE).unwrap();
            assert_eq!(product.add(ctx, &one).unwrap().checked_div(ctx, &g).unwrap(), None);
        }
    }
}

/// Every monomial of a box but about one in `gaps`, with coefficients of up to `limbs` limbs.
fn dense<'c>(
    ctx: &'c Ctx,
    random: &mut Random,
    degrees: &[u32],
    [limbs, gaps]: [u64; 2],
) -> (SparsePoly<'c>, Model) {
    let (grid, mut model) = (Grid::new(ctx, degrees).unwrap(), Model::new());
    let mut f = SparsePoly::empty(ctx, degrees.len(), 1).unwrap();
    for cell in (0..grid.cells as u32).rev() {
        // All ones make the largest sums.
        let mut digits: Vec<u64> = (0..limbs).map(|_| random.word() | u64::MAX << 3).collect();
        digits.push(1 + random.below(1000));
        let value = Int::from_u64_limbs(ctx, gaps < 9 && random.below(2) == 0, &digits).unwrap();
        let mut monomial = degrees.to_vec();
        grid.unpack(cell, &mut monomial);
        if cell == 0 || random.below(gaps) > 0 {
            f.push(&monomial, value.view()).unwrap();
            model.insert(monomial, big(value.view()));
        }
    }
    (f, model)
}

#[test]
fn dense_operands_multiply_and_divide_at_every_length() {
    let (ctx, mut random) = (&Ctx::for_tests(), Random::new(2));
    let boxes: [(&[u32], u64); 7] = [
        (&[150], 1),
        (&[27, 27], 0),
        (&[0, 5, 0, 70], 2),
        (&[4, 5, 6], 1),
        (&[2, 1, 2, 1, 2, 1], 3),
        (&[3, 3], 30),
        (&[2, 3], 90),
    ];
    for ((degrees, limbs), gaps) in boxes.into_iter().flat_map(|shape| [(shape, 2), (shape, 99)]) {
        let (f, a) = dense(ctx, &mut random, degrees, [limbs, gaps]);
        let (g, b) = dense(ctx, &mut random, degrees, [limbs, gaps]);
        let pairs = a.iter().flat_map(|s| b.iter().map(move |t| (s, t)));
        let terms =
            pairs.map(|(s, t)| (s.0.iter().zip(t.0).map(|(x, y)| x + y).collect(), s.1 * t.1));
        let product = f.mul(ctx, &g).unwrap();
        assert_matches(&product, &collect(terms));
        assert_eq!(product.checked_div(ctx, &g).unwrap().as_ref(), Some(&f));
        assert_eq!(product.add(ctx, &f).unwrap().checked_div(ctx, &g).unwrap(), None);
    }
}

#[test]
fn a_quotient_of_kronecker_images_alone_is_refused() {
    let ctx = &Ctx::for_tests();
    let poly = |exponents: &[u32]| {
        let ones = IntVec::from_i64s(ctx, &[1, 1]).unwrap();
        SparsePoly::from_terms(ctx, 2, exponents, &ones).unwrap()
    };
    // With x = y^3, x + y^2 is y^2 (y + 1).
    let (f, g) = (poly(&[1, 0, 0, 2]), poly(&[0, 1, 0, 0]));
    let monomials = Quotient::new(ctx, 2, &f.exponents, &g.exponents).unwrap().unwrap();
    assert_eq!(f.dense_div(ctx, &g, &monomials).unwrap(), None);
}

fn binomial<'c>(ctx: &'c Ctx, degree: u32) -> SparsePoly<'c> {
    let coefficients = IntVec::collect(ctx, [IntRef::ONE, IntRef::ONE.negated()].into_iter());
    SparsePoly::from_terms(ctx, 2, &[degree, 0, 0, degree], &coefficients.unwrap()).unwrap()
}

#[test]
fn a_quotient_may_be_much_larger_than_the_dividend() {
    let ctx = &Ctx::for_tests();
    let (f, g) = (binomial(ctx, 30).pow(ctx, 40).unwrap(), binomial(ctx, 1).pow(ctx, 40).unwrap());
    let quotient = f.checked_div(ctx, &g).unwrap().unwrap();
    assert!(quotient.max_bits() > 4 * f.max_bits());
    assert_eq!(quotient.mul(ctx, &g).unwrap(), f);
}

#[test]
fn exponent_overflow_is_an_error() {
    let ctx = &Ctx::for_tests();
    let f = binomial(ctx, 1 << 31);
    assert_eq!(f.mul(ctx, &f), Err(ErrorKind::Limit));
    assert_eq!(f.pow(ctx, 2), Err(ErrorKind::Limit));
}

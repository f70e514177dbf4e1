use std::vec::Vec;

use super::Wanted;
use super::bounds::Bounds;
use super::completion::{Completion, Level};
use super::places::{Places, Survey};
use crate::context::{Ctx, Options, Proof, Random, Recombination};
use crate::factor::algebraic::field::NumberField;
use crate::factor::algebraic::polynomial::NumberPoly;
use crate::factor::integers::DegreeSet;
use crate::int::{Int, IntRef, IntVec};
use crate::poly::ZPoly;

const SQUARE_ROOTS: [i64; 9] = [576, 0, -960, 0, 352, 0, -40, 0, 1];

fn field<'c>(ctx: &'c Ctx, minimal: &[i64]) -> NumberField<'c> {
    NumberField::new(ctx, ZPoly::from_i64s(ctx, minimal).unwrap()).unwrap()
}

/// t^n - c t - c, which is irreducible for a prime c.
fn trinomial(ctx: &Ctx, n: usize, c: i64) -> NumberField<'_> {
    field(ctx, &(0..=n).map(|i| if i < 2 { -c } else { (i == n).into() }).collect::<Vec<_>>())
}

fn random_poly<'c>(ctx: &'c Ctx, n: usize, degree: usize, random: &mut Random) -> NumberPoly<'c> {
    let mut coefficient = || {
        let bound = 2 << random.below(24);
        (1 + random.below(bound) as i64) * [1, -1][random.below(2) as usize]
    };
    let values: Vec<i64> = (0..n * (degree + 1)).map(|_| coefficient()).collect();
    NumberPoly::integral(ctx, n, ZPoly::from_i64s(ctx, &values).unwrap()).unwrap()
}

fn completion<'a, 'c>(
    ctx: &'c Ctx,
    field: &'a NumberField<'a>,
    f: &NumberPoly<'_>,
) -> Completion<'a, 'c> {
    let mut survey = Survey::new(DegreeSet::full(ctx, f.degree()).unwrap());
    let (place, local) = survey.try_next(&mut Places::new(ctx, field, 4), f).unwrap();
    Completion::new(ctx, (field, f), place, local.into_factors(ctx).unwrap()).unwrap()
}

fn assert_comes_back(level: &Level<'_, '_>, element: &ZPoly<'_>) {
    let Level { ctx, decoder, powers, .. } = level;
    let mut residue = Int::zero(ctx);
    for (c, power) in element.iter().zip(powers.iter()) {
        residue = residue.view().add(ctx, c.mul(ctx, power).unwrap().view()).unwrap();
    }
    let mut share = std::vec![0; decoder.span()];
    let mut out = IntVec::zeros(ctx, powers.len(), 1).unwrap();
    decoder.share(&decoder.ratio(residue.view()).unwrap(), IntRef::ONE, &mut share).unwrap();
    assert!(decoder.element(&share, &mut out, 0).unwrap());
    assert_eq!(&ZPoly::new(out), element);
}

#[test]
fn small_elements_come_back_from_their_residues() {
    let (ctx, random) = (&Ctx::for_tests(), &mut Random::new(1));
    for n in [2, 3, 7, 20, 45] {
        let (field, parts) = (trinomial(ctx, n, 3), [0, 1].map(|_| random_poly(ctx, n, 2, random)));
        let f = field.mul(ctx, &parts[0], &parts[1]).unwrap();
        let mut completion = completion(ctx, &field, &f);
        // The basis passes one word on the way, and the last step goes by halves.
        for bits in [45, 75, 175, 175 + 20_000 / n] {
            let level = completion.raise(bits).unwrap().unwrap();
            assert_comes_back(&level, &random_poly(ctx, n, 0, random).numerator);
        }
    }
}

#[test]
fn weights_save_their_mean_in_precision() {
    let (ctx, random) = (&Ctx::for_tests(), &mut Random::new(4));
    // The longer ones span more than the exponent of an `f64`.
    for (n, step) in [(2, 40), (12, 3), (3, 1500), (16, 100)] {
        let (field, parts) = (trinomial(ctx, n, 3), [0, 1].map(|_| random_poly(ctx, n, 2, random)));
        let f = field.mul(ctx, &parts[0], &parts[1]).unwrap();
        let mut completion = completion(ctx, &field, &f);
        completion.weigh(&(0..n).map(|i| i * step).collect::<Vec<_>>()).unwrap();
        let level = completion.raise(45 + (n - 1) * step / 2).unwrap().unwrap();
        let small = random_poly(ctx, n, 0, random).numerator;
        let shifted = small.iter().zip((0..n).rev()).map(|(c, i)| c.shl(ctx, i * step).unwrap());
        let shifted: Vec<_> = shifted.collect();
        assert_comes_back(&level, &ZPoly::collect(ctx, shifted.iter().map(Int::view)).unwrap());
    }
}

#[test]
fn logarithmic_derivatives_keep_within_their_bounds() {
    let (ctx, random) = (&Ctx::for_tests(), &mut Random::new(2));
    let mut least_gap = usize::MAX;
    for round in 0..400 {
        // Irreducible by Eisenstein's criterion, with roots of very different sizes.
        let (n, p) = (2 + round % 5, [2, 3, 1009, 1_000_003][round % 4]);
        let mut defining = std::vec![p];
        defining.extend((1..n).map(|_| p * [0, 1, -1 << 20, 77][random.below(4) as usize]));
        defining.push([1, 1, 35, 5i64.pow(9)][random.below(4) as usize]);
        let field = field(ctx, &defining);
        let [g, h] = [1 + round % 3, 1 + round % 7].map(|d| random_poly(ctx, n, d, random));
        let f = field.mul(ctx, &g, &h).unwrap();
        let slope: Vec<i64> = (1..=n).map(|i| i as i64 * defining[i]).collect();
        let slope = ZPoly::from_i64s(ctx, &slope).unwrap();
        let slope = field.sum_of_terms(ctx, &slope.iter().enumerate().rev().collect::<Vec<_>>());
        let exact = field.product(ctx, &[&g.derivative(ctx).unwrap(), &h, &slope.unwrap()]);
        let exact = field.in_generator(ctx, exact.unwrap()).unwrap();
        assert!(exact.denominator.view().is_one());
        let bounds = Bounds::new(ctx, &field, &f).unwrap();
        for depth in 1..f.degree() {
            for (c, bits) in exact.coordinates(f.degree() - 1 - depth).zip(&*bounds.coordinate_bits)
            {
                let bound = bounds.bits(depth) + bits;
                assert!(c.bits() <= bound);
                least_gap = least_gap.min(bound - c.bits());
            }
        }
    }
    assert!(least_gap < 12, "a loose bound costs precision");
}

/// The norm would hide a route that gave up.
#[test]
fn the_route_finishes_by_itself() {
    let (ctx, random) = (&Ctx::for_tests(), &mut Random::new(3));
    let count = |field: &NumberField<'_>, f: &NumberPoly<'_>| {
        let places = &mut Places::new(ctx, field, f.degree());
        super::split(places, f, (Wanted::Factors, 1), u64::MAX).unwrap().unwrap().len()
    };
    for recombination in [Recombination::Automatic, Recombination::Lattice] {
        ctx.options.set(Options { recombination, ..ctx.options() });
        for n in [2, 3, 4, 5, 9, 16] {
            let field = trinomial(ctx, n, 5);
            let [a, b, c] = [1, 4, 9].map(|degree| random_poly(ctx, n, degree, random));
            assert_eq!(count(&field, &field.product(ctx, &[&a, &b, &c]).unwrap()), 3);
        }
        // Not monic; and with large roots, which call for weights.
        let (scaled, large) = ([-7, 0, 100], [1 << 60, 0, -10 << 30, 0, 1]);
        let fields = [(&[-7, 0, 1][..], 1), (&[-6, 0, 1], 2), (&scaled, 1), (&large, 4)];
        for (minimal, factors) in fields.into_iter().chain([(&SQUARE_ROOTS[..], 8)]) {
            let (field, f) = (field(ctx, minimal), ZPoly::from_i64s(ctx, &SQUARE_ROOTS).unwrap());
            ctx.record(|statistics| statistics.clear());
            assert_eq!(
                count(&field, &NumberPoly::rational(ctx, field.degree(), &f).unwrap()),
                factors
            );
            let by_lattice =
                ctx.record(|all| all.proofs().any(|(proof, _)| proof == Proof::Lattice));
            assert!(by_lattice || factors > 2);
        }
    }
}

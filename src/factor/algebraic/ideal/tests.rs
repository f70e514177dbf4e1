use std::vec::Vec;

use super::bounds::Bounds;
use super::completion::Completion;
use super::places::{Places, Survey};
use crate::context::{Ctx, Options, Proof, Random, Recombination};
use crate::factor::algebraic::field::NumberField;
use crate::factor::algebraic::polynomial::NumberPoly;
use crate::factor::integers::DegreeSet;
use crate::int::IntVec;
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

#[test]
fn small_elements_come_back_from_their_residues() {
    let (ctx, random) = (&Ctx::for_tests(), &mut Random::new(1));
    for n in [2, 3, 7, 20, 45] {
        let (field, parts) = (trinomial(ctx, n, 3), [0, 1].map(|_| random_poly(ctx, n, 2, random)));
        let f = field.mul(ctx, &parts[0], &parts[1]).unwrap();
        let mut survey = Survey::new(DegreeSet::full(ctx, 4).unwrap());
        let (place, local) = survey.try_next(&mut Places::new(ctx, &field, 4), &f).unwrap();
        let local = local.into_factors(ctx).unwrap();
        let mut completion = Completion::new(ctx, (&field, &f), place, local).unwrap();
        // The basis passes one word on the way.
        for bits in [20, 50, 150].map(|spare| f.numerator.max_bits().min(25) + spare) {
            let level = completion.raise(bits).unwrap().unwrap();
            let (decoder, element) = (&level.decoder, random_poly(ctx, n, 0, random));
            let mut residue = crate::int::Int::zero(ctx);
            for (c, power) in element.numerator.iter().zip(level.powers.iter()) {
                residue = residue.view().add(ctx, c.mul(ctx, power).unwrap().view()).unwrap();
            }
            let (mut share, mut out) =
                (std::vec![0; decoder.span()], IntVec::zeros(ctx, n, 1).unwrap());
            let ratio = decoder.ratio(residue.view()).unwrap();
            decoder.share(&ratio, crate::int::IntRef::ONE, &mut share).unwrap();
            assert!(decoder.element(&share, &mut out, 0).unwrap());
            assert_eq!(ZPoly::new(out), element.numerator);
        }
    }
}

#[test]
fn logarithmic_derivatives_keep_within_their_bounds() {
    let (ctx, random) = (&Ctx::for_tests(), &mut Random::new(2));
    let mut least_gap = usize::MAX;
    for round in 0..300 {
        let n = 2 + round % 5;
        let field = trinomial(ctx, n, [2, 3, 1009, 1_000_003][round % 4]);
        let [g, h] = [1 + round % 3, 1 + round % 7].map(|d| random_poly(ctx, n, d, random));
        let f = field.mul(ctx, &g, &h).unwrap();
        let (slope, scale) = (g.derivative(ctx).unwrap(), field.derivative_element(ctx).unwrap());
        let exact = field.product(ctx, &[&slope, &h, &scale]).unwrap();
        let bounds = Bounds::new(ctx, &field, &f).unwrap();
        for depth in 1..f.degree() {
            let size = exact.coordinates(f.degree() - 1 - depth).map(|c| c.bits()).max().unwrap();
            assert!(size <= bounds.bits(depth));
            least_gap = least_gap.min(bounds.bits(depth) - size);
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
        super::split(places, f, 1, u64::MAX).unwrap().unwrap().len()
    };
    for recombination in [Recombination::Automatic, Recombination::Lattice] {
        ctx.options.set(Options { recombination, ..ctx.options() });
        for n in [2, 3, 4, 5, 9, 16] {
            let field = trinomial(ctx, n, 5);
            let [a, b, c] = [1, 4, 9].map(|degree| random_poly(ctx, n, degree, random));
            assert_eq!(count(&field, &field.product(ctx, &[&a, &b, &c]).unwrap()), 3);
        }
        for (minimal, factors) in [(&[-7, 0, 1][..], 1), (&[-6, 0, 1], 2), (&SQUARE_ROOTS, 8)] {
            let (field, f) = (field(ctx, minimal), ZPoly::from_i64s(ctx, &SQUARE_ROOTS).unwrap());
            ctx.record(|statistics| statistics.clear());
            assert_eq!(
                count(&field, &NumberPoly::rational(ctx, field.degree(), &f).unwrap()),
                factors
            );
            let by_lattice =
                ctx.record(|all| all.proofs().any(|(proof, _)| proof == Proof::Lattice));
            assert_eq!(by_lattice, factors < 8);
        }
    }
}

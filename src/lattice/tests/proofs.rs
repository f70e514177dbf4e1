//! The certificate and the exactness of the basis, against integer arithmetic.

use std::vec::Vec;

use num_bigint::BigInt;
use num_traits::{FromPrimitive, One};

use super::planted::Planted;
use crate::context::Ctx;
use crate::kernel::lattice::{Real, Term};
use crate::lattice::Knapsack;
use crate::lattice::basis::{Basis, Stop};
use crate::lattice::certificate::confidence;
use crate::lattice::floating::Floating;
use crate::lattice::metric::Metric;
use crate::lattice::precision::Precision;

/// The Gram determinants of the first 0, 1, 2, … rows, by Bareiss's elimination.
fn determinants<S: Real>(lattice: &Floating<S>) -> Vec<BigInt> {
    let (metric, len) = (lattice.metric(), lattice.len());
    let embed = |row| -> Vec<BigInt> {
        let r = metric.factors;
        let sum: i128 = (0..r).map(|place| lattice.entry(row, place)).sum();
        let head = (0..r)
            .map(|place| (r as i128 * lattice.entry(row, place) - sum) * i128::from(metric.weight));
        head.chain((r..r + metric.slacks.len()).map(|place| lattice.entry(row, place)))
            .map(BigInt::from)
            .collect()
    };
    let rows: Vec<_> = (0..len).map(embed).collect();
    let dot = |a: &[BigInt], b: &[BigInt]| a.iter().zip(b).map(|(a, b)| a * b).sum::<BigInt>();
    let mut gram: Vec<Vec<_>> =
        rows.iter().map(|a| rows.iter().map(|b| dot(a, b)).collect()).collect();
    let mut minors = std::vec![BigInt::one()];
    for k in 0..len {
        for (i, j) in (k + 1..len).flat_map(|i| (k + 1..len).map(move |j| (i, j))) {
            gram[i][j] = (&gram[i][j] * &gram[k][k] - &gram[i][k] * &gram[k][j]) / &minors[k];
        }
        minors.push(gram[k][k].clone());
    }
    minors
}

/// Spoils the approximate data more and more. What is certified must stay true.
fn assert_certificate_is_sound<S: Real>(
    ctx: &Ctx,
    lattice: &mut Floating<S>,
    planted: &mut Planted,
) {
    let (minors, mut seen) = (determinants(lattice), Vec::new());
    for round in 0..48 {
        let confidence = confidence(ctx, &lattice.basis, &lattice.orthogonal).ok().unwrap();
        for (square, pair) in lattice.orthogonal.squares.iter().zip(minors.windows(2)) {
            let claimed = BigInt::from_f64(confidence * square.rounded()).unwrap();
            assert!(claimed * &pair[0] <= pair[1]);
        }
        seen.push(confidence);
        let row = 1 + planted.random.below(lattice.len() as u64 - 1) as usize;
        let (error, orthogonal) = (S::from(1e-4 * 1.25f64.powi(round)), &mut lattice.orthogonal);
        let entry = if round % 2 == 0 {
            &mut orthogonal.squares[row]
        } else {
            &mut orthogonal.mu[row][row / 2]
        };
        *entry = *entry + *entry * error;
    }
    assert!(
        seen[0] > 0.98 && seen[47] == 0.0 && seen.iter().any(|c| (0.1..0.9).contains(c)),
        "{seen:?}"
    );
}

#[test]
fn certified_lengths_never_pass_the_exact_ones() {
    let ctx = Ctx::for_tests();
    for seed in 0..4 {
        let (mut planted, mut knapsack) =
            (Planted::new(37, 2, seed), Knapsack::new(&ctx, 37).unwrap());
        (0..2).for_each(|_| planted.feed(&ctx, &mut knapsack, 30));
        if seed % 2 == 1 {
            knapsack.precision.raise(&ctx).unwrap();
        }
        match &mut knapsack.precision {
            Precision::Single(lattice) => assert_certificate_is_sound(&ctx, lattice, &mut planted),
            Precision::Double(lattice) => assert_certificate_is_sound(&ctx, lattice, &mut planted),
            Precision::Exact(_) => unreachable!(),
        }
    }
}

#[test]
fn a_false_removal_is_refused_and_work_goes_on() {
    let ctx = Ctx::for_tests();
    let (mut planted, mut knapsack) = (Planted::new(40, 4, 9), Knapsack::new(&ctx, 40).unwrap());
    planted.feed(&ctx, &mut knapsack, 30);
    let rank = knapsack.rank();
    let Precision::Single(lattice) = &mut knapsack.precision else { unreachable!() };
    let false_square = 2.0 * lattice.metric().bound() as f64;
    lattice.orthogonal.squares[20..].fill(false_square);
    assert!(matches!(lattice.remove(&ctx, true), Err(Stop::Inaccurate)));
    assert_eq!(knapsack.rank(), rank);
    planted.solve(&ctx, &mut knapsack, 30);
}

/// Two equal halves make the longest true vector, which must just fit.
#[test]
fn the_bound_holds_the_longest_true_vector() {
    let ctx = Ctx::for_tests();
    for r in [2, 7, 64, 101] {
        let half = |_, place| Some((place >= r - r / 2).into());
        let lattice = Floating::<f64>::adopt(&ctx, &Metric::new(&ctx, r), 1, &half).ok().unwrap();
        assert_eq!(determinants(&lattice)[1], lattice.metric().bound().into());
    }
}

#[test]
fn row_operations_are_exact_or_refused() {
    let ctx = Ctx::for_tests();
    let big = (1i128 << 40) + 1;
    // Row 2 less q times the difference of rows 0 and 1: the products are large and the sum is not.
    for (bits, is_possible) in [(5, true), (18, true), (23, false)] {
        let mut metric = Metric::new(&ctx, 4);
        metric.slacks.push(0).unwrap();
        let entry = |row: usize, place| {
            Some(if place == 4 { big + 2 * row as i128 } else { (place == row + 1).into() })
        };
        let mut basis = Basis::<f64>::from_entries(&ctx, metric, 3, &entry).ok().unwrap();
        let q = (1i128 << bits) + 1;
        let term =
            |row, factor: i128| Term { factors: [factor as f64, 0.0, 0.0, 0.0], row, start: 0 };
        assert_eq!(
            basis.subtract_terms(&ctx, 2, &mut [term(1, -q), term(0, q)]).is_ok(),
            is_possible
        );
        let q = if is_possible { q } else { 0 };
        let row = |basis: &Basis<f64>| [1, 2, 3, 4].map(|place| basis.at(2, place) as i128);
        assert_eq!(row(&basis), [-q, q, 1, big + 4 + 2 * q]);
        assert!(basis.subtract_previous(2, 8193.0).is_err());
        assert_eq!(row(&basis), [-q, q, 1, big + 4 + 2 * q]);
    }
}

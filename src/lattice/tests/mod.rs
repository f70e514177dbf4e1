//! The knapsack on planted partitions.

mod planted;
mod proofs;

use std::vec;

use super::basis::Basis;
use super::*;
use crate::context::Kernels;
use planted::Planted;

#[test]
fn finds_planted_partitions() {
    let ctx = Ctx::for_tests();
    for kernels in [Kernels::best(), Kernels::PORTABLE] {
        ctx.kernels.set(kernels);
        for factors in (1..20).chain([31, 32, 33, 45]) {
            for (parts, bits) in [(1, 96), (2, 14), (3, 32), (factors / 2, 25), (factors, 200)] {
                let mut planted =
                    Planted::new(factors, parts.clamp(1, factors), (factors * bits) as u64);
                planted.solve(&ctx, &mut Knapsack::new(&ctx, factors).unwrap(), bits);
            }
        }
    }
}

#[test]
fn keeps_true_vectors_among_hundreds_of_factors() {
    let ctx = Ctx::for_tests();
    for (factors, parts, layer) in [(256, 2, 32), (288, 7, 48)] {
        let mut planted = Planted::new(factors, parts, 5);
        planted.layer = layer;
        planted.solve(&ctx, &mut Knapsack::new(&ctx, factors).unwrap(), 900);
    }
}

/// With no structure the basis gets ill-conditioned.
#[test]
fn keeps_true_vectors_without_structure() {
    let ctx = Ctx::for_tests();
    Planted::new(180, 3, 1).solve(&ctx, &mut Knapsack::new(&ctx, 180).unwrap(), 600);
    assert!(ctx.record(|statistics| statistics.lll_swaps) > 100_000);
}

#[test]
fn every_precision_finds_the_partition() {
    let ctx = Ctx::for_tests();
    for (factors, raises, kernels) in
        [(50, 1, Kernels::best()), (30, 1, Kernels::PORTABLE), (22, 2, Kernels::best())]
    {
        ctx.kernels.set(kernels);
        let (mut planted, mut knapsack) =
            (Planted::new(factors, 3, 2), Knapsack::new(&ctx, factors).unwrap());
        planted.feed(&ctx, &mut knapsack, 12);
        (0..raises).for_each(|_| knapsack.precision.raise(&ctx).unwrap());
        planted.solve(&ctx, &mut knapsack, 20);
        assert_eq!(level(&knapsack), raises);
    }
}

fn level(knapsack: &Knapsack) -> usize {
    match knapsack.precision {
        Precision::Single(_) => 0,
        Precision::Double(_) => 1,
        Precision::Exact(_) => 2,
    }
}

/// A basis of the starting lattice whose first two rows are consecutive Fibonacci pairs.
fn skewed(bits: u32) -> impl Fn(usize, usize) -> Option<i128> {
    let mut pair = [1i128, 1];
    while pair[1] >> bits == 0 {
        pair = [pair[1], pair[0] + pair[1]];
    }
    let fibonacci = [pair[1] - pair[0], pair[0], pair[1]];
    move |row, place| match (row, place) {
        (0..=1, 1..=2) => Some(fibonacci[row + place - 1]),
        _ => Some((place == row + 1).into()),
    }
}

#[test]
fn overflow_raises_the_precision_and_progress_lowers_it() {
    let ctx = Ctx::for_tests();
    for expected in [1, 2] {
        let mut knapsack = Knapsack::new(&ctx, 24).unwrap();
        if expected == 2 {
            knapsack.precision.raise(&ctx).unwrap();
        }
        let metric = || metric::Metric::new(&ctx, 24);
        match &mut knapsack.precision {
            Precision::Single(lattice) => {
                lattice.basis = Basis::from_entries(&ctx, metric(), 23, &skewed(50)).ok().unwrap()
            }
            Precision::Double(lattice) => {
                lattice.basis = Basis::from_entries(&ctx, metric(), 23, &skewed(96)).ok().unwrap()
            }
            Precision::Exact(_) => unreachable!(),
        }
        let mut planted = Planted::new(24, 2, 3);
        planted.feed(&ctx, &mut knapsack, 12);
        assert!(level(&knapsack) >= expected);
        planted.solve(&ctx, &mut knapsack, 100);
        assert_eq!(level(&knapsack), 0);
    }
}

#[test]
fn dependent_rows_restart_the_exact_lattice() {
    let ctx = Ctx::for_tests();
    let entry = |_, place| (place == 1).into();
    let lattice = exact::Exact::adopt(&ctx, &metric::Metric::new(&ctx, 9), 2, &entry).unwrap();
    assert_eq!(lattice.len(), 8);
}

#[test]
fn idle_columns_leave_no_trace_and_hidden_ones_are_fed() {
    let ctx = Ctx::for_tests();
    let mut knapsack = Knapsack::new(&ctx, 20).unwrap();
    let columns = |knapsack: &Knapsack| on_lattice!(&knapsack.precision, lattice => lattice.metric().slacks.len());
    let first_bits = knapsack.useful_bits();
    for word in [0, u64::MAX].repeat(50) {
        knapsack.feed(&ctx, &Column { fractions: &[word; 60], words: 3, bits: 150 }).unwrap();
    }
    assert!(knapsack.rank() == 20 && knapsack.is_untouched());
    assert!(knapsack.useful_bits() > first_bits);

    // Only the top bit tells that two factors belong together.
    let mut fractions = vec![0; 60];
    (fractions[5], fractions[8]) = (1 << 63, 1 << 63);
    for _ in 0..20 {
        knapsack.feed(&ctx, &Column { fractions: &fractions, words: 3, bits: 150 }).unwrap();
    }
    assert_eq!(columns(&knapsack), 1);
    assert!((0..19).all(|row| (knapsack.precision.entry(row, 1).unwrap()
        + knapsack.precision.entry(row, 2).unwrap())
        % 2
        == 0));
}

/// The caller relies on this to know that a lattice in use will end in a merge.
#[test]
fn local_factors_that_are_all_true_leave_it_untouched() {
    let ctx = Ctx::for_tests();
    for factors in [2, 17, 150] {
        let (mut planted, mut knapsack) =
            (Planted::new(factors, factors, 6), Knapsack::new(&ctx, factors).unwrap());
        (1..130).for_each(|bits| planted.feed(&ctx, &mut knapsack, bits));
        assert!(knapsack.is_untouched());
    }
}

#[test]
fn progress_rises_to_one() {
    let ctx = Ctx::for_tests();
    let (mut planted, mut knapsack) = (Planted::new(60, 1, 4), Knapsack::new(&ctx, 60).unwrap());
    let mut fractions = vec![0.0];
    while knapsack.rank() > 1 {
        planted.feed(&ctx, &mut knapsack, 30);
        ctx.report(|progress| {
            assert_eq!(progress.stage, Stage::Lattice);
            fractions.push(progress.fraction);
        });
    }
    assert!(fractions.is_sorted() && fractions.last() == Some(&1.0), "{fractions:?}");
    assert!(fractions.iter().any(|fraction| (0.1..0.9).contains(fraction)), "{fractions:?}");
}

#[test]
fn refuses_bad_sizes() {
    let ctx = Ctx::for_tests();
    assert_eq!(Knapsack::new(&ctx, FACTOR_LIMIT).err(), Some(ErrorKind::Limit));
    let mut knapsack = Knapsack::new(&ctx, 3).unwrap();
    for (len, bits) in [(2, 20), (3, 33)] {
        let column = Column { fractions: &[1, 2, 3][..len], words: 1, bits };
        assert_eq!(knapsack.feed(&ctx, &column), Err(ErrorKind::Internal));
    }
}

//! Feeding van Hoeij's lattice with the columns that a level allows.

use core::ops::RangeInclusive;

use super::candidate::Tester;
use super::columns::Columns;
use super::heights::Heights;
use super::part::Part;
use crate::context::{Result, Stage};
use crate::factor::integers::lift;
use crate::lattice::{Column, Knapsack};
use crate::tuning::LIFTING_SHARE;

/// About the nanoseconds that the lattice takes on so many atoms. Measured at 32, 64 and 128 atoms:
/// 0.12, 1 and 9 ms on Swinnerton-Dyer polynomials, and 0.2, 2.2 and 45 ms with no structure.
pub(super) fn cost(atoms: usize) -> u64 {
    let r = atoms as f64;
    // The cap leaves room to add and double costs.
    (r * r * (80.0 + 0.06 * r * r)).min(1e18) as u64
}

/// Deep columns cost more than lifting further. Doubling their number each round means that all
/// are fed in the end, which the proof of termination needs.
fn column_allowance(atoms: usize, rounds: u32) -> usize {
    (12 + atoms / 3).saturating_mul(1 << rounds.min(20))
}

/// The bits in a level of lifting, for most primes.
const LEVEL_BITS: RangeInclusive<usize> = 56..=60;

/// The bits of precision at which the columns should be enough for so many atoms.
///
/// That is the least at which they hold enough bits in all, and then more while lifting is cheap
/// beside the lattice. Long columns add fewer rows, and the first columns of a structured input
/// see only part of the lattice, so that each can be solved in a small dimension.
pub(super) fn wanted_precision(heights: &Heights<'_>, atoms: usize, with_bottom: bool) -> usize {
    let (n, wanted) = (heights.degree(), Knapsack::wanted_bits(atoms));
    let depths = 1..=column_allowance(atoms, 0).min(n - 1) / if with_bottom { 2 } else { 1 };
    let positions =
        depths.flat_map(|depth| [Some(n - depth), with_bottom.then_some(depth)]).flatten();
    let toll = Knapsack::column_toll(atoms);
    let supply = |precision: usize| -> usize {
        let spare = |position| precision.saturating_sub(heights.rough_bound(position) + toll);
        positions.clone().map(spare).sum()
    };
    let floor = heights.least_bound(with_bottom) + toll;
    let mut precision = floor + 8;
    while precision < floor + wanted && supply(precision) < wanted {
        precision += 4 + (precision - floor) / 16;
    }
    let (first, budget) = (precision.div_ceil(*LEVEL_BITS.end()), cost(atoms) / LIFTING_SHARE);
    while precision < floor + wanted / 2 {
        let next = precision + 16 + (precision - floor) / 8;
        let level = next.div_ceil(*LEVEL_BITS.start());
        if level > first && lift::estimate(n, atoms, first, level) > budget {
            break;
        }
        precision = next;
    }
    precision
}

/// Feeds columns until some atoms are proved to belong together, and then merges those. Says
/// whether that happened; otherwise the lattice is kept for the next level.
pub(super) fn feed<'c>(
    tester: &Tester<'_, 'c>,
    part: &mut Part<'c>,
    heights: &Heights<'c>,
) -> Result<bool> {
    let (ctx, atoms) = (tester.converter.ring.ctx, part.atoms.len());
    let mut knapsack = match part.knapsack.take() {
        Some(knapsack) => knapsack,
        None => {
            ctx.enter(Stage::Lattice);
            Knapsack::new(ctx, atoms)?
        }
    };
    let mut columns =
        Columns::new(&part.poly, heights, &part.atoms, tester.lifter, &tester.converter);
    for _ in 0..column_allowance(atoms, part.lattice_rounds) {
        let Some(column) = columns.next(knapsack.least_bits(), knapsack.useful_bits())? else {
            break;
        };
        knapsack.feed(
            ctx,
            &Column { fractions: &column.values, words: column.words, bits: column.bits },
        )?;
        let Some(classes) = knapsack.classes(ctx)? else { continue };
        let count = classes.iter().max().map_or(0, |&last| last as usize + 1);
        if count < atoms {
            drop(columns);
            part.merge(ctx, &classes, count)?;
            return Ok(true);
        }
    }
    drop(columns);
    part.lattice_rounds += 1;
    // If every atom is a true factor no column will ever count, and subsets must find them.
    part.knapsack.set((!knapsack.is_untouched()).then_some(knapsack))?;
    Ok(false)
}

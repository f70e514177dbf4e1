//! Knapsacks whose true vectors are known.

use std::vec;
use std::vec::Vec;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::context::{Ctx, Random};
use crate::lattice::precision::{Precision, on_lattice};
use crate::lattice::{Column, Knapsack};

/// Local factors dealt at random to some true vectors.
pub(super) struct Planted {
    owners: Vec<usize>,
    parts: usize,
    /// If not 0, a column is a combination of this many small vectors, as in a structured input.
    pub(super) layer: usize,
    pub(super) random: Random,
}

impl Planted {
    pub(super) fn new(factors: usize, parts: usize, seed: u64) -> Self {
        let mut random = Random::new(seed);
        let owner = |i| if i < parts { i } else { random.below(parts as u64) as usize };
        let mut owners: Vec<_> = (0..factors).map(owner).collect();
        owners.rotate_left(seed as usize % factors);
        Self { owners, parts, layer: 0, random }
    }

    fn wide(&mut self, words: usize) -> BigInt {
        (0..words).fold(BigInt::ZERO, |high, _| (high << 64) + self.random.word())
    }

    /// Fractions whose true sums, and whose own errors, are as large as the promise allows.
    pub(super) fn fractions(&mut self, bits: usize, words: usize) -> Vec<u64> {
        let mut values = vec![BigInt::ZERO; self.owners.len()];
        if self.layer == 0 {
            values.fill_with(|| self.wide(words));
        }
        for _ in 0..self.layer {
            let generator = self.wide(words);
            values.iter_mut().filter(|_| self.random.below(2) == 0).for_each(|x| *x += &generator);
        }
        let sign = if self.random.below(2) == 0 { 1 } else { -1 };
        for part in 0..self.parts {
            let members: Vec<_> = (0..values.len()).filter(|&i| self.owners[i] == part).collect();
            let sum: BigInt = members.iter().map(|&i| &values[i]).sum();
            values[members[0]] += (BigInt::from(sign) << (64 * words - bits)) - sum;
        }
        let run = |value: &BigInt| {
            let stored: BigInt = value + 2 * sign;
            let mut run = stored.mod_floor(&(BigInt::one() << (64 * words))).to_u64_digits().1;
            run.resize(words, 0);
            run
        };
        values.iter().flat_map(run).collect()
    }

    pub(super) fn feed<'c>(&mut self, ctx: &'c Ctx, knapsack: &mut Knapsack<'c>, bits: usize) {
        let bits = bits.max(knapsack.least_bits());
        let words = (bits + 32).div_ceil(64);
        let fractions = self.fractions(bits, words);
        knapsack.feed(ctx, &Column { fractions: &fractions, words, bits }).unwrap();
    }

    /// Feeds until the classes are the true vectors, checking after each column that none is lost.
    pub(super) fn solve<'c>(&mut self, ctx: &'c Ctx, knapsack: &mut Knapsack<'c>, bits: usize) {
        for _ in 0..200 {
            self.assert_spanned(&knapsack.precision);
            if let Some(classes) = knapsack.classes(ctx).unwrap() {
                for (i, class) in classes.iter().enumerate() {
                    let leader = classes.iter().position(|other| other == class).unwrap();
                    assert_eq!(self.owners[i], self.owners[leader]);
                }
                if *classes.iter().max().unwrap() as usize + 1 == self.parts {
                    return;
                }
            }
            self.feed(ctx, knapsack, bits);
        }
        panic!("no partition after 200 columns");
    }

    /// Every true vector without the first factor is in the span of the rows, modulo a prime.
    pub(super) fn assert_spanned(&self, lattice: &Precision) {
        const P: u64 = (1 << 31) - 1;
        let (r, len) = (self.owners.len(), on_lattice!(lattice, lattice => lattice.len()));
        let mut echelon: Vec<(usize, Vec<u64>)> = Vec::new();
        let mut is_new = |mut row: Vec<u64>| {
            for (pivot, other) in &echelon {
                let (keep, take) = (other[*pivot], P - row[*pivot]);
                row.iter_mut().zip(other).for_each(|(x, y)| *x = (*x * keep + y * take) % P);
            }
            row.iter().position(|&x| x != 0).map(|pivot| echelon.push((pivot, row))).is_some()
        };
        for row in 0..len {
            is_new(
                (0..r)
                    .map(|i| lattice.entry(row, i).unwrap().rem_euclid(P.into()) as u64)
                    .collect(),
            );
        }
        for part in (0..self.parts).filter(|&part| part != self.owners[0]) {
            let vector = self.owners.iter().map(|&owner| u64::from(owner == part)).collect();
            assert!(!is_new(vector), "true vector {part} was lost");
        }
    }
}

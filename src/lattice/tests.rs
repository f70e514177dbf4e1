//! Planted knapsacks, whose true vectors are known.

use std::vec::Vec;

use super::*;
use crate::context::Random;

const WORDS: usize = 2;

/// Local factors dealt at random to `parts` true vectors.
struct Planted {
    owners: Vec<usize>,
    random: Random,
}

impl Planted {
    fn new(factors: usize, parts: usize, seed: u64) -> Self {
        let mut random = Random::new(seed);
        let owner = |i| if i < parts { i } else { random.below(parts as u64) as usize };
        let mut owners: Vec<_> = (0..factors).map(owner).collect();
        owners.rotate_left(seed as usize % factors);
        Self { owners, random }
    }

    fn wide(&mut self) -> u128 {
        u128::from(self.random.word()) << 64 | u128::from(self.random.word())
    }

    /// Random fractions whose true sums are as far from an integer as the promise allows.
    fn fractions(&mut self, bits: usize) -> Vec<u64> {
        let mut values: Vec<u128> = (0..self.owners.len()).map(|_| self.wide()).collect();
        for part in 0..=*self.owners.iter().max().unwrap() {
            let members: Vec<_> = (0..values.len()).filter(|&i| self.owners[i] == part).collect();
            let sum = members.iter().fold(0u128, |sum, &i| sum.wrapping_add(values[i]));
            let edge = 1u128 << (128 - bits);
            let wanted = if self.random.below(2) == 0 { edge } else { edge.wrapping_neg() };
            values[members[0]] = values[members[0]].wrapping_sub(sum).wrapping_add(wanted);
        }
        values.iter().flat_map(|&x| [x as u64, (x >> 64) as u64]).collect()
    }

    /// Feeds until the classes are the true vectors, which must never be split. Returns the columns used.
    fn solve<'c>(&mut self, ctx: &'c Ctx, knapsack: &mut Knapsack<'c>, bits: usize) -> usize {
        let parts = self.owners.iter().max().unwrap() + 1;
        for columns in 0..2000 {
            assert!(knapsack.rank() >= parts);
            if let Some(classes) = knapsack.classes(ctx).unwrap() {
                for (i, class) in classes.iter().enumerate() {
                    let leader = classes.iter().position(|other| other == class).unwrap();
                    assert_eq!(self.owners[i], self.owners[leader]);
                }
                if *classes.iter().max().unwrap() as usize + 1 == parts {
                    return columns;
                }
            }
            let bits = bits.max(knapsack.least_bits()).min(96);
            let fractions = self.fractions(bits);
            knapsack.feed(ctx, &Column { fractions: &fractions, words: WORDS, bits }).unwrap();
        }
        panic!("no partition");
    }
}

#[test]
fn finds_planted_partitions() {
    let ctx = Ctx::for_tests();
    for factors in 1..48 {
        for (parts, bits) in [(1, 96), (2, 12), (3, 40), (factors / 2, 25), (factors, 96)] {
            let mut planted =
                Planted::new(factors, parts.clamp(1, factors), (factors * bits) as u64);
            planted.solve(&ctx, &mut Knapsack::new(&ctx, factors).unwrap(), bits);
        }
    }
}

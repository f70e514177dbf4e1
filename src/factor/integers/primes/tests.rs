//! The lanes against one prime at a time, and degree sets against enumeration.

use std::vec::Vec;

use super::*;
use crate::context::{Kernels, Random};
use crate::kernel::lanes::{LANE_PRIMES, MAX_LANE_DEGREE};

#[test]
fn lanes_agree_with_distinct_degree_factorisation() {
    let (ctx, mut random) = (Ctx::for_tests(), Random::new(4));
    for round in 0..3000 {
        let n = 2 + round % (MAX_LANE_DEGREE - 1);
        let coefficient = |_| match round % 7 {
            0 => random.below(3) as i64 - 1,
            1 => [0, 0, 89, -89, 179 * 173][random.below(5) as usize],
            _ => random.word() as i64,
        };
        let mut coefficients: Vec<i64> = (0..=n).map(coefficient).collect();
        coefficients[n] |= 1;
        let f = ZPoly::from_i64s(&ctx, &coefficients).unwrap();
        let one_by_one = |&prime: &u16| {
            let p = Modulus::new(prime.into());
            let split =
                DegreeSplit::new(&ctx, &p, &monic_image(&ctx, &f, &p).unwrap()?).unwrap()?;
            Some((p.value(), split.pattern().to_vec()))
        };
        let expected: Vec<_> = LANE_PRIMES.iter().filter_map(one_by_one).collect();
        for kernels in [Kernels::PORTABLE, Kernels::best()] {
            ctx.kernels.set(kernels);
            let mut found = Vec::new();
            let visit = |prime, pattern: &[(u32, u32)]| {
                found.push((prime, pattern.to_vec()));
                Ok(true)
            };
            lanes::patterns(&ctx, &f, visit).unwrap();
            assert_eq!(found, expected, "{coefficients:?}");
        }
    }
}

#[test]
fn degree_sets_hold_exactly_the_subset_sums() {
    let (ctx, mut random) = (Ctx::for_tests(), Random::new(5));
    for _ in 0..500 {
        let most = [3, 20, 64, 130][random.below(4) as usize];
        let pattern: Vec<_> = (0..=random.below(4))
            .map(|_| (1 + random.below(most) as usize, random.below(7) as usize))
            .collect();
        let mut sums = std::collections::BTreeSet::from([0]);
        for &(degree, count) in &pattern {
            sums = sums
                .iter()
                .flat_map(|sum| (0..=count).map(move |taken| sum + taken * degree))
                .collect();
        }
        let whole = *sums.last().unwrap();
        let mut set = DegreeSet::full(&ctx, whole).unwrap();
        set.meet(&ctx, pattern.iter().copied()).unwrap();
        assert!((0..whole + 70).filter(|&degree| set.contains(degree)).eq(sums), "{pattern:?}");
    }
}

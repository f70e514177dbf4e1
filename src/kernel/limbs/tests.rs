use std::vec::Vec;

use super::*;
use crate::context::Random;

fn limbs(random: &mut Random, len: usize) -> Vec<Word> {
    let edges = [Word::MAX, Word::MAX, 0, 1];
    let spread = 2 + random.below(12);
    let mut limb = || edges.get(random.below(spread) as usize).copied();
    let chosen: Vec<_> = (0..len).map(|_| limb()).collect();
    chosen.into_iter().map(|limb| limb.unwrap_or(random.word() as Word)).collect()
}

#[test]
fn best_kernels_match_the_portable_ones() {
    let mut random = Random::new(1);
    for round in 0..5000 {
        let (start, a) =
            (limbs(&mut random, round % 23 + round % 2), limbs(&mut random, round % 23));
        let factor = limbs(&mut random, 1)[0];
        let run = |kernels| {
            let mut out = [(); 4].map(|()| start.clone());
            let carries = [
                add(kernels, &mut out[0], &a).into(),
                sub(kernels, &mut out[1], &a).into(),
                add_mul(kernels, &mut out[2], &a, factor),
                sub_mul(kernels, &mut out[3], &a, factor),
            ];
            let mut product = std::vec![7; start.len() + a.len()];
            mul(kernels, &mut product, &start, &a);
            (out, carries, product)
        };
        assert_eq!(run(Kernels::best()), run(Kernels::PORTABLE));
    }
}

//! Every method lifts a product of random monic polynomials back to those polynomials.

use std::vec::Vec;

use super::*;
use crate::context::{Options, Random};
use crate::int::{Int, IntRef};
use crate::poly::word;

/// Monic, pairwise coprime modulo p, with coefficients below 2^bits.
fn coprime_factors<'c>(
    ctx: &'c Ctx,
    p: &Modulus,
    degrees: &[usize],
    bits: usize,
) -> Vec<ZPoly<'c>> {
    let (mut random, mut factors) = (Random::new(p.value()), Vec::<ZPoly>::new());
    while let Some(&degree) = degrees.get(factors.len()) {
        let mut coefficient = || {
            let words: Vec<u64> = (0..bits.div_ceil(64)).map(|_| random.word()).collect();
            Int::from_u64_limbs(ctx, false, &words)
                .unwrap()
                .view()
                .shr(ctx, 64 * words.len() - bits)
                .unwrap()
        };
        let low: Vec<Int> = (0..degree).map(|_| coefficient()).collect();
        let g = ZPoly::collect(ctx, low.iter().map(Int::view).chain([IntRef::ONE])).unwrap();
        let image = |f: &ZPoly| f.residues(ctx, p).unwrap();
        if factors.iter().all(|h| word::gcd(ctx, p, &image(h), &image(&g)).unwrap().len() == 1) {
            factors.push(g);
        } else if random.below(4) == 0 {
            // A tiny field may have no factor left that is coprime to these.
            factors.clear();
        }
    }
    factors
}

#[test]
fn all_methods_recover_the_factors() {
    let shapes: [(&[usize], usize); 7] = [
        (&[3], 100),
        (&[1, 1], 70),
        (&[5, 2, 9, 1, 4], 400),
        (&[32, 32], 1500),
        (&[2, 3], 14000),
        (&[20, 300], 200),
        (&[256, 256, 100], 300),
    ];
    let ctx = Ctx::for_tests();
    for (index, (degrees, bits)) in shapes.into_iter().enumerate() {
        for (p, word_bits) in [(2, 29), (3, 2), (181, 60), (1_000_003, 60)] {
            let (m, word_bits) = (Modulus::new(p), crate::context::MAX_WORD_BITS.min(word_bits));
            let bits = if word_bits == 2 { bits.min(70) } else { bits };
            let factors = coprime_factors(&ctx, &m, degrees, bits);
            let lead = ZPoly::from_i64s(&ctx, &[5 << (index * usize::from(p != 2))]).unwrap();
            let f = factors.iter().fold(lead, |f, g| f.mul(&ctx, g).unwrap());
            for lifting in
                [Lifting::Automatic, Lifting::CollinsEncarnacion, Lifting::Wang, Lifting::Quadratic]
            {
                ctx.options.set(Options { lifting, word_bits, ..Options::default() });
                let images = || {
                    Buf::try_collect(&ctx, factors.iter().map(|g| g.residues(&ctx, &m))).unwrap()
                };
                let k = bits.div_ceil(p.ilog2() as usize);
                assert_eq!(
                    *lift_factors(&ctx, &f, p, images(), k).unwrap(),
                    *factors,
                    "{degrees:?} {p} {lifting:?}"
                );

                let (mut direct, mut resumed) =
                    [0, 1].map(|_| Lifter::new(&ctx, &f, p, images()).unwrap()).into();
                let levels = if bits > 10_000 && lifting != Lifting::Wang {
                    [2, 100, 333, 700]
                } else {
                    [2, 3, 4, 9]
                };
                direct.lift_to(levels[3]).unwrap();
                levels.into_iter().for_each(|level| resumed.lift_to(level).unwrap());
                for leaf in 0..factors.len() {
                    assert_eq!(direct.factor(leaf).copy(&ctx), resumed.factor(leaf).copy(&ctx));
                }
            }
        }
    }
}

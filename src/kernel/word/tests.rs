use std::vec;
use std::vec::Vec;

use super::*;
use crate::context::{Kernels, Random};
use crate::int::Modulus;

/// The best set, the portable one and AVX2.
fn every_set(p: u64) -> [Prime; 3] {
    [Kernels::best(), Kernels::PORTABLE, Kernels::avx2().unwrap_or(Kernels::PORTABLE)]
        .map(|kernels| Prime::new(kernels, &Modulus::new(p)))
}

/// Random residues, or all of the greatest magnitude.
fn draw<L: Lane>(prime: &Prime, random: &mut Random, len: usize, extreme: bool) -> Vec<L> {
    let p = prime.value();
    let largest = if size_of::<L>() == 8 { p - 1 } else { p / 2 + random.below(2) };
    (0..len)
        .map(|_| L::from_residue(if extreme { largest } else { random.below(p) }, prime))
        .collect()
}

fn kernels_agree<L: Lane>(primes: &[u64]) {
    for &p in primes {
        let (sets, random) = (every_set(p), &mut Random::new(p));
        let edges = (0..15).flat_map(|k| [(1 << k) - 1, 1 << k]);
        for (count, extreme) in edges.flat_map(|count| [(count, false), (count, true)]) {
            let width = L::WIDTH * (1 + random.below(7) as usize);
            let [out, scalars, entries, f] = [width, count, count * width, width]
                .map(|len| draw::<L>(&sets[0], random, len, extreme));
            let results = sets.map(|prime| {
                let (mut sum, mut table) = (out.clone(), out.repeat(5));
                combine(&prime, &mut sum, &scalars, Rows::of(&entries, width));
                let mut paired = [&entries[..], &f].concat();
                pair_rows(&prime, &mut paired, width);
                combine(&prime, &mut sum, &scalars, Rows::paired(&paired, width));
                shift_rows(&prime, &mut table, &f, width);
                accumulate(&prime, &mut table, &f, count % 2 == 0);
                (sum, table)
            });
            assert!(results[0] == results[1] && results[2] == results[1], "{p} {count}");
        }
    }
}

#[test]
fn vector_kernels_match_the_portable_ones() {
    kernels_agree::<i16>(&[
        3, 5, 17, 23, 31, 37, 257, 1021, 2039, 2897, 16_381, 16_411, 32_749, 46_337, 65_521,
    ]);
    kernels_agree::<i32>(&[65_537, 67_108_859, 1_073_741_827, 2_147_483_647]);
    kernels_agree::<u64>(&[
        2,
        1 << 31,
        2_147_483_659,
        (1 << 50) - 27,
        (1 << 51) - 129,
        u64::MAX - 58,
    ]);
}

/// Products of small fractions lie next to p/2, where estimated quotients round the wrong way.
#[test]
fn shifted_rows_of_small_fractions_match() {
    let sets = every_set((1 << 31) - 1);
    let fraction = |above: i32, below: i32| {
        let mut multiples = (-3..=3).map(|k| k * i64::from(i32::MAX) + i64::from(above));
        let exact = multiples.find(|x| x % i64::from(below) == 0).unwrap() / i64::from(below);
        i32::reduce(exact.into(), &sets[0])
    };
    for (half, third) in (-15..=15).flat_map(|half| (-15..=15).map(move |third| (half, third))) {
        let mut f = [fraction(half, 2); 8];
        f[7] = fraction(third, 3);
        let tables = sets.map(|prime| {
            let mut table = f.repeat(3);
            shift_rows(&prime, &mut table, &f, 8);
            table
        });
        assert_eq!(tables[0], tables[1], "{half}/2, {third}/3");
    }
}

#[test]
fn every_root_is_found_once() {
    for p in [3, 5, 31, 37, 67, 9973] {
        // x^p - x vanishes everywhere, and x² + x at 0 and -1.
        let mut all = vec![0; p + 1];
        (all[1], all[p]) = (-1, 1);
        for prime in every_set(p as u64).iter().take(if p < 100 { 2 } else { 1 }) {
            let mut roots = vec![0; p + 1];
            assert_eq!(find_roots(prime, &all, &mut roots), p);
            roots[..p].sort();
            assert!(roots[..p].iter().copied().eq(-(p as i16) / 2..=p as i16 / 2));
            assert_eq!(find_roots(prime, &[0, 1, 1], &mut roots), 2);
            assert_eq!((roots[0] + roots[1], roots[0] * roots[1]), (-1, 0));
        }
    }
}

/// The bound of `exact_limit` rests on this. Each root is the square of its first child, and the
/// integer arithmetic here sees errors far below those of doubles.
#[test]
fn roots_of_unity_are_rounded_well() {
    let ctx = &crate::context::Ctx::for_tests();
    let mut roots = crate::context::Buf::new(ctx);
    fourier::extend_roots(ctx, &mut roots, 1 << 17).unwrap();
    let fixed = |x: f64| (x * (1u64 << 62) as f64) as i128;
    for k in 1..1 << 15 {
        let [a, b, c, d] = roots[k / 4].map(|part| fixed(part[k % 4]));
        let size = |re: i128, im: i128| (re as f64).hypot(im as f64) / 512.0;
        // In units of 2^-53: twice an error of 3/4 from the child, and one from the parent.
        assert!(size(((c * c - d * d) >> 62) - a, ((c * d) >> 61) - b) < 2.25, "{k}");
        assert!(size(((c * c + d * d) >> 62) - (1 << 62), 0) < 1.5, "{k}");
    }
}

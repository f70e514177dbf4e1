//! Each vector kernel against the portable one, on numbers so short that neither rounds.

use std::vec;
use std::vec::Vec;

use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed};

use super::*;
use crate::context::Random;

const SETS: fn() -> [Kernels; 2] = || [Kernels::PORTABLE, Kernels::best()];
const STRIDE: usize = 56;

fn eighths(random: &mut Random, len: usize, range: u64) -> Vec<f64> {
    (0..len).map(|_| (random.below(2 * range + 1) as f64 - range as f64) / 8.0).collect()
}

fn triangular(random: &mut Random, range: u64) -> Vec<f64> {
    let mut mu = eighths(random, STRIDE * STRIDE, range);
    for (index, row) in mu.chunks_mut(STRIDE).enumerate() {
        row[index..].fill(0.0);
        row[index] = 1.0;
    }
    mu
}

fn assert_same<T: PartialEq + core::fmt::Debug>(run: impl FnMut(Kernels) -> T) {
    let [portable, best] = SETS().map(run);
    assert_eq!(portable, best);
}

#[test]
fn row_kernels_agree() {
    let mut random = Random::new(1);
    for len in (0..60).step_by(LANES) {
        let (a, b) = (eighths(&mut random, len, 999), eighths(&mut random, len, 999));
        assert_same(|kernels| {
            let mut row = a.clone();
            f64::subtract(kernels, &mut row, &b, -37.0);
            (row, f64::dot(kernels, &a, &b), f64::magnitude(kernels, &a), f64::largest(kernels, &a))
        });
    }
}

#[test]
fn exchanges_agree() {
    let mut random = Random::new(2);
    for (row, len) in (1..20).flat_map(|row| (row + 1..row + 10).map(move |len| (row, len))) {
        let mu = triangular(&mut random, 99);
        let step = Exchange { row, quotient: -3.0, before: 0.375, after: 1.25, shrink: 0.5 };
        assert_same(|kernels| {
            let mut mu = mu.clone();
            let mut doubles: Vec<Double> = mu.iter().map(|&x| x.into()).collect();
            let [before, after, shrink] = [step.before, step.after, step.shrink].map(Double::from);
            let double_step = Exchange { row, quotient: step.quotient, before, after, shrink };
            let largest = f64::exchange(kernels, &mut mu[..len * STRIDE], STRIDE, &step);
            assert_eq!(
                Double::exchange(kernels, &mut doubles[..len * STRIDE], STRIDE, &double_step),
                largest
            );
            assert!(doubles.iter().zip(&mu).all(|(double, &x)| double.parts() == [x, 0.0]));
            (largest, mu)
        });
    }
}

#[test]
fn size_reductions_agree_and_match_their_terms() {
    let mut random = Random::new(3);
    for (first, count, range) in
        (0..50).flat_map(|first| [(first, 4, 6), (first, 1, 6), (first, 3, 4)])
    {
        let (mu, starts) =
            (triangular(&mut random, range), [0, 1, 2, 3].map(|lane| (first + lane) * STRIDE));
        let panel = Panel {
            first,
            limits: core::array::from_fn(|lane| if lane < count { first + lane } else { 0 }),
        };
        assert_same(|kernels| {
            let (mut reduced, mut terms) = (mu.clone(), vec![Term::default(); STRIDE]);
            let used = f64::size_reduce(kernels, &mut reduced, STRIDE, &panel, &mut terms);
            for (start, limit) in starts.into_iter().zip(panel.limits) {
                assert!(reduced[start..][..limit].iter().all(|entry| entry.abs() <= 0.5));
            }
            let mut replayed = mu.clone();
            f64::subtract_terms(
                kernels,
                &mut replayed,
                starts,
                (first + LANES).next_multiple_of(LANES),
                &terms[..used],
            );
            assert_eq!(replayed, reduced);
            (reduced, terms[..used].to_vec())
        });
    }
}

#[test]
fn products_agree() {
    let mut random = Random::new(4);
    for (width, depth) in [(8, 0), (8, 1), (16, 7), (56, 30)] {
        let (left, right) = (eighths(&mut random, LANES * 40, 99), triangular(&mut random, 99));
        assert_same(|kernels| {
            let mut out = vec![1.0; LANES * width];
            f64::multiply(kernels, &mut out, (&left, 40), (&right, STRIDE), depth);
            out
        });
    }
}

#[test]
fn nearest_is_always_an_integer() {
    for x in [0.49, 2.51, (1u64 << 51) as f64 + 0.5, (1u64 << 52) as f64 + 1.0, 1e30] {
        for x in [x, -x] {
            assert!(
                nearest(x).fract() == 0.0
                    && (nearest(x) - x).abs() <= 0.5f64.max(x.abs() * f64::EPSILON)
            );
        }
    }
}

fn integer(x: Double) -> BigInt {
    x.parts().map(|part| BigInt::from_f64(part).unwrap()).into_iter().sum()
}

/// A random integer of about so many bits, of which the first 106 count.
fn double(random: &mut Random, bits: i32) -> Double {
    let mut part = |bits: i32| (random.word() as i64 as f64 * 2f64.powi(bits - 63)).trunc();
    Double::from(part(bits)) + part(bits - 53).into()
}

#[test]
fn doubles_are_exact_on_integers_and_within_their_roundoff_beyond() {
    let mut random = Random::new(5);
    for (factor_bits, other_bits) in
        [(1, 96), (30, 67), (70, 27), (49, 48), (120, 130), (200, 60)].repeat(100)
    {
        let factor = double(&mut random, factor_bits);
        let other = [(); LANES].map(|()| double(&mut random, other_bits));
        let row = [(); LANES].map(|()| double(&mut random, factor_bits + other_bits));
        for kernels in SETS() {
            let mut result = row;
            Double::subtract(kernels, &mut result, &other, factor);
            for lane in 0..LANES {
                let (minuend, product) =
                    (integer(row[lane]), integer(factor) * integer(other[lane]));
                let error = (integer(result[lane]) - (&minuend - &product)).abs();
                // Below 2^100 this allows no error at all.
                assert!(error <= (minuend.abs() + product.abs()) >> 100);
            }
        }
        let back = (other[0] * factor) / other[0] - factor;
        assert!(back.rounded().abs() <= factor.rounded().abs() * Double::ROUNDOFF);
    }
}

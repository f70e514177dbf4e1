//! Points are integers held in doubles, four to a vector. Bounds are as in `ring`.

mod butterflies;
mod words;

use core::arch::x86_64::*;

use super::MAX_PRIMES;
use super::primes::{Prime, centred};
pub(super) use butterflies::{leaf, radix2, radix3, radix4};
use words::{Ring, add, from_digits, get, put, splat, sub};

#[target_feature(enable = "avx2,fma")]
pub(super) fn scale_twiddles(prime: &Prime, root: u64, known: &[u64], next: &mut [u64]) {
    let ring = Ring::of(prime);
    for (next, known) in next.as_chunks_mut().0.iter_mut().zip(known.as_chunks().0) {
        put(next, ring.reduce(ring.mul(get(known), splat(root))));
    }
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn load_one(prime: &Prime, word: u64, point: &mut u64) {
    let ring = Ring::of(prime);
    *point =
        _mm256_cvtsd_f64(ring.reduce(add(ring.residues_of(splat(word)), splat(*point)))).to_bits();
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn load(prime: &Prime, words: &[u64], points: &mut [u64], accumulate: bool) {
    let ring = Ring::of(prime);
    let set = |point: &mut [u64; 4], reversed| {
        let x = ring.residues_of(reversed);
        put(point, if accumulate { ring.reduce(add(x, get(point))) } else { x });
    };
    let (whole, rest) = words.as_chunks();
    let points = points.as_chunks_mut().0;
    let (unreached, reached) = points.split_at_mut(points.len() - whole.len());
    for (point, words) in reached.iter_mut().rev().zip(whole) {
        set(point, _mm256_permute4x64_pd::<0b00_01_10_11>(get(words)));
    }
    if let Some((point, zeros)) = unreached.split_last_mut() {
        let word = |index| rest.get(index).map_or(0, |&word: &u64| word as i64);
        set(point, _mm256_castsi256_pd(_mm256_set_epi64x(word(0), word(1), word(2), 0)));
        if !accumulate {
            zeros.fill([0; 4]);
        }
    }
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn multiply(prime: &Prime, points: &mut [u64], others: Option<&[u64]>) {
    let (ring, points) = (Ring::of(prime), points.as_chunks_mut().0);
    if let Some(others) = others {
        for (point, other) in points.iter_mut().zip(others.as_chunks().0) {
            put(point, ring.mul(get(point), get(other)));
        }
    } else {
        for point in points {
            put(point, ring.mul(get(point), get(point)));
        }
    }
}

/// A product of forward points is below 2^98. Adding seven to an offset of 3 * 2^101 stays in one
/// binade, so each step's rounding error, at most 2^49, is recovered exactly; these errors, the
/// old sum and the reduced high part come to less than 7 * 2^50.
#[target_feature(enable = "avx2,fma")]
pub(super) fn add_products(
    prime: &Prime,
    sum: &mut [u64],
    pairs: &[[&[u64]; 2]],
    accumulate: bool,
) {
    let (ring, offset) = (Ring::of(prime), _mm256_set1_pd((3u128 << 101) as f64));
    for (index, sum) in sum.as_chunks_mut().0.as_chunks_mut::<4>().0.iter_mut().enumerate() {
        let (mut high, mut low) = ([offset; 4], [_mm256_setzero_pd(); 4]);
        for [a, b] in pairs {
            let a: &[_; 4] = &a.as_chunks().0.as_chunks().0[index];
            let b: &[_; 4] = &b.as_chunks().0.as_chunks().0[index];
            for k in 0..4 {
                let (a, b) = (get(&a[k]), get(&b[k]));
                let next = _mm256_fmadd_pd(a, b, high[k]);
                low[k] = add(low[k], _mm256_fmadd_pd(a, b, sub(high[k], next)));
                high[k] = next;
            }
        }
        for k in 0..4 {
            let low = if accumulate { add(low[k], get(&sum[k])) } else { low[k] };
            put(&mut sum[k], ring.reduce(add(ring.reduce(sub(high[k], offset)), low)));
        }
    }
}

/// The point gives at most m(4) and each of three digits m(1.1), less than 4 in all.
#[target_feature(enable = "avx2,fma")]
pub(super) fn digits(prime: &Prime, scale: u64, earlier: &[&[u64]], points: &mut [u64]) {
    let (ring, scale) = (Ring::of(prime), _mm256_set1_pd(centred(scale, prime.value)));
    for (index, point) in points.as_chunks_mut().0.iter_mut().enumerate() {
        let mut x = ring.mul(get(point), scale);
        for (row, &weight) in earlier.iter().zip(&prime.float.garner) {
            x = sub(x, ring.mul(from_digits(get(&row.as_chunks().0[index])), splat(weight)));
        }
        put(point, ring.to_digits(x));
    }
}

/// A digit below 2^50 times a centred weight has a quotient below 2^49, so each term is less than
/// the modulus in magnitude, however small that is.
#[target_feature(enable = "avx2,fma")]
pub(super) fn digits_modulo(
    modulus: u64,
    rows: &[&[u64]],
    weights: &[u64],
    out: &mut [u64],
) -> usize {
    let ring = Ring::new(modulus, 1.0 / modulus as i64 as f64);
    let mut centred_weights = [0.0; MAX_PRIMES];
    for (slot, &weight) in centred_weights.iter_mut().zip(weights) {
        *slot = centred(weight, modulus);
    }
    for (index, out) in out.as_chunks_mut().0.iter_mut().enumerate() {
        let mut x = _mm256_setzero_pd();
        for (row, &weight) in rows.iter().zip(&centred_weights) {
            x = add(
                x,
                ring.mul(from_digits(get(&row.as_chunks().0[index])), _mm256_set1_pd(weight)),
            );
        }
        put(out, ring.to_digits(x));
    }
    out.len() / 4 * 4
}

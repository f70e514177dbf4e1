//! Modulo an odd prime, what has no root and degree at most 3 is irreducible.

use super::Emit;
use crate::context::Result;
use crate::int::Modulus;
use crate::poly::word::quadratic_root;
use crate::tuning::degree_search::TINY_EVALUATION_BELOW;

/// Above this, few polynomials have enough roots to leave a cubic.
const MAX_DEGREE: usize = 5;
const _: () = assert!(
    TINY_EVALUATION_BELOW.checked_pow(MAX_DEGREE as u32 + 1).is_some(),
    "a value needs only one reduction"
);

/// Each shift fails to separate three roots about one time in four.
const SHIFTS: u64 = 8;

/// Constant term first.
type Cubic = [u64; 4];

enum Search {
    Root(u64),
    NoRoot,
    Undecided,
}

pub(super) fn max_degree(m: &Modulus) -> usize {
    if m.value() < TINY_EVALUATION_BELOW { MAX_DEGREE } else { 3 }
}

/// Emits the factors of a monic `f` in their normal order, or none at all and gives false.
pub(super) fn split(m: &Modulus, mut f: &mut [u64], emit: &mut Emit<'_>) -> Result<bool> {
    // The c of each factor x + c, ascending.
    let (mut constants, mut count, mut untried) = ([0; MAX_DEGREE], 0, 0);
    while f.len() > 1 {
        let search = match *f {
            [c, _] => Search::Root(m.neg(c)),
            [c, b, _] => quadratic_root(m, m.neg(b), m.neg(c)).map_or(Search::NoRoot, Search::Root),
            [d, c, b, a] if m.value() >= TINY_EVALUATION_BELOW => cubic(m, [d, c, b, a]),
            _ => least_root(m, f, &mut untried),
        };
        let root = match search {
            Search::Root(root) => root,
            Search::NoRoot if f.len() <= 4 => break,
            _ => return Ok(false),
        };
        f = &mut f[1..];
        (1..f.len()).rev().for_each(|i| f[i - 1] = m.add(f[i - 1], m.mul(f[i], root)));
        let mut constant = m.neg(root);
        for slot in &mut constants[..count] {
            (*slot, constant) = (constant.min(*slot), constant.max(*slot));
        }
        (constants[count], count) = (constant, count + 1);
    }
    for run in constants[..count].chunk_by(|a, b| a == b) {
        emit(&[run[0], 1], run.len())?;
    }
    if f.len() > 1 {
        emit(f, 1)?;
    }
    Ok(true)
}

/// No element below `untried` is a root.
fn least_root(m: &Modulus, f: &[u64], untried: &mut u64) -> Search {
    let is_root = |&x: &u64| m.reduce(f.iter().rev().fold(0, |value, &c| value * x + c)) == 0;
    let Some(root) = (*untried..m.value()).find(is_root) else { return Search::NoRoot };
    *untried = root;
    Search::Root(root)
}

/// x^p - x holds every root, and (x + s)^((p - 1)/2) - 1 about half of them.
fn cubic(m: &Modulus, f: Cubic) -> Search {
    let mut test = power(m, 0, m.value(), f);
    test[1] = m.sub(test[1], 1);
    for shift in 0..SHIFTS {
        let ratio = |a: u64, b: u64| m.inverse(b).map(|inverse| m.mul(a, inverse));
        let root = match gcd(m, f, test) {
            [_, 0, 0, 0] if shift == 0 => return Search::NoRoot,
            [c, b, 0, 0] => ratio(m.neg(c), b),
            // The root of the cofactor, from the sums of the roots.
            [_, b, a, 0] => ratio(b, a).map(|sum| m.sub(sum, f[2])),
            _ => None,
        };
        if let Some(root) = root {
            return Search::Root(root);
        }
        test = power(m, shift, m.value() / 2, f);
        test[0] = m.sub(test[0], 1);
    }
    Search::Undecided
}

/// (x + shift)^exponent modulo the monic `f`, for a positive exponent.
fn power(m: &Modulus, shift: u64, exponent: u64, f: Cubic) -> Cubic {
    let reduce =
        |a: Cubic| -> [u64; 3] { core::array::from_fn(|i| m.sub(a[i], m.mul(a[3], f[i]))) };
    let twice = |a: u64, b: u64| m.mul(m.add(a, a), b);
    let [mut c, mut b, mut a] = [shift, 1, 0];
    for bit in (0..exponent.ilog2()).rev() {
        let middle = m.add(m.mul(b, b), twice(a, c));
        let upper = reduce([twice(b, c), middle, twice(a, b), m.mul(a, a)]);
        [c, b, a] = reduce([m.mul(c, c), upper[0], upper[1], upper[2]]);
        if exponent >> bit & 1 == 1 {
            let scaled = if shift == 0 { [0; 3] } else { [c, b, a].map(|x| m.mul(x, shift)) };
            [c, b, a] = reduce([scaled[0], m.add(c, scaled[1]), m.add(b, scaled[2]), a]);
        }
    }
    [c, b, a, 0]
}

/// Up to a unit, which spares the inversions.
fn gcd(m: &Modulus, mut a: Cubic, mut b: Cubic) -> Cubic {
    let degree = |a: &Cubic| a.iter().rposition(|&c| c != 0);
    while let Some(low) = degree(&b) {
        while let Some(shift) = degree(&a).and_then(|high| high.checked_sub(low)) {
            let lead = a[low + shift];
            a = a.map(|c| m.mul(c, b[low]));
            a[shift..].iter_mut().zip(b).for_each(|(c, d)| *c = m.sub(*c, m.mul(d, lead)));
        }
        (a, b) = (b, a);
    }
    a
}

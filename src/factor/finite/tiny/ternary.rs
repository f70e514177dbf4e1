//! Berlekamp's method over GF(3), on polynomials that fit two words: the coefficients that are 1,
//! and those that are -1.
//!
//! It needs no square-free input. Each piece that it leaves is a power of one irreducible.

use core::hint::select_unpredictable;

use crate::context::Result;
use crate::kernel::sliced::{Word, add, negated, scaled, support};

/// A row of the matrix shares its words with the combination of rows that it is.
pub(super) const MAX_DEGREE: usize = 32;

pub(super) type Trits = Word<2>;

const ONE: Trits = [[1], [0]];

#[inline(always)]
fn each(a: Trits, operation: impl Fn(u64) -> u64) -> Trits {
    [[operation(a[0][0])], [operation(a[1][0])]]
}

/// 0 for zero.
#[inline(always)]
pub(super) fn degree(a: Trits) -> u32 {
    (support(a) | 1).ilog2()
}

#[inline(always)]
pub(super) fn leads_with_one(a: Trits) -> bool {
    a[0][0] > a[1][0]
}

#[inline(always)]
fn signed(a: Trits, keep: bool) -> Trits {
    [[select_unpredictable(keep, a[0][0], a[1][0])], [select_unpredictable(keep, a[1][0], a[0][0])]]
}

/// The quotient and remainder by a monic `b`.
#[inline(always)]
fn divide(mut a: Trits, b: Trits) -> (Trits, Trits) {
    let (mut quotient, top) = ([[0]; 2], degree(b));
    while support(a) >> top != 0 {
        let (shift, is_positive) = (degree(a) - top, leads_with_one(a));
        quotient = add(quotient, signed(each(ONE, |word| word << shift), is_positive));
        a = add(a, signed(each(b, |word| word << shift), !is_positive));
    }
    (quotient, a)
}

/// Monic, for an `a` that is not zero.
#[inline(never)]
fn gcd(mut a: Trits, mut b: Trits) -> Trits {
    // Each turn cancels the top of the longer one, with no branch that depends on which that is.
    while support(b) != 0 {
        let (a_top, b_top) = (degree(a), degree(b));
        let pick = |first: Trits, second: Trits| {
            let plane = |k: usize| [select_unpredictable(a_top > b_top, first[k][0], second[k][0])];
            [plane(0), plane(1)]
        };
        let (long, short, differ) =
            (pick(a, b), pick(b, a), leads_with_one(a) != leads_with_one(b));
        (a, b) =
            (short, add(long, each(signed(short, differ), |word| word << a_top.abs_diff(b_top))));
    }
    signed(a, leads_with_one(a))
}

fn derivative(a: Trits) -> Trits {
    const THIRDS: u64 = 0x1249_2492_4924_9249;
    let part = |residue: u32| each(a, |word| (word & THIRDS << residue) >> 1);
    add(part(1), negated(part(2)))
}

/// The irreducible that `power` is a power of.
fn base(mut power: Trits) -> Trits {
    while support(derivative(power)) == 0 {
        power = each(power, |word| {
            (0..=MAX_DEGREE / 3).fold(0, |root, i| root | (word >> (3 * i) & 1) << i)
        });
    }
    divide(power, gcd(power, derivative(power))).0
}

/// Writes the residues with a³ = a and no constant term, as a basis, and gives their number.
fn fixed_residues(f: Trits, basis: &mut [Trits; MAX_DEGREE]) -> usize {
    let (n, mut power, mut planes) = (degree(f) as usize, ONE, [[0; MAX_DEGREE]; 2]);
    for i in 1..n {
        for _ in 0..3 {
            power = add(each(power, |word| word << 1), scaled(negated(f), power, n as u32 - 1));
        }
        [[planes[0][n - 1 - i]], [planes[1][n - 1 - i]]] = add(power, [[1 << (32 + i)], [1 << i]]);
    }
    let mut count = 0;
    for last in (0..n - 1).rev() {
        let [plus, minus] = &mut planes;
        let row = [[plus[last]], [minus[last]]];
        let column = support(row).trailing_zeros();
        if column >= 32 {
            (basis[count], count) = (each(row, |word| word >> 32), count + 1);
            continue;
        }
        let pivot = negated(scaled(row, row, column));
        for (plus, minus) in plus[..last.next_multiple_of(4)].iter_mut().zip(minus) {
            let row = [[*plus], [*minus]];
            [[*plus], [*minus]] = add(row, scaled(pivot, row, column));
        }
    }
    count
}

/// Emits each monic factor of a polynomial of positive degree with its multiplicity.
pub(super) fn split(f: Trits, mut emit: impl FnMut(Trits, usize) -> Result<()>) -> Result<()> {
    let f = signed(f, leads_with_one(f));
    let (mut basis, mut pieces, mut found) = ([ONE; MAX_DEGREE], [f; MAX_DEGREE], 1);
    let count = fixed_residues(f, &mut basis) + 1;
    for &element in &basis[..count - 1] {
        let known = found;
        for index in 0..known {
            let mut values = if found < count { divide(element, pieces[index]).1 } else { break };
            // What the first two values leave has the third.
            for _ in 0..if degree(values) > 0 { 2 } else { 0 } {
                let part = gcd(pieces[index], values);
                if (1..degree(pieces[index])).contains(&degree(part)) {
                    (pieces[index], pieces[found], found) =
                        (divide(pieces[index], part).0, part, found + 1);
                }
                values = if found < count { add(values, ONE) } else { break };
            }
        }
    }
    let repeated = gcd(f, derivative(f));
    for &piece in &pieces[..found] {
        let factor = if degree(repeated) > 0 && degree(piece) > 1 { base(piece) } else { piece };
        emit(factor, (degree(piece) / degree(factor)) as usize)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::context::{Ctx, Random};
    use crate::int::Modulus;
    use crate::poly::word::AnyRing;
    use crate::poly::word::tests::Naive;

    #[test]
    fn factors_match_those_of_the_ring() {
        let (ctx, random, naive) = (&Ctx::for_tests(), &mut Random::new(3), Naive(3));
        let any = AnyRing::new(ctx, &Modulus::new(3));
        let ring = any.get();
        for round in 0..3000 {
            let mut monic =
                |degree| (0..degree).map(|_| random.below(3)).chain([1]).collect::<Vec<_>>();
            let (degree, times, part) = (1 + round % MAX_DEGREE, round % 11, monic(1 + round % 3));
            let times = times.min(degree / (part.len() - 1));
            let f = (0..times)
                .fold(monic(degree - times * (part.len() - 1)), |f, _| naive.mul(&f, &part));
            let plane = |c: u64| [f.iter().rev().fold(0, |word, &x| word << 1 | u64::from(x == c))];
            let mut found = Vec::new();
            let emit = |factor @ [[plus], [minus]]: Trits, times| {
                let term = |i: u32| (plus >> i & 1) + 2 * (minus >> i & 1);
                found.push(((0..=super::degree(factor)).map(term).collect::<Vec<_>>(), times));
                Ok(())
            };
            split(signed([plane(1), plane(2)], round % 5 > 0), emit).unwrap();
            let factors = crate::factor::finite::factor(ring, &ring.pack(&f).unwrap()).unwrap();
            let mut expected: Vec<_> = factors
                .iter()
                .map(|(g, times)| (ring.unpack(g).unwrap().to_vec(), *times))
                .collect();
            expected.sort();
            found.sort();
            assert_eq!(found, expected);
        }
    }
}

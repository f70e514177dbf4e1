//! Proofs of irreducibility that take a few passes over the terms, in the order that they have.

use super::domain::Domain;
use super::tuning::EVIDENT_DEGREE;
use crate::context::{Buf, Result};
use crate::factor::integers::is_plainly_irreducible;
use crate::poly::SparsePoly;

/// The variables that are tried as x.
const TRIES: usize = 4;

/// True proves that `f`, which is normalised and has no variable as a factor, is irreducible: it is
/// primitive in some variable x, and is linear in x or has an irreducible image of full degree.
pub(super) fn proves_irreducible(
    domain: &Domain<'_>,
    f: &SparsePoly<'_>,
    degrees: &[u32],
) -> Result<bool> {
    let (ctx, mut tried) = (domain.ctx, (0, usize::MAX));
    for _ in 0..TRIES {
        let later = degrees.iter().copied().zip(0..).filter(|&variable| variable > tried);
        let Some((degree @ ..=EVIDENT_DEGREE, x)) = later.min() else { break };
        if degree > 1 && domain.is_finite() {
            break;
        }
        tried = (degree, x);
        ctx.tick(2 * f.exponents.len())?;
        if !is_plainly_primitive(f, x) {
            continue;
        }
        if degree == 1 {
            return Ok(true);
        }
        // In one variable the image is the whole problem, which is left to its own method.
        if degrees.iter().filter(|&&degree| degree > 0).count() == 1 {
            break;
        }
        let image = f.image_in(ctx, x, degrees, &small_point(domain, degrees, x)?)?;
        return Ok(image.degree() == degree as usize && is_plainly_irreducible(ctx, &image)?);
    }
    Ok(false)
}

/// A factor without x divides each coefficient of x and is no monomial. So it has a variable whose
/// exponent varies within every one of them. True if there is no such variable.
fn is_plainly_primitive(f: &SparsePoly<'_>, x: usize) -> bool {
    // For each power of x, a term and the variables that vary. They share their bits modulo 64.
    let mut rows = [(usize::MAX, 0u64); EVIDENT_DEGREE as usize + 1];
    let mut counts = [0usize; EVIDENT_DEGREE as usize + 1];
    f.exponents[x..].iter().step_by(f.variables).for_each(|&power| counts[power as usize] += 1);
    if counts.contains(&1) {
        return true;
    }
    for (term, monomial) in f.exponents.chunks_exact(f.variables).enumerate() {
        // Everything varies in a long coefficient, as a rule.
        if counts[monomial[x] as usize] <= 16 {
            let (first, varying) = &mut rows[monomial[x] as usize];
            *first = term.min(*first);
            for (variable, (a, b)) in monomial.iter().zip(f.exponents_of(*first)).enumerate() {
                *varying |= u64::from(a != b) << (variable % 64);
            }
        }
    }
    rows.iter().filter(|row| row.0 != usize::MAX).fold(u64::MAX, |common, row| common & row.1) == 0
}

/// A point at which every monomial's value fits a word, if need be by coordinates of size 1.
fn small_point<'c>(domain: &Domain<'c>, degrees: &[u32], x: usize) -> Result<Buf<'c, i64>> {
    let total =
        degrees.iter().map(|&degree| u64::from(degree)).sum::<u64>() - u64::from(degrees[x]);
    let (bits, mut room) = ((62 / total).clamp(1, 4), 62u64);
    let coordinate = |(variable, &degree): (usize, &u32)| {
        if variable == x || degree == 0 {
            return 1;
        }
        let choice = domain.field.random_below(2 * ((1 << bits) - 1)) as i64;
        let left = room.checked_sub(u64::from(degree) * bits);
        room = left.unwrap_or(room);
        left.map_or(1, |_| 2 + choice / 2) * (1 - choice % 2 * 2)
    };
    Buf::collect(domain.ctx, degrees.iter().enumerate().map(coordinate))
}

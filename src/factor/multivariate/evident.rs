//! Proofs of irreducibility that take a few passes over the terms, in the order that they have.

use super::domain::Domain;
use super::primitivity::{self, Lone};
use super::tuning::EVIDENT_DEGREE;
use crate::context::{Buf, Result};
use crate::factor::integers::is_plainly_irreducible;
use crate::poly::SparsePoly;

/// True proves that `f`, which is normalised and has no variable as a factor, is irreducible: it is
/// primitive in some variable x, and is linear in x or has an irreducible image of full degree.
pub(super) fn proves_irreducible(
    domain: &Domain<'_>,
    f: &SparsePoly<'_>,
    degrees: &[u32],
) -> Result<bool> {
    let (ctx, present) =
        (domain.ctx, || (0..f.variables).filter(|&variable| degrees[variable] > 0));
    let Some(x) = present().min_by_key(|&variable| degrees[variable]) else { return Ok(false) };
    // In one variable the image is the whole problem, which is left to its own method.
    if degrees[x] > 1
        && (domain.is_finite() || degrees[x] > EVIDENT_DEGREE || present().count() == 1)
    {
        return Ok(false);
    }
    let lone = Lone::find(ctx, f, degrees)?;
    let x = present()
        .find(|&variable| degrees[variable] == degrees[x] && lone.has(variable))
        .unwrap_or(x);
    if degrees[x] > 1 {
        let image = f.image_in(ctx, x, degrees, &small_point(domain, degrees, x)?)?;
        if image.degree() != degrees[x] as usize || !is_plainly_irreducible(ctx, &image)? {
            return Ok(false);
        }
    }
    primitivity::proves_primitive(domain, f, degrees, x, lone)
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

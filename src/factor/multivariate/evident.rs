//! Proofs of irreducibility that take a few passes over the terms, in the order that they have.

use super::domain::Domain;
use super::images::{Powers, is_zero};
use super::tuning::{CONTENT_DEGREE, EVIDENT_DEGREE};
use crate::context::{Buf, Result};
use crate::factor::integers::is_plainly_irreducible;
use crate::poly::SparsePoly;

/// Everything varies in a coefficient of more terms than this, as a rule.
const SHORT_ROW: u32 = 16;

/// The most variables in which a content is ruled out by an image each.
const MOST_SUSPECTS: usize = 8;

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
    ctx.tick(2 * f.exponents.len())?;
    let lone = lone_terms(f, degrees);
    let is_lone = |variable: &usize| lone.get(*variable) == Some(&true);
    let x =
        present().filter(is_lone).find(|&variable| degrees[variable] == degrees[x]).unwrap_or(x);
    if degrees[x] > 1 {
        let image = f.image_in(ctx, x, degrees, &small_point(domain, degrees, x)?)?;
        if image.degree() != degrees[x] as usize || !is_plainly_irreducible(ctx, &image)? {
            return Ok(false);
        }
    }
    if is_lone(&x) {
        return Ok(true);
    }
    let varying = varying_in_each_row(f, x);
    let suspects =
        present().filter(|&variable| variable != x && varying >> (variable % 64) & 1 == 1);
    // A factor without x has one of the suspects, and has every lone variable.
    let witness = present().filter(is_lone).min_by_key(|&variable| degrees[variable]);
    let suspects = match (suspects.clone().count(), witness) {
        (0, _) => return Ok(true),
        (2.., Some(y)) => Buf::collect(ctx, [y])?,
        (..=MOST_SUSPECTS, _) => Buf::collect(ctx, suspects)?,
        _ => return Ok(false),
    };
    Ok(suspects.iter().all(|&y| degrees[y] <= CONTENT_DEGREE)
        && has_no_content_in(domain, f, degrees, x, &suspects)?)
}

/// For each of the first variables, whether its highest power is in just one term, or it is in all
/// terms but one. Then every factor has that variable, since none is a monomial.
fn lone_terms(f: &SparsePoly<'_>, degrees: &[u32]) -> [bool; 32] {
    let (mut tops, mut zeros) = ([0u32; 32], [0u32; 32]);
    for monomial in f.exponents.chunks_exact(f.variables) {
        for (((top, zero), &e), &degree) in
            tops.iter_mut().zip(&mut zeros).zip(monomial).zip(degrees)
        {
            *top = (*top + u32::from(e == degree)).min(2);
            *zero = (*zero + u32::from(e == 0)).min(2);
        }
    }
    core::array::from_fn(|variable| tops[variable] == 1 || zeros[variable] == 1)
}

/// A factor without x divides each coefficient of x, so each of its variables has a varying exponent
/// within every one of them. This has a bit for each such variable, modulo 64, and may have more.
fn varying_in_each_row(f: &SparsePoly<'_>, x: usize) -> u64 {
    // For each power of x: the first term, the count of terms, and the variables that vary.
    let mut rows = [(0, 0, 0u64); EVIDENT_DEGREE as usize + 1];
    for (term, monomial) in f.exponents.chunks_exact(f.variables).enumerate() {
        let (first, count, varying) = &mut rows[monomial[x] as usize];
        match *count {
            0 => *first = term,
            SHORT_ROW => {
                *varying = u64::MAX;
                continue;
            }
            _ => {
                for (variable, (a, b)) in monomial.iter().zip(f.exponents_of(*first)).enumerate() {
                    *varying |= u64::from(a != b) << (variable % 64);
                }
            }
        }
        *count += 1;
    }
    rows.iter().filter(|row| row.1 > 0).fold(u64::MAX, |common, row| common & row.2)
}

/// True proves that no factor lacks x and has a suspect y. It would divide the leading coefficient in x and
/// the rest of f, and keep its degree in an image in y if one of those has the full degree.
fn has_no_content_in(
    domain: &Domain<'_>,
    f: &SparsePoly<'_>,
    degrees: &[u32],
    x: usize,
    suspects: &[usize],
) -> Result<bool> {
    let field = &domain.field;
    let mut values = field.import(&f.coefficients)?;
    if degrees.iter().filter(|&&degree| degree > 0).count() > 2 {
        let top = degrees.iter().fold(0, |top, &degree| degree.max(top)) as usize;
        let point = Powers::new(field, &field.random_point(f.variables)?, top)?;
        point.multiply(field, &mut values, &f.exponents, f.variables)?;
    }
    for &y in suspects {
        let len = degrees[y] as usize + 1;
        let mut images = field.zeros(2 * len)?;
        let place = |monomial: &[u32]| {
            monomial[y] as usize + if monomial[x] == degrees[x] { len } else { 0 }
        };
        field.add_at(&mut images, f.exponents.chunks_exact(f.variables).map(place), &values)?;
        let (lower, leading) = images.split_at(len * field.width);
        let is_full = !is_zero(field.lead(lower)) || !is_zero(field.lead(leading));
        if !is_full || field.count(&field.gcd(lower, leading)?) != 1 {
            return Ok(false);
        }
    }
    Ok(true)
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

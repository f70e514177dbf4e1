//! Factorisation, square-free decomposition and gcds in several variables, over Z and over any finite
//! field.
//! docs/multivariate.md describes the method and why its results are proved.
//!
//! Results are primitive with a positive first coefficient, or over a field have 1 there. They come
//! in no particular order. Over a finite field, a coefficient is the natural number whose 64-bit
//! limbs are the words of a non-zero element.

mod branch;
mod degree_set;
mod domain;
mod evident;
mod gcd;
mod hensel;
mod images;
mod interpolation;
mod leading;
mod lifted_gcd;
pub(crate) mod number_field;
mod outcome;
mod over_field;
mod over_integers;
mod pieces;
mod polygon;
mod primitivity;
mod remainders;
mod shape;
mod split;
mod squarefree;
mod substitution;
#[cfg(test)]
mod tests;
mod top_power;
mod translates;
mod trial;

use domain::Domain;
use outcome::Goal;
pub(crate) use outcome::Parts;

use crate::context::{Buf, Ctx, Result};
use crate::field::Field;
use crate::int::Int;
use crate::poly::SparsePoly;
use crate::tuning::multivariate as tuning;

/// The signed content and the irreducible factors.
pub(crate) fn factor<'c>(ctx: &'c Ctx, f: &SparsePoly<'_>) -> Result<(Int<'c>, Parts<'c>)> {
    Ok((f.content(ctx)?, decompose(&mut Domain::new(ctx, None), f, Goal::Irreducible)?))
}

/// The irreducible factors, whose product is `f` over its first coefficient.
pub(crate) fn factor_over<'c>(
    ctx: &'c Ctx,
    f: &SparsePoly<'_>,
    field: &'c Field<'c>,
) -> Result<Parts<'c>> {
    decompose(&mut Domain::new(ctx, Some(field)), f, Goal::Irreducible)
}

/// The signed content, and for each multiplicity the product of the factors that have it.
pub(crate) fn squarefree<'c>(ctx: &'c Ctx, f: &SparsePoly<'_>) -> Result<(Int<'c>, Parts<'c>)> {
    Ok((f.content(ctx)?, decompose(&mut Domain::new(ctx, None), f, Goal::SquareFree)?))
}

pub(crate) fn squarefree_over<'c>(
    ctx: &'c Ctx,
    f: &SparsePoly<'_>,
    field: &'c Field<'c>,
) -> Result<Parts<'c>> {
    decompose(&mut Domain::new(ctx, Some(field)), f, Goal::SquareFree)
}

/// The gcd of polynomials in the same variables, with its integer content.
pub(crate) fn gcd<'c>(
    ctx: &'c Ctx,
    f: &SparsePoly<'_>,
    g: &SparsePoly<'_>,
) -> Result<SparsePoly<'c>> {
    let content = f.content(ctx)?.view().gcd(ctx, g.content(ctx)?.view())?;
    normalised_gcd(&mut Domain::new(ctx, None), f, g)?.scale(ctx, content.view())
}

pub(crate) fn gcd_over<'c>(
    ctx: &'c Ctx,
    f: &SparsePoly<'_>,
    g: &SparsePoly<'_>,
    field: &'c Field<'c>,
) -> Result<SparsePoly<'c>> {
    normalised_gcd(&mut Domain::new(ctx, Some(field)), f, g)
}

fn normalised_gcd<'c>(
    domain: &mut Domain<'c>,
    f: &SparsePoly<'_>,
    g: &SparsePoly<'_>,
) -> Result<SparsePoly<'c>> {
    let (f, g) = (f.copy(domain.ctx)?, g.copy(domain.ctx)?);
    if f.is_zero() || g.is_zero() {
        return domain.normalise(if f.is_zero() { g } else { f });
    }
    if f.is_constant() || g.is_constant() {
        return domain.one(f.variables);
    }
    gcd::gcd_of_all(domain, Buf::collect(domain.ctx, [f, g])?)
}

fn decompose<'c>(domain: &mut Domain<'c>, f: &SparsePoly<'_>, goal: Goal) -> Result<Parts<'c>> {
    let parts = pieces::decompose(domain, f.copy(domain.ctx)?, goal)?;
    if goal != Goal::SquareFree {
        return Ok(parts);
    }
    let mut merged: Parts<'c> = Buf::new(domain.ctx);
    for (part, multiplicity) in parts {
        match merged.iter_mut().find(|other| other.1 == multiplicity) {
            Some((other, _)) => *other = domain.mul(other, &part)?,
            None => merged.push((part, multiplicity))?,
        }
    }
    Ok(merged)
}

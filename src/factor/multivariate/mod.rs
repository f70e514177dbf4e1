//! Factorisation, square-free decomposition and gcds in several variables, over Z and GF(p).
//! docs/multivariate.md describes the method and why its results are proved.
//!
//! Results are primitive with a positive first coefficient, or over GF(p) have 1 there and least
//! non-negative residues elsewhere. They come in no particular order.

mod branch;
mod degree_set;
mod domain;
mod field;
mod gcd;
mod hensel;
mod interpolation;
mod over_field;
mod over_integers;
mod pieces;
mod polygon;
mod remainders;
mod shape;
mod split;
mod squarefree;
mod substitution;
#[cfg(test)]
mod tests;
mod trial;

use domain::Domain;
use split::Goal;

use crate::context::{Buf, Ctx, Result};
use crate::int::{Int, Modulus};
use crate::poly::SparsePoly;
use crate::tuning::multivariate as tuning;

/// Polynomials with their multiplicities.
pub(crate) type Parts<'c> = Buf<'c, (SparsePoly<'c>, usize)>;

const IRREDUCIBLE: Goal = Goal::Irreducible { depth: 0 };

/// The signed content and the irreducible factors.
pub(crate) fn factor<'c>(ctx: &'c Ctx, f: &SparsePoly<'_>) -> Result<(Int<'c>, Parts<'c>)> {
    decompose(ctx, f, None, IRREDUCIBLE)
}

/// The first coefficient and the irreducible factors modulo a prime.
pub(crate) fn factor_mod<'c>(
    ctx: &'c Ctx,
    f: &SparsePoly<'_>,
    modulus: &Modulus,
) -> Result<(u64, Parts<'c>)> {
    let (unit, parts) = decompose(ctx, f, Some(modulus), IRREDUCIBLE)?;
    Ok((unit.view().residue(modulus), parts))
}

/// The signed content, and for each multiplicity the product of the factors that have it.
pub(crate) fn squarefree<'c>(ctx: &'c Ctx, f: &SparsePoly<'_>) -> Result<(Int<'c>, Parts<'c>)> {
    decompose(ctx, f, None, Goal::SquareFree)
}

pub(crate) fn squarefree_mod<'c>(
    ctx: &'c Ctx,
    f: &SparsePoly<'_>,
    modulus: &Modulus,
) -> Result<(u64, Parts<'c>)> {
    let (unit, parts) = decompose(ctx, f, Some(modulus), Goal::SquareFree)?;
    Ok((unit.view().residue(modulus), parts))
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

pub(crate) fn gcd_mod<'c>(
    ctx: &'c Ctx,
    f: &SparsePoly<'_>,
    g: &SparsePoly<'_>,
    modulus: &Modulus,
) -> Result<SparsePoly<'c>> {
    normalised_gcd(&mut Domain::new(ctx, Some(modulus)), f, g)
}

fn normalised_gcd<'c>(
    domain: &mut Domain<'c>,
    f: &SparsePoly<'_>,
    g: &SparsePoly<'_>,
) -> Result<SparsePoly<'c>> {
    let (f, g) = (domain.reduce(f)?, domain.reduce(g)?);
    if f.is_zero() || g.is_zero() {
        return domain.normalise(if f.is_zero() { g } else { f });
    }
    if f.is_constant() || g.is_constant() {
        return domain.one(f.variables);
    }
    gcd::gcd_of_all(domain, Buf::collect(domain.ctx, [f, g])?)
}

fn decompose<'c>(
    ctx: &'c Ctx,
    f: &SparsePoly<'_>,
    modulus: Option<&Modulus>,
    goal: Goal,
) -> Result<(Int<'c>, Parts<'c>)> {
    let domain = &mut Domain::new(ctx, modulus);
    let f = domain.reduce(f)?;
    let content = domain.content(&f)?;
    let parts = pieces::decompose(domain, f, goal)?;
    if goal != Goal::SquareFree {
        return Ok((content, parts));
    }
    let mut merged: Parts<'c> = Buf::new(ctx);
    for (part, multiplicity) in parts {
        match merged.iter_mut().find(|other| other.1 == multiplicity) {
            Some((other, _)) => *other = domain.mul(other, &part)?,
            None => merged.push((part, multiplicity))?,
        }
    }
    Ok((content, merged))
}

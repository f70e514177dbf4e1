//! Several variables over a number field. The code for finite fields solves the problem in residue
//! fields, and a product over the number field proves what is reconstructed from them.
//! docs/multivariate-number-fields.md has the argument.
//!
//! Results are monic, and come in no particular order.

mod grouping;
mod polynomial;
mod residues;
mod search;

use grouping::{Lines, sort_by_outline};
pub(crate) use polynomial::NumberTerms;
use search::{NumberParts, Outcome, Search, Solver};

use super::domain::Domain;
use super::substitution::Substitution;
use super::{Parts, factor_over, gcd_over, shape, squarefree_over};
use crate::context::{Buf, Ctx, Result};
use crate::factor::algebraic::{self, NumberField};
use crate::poly::sparse::degrees_of;

/// The irreducible factors. A constant has none.
pub(crate) fn factor<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    f: &NumberTerms<'_>,
) -> Result<NumberParts<'c>> {
    let Some(rational) = f.over_integers(ctx)? else { return split(ctx, field, f) };
    let mut factors = Buf::new(ctx);
    for (part, power) in from_integers(ctx, field, super::factor(ctx, &rational)?.1)? {
        if field.degree() == 1 {
            factors.push((part, power))?;
        } else {
            factors.extend(split(ctx, field, &part)?.into_iter().map(|(g, _)| (g, power)))?;
        }
    }
    Ok(factors)
}

/// A monomial substitution shortens the lines, and leaves a binary form with one variable.
fn split<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    f: &NumberTerms<'_>,
) -> Result<NumberParts<'c>> {
    let mut numbered = f.numbered(ctx)?;
    let Some((substitution, image)) = Substitution::find(ctx, &numbered, &numbered.degrees(ctx)?)?
    else {
        return split_as_given(ctx, field, f);
    };
    let mut factors = split_as_given(ctx, field, &f.moved(ctx, field, image)?)?;
    for (g, _) in factors.iter_mut() {
        let undone = substitution.undo(ctx, &g.numbered(ctx)?)?;
        *g = g.moved(ctx, field, undone)?.monic(ctx, field)?;
    }
    // The substitution has dropped the variables that divide f.
    for (variable, power) in shape::strip_monomial(ctx, &mut numbered)?.into_iter().enumerate() {
        if power > 0 {
            let mut factor = NumberTerms::one(ctx, field, f.variables)?;
            factor.exponents[variable] = 1;
            factors.push((factor, power as usize))?;
        }
    }
    Ok(factors)
}

fn split_as_given<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    f: &NumberTerms<'_>,
) -> Result<NumberParts<'c>> {
    let degrees = degrees_of(ctx, f.variables, &f.exponents)?;
    let mut present = (0..f.variables).filter(|&variable| degrees[variable] > 0);
    let Some(x) = present.next() else { return Ok(Buf::new(ctx)) };
    if present.next().is_none() {
        let image = f.image(ctx, field, x, &Buf::filled(ctx, f.variables - 1, 2)?)?;
        let parts = algebraic::factor(ctx, field, &image)?.into_iter().map(|(part, power)| {
            Ok((NumberTerms::from_dense(ctx, field, part, [x, f.variables])?, power))
        });
        return Buf::try_collect(ctx, parts);
    }
    let (inputs, mut lines) = ([f], Lines::new(ctx, field, f, degrees)?);
    let (mut search, mut needs_lines) = (Search::new(ctx, field, &inputs), false);
    loop {
        let solve: &mut Solver<'_> = &mut |residues, images| {
            let mut parts = factor_over(residues.ctx, &images[0], &residues.field)?;
            // Conjugates have the same monomials, so factors that all differ in those are
            // likely to be the images of the true ones.
            needs_lines = needs_lines || !sort_by_outline(ctx, &mut parts)?;
            if !needs_lines || parts.len() == 1 {
                return Ok(outcome(parts));
            }
            Ok(lines.group(residues, parts)?.map_or(Outcome::Unlucky, outcome))
        };
        if let Some(parts) = decompose(ctx, field, f, &mut search, solve)? {
            return Ok(parts);
        }
        lines.renew();
        needs_lines = true;
    }
}

/// For each multiplicity, the product of the factors that have it.
pub(crate) fn squarefree<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    f: &NumberTerms<'_>,
) -> Result<NumberParts<'c>> {
    if let Some(rational) = f.over_integers(ctx)? {
        return from_integers(ctx, field, super::squarefree(ctx, &rational)?.1);
    }
    if f.is_constant() {
        return Ok(Buf::new(ctx));
    }
    let inputs = [f];
    let mut search = Search::new(ctx, field, &inputs);
    let solve: &mut Solver<'_> = &mut |residues, images| {
        let mut parts = squarefree_over(residues.ctx, &images[0], &residues.field)?;
        sort_by_outline(ctx, &mut parts)?;
        Ok(outcome(parts))
    };
    loop {
        if let Some(parts) = decompose(ctx, field, f, &mut search, solve)? {
            return Ok(parts);
        }
    }
}

/// The gcd of polynomials in the same variables, or zero if both are.
pub(crate) fn gcd<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    f: &NumberTerms<'_>,
    g: &NumberTerms<'_>,
) -> Result<NumberTerms<'c>> {
    if f.len() == 0 || g.len() == 0 {
        return if f.len() == 0 { g } else { f }.monic(ctx, field);
    }
    if let (Some(f), Some(g)) = (f.over_integers(ctx)?, g.over_integers(ctx)?) {
        return NumberTerms::from_integers(ctx, field, super::gcd(ctx, &f, &g)?);
    }
    let solve: &mut Solver<'_> = &mut |residues, images| {
        let (ctx, domain) = (residues.ctx, Domain::new(residues.ctx, Some(&residues.field)));
        let gcd = gcd_over(ctx, &images[0], &images[1], &residues.field)?;
        if gcd.is_constant() {
            return Ok(Outcome::Trivial);
        }
        let cofactor = |image| domain.normalise(domain.div(image, &gcd)?);
        let parts = [cofactor(&images[0])?, cofactor(&images[1])?, gcd];
        Buf::collect(ctx, parts.map(|part| (part, 1))).map(Outcome::Found)
    };
    let accept = |parts: &NumberParts<'c>| {
        let with_gcd = |cofactor: usize| [(&parts[cofactor].0, 1), (&parts[2].0, 1)];
        Ok(f.is_product(ctx, field, &with_gcd(0))? && g.is_product(ctx, field, &with_gcd(1))?)
    };
    let inputs = [f, g];
    let mut search = Search::new(ctx, field, &inputs);
    loop {
        match search.run(solve, &accept)? {
            Outcome::Found(parts) => return parts[2].0.monic(ctx, field),
            Outcome::Trivial => return NumberTerms::one(ctx, field, f.variables),
            Outcome::Unlucky => {}
        }
    }
}

fn outcome(parts: Parts<'_>) -> Outcome<Parts<'_>> {
    if matches!(*parts, [(_, 1)]) { Outcome::Trivial } else { Outcome::Found(parts) }
}

/// One attempt to find monic parts whose powers multiply to `f`, up to a constant.
fn decompose<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    f: &NumberTerms<'_>,
    search: &mut Search<'_, 'c>,
    solve: &mut Solver<'_>,
) -> Result<Option<NumberParts<'c>>> {
    let monic = |parts: &NumberParts<'c>| {
        Buf::try_collect(ctx, parts.iter().map(|(g, power)| Ok((g.monic(ctx, field)?, *power))))
    };
    let is_product = |parts: &NumberParts<'c>| {
        f.is_product(ctx, field, &Buf::collect(ctx, parts.iter().map(|(g, power)| (g, *power)))?)
    };
    // Each part brings the whole leading coefficient into the product, and a monic one a norm.
    let accept = |parts: &NumberParts<'c>| {
        let count: usize = parts.iter().map(|(_, power)| power).sum();
        if count > field.degree() { is_product(&monic(parts)?) } else { is_product(parts) }
    };
    match search.run(solve, &accept)? {
        Outcome::Found(parts) => monic(&parts).map(Some),
        Outcome::Trivial => Buf::collect(ctx, [(f.monic(ctx, field)?, 1)]).map(Some),
        Outcome::Unlucky => Ok(None),
    }
}

fn from_integers<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    parts: Parts<'c>,
) -> Result<NumberParts<'c>> {
    let monic = |(part, power)| Ok((NumberTerms::from_integers(ctx, field, part)?, power));
    Buf::try_collect(ctx, parts.into_iter().map(monic))
}

//! One attempt to factor over GF(p), in an extension if GF(p) has too few points.

use super::degree_set::DegreeSet;
use super::domain::Domain;
use super::field::{Field, Poly, Terms};
use super::hensel::{Anchored, Classes};
use super::split::{Attempt, Leading};
use super::tuning::{DEGREE_PER_IMAGE, IDLE_IMAGES};
use crate::context::{Buf, Result, Stage};
use crate::poly::SparsePoly;

/// `f` is primitive in the first variable.
pub(super) fn attempt<'c>(
    domain: &Domain<'c>,
    f: &SparsePoly<'c>,
    leading: &mut Leading<'c>,
    attempt: u32,
) -> Result<Attempt<'c>> {
    let (anchored, images) = match choose_point(&domain.field, &Terms::reduce(&domain.field, f)?)? {
        Ok(chosen) => chosen,
        Err(outcome) => return Ok(outcome),
    };
    let (ctx, field) = (domain.ctx, &domain.field);
    let leading = leading.factors(domain, f)?;
    ctx.enter(Stage::Lifting);
    let mut classes = Classes { may_guess: attempt % 2 == 0, ..Classes::new(field, images)? };
    let Some(mut factors) = anchored.split(field, &mut classes, leading)? else {
        return Ok(Attempt::Unlucky);
    };
    let mut rest = Terms::reduce(field, f)?;
    for factor in factors.iter() {
        match rest.checked_div(field, factor)? {
            Some(quotient) if factor.degree() > 0 && quotient.degree() > 0 => rest = quotient,
            _ => return Ok(Attempt::Unlucky),
        }
    }
    // There are as many factors as classes, so without guesses each is irreducible over the field.
    // Guesses are only made in GF(p) itself.
    factors.push(rest)?;
    let factors = descend(domain, factors)?;
    Ok(match (factors.len(), classes.has_guessed) {
        (1, false) => Attempt::Irreducible,
        (1, true) => Attempt::Unlucky,
        (_, false) => Attempt::Factors(factors),
        (_, true) => Attempt::Divisors(factors),
    })
}

type Chosen<'c> = (Anchored<'c>, Buf<'c, Poly<'c>>);

/// A base point with the factors of the image there, unless the images settle the attempt. Where
/// lifting is dear, the best of several points is taken, and their degree patterns are compared.
fn choose_point<'c>(
    field: &Field<'c>,
    f: &Terms<'c>,
) -> Result<core::result::Result<Chosen<'c>, Attempt<'c>>> {
    field.ctx.enter(Stage::Modular);
    let mut best: Option<Chosen<'c>> = None;
    let mut degrees = DegreeSet::new(field, f.degree())?;
    let (mut tried, mut idle) = (0, 0);
    while best
        .as_ref()
        .is_none_or(|best| tried < best.0.degree / DEGREE_PER_IMAGE && idle < IDLE_IMAGES)
    {
        (tried, idle) = (tried + 1, idle + 1);
        match Anchored::new(field, f, &field.random_point(f.variables)?)? {
            Some(anchored) if field.is_squarefree(&anchored.image)? => {
                let images = field.factor(&anchored.image)?;
                idle = if degrees.narrow(field, &images)? { 0 } else { idle };
                if !degrees.has_proper_degree() {
                    return Ok(Err(Attempt::Irreducible));
                }
                if best.as_ref().is_none_or(|best| images.len() < best.1.len()) {
                    best = Some((anchored, images));
                }
            }
            Some(_) if best.is_none() => return Ok(Err(Attempt::RepeatedRoot)),
            _ if best.is_none() => break,
            _ => {}
        }
    }
    Ok(best.ok_or(Attempt::Unlucky))
}

/// The irreducible factors over GF(p): the products of conjugate ones over its extension.
fn descend<'c>(
    domain: &Domain<'c>,
    mut factors: Buf<'c, Terms<'c>>,
) -> Result<Buf<'c, SparsePoly<'c>>> {
    let field = &domain.field;
    for factor in factors.iter_mut() {
        factor.set_lead(field, 1)?;
    }
    let mut products = Buf::new(domain.ctx);
    while let Some(mut product) = factors.pop() {
        let mut conjugate = product.copy(field)?;
        while product.values.iter().any(|&value| field.residue(value).is_none()) {
            for value in conjugate.values.iter_mut() {
                *value = field.pow(*value, field.modulus.value());
                field.tick(30)?;
            }
            let Some(place) = factors.iter().position(|factor| *factor == conjugate) else {
                return domain.failed_check();
            };
            factors.swap_remove(place);
            product = product.mul(field, &conjugate)?;
        }
        products.push(domain.residues(field, &product)?)?;
    }
    Ok(products)
}

//! The part of highest multiplicity m, without a gcd. It is a simple factor of the derivative of
//! order m - 1, and so it can be lifted from there. That is done only for m below the characteristic:
//! a higher power can be far sparser than the lower ones that a division would pass through.

use super::domain::Domain;
use super::hensel::Anchored;
use super::images::{ImageField, Terms};
use super::lifted_gcd::lift;
use super::remainders::{Remainders, small_multiple};
use crate::context::{Buf, Result};
use crate::poly::SparsePoly;

pub(super) enum TopPower<'c> {
    /// An image of full degree is square-free. This is a proof.
    SquareFree,
    /// A square-free part, its multiplicity, and the cofactor of that power, which is coprime to it.
    Found(SparsePoly<'c>, usize, SparsePoly<'c>),
    Unlucky,
}

/// `f` is primitive in x.
///
/// Let A be the part of highest multiplicity m in an image of full degree. If g^m divides f and g
/// has the degree of A, then the image of g is A. So g is square-free and coprime to f / g^m.
pub(super) fn divide_out<'c>(domain: &mut Domain<'c>, f: &SparsePoly<'c>) -> Result<TopPower<'c>> {
    let (ctx, mut first) = (domain.ctx, None);
    let mut remainders = Remainders::new(ctx)?;
    domain.prepare(f, 0)?;
    loop {
        let field = &domain.field;
        let (terms, point) = (Terms::reduce(field, f)?, field.random_point(f.variables)?);
        let survives = domain.is_finite() || f.leading().residue(&domain.prime) != 0;
        let Some(anchored) = Anchored::new(field, &terms, &point)?.filter(|_| survives) else {
            return Ok(TopPower::Unlucky);
        };
        drop(terms);
        let parts = field.squarefree_parts(&anchored.image)?;
        let Some((image, power @ 2..)) = parts.into_iter().max_by_key(|part| part.1) else {
            return Ok(TopPower::SquareFree);
        };
        let degree = field.count(&image) - 1;
        if power as u64 >= domain.characteristic()
            || *first.get_or_insert((degree, power)) != (degree, power)
        {
            return Ok(TopPower::Unlucky);
        }
        let weights = binomials(field, f.exponents[0] as usize, power - 1)?;
        let Some(derivative) = anchored.derivative(field, power - 1, &weights)? else {
            return Ok(TopPower::Unlucky);
        };
        let Some(mut part) =
            lift(field, &derivative, &image, false)?.filter(|g| g.degree() == degree)
        else {
            return Ok(TopPower::Unlucky);
        };
        drop(derivative);
        part.make_monic(field)?;
        let confirm = |candidate: Option<SparsePoly<'c>>| {
            let Some(part) = candidate.filter(|g| g.exponents.first() == Some(&(degree as u32)))
            else {
                return Ok(None);
            };
            let part = domain.normalise(part)?;
            let rest = domain.div_by_all(f, core::iter::repeat_n(&part, power))?;
            Ok(rest.map(|rest| TopPower::Found(part, power, rest)))
        };
        if domain.is_finite() {
            return Ok(confirm(part.restrict(field)?)?.unwrap_or(TopPower::Unlucky));
        }
        // The first coefficient of f is a power's, and so is far more than the part needs.
        if remainders.values.is_empty()
            && let Some(found) = confirm(small_multiple(field, &part)?)?
        {
            return Ok(found);
        }
        field.scale(&mut part.values, &[f.leading().residue(&domain.prime)])?;
        remainders.absorb(field, &[part])?;
        if remainders.seem_settled() {
            return Ok(confirm(remainders.values.pop())?.unwrap_or(TopPower::Unlucky));
        }
        if remainders.exceed_bound(ctx, f, f.leading().bits())? {
            return Ok(TopPower::Unlucky);
        }
        domain.change_prime()?;
    }
}

/// (k choose `order`) for k from `order` to `degree`: the weights of Hasse's derivative.
fn binomials<'c>(field: &ImageField<'c>, degree: usize, order: usize) -> Result<Buf<'c, u64>> {
    let mut row = field.ones(degree - order + 1)?;
    (0..order).try_for_each(|_| field.accumulate(&mut row))?;
    Ok(row)
}

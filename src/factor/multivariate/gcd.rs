//! Greatest common divisors: a gcd of images in one variable, lifted or interpolated, and
//! proved by division.

use super::domain::Domain;
use super::images::{ImageField, Terms};
use super::interpolation::{Found, Proposal, propose};
use super::lifted_gcd::{Guess, guess};
use super::primitivity::{Lone, proves_primitive};
use super::remainders::Remainders;
use super::shape;
use super::trial::gcd_by_trial;
use super::tuning::{HIGH_DEGREE, INTERPOLATION_TRIES, PRIMITIVITY_TERMS, QUOTIENT_GROWTH};
use crate::context::{Buf, Result, sort_by_key};
use crate::poly::SparsePoly;

/// A common divisor with its two cofactors.
pub(super) struct Common<'c> {
    pub(super) divisor: SparsePoly<'c>,
    pub(super) cofactors: [SparsePoly<'c>; 2],
}

/// The normalised gcd of non-zero polynomials, without its integer content.
///
/// Each round finds the part that involves one variable. What is left of the gcd divides every
/// coefficient of that variable, so the next round takes those.
pub(super) fn gcd_of_all<'c>(
    domain: &mut Domain<'c>,
    mut list: Buf<'c, SparsePoly<'c>>,
) -> Result<SparsePoly<'c>> {
    let (ctx, count) = (domain.ctx, list[0].variables);
    let (mut lowest, mut strides) = (Buf::filled(ctx, count, u32::MAX)?, Buf::zeroed(ctx, count)?);
    for f in list.iter_mut() {
        let stripped = shape::strip_monomial(ctx, f)?;
        lowest.iter_mut().zip(stripped).for_each(|(low, e)| *low = e.min(*low));
        shape::narrow_strides(ctx, f, &mut strides)?;
    }
    list.iter_mut().for_each(|f| shape::deflate(f, &strides));
    let mut gcd = domain.one(count)?;
    while list.iter().all(|f| f.len() > 1) {
        let (mut least, mut most) = (Buf::filled(ctx, count, u32::MAX)?, Buf::zeroed(ctx, count)?);
        for f in list.iter() {
            for (variable, degree) in f.degrees(ctx)?.into_iter().enumerate() {
                (least[variable], most[variable]) =
                    (degree.min(least[variable]), degree.max(most[variable]));
            }
        }
        let present = || (0..count).filter(|&variable| most[variable] > 0);
        // The gcd lacks every variable that one of the list does.
        let mut finished = Buf::collect(ctx, present().filter(|&variable| least[variable] == 0))?;
        if finished.is_empty() {
            let x = present().min_by_key(|&variable| most[variable]).unwrap_or(0);
            if let Some(part) = divide_out_part(domain, &mut list, x, &most)? {
                gcd = domain.mul(&gcd, &part)?;
            }
            finished.push(x)?;
        }
        let mut coefficients = Buf::new(ctx);
        for f in list {
            shape::push_coefficients(ctx, &f, &finished, &mut coefficients)?;
        }
        for f in coefficients.iter_mut() {
            shape::strip_monomial(ctx, f)?;
        }
        list = coefficients;
    }
    shape::inflate(&mut gcd, &strides);
    domain.normalise(gcd.mul(ctx, &shape::monomial(ctx, &lowest)?)?)
}

/// Finds a divisor of the gcd that holds the part that involves `x`, and divides the list by it.
fn divide_out_part<'c>(
    domain: &mut Domain<'c>,
    list: &mut [SparsePoly<'c>],
    x: usize,
    degrees: &[u32],
) -> Result<Option<SparsePoly<'c>>> {
    let (ctx, variables) = (domain.ctx, shape::variables_from(domain.ctx, x, degrees)?);
    let shortest = (0..list.len()).min_by_key(|&index| list[index].len()).unwrap_or(0);
    list.swap(0, shortest);
    let select = |f| shape::select(ctx, f, &variables);
    let mut found = None;
    if degrees[x] >= HIGH_DEGREE {
        found = gcd_by_trial(domain, Buf::try_collect(ctx, list.iter().map(select))?)?;
    }
    let (mut part, others) = match found {
        Some(part) if part.is_constant() => return Ok(None),
        Some(part) => (part, &[][..]),
        None => (domain.normalise(select(&list[0])?)?, &list[1..]),
    };
    for f in others {
        let f = select(f)?;
        let primitive = [shape::has_lone_term(&part), shape::has_lone_term(&f)];
        let Some(common) = primitive_gcd(domain, [&part, &f], primitive)? else { return Ok(None) };
        part = common.divisor;
    }
    let part = shape::deselect(ctx, &part, &variables, degrees.len())?;
    for f in list {
        *f = domain.div(f, &part)?;
    }
    Ok(Some(part))
}

/// A normalised divisor of the gcd that holds all of its part that involves the first variable x;
/// `None` if there is no such part.
/// `primitive` tells which of the non-zero operands are known to have no factor free of x.
pub(super) fn primitive_gcd<'c>(
    domain: &mut Domain<'c>,
    operands: [&SparsePoly<'c>; 2],
    primitive: [bool; 2],
) -> Result<Option<Common<'c>>> {
    let ([a, b], ctx) = (operands, domain.ctx);
    if a.exponents[0] == 0 || b.exponents[0] == 0 {
        return Ok(None);
    }
    if a.variables == 1
        && let Some(field) = domain.base()
    {
        return univariate_gcd(domain, &field, operands);
    }
    let mut remainders = Remainders::new(ctx)?;
    let (mut attempt, mut degree) = (0, 0);
    domain.prepare(if a.len() > b.len() { a } else { b }, 0)?;
    let is_sparse = domain.lifts_densely(a)? || domain.lifts_densely(b)?;
    let mut may_divide = [true; 2];
    let mut interpolations = if is_sparse { INTERPOLATION_TRIES } else { 0 };
    loop {
        let field = &domain.field;
        // A divisor's degree in x survives reduction if the first coefficient does.
        let survives =
            |f: &&SparsePoly<'c>| domain.is_finite() || f.leading().residue(&domain.prime) != 0;
        let guess = match operands.iter().all(survives) {
            true => guess(
                field,
                [Terms::reduce(field, a)?, Terms::reduce(field, b)?],
                [primitive, may_divide],
                attempt,
                interpolations == 0,
            )?,
            false => Guess::Unlucky,
        };
        let candidate = match guess {
            Guess::Coprime => return Ok(None),
            Guess::Operand(index) if !primitive[index] => {
                // Its content may divide the other as well, which spares a lifting.
                let (divisor, most) = (operands[index].copy(ctx)?, operands[1 - index].len());
                if let Some(common) = confirm_within(domain, operands, divisor, most)? {
                    return Ok(Some(common));
                }
                may_divide[index] = false;
                continue;
            }
            Guess::Operand(index) => Some(operands[index].copy(ctx)?),
            Guess::Unlifted => {
                interpolations -= 1;
                match propose(domain, operands, INTERPOLATION_TRIES - 1 - interpolations)? {
                    Proposal::Coprime => return Ok(None),
                    Proposal::Found(found) => interpolated_gcd(domain, operands, found)?,
                    Proposal::Unlucky => None,
                    Proposal::TooDense => {
                        interpolations = 0;
                        continue;
                    }
                }
            }
            Guess::Lifted(mut image) if domain.is_finite() => {
                image.make_monic(field)?;
                image.restrict(field)?
            }
            Guess::Lifted(mut image) => {
                let lead = a.leading().gcd(ctx, b.leading())?;
                image.set_lead(field, &[lead.view().residue(&domain.prime)])?;
                if core::mem::replace(&mut degree, image.degree()) != image.degree() {
                    remainders = Remainders::new(ctx)?;
                }
                remainders.absorb(field, &[image])?;
                if remainders.seem_settled()
                    && let Some(common) =
                        confirm(domain, operands, remainders.values[0].copy(ctx)?)?
                {
                    return Ok(Some(common));
                }
                if !remainders.exceed_bound(ctx, a, lead.view().bits())? {
                    domain.change_prime()?;
                    continue;
                }
                remainders = Remainders::new(ctx)?;
                None
            }
            Guess::Unlucky => None,
        };
        if let Some(candidate) = candidate
            && let Some(common) = confirm(domain, operands, candidate)?
        {
            return Ok(Some(common));
        }
        attempt += 1;
        domain.prepare(a, attempt)?;
    }
}

/// No points are needed, so the field serves however small it is, and has the fast algorithms.
fn univariate_gcd<'c>(
    domain: &Domain<'c>,
    field: &ImageField<'c>,
    operands: [&SparsePoly<'c>; 2],
) -> Result<Option<Common<'c>>> {
    let image = |index: usize| Terms::reduce(field, operands[index])?.image(field);
    let gcd = Terms::from_image(field, &field.gcd(&image(0)?, &image(1)?)?, 1)?;
    if gcd.degree() == 0 {
        return Ok(None);
    }
    let common = confirm(domain, operands, domain.restrict(field, &gcd)?)?;
    if common.is_some() { Ok(common) } else { domain.failed_check() }
}

/// A candidate has the degree in x of a gcd of images, which bounds that of the true gcd. So it
/// is right if it divides both operands.
fn confirm<'c>(
    domain: &Domain<'c>,
    operands: [&SparsePoly<'c>; 2],
    candidate: SparsePoly<'c>,
) -> Result<Option<Common<'c>>> {
    confirm_within(domain, operands, candidate, usize::MAX)
}

/// Gives up on a cofactor of more than `most` terms.
fn confirm_within<'c>(
    domain: &Domain<'c>,
    [a, b]: [&SparsePoly<'c>; 2],
    candidate: SparsePoly<'c>,
    most: usize,
) -> Result<Option<Common<'c>>> {
    let divisor = domain.normalise(candidate)?;
    let Some(right) = domain.short_div(b, &divisor, most)? else { return Ok(None) };
    Ok(domain
        .short_div(a, &divisor, most)?
        .map(|left| Common { divisor, cofactors: [left, right] }))
}

/// The candidate that an interpolation stands for: primitive in x, and of the images' degree.
fn interpolated_gcd<'c>(
    domain: &mut Domain<'c>,
    operands: [&SparsePoly<'c>; 2],
    Found { multiple, cofactor_in, degree }: Found<'c>,
) -> Result<Option<SparsePoly<'c>>> {
    let mut gcd = primitive_part(domain, multiple)?;
    if let Some(index) = cofactor_in {
        let Some(quotient) = domain.checked_div(operands[index], &gcd)? else { return Ok(None) };
        gcd = primitive_part(domain, quotient)?;
    }
    Ok((gcd.exponents[0] as usize == degree).then_some(gcd))
}

/// The part of a non-zero polynomial that is made of factors with x and another term.
fn primitive_part<'c>(domain: &mut Domain<'c>, mut f: SparsePoly<'c>) -> Result<SparsePoly<'c>> {
    let ctx = domain.ctx;
    shape::strip_monomial(ctx, &mut f)?;
    // A gcd in one variable would be dense, so the shortest coefficient is given a longer trial.
    let shortest = shape::rows(ctx, &f)?.into_iter().min_by_key(|row| row.len()).unwrap_or(0..1);
    let mut row = shape::coefficient(ctx, &f, shortest)?;
    shape::strip_monomial(ctx, &mut row)?;
    if let Some(quotient) = domain.short_div(&f, &row, QUOTIENT_GROWTH * f.len())? {
        return Ok(quotient);
    }
    domain.content_depth += 1;
    let content = content_in_first(domain, &f);
    domain.content_depth -= 1;
    Ok(content?.map_or(f, |[_, primitive]| primitive))
}

/// The gcd of the coefficients of the powers of the first variable, unless it is a constant, and
/// the quotient by it.
pub(super) fn content_in_first<'c>(
    domain: &mut Domain<'c>,
    f: &SparsePoly<'c>,
) -> Result<Option<[SparsePoly<'c>; 2]>> {
    let (ctx, mut rows) = (domain.ctx, shape::rows(domain.ctx, f)?);
    if rows.iter().any(|row| row.len() == 1) {
        return Ok(None);
    }
    // Among equals the outer ones come first, since no products are summed there.
    sort_by_key(ctx, &mut rows, |row| (row.len(), row.start > 0 && row.end < f.len()))?;
    // The content divides the shortest coefficient, and often is all of it.
    if let [first, second, ..] = &*rows {
        let mut shortest = shape::coefficient(ctx, f, first.clone())?;
        shape::strip_monomial(ctx, &mut shortest)?;
        let (shortest, next) =
            (domain.normalise(shortest)?, shape::coefficient(ctx, f, second.clone())?);
        if (rows.len() == 2 || domain.short_div(&next, &shortest, next.len())?.is_some())
            && let Some(primitive) = domain.short_div(f, &shortest, f.len())?
        {
            return Ok(Some([shortest, primitive]));
        }
    }
    if f.len() <= PRIMITIVITY_TERMS {
        let degrees = f.degrees(ctx)?;
        if proves_primitive(domain, f, &degrees, 0, Lone::find(ctx, f, &degrees)?)? {
            return Ok(None);
        }
    }
    // The shortest coefficients usually have no more in common than all of them do.
    let (mut content, mut start) = (None, 0);
    for end in [2, 4, rows.len()].map(|end| end.min(rows.len())) {
        let batch = rows[start..end].iter().map(|row| shape::coefficient(ctx, f, row.clone()));
        let mut list = Buf::try_collect(ctx, batch)?;
        list.extend(content)?;
        let mut gcd = gcd_of_all(domain, list)?;
        if gcd.len() == 1 {
            return Ok(None);
        }
        shape::strip_monomial(ctx, &mut gcd)?;
        if end == rows.len() {
            return Ok(Some([gcd.copy(ctx)?, domain.div(f, &gcd)?]));
        }
        if let Some(primitive) = domain.short_div(f, &gcd, f.len())? {
            return Ok(Some([gcd, primitive]));
        }
        (content, start) = (Some(gcd), end);
    }
    domain.failed_check()
}

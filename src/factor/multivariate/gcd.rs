//! Greatest common divisors: a gcd of images in one variable, lifted or interpolated, and
//! proved by division.

use super::domain::Domain;
use super::hensel::Anchored;
use super::images::{ImageField, Terms};
use super::interpolation::{Proposal, propose};
use super::remainders::Remainders;
use super::shape;
use super::trial::gcd_by_trial;
use super::tuning::{HIGH_DEGREE, INTERPOLATION_TRIES};
use crate::context::{Buf, Result};
use crate::poly::SparsePoly;

/// A common divisor with its two cofactors.
pub(super) struct Common<'c> {
    pub(super) divisor: SparsePoly<'c>,
    pub(super) cofactors: [SparsePoly<'c>; 2],
}

/// What images at one point say of the gcd's part that involves x.
enum Guess<'c> {
    /// There is none. This is proved.
    Coprime,
    /// It is one of the operands.
    Operand(usize),
    /// It is this up to a unit, or has a lower degree in x.
    Lifted(Terms<'c>),
    /// There may be one, but it was not to be lifted.
    Unlifted,
    Unlucky,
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
                    Proposal::Gcd(gcd) => Some(gcd),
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

fn guess<'c>(
    field: &ImageField<'c>,
    [a, b]: [Terms<'c>; 2],
    [primitive, may_divide]: [[bool; 2]; 2],
    attempt: u32,
    lifts: bool,
) -> Result<Guess<'c>> {
    let point = field.random_point(a.variables)?;
    let (Some(left), Some(right)) =
        (Anchored::new(field, &a, &point)?, Anchored::new(field, &b, &point)?)
    else {
        return Ok(Guess::Unlucky);
    };
    let gcd = field.gcd(&left.image, &right.image)?;
    let length = field.count(&gcd);
    if length == 1 {
        return Ok(Guess::Coprime);
    }
    if !lifts {
        return Ok(Guess::Unlifted);
    }
    let anchored = [left, right];
    if let Some(index) =
        (0..2).find(|&index| may_divide[index] && anchored[index].image.len() == gcd.len())
    {
        return Ok(Guess::Operand(index));
    }
    // Lifting needs a multiple of the gcd whose cofactor is coprime to it. A random combination of
    // the operands is one, and is likely to be primitive if either of them is.
    let cofactor_degree = a.degree().max(b.degree()) + 1 - length;
    let by_cofactor = primitive.contains(&true)
        && 2 * cofactor_degree < length
        && cofactor_degree > 0
        && attempt.is_multiple_of(2);
    let shorter = usize::from(b.len() < a.len());
    let mut lifted = None;
    if !by_cofactor {
        for index in [shorter, 1 - shorter] {
            if lifted.is_none() {
                lifted = lift(field, &anchored[index], &gcd, false)?;
            }
        }
    }
    if lifted.is_none() {
        let combination = a.add_multiple(field, &b, &field.random_unit()?)?;
        if combination.degree() + 1 == length + cofactor_degree
            && let Some(anchored) = Anchored::new(field, &combination, &point)?
        {
            lifted = match lift(field, &anchored, &gcd, by_cofactor)? {
                Some(cofactor) if by_cofactor => combination.checked_div(field, &cofactor)?,
                other => other,
            };
        }
    }
    Ok(lifted.filter(|lifted| lifted.degree() + 1 == length).map_or(Guess::Unlucky, Guess::Lifted))
}

/// The factor of `multiple` that has the image `gcd`, or the cofactor of that.
fn lift<'c>(
    field: &ImageField<'c>,
    multiple: &Anchored<'c>,
    gcd: &[u64],
    by_cofactor: bool,
) -> Result<Option<Terms<'c>>> {
    let mut images = [field.copy(gcd)?, field.monic(&field.div_rem(&multiple.image, gcd)?.0)?];
    if field.count(&field.gcd(&images[0], &images[1])?) > 1 {
        return Ok(None);
    }
    let count = if field.count(&images[1]) > 1 { 2 } else { 1 };
    if by_cofactor {
        images.swap(0, 1);
    }
    Ok(multiple.lift(field, &images[..count], 1, &[])?.and_then(|mut factors| factors.pop()))
}

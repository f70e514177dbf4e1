//! One attempt to factor over Z: the factors of an image in x are lifted modulo large primes.

use super::domain::Domain;
use super::hensel::{Anchored, Classes};
use super::images::{ImageField, Poly, Terms};
use super::leading::Leading;
use super::outcome::Attempt;
use super::remainders::Remainders;
use crate::context::{Buf, Result, Stage};
use crate::factor::integers::{factor_primitive, image_is_squarefree};
use crate::int::Int;
use crate::poly::{SparsePoly, ZPoly};

/// An integer point and the factorisation of the image there.
struct Image<'c> {
    point: Buf<'c, i64>,
    content: Int<'c>,
    factors: Buf<'c, (ZPoly<'c>, usize)>,
}

/// `f` is primitive, and primitive in the first variable.
pub(super) fn attempt<'c>(
    domain: &mut Domain<'c>,
    f: &SparsePoly<'c>,
    leading: &mut Leading<'c>,
    attempt: u32,
) -> Result<Attempt<'c>> {
    let ctx = domain.ctx;
    let point = choose_point(&domain.field, f.variables, attempt)?;
    let image = f.image_at(ctx, &point[1..])?;
    if image.degree() != f.exponents[0] as usize {
        return Ok(Attempt::Unlucky);
    }
    if !image_is_squarefree(ctx, &image)?
        && !domain.field.is_squarefree(&image.residues(ctx, &domain.prime)?)?
    {
        return Ok(Attempt::RepeatedRoot);
    }
    let (content, primitive) = image.primitive_part(ctx)?;
    let image = Image { point, content, factors: factor_primitive(ctx, &primitive)? };
    if image.factors.iter().any(|(_, multiplicity)| *multiplicity > 1) {
        return Ok(Attempt::RepeatedRoot);
    }
    if image.factors.len() == 1 {
        return Ok(Attempt::Irreducible);
    }
    let leading = leading.factors(domain, f)?;
    ctx.enter(Stage::Lifting);
    lift(domain, f, &image, leading)
}

/// Small coordinates keep the image cheap. The range doubles with each attempt, so by Hilbert's
/// irreducibility theorem the factors' images soon stay irreducible.
fn choose_point<'c>(
    field: &ImageField<'c>,
    variables: usize,
    attempt: u32,
) -> Result<Buf<'c, i64>> {
    // With a third variable, no coefficient of a factor may vanish at the point.
    let (least, range) = if variables == 2 { (2, 2) } else { (2, 8 * variables as u64) };
    let range = range.saturating_mul(1 << attempt.min(30)).min(1 << 30);
    let mut point = Buf::filled(field.ctx, 1, 1i64)?;
    while point.len() < variables {
        let size = least + field.random_below(range) as i64;
        if point.iter().rev().take(64).all(|other| other.abs() != size) {
            point.push(if field.random_below(2) == 0 { size } else { -size })?;
        }
    }
    Ok(point)
}

fn lift<'c>(
    domain: &mut Domain<'c>,
    f: &SparsePoly<'c>,
    image: &Image<'c>,
    leading: &[SparsePoly<'c>],
) -> Result<Attempt<'c>> {
    let ctx = domain.ctx;
    let mut remainders = Remainders::new(ctx)?;
    let mut owners = Buf::collect(ctx, 0..image.factors.len())?;
    loop {
        let (field, prime) = (&domain.field, &domain.prime);
        let p = prime.value();
        let point = Buf::collect(
            ctx,
            image.point.iter().map(|&c| if c < 0 { p - c.unsigned_abs() } else { c as u64 }),
        )?;
        let survives = f.leading().residue(prime) != 0;
        let Some(anchored) =
            Anchored::new(field, &Terms::reduce(field, f)?, &point)?.filter(|_| survives)
        else {
            return Ok(Attempt::Unlucky);
        };
        let (images, leads) = class_images(domain, image, &owners)?;
        let lifted = if remainders.values.is_empty() {
            let mut classes = Classes::new(field, images)?;
            let lifted = anchored.split(field, &mut classes, leading)?;
            owners = classes.owners;
            lifted
        } else {
            anchored.lift(field, &images, images.len() - 1, leading)?
        };
        let Some(mut lifted) = lifted else { return Ok(Attempt::Unlucky) };
        if lifted.is_empty() {
            return Ok(Attempt::Irreducible);
        }
        // Two scalings are sure to give integers: to the first coefficient of f, and to the content
        // of its image times the class's primitive image. The smaller needs fewer primes.
        let content = image.content.view();
        for (class, factor) in lifted.iter_mut().enumerate() {
            if f.leading().bits() < content.bits() {
                factor.set_lead(field, &[f.leading().residue(prime)])?;
            } else {
                let members = leads.iter().zip(owners.iter()).filter(|member| *member.1 == class);
                let scale = members
                    .fold(content.residue(prime), |scale, member| prime.mul(scale, *member.0));
                field.scale(&mut factor.values, &[scale])?;
            }
        }
        remainders.absorb(field, &lifted)?;
        if remainders.seem_settled()
            && let Some(factors) = confirm(domain, f, &remainders.values)?
        {
            return Ok(Attempt::Factors(factors));
        }
        if remainders.exceed_bound(ctx, f, f.leading().bits())? {
            return Ok(Attempt::Unlucky);
        }
        domain.change_prime()?;
    }
}

/// The monic image of each class, and the leading coefficient of each factor of the image.
fn class_images<'c>(
    domain: &Domain<'c>,
    image: &Image<'c>,
    owners: &[usize],
) -> Result<(Buf<'c, Poly<'c>>, Buf<'c, u64>)> {
    let (field, prime) = (&domain.field, &domain.prime);
    let classes = owners.iter().max().map_or(0, |last| last + 1);
    let mut images = Buf::try_collect(field.ctx, (0..classes).map(|_| field.ones(1)))?;
    let mut leads = Buf::with_capacity(field.ctx, owners.len())?;
    for ((factor, _), &owner) in image.factors.iter().zip(owners) {
        let residues = factor.residues(field.ctx, prime)?;
        images[owner] = field.product(&images[owner], &field.monic(&residues)?)?;
        leads.push(residues[factor.degree()])?;
    }
    Ok((images, leads))
}

/// The candidates and their cofactor, if they divide `f`. They are then as many as the classes, so
/// each is irreducible.
fn confirm<'c>(
    domain: &Domain<'c>,
    f: &SparsePoly<'c>,
    candidates: &[SparsePoly<'c>],
) -> Result<Option<Buf<'c, SparsePoly<'c>>>> {
    let mut factors = Buf::with_capacity(domain.ctx, candidates.len() + 1)?;
    for candidate in candidates {
        factors.push(domain.normalise(candidate.copy(domain.ctx)?)?)?;
    }
    let Some(rest) = domain.div_by_all(f, factors.iter())? else { return Ok(None) };
    factors.push(rest)?;
    Ok((!factors.iter().any(SparsePoly::is_constant)).then_some(factors))
}

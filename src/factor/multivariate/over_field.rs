//! One attempt to factor over a finite field, in an extension if it has too few points.

use super::branch;
use super::degree_set::DegreeSet;
use super::domain::Domain;
use super::hensel::{Anchored, Classes};
use super::images::{ImageField, Poly, Terms, is_zero};
use super::leading::Leading;
use super::outcome::{Attempt, Branching};
use super::tuning::{
    BASE_LIFTING_TERMS, BASE_POINTS, GENERIC_PRIME, IDLE_IMAGES, IMAGE_SHARE, MORE_FIELDS,
    MORE_IMAGES, SPARSE_SHARE,
};
use crate::context::{Buf, Result, Stage};
use crate::poly::SparsePoly;
use crate::poly::sparse::Grid;

/// `f` is primitive in the first variable.
pub(super) fn attempt<'c>(
    domain: &Domain<'c>,
    f: &SparsePoly<'c>,
    leading: &mut Leading<'c>,
    attempt: u32,
    branching: &mut Branching,
) -> Result<Attempt<'c>> {
    let (anchored, images) =
        match choose_point(&domain.field, &Terms::reduce(&domain.field, f)?, attempt)? {
            Ok(chosen) => chosen,
            Err(outcome) => return Ok(outcome),
        };
    let (ctx, field) = (domain.ctx, &domain.field);
    let reached = core::mem::replace(branching, Branching::Over);
    if reached == Branching::Due
        && let Some(parts) = branch::split(domain, f)?
    {
        return Ok(Attempt::Overlapping(parts));
    }
    if reached != Branching::Over && more_images_prove_irreducible(domain, f, anchored.degree)? {
        return Ok(Attempt::Irreducible);
    }
    let leading = leading.factors(domain, f)?;
    ctx.enter(Stage::Lifting);
    let mut classes =
        Classes { may_guess: attempt.is_multiple_of(2), ..Classes::new(field, images)? };
    let mut lifted = lift_in_base(field, f, &anchored.point, &mut classes)?;
    if lifted.is_none() {
        lifted = anchored.split(field, &mut classes, leading)?;
    }
    drop(anchored);
    let Some(factors) = lifted else { return Ok(Attempt::Unlucky) };
    // There are as many factors as classes, so without guesses each is irreducible over the
    // field that the image was factored over. A guess that ends in one orbit proves nothing.
    let Some(factors) = confirm(domain, f, factors)? else { return Ok(Attempt::Unlucky) };
    Ok(match (factors.len(), classes.has_guessed) {
        (1, false) => Attempt::Irreducible,
        (1, true) => Attempt::Unlucky,
        (_, false) => Attempt::Factors(factors),
        (_, true) => Attempt::Divisors(factors),
    })
}

/// The main variable: `x`, unless only the other one of two lets the lifting stay in a small field.
pub(super) fn luckier_variable(
    domain: &Domain<'_>,
    f: &SparsePoly<'_>,
    degrees: &[u32],
    x: usize,
) -> Result<usize> {
    if f.len() < BASE_LIFTING_TERMS || Grid::size(degrees) / SPARSE_SHARE > f.len() {
        return Ok(x);
    }
    let mut others = (0..f.variables).filter(|&y| y != x && degrees[y] > 0);
    let (Some(base), Some(y), None) = (&domain.base(), others.next(), others.next()) else {
        return Ok(x);
    };
    if base.order() > BASE_POINTS || degrees[y] / 2 > degrees[x] {
        return Ok(x);
    }
    let coefficients = base.import(&f.coefficients)?;
    let column = |variable: usize| f.exponents[variable..].iter().step_by(f.variables).copied();
    for (main, other) in [(x, y), (y, x)] {
        for point in base.each(&base.numbered(0..base.order())?) {
            let mut values = base.powers_at(point, column(other))?;
            base.multiply_each(&mut values, &coefficients)?;
            let mut image = base.zeros(degrees[main] as usize + 1)?;
            base.add_at(&mut image, column(main).map(|e| e as usize), &values)?;
            if !is_zero(base.lead(&image)) && base.is_squarefree(&image)? {
                return Ok(main);
            }
        }
    }
    Ok(x)
}

/// What `Anchored::split` gives, for long input in two variables whose point and images lie in the
/// domain. Arithmetic there is far cheaper than in its extension, and series need no more points.
fn lift_in_base<'c>(
    field: &ImageField<'c>,
    f: &SparsePoly<'c>,
    point: &[u64],
    classes: &mut Classes<'c>,
) -> Result<Option<Buf<'c, Terms<'c>>>> {
    if f.variables > 2 || field.relative_degree() == 1 || f.len() < BASE_LIFTING_TERMS {
        return Ok(None);
    }
    let (Some(point), mut images) = (field.restrict(point)?, Buf::new(field.ctx)) else {
        return Ok(None);
    };
    for image in classes.images.iter() {
        let Some(image) = field.restrict(image)? else { return Ok(None) };
        images.push(image)?;
    }
    let base = &field.fork();
    let Some(anchored) = Anchored::new(base, &Terms::reduce(base, f)?, &point)? else {
        return Ok(None);
    };
    classes.images = images;
    let factors = anchored.split(base, classes, &[])?;
    for image in classes.images.iter_mut() {
        *image = field.embed(base.copy(image)?)?;
    }
    factors
        .map(|all| Buf::try_collect(field.ctx, all.into_iter().map(|g| g.embed(field))))
        .transpose()
}

/// The factors over the domain, if the candidates divide `f` and leave a proper cofactor.
fn confirm<'c>(
    domain: &Domain<'c>,
    f: &SparsePoly<'c>,
    mut candidates: Buf<'c, Terms<'c>>,
) -> Result<Option<Buf<'c, SparsePoly<'c>>>> {
    let (field, mut factors) = (&domain.field, Buf::new(domain.ctx));
    for candidate in candidates.iter_mut() {
        if candidate.degree() == 0 {
            return Ok(None);
        }
        candidate.make_monic(field)?;
        factors.extend(candidate.restrict(field)?)?;
    }
    // Division over the domain is the faster.
    if factors.len() == candidates.len() {
        let rest = match factors.is_empty() {
            true => Some(f.copy(domain.ctx)?),
            false => domain.div_by_all(f, factors.iter())?,
        };
        let Some(rest) = rest.filter(|rest| rest.exponents[0] > 0) else { return Ok(None) };
        return factors.push(rest).map(|()| Some(factors));
    }
    let mut rest = Terms::reduce(field, f)?;
    for candidate in candidates.iter() {
        match rest.checked_div(field, candidate)? {
            Some(quotient) if quotient.degree() > 0 => rest = quotient,
            _ => return Ok(None),
        }
    }
    candidates.push(rest)?;
    descend(domain, candidates).map(Some)
}

/// A base point, with the factors of the image there.
type Chosen<'c> = (Anchored<'c>, Buf<'c, Poly<'c>>);

/// The point whose image has the fewest factors, unless the images settle the attempt. More points
/// are tried while they narrow the factors' possible degrees and cost less than a lifting would.
fn choose_point<'c>(
    field: &ImageField<'c>,
    f: &Terms<'c>,
    attempt: u32,
) -> Result<core::result::Result<Chosen<'c>, Attempt<'c>>> {
    let (ctx, q) = (field.ctx, field.base_order());
    ctx.enter(Stage::Modular);
    // An image over the domain is far cheaper to factor than one over an extension, but with a
    // third variable a point has to be generic.
    let tries_base =
        attempt == 0 && field.relative_degree() > 1 && (f.variables == 2 || q >= GENERIC_PRIME);
    // In the smallest fields 0 is too good a point to miss.
    let least = u64::from(f.variables > 2 || q > BASE_POINTS);
    let (base_points, offset) =
        (if tries_base { (q - least).min(BASE_POINTS) } else { 0 }, field.random_below(q));
    let mut best: Option<Chosen<'c>> = None;
    let mut degrees = DegreeSet::new(field, f.degree())?;
    let (start, mut idle) = (ctx.work(), 0);
    for tried in 0.. {
        let is_in_base = tried < base_points;
        let point = if is_in_base {
            let index = |variable| match variable {
                0 => 1,
                1 => least + (offset + tried) % (q - least),
                _ => 1 + field.random_below(q - 1),
            };
            field.embed(field.fork().numbered((0..f.variables).map(index))?)?
        } else {
            field.random_point(f.variables)?
        };
        idle += 1;
        match Anchored::new(field, f, &point)? {
            Some(anchored) if field.is_squarefree(&anchored.image)? => {
                let images = if is_in_base {
                    field.factor_over_base(&anchored.image)?
                } else {
                    field.factor(&anchored.image)?
                };
                idle = if degrees.narrow(field, &images)? { 0 } else { idle };
                if !degrees.has_proper_degree() {
                    return Ok(Err(Attempt::Irreducible));
                }
                if best.as_ref().is_none_or(|best| images.len() < best.1.len()) {
                    best = Some((anchored, images));
                }
            }
            _ if best.is_some() || is_in_base => {}
            Some(_) => return Ok(Err(Attempt::RepeatedRoot)),
            None => break,
        }
        if let Some((anchored, _)) = &best {
            let budget = image_budget(f.degree(), anchored.degree);
            if ctx.work() - start > budget || idle >= IDLE_IMAGES || tried + 1 == base_points {
                break;
            }
        }
    }
    Ok(best.ok_or(Attempt::Unlucky))
}

/// The work that images may cost, for these degrees in x and beside it.
fn image_budget(x: usize, y: usize) -> u64 {
    let (x, y) = (x as u64, y as u64);
    (x * y).saturating_mul(x + y) / IMAGE_SHARE
}

/// For an `f` that is likely to be irreducible, and dear to lift. Several fields are needed: in
/// one without cube roots of unity, every image of x^3 - y has a root.
fn more_images_prove_irreducible<'c>(
    domain: &Domain<'c>,
    f: &SparsePoly<'c>,
    top: usize,
) -> Result<bool> {
    let (ctx, degree) = (domain.ctx, f.exponents[0] as usize);
    let mut field = domain.field.fork();
    let (mut degrees, mut size) = (DegreeSet::new(&field, degree)?, 2 * degree as u64 + 12);
    let end = ctx.work().saturating_add(image_budget(degree, top));
    for _ in 0..MORE_FIELDS {
        field.extend_to(size)?;
        let terms = Terms::reduce(&field, f)?;
        for _ in 0..MORE_IMAGES {
            if ctx.work() > end {
                return Ok(false);
            }
            if let Some(anchored) =
                Anchored::new(&field, &terms, &field.random_point(f.variables)?)?
                && field.is_squarefree(&anchored.image)?
            {
                degrees.narrow(&field, &field.factor(&anchored.image)?)?;
                if !degrees.has_proper_degree() {
                    return Ok(true);
                }
            }
        }
        let Some(next) = field.order().checked_add(1) else { break };
        size = next;
    }
    Ok(false)
}

/// The irreducible factors over the domain: the products of conjugate ones over its extension.
fn descend<'c>(
    domain: &Domain<'c>,
    mut factors: Buf<'c, Terms<'c>>,
) -> Result<Buf<'c, SparsePoly<'c>>> {
    let field = &domain.field;
    for factor in factors.iter_mut() {
        factor.make_monic(field)?;
    }
    let mut products = Buf::new(domain.ctx);
    while let Some(mut product) = factors.pop() {
        let mut conjugate = product.copy(field)?;
        products.push(loop {
            if let Some(factor) = product.restrict(field)? {
                break factor;
            }
            field.conjugate(&mut conjugate.values)?;
            let Some(place) = factors.iter().position(|factor| *factor == conjugate) else {
                return domain.failed_check();
            };
            factors.swap_remove(place);
            product = product.mul(field, &conjugate)?;
        })?;
    }
    Ok(products)
}

//! One step on one polynomial: proving that it is finished, or splitting it into parts.

use super::domain::Domain;
use super::gcd::content_in_first;
use super::images::Terms;
use super::leading::{Factoriser, Leading};
use super::outcome::{Attempt, Branching, Goal, Split};
use super::squarefree::separate;
use super::tuning::{GCD_COST, IMAGE_COST};
use super::{branch, over_field, over_integers, polygon, shape};
use crate::context::{Buf, Result, Stage};
use crate::factor::integers::factor_primitive;
use crate::int::IntVec;
use crate::poly::{SparsePoly, ZPoly};

/// `f` is not constant, and has no integer content and no variable as a factor. The parts
/// multiply to `f` up to a unit.
pub(super) fn split<'c>(
    domain: &mut Domain<'c>,
    f: &SparsePoly<'c>,
    goal: Goal,
    factoriser: Option<Factoriser>,
) -> Result<Split<'c>> {
    let (ctx, degrees) = (domain.ctx, f.degrees(domain.ctx)?);
    let p = domain.characteristic();
    let has_derivative = |&variable: &usize| {
        let mut powers = f.exponents[variable..].iter().step_by(f.variables);
        degrees[variable] > 0 && powers.any(|&power| u64::from(power) % p != 0)
    };
    let Some(x) = (0..f.variables).filter(has_derivative).min_by_key(|&variable| degrees[variable])
    else {
        // Every element of a finite field is a p-th power, and so is g(x^p, y^p, ...).
        return Ok(Split::Open(Buf::collect(ctx, [(domain.root(f)?, p as usize)])?));
    };
    let x = over_field::luckier_variable(domain, f, &degrees, x)?;
    let variables = shape::variables_from(ctx, x, &degrees)?;
    if x == 0 && variables.len() == f.variables {
        return split_in_first(domain, f, goal, factoriser);
    }
    let mut split = split_in_first(domain, &shape::select(ctx, f, &variables)?, goal, factoriser)?;
    if let Split::Finished(parts) | Split::Open(parts) = &mut split {
        for (part, _) in parts.iter_mut() {
            *part = shape::deselect(ctx, part, &variables, f.variables)?;
        }
    }
    Ok(split)
}

/// Every variable occurs, and the derivative by the first one is not zero.
fn split_in_first<'c>(
    domain: &mut Domain<'c>,
    f: &SparsePoly<'c>,
    goal: Goal,
    factoriser: Option<Factoriser>,
) -> Result<Split<'c>> {
    let ctx = domain.ctx;
    ctx.enter(Stage::SquareFree);
    let may_branch = domain.lifts_densely(f)? && branch::beats_lifting(f);
    if let Some([content, primitive]) = content_in_first(domain, f)? {
        // A content such as y - 1 leaves a dense quotient, so sparse divisors go first.
        if may_branch
            && primitive.len() / 2 > f.len()
            && let Some(parts) = branch::split(domain, f)?
        {
            return Ok(Split::Open(parts));
        }
        return Ok(Split::Open(Buf::collect(ctx, [(content, 1), (primitive, 1)])?));
    }
    if f.exponents[0] == 1 || polygon::proves_irreducible(ctx, f)? {
        return Ok(Split::Whole);
    }
    let mut branching = if may_branch { Branching::Due } else { Branching::Over };
    let branches_first = may_branch
        && branch::beats_image(f, if goal == Goal::SquareFree { GCD_COST } else { IMAGE_COST });
    // Powers have many terms, so repeated factors are looked for first if that is the cheaper.
    let mut is_squarefree = branches_first && !branch::beats_image(f, GCD_COST);
    if is_squarefree && let Some(parts) = separate(domain, f)? {
        return Ok(Split::Open(parts));
    }
    if branches_first {
        if let Some(parts) = branch::split(domain, f)? {
            return Ok(Split::Open(parts));
        }
        branching = Branching::Failed;
    }
    if goal == Goal::SquareFree {
        return Ok(separate(domain, f)?.map_or(Split::Whole, Split::Open));
    }
    if f.variables == 1 {
        return factor_univariate(domain, f);
    }
    let mut leading = Leading::new(factoriser);
    let once_each =
        |factors: Buf<'c, _>| Buf::collect(ctx, factors.into_iter().map(|factor| (factor, 1)));
    let mut attempt = 0;
    loop {
        domain.prepare(f, attempt)?;
        let outcome = match domain.finite {
            Some(_) => over_field::attempt(domain, f, &mut leading, attempt, &mut branching)?,
            None => over_integers::attempt(domain, f, &mut leading, attempt)?,
        };
        match outcome {
            Attempt::Irreducible => return Ok(Split::Whole),
            Attempt::Factors(factors) => return once_each(factors).map(Split::Finished),
            Attempt::Divisors(factors) => return once_each(factors).map(Split::Open),
            Attempt::Overlapping(parts) => return Ok(Split::Open(parts)),
            Attempt::RepeatedRoot if !is_squarefree => match separate(domain, f)? {
                Some(parts) => return Ok(Split::Open(parts)),
                None => is_squarefree = true,
            },
            _ => {}
        }
        attempt += 1;
    }
}

fn factor_univariate<'c>(domain: &Domain<'c>, f: &SparsePoly<'c>) -> Result<Split<'c>> {
    let (ctx, f) = (domain.ctx, domain.normalise(f.copy(domain.ctx)?)?);
    let mut parts = Buf::new(ctx);
    if let Some(field) = &domain.base() {
        for (factor, multiplicity) in
            field.factor_with_powers(&Terms::reduce(field, &f)?.image(field)?)?
        {
            let part = domain.restrict(field, &Terms::from_image(field, &factor, 1)?)?;
            parts.push((part, multiplicity))?;
        }
    } else {
        let len = (f.exponents[0] as usize).saturating_add(1);
        let mut dense = IntVec::zeros(ctx, len, f.coefficients.width())?;
        for (&power, coefficient) in f.exponents.iter().zip(f.coefficients.iter()) {
            dense.set(power as usize, coefficient)?;
        }
        for (factor, multiplicity) in factor_primitive(ctx, &ZPoly::new(dense))? {
            let mut part = SparsePoly::empty(ctx, 1, 1)?;
            for (power, coefficient) in factor.iter().enumerate().rev() {
                part.push(&[power as u32], coefficient)?;
            }
            parts.push((part, multiplicity))?;
        }
    }
    Ok(if matches!(*parts, [(_, 1)]) { Split::Whole } else { Split::Finished(parts) })
}

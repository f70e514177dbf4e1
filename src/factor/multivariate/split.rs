//! One step on one polynomial: proving that it is finished, or splitting it into coprime parts.

use super::domain::Domain;
use super::gcd::gcd_of_all;
use super::squarefree::separate;
use super::tuning::{LEADING_DEPTH, LEADING_TERMS};
use super::{Parts, over_field, over_integers, pieces, polygon, shape};
use crate::context::{Buf, Result, Stage};
use crate::factor::factor_primitive;
use crate::factor::finite_field::factor_word;
use crate::int::{Int, IntVec};
use crate::poly::{SparsePoly, ZPoly};

/// When a part is finished.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    SquareFree,
    /// `depth` counts the factorisations that wait for this one, as that of a leading coefficient.
    Irreducible {
        depth: u32,
    },
}

pub(super) enum Split<'c> {
    /// The polynomial meets the goal as it is.
    Whole,
    /// So does each of these parts.
    Finished(Parts<'c>),
    /// These parts are smaller, and need more work.
    Open(Parts<'c>),
}

/// What came of one evaluation point.
pub(super) enum Attempt<'c> {
    Irreducible,
    Factors(Buf<'c, SparsePoly<'c>>),
    /// Coprime factors that may be reducible.
    Divisors(Buf<'c, SparsePoly<'c>>),
    RepeatedRoot,
    Unlucky,
}

/// The irreducible factors of a leading coefficient, found when they are first needed.
pub(super) struct Leading<'c> {
    depth: u32,
    factors: Option<Buf<'c, SparsePoly<'c>>>,
}

impl<'c> Leading<'c> {
    /// Those that are not variables. None if finding them would cost more than it saves.
    pub(super) fn factors(
        &mut self,
        domain: &Domain<'c>,
        f: &SparsePoly<'c>,
    ) -> Result<&[SparsePoly<'c>]> {
        let ctx = domain.ctx;
        if self.factors.is_none()
            && f.variables > 2
            && f.len() >= LEADING_TERMS
            && self.depth < LEADING_DEPTH
        {
            let mut leading = SparsePoly::empty(ctx, f.variables, f.coefficients.width())?;
            for term in (0..f.len()).take_while(|&term| f.exponents_of(term)[0] == f.exponents[0]) {
                leading.push(f.exponents_of(term), f.coefficients.get(term))?;
            }
            shape::strip_monomial(ctx, &mut leading)?;
            let domain = &mut Domain::new(ctx, domain.modulus.as_ref());
            let parts =
                pieces::decompose(domain, leading, Goal::Irreducible { depth: self.depth + 1 })?;
            self.factors = Some(Buf::collect(ctx, parts.into_iter().map(|(factor, _)| factor))?);
        }
        Ok(self.factors.as_deref().unwrap_or(&[]))
    }
}

/// `f` is not constant, and has no integer content and no variable as a factor. The parts
/// multiply to `f` up to a unit.
pub(super) fn split<'c>(
    domain: &mut Domain<'c>,
    f: &SparsePoly<'c>,
    goal: Goal,
) -> Result<Split<'c>> {
    let (ctx, degrees) = (domain.ctx, f.degrees(domain.ctx)?);
    let p = domain.modulus.map_or(u64::MAX, |modulus| modulus.value());
    let has_derivative = |&variable: &usize| {
        let mut powers = f.exponents[variable..].iter().step_by(f.variables);
        degrees[variable] > 0 && powers.any(|&power| u64::from(power) % p != 0)
    };
    let Some(x) = (0..f.variables).filter(has_derivative).min_by_key(|&variable| degrees[variable])
    else {
        // Over GF(p), g(x^p, y^p, ...) is g^p.
        let mut root = f.copy(ctx)?;
        root.exponents.iter_mut().for_each(|exponent| *exponent /= p as u32);
        return Ok(Split::Open(Buf::collect(ctx, [(root, p as usize)])?));
    };
    let variables = shape::variables_from(ctx, x, &degrees)?;
    let mut split = split_in_first(domain, &shape::select(ctx, f, &variables)?, goal)?;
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
) -> Result<Split<'c>> {
    let ctx = domain.ctx;
    ctx.enter(Stage::SquareFree);
    if !shape::has_lone_term(f) {
        let mut coefficients = Buf::new(ctx);
        shape::push_coefficients(ctx, f, 0, &mut coefficients)?;
        let content = gcd_of_all(domain, coefficients)?;
        if !content.is_constant() {
            let primitive = domain.div(f, &content)?;
            return Ok(Split::Open(Buf::collect(ctx, [(content, 1), (primitive, 1)])?));
        }
    }
    if f.exponents[0] == 1 || polygon::proves_irreducible(ctx, f)? {
        return Ok(Split::Whole);
    }
    let Goal::Irreducible { depth } = goal else {
        return Ok(separate(domain, f)?.map_or(Split::Whole, Split::Open));
    };
    if f.variables == 1 {
        return factor_univariate(domain, f);
    }
    let (mut leading, mut is_squarefree) = (Leading { depth, factors: None }, false);
    let once_each =
        |factors: Buf<'c, _>| Buf::collect(ctx, factors.into_iter().map(|factor| (factor, 1)));
    let mut attempt = 0;
    loop {
        domain.prepare(f, attempt)?;
        let outcome = match domain.modulus {
            Some(_) => over_field::attempt(domain, f, &mut leading, attempt)?,
            None => over_integers::attempt(domain, f, &mut leading, attempt)?,
        };
        match outcome {
            Attempt::Irreducible => return Ok(Split::Whole),
            Attempt::Factors(factors) => return once_each(factors).map(Split::Finished),
            Attempt::Divisors(factors) => return once_each(factors).map(Split::Open),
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
    let mut dense =
        IntVec::zeros(ctx, (f.exponents[0] as usize).saturating_add(1), f.coefficients.width())?;
    for (&power, coefficient) in f.exponents.iter().zip(f.coefficients.iter()) {
        dense.set(power as usize, coefficient)?;
    }
    let (dense, mut parts) = (ZPoly::new(dense), Buf::new(ctx));
    if let Some(modulus) = &domain.modulus {
        for (factor, multiplicity) in factor_word(ctx, modulus, &dense.residues(ctx, modulus)?)? {
            let mut part = SparsePoly::empty(ctx, 1, 1)?;
            for (power, &residue) in factor.iter().enumerate().rev() {
                part.push(&[power as u32], Int::from_u64(ctx, residue)?.view())?;
            }
            parts.push((part, multiplicity))?;
        }
    } else {
        for (factor, multiplicity) in factor_primitive(ctx, &dense)? {
            let mut part = SparsePoly::empty(ctx, 1, 1)?;
            for (power, coefficient) in factor.iter().enumerate().rev() {
                part.push(&[power as u32], coefficient)?;
            }
            parts.push((part, multiplicity))?;
        }
    }
    Ok(if matches!(*parts, [(_, 1)]) { Split::Whole } else { Split::Finished(parts) })
}

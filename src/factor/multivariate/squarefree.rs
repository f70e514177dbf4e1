//! The square-free decomposition in the first variable x, in any characteristic.

use super::domain::Domain;
use super::gcd::{Common, gcd_of_all, primitive_gcd};
use super::outcome::{Goal, Parts};
use super::shape;
use super::top_power::{self, TopPower};
use crate::context::{Buf, Result};
use crate::poly::SparsePoly;

/// Splits `f`, which is primitive in x and has a non-zero derivative, into smaller parts with their
/// multiplicities; `None` if it is square-free. The parts are coprime, or else the domain is told.
pub(super) fn separate<'c>(
    domain: &mut Domain<'c>,
    f: &SparsePoly<'c>,
) -> Result<Option<Parts<'c>>> {
    if f.variables == 1 || domain.lifts_densely(f)? {
        return yun(domain, f);
    }
    let (mut parts, mut rest) = (Buf::new(domain.ctx), None);
    loop {
        match (top_power::divide_out(domain, rest.as_ref().unwrap_or(f))?, rest) {
            (TopPower::Found(part, power, cofactor), _) => {
                parts.push((part, power))?;
                if cofactor.is_constant() {
                    return Ok(Some(parts));
                }
                rest = Some(cofactor);
            }
            (TopPower::SquareFree, None) => return Ok(None),
            (TopPower::Unlucky, None) => return yun(domain, f),
            (_, Some(rest)) => return parts.push((rest, 1)).map(|()| Some(parts)),
        }
    }
}

/// Yun's square-free parts; `None` if `f` is coprime to its derivative. In characteristic p they have
/// only multiplicities modulo p, and one last part, whose derivative is zero, holds what they leave.
fn yun<'c>(domain: &mut Domain<'c>, f: &SparsePoly<'c>) -> Result<Option<Parts<'c>>> {
    let ctx = domain.ctx;
    let Some(first) = common(domain, f, &domain.derivative(f)?)? else { return Ok(None) };
    let Common { divisor: mut rest, cofactors: [mut distinct, mut slope] } = first;
    let (mut parts, mut multiplicity) = (Buf::new(ctx), 1);
    loop {
        // This makes slope / distinct the sum of (k - multiplicity) g'/g over the powers g^k.
        slope = domain.sub(&slope, &domain.derivative(&distinct)?)?;
        if slope.is_zero() {
            break;
        }
        if let Some(Common { divisor, cofactors }) = common(domain, &distinct, &slope)? {
            parts.push((divisor, multiplicity))?;
            [distinct, slope] = cofactors;
        }
        multiplicity += 1;
    }
    parts.push((distinct, multiplicity))?;
    let degree: usize = parts.iter().map(|(part, power)| part.exponents[0] as usize * power).sum();
    if degree < f.exponents[0] as usize {
        for (part, power) in parts.iter() {
            for _ in 1..*power {
                rest = domain.div(&rest, part)?;
            }
        }
        parts.push((rest, 1))?;
        domain.has_overlaps.set(true);
    }
    Ok(Some(parts))
}

/// `f` is primitive in x, and no variable divides it.
fn common<'c>(
    domain: &mut Domain<'c>,
    f: &SparsePoly<'c>,
    other: &SparsePoly<'c>,
) -> Result<Option<Common<'c>>> {
    let (ctx, mut other) = (domain.ctx, other.copy(domain.ctx)?);
    let stripped = shape::strip_monomial(ctx, &mut other)?;
    let mut common = primitive_gcd(domain, [f, &other], [true, shape::has_lone_term(&other)])?;
    if let Some(Common { cofactors: [_, cofactor], .. }) = &mut common {
        cofactor.exponents.iter_mut().zip(stripped.iter().cycle()).for_each(|(e, low)| *e += low);
    }
    Ok(common)
}

/// Coprime parts with the same product as normalised ones that meet the goal.
pub(super) fn make_coprime<'c>(
    domain: &mut Domain<'c>,
    parts: Parts<'c>,
    goal: Goal,
) -> Result<Parts<'c>> {
    let (ctx, mut coprime) = (domain.ctx, Parts::new(domain.ctx));
    'parts: for (mut part, power) in parts {
        for index in 0..coprime.len() {
            let (other, other_power) = &mut coprime[index];
            ctx.tick(10)?;
            if *other == part {
                *other_power += power;
                continue 'parts;
            }
            if goal == Goal::SquareFree {
                let gcd =
                    gcd_of_all(domain, Buf::collect(ctx, [part.copy(ctx)?, other.copy(ctx)?])?)?;
                if !gcd.is_constant() {
                    (part, *other) = (domain.div(&part, &gcd)?, domain.div(other, &gcd)?);
                    let sum = power + *other_power;
                    coprime.push((gcd, sum))?;
                }
            }
        }
        coprime.push((part, power))?;
    }
    coprime.retain(|(part, _)| !part.is_constant());
    Ok(coprime)
}

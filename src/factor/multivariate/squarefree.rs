//! Yun's square-free decomposition in the first variable x, in any characteristic.

use super::domain::Domain;
use super::gcd::{Common, gcd_of_all, primitive_gcd};
use super::outcome::{Goal, Parts};
use super::shape;
use crate::context::{Buf, Result};
use crate::poly::SparsePoly;

/// Splits `f`, which is primitive in x and has a non-zero derivative, into square-free parts with
/// their multiplicities; `None` if it is coprime to that derivative. In characteristic p these are only
/// multiplicities modulo p, and one last part, whose derivative is zero, holds what they leave.
pub(super) fn separate<'c>(
    domain: &mut Domain<'c>,
    f: &SparsePoly<'c>,
) -> Result<Option<Parts<'c>>> {
    let ctx = domain.ctx;
    let Some(first) = common(domain, f, &domain.derivative(f)?)? else { return Ok(None) };
    let Common { divisor: mut rest, cofactors: [mut distinct, mut slope] } = first;
    let (mut parts, mut multiplicity) = (Buf::new(ctx), 1);
    // Mostly no factor is more than squared. Then this gcd is an operand, and needs no lifting.
    if rest.exponents[0] <= distinct.exponents[0]
        && let Some(Common { divisor, cofactors: [single, left] }) =
            primitive_gcd(domain, [&distinct, &rest], [true, true])?
        && left.is_constant()
    {
        parts
            .extend([(single, 1), (divisor, 2)].into_iter().filter(|part| !part.0.is_constant()))?;
        return Ok(Some(parts));
    }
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

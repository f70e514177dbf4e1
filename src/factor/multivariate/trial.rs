//! A gcd without images, for few terms and a high degree in every variable: divisors of one operand
//! are tried on all, until Newton polygons show that nothing common is left.

use super::domain::Domain;
use super::tuning::{GCD_COST, QUOTIENT_GROWTH};
use super::{branch, polygon};
use crate::context::{Buf, Result};
use crate::poly::SparsePoly;

/// A common divisor that holds every common factor with the first variable, if one can be proved.
/// No variable divides a member of the list, and the first is the shortest.
pub(super) fn gcd_by_trial<'c>(
    domain: &Domain<'c>,
    mut list: Buf<'c, SparsePoly<'c>>,
) -> Result<Option<SparsePoly<'c>>> {
    let ctx = domain.ctx;
    let mut gcd = domain.one(list[0].variables)?;
    let mut candidates = Buf::collect(ctx, [(list[0].copy(ctx)?, 1)])?;
    while !polygon::proves_coprime(ctx, &list)? {
        // Over Z a trial division has no bound.
        let Some((candidate, _)) = candidates.pop().filter(|_| domain.is_finite()) else {
            return Ok(None);
        };
        let mut quotients = Buf::new(ctx);
        for f in list.iter() {
            let Some(quotient) = domain.short_div(f, &candidate, QUOTIENT_GROWTH * f.len())? else {
                break;
            };
            quotients.push(quotient)?;
        }
        if quotients.len() == list.len() {
            (gcd, list) = (domain.mul(&gcd, &candidate)?, quotients);
            candidates.push((candidate, 1))?;
        } else if branch::beats_image(&candidate, GCD_COST)
            && let Some(parts) = branch::split(domain, &candidate)?
        {
            candidates.extend(parts)?;
        }
    }
    Ok(Some(gcd))
}

//! Musser's square-free decomposition in the first variable x, in any characteristic.

use super::Parts;
use super::domain::Domain;
use super::gcd::{Common, primitive_gcd};
use super::shape;
use crate::context::{Buf, Result};
use crate::poly::SparsePoly;

/// Splits `f`, which is primitive in x and has a non-zero derivative, into coprime parts with
/// their multiplicities; `None` if it is coprime to that derivative. The parts are square-free,
/// except that one last part holds the factors whose powers in `f` have the derivative zero.
pub(super) fn separate<'c>(
    domain: &mut Domain<'c>,
    f: &SparsePoly<'c>,
) -> Result<Option<Parts<'c>>> {
    let mut derivative = domain.derivative(f)?;
    // No variable divides `f`, so this keeps the gcd.
    shape::strip_monomial(domain.ctx, &mut derivative)?;
    let primitive = [true, shape::has_lone_term(&derivative)];
    let Some(common) = primitive_gcd(domain, [f, &derivative], primitive)? else {
        return Ok(None);
    };
    let Common { divisor: mut repeated, cofactors: [mut distinct, _] } = common;
    let (mut parts, mut multiplicity) = (Buf::new(domain.ctx), 1);
    while let Some(common) = primitive_gcd(domain, [&distinct, &repeated], [true, true])? {
        let Common { divisor, cofactors: [ended, rest] } = common;
        if !ended.is_constant() {
            parts.push((ended, multiplicity))?;
        }
        (distinct, repeated, multiplicity) = (divisor, rest, multiplicity + 1);
    }
    parts.push((distinct, multiplicity))?;
    if !repeated.is_constant() {
        parts.push((repeated, 1))?;
    }
    Ok(Some(parts))
}

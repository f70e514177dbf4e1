//! Factoring over a finite field, written once over [`Ring`]. Every input is monic, and so is
//! every factor; factors come in no particular order.

mod berlekamp;
mod characters;
mod distinct_degree;
mod equal_degree;
mod giant_steps;
mod interval;
mod norm;
mod orbit;
mod over_field;
mod quadratic;
mod search;
mod squarefree;
#[cfg(test)]
mod tests;
pub(crate) mod tiny;
mod word;

pub(crate) use distinct_degree::{DistinctDegree, distinct_degree};
pub(crate) use equal_degree::equal_degree;
pub(crate) use over_field::{
    Parts, distinct_degree_over, equal_degree_over, factor_over, is_irreducible_over,
    random_extension, roots_over, squarefree_over,
};
pub(crate) use squarefree::squarefree;
pub(crate) use word::{DegreeSplit, factor_with_pattern, is_squarefree, roots_word};

use self::tuning::EVALUATION_BITS;
use crate::context::{Buf, Ctx, ErrorKind, FieldMethod, Result};
use crate::poly::ring::{Parity, Poly, Ring};
use crate::tuning::degree_search as tuning;

/// The irreducible factors with their multiplicities.
pub(crate) fn factor<'c, R: Ring<'c> + ?Sized>(
    ring: &R,
    f: &[u64],
) -> Result<Buf<'c, (Poly<'c>, usize)>> {
    let mut factors = Buf::new(ring.ctx());
    let mut split = |part: &[u64], parity, multiplicity| {
        factors.extend(split_squarefree(ring, part, parity)?.into_iter().map(|g| (g, multiplicity)))
    };
    match squarefree::cheap_parity(ring, f)? {
        parity @ (Parity::Even | Parity::Odd) => split(f, parity, 1)?,
        _ => {
            for (part, multiplicity) in squarefree(ring, f)? {
                split(&part, Parity::Unknown, multiplicity)?;
            }
        }
    }
    Ok(factors)
}

/// The irreducible factors of a square-free polynomial of positive degree.
pub(crate) fn factor_squarefree<'c, R: Ring<'c> + ?Sized>(
    ring: &R,
    f: &[u64],
) -> Result<Buf<'c, Poly<'c>>> {
    split_squarefree(ring, f, Parity::Unknown)
}

fn split_squarefree<'c, R: Ring<'c> + ?Sized>(
    ring: &R,
    f: &[u64],
    parity: Parity,
) -> Result<Buf<'c, Poly<'c>>> {
    let method = ring.ctx().options().field_method;
    if method == FieldMethod::Automatic && ring.is_quickly_irreducible(f)? {
        return Buf::collect(ring.ctx(), [Buf::from_slice(ring.ctx(), f)?]);
    }
    let by_berlekamp = match method {
        FieldMethod::Automatic => ring.prefers_berlekamp(ring.degree(f)),
        method => method == FieldMethod::Berlekamp,
    };
    if by_berlekamp {
        berlekamp::split(ring, f)
    } else {
        distinct_degree(ring, f, parity)?.into_factors(ring)
    }
}

/// The factors x - r, one for each distinct root r of a non-zero polynomial.
pub(crate) fn linear_factors<'c, R: Ring<'c> + ?Sized>(
    ring: &R,
    f: &[u64],
) -> Result<Buf<'c, Poly<'c>>> {
    let mut factors = Buf::new(ring.ctx());
    let degree = ring.degree(f);
    if ring.order().bits() <= EVALUATION_BITS
        && ring.strip_roots(f, degree, Some(&mut factors))?.is_some()
    {
        return Ok(factors);
    }
    if degree > 0 {
        let squarings = ring.order().bits().saturating_sub(degree.ilog2() as usize + 1);
        let reducer = ring.reducer_for(f, squarings)?;
        let x = ring.reduce(&ring.monomial(1)?, &reducer)?;
        let product = ring.gcd(f, &ring.sub(&ring.frobenius(&x, &reducer)?, &x)?)?;
        equal_degree(ring, product, 1, None, &mut factors)?;
    }
    Ok(factors)
}

/// Stops at the first factor found. Constants are not irreducible.
pub(crate) fn is_irreducible<'c, R: Ring<'c> + ?Sized>(ring: &R, f: &[u64]) -> Result<bool> {
    if ring.degree(f) == 0 {
        return Ok(false);
    }
    Ok(match squarefree::test(ring, f)? {
        Parity::Even | Parity::Repeated => false,
        _ if ring.is_quickly_irreducible(f)? => true,
        parity => !distinct_degree::has_proper_factor(ring, f, parity)?,
    })
}

/// A large modulus is only a probable prime, so no loop may rely on it for its end.
fn not_a_field<T>(ctx: &Ctx) -> Result<T> {
    ctx.fail(ErrorKind::Argument, format_args!("the modulus is not prime"))
}

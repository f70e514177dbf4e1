//! Questions about a polynomial over Z that need less than its factorisation.

use super::pipeline::Run;
use super::primes::{self, DegreeSet, Trials};
use super::task::Parts;
use super::{recombine, squarefree};
use crate::context::{Buf, Ctx, Result};
use crate::poly::ZPoly;

/// So many primes give a degree set when the options name no number: Musser's choice.
const DEGREE_SET_PRIMES: usize = 5;

/// Over Q, where constants are not irreducible. Stops at the first proof either way.
pub(crate) fn is_irreducible(ctx: &Ctx, f: &ZPoly<'_>) -> Result<bool> {
    if f.degree() <= 1 || f.coefficient(0).is_zero() {
        return Ok(f.degree() == 1);
    }
    let mut parts = Buf::new(ctx);
    Run::new(ctx, true).split(f.primitive_part(ctx)?.1, &mut parts)?;
    Ok(matches!(*parts, [(_, 1)]))
}

/// True proves that `f`, of positive degree, is irreducible over Q. Nothing is lifted.
pub(crate) fn is_plainly_irreducible(ctx: &Ctx, f: &ZPoly<'_>) -> Result<bool> {
    if f.degree() <= 3 {
        return is_irreducible(ctx, f);
    }
    Ok(Trials::start(ctx, f)?.degrees.proves_irreducible())
}

fn squarefree_parts<'c>(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<Parts<'c>> {
    if f.degree() == 0 {
        Ok(Buf::new(ctx))
    } else {
        squarefree::decompose(ctx, &f.primitive_part(ctx)?.1)
    }
}

/// The primitive linear factors, with their multiplicities, in no particular order.
pub(crate) fn rational_roots<'c>(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<Parts<'c>> {
    let mut roots = Buf::new(ctx);
    for (mut part, multiplicity) in squarefree_parts(ctx, f)? {
        if part.coefficient(0).is_zero() {
            roots.push((ZPoly::from_i64s(ctx, &[0, 1])?, multiplicity))?;
            part = ZPoly::collect(ctx, part.iter().skip(1))?;
        }
        if part.degree() > 0 {
            roots.extend(
                recombine::linear_factors(ctx, part)?
                    .into_iter()
                    .map(|factor| (factor, multiplicity)),
            )?;
        }
    }
    Ok(roots)
}

/// Ascending degrees, 0 and deg f among them, that include the degree of every factor of f.
pub(crate) fn degree_set<'c>(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<Buf<'c, usize>> {
    let wanted = match ctx.options().primes {
        0 => DEGREE_SET_PRIMES,
        count => count as usize,
    };
    let mut sums = DegreeSet::of_one(ctx, f.degree())?;
    for (part, multiplicity) in squarefree_parts(ctx, f)? {
        let mut trials = Trials::start(ctx, &part)?;
        while trials.len() < wanted && !trials.degrees.proves_irreducible() {
            trials.try_next(&part)?;
        }
        sums.add_power(ctx, &trials.degrees, multiplicity)?;
    }
    Buf::collect(ctx, (0..=f.degree()).filter(|&degree| sums.contains(degree)))
}

/// An estimate of the number of distinct irreducible factors, from so many primes.
pub(crate) fn estimate_factor_count(ctx: &Ctx, f: &ZPoly<'_>, primes: usize) -> Result<usize> {
    let mut radical = ZPoly::from_i64s(ctx, &[1])?;
    for (part, _) in squarefree_parts(ctx, f)? {
        radical = radical.mul(ctx, &part)?;
    }
    if radical.degree() == 0 { Ok(0) } else { primes::estimate(ctx, &radical, primes) }
}

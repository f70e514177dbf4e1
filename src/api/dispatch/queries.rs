//! Factors, irreducibility, roots, degrees and bounds over Q.

use super::{Root, refuse, require_several_variables};
use crate::context::{Buf, Ctx, Result};
use crate::factor::integers::{self, bounds};
use crate::factor::{Factors, multivariate};
use crate::int::Int;
use crate::poly::{Body, Polynomial, ZPoly};

const MOST_PRIMES: u32 = 10_000;

/// The factorisation over Q.
pub(crate) fn factor<'c>(ctx: &'c Ctx, f: &Polynomial<'_>) -> Result<Factors<'c>> {
    match &f.numerator {
        Body::Dense(dense) => integers::factor(ctx, f, dense),
        Body::Sparse(sparse) => {
            require_several_variables(ctx)?;
            let denominator = f.denominator.as_ref().map(|d| d.view().to_int(ctx)).transpose()?;
            let (content, parts) = multivariate::factor(ctx, sparse)?;
            let parts = parts.into_iter().map(|(factor, power)| (Body::Sparse(factor), power));
            Factors::assemble(ctx, f, content, denominator, parts)
        }
    }
}

/// The primitive part of a non-zero polynomial in one variable.
fn primitive<'c>(ctx: &'c Ctx, f: &Polynomial<'_>) -> Result<ZPoly<'c>> {
    let (_, body) = f.univariate(ctx)?;
    if body.is_zero() {
        return refuse(ctx, "the polynomial must not be zero");
    }
    Ok(body.primitive_part(ctx)?.1)
}

pub(crate) fn is_irreducible(ctx: &Ctx, f: &Polynomial<'_>) -> Result<bool> {
    match &f.numerator {
        Body::Dense(body) => integers::is_irreducible(ctx, body),
        Body::Sparse(_) => Ok(matches!(&*factor(ctx, f)?.list, [only] if only.multiplicity == 1)),
    }
}

pub(crate) fn rational_roots<'c>(ctx: &'c Ctx, f: &Polynomial<'_>) -> Result<Buf<'c, Root<'c>>> {
    let mut roots: Buf<'c, Root<'c>> = Buf::new(ctx);
    for (linear, multiplicity) in integers::rational_roots(ctx, &primitive(ctx, f)?)? {
        let (numerator, denominator) = (linear.coefficient(0).negated(), linear.leading());
        // Comparing fractions allocates and so can fail, which the library's searches cannot.
        let (mut low, mut high) = (0, roots.len());
        while low < high {
            let middle = low.midpoint(high);
            let ours = numerator.mul(ctx, roots[middle].denominator.view())?;
            let theirs = denominator.mul(ctx, roots[middle].numerator.view())?;
            (low, high) =
                if ours.view() < theirs.view() { (low, middle) } else { (middle + 1, high) };
        }
        let (numerator, denominator) = (numerator.to_int(ctx)?, denominator.to_int(ctx)?);
        roots.push(Root { numerator, denominator, multiplicity })?;
        ctx.tick(2 * (roots.len() - low))?;
        roots[low..].rotate_right(1);
    }
    Ok(roots)
}

pub(crate) fn degree_set<'c>(ctx: &'c Ctx, f: &Polynomial<'_>) -> Result<Buf<'c, usize>> {
    integers::degree_set(ctx, &primitive(ctx, f)?)
}

pub(crate) fn estimate_factor_count(ctx: &Ctx, f: &Polynomial<'_>, primes: u32) -> Result<usize> {
    if !(1..=MOST_PRIMES).contains(&primes) {
        return refuse(ctx, "the number of primes must be from 1 to 10000");
    }
    integers::estimate_factor_count(ctx, &primitive(ctx, f)?, primes as usize)
}

pub(crate) fn mignotte_bound<'c>(ctx: &'c Ctx, f: &Polynomial<'_>) -> Result<Int<'c>> {
    bounds::mignotte(ctx, &primitive(ctx, f)?)
}

pub(crate) fn two_factor_bound<'c>(ctx: &'c Ctx, f: &Polynomial<'_>) -> Result<Int<'c>> {
    let f = primitive(ctx, f)?;
    // The theorem starts at degree 3, and bounds twice the square of a coefficient.
    if f.degree() < 3 {
        return bounds::mignotte(ctx, &f);
    }
    bounds::two_factor(ctx, &f)?.view().shr(ctx, 1)?.view().sqrt_floor(ctx)
}

//! The stages of factoring over GF(p), one by one.

use super::prime_field::{PrimeField, denominator_inverse, refuse, word_prime};
use crate::context::{Buf, Ctx, ErrorKind, Result, Stage, sort_by};
use crate::factor::finite::{self, DistinctDegree};
use crate::factor::{Factors, multivariate};
use crate::int::{Int, IntRef};
use crate::poly::{Body, Polynomial, ZPoly};

/// The content and the distinct-degree split of an `f` that must be square-free modulo p.
fn split_by_degree<'c>(
    field: &PrimeField<'c, '_>,
    f: &Polynomial<'_>,
) -> Result<(Int<'c>, DistinctDegree<'c>)> {
    let ring = field.ring();
    ring.ctx().enter(Stage::Modular);
    let (content, monic) = field.reduce(f)?;
    if content.view().is_zero() {
        return refuse(ring.ctx(), "the polynomial is zero modulo p, so it is not square-free");
    }
    if ring.degree(&ring.gcd(&monic, &ring.derivative(&monic)?)?) > 0 {
        return refuse(ring.ctx(), "the polynomial is not square-free modulo p");
    }
    Ok((content, finite::distinct_degree(ring, &monic)?))
}

/// For a square-free `f`, the monic product of its factors of each degree, with that degree,
/// ascending.
pub(crate) fn distinct_degree<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    p: IntRef<'_>,
) -> Result<Buf<'c, (Polynomial<'c>, usize)>> {
    let field = PrimeField::new(ctx, p, &[f])?;
    let parts = split_by_degree(&field, f)?.1.parts.into_iter();
    Buf::try_collect(
        ctx,
        parts.map(|(part, d)| Ok((f.sibling(ctx, Body::Dense(field.lift(&part)?))?, d))),
    )
}

/// The factors of a product of distinct irreducibles of this degree.
pub(crate) fn equal_degree<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    p: IntRef<'_>,
    degree: usize,
) -> Result<Factors<'c>> {
    let field = PrimeField::new(ctx, p, &[f])?;
    if degree == 0 {
        return refuse(ctx, "the degree of the factors must be positive");
    }
    let (content, split) = split_by_degree(&field, f)?;
    if let Some((_, other)) = split.parts.iter().find(|(_, found)| *found != degree) {
        return ctx.fail(
            ErrorKind::Argument,
            format_args!(
                "the polynomial has an irreducible factor of degree {other}, not {degree}"
            ),
        );
    }
    let factors = field.finish(split)?.into_iter().map(|factor| (factor, 1));
    field.assemble(f, content, &Buf::collect(ctx, factors)?)
}

/// The distinct roots in 0..p, ascending.
pub(crate) fn roots<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    p: IntRef<'_>,
) -> Result<Buf<'c, Int<'c>>> {
    ctx.enter(Stage::Modular);
    let field = PrimeField::new(ctx, p, &[f])?;
    let (content, monic) = field.reduce(f)?;
    if content.view().is_zero() {
        return refuse(ctx, "the polynomial is zero modulo p, so every residue is a root");
    }
    let factors = finite::linear_factors(field.ring(), &monic)?.into_iter();
    let roots = factors.map(|factor| field.lift(&factor)?.coefficient(0).negated().modulo(ctx, p));
    let mut roots = Buf::try_collect(ctx, roots)?;
    sort_by(ctx, &mut roots, |a, b| a.view().cmp(&b.view()))?;
    Ok(roots)
}

/// Constants are not irreducible.
pub(crate) fn is_irreducible(ctx: &Ctx, f: &Polynomial<'_>, p: IntRef<'_>) -> Result<bool> {
    ctx.enter(Stage::Modular);
    if let Body::Sparse(_) = f.numerator {
        return Ok(matches!(&*super::factor(ctx, f, p)?.list, [only] if only.multiplicity == 1));
    }
    let field = PrimeField::new(ctx, p, &[f])?;
    finite::is_irreducible(field.ring(), &field.reduce(f)?.1)
}

/// The monic gcd of two polynomials in the same variables, or zero if both vanish modulo p.
pub(crate) fn gcd<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    g: &Polynomial<'_>,
    p: IntRef<'_>,
) -> Result<Polynomial<'c>> {
    if let (Body::Sparse(a), Body::Sparse(b)) = (&f.numerator, &g.numerator) {
        let m = word_prime(ctx, p, "several variables")?;
        denominator_inverse(ctx, f, p)?;
        denominator_inverse(ctx, g, p)?;
        return f.sibling(ctx, Body::Sparse(multivariate::gcd_mod(ctx, a, b, &m)?));
    }
    let field = PrimeField::new(ctx, p, &[f, g])?;
    let ((f_content, a), (g_content, b)) = (field.reduce(f)?, field.reduce(g)?);
    let gcd = match (f_content.view().is_zero(), g_content.view().is_zero()) {
        (true, true) => ZPoly::from_i64s(ctx, &[])?,
        (true, false) => field.lift(&b)?,
        (false, true) => field.lift(&a)?,
        (false, false) => field.lift(&field.ring().gcd(&a, &b)?)?,
    };
    f.sibling(ctx, Body::Dense(gcd))
}

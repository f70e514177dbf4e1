//! Content, product, quotient, gcd and square-free decomposition over Q.

use super::{refuse, require_several_variables};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::factor::integers::squarefree;
use crate::factor::{Factors, multivariate};
use crate::int::Int;
use crate::poly::{Body, Polynomial, SparsePoly, ZPoly};

/// Two bodies of one form.
enum Operands<'a> {
    Dense(&'a ZPoly<'a>, &'a ZPoly<'a>),
    Sparse(&'a SparsePoly<'a>, &'a SparsePoly<'a>),
}

impl<'a> Operands<'a> {
    /// For the bodies of aligned polynomials.
    fn of(ctx: &Ctx, a: &'a Body<'_>, b: &'a Body<'_>) -> Result<Self> {
        match (a, b) {
            (Body::Dense(a), Body::Dense(b)) => Ok(Self::Dense(a, b)),
            (Body::Sparse(a), Body::Sparse(b)) => Ok(Self::Sparse(a, b)),
            _ => ctx.fail(ErrorKind::Internal, format_args!("the operands are not aligned")),
        }
    }
}

pub(crate) fn content<'c>(ctx: &'c Ctx, f: &Polynomial<'_>) -> Result<(Int<'c>, Int<'c>)> {
    Ok((f.numerator.content(ctx)?, f.denominator_view().to_int(ctx)?))
}

pub(crate) fn primitive_part<'c>(ctx: &'c Ctx, f: &Polynomial<'_>) -> Result<Polynomial<'c>> {
    f.sibling(ctx, f.numerator.primitive_part(ctx)?.1)
}

/// An upper bound on the terms of a product of the given total degree.
fn product_terms(ctx: &Ctx, a: &SparsePoly<'_>, b: &SparsePoly<'_>, degree: u64) -> Result<u64> {
    let (mut in_box, mut in_simplex) = (1.0, 1.0);
    for (index, (&d, &e)) in a.degrees(ctx)?.iter().zip(b.degrees(ctx)?.iter()).enumerate() {
        in_box *= f64::from(d) + f64::from(e) + 1.0;
        in_simplex *= 1.0 + degree as f64 / (index + 1) as f64;
    }
    Ok((a.len() as f64 * b.len() as f64).min(in_box).min(in_simplex) as u64)
}

pub(crate) fn mul<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    g: &Polynomial<'_>,
) -> Result<Polynomial<'c>> {
    let degree = f.numerator.total_degree() + g.numerator.total_degree();
    let bits = f.numerator.max_bits() as u64 + g.numerator.max_bits() as u64;
    Polynomial::check_degree(ctx, degree)?;
    Polynomial::aligned(ctx, f, g, &|f, g| {
        let product = match Operands::of(ctx, &f.numerator, &g.numerator)? {
            Operands::Dense(a, b) => {
                Polynomial::check_size(ctx, degree + 1, bits)?;
                Body::Dense(a.mul(ctx, b)?)
            }
            Operands::Sparse(a, b) => {
                let exponent_bits = 32 * a.variables as u64;
                Polynomial::check_size(
                    ctx,
                    product_terms(ctx, a, b, degree)?,
                    bits + exponent_bits,
                )?;
                Body::Sparse(a.mul(ctx, b)?)
            }
        };
        let denominator = f.denominator_view().mul(ctx, g.denominator_view())?;
        Polynomial::fraction(ctx, f.variables.copy(ctx)?, product, denominator.view())
    })
}

pub(crate) fn div_exact<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    g: &Polynomial<'_>,
) -> Result<Polynomial<'c>> {
    if g.numerator.len() == 0 {
        return refuse(ctx, "division by zero");
    }
    Polynomial::aligned(ctx, f, g, &|f, g| {
        // By Gauss's lemma, a primitive divisor over Q is one over Z.
        let (content, divisor) = g.numerator.primitive_part(ctx)?;
        let quotient = match Operands::of(ctx, &f.numerator, &divisor)? {
            Operands::Dense(a, b) => a.checked_div(ctx, b)?.map(Body::Dense),
            Operands::Sparse(a, b) => a.checked_div(ctx, b)?.map(Body::Sparse),
        };
        let Some(quotient) = quotient else {
            return refuse(ctx, "the divisor does not divide the polynomial");
        };
        let below = f.denominator_view().mul(ctx, content.view())?;
        f.sibling(ctx, quotient)?.scale(ctx, g.denominator_view(), below.view())
    })
}

pub(crate) fn gcd<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    g: &Polynomial<'_>,
) -> Result<Polynomial<'c>> {
    Polynomial::aligned(ctx, f, g, &|f, g| {
        let common = match Operands::of(ctx, &f.numerator, &g.numerator)? {
            Operands::Dense(a, b) => Body::Dense(a.gcd(ctx, b)?),
            Operands::Sparse(a, b) => {
                require_several_variables(ctx)?;
                Body::Sparse(multivariate::gcd(ctx, a, b)?)
            }
        };
        let denominator = f.denominator_view().lcm(ctx, g.denominator_view())?;
        Polynomial::fraction(ctx, f.variables.copy(ctx)?, common, denominator.view())
    })
}

pub(crate) fn squarefree<'c>(ctx: &'c Ctx, f: &Polynomial<'_>) -> Result<Factors<'c>> {
    let mut parts = Buf::new(ctx);
    let content = match &f.numerator {
        Body::Dense(body) if body.degree() == 0 => body.leading().to_int(ctx)?,
        Body::Dense(body) => {
            let (content, primitive) = body.primitive_part(ctx)?;
            let dense = squarefree::decompose(ctx, &primitive)?.into_iter();
            parts.extend(dense.map(|(part, times)| (Body::Dense(part), times)))?;
            content
        }
        Body::Sparse(body) => {
            require_several_variables(ctx)?;
            let (content, sparse) = multivariate::squarefree(ctx, body)?;
            parts.extend(sparse.into_iter().map(|(part, times)| (Body::Sparse(part), times)))?;
            content
        }
    };
    let denominator = f.denominator.as_ref().map(|d| d.view().to_int(ctx)).transpose()?;
    Factors::assemble(ctx, f, content, denominator, parts)
}

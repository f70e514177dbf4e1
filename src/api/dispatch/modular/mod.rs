//! Factoring over GF(p) for any prime and over GF(p^n), with every precondition checked.
//!
//! A modulus below 2^64 is proved prime. A larger one must pass the Baillie-PSW test, which no
//! known composite does; if a residue then turns out to have no inverse, that is an error too.

mod extension;
mod prime_field;
mod stages;
#[cfg(test)]
mod tests;
mod tiny;

pub(crate) use extension::factor_over_extension;
pub(crate) use stages::{distinct_degree, equal_degree, gcd, is_irreducible, roots};

use crate::context::{Ctx, FieldMethod, Result, Stage};
use crate::factor::{Factors, finite, multivariate};
use crate::int::{Int, IntRef, Modulus};
use crate::poly::{Body, Polynomial, SparsePoly};
use prime_field::{PrimeField, check_prime, denominator_inverse, word_prime};

/// The content, a residue, and the monic irreducible factors, with coefficients in 0..p.
pub(crate) fn factor<'c>(ctx: &'c Ctx, f: &Polynomial<'_>, p: IntRef<'_>) -> Result<Factors<'c>> {
    ctx.enter(Stage::Modular);
    if let Body::Sparse(body) = &f.numerator {
        return split_sparse(ctx, f, body, p, multivariate::factor_mod);
    }
    check_prime(ctx, p)?;
    if let (Body::Dense(body), None) = (&f.numerator, &f.denominator)
        && ctx.options().field_method == FieldMethod::Automatic
        && let Some(factors) = tiny::factor(ctx, f, body, p)?
    {
        return Ok(factors);
    }
    let field = PrimeField::of_checked(ctx, p, &[f])?;
    let (content, monic) = field.reduce(f)?;
    field.assemble(f, content, &field.factor(&monic)?)
}

/// The content, and coprime square-free monic parts with distinct multiplicities.
pub(crate) fn squarefree<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    p: IntRef<'_>,
) -> Result<Factors<'c>> {
    ctx.enter(Stage::SquareFree);
    if let Body::Sparse(body) = &f.numerator {
        return split_sparse(ctx, f, body, p, multivariate::squarefree_mod);
    }
    let field = PrimeField::new(ctx, p, &[f])?;
    let (content, monic) = field.reduce(f)?;
    field.assemble(f, content, &finite::squarefree(field.ring(), &monic)?)
}

type SparseStage<'c> =
    fn(&'c Ctx, &SparsePoly<'_>, &Modulus) -> Result<(u64, multivariate::Parts<'c>)>;

fn split_sparse<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    body: &SparsePoly<'_>,
    p: IntRef<'_>,
    stage: SparseStage<'c>,
) -> Result<Factors<'c>> {
    let m = word_prime(ctx, p, "several variables")?;
    let unit = denominator_inverse(ctx, f, p)?.view().residue(&m);
    let (content, parts) = stage(ctx, body, &m)?;
    let parts = parts.into_iter().map(|(part, times)| (Body::Sparse(part), times));
    Factors::assemble(ctx, f, Int::from_u64(ctx, m.mul(content, unit))?, None, parts)
}

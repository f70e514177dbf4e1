//! What the stages over GF(p) need beyond `modular`: common variables and the shape of results.

use super::{Root, in_order, modular, refuse};
use crate::context::{Buf, Ctx, Result, sort_by};
use crate::factor::Factors;
use crate::int::{IntRef, IntVec};
use crate::poly::{Body, Polynomial, SparsePoly, ZPoly};

pub(crate) fn reduce_mod<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    modulus: IntRef<'_>,
) -> Result<Polynomial<'c>> {
    if modulus <= IntRef::ONE {
        return refuse(ctx, "the modulus must be at least 2");
    }
    let denominator = f.denominator_view().modulo(ctx, modulus)?;
    let Some(unit) = denominator.view().inverse_modulo(ctx, modulus)? else {
        return refuse(ctx, "a denominator shares a factor with the modulus");
    };
    let len = f.numerator.len();
    Polynomial::check_size(ctx, len as u64, modulus.bits() as u64)?;
    let residue = |c: IntRef<'_>| c.mul(ctx, unit.view())?.view().modulo(ctx, modulus);
    let body = match &f.numerator {
        Body::Dense(body) => {
            let mut residues = IntVec::zeros(ctx, len, modulus.limbs().len())?;
            for (power, c) in body.iter().enumerate() {
                ctx.tick(10)?;
                residues.set(power, residue(c)?.view())?;
            }
            Body::Dense(ZPoly::new(residues))
        }
        Body::Sparse(body) => {
            let mut residues = SparsePoly::empty(ctx, body.variables, modulus.limbs().len())?;
            for (term, c) in body.coefficients.iter().enumerate() {
                residues.push(body.exponents_of(term), residue(c)?.view())?;
            }
            Body::Sparse(residues)
        }
    };
    f.sibling(ctx, body)
}

pub(crate) fn gcd_mod<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    g: &Polynomial<'_>,
    p: IntRef<'_>,
) -> Result<Polynomial<'c>> {
    Polynomial::aligned(ctx, f, g, &|f, g| modular::gcd(ctx, f, g, p))
}

/// `f` in the dense form, without the variables that it lists but does not use.
pub(super) fn dense<'c>(ctx: &'c Ctx, f: &Polynomial<'_>) -> Result<Polynomial<'c>> {
    let (variables, body) = f.univariate(ctx)?;
    Polynomial::fraction(ctx, variables, Body::Dense(body), f.denominator_view())
}

pub(crate) fn roots_mod<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    p: IntRef<'_>,
) -> Result<Buf<'c, Root<'c>>> {
    let parts = modular::squarefree(ctx, &dense(ctx, f)?, p)?;
    if parts.numerator.view().is_zero() {
        return refuse(ctx, "the polynomial is zero modulo p, so every residue is a root");
    }
    let mut roots = Buf::new(ctx);
    for part in parts.list.iter() {
        for numerator in modular::roots(ctx, &part.polynomial, p)? {
            let denominator = IntRef::ONE.to_int(ctx)?;
            roots.push(Root { numerator, denominator, multiplicity: part.multiplicity })?;
        }
    }
    sort_by(ctx, &mut roots, |a, b| a.numerator.view().cmp(&b.numerator.view()))?;
    Ok(roots)
}

pub(crate) fn distinct_degree<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    p: IntRef<'_>,
) -> Result<(Factors<'c>, Buf<'c, usize>)> {
    let f = dense(ctx, f)?;
    let parts = modular::distinct_degree(ctx, &f, p)?;
    let degrees = Buf::collect(ctx, parts.iter().map(|&(_, degree)| degree))?;
    let content = reduce_mod(ctx, &f, p)?.numerator.leading().to_int(ctx)?;
    Ok((in_order(ctx, content, parts.into_iter().map(|(part, _)| Ok(part)))?, degrees))
}

pub(crate) fn equal_degree<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    p: IntRef<'_>,
    degree: usize,
) -> Result<Factors<'c>> {
    modular::equal_degree(ctx, &dense(ctx, f)?, p, degree)
}

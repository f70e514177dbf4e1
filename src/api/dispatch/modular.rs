//! The calls that name their field by a modulus, and the stages that only GF(p) has.

use super::field::{Field, prime_field};
use super::image::{Image, Translation};
use super::{Root, in_order, over, refuse};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::factor::{Factor, Factors, finite};
use crate::int::{Int, IntRef, IntVec};
use crate::poly::dense::Dense;
use crate::poly::{Body, Polynomial, SparsePoly, ZPoly};
use crate::tuning::extensions::BRIEF_TABLE_ORDER;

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

#[inline]
pub(crate) fn factor_mod<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    p: IntRef<'_>,
) -> Result<Factors<'c>> {
    over::factor_over(ctx, f, &Field::new(ctx, Some(p), None, 0)?)
}

pub(crate) fn factor_extension<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    p: IntRef<'_>,
    defining: &Polynomial<'_>,
) -> Result<Factors<'c>> {
    over::factor_over(ctx, f, &Field::new(ctx, Some(p), Some(defining), BRIEF_TABLE_ORDER)?)
}

pub(crate) fn squarefree_mod<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    p: IntRef<'_>,
) -> Result<Factors<'c>> {
    over::squarefree_over(ctx, f, &Field::new(ctx, Some(p), None, 0)?)
}

pub(crate) fn is_irreducible_mod(ctx: &Ctx, f: &Polynomial<'_>, p: IntRef<'_>) -> Result<bool> {
    over::is_irreducible_over(ctx, f, &Field::new(ctx, Some(p), None, 0)?)
}

pub(crate) fn gcd_mod<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    g: &Polynomial<'_>,
    p: IntRef<'_>,
) -> Result<Polynomial<'c>> {
    over::gcd_over(ctx, f, g, &Field::new(ctx, Some(p), None, 0)?)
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
    let root = |root: super::FieldRoot<'c>| {
        let (numerator, denominator) =
            (root.value.numerator.leading().to_int(ctx)?, Int::from_u64(ctx, 1)?);
        Ok(Root { numerator, denominator, multiplicity: root.multiplicity })
    };
    let roots = over::roots_over(ctx, f, &Field::new(ctx, Some(p), None, 0)?)?;
    Buf::try_collect(ctx, roots.into_iter().map(root))
}

/// The content and the distinct-degree split of an `f` that must be square-free modulo p.
fn split_by_degree<'c>(
    way: &Translation<'_, 'c>,
    f: &Polynomial<'_>,
) -> Result<(Int<'c>, finite::Parts<'c>)> {
    let (ctx, field, dense) = (way.ctx, way.field, Dense::new(way.ctx, way.field));
    let (image, unit) = match way.read(f)? {
        (Image::Dense(image), unit) if !image.is_empty() => (image, unit),
        _ => return refuse(ctx, "the polynomial is zero modulo p, so it is not square-free"),
    };
    if dense.len(&dense.gcd(&image, &dense.derivative(&image)?)?) > 1 {
        return refuse(ctx, "the polynomial is not square-free modulo p");
    }
    let mut lead = dense.copy(dense.leading(&image))?;
    unit.map_or(Ok(()), |unit| field.scale(ctx, &mut lead, &unit))?;
    let parts = finite::distinct_degree_over(ctx, field, &dense.monic(&image)?)?;
    Ok((Int::from_u64_limbs(ctx, false, &lead)?, parts))
}

pub(crate) fn distinct_degree<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    p: IntRef<'_>,
) -> Result<(Factors<'c>, Buf<'c, usize>)> {
    let (f, field) = (&dense(ctx, f)?, prime_field(ctx, p)?);
    let way = Translation::new(ctx, (&field, &[]), None, f)?;
    let (content, parts) = split_by_degree(&way, f)?;
    let degrees = Buf::collect(ctx, parts.iter().map(|&(_, degree)| degree))?;
    Ok((in_order(ctx, content, parts.iter().map(|(part, _)| way.write_dense(part)))?, degrees))
}

pub(crate) fn equal_degree<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    p: IntRef<'_>,
    degree: usize,
) -> Result<Factors<'c>> {
    let (f, field) = (&dense(ctx, f)?, prime_field(ctx, p)?);
    if degree == 0 {
        return refuse(ctx, "the degree of the factors must be positive");
    }
    let way = Translation::new(ctx, (&field, &[]), None, f)?;
    let ((content, parts), mut list) = (split_by_degree(&way, f)?, Buf::new(ctx));
    if let Some((_, other)) = parts.iter().find(|(_, found)| *found != degree) {
        return ctx.fail(
            ErrorKind::Argument,
            format_args!(
                "the polynomial has an irreducible factor of degree {other}, not {degree}"
            ),
        );
    }
    for (part, _) in parts {
        for factor in finite::equal_degree_over(ctx, &field, &part, degree)? {
            list.push(Factor { polynomial: way.write_dense(&factor)?, multiplicity: 1 })?;
        }
    }
    Factors::sorted(ctx, content, list)
}

//! The operations over a finite field, in one variable or several.

use super::image::{Image, Translation};
use super::{FieldRoot, Goal, refuse};
use crate::context::{Buf, ErrorKind, Result, sort_by};
use crate::factor::{Factor, Factors, finite, multivariate};
use crate::int::IntVec;
use crate::poly::dense::Dense;
use crate::poly::{Body, Polynomial, Variables, ZPoly};

pub(super) fn split<'c>(
    way: &Translation<'_, 'c>,
    f: &Polynomial<'_>,
    goal: Goal,
) -> Result<Factors<'c>> {
    let (ctx, field, (image, unit)) = (way.ctx, way.field, way.read(f)?);
    let mut list = Buf::new(ctx);
    let mut lead = match image {
        Image::Dense(image) if image.is_empty() => image,
        Image::Dense(image) => {
            let dense = Dense::new(ctx, field);
            let parts = match goal {
                Goal::Irreducible => finite::factor_over(ctx, field, &dense.monic(&image)?)?,
                Goal::SquareFree => finite::squarefree_over(ctx, field, &dense.monic(&image)?)?,
            };
            list.reserve(parts.len())?;
            for (part, multiplicity) in parts {
                list.push(Factor { polynomial: way.write_dense(&part)?, multiplicity })?;
            }
            dense.copy(dense.leading(&image))?
        }
        Image::Sparse(image) => {
            let parts = match goal {
                Goal::Irreducible => multivariate::factor_over(ctx, &image, field)?,
                Goal::SquareFree => multivariate::squarefree_over(ctx, &image, field)?,
            };
            list.reserve(parts.len())?;
            for (part, multiplicity) in parts {
                list.push(Factor { polynomial: way.write_sparse(&part)?, multiplicity })?;
            }
            let mut lead = Buf::collect(ctx, image.leading().u64_limbs())?;
            lead.resize(field.width(), 0)?;
            lead
        }
    };
    if let Some(unit) = unit {
        field.scale(ctx, &mut lead, &unit)?;
    }
    way.assemble(&lead, list)
}

/// The monic gcd of two polynomials in the same variables, or zero if both vanish.
pub(super) fn gcd<'c>(
    way: &Translation<'_, 'c>,
    f: &Polynomial<'_>,
    g: &Polynomial<'_>,
) -> Result<Polynomial<'c>> {
    let (ctx, field) = (way.ctx, way.field);
    match (way.read(f)?.0, way.read(g)?.0) {
        (Image::Dense(f), Image::Dense(g)) => way.write_dense(&Dense::new(ctx, field).gcd(&f, &g)?),
        (Image::Sparse(f), Image::Sparse(g)) => {
            way.write_sparse(&multivariate::gcd_over(ctx, &f, &g, field)?)
        }
        _ => ctx.fail(ErrorKind::Internal, format_args!("the operands are not aligned")),
    }
}

/// Constants are not irreducible.
pub(super) fn is_irreducible(way: &Translation<'_, '_>, f: &Polynomial<'_>) -> Result<bool> {
    let (ctx, field) = (way.ctx, way.field);
    match way.read(f)?.0 {
        Image::Dense(image) => {
            finite::is_irreducible_over(ctx, field, &Dense::new(ctx, field).monic(&image)?)
        }
        Image::Sparse(image) => {
            Ok(matches!(*multivariate::factor_over(ctx, &image, field)?, [(_, 1)]))
        }
    }
}

/// The roots as polynomials in `name`, ordered by their coefficients from the highest power down.
pub(super) fn roots<'c>(
    way: &Translation<'_, 'c>,
    f: &Polynomial<'_>,
    name: &Variables<'_>,
) -> Result<Buf<'c, FieldRoot<'c>>> {
    let (ctx, field) = (way.ctx, way.field);
    let Image::Dense(image) = way.read(f)?.0 else {
        return refuse(ctx, "this stage needs a polynomial in one variable");
    };
    if image.is_empty() {
        return refuse(ctx, "the polynomial is zero modulo p, so every residue is a root");
    }
    let mut found = Buf::new(ctx);
    for (part, multiplicity) in
        finite::squarefree_over(ctx, field, &Dense::new(ctx, field).monic(&image)?)?
    {
        for root in finite::roots_over(ctx, field, &part)?.chunks_exact(field.width()) {
            found.push((field.digits(ctx, root)?, multiplicity))?;
        }
    }
    sort_by(ctx, &mut found, |a, b| a.0.iter().rev().cmp(b.0.iter().rev()))?;
    let root = |(digits, multiplicity): (Buf<'c, u64>, usize)| {
        let numerator =
            Body::Dense(ZPoly::new(IntVec::from_words(ctx, &digits, field.digit_width())?));
        let value = Polynomial { variables: name.copy(ctx)?, numerator, denominator: None };
        Ok(FieldRoot { value, multiplicity })
    };
    Buf::try_collect(ctx, found.into_iter().map(root))
}

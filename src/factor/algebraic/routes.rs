//! The path of a polynomial over a number field, and the choice between the two routes.

use super::euclid::{self, Parts};
use super::field::NumberField;
use super::ideal::{self, Places, Wanted};
use super::norm;
use super::polynomial::NumberPoly;
use crate::context::{Buf, Ctx, NumberFieldMethod, Result};
use crate::factor::integers;
use crate::int::gcd_u64;

/// The monic irreducible factors of any `f`, in no particular order. A constant has none.
pub(crate) fn factor<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    f: &NumberPoly<'_>,
) -> Result<Parts<'c>> {
    split(ctx, field, f, Wanted::Factors)
}

/// The monic linear factors of a non-zero `f`.
pub(crate) fn linear_factors<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    f: &NumberPoly<'_>,
) -> Result<Parts<'c>> {
    let mut parts = split(ctx, field, f, Wanted::Roots)?;
    parts.retain(|(part, _)| part.degree() == 1);
    Ok(parts)
}

/// Constants are not irreducible.
pub(crate) fn is_irreducible(
    ctx: &Ctx,
    field: &NumberField<'_>,
    f: &NumberPoly<'_>,
) -> Result<bool> {
    Ok(matches!(*split(ctx, field, f, Wanted::AnySplit)?, [(_, 1)]))
}

fn split<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    f: &NumberPoly<'_>,
    wanted: Wanted,
) -> Result<Parts<'c>> {
    let (mut factors, places) = (Buf::new(ctx), &mut Places::new(ctx, field, f.degree()));
    if f.degree() == 0 {
        return Ok(factors);
    }
    if f.is_rational() || f.degree() == 1 || places.show_squarefree(f)? {
        split_part(places, (f, 1), wanted, &mut factors)?;
        return Ok(factors);
    }
    let parts = euclid::squarefree(ctx, field, f)?;
    if wanted == Wanted::AnySplit && !matches!(*parts, [(_, 1)]) {
        return Ok(parts);
    }
    let lead = f.leading(ctx)?;
    for (part, multiplicity) in parts {
        // Making a polynomial monic can lengthen its integers n times over.
        let scaled = field.mul(ctx, &part, &lead)?;
        let is_shorter = scaled.numerator.max_bits() < part.numerator.max_bits();
        let shorter = if is_shorter { &scaled } else { &part };
        split_part(places, (shorter, multiplicity), wanted, &mut factors)?;
    }
    Ok(factors)
}

/// Monic coprime square-free parts, by ascending multiplicity. A constant has none.
pub(crate) fn squarefree<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    f: &NumberPoly<'_>,
) -> Result<Parts<'c>> {
    if f.degree() > 0 && Places::new(ctx, field, f.degree()).show_squarefree(f)? {
        return Buf::collect(ctx, [(field.monic(ctx, f)?, 1)]);
    }
    euclid::squarefree(ctx, field, f)
}

/// Appends the factors of a power of `f`, which is rational or square-free.
fn split_part<'c>(
    places: &mut Places<'_, 'c>,
    (f, multiplicity): (&NumberPoly<'_>, usize),
    wanted: Wanted,
    out: &mut Parts<'c>,
) -> Result<()> {
    if !f.is_rational() {
        let found = split_squarefree(places, f, (wanted, 1))?;
        return out.extend(found.into_iter().map(|g| (g, multiplicity)));
    }
    let (ctx, n) = (places.ctx, places.field.degree());
    let primitive = f.over_integers(ctx)?.primitive_part(ctx)?.1;
    let parts = integers::factor_primitive(ctx, &primitive)?;
    let is_split_enough = wanted == Wanted::AnySplit && !matches!(*parts, [(_, 1)]);
    for (part, power) in parts {
        // A root of a factor of degree e generates a field of degree n e, which holds one of degree d.
        let stride = part.degree() / gcd_u64(part.degree() as u64, n as u64) as usize;
        let part = NumberPoly::rational(ctx, n, &part)?;
        let found = if is_split_enough
            || stride == part.degree()
            || wanted == Wanted::Roots && stride > 1
        {
            Buf::collect(ctx, [places.field.monic(ctx, &part)?])?
        } else {
            split_squarefree(places, &part, (wanted, stride))?
        };
        out.extend(found.into_iter().map(|g| (g, multiplicity * power)))?;
    }
    Ok(())
}

/// The degree of every factor of `f` is known to be a multiple of `stride`.
fn split_squarefree<'c>(
    places: &mut Places<'_, 'c>,
    f: &NumberPoly<'_>,
    (wanted, stride): (Wanted, usize),
) -> Result<Buf<'c, NumberPoly<'c>>> {
    let (ctx, field) = (places.ctx, places.field);
    if f.degree() == 1 {
        return Buf::collect(ctx, [field.monic(ctx, f)?]);
    }
    let budget = match ctx.options().number_field_method {
        NumberFieldMethod::Automatic => norm::cost(field, f),
        NumberFieldMethod::PrimeIdeal => u64::MAX,
        NumberFieldMethod::Norm => return norm::split(ctx, field, f),
    };
    ideal::split(places, f, (wanted, stride), budget)?
        .map_or_else(|| norm::split(ctx, field, f), Ok)
}

//! The path of a polynomial over a number field, and the choice between the two routes.

use super::euclid::{self, Parts};
use super::field::NumberField;
use super::ideal::{self, Places};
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
    let (mut factors, places) = (Buf::new(ctx), &mut Places::new(ctx, field, f.degree()));
    if f.degree() == 0 {
        return Ok(factors);
    }
    if f.is_rational() || f.degree() == 1 || places.show_squarefree(f)? {
        split_part(places, f, 1, &mut factors)?;
        return Ok(factors);
    }
    let lead = f.leading(ctx)?;
    for (part, multiplicity) in euclid::squarefree(ctx, field, f)? {
        // Making a polynomial monic can lengthen its integers n times over.
        let scaled = field.mul(ctx, &part, &lead)?;
        let is_shorter = scaled.numerator.max_bits() < part.numerator.max_bits();
        split_part(places, if is_shorter { &scaled } else { &part }, multiplicity, &mut factors)?;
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
    f: &NumberPoly<'_>,
    multiplicity: usize,
    out: &mut Parts<'c>,
) -> Result<()> {
    if !f.is_rational() {
        return out.extend(split_squarefree(places, f, 1)?.into_iter().map(|g| (g, multiplicity)));
    }
    let (ctx, n) = (places.ctx, places.field.degree());
    let primitive = f.over_integers(ctx)?.primitive_part(ctx)?.1;
    for (part, power) in integers::factor_primitive(ctx, &primitive)? {
        // A root of a factor of degree e generates a field of degree n e, which holds one of degree d.
        let stride = part.degree() / gcd_u64(part.degree() as u64, n as u64) as usize;
        let found = split_squarefree(places, &NumberPoly::rational(ctx, n, &part)?, stride)?;
        out.extend(found.into_iter().map(|g| (g, multiplicity * power)))?;
    }
    Ok(())
}

/// The degree of every factor of `f` is known to be a multiple of `stride`.
fn split_squarefree<'c>(
    places: &mut Places<'_, 'c>,
    f: &NumberPoly<'_>,
    stride: usize,
) -> Result<Buf<'c, NumberPoly<'c>>> {
    let (ctx, field) = (places.ctx, places.field);
    if f.degree() == stride {
        return Buf::collect(ctx, [field.monic(ctx, f)?]);
    }
    let budget = match ctx.options().number_field_method {
        NumberFieldMethod::Automatic => norm::cost(field, f),
        NumberFieldMethod::PrimeIdeal => u64::MAX,
        NumberFieldMethod::Norm => return norm::split(ctx, field, f),
    };
    ideal::split(places, f, stride, budget)?.map_or_else(|| norm::split(ctx, field, f), Ok)
}

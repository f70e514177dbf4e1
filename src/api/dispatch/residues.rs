//! From rational numbers to the elements of a finite field.

use super::refuse;
use crate::context::{Buf, Ctx, Result};
use crate::field::{Field, is_zero};
use crate::int::IntRef;
use crate::poly::Polynomial;

/// The vector of the elements that these integers stand for.
#[inline]
pub(super) fn residues<'c, 'a>(
    ctx: &'c Ctx,
    field: &Field<'_>,
    integers: impl ExactSizeIterator<Item = IntRef<'a>>,
) -> Result<Buf<'c, u64>> {
    let mut vector = field.zeros(ctx, integers.len())?;
    if let Some(m) = field.modulus().filter(|_| field.is_prime()) {
        for (element, integer) in vector.iter_mut().zip(integers) {
            *element = match integer.to_u64() {
                Some(word) if word < m.value() => word,
                _ => ctx.tick(4 + 2 * integer.limbs().len()).map(|()| integer.residue(m))?,
            };
        }
        return Ok(vector);
    }
    for (element, integer) in vector.chunks_exact_mut(field.width()).zip(integers) {
        field.set_integer(ctx, element, integer)?;
    }
    Ok(vector)
}

/// The inverse of the denominator of `f`, if it has a denominator.
pub(super) fn denominator_inverse<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    field: &Field<'_>,
) -> Result<Option<Buf<'c, u64>>> {
    let Some(denominator) = &f.denominator else { return Ok(None) };
    let mut inverse = residues(ctx, field, [denominator.view()].into_iter())?;
    if is_zero(&inverse) {
        return refuse(ctx, "a denominator is divisible by the modulus");
    }
    field.invert(ctx, &mut inverse)?;
    Ok(Some(inverse))
}

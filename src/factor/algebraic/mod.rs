//! Q(a)[x]. docs/number-fields.md describes the two routes and their proofs.

mod euclid;
mod field;
mod multimodular;
mod norm;
mod polynomial;
mod residues;

pub(crate) use euclid::{Parts, gcd, squarefree};
pub(crate) use field::NumberField;
pub(crate) use polynomial::NumberPoly;

use crate::context::{Buf, Ctx, Result};

/// The monic irreducible factors of any `f`, in no particular order. A constant has none.
pub(crate) fn factor<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    f: &NumberPoly<'_>,
) -> Result<Parts<'c>> {
    let mut factors = Buf::new(ctx);
    for (part, multiplicity) in squarefree(ctx, field, f)? {
        factors.extend(norm::split(ctx, field, &part)?.into_iter().map(|g| (g, multiplicity)))?;
    }
    Ok(factors)
}

//! Factors are rebuilt as multiples by the leading coefficient, so the smaller end should lead.

use crate::context::{Ctx, Result};
use crate::poly::ZPoly;

pub(crate) fn is_worthwhile(f: &ZPoly<'_>) -> bool {
    f.coefficient(0).bits() + 32 < f.leading().bits() * 3 / 4
}

/// ±x^n f(1/x), with a positive leading coefficient.
pub(crate) fn reverse<'c>(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<ZPoly<'c>> {
    let negate = f.coefficient(0).is_negative();
    ZPoly::collect(
        ctx,
        f.iter().rev().map(|coefficient| if negate { coefficient.negated() } else { coefficient }),
    )
}

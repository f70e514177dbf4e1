//! Degrees 1 and 2 modulo a prime of any length above a word.

use crate::context::{Buf, Ctx, Result};
use crate::factor::Factors;
use crate::int::{Int, IntRef};
use crate::poly::{Body, Polynomial, ZPoly};

/// A reduced root of y² = s y + t. `None` proves that there is none.
pub(super) fn quadratic_root<'c>(
    ctx: &'c Ctx,
    p: IntRef<'_>,
    s: IntRef<'_>,
    t: IntRef<'_>,
) -> Result<Option<Int<'c>>> {
    let is_odd = s.limbs().first().is_some_and(|low| low % 2 == 1);
    let half = s.add(ctx, if is_odd { p } else { IntRef::ZERO })?.view().shr(ctx, 1)?;
    let square = half.view().mul(ctx, half.view())?.view().add(ctx, t)?.view().modulo(ctx, p)?;
    let root = square.view().square_root_modulo(ctx, p)?;
    root.map(|root| root.view().add(ctx, half.view())?.view().modulo(ctx, p)).transpose()
}

/// `None` if p divides the leading coefficient.
pub(super) fn factor<'c>(
    ctx: &'c Ctx,
    like: &Polynomial<'_>,
    f: &ZPoly<'_>,
    p: IntRef<'_>,
) -> Result<Option<Factors<'c>>> {
    let content = f.leading().modulo(ctx, p)?;
    let inverse = match content.view() {
        one if one.is_one() => Some(one.to_int(ctx)?),
        lead => lead.inverse_modulo(ctx, p)?,
    };
    let Some(inverse) = inverse else { return Ok(None) };
    let term = |power: usize| f.coefficient(power).mul(ctx, inverse.view())?.view().modulo(ctx, p);
    let monic = |lower: &[&Int<'_>], times: usize| {
        let terms = lower.iter().map(|c| c.view()).chain([IntRef::ONE]);
        Ok((Body::Dense(ZPoly::collect(ctx, terms)?), times))
    };
    let (c, mut parts) = (term(0)?, Buf::with_capacity(ctx, 2)?);
    if f.degree() == 1 {
        parts.push(monic(&[&c], 1)?)?;
    } else {
        let b = term(1)?;
        // The constants of the two factors add up to b.
        if let Some(first) = quadratic_root(ctx, p, b.view(), c.view().negated())? {
            let second = b.view().sub(ctx, first.view())?.view().modulo(ctx, p)?;
            parts.push(monic(&[&first], 1 + usize::from(first == second))?)?;
            if first != second {
                parts.push(monic(&[&second], 1)?)?;
            }
        } else {
            parts.push(monic(&[&c, &b], 1)?)?;
        }
    }
    Factors::assemble(ctx, like, content, None, parts).map(Some)
}

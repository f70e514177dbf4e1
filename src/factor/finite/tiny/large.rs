//! Degrees 1 and 2 modulo a multi-limb prime.

use crate::context::{Buf, Ctx, Result};
use crate::factor::Factors;
use crate::int::{Int, IntRef, SquareRoots};
use crate::poly::{Body, Polynomial, ZPoly};

pub(super) fn factor<'c>(
    ctx: &'c Ctx,
    like: &Polynomial<'_>,
    f: &ZPoly<'_>,
    p: IntRef<'_>,
) -> Result<Option<Factors<'c>>> {
    if !(1..=2).contains(&f.degree()) {
        return Ok(None);
    }
    let content = f.leading().modulo(ctx, p)?;
    let inverse = match content.view() {
        one if one.is_one() => Some(one.to_int(ctx)?),
        lead => lead.inverse_modulo(ctx, p)?,
    };
    let Some(inverse) = inverse else { return Ok(None) };
    let reduce = |a: Int<'_>| a.view().modulo(ctx, p);
    let term = |power: usize| reduce(f.coefficient(power).mul(ctx, inverse.view())?);
    let monic = |lower: &[&Int<'_>], times: usize| {
        let terms = lower.iter().map(|c| c.view()).chain([IntRef::ONE]);
        Ok((Body::Dense(ZPoly::collect(ctx, terms)?), times))
    };
    let (c, mut parts) = (term(0)?, Buf::with_capacity(ctx, 2)?);
    if f.degree() == 1 {
        parts.push(monic(&[&c], 1)?)?;
    } else {
        let (b, roots) = (term(1)?, SquareRoots::new(ctx, p)?);
        if !roots.is_quick() {
            return Ok(None);
        }
        let is_odd = b.view().limbs().first().is_some_and(|low| low % 2 == 1);
        let half = b.view().add(ctx, if is_odd { p } else { IntRef::ZERO })?.view().shr(ctx, 1)?;
        let square = reduce(half.view().mul(ctx, half.view())?.view().sub(ctx, c.view())?)?;
        match roots.of(square.view())? {
            None => parts.push(monic(&[&c, &b], 1)?)?,
            Some(root) if root.view().is_zero() => parts.push(monic(&[&half], 2)?)?,
            Some(root) => {
                for root in [root.view(), root.view().negated()] {
                    parts.push(monic(&[&reduce(half.view().add(ctx, root)?)?], 1)?)?;
                }
            }
        }
    }
    Factors::assemble(ctx, like, content, None, parts).map(Some)
}

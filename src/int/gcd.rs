//! Greatest common divisors, modular inverses and rational reconstruction.

use super::{Int, IntRef};
use crate::context::{Ctx, Result};

/// Stein's binary algorithm.
#[inline]
pub(crate) fn gcd_u64(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        (a, b) = (a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros(), a.min(b));
    }
    a << twos
}

fn descend<'c>(ctx: &'c Ctx, a: IntRef, m: IntRef, bound: IntRef) -> Result<(Int<'c>, Int<'c>)> {
    let (mut r0, mut r1) = (m.abs().to_int(ctx)?, a.modulo(ctx, m)?);
    let (mut t0, mut t1) = (Int::zero(ctx), IntRef::ONE.to_int(ctx)?);
    while r1.view() > bound {
        let (q, r) = r0.view().div_rem(ctx, r1.view())?;
        let t = t0.view().sub(ctx, q.view().mul(ctx, t1.view())?.view())?;
        (r0, r1, t0, t1) = (r1, r, t1, t);
    }
    Ok((r1, t1))
}

impl IntRef<'_> {
    pub(crate) fn gcd<'c>(self, ctx: &'c Ctx, other: IntRef<'_>) -> Result<Int<'c>> {
        let (mut a, mut b) = (self.abs().to_int(ctx)?, other.abs().to_int(ctx)?);
        while !b.view().is_zero() {
            let rest = a.view().modulo(ctx, b.view())?;
            (a, b) = (b, rest);
        }
        Ok(a)
    }

    pub(crate) fn lcm<'c>(self, ctx: &'c Ctx, other: IntRef<'_>) -> Result<Int<'c>> {
        if self.is_zero() || other.is_zero() {
            return Ok(Int::zero(ctx));
        }
        let cofactor = other.abs().div_exact(ctx, self.gcd(ctx, other)?.view())?;
        self.abs().mul(ctx, cofactor.view())
    }

    pub(crate) fn inverse_modulo<'c>(self, ctx: &'c Ctx, m: IntRef<'_>) -> Result<Option<Int<'c>>> {
        let (r, t) = descend(ctx, self, m, IntRef::ONE)?;
        if r.view().is_one() || m.is_one() { t.view().modulo(ctx, m).map(Some) } else { Ok(None) }
    }
}

pub(crate) fn reconstruct_rational<'c>(
    ctx: &'c Ctx,
    residue: IntRef<'_>,
    modulus: IntRef<'_>,
    numerator_bound: IntRef<'_>,
    denominator_bound: IntRef<'_>,
) -> Result<Option<(Int<'c>, Int<'c>)>> {
    let (mut r, mut t) = descend(ctx, residue, modulus, numerator_bound)?;
    if t.negative {
        r.negate();
        t.negate();
    }
    let found = t.view() <= denominator_bound && r.view().gcd(ctx, t.view())?.view().is_one();
    Ok(found.then_some((r, t)))
}

//! Binomials whose coefficients are powers: u^e y^e ∓ v^e is a product of scaled cyclotomic
//! polynomials.

use super::{cyclotomic, divisors, prime_divisors};
use crate::context::{Buf, Ctx, Result};
use crate::int::{IntRef, IntVec};
use crate::poly::ZPoly;

/// For a linear h, the largest divisor e of k that gives h(y^e) this form, with the irreducible
/// factors of h(y^e), unless e is 1.
pub(super) fn split<'c>(
    ctx: &'c Ctx,
    h: &ZPoly<'_>,
    k: usize,
) -> Result<Option<(usize, Buf<'c, ZPoly<'c>>)>> {
    let (mut u, mut v, mut e) = (h.leading().to_int(ctx)?, h.coefficient(0).abs().to_int(ctx)?, 1);
    for prime in prime_divisors(k) {
        while (k / e).is_multiple_of(prime) {
            let Some(root_u) = u.view().exact_root(ctx, prime as u32)? else { break };
            let Some(root_v) = v.view().exact_root(ctx, prime as u32)? else { break };
            (u, v, e) = (root_u, root_v, e * prime);
        }
    }
    if e == 1 {
        return Ok(None);
    }
    let is_sum = !h.coefficient(0).is_negative();
    let mut factors = Buf::new(ctx);
    for order in divisors(ctx, if is_sum { 2 * e } else { e })? {
        if !(is_sum && e.is_multiple_of(order)) {
            let Some(factor) = cyclotomic::polynomial(ctx, order)? else { return Ok(None) };
            factors.push(rescale(ctx, &factor, u.view(), v.view())?)?;
        }
    }
    Ok(Some((e, factors)))
}

/// v^n f(u x / v).
pub(super) fn rescale<'c>(
    ctx: &'c Ctx,
    f: &ZPoly<'_>,
    u: IntRef<'_>,
    v: IntRef<'_>,
) -> Result<ZPoly<'c>> {
    let bits = f.max_bits().saturating_add(f.degree().saturating_mul(u.bits().max(v.bits())));
    let mut scaled = IntVec::zeros(ctx, f.len(), bits.div_ceil(crate::int::WORD_BITS))?;
    let mut weight = v.pow(ctx, f.degree() as u64)?;
    for (power, coefficient) in f.iter().enumerate() {
        scaled.set(power, coefficient.mul(ctx, weight.view())?.view())?;
        if power < f.degree() {
            weight = weight.view().div_exact(ctx, v)?.view().mul(ctx, u)?;
        }
    }
    Ok(ZPoly::new(scaled))
}

//! Moving the mean of the roots to zero, when that reveals f(x^k) or makes f much smaller.
//! A change of variable keeps factors irreducible, so the tests here are only guesses.

use super::binomial::rescale;
use crate::context::{Buf, Ctx, Result};
use crate::factor::integers::task::{Parts, Pipeline};
use crate::int::{Int, IntRef, Modulus, gcd_u64};
use crate::poly::ZPoly;

const SCREEN: Modulus = Modulus::new((1 << 61) - 1);
/// So many of the shifted polynomial's top terms are looked at for a stride.
const SCREENED_TERMS: usize = 12;

/// Appends the factors of f if a shift is worth making, and says whether it was.
pub(crate) fn split<'c>(
    ctx: &'c Ctx,
    f: &ZPoly<'_>,
    pipeline: Pipeline<'_, 'c>,
    out: &mut Parts<'c>,
) -> Result<bool> {
    let Some((u, v)) = centre(ctx, f)? else { return Ok(false) };
    let (u, v, mut parts) = (u.view(), v.view(), Buf::new(ctx));
    // With y = v x - u, factor v^n f((y + u)/v).
    let shifted = rescale(ctx, f, IntRef::ONE, v)?.taylor_shift(ctx, u)?.primitive_part(ctx)?.1;
    pipeline(shifted, &mut parts)?;
    if let [(_, 1)] = *parts {
        out.push((f.copy(ctx)?, 1))?;
        return Ok(true);
    }
    for (factor, multiplicity) in parts {
        let restored = rescale(ctx, &factor.taylor_shift(ctx, u.negated())?, v, IntRef::ONE)?;
        out.push((restored.primitive_part(ctx)?.1, multiplicity))?;
    }
    Ok(true)
}

/// The fraction u/v to shift by.
fn centre<'c>(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<Option<(Int<'c>, Int<'c>)>> {
    let (n, height) = (f.degree(), f.max_bits());
    let (sum, scale) = (f.coefficient(n - 1).negated(), f.leading().mul_u64(ctx, n as u64)?);
    if sum.is_zero() {
        return Ok(None);
    }
    if reveals_stride(ctx, f)? {
        let common = sum.gcd(ctx, scale.view())?;
        let (u, v) =
            (sum.div_exact(ctx, common.view())?, scale.view().div_exact(ctx, common.view())?);
        let growth = n.saturating_mul(u.view().bits().max(v.view().bits()));
        return Ok((growth <= 4 * (height + n)).then_some((u, v)));
    }
    let half = scale.view().shr(ctx, 1)?;
    let pushed =
        if sum.is_negative() { sum.sub(ctx, half.view())? } else { sum.add(ctx, half.view())? };
    let (nearest, _) = pushed.view().div_rem(ctx, scale.view())?;
    if nearest.view().is_zero()
        || height < n / 2
        || n.saturating_mul(nearest.view().bits() - 1) > height + n
    {
        return Ok(None);
    }
    // The values at the centre and beside it stand for the size of the shifted polynomial.
    for point in [nearest.view().to_int(ctx)?, nearest.view().add(ctx, IntRef::ONE)?] {
        if 4 * f.evaluate(ctx, point.view())?.view().bits() > height {
            return Ok(None);
        }
    }
    Ok(Some((nearest, IntRef::ONE.to_int(ctx)?)))
}

/// Whether the top terms of the shifted polynomial, modulo one prime, have a common stride.
fn reveals_stride(ctx: &Ctx, f: &ZPoly<'_>) -> Result<bool> {
    let (n, m) = (f.degree(), &SCREEN);
    let mut top = heapless::Vec::<u64, { SCREENED_TERMS + 1 }>::new();
    let mut residues = f.iter().rev().map(|coefficient| coefficient.residue(m));
    top.extend(residues.by_ref().take(2));
    ctx.tick(500 + f.max_bits() / 2)?;
    let Some(inverse) = m.inverse(m.mul(top[0], n as u64)) else { return Ok(false) };
    let (mean, mut stride) = (m.neg(m.mul(top[1], inverse)), 0);
    for (j, residue) in (2..=SCREENED_TERMS).zip(residues) {
        top.extend([residue]);
        // j! times the coefficient of x^(n-j) in f(x + mean), by Horner's rule.
        let (mut term, mut falling) = (top[0], 1);
        for i in 1..=j {
            falling = m.mul(falling, (j + 1 - i) as u64);
            term = m.add(m.mul(m.mul(term, mean), (n + 1 - i) as u64), m.mul(top[i], falling));
        }
        if term != 0 {
            stride = gcd_u64(stride, j as u64);
        }
        if stride == 1 {
            return Ok(false);
        }
    }
    Ok(true)
}

//! Square-free decomposition over Z.
//!
//! Yun's algorithm runs modulo primes. Only the repeated parts are recovered, which are far smaller
//! than gcd(f, f'), and the simple part is what is left of f after dividing by their powers. That
//! division is the proof: the parts then reduce, with their degrees, to polynomials that are
//! square-free and coprime modulo a prime, so they are square-free and coprime.

mod small;
#[cfg(test)]
mod tests;

use super::task::Parts;
use crate::context::{Buf, Ctx, Result, sort_by_key};
use crate::int::{IntRef, Modulus, gcd_u64};
use crate::poly::integer::{Image, Images, Solution};
use crate::poly::{ZPoly, word};
use crate::tuning::parts::SHORTCUTS;

/// The coprime square-free parts of positive degree, by rising multiplicity. They and `f` are
/// primitive, with positive leading coefficients.
pub(crate) fn decompose<'c>(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<Parts<'c>> {
    // f = x^lowest · g(x^stride), and inflation keeps the parts of g square-free since g(0) ≠ 0.
    let (mut lowest, mut stride) = (None, 0);
    for (power, c) in f.iter().enumerate() {
        if !c.is_zero() {
            stride = gcd_u64(stride as u64, (power - *lowest.get_or_insert(power)) as u64) as usize;
        }
        if stride == 1 {
            break;
        }
        ctx.tick(2)?;
    }
    let lowest = lowest.unwrap_or(0);
    if (lowest, stride) == (0, 1) {
        return decompose_dense(ctx, f);
    }
    let mut parts = Buf::new(ctx);
    if stride > 0 {
        let deflated = ZPoly::collect(ctx, f.iter().skip(lowest).step_by(stride))?;
        parts = decompose_dense(ctx, &deflated)?;
    }
    if lowest > 0 && parts.iter().all(|part| part.1 != lowest) {
        parts.push((ZPoly::from_i64s(ctx, &[1])?, lowest))?;
        sort_by_key(ctx, &mut parts, |part| part.1)?;
    }
    for (part, multiplicity) in parts.iter_mut() {
        *part = inflate(ctx, part, stride.max(1), usize::from(*multiplicity == lowest))?;
    }
    Ok(parts)
}

/// x^shift · g(x^stride).
fn inflate<'c>(ctx: &'c Ctx, g: &ZPoly<'_>, stride: usize, shift: usize) -> Result<ZPoly<'c>> {
    let spread = (0..=g.degree() * stride).map(|power| {
        if power % stride == 0 { g.coefficient(power / stride) } else { IntRef::ZERO }
    });
    ZPoly::collect(ctx, core::iter::repeat_n(IntRef::ZERO, shift).chain(spread))
}

fn decompose_dense<'c>(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<Parts<'c>> {
    if SHORTCUTS && let Some(parts) = small::decompose(ctx, f)? {
        return Ok(parts);
    }
    let inputs = [f];
    let mut images = Images::new(ctx, &inputs, repeated_parts);
    // gcd(f, f') divides n·f - x·f', so its leading coefficient divides that one's too.
    let below = f.iter().rev().enumerate().skip(1).find(|(_, c)| !c.is_zero());
    let (gap, next) = below.unwrap_or((0, IntRef::ZERO));
    let gcd_lead = f.leading().gcd(ctx, next.mul_u64(ctx, gap as u64)?.view())?;
    loop {
        if let Some(parts) = prove(ctx, f, gcd_lead.view(), images.refine()?)? {
            return Ok(parts);
        }
    }
}

/// The decomposition, if the image is good enough to give it. `gcd_lead` divides the leading
/// coefficient of f, and that of gcd(f, f') divides it.
fn prove<'c>(
    ctx: &'c Ctx,
    f: &ZPoly<'_>,
    gcd_lead: IntRef<'_>,
    image: &Image<'_>,
) -> Result<Option<Parts<'c>>> {
    let mut parts = Buf::with_capacity(ctx, image.parts.len() + 1)?;
    for (values, multiplicity) in image.parts.iter() {
        match ZPoly::recover(ctx, values, image.modulus.view(), gcd_lead, multiplicity - 1)? {
            Some(part) if may_divide(f, &part, *multiplicity) => {
                parts.push((part, *multiplicity))?
            }
            _ => return Ok(None),
        }
    }
    let simple = if parts.is_empty() {
        Some(f.copy(ctx)?)
    } else {
        f.checked_div(ctx, &ZPoly::product_of_powers(ctx, &parts)?)?
    };
    let Some(simple) = simple else { return Ok(None) };
    if simple.degree() > 0 {
        parts.push((simple, 1))?;
        parts.rotate_right(1);
    }
    Ok(Some(parts))
}

/// Keeps a wrong guess from being raised to a huge power. Mahler's measure is multiplicative, at
/// most the norm, and at least a coefficient over its binomial coefficient.
fn may_divide(f: &ZPoly<'_>, part: &ZPoly<'_>, multiplicity: usize) -> bool {
    let measure_bits = part.max_bits().saturating_sub(part.len());
    measure_bits.saturating_mul(multiplicity) <= f.max_bits() + f.len().ilog2() as usize + 1
}

/// The repeated parts modulo a prime above the degree. They are the parts of gcd(f, f').
fn repeated_parts<'c>(ctx: &'c Ctx, m: &Modulus, inputs: &[Buf<'c, u64>]) -> Result<Solution<'c>> {
    let gcd = word::gcd(ctx, m, &inputs[0], &word::derivative(ctx, m, &inputs[0])?)?;
    let gcd_degree = gcd.len() - 1;
    let mut parts = yun(ctx, m, gcd)?;
    parts.iter_mut().for_each(|(_, multiplicity)| *multiplicity += 1);
    Ok(Solution { gcd_degree, parts })
}

/// The monic parts of a monic polynomial, by rising multiplicity.
fn yun<'c>(ctx: &'c Ctx, m: &Modulus, f: Buf<'c, u64>) -> Result<Buf<'c, (Buf<'c, u64>, usize)>> {
    let mut parts = Buf::new(ctx);
    if f.len() == 1 {
        return Ok(parts);
    }
    let derivative = word::derivative(ctx, m, &f)?;
    let gcd = word::gcd(ctx, m, &f, &derivative)?;
    if gcd.len() == 1 {
        return parts.push((f, 1)).map(|()| parts);
    }
    // With w the product of the parts a_j for j >= i, z is the sum of (j - i + 1)·a_j'·w / a_j.
    let mut w = word::div_rem(ctx, m, &f, &gcd)?.0;
    let mut z = word::div_rem(ctx, m, &derivative, &gcd)?.0;
    for i in 1..f.len() {
        let slope = word::derivative(ctx, m, &w)?;
        z.resize(slope.len(), 0)?;
        z.iter_mut().zip(slope.iter()).for_each(|(z, &slope)| *z = m.sub(*z, slope));
        if let Some(gap) = ratio(m, &z, &slope) {
            // The parts that are left share one multiplicity.
            parts.push((w, i + gap as usize))?;
            break;
        }
        let part = word::gcd(ctx, m, &w, &z)?;
        if part.len() > 1 {
            (w, z) = (word::div_rem(ctx, m, &w, &part)?.0, word::div_rem(ctx, m, &z, &part)?.0);
            parts.push((part, i))?;
        }
    }
    Ok(parts)
}

/// The k with a = k·b, for equally long polynomials.
fn ratio(m: &Modulus, a: &[u64], b: &[u64]) -> Option<u64> {
    let (&a_top, &b_top) = (a.last()?, b.last()?);
    if a.iter().zip(b).any(|(&a, &b)| m.mul(a, b_top) != m.mul(b, a_top)) {
        return None;
    }
    let small = (0..4).find(|&k| m.mul(k, b_top) == a_top);
    small.or_else(|| Some(m.mul(a_top, m.inverse(b_top)?)))
}

//! Greatest common divisors, by Brown's modular method.

use super::ZPoly;
use super::images::{Images, Solution};
use crate::context::{Buf, Ctx, Result};
use crate::int::Modulus;
use crate::poly::word;

/// The label of the gcd. A cofactor's is the index of its operand.
const GCD: usize = 2;

impl ZPoly<'_> {
    /// With its content, and a positive leading coefficient.
    pub(crate) fn gcd<'c>(&self, ctx: &'c Ctx, other: &ZPoly<'_>) -> Result<ZPoly<'c>> {
        if self.is_zero() || other.is_zero() {
            let mut gcd = self.add(ctx, other)?;
            if gcd.leading().is_negative() {
                gcd.negate();
            }
            return Ok(gcd);
        }
        let ((a, f), (b, g)) = (self.primitive_part(ctx)?, other.primitive_part(ctx)?);
        let (content, gcd) = (a.view().gcd(ctx, b.view())?, primitive_gcd(ctx, [&f, &g])?);
        if content.view().is_one() { Ok(gcd) } else { gcd.scale(ctx, content.view()) }
    }
}

/// No common divisor has a higher degree than the gcd of an image, so one of that degree is the gcd.
fn primitive_gcd<'c>(ctx: &'c Ctx, operands: [&ZPoly<'_>; 2]) -> Result<ZPoly<'c>> {
    let mut images = Images::new(ctx, &operands, gcd_and_cofactor);
    let mut common_lead = None;
    loop {
        let image = images.refine()?;
        if image.gcd_degree == 0 {
            return ZPoly::from_i64s(ctx, &[1]);
        }
        let common_lead = match &mut common_lead {
            Some(lead) => lead,
            none => none.insert(operands[0].leading().gcd(ctx, operands[1].leading())?),
        };
        for (values, label) in image.parts.iter() {
            let source = operands.get(*label);
            let lead = source.map_or(common_lead.view(), |f| f.leading());
            let guess = ZPoly::recover(ctx, values, image.modulus.view(), lead, 1)?;
            let gcd = match (guess, source) {
                (Some(cofactor), Some(f)) => f.checked_div(ctx, &cofactor)?,
                (guess, _) => guess,
            };
            let Some(gcd) = gcd else { continue };
            let divides = |index: usize| -> Result<bool> {
                Ok(index == *label || operands[index].checked_div(ctx, &gcd)?.is_some())
            };
            if divides(0)? && divides(1)? {
                return Ok(gcd);
            }
        }
    }
}

/// The gcd, after the shorter operand's cofactor if that has a lower degree: it then tends to
/// have smaller coefficients too, and to be known sooner.
fn gcd_and_cofactor<'c>(
    ctx: &'c Ctx,
    m: &Modulus,
    operands: &[Buf<'c, u64>],
) -> Result<Solution<'c>> {
    let gcd = word::gcd(ctx, m, &operands[0], &operands[1])?;
    let (gcd_degree, shorter) = (gcd.len() - 1, usize::from(operands[1].len() < operands[0].len()));
    let mut parts = Buf::with_capacity(ctx, 2)?;
    if operands[shorter].len() <= 2 * gcd_degree {
        let cofactor = word::div_rem(ctx, m, &operands[shorter], &gcd)?.0;
        parts.push((word::monic(ctx, m, &cofactor)?, shorter))?;
    }
    parts.push((gcd, GCD))?;
    Ok(Solution { gcd_degree, parts })
}

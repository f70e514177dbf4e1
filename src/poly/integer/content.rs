//! Contents and primitive parts.

use super::ZPoly;
use crate::context::{Ctx, Result};
use crate::int::{Int, IntRef, IntVec, Modulus, SmallInt, WORD_BITS, gcd_u64};

impl ZPoly<'_> {
    /// The gcd of the coefficients, with the sign of the leading one.
    pub(crate) fn content<'c>(&self, ctx: &'c Ctx) -> Result<Int<'c>> {
        let nonzero = self.iter().filter(|c| !c.is_zero());
        let Some(least) = nonzero.min_by_key(|c| c.bits()) else { return Ok(Int::zero(ctx)) };
        let mut content = least.abs().to_int(ctx)?;
        let mut rest = self.iter();
        while content.view().bits() > 64 {
            let Some(c) = rest.next() else { break };
            content = content.view().gcd(ctx, c)?;
        }
        if let Some(mut word) = content.view().to_u64() {
            let first = word;
            for c in rest {
                if word == 1 {
                    break;
                }
                let rest = c.magnitude_u64().map(|c| c % word);
                word = gcd_u64(word, rest.unwrap_or_else(|| c.residue(&Modulus::new(word))));
                ctx.tick(8 + 2 * c.limbs().len())?;
            }
            if word != first {
                content = Int::from_u64(ctx, word)?;
            }
        }
        if self.leading().is_negative() {
            content.negate();
        }
        Ok(content)
    }

    /// The content, and the quotient by it.
    pub(crate) fn primitive_part<'c>(&self, ctx: &'c Ctx) -> Result<(Int<'c>, ZPoly<'c>)> {
        let content = self.content(ctx)?;
        let part = self.div_scalar(ctx, content.view())?;
        Ok((content, part))
    }

    /// The quotient by a divisor of every coefficient.
    pub(crate) fn div_scalar<'c>(&self, ctx: &'c Ctx, by: IntRef<'_>) -> Result<ZPoly<'c>> {
        if by.abs().is_one() {
            let mut copy = self.copy(ctx)?;
            if by.is_negative() {
                copy.negate();
            }
            return Ok(copy);
        }
        let width = (self.max_bits() + 1).saturating_sub(by.bits()).div_ceil(WORD_BITS);
        let mut quotients = IntVec::zeros(ctx, self.len(), width)?;
        for (power, c) in self.iter().enumerate() {
            if let (Some(size), Some(divisor @ 1..)) = (c.magnitude_u64(), by.magnitude_u64()) {
                let negative = c.is_negative() != by.is_negative();
                quotients.set(power, SmallInt::new(negative, (size / divisor).into()).view())?;
                ctx.tick(6)?;
            } else {
                quotients.set(power, c.div_exact(ctx, by)?.view())?;
            }
        }
        Ok(ZPoly::new(quotients))
    }
}

//! Contents and primitive parts.

use super::ZPoly;
use crate::context::{Ctx, Result};
use crate::int::{Int, IntRef, IntVec, SmallInt, WORD_BITS, gcd_u64};

/// The gcd of a positive word and some integers.
fn gcd_with_word<'a>(
    ctx: &Ctx,
    mut word: u64,
    values: impl Iterator<Item = IntRef<'a>>,
) -> Result<u64> {
    for value in values {
        if word == 1 {
            break;
        }
        word = value.gcd_word(word);
        ctx.tick(10 + value.limbs().len())?;
    }
    Ok(word)
}

impl<'c> ZPoly<'c> {
    /// The primitive part of a polynomial with a positive leading coefficient.
    pub(super) fn into_primitive(self, ctx: &'c Ctx) -> Result<Self> {
        let content = self.content(ctx)?;
        if content.view().is_one() { Ok(self) } else { self.div_scalar(ctx, content.view()) }
    }
}

impl ZPoly<'_> {
    /// The gcd of the coefficients, with the sign of the leading one.
    pub(crate) fn content<'c>(&self, ctx: &'c Ctx) -> Result<Int<'c>> {
        let word = self.iter().rev().find_map(|c| c.magnitude_u64().filter(|&size| size > 0));
        let mut content = match word {
            Some(word) => Int::from_u64(ctx, gcd_with_word(ctx, word, self.iter())?)?,
            None => self.long_content(ctx)?,
        };
        if self.leading().is_negative() {
            content.negate();
        }
        Ok(content)
    }

    fn long_content<'c>(&self, ctx: &'c Ctx) -> Result<Int<'c>> {
        let least = self.iter().filter(|c| !c.is_zero()).min_by_key(|c| c.bits());
        let mut content = least.unwrap_or(IntRef::ZERO).abs().to_int(ctx)?;
        let mut rest = self.iter();
        while let Some(c) = rest.next() {
            content = content.view().gcd(ctx, c)?;
            if let Some(word) = content.view().to_u64() {
                return Int::from_u64(ctx, gcd_with_word(ctx, word, rest)?);
            }
        }
        Ok(content)
    }

    /// Whether the top few coefficients are coprime words, as they mostly are.
    #[inline]
    fn is_plainly_primitive(&self) -> bool {
        let mut gcd = 0;
        self.iter().rev().take(6).map_while(IntRef::magnitude_u64).any(|word| {
            gcd = gcd_u64(gcd, word);
            gcd == 1
        })
    }

    /// The content, and the quotient by it.
    pub(crate) fn primitive_part<'c>(&self, ctx: &'c Ctx) -> Result<(Int<'c>, ZPoly<'c>)> {
        if self.is_plainly_primitive() {
            let (negative, mut part) = (self.leading().is_negative(), self.copy(ctx)?);
            if negative {
                part.negate();
            }
            return Ok((Int::from_i64(ctx, if negative { -1 } else { 1 })?, part));
        }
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
        let width = (self.shape(ctx)?.bits + 1).saturating_sub(by.bits()).div_ceil(WORD_BITS);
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

//! Operations that treat each coefficient on its own.

use super::ZPoly;
use crate::context::{Buf, Ctx, Result};
use crate::int::{Accumulator, IntRef, IntVec, LimbPowers, Modulus, WORD_BITS};

impl ZPoly<'_> {
    #[inline]
    pub(crate) fn negate(&mut self) {
        self.0.negate();
    }

    pub(crate) fn add<'c>(&self, ctx: &'c Ctx, other: &ZPoly<'_>) -> Result<ZPoly<'c>> {
        let width = (self.shape(ctx)?.bits.max(other.shape(ctx)?.bits) + 1).div_ceil(WORD_BITS);
        let mut sums = IntVec::zeros(ctx, self.len().max(other.len()), width)?;
        let mut sum = Accumulator::new(ctx, width)?;
        for power in 0..sums.len() {
            sum.add(self.coefficient(power));
            sum.add(other.coefficient(power));
            sums.set(power, sum.take())?;
            ctx.tick(10 + width)?;
        }
        Ok(ZPoly::new(sums))
    }

    pub(crate) fn scale<'c>(&self, ctx: &'c Ctx, factor: IntRef<'_>) -> Result<ZPoly<'c>> {
        let width = (self.shape(ctx)?.bits + factor.bits()).div_ceil(WORD_BITS);
        let mut products = IntVec::zeros(ctx, self.len(), width)?;
        for (power, c) in self.iter().enumerate() {
            products.set_product(ctx, power, c, factor)?;
        }
        Ok(ZPoly::new(products))
    }

    /// One residue for each coefficient, so there may be zeros on top.
    pub(crate) fn residues<'c>(&self, ctx: &'c Ctx, modulus: &Modulus) -> Result<Buf<'c, u64>> {
        let mut residues = Buf::zeroed(ctx, self.len())?;
        let powers =
            (self.0.width() * WORD_BITS > 64).then(|| LimbPowers::new(modulus, self.0.width()));
        for (residue, c) in residues.iter_mut().zip(self.iter()) {
            *residue = match &powers {
                Some(powers) if c.limbs().len() > 1 => powers.residue(c),
                _ => c.residue(modulus),
            };
            ctx.tick(3 + c.limbs().len())?;
        }
        Ok(residues)
    }
}

//! Products and powers.

use super::ZPoly;
use crate::context::{Ctx, Result};
use crate::int::{Accumulator, IntVec};

impl ZPoly<'_> {
    pub(crate) fn mul<'c>(&self, ctx: &'c Ctx, other: &ZPoly<'_>) -> Result<ZPoly<'c>> {
        let width = self.max_limbs() + other.max_limbs();
        let mut product = IntVec::zeros(ctx, self.degree() + other.len(), width)?;
        let mut sum = Accumulator::new(ctx, width)?;
        for power in 0..product.len() {
            for i in power.saturating_sub(other.degree())..self.len().min(power + 1) {
                sum.add_product(self.0.get(i), other.coefficient(power - i))?;
            }
            product.set(power, sum.take())?;
        }
        Ok(ZPoly::new(product))
    }

    pub(crate) fn pow<'c>(&self, ctx: &'c Ctx, exponent: u64) -> Result<ZPoly<'c>> {
        let Some(top) = exponent.checked_ilog2() else { return ZPoly::from_i64s(ctx, &[1]) };
        let mut power = self.copy(ctx)?;
        for bit in (0..top).rev() {
            power = power.mul(ctx, &power)?;
            if exponent >> bit & 1 == 1 {
                power = power.mul(ctx, self)?;
            }
        }
        Ok(power)
    }
}

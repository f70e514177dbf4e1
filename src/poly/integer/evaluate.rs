//! Values and shifts of the variable.

use super::ZPoly;
use crate::context::{Ctx, Result};
use crate::int::{Int, IntRef};

impl ZPoly<'_> {
    pub(crate) fn evaluate<'c>(&self, ctx: &'c Ctx, x: IntRef<'_>) -> Result<Int<'c>> {
        self.iter()
            .rev()
            .try_fold(Int::zero(ctx), |sum, c| sum.view().mul(ctx, x)?.view().add(ctx, c))
    }

    /// f(x + shift).
    pub(crate) fn taylor_shift<'c>(&self, ctx: &'c Ctx, shift: IntRef<'_>) -> Result<ZPoly<'c>> {
        let mut shifted = self.copy(ctx)?;
        for start in 0..self.degree() {
            for i in (start..self.degree()).rev() {
                let term = shifted.0.get(i + 1).mul(ctx, shift)?;
                let sum = term.view().add(ctx, shifted.0.get(i))?;
                shifted.0.set(i, sum.view())?;
            }
        }
        Ok(shifted)
    }
}

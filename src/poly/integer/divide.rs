//! Exact division.

use super::{ZPoly, bit_length};
use crate::context::{Ctx, Result};
use crate::int::{Accumulator, IntVec, WORD_BITS};

impl ZPoly<'_> {
    /// The quotient, if `by` divides `self` in Z[x].
    pub(crate) fn checked_div<'c>(
        &self,
        ctx: &'c Ctx,
        by: &ZPoly<'_>,
    ) -> Result<Option<ZPoly<'c>>> {
        if by.is_zero() || self.len() < by.len() {
            return (self.is_zero() && !by.is_zero()).then(|| self.copy(ctx)).transpose();
        }
        let mut quotient = IntVec::zeros(ctx, self.len() - by.degree(), 1)?;
        let bound = self.max_bits() + quotient.len() + bit_length(self.len());
        let mut sum = Accumulator::new(ctx, bound.div_ceil(WORD_BITS) + by.max_limbs())?;
        for power in (0..self.len()).rev() {
            sum.add(self.0.get(power));
            for i in (power + 1).saturating_sub(by.degree())..quotient.len().min(power + 1) {
                sum.add_product(quotient.get(i).negated(), by.0.get(power - i))?;
            }
            let rest = sum.take();
            match (power.checked_sub(by.degree()), rest.checked_div(ctx, by.leading())?) {
                (Some(i), Some(c)) if c.view().bits() <= bound => quotient.set(i, c.view())?,
                _ if rest.is_zero() => {}
                _ => return Ok(None),
            }
        }
        Ok(Some(ZPoly::new(quotient)))
    }
}

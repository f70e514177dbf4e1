//! The values of monomials at a point.

use super::{ImageField, is_one};
use crate::context::{Buf, Result};

/// Monomials are evaluated this many at a time, one variable after another.
const BLOCK: usize = 128;

/// The first powers of each coordinate of a point.
pub(crate) struct Powers<'c> {
    table: Buf<'c, u64>,
    /// The powers kept for each coordinate: at least two.
    kept: usize,
}

impl<'c> Powers<'c> {
    /// Powers up to `degree` are kept, within reason; higher ones are computed when needed.
    pub(crate) fn new(field: &ImageField<'c>, point: &[u64], degree: usize) -> Result<Self> {
        let kept = degree.clamp(1, 255) + 1;
        let mut table = Buf::with_capacity(field.ctx, kept.saturating_mul(point.len()))?;
        for base in field.each(point) {
            let powers = if is_one(base) { field.ones(kept)? } else { field.powers(base, kept)? };
            table.extend_from_slice(&powers)?;
        }
        Ok(Self { table, kept })
    }

    /// Multiplies each value by that of its monomial in the first `variables`. The exponent of x
    /// is ignored.
    pub(crate) fn multiply(
        &self,
        field: &ImageField<'c>,
        values: &mut [u64],
        exponents: &[u32],
        variables: usize,
    ) -> Result<()> {
        let mut factors = field.copy(&values[..values.len().min(BLOCK * field.width)])?;
        let blocks = exponents.chunks(BLOCK * variables);
        for (values, exponents) in values.chunks_mut(BLOCK * field.width).zip(blocks) {
            for variable in 1..variables {
                let powers =
                    &self.table[field.span(variable * self.kept..(variable + 1) * self.kept)];
                let column = || exponents[variable..].iter().step_by(variables).copied();
                let top = column().fold(0, u32::max) as usize;
                if top == 0 {
                    continue;
                }
                if top < self.kept {
                    field.gather(&mut factors, powers, column().map(|e| e as usize));
                } else {
                    factors = field.powers_at(field.at(powers, 1), column())?;
                }
                field.multiply_each(values, &factors)?;
            }
            field.ctx.tick(exponents.len())?;
        }
        Ok(())
    }

    /// The value of each monomial.
    pub(crate) fn values(
        &self,
        field: &ImageField<'c>,
        exponents: &[u32],
        variables: usize,
    ) -> Result<Buf<'c, u64>> {
        let mut values = field.ones(exponents.len() / variables)?;
        self.multiply(field, &mut values, exponents, variables)?;
        Ok(values)
    }
}

//! The non-zero terms of a polynomial, as the schoolbook methods walk them.

use super::ZPoly;
use crate::context::{Buf, Ctx, Result};
use crate::int::{Accumulator, IntRef, IntVec, WORD_BITS};

/// What the cost models need to know of a polynomial.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) len: usize,
    pub(super) terms: usize,
    pub(super) bits: usize,
}

impl Shape {
    pub(super) fn limbs(self) -> usize {
        self.bits.div_ceil(WORD_BITS)
    }

    pub(super) fn packed_limbs(self, slot: usize) -> usize {
        self.len.saturating_mul(slot).div_ceil(WORD_BITS)
    }
}

impl ZPoly<'_> {
    pub(super) fn shape(&self, ctx: &Ctx) -> Result<Shape> {
        let (mut terms, mut bits) = (0, 0);
        for c in self.iter() {
            (terms, bits) = (terms + usize::from(!c.is_zero()), bits.max(c.bits()));
            ctx.tick(2)?;
        }
        Ok(Shape { len: self.len(), terms, bits })
    }

    /// The non-zero terms below `end`, as the power and `convert` of the coefficient.
    pub(super) fn terms<'s, 'c, T>(
        &'s self,
        ctx: &'c Ctx,
        end: usize,
        convert: impl Fn(IntRef<'s>) -> T,
    ) -> Result<Buf<'c, (usize, T)>> {
        let mut terms = Buf::with_capacity(ctx, end.min(32))?;
        for (power, c) in self.iter().enumerate().take(end) {
            if !c.is_zero() {
                terms.push((power, convert(c)))?;
            }
            ctx.tick(2)?;
        }
        Ok(terms)
    }
}

/// A coefficient that is known to fit.
#[inline]
pub(super) fn narrow(c: IntRef<'_>) -> i64 {
    c.to_i64().unwrap_or(0)
}

/// Adds `factor` times `terms` to `sums`, which is known not to overflow.
#[inline]
pub(super) fn add_row(
    ctx: &Ctx,
    sums: &mut [i128],
    terms: &[(usize, i64)],
    factor: i64,
) -> Result<()> {
    if factor == 0 {
        return ctx.tick(2);
    }
    for &(power, c) in terms {
        sums[power] += i128::from(c) * i128::from(factor);
    }
    ctx.tick(terms.len())
}

/// Adds one coefficient of the product of `terms` and `other`.
pub(super) fn add_column(
    sum: &mut Accumulator<'_>,
    terms: &[(usize, IntRef<'_>)],
    other: &IntVec<'_>,
    power: usize,
) -> Result<()> {
    let start = terms.partition_point(|&(i, _)| i + other.len() <= power);
    for &(i, c) in terms[start..].iter().take_while(|&&(i, _)| i <= power) {
        sum.add_product(c, other.get(power - i))?;
    }
    Ok(())
}

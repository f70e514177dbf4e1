//! Small discrete logarithms, by Shanks's baby steps and giant steps.

use super::{Element, ImageField};
use crate::context::{Buf, Result};

pub(crate) struct Logarithms<'c> {
    pub(crate) base: Element<'c>,
    bound: usize,
    /// The powers from 0 to `steps`.
    powers: Buf<'c, u64>,
    steps: usize,
    /// A hash table of the powers below `steps`, at most half full: one more than an exponent, or 0.
    table: Buf<'c, u32>,
    /// The base to the power of minus `steps`.
    giant: Element<'c>,
}

impl<'c> Logarithms<'c> {
    /// For a random base whose powers from 0 to `bound` differ. The field has that many units.
    pub(crate) fn new(field: &ImageField<'c>, bound: u32) -> Result<Self> {
        let steps = 2 * bound.isqrt() as usize + 1;
        loop {
            let base = field.random_unit()?;
            let powers = field.powers(&base, steps + 1)?;
            let table = Buf::zeroed(field.ctx, (2 * steps).next_power_of_two())?;
            let giant = field.inverse(field.at(&powers, steps))?;
            let mut logarithms = Self { base, bound: bound as usize, powers, steps, table, giant };
            for exponent in (0..steps).rev() {
                let place = logarithms.place(field, field.at(&logarithms.powers, exponent));
                logarithms.table[place] = exponent as u32 + 1;
                field.ctx.tick(6)?;
            }
            // The logarithm of the inverse is one less than the order.
            let inverse = field.inverse(&logarithms.base)?;
            if logarithms.find(field, &inverse)?.is_none_or(|exponent| exponent == bound) {
                return Ok(logarithms);
            }
        }
    }

    /// Where an element is in the table, or would be.
    fn place(&self, field: &ImageField<'c>, value: &[u64]) -> usize {
        let mix = |hash: u64, word: u64| (hash >> 32 ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mask = self.table.len() - 1;
        let mut place = (value.iter().copied().fold(0, mix) >> 40) as usize & mask;
        while let Some(exponent) = self.table[place].checked_sub(1)
            && field.at(&self.powers, exponent as usize).iter().ne(value)
        {
            place = (place + 1) & mask;
        }
        place
    }

    /// The least exponent up to the bound that gives `value`.
    pub(crate) fn find(&self, field: &ImageField<'c>, value: &[u64]) -> Result<Option<u32>> {
        let mut value = field.element(value)?;
        for passed in (0..=self.bound).step_by(self.steps) {
            if let Some(exponent) = self.table[self.place(field, &value)].checked_sub(1) {
                let is_within = exponent as usize <= self.bound - passed;
                return Ok(is_within.then(|| passed as u32 + exponent));
            }
            field.scale(&mut value, &self.giant)?;
            field.ctx.tick(6)?;
        }
        Ok(None)
    }
}

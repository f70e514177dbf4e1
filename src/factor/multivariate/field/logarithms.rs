//! Small discrete logarithms, by Shanks's baby steps and giant steps.

use super::Field;
use crate::context::{Buf, Result};

pub(crate) struct Logarithms<'c> {
    pub(crate) base: u64,
    bound: u64,
    /// A hash table of the first `steps` powers with their exponents, at most half full.
    table: Buf<'c, (u64, u64)>,
    steps: u64,
    /// The base to the power of minus `steps`.
    giant: u64,
}

impl<'c> Logarithms<'c> {
    /// For a random base whose powers from 0 to `bound` differ. The field has that many units.
    pub(crate) fn new(field: &Field<'c>, bound: u32) -> Result<Self> {
        let steps = 2 * bound.isqrt() as usize + 1;
        loop {
            let (base, bound) = (field.random_unit(), u64::from(bound));
            let table = Buf::filled(field.ctx, (2 * steps).next_power_of_two(), (0, 0))?;
            let mut logarithms = Self { base, bound, table, steps: steps as u64, giant: 1 };
            let mut power = 1;
            for exponent in 0..logarithms.steps {
                let place = logarithms.place(power);
                if logarithms.table[place].0 == 0 {
                    logarithms.table[place] = (power, exponent);
                }
                power = field.mul(power, base);
                field.tick(2)?;
            }
            logarithms.giant = field.inverse(power);
            // The logarithm of the inverse is one less than the order.
            if logarithms.find(field, field.inverse(base))?.is_none_or(|e| u64::from(e) == bound) {
                return Ok(logarithms);
            }
        }
    }

    /// Where a unit is in the table, or would be.
    fn place(&self, unit: u64) -> usize {
        let mask = self.table.len() - 1;
        let mut place = (unit.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize & mask;
        while self.table[place].0 != 0 && self.table[place].0 != unit {
            place = (place + 1) & mask;
        }
        place
    }

    /// The least exponent up to the bound that gives `value`.
    pub(crate) fn find(&self, field: &Field<'c>, mut value: u64) -> Result<Option<u32>> {
        for passed in (0..=self.bound / self.steps).map(|giants| giants * self.steps) {
            let (unit, exponent) = self.table[self.place(value)];
            if unit != 0 {
                return Ok((passed + exponent <= self.bound).then_some((passed + exponent) as u32));
            }
            value = field.mul(value, self.giant);
            field.tick(2)?;
        }
        Ok(None)
    }
}

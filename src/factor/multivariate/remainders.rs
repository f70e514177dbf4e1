//! Integer polynomials from their images modulo several primes.

use super::field::{Field, Terms};
use super::tuning::SETTLED_BITS;
use crate::context::{Buf, Ctx, Result};
use crate::int::{Int, IntRef};
use crate::poly::SparsePoly;

pub(super) struct Remainders<'c> {
    modulus: Int<'c>,
    /// Symmetric residues.
    pub(super) values: Buf<'c, SparsePoly<'c>>,
}

impl<'c> Remainders<'c> {
    pub(super) fn new(ctx: &'c Ctx) -> Result<Self> {
        Ok(Self { modulus: IntRef::ONE.to_int(ctx)?, values: Buf::new(ctx) })
    }

    /// Takes in the images for a new prime. A monomial that an image lacks has the residue 0.
    pub(super) fn absorb(&mut self, field: &Field<'c>, images: &[Terms<'c>]) -> Result<()> {
        let (ctx, modulus) = (field.ctx, self.modulus.view());
        let inverse = field.inverse(modulus.residue(&field.modulus));
        for (index, image) in images.iter().enumerate() {
            let Some(value) = self.values.get_mut(index) else {
                self.values.extend(image.residues(field, true)?)?;
                continue;
            };
            let mut digits =
                image.add_multiple(field, &Terms::reduce(field, value)?, field.neg(1))?;
            field.scale(&mut digits.values, inverse);
            if let Some(digits) = digits.residues(field, true)? {
                *value = value.add(ctx, &digits.scale(ctx, modulus)?)?;
            }
        }
        self.modulus = modulus.mul_u64(ctx, field.modulus.value())?;
        Ok(())
    }

    /// Whether the residues are so much smaller than the modulus that they are worth trying.
    pub(super) fn seem_settled(&self) -> bool {
        self.values
            .iter()
            .all(|value| value.max_bits() + SETTLED_BITS <= self.modulus.view().bits())
    }

    /// Whether any factor of `f`, times a number of `scale_bits` bits, would have settled by now.
    pub(super) fn exceed_bound(
        &self,
        ctx: &Ctx,
        f: &SparsePoly<'_>,
        scale_bits: usize,
    ) -> Result<bool> {
        // Mahler's bound: 2 to the sum of the degrees, times the 2-norm.
        let known = (f.max_bits() + scale_bits + SETTLED_BITS + 16) as u64;
        let bound = f.degrees(ctx)?.iter().fold(known, |sum, &d| sum + u64::from(d));
        Ok(self.modulus.view().bits() as u64 > bound)
    }
}

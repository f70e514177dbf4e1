//! Integer polynomials from their images modulo several primes.

use super::images::{ImageField, Terms};
use super::tuning::SETTLED_BITS;
use crate::context::{Buf, Ctx, Result};
use crate::int::{Int, IntRef, IntVec, Modulus, SmallInt, WORD_BITS};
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
    pub(super) fn absorb(&mut self, field: &ImageField<'c>, images: &[Terms<'c>]) -> Result<()> {
        let (ctx, modulus, prime) = (field.ctx, self.modulus.view(), Modulus::new(field.order()));
        let inverse = field.inverse(&[modulus.residue(&prime)])?;
        for (index, image) in images.iter().enumerate() {
            let Some(value) = self.values.get_mut(index) else {
                self.values.push(symmetric(field, image.copy(field)?)?)?;
                continue;
            };
            let mut digits = image.sub(field, &Terms::reduce(field, value)?)?;
            field.scale(&mut digits.values, &inverse)?;
            *value = value.add(ctx, &symmetric(field, digits)?.scale(ctx, modulus)?)?;
        }
        self.modulus = modulus.mul_u64(ctx, prime.value())?;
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

/// The multiple of a monic `f` whose residues are all below about the root of the word prime, if
/// there is one. Each coefficient that is not so yet brings a denominator, by Euclid's algorithm.
pub(super) fn small_multiple<'c>(
    field: &ImageField<'c>,
    f: &Terms<'c>,
) -> Result<Option<SparsePoly<'c>>> {
    let (p, prime) = (field.order(), Modulus::new(field.order()));
    let (bound, mut scale) = ((p >> SETTLED_BITS).isqrt(), 1u64);
    for &value in f.values.iter() {
        let residue = prime.mul(value, scale);
        let (mut rests, mut cofactors) = ((p, residue.min(p - residue)), (0, 1u64));
        while rests.1 > bound {
            cofactors = (cofactors.1, cofactors.0 + rests.0 / rests.1 * cofactors.1);
            rests = (rests.1, rests.0 % rests.1);
        }
        scale = scale.saturating_mul(cofactors.1);
        if scale > bound {
            return Ok(None);
        }
        field.ctx.tick(10)?;
    }
    let mut multiple = f.copy(field)?;
    field.scale(&mut multiple.values, &[scale])?;
    symmetric(field, multiple).map(Some)
}

/// The residues of least size, over a word prime.
pub(super) fn symmetric<'c>(field: &ImageField<'c>, f: Terms<'c>) -> Result<SparsePoly<'c>> {
    let (p, mut coefficients) = (field.order(), IntVec::zeros(field.ctx, f.len(), 64 / WORD_BITS)?);
    for (term, &residue) in f.values.iter().enumerate() {
        let size = residue.min(p - residue);
        coefficients.set(term, SmallInt::new(size != residue, size.into()).view())?;
        field.ctx.tick(4)?;
    }
    Ok(SparsePoly { variables: f.variables, exponents: f.exponents, coefficients })
}

//! Irreducibility over a finite field from the degrees of the factors of several images.

use super::images::{ImageField, Poly};
use crate::context::{Buf, Result};

/// The degrees in x that a factor may have.
pub(super) struct DegreeSet<'c>(Buf<'c, bool>);

impl<'c> DegreeSet<'c> {
    pub(super) fn new(field: &ImageField<'c>, degree: usize) -> Result<Self> {
        Buf::filled(field.ctx, degree + 1, true).map(Self)
    }

    /// Keeps the degrees of products of these factors of an image. True if that is news.
    pub(super) fn narrow(&mut self, field: &ImageField<'c>, factors: &[Poly<'c>]) -> Result<bool> {
        let mut sums = Buf::filled(field.ctx, self.0.len(), false)?;
        sums[0] = true;
        for degree in factors.iter().map(|factor| field.count(factor) - 1) {
            (degree..sums.len()).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
            field.ctx.tick(sums.len())?;
        }
        sums.iter_mut().zip(self.0.iter()).for_each(|(sum, &possible)| *sum &= possible);
        Ok(core::mem::replace(&mut self.0, sums) != self.0)
    }

    pub(super) fn has_proper_degree(&self) -> bool {
        self.0[1..self.0.len() - 1].contains(&true)
    }
}

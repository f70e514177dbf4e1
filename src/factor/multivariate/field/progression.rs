//! The images in x of a polynomial at a geometric progression of points.

use super::{Field, Poly, Powers, Terms};
use crate::context::{Buf, Result};

pub(crate) struct Progression<'c> {
    /// The polynomial stretched by the next point.
    terms: Terms<'c>,
    /// What each of its values gains in a step.
    ratios: Buf<'c, u64>,
}

impl<'c> Progression<'c> {
    pub(crate) fn new(
        field: &Field<'c>,
        f: &Terms<'c>,
        start: &Powers<'c>,
        ratio: &Powers<'c>,
    ) -> Result<Self> {
        let ratios = f.iter().map(|(monomial, _)| ratio.times_monomial(field, 1, monomial));
        Ok(Self { terms: f.stretch(field, start)?, ratios: Buf::try_collect(field.ctx, ratios)? })
    }

    pub(crate) fn next_image(&mut self, field: &Field<'c>) -> Result<Poly<'c>> {
        let image = self.terms.image(field)?;
        field.multiply_each(&mut self.terms.values, &self.ratios);
        field.tick(self.ratios.len())?;
        Ok(image)
    }
}

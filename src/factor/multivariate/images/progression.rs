//! The images in x of a polynomial at a geometric progression of points.

use super::{ImageField, Poly, Powers, Terms};
use crate::context::{Buf, Result};

pub(crate) struct Progression<'c> {
    /// The polynomial stretched by the next point.
    terms: Terms<'c>,
    /// What each of its values gains in a step.
    ratios: Buf<'c, u64>,
}

impl<'c> Progression<'c> {
    pub(crate) fn new(
        field: &ImageField<'c>,
        f: &Terms<'c>,
        start: &Powers<'c>,
        ratio: &Powers<'c>,
    ) -> Result<Self> {
        let ratios = ratio.values(field, &f.exponents, f.variables)?;
        Ok(Self { terms: f.stretch(field, start)?, ratios })
    }

    pub(crate) fn next_image(&mut self, field: &ImageField<'c>) -> Result<Poly<'c>> {
        let image = self.terms.image(field)?;
        field.multiply_each(&mut self.terms.values, &self.ratios)?;
        Ok(image)
    }
}

//! The factors of an image, in groups that grow as they are found to belong together.

use crate::context::{Buf, Result};
use crate::factor::multivariate::images::{ImageField, Poly};

/// Images in x. Each one divides the image of a single irreducible factor.
pub(crate) struct Classes<'c> {
    /// Monic and not constant. Their product is the image of the whole, up to a unit.
    pub(crate) images: Buf<'c, Poly<'c>>,
    /// For each of the images that the classes began with, the one that now holds it.
    pub(crate) owners: Buf<'c, usize>,
    /// Whether classes may be joined on a guess, and whether some were. Then a class may hold more
    /// than one true factor.
    pub(crate) may_guess: bool,
    pub(crate) has_guessed: bool,
}

impl<'c> Classes<'c> {
    pub(crate) fn new(field: &ImageField<'c>, images: Buf<'c, Poly<'c>>) -> Result<Self> {
        Ok(Self {
            owners: Buf::collect(field.ctx, 0..images.len())?,
            images,
            may_guess: false,
            has_guessed: false,
        })
    }

    /// Multiplies each image into its representative, which comes no later than itself.
    pub(super) fn merge(
        &mut self,
        field: &ImageField<'c>,
        representatives: &[usize],
    ) -> Result<()> {
        let mut merged = Buf::<Poly<'c>>::new(field.ctx);
        let mut places = Buf::zeroed(field.ctx, representatives.len())?;
        for (index, (image, &first)) in self.images.iter().zip(representatives).enumerate() {
            if first == index {
                places[index] = merged.len();
                merged.push(field.copy(image)?)?;
            } else {
                places[index] = places[first];
                merged[places[first]] = field.product(&merged[places[first]], image)?;
            }
        }
        self.owners.iter_mut().for_each(|owner| *owner = places[*owner]);
        self.images = merged;
        Ok(())
    }

    /// The last factor is left to a division, so it should be the largest.
    pub(super) fn put_largest_last(&mut self) {
        let last = self.images.len() - 1;
        let largest = (0..=last).max_by_key(|&index| self.images[index].len()).unwrap_or(last);
        self.images.swap(largest, last);
        for owner in self.owners.iter_mut().filter(|owner| **owner == largest || **owner == last) {
            *owner = largest + last - *owner;
        }
    }
}

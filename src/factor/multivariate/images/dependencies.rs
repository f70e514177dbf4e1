//! Linear dependencies among vectors that come one at a time, by Crout's elimination.

use super::{Element, ImageField, is_zero};
use crate::context::{Buf, Result};

pub(crate) struct Dependencies<'c> {
    /// For each coordinate, its value in each reduced vector. There is room for `capacity`.
    reduced: Buf<'c, u64>,
    capacity: usize,
    basis: Buf<'c, Pivot<'c>>,
    count: usize,
}

/// An independent vector.
struct Pivot<'c> {
    index: usize,
    /// Where its reduced vector is not zero and all later ones are, and minus the inverse of that
    /// value.
    coordinate: usize,
    inverse: Element<'c>,
    /// The multiples of the earlier reduced vectors that were added to it.
    multiples: Buf<'c, u64>,
}

impl<'c> Dependencies<'c> {
    /// For up to `capacity` independent vectors of this length.
    pub(crate) fn new(field: &ImageField<'c>, len: usize, capacity: usize) -> Result<Self> {
        let reduced = field.zeros(len.saturating_mul(capacity))?;
        Ok(Self { reduced, capacity, basis: Buf::new(field.ctx), count: 0 })
    }

    /// If the vector depends on earlier ones, a coefficient for each so far, with 1 for this one.
    pub(crate) fn insert(
        &mut self,
        field: &ImageField<'c>,
        mut vector: Buf<'c, u64>,
    ) -> Result<Option<Buf<'c, u64>>> {
        let (index, rank) = (self.count, self.basis.len());
        self.count += 1;
        let mut multiples = field.zeros(rank)?;
        field.gather(&mut multiples, &vector, self.basis.iter().map(|pivot| pivot.coordinate));
        for (place, pivot) in self.basis.iter().enumerate() {
            let (known, rest) = multiples.split_at_mut(place * field.width);
            let next = field.at_mut(rest, 0);
            let row = &self.reduced[pivot.coordinate * self.capacity * field.width..];
            field.add_dots(next, row, 0, known)?;
            field.scale(next, &pivot.inverse)?;
        }
        field.add_dots(&mut vector, &self.reduced, self.capacity, &multiples)?;
        if let Some(coordinate) = field.each(&vector).position(|value| !is_zero(value)) {
            field.scatter(&mut self.reduced, (rank..).step_by(self.capacity), &vector);
            let inverse = field.neg(&field.inverse(field.at(&vector, coordinate))?)?;
            self.basis.push(Pivot { index, coordinate, inverse, multiples })?;
            return Ok(None);
        }
        let mut coefficients = field.zeros(index + 1)?;
        field.at_mut(&mut coefficients, index)[0] = 1;
        for (place, pivot) in self.basis.iter().enumerate().rev() {
            field.set(&mut coefficients, pivot.index, field.at(&multiples, place));
            let coefficient = field.at(&coefficients, pivot.index);
            field.add_multiple(&mut multiples, &pivot.multiples, coefficient)?;
        }
        Ok(Some(coefficients))
    }
}

//! Linear dependencies among vectors that come one at a time, by Crout's elimination.

use super::Field;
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
    /// Where its reduced vector is not zero and all later ones are, and the inverse of that value.
    coordinate: usize,
    inverse: u64,
    /// The multiples of the earlier reduced vectors that were taken from it.
    multiples: Buf<'c, u64>,
}

impl<'c> Dependencies<'c> {
    /// For up to `capacity` vectors of this length.
    pub(crate) fn new(field: &Field<'c>, len: usize, capacity: usize) -> Result<Self> {
        let reduced = field.zeros(len.saturating_mul(capacity))?;
        Ok(Self { reduced, capacity, basis: Buf::new(field.ctx), count: 0 })
    }

    /// If the vector depends on earlier ones, a coefficient for each so far, with 1 for this one.
    pub(crate) fn insert(
        &mut self,
        field: &Field<'c>,
        vector: &[u64],
    ) -> Result<Option<Buf<'c, u64>>> {
        let (index, rank) = (self.count, self.basis.len());
        self.count += 1;
        let mut multiples = Buf::with_capacity(field.ctx, rank)?;
        for pivot in self.basis.iter() {
            let known = field.dot(&self.reduced[pivot.coordinate * self.capacity..], &multiples);
            multiples.push(field.mul(field.sub(vector[pivot.coordinate], known), pivot.inverse))?;
            field.tick_dot(multiples.len())?;
        }
        let mut found = None;
        for (coordinate, row) in self.reduced.chunks_exact_mut(self.capacity).enumerate() {
            row[rank] = field.sub(vector[coordinate], field.dot(row, &multiples));
            found = found.or((row[rank] != 0).then_some((coordinate, row[rank])));
            field.tick_dot(rank)?;
        }
        if let Some((coordinate, value)) = found {
            self.basis.push(Pivot {
                index,
                coordinate,
                inverse: field.inverse(value),
                multiples,
            })?;
            return Ok(None);
        }
        let mut coefficients = field.zeros(index + 1)?;
        coefficients[index] = 1;
        for (place, pivot) in self.basis.iter().enumerate().rev() {
            coefficients[pivot.index] = field.neg(multiples[place]);
            field.add_multiple(&mut multiples, &pivot.multiples, coefficients[pivot.index]);
            field.tick(place)?;
        }
        Ok(Some(coefficients))
    }
}

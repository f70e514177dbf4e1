//! The maps c -> c^(p^k) of GF(p^n). They are linear over GF(p), and a field keeps their matrices
//! for the k that lead up to n by doubling.

use super::packed::Packed;
use super::{Elements, Field, Leap, Pairing};
use crate::context::{Buf, Ctx, Result};
use crate::tuning::extensions::CONJUGATION_WORDS;

impl<'f> Field<'f> {
    /// Finds the leaps of 1, ..., n / 4 and n / 2 steps, rounded down, each from those before it.
    pub(super) fn prepare_leaps(&mut self, ctx: &'f Ctx) -> Result<()> {
        let (n, mut reached) = (self.degree(), 1);
        let mut image = Buf::from_slice(ctx, self.generator())?;
        self.pow(ctx, &mut image, self.characteristic())?;
        for steps in (1..=n.ilog2()).rev().map(|shift| n >> shift) {
            self.conjugate(ctx, &mut image, steps - core::mem::replace(&mut reached, steps))?;
            let [by_powers, by_matrix] = self.element_costs(steps);
            let keeps = by_matrix < by_powers && n * self.width() <= CONJUGATION_WORDS;
            let matrix = if keeps { self.matrix_of(ctx, &image)? } else { Buf::new(ctx) };
            let leap = Leap { steps, image: Buf::from_slice(ctx, &image)?, matrix };
            self.extension.as_mut().map_or(Ok(()), |extension| extension.leaps.push(leap))?;
        }
        Ok(())
    }

    fn packed(&self) -> Option<&Packed<'f>> {
        match &self.extension.as_ref()?.elements {
            Elements::Packed(packed) => Some(packed),
            _ => None,
        }
    }

    /// The powers of the image: as rows if they are packed, and otherwise digit by digit.
    fn matrix_of<'c>(&self, ctx: &'c Ctx, image: &[u64]) -> Result<Buf<'c, u64>> {
        let (w, k, rows) =
            (self.width(), self.digit_width(), self.powers(ctx, image, self.degree())?);
        if self.packed().is_some() {
            return Ok(rows);
        }
        let mut columns = Buf::zeroed(ctx, rows.len())?;
        for (place, row) in rows.chunks_exact(w).enumerate() {
            for (column, digit) in columns.chunks_exact_mut(w).zip(row.chunks_exact(k)) {
                column[place * k..][..k].copy_from_slice(digit);
            }
            ctx.tick(4 * w)?;
        }
        Ok(columns)
    }

    /// About the nanoseconds for one element, by powering and by a matrix.
    fn element_costs(&self, steps: usize) -> [f32; 2] {
        let (shape, n) = (self.shape(), self.degree() as f32);
        let products = steps as f32 * (1.5 * self.characteristic().bits() as f32 - 2.0);
        let by_matrix = match self.packed() {
            Some(_) => n * (1.0 + 0.3 * shape.width as f32),
            None => shape.product + n * self.prime.shape().reduction,
        };
        [60.0 + products * (10.0 + shape.product + shape.reduction), 10.0 + by_matrix]
    }

    /// The same for so many elements, with the making of a matrix that is not kept.
    fn leap_costs(&self, leap: &Leap<'_>, len: usize) -> [f32; 2] {
        let ([by_powers, by_matrix], shape) = (self.element_costs(leap.steps), self.shape());
        let rows = if leap.matrix.is_empty() { self.degree() as f32 } else { 0.0 };
        [len as f32 * by_powers, len as f32 * by_matrix + rows * (shape.product + shape.reduction)]
    }

    /// Leaps that add up to so many steps.
    fn leaps(&self, mut steps: usize) -> impl Iterator<Item = &Leap<'f>> {
        let leaps = self.extension.as_ref().map_or(&[][..], |extension| &extension.leaps);
        core::iter::from_fn(move || {
            let leap = leaps.iter().rfind(|leap| leap.steps <= steps)?;
            steps -= leap.steps;
            Some(leap)
        })
    }

    /// About the nanoseconds for `conjugate` on a vector of this length.
    pub(crate) fn conjugation_cost(&self, len: usize, steps: usize) -> f32 {
        let costs = self.leaps(steps).map(|leap| self.leap_costs(leap, len));
        costs.map(|[by_powers, by_matrix]| by_powers.min(by_matrix)).sum::<f32>() + 3.0 * len as f32
    }

    /// Raises each element to the power p^steps.
    pub(crate) fn conjugate(&self, ctx: &Ctx, a: &mut [u64], steps: usize) -> Result<()> {
        let steps = steps % self.degree();
        match self.extension.as_ref().map(|extension| &extension.elements) {
            Some(Elements::Tables(tables)) => tables.conjugate(ctx, a, steps),
            _ => self.leaps(steps).try_for_each(|leap| self.leap(ctx, a, leap)),
        }
    }

    fn leap(&self, ctx: &Ctx, a: &mut [u64], leap: &Leap<'_>) -> Result<()> {
        let w = self.width();
        let [by_powers, by_matrix] = self.leap_costs(leap, a.len() / w);
        if by_powers <= by_matrix {
            let exponent = self.characteristic().pow(ctx, leap.steps as u64)?;
            return a.chunks_exact_mut(w).try_for_each(|c| self.pow(ctx, c, exponent.view()));
        }
        let made = leap.matrix.is_empty().then(|| self.matrix_of(ctx, &leap.image)).transpose()?;
        let (matrix, mut image) = (made.as_ref().unwrap_or(&leap.matrix), self.zeros(ctx, 1)?);
        for element in a.chunks_exact_mut(w) {
            match self.packed() {
                Some(packed) => packed.combine_rows(ctx, &mut image, element, matrix)?,
                None => {
                    let term = (&*element, &**matrix, Pairing::Rows { stride: self.degree() });
                    self.prime.elements().add_sums(ctx, &mut image, &[term])?
                }
            }
            element.copy_from_slice(&image);
            image.fill(0);
        }
        Ok(())
    }
}

//! The product of the lifted factors by its values at fixed x. A step then costs about d^2 + d k
//! products at precision k and degree d, in place of d^2 k.

use super::power_sums::lagrange_basis;
use super::series::{Series, widened};
use crate::context::{Buf, Result};
use crate::factor::multivariate::images::ImageField;
use crate::field::Pairing;

pub(super) struct Nodes<'c> {
    count: usize,
    capacity: usize,
    /// For each node, its powers up to the largest degree of a factor.
    powers: Buf<'c, u64>,
    powers_kept: usize,
    /// For each power of x, its coefficient in each Lagrange polynomial, and their scales.
    basis: Buf<'c, u64>,
    scales: Buf<'c, u64>,
    /// For each factor after the first, its values, and those of the product of the factors before it.
    factors: Buf<'c, [Values<'c>; 2]>,
    scratch: Buf<'c, u64>,
}

/// A series for each node, with their constant terms side by side.
struct Values<'c> {
    series: Buf<'c, u64>,
    constants: Buf<'c, u64>,
}

impl<'c> Nodes<'c> {
    /// Takes over from a lifting that has reached `precision`. The field has more units than the
    /// degree of the product.
    pub(super) fn new(
        field: &ImageField<'c>,
        factors: &[Series<'c>],
        capacity: usize,
        precision: usize,
    ) -> Result<Self> {
        let count = factors.iter().map(|factor| factor.degree).sum();
        let powers_kept = factors.iter().map(|factor| factor.degree).max().unwrap_or(0) + 1;
        let points = field.numbered(1..count as u64 + 1)?;
        let (mut powers, mut basis) =
            (field.zeros(count * powers_kept)?, field.zeros(count * count)?);
        let mut column = field.ones(count)?;
        for power in 0..powers_kept {
            field.scatter(&mut powers, (power..).step_by(powers_kept), &column);
            field.multiply_each(&mut column, &points)?;
        }
        let scales = lagrange_basis(field, &points, &mut |power, row| {
            basis[power * row.len()..][..row.len()].copy_from_slice(row);
            Ok(())
        })?;
        let values = || {
            let series = field.zeros(count.saturating_mul(capacity))?;
            Ok(Values { series, constants: field.zeros(count)? })
        };
        let mut nodes = Self {
            count,
            capacity,
            powers,
            powers_kept,
            basis,
            scales,
            factors: Buf::try_collect(
                field.ctx,
                (1..factors.len()).map(|_| Ok([values()?, values()?])),
            )?,
            scratch: field.zeros(3 * count + 1)?,
        };
        for k in 0..precision {
            nodes.convolve(field, k)?;
            nodes.absorb(field, factors, k)?;
        }
        Ok(nodes)
    }

    pub(super) fn widen(&mut self, field: &ImageField<'c>, capacity: usize) -> Result<()> {
        for values in self.factors.iter_mut().flatten() {
            values.series = widened(field, &values.series, self.capacity, capacity)?;
        }
        self.capacity = capacity;
        Ok(())
    }

    /// Sets coefficient k of each product, as if that of each factor were zero. That of the whole
    /// product is left at the start of the scratch space.
    fn convolve(&mut self, field: &ImageField<'c>, k: usize) -> Result<()> {
        let (sums, capacity) = (&mut self.scratch[field.span(0..self.count)], self.capacity);
        sums.fill(0);
        for [own, before] in self.factors.iter_mut() {
            field.scatter(&mut before.series, (k..).step_by(capacity), sums);
            sums.fill(0);
            let pairing = Pairing::Dots { strides: [capacity; 2], len: k, reversed: true };
            field.add_sums(sums, &before.series[field.width..], &own.series, pairing)?;
        }
        Ok(())
    }

    /// Adds coefficient k of the whole product, as if that of each factor were zero.
    pub(super) fn add_product(
        &mut self,
        field: &ImageField<'c>,
        k: usize,
        out: &mut [u64],
    ) -> Result<()> {
        self.convolve(field, k)?;
        field.multiply_each(&mut self.scratch, &self.scales)?;
        field.add_dots(out, &self.basis, self.count, &self.scratch[..self.scales.len()])
    }

    /// Takes in coefficient k of each factor.
    pub(super) fn absorb(
        &mut self,
        field: &ImageField<'c>,
        factors: &[Series<'c>],
        k: usize,
    ) -> Result<()> {
        let (len, cells) = (self.count * field.width, (k..).step_by(self.capacity));
        // At each node, what the new coefficients add to the product so far.
        let (changes, rest) = self.scratch.split_at_mut(len);
        let (values, coefficients) = rest.split_at_mut(len);
        for (index, factor) in factors.iter().enumerate() {
            let coefficients = &mut coefficients[field.span(0..factor.degree + 1)];
            field.gather(coefficients, &factor.cells, cells.clone());
            values.fill(0);
            field.add_dots(values, &self.powers, self.powers_kept, field.trimmed(coefficients))?;
            if index == 0 {
                changes.copy_from_slice(values);
                continue;
            }
            let [own, before] = &mut self.factors[index - 1];
            field.scatter(&mut own.series, cells.clone(), values);
            field.add_at(&mut before.series, cells.clone(), changes)?;
            if k == 0 {
                own.constants.copy_from_slice(values);
                before.constants.copy_from_slice(changes);
            }
            if index + 1 < factors.len() {
                field.multiply_each(changes, &own.constants)?;
                if k > 0 {
                    let pairing = Pairing::Dots { strides: [1; 2], len: 1, reversed: false };
                    field.add_sums(changes, values, &before.constants, pairing)?;
                }
            }
        }
        Ok(())
    }
}

//! The product of the lifted factors by its values at fixed x. A step then costs about d^2 + d k
//! products at precision k and degree d, in place of d^2 k.

use super::power_sums::lagrange_basis;
use super::series::Series;
use crate::context::{Buf, Result};
use crate::factor::multivariate::field::Field;

pub(super) struct Nodes<'c> {
    capacity: usize,
    /// For each node, its powers up to the largest degree of a factor.
    powers: Buf<'c, u64>,
    /// For each power of x, its coefficient in each Lagrange polynomial, and their scales.
    basis: Buf<'c, u64>,
    scales: Buf<'c, u64>,
    /// For each factor and node, the series of its value and that of the product up to it.
    values: Buf<'c, u64>,
    scratch: Buf<'c, u64>,
}

impl<'c> Nodes<'c> {
    /// Takes over from a lifting that has reached `precision`. The field has more units than the
    /// degree of the product.
    pub(super) fn new(
        field: &Field<'c>,
        factors: &[Series<'c>],
        capacity: usize,
        precision: usize,
    ) -> Result<Self> {
        let count = factors.iter().map(Series::degree).sum();
        let width = factors.iter().map(Series::degree).max().unwrap_or(0) + 1;
        let points = Buf::collect(field.ctx, (1..=count as u64).map(|index| field.element(index)))?;
        let (mut powers, mut basis) = (field.zeros(count * width)?, field.zeros(count * count)?);
        for (powers, &point) in powers.chunks_exact_mut(width).zip(points.iter()) {
            powers[..2].copy_from_slice(&[1, point]);
            (2..width).for_each(|k| powers[k] = field.mul(powers[k / 2], powers[k - k / 2]));
            field.tick(width)?;
        }
        let scales = lagrange_basis(field, &points, &mut |power, row| {
            basis[power * count..][..count].copy_from_slice(row);
            Ok(())
        })?;
        let values = field.zeros((2 * factors.len() * count).saturating_mul(capacity))?;
        let mut nodes =
            Self { capacity, powers, basis, scales, values, scratch: field.zeros(count + 1)? };
        for k in 0..precision {
            nodes.convolve(field, k)?;
            nodes.absorb(field, factors, k)?;
        }
        Ok(nodes)
    }

    /// Sets coefficient k of each product, as if that of each factor were zero.
    fn convolve(&mut self, field: &Field<'c>, k: usize) -> Result<()> {
        let (count, stride) = (self.scales.len(), 2 * self.capacity);
        for next in count..self.values.len() / stride {
            let (before, here) = self.values.split_at_mut(next * stride);
            let left = &before[(next - count) * stride + self.capacity..][..=k];
            here[self.capacity + k] = field.product_coefficient(left, &here[..k], k);
            field.tick_dot(k + 8)?;
        }
        Ok(())
    }

    /// Coefficient k of the whole product, as if that of each factor were zero.
    pub(super) fn product(&mut self, field: &Field<'c>, k: usize, out: &mut [u64]) -> Result<()> {
        self.convolve(field, k)?;
        let (count, stride) = (self.scales.len(), 2 * self.capacity);
        let last = self.values[self.values.len() - count * stride + self.capacity + k..]
            .iter()
            .step_by(stride);
        self.scratch.iter_mut().zip(last).for_each(|(place, &value)| *place = value);
        field.multiply_each(&mut self.scratch, &self.scales);
        for (out, row) in out.iter_mut().zip(self.basis.chunks_exact(count)) {
            *out = field.dot(row, &self.scratch);
            field.tick_dot(count)?;
        }
        Ok(())
    }

    /// Takes in coefficient k of each factor.
    pub(super) fn absorb(
        &mut self,
        field: &Field<'c>,
        factors: &[Series<'c>],
        k: usize,
    ) -> Result<()> {
        let (count, capacity) = (self.scales.len(), self.capacity);
        // At each node, what the new coefficients add to the product so far.
        let mut changes = field.zeros(count)?;
        for (index, factor) in factors.iter().enumerate() {
            let coefficients = &mut self.scratch[..=factor.degree()];
            let column = factor.cells[k..].iter().step_by(capacity);
            coefficients.iter_mut().zip(column).for_each(|(place, &c)| *place = c);
            for (node, powers) in self.powers.chunks_exact(self.powers.len() / count).enumerate() {
                let (here, value) =
                    ((index * count + node) * 2 * capacity, field.dot(coefficients, powers));
                let change = &mut changes[node];
                *change = match here.checked_sub((2 * count - 1) * capacity).filter(|_| index > 0) {
                    // At k = 0 the value's own place is still zero, which leaves the one product.
                    Some(left) => {
                        field.dot(&[*change, self.values[left]], &[self.values[here], value])
                    }
                    None => value,
                };
                self.values[here + k] = value;
                self.values[here + capacity + k] =
                    field.add(self.values[here + capacity + k], *change);
                field.tick_dot(coefficients.len() + 16)?;
            }
        }
        Ok(())
    }
}

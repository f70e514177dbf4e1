//! Writing polynomials in y as power series in s around y = 1, and reading them back.

use super::power_sums;
use crate::context::{Buf, Result};
use crate::factor::multivariate::field::Field;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Chart {
    /// y = 1 + s. A polynomial of degree d is read from d + 1 coefficients.
    Shift,
    /// y = exp(s). A polynomial of t terms is read from 2t + 1 coefficients, whatever its degree.
    /// The field is prime, and larger than the degree.
    Exponential,
}

/// A coefficient, with its powers of x and y.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub(super) x: u32,
    pub(super) y: u32,
    pub(super) value: u64,
}

/// The series of y^e for a list of exponents e, computed as far as it is asked for.
pub(super) struct Expansion<'c> {
    pub(super) chart: Chart,
    exponents: Buf<'c, u32>,
    /// A row for each power of s.
    weights: Buf<'c, u64>,
    /// The latest row of binomial coefficients, for all exponents up to the last.
    binomials: Buf<'c, u64>,
}

impl<'c> Expansion<'c> {
    /// The exponents ascend, and there is one at least.
    pub(super) fn new(field: &Field<'c>, chart: Chart, exponents: &[u32]) -> Result<Self> {
        let degree = exponents.last().map_or(0, |&degree| degree as usize);
        let dense = if chart == Chart::Shift { degree.saturating_add(1) } else { 0 };
        Ok(Self {
            chart,
            exponents: Buf::from_slice(field.ctx, exponents)?,
            weights: Buf::filled(field.ctx, exponents.len(), 1)?,
            binomials: Buf::filled(field.ctx, dense, 1)?,
        })
    }

    /// The coefficient of s^k in each y^e.
    pub(super) fn weights(&mut self, field: &Field<'c>, k: usize) -> Result<&[u64]> {
        let len = self.exponents.len();
        while self.weights.len() <= k * len {
            let start = self.weights.len();
            self.weights.resize(start + len, 0)?;
            let (known, row) = self.weights.split_at_mut(start);
            let places = row.iter_mut().zip(self.exponents.iter());
            if self.chart == Chart::Shift {
                let mut sum = 0;
                for binomial in self.binomials.iter_mut() {
                    (*binomial, sum) = (sum, field.add(sum, *binomial));
                }
                places.for_each(|(weight, &e)| *weight = self.binomials[e as usize]);
            } else {
                places.for_each(|(weight, &e)| *weight = u64::from(e));
                field.multiply_each(row, &known[start - len..]);
                field.scale(row, field.inverse(field.natural((start / len) as u64)));
            }
            field.tick(2 * len + self.binomials.len())?;
        }
        Ok(&self.weights[k * len..][..len])
    }

    /// The series of the polynomial with these coefficients, to a length that `weights` has reached.
    pub(super) fn series(
        &self,
        field: &Field<'c>,
        coefficients: &[u64],
        len: usize,
    ) -> Result<Buf<'c, u64>> {
        let mut series = field.zeros(len)?;
        for (place, weights) in
            series.iter_mut().zip(self.weights.chunks_exact(self.exponents.len()))
        {
            *place = field.dot(weights, coefficients);
            field.tick_dot(weights.len())?;
        }
        Ok(series)
    }
}

impl Chart {
    /// Appends, from the highest power of y down, the terms of the polynomial of degree at most
    /// `bound` that has this series, which is overwritten. False if none is found.
    pub(super) fn read<'c>(
        self,
        field: &Field<'c>,
        series: &mut [u64],
        bound: usize,
        x: u32,
        terms: &mut Buf<'c, Term>,
    ) -> Result<bool> {
        let Some(degree) = series.iter().rposition(|&c| c != 0) else { return Ok(true) };
        if self == Self::Shift {
            for start in (0..degree).rev() {
                for k in start..degree {
                    series[k] = field.sub(series[k], series[k + 1]);
                }
                field.tick((degree - start) / 2)?;
            }
            for (y, &value) in series.iter().enumerate().rev().filter(|term| *term.1 != 0) {
                terms.push(Term { x, y: y as u32, value })?;
            }
            return Ok(true);
        }
        let mut factorial = 1;
        for (k, coefficient) in series.iter_mut().enumerate().skip(2) {
            factorial = field.mul(factorial, field.natural(k as u64));
            *coefficient = field.mul(*coefficient, factorial);
        }
        let Some(nodes) = power_sums::small_nodes(field, series, bound as u64)? else {
            return Ok(false);
        };
        let values = power_sums::solve(field, &nodes, series.chunks_exact(series.len()))?;
        for (&y, &value) in nodes.iter().zip(values.iter()).rev() {
            terms.push(Term { x, y: y as u32, value })?;
        }
        Ok(true)
    }
}

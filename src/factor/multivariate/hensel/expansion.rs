//! Writing polynomials in y as power series in s, and reading them back.

use super::power_sums;
use crate::context::{Buf, Result};
use crate::factor::multivariate::images::{ImageField, Terms, is_zero};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Chart {
    /// y = s, for two variables in a field that is short of points.
    Origin,
    /// y = 1 + s. A polynomial of degree d is read from d + 1 coefficients.
    Shift,
    /// y = exp(s). A polynomial of t terms is read from 2t + 1 coefficients, whatever its degree.
    /// The characteristic is larger than the degree.
    Exponential,
}

/// The series of y^e for a list of exponents e, computed as far as it is asked for.
pub(super) struct Expansion<'c> {
    pub(super) chart: Chart,
    exponents: Buf<'c, u32>,
    /// A row for each power of s, and their number.
    weights: Buf<'c, u64>,
    rows: usize,
    /// In the shifted chart, the binomial coefficients (k + i choose k) of the latest row k, as far
    /// as k + i is at most the last exponent. In the exponential chart, the exponents.
    source: Buf<'c, u64>,
}

impl<'c> Expansion<'c> {
    /// The exponents ascend, and there is one at least.
    pub(super) fn new(field: &ImageField<'c>, chart: Chart, exponents: &[u32]) -> Result<Self> {
        let degree = exponents.last().map_or(0, |&degree| degree as usize);
        let source = match chart {
            Chart::Origin => Buf::new(field.ctx),
            Chart::Shift => field.ones(degree.saturating_add(1))?,
            Chart::Exponential => field.naturals(exponents.iter().map(|&e| e.into()))?,
        };
        let mut weights = field.ones(exponents.len())?;
        if chart == Chart::Origin {
            weights[usize::from(exponents[0] == 0)..].fill(0);
        }
        Ok(Self {
            chart,
            exponents: Buf::from_slice(field.ctx, exponents)?,
            weights,
            rows: 1,
            source,
        })
    }

    /// The coefficient of s^k in each y^e.
    pub(super) fn weights(&mut self, field: &ImageField<'c>, k: usize) -> Result<&[u64]> {
        let len = self.exponents.len() * field.width;
        while self.rows <= k {
            let (start, power) = (self.weights.len(), self.rows);
            self.weights.resize(start + len, 0)?;
            let (known, row) = self.weights.split_at_mut(start);
            if self.chart == Chart::Origin {
                if let Ok(place) = self.exponents.binary_search(&(power as u32)) {
                    row[place * field.width] = 1;
                }
            } else if self.chart == Chart::Shift {
                self.source.truncate(self.source.len().saturating_sub(field.width));
                field.accumulate(&mut self.source)?;
                let first = self.exponents.partition_point(|&e| (e as usize) < power);
                let places = self.exponents[first..].iter().map(|&e| e as usize - power);
                field.gather(&mut row[first * field.width..], &self.source, places);
            } else {
                row.copy_from_slice(&self.source);
                field.multiply_each(row, &known[start - len..])?;
                field.scale(row, &field.inverse(&field.natural(power as u64)?)?)?;
            }
            field.ctx.tick(len)?;
            self.rows += 1;
        }
        Ok(&self.weights[k * len..][..len])
    }

    /// The series of the polynomial with these coefficients, to a length that `weights` has reached.
    pub(super) fn series(
        &self,
        field: &ImageField<'c>,
        coefficients: &[u64],
        len: usize,
    ) -> Result<Buf<'c, u64>> {
        let (mut series, terms) = (field.zeros(len)?, self.exponents.len());
        field.add_dots(&mut series, &self.weights, terms, coefficients)?;
        Ok(series)
    }
}

/// 0!, 1!, ..., which are `len` and one at least.
pub(super) fn factorials<'c>(field: &ImageField<'c>, len: usize) -> Result<Buf<'c, u64>> {
    let mut factorials = field.naturals((0..len).map(|k| k.max(1) as u64))?;
    for k in 3..len {
        let (known, rest) = factorials.split_at_mut(k * field.width);
        field.scale(field.at_mut(rest, 0), field.at(known, k - 1))?;
    }
    Ok(factorials)
}

impl Chart {
    /// The polynomial in x and y, of degree at most `bound` in y, that has this series, if one is
    /// found. The series has `height` powers of x for each power of s.
    pub(super) fn read<'c>(
        self,
        field: &ImageField<'c>,
        mut series: Buf<'c, u64>,
        height: usize,
        bound: usize,
    ) -> Result<Option<Terms<'c>>> {
        let (mut terms, column) = (Terms::new(field, 2), height * field.width);
        if self != Self::Exponential {
            let len = series.chunks_exact(column).rposition(|c| !is_zero(c)).map_or(0, |k| k + 1);
            let (end, mut higher) = (len * column, field.copy(&series)?);
            for start in (1..len).rev().filter(|_| self == Self::Shift).map(|k| k * column) {
                higher[start..end].copy_from_slice(&series[start..end]);
                field.sub(&mut series[start - column..], &higher[start..end])?;
            }
            terms.exponents.reserve(2 * len * height)?;
            terms.values.reserve(end)?;
            for x in (0..height).rev() {
                for y in (0..len).rev() {
                    terms.push(&[x as u32, y as u32], field.at(&series, y * height + x))?;
                }
                field.ctx.tick(4 * len)?;
            }
            return Ok(Some(terms));
        }
        let len = series.len() / column;
        let (factorials, mut sums) = (factorials(field, len)?, field.zeros(len)?);
        for x in (0..height).rev() {
            field.gather(&mut sums, &series, (x..).step_by(height));
            field.ctx.tick(sums.len())?;
            if is_zero(&sums) {
                continue;
            }
            field.multiply_each(&mut sums, &factorials)?;
            let Some(powers) = power_sums::small_nodes(field, &sums, bound as u64)? else {
                return Ok(None);
            };
            let nodes = field.naturals(powers.iter().copied())?;
            let values = power_sums::solve(field, &nodes, sums.chunks_exact(sums.len()))?;
            for (&y, value) in powers.iter().zip(field.each(&values)).rev() {
                terms.push(&[x as u32, y as u32], value)?;
            }
        }
        Ok(Some(terms))
    }
}

//! The length of a lattice vector, and how long a true vector can be.
//!
//! A row is (v, z): a multiplicity for each of the r local factors, the first always 0, and an
//! integer for each column. Its length is that of (weight·(r·v − Σv), z).

use super::Column;
use super::scale::log2;
use super::tuning::{GUARD_BITS, IDENTITY_BITS};
use crate::context::{Buf, Ctx, Result};

pub(super) struct Metric<'c> {
    pub(super) factors: usize,
    pub(super) weight: u64,
    /// For each column, a bound on the entry of every true vector.
    pub(super) slacks: Buf<'c, u64>,
}

impl<'c> Metric<'c> {
    pub(super) fn new(ctx: &'c Ctx, factors: usize) -> Self {
        let scale = (factors as u64).next_power_of_two() << (GUARD_BITS + IDENTITY_BITS);
        Self { factors, weight: scale / factors as u64, slacks: Buf::new(ctx) }
    }

    pub(super) fn copy<'o>(&self, ctx: &'o Ctx) -> Result<Metric<'o>> {
        Ok(Metric {
            slacks: Buf::from_slice(ctx, &self.slacks)?,
            factors: self.factors,
            weight: self.weight,
        })
    }

    fn factor_bits(&self) -> usize {
        self.factors.next_power_of_two().ilog2() as usize
    }

    /// Bits that are read beyond a column's own, so that cutting the fractions costs little.
    pub(super) fn guard_bits(&self) -> usize {
        self.factor_bits() + GUARD_BITS
    }

    /// The length that a multiplicity of 1 stands for.
    pub(super) fn unit(&self) -> f64 {
        self.weight as f64 * self.factors as f64
    }

    /// How many bits of the column's fractions are read in all.
    pub(super) fn depth(&self, column: &Column) -> usize {
        let accurate = (64 * column.words).saturating_sub(self.factor_bits() + 1);
        accurate.min(column.bits.saturating_add(self.guard_bits()))
    }

    /// Records that the last column holds `read` bits of the fractions, at most `depth`. Rounding
    /// moves each of a true vector's r − 1 terms by 1/2 at most, and their errors add up to under 1.
    pub(super) fn set_read(&mut self, column: &Column, read: usize) {
        if let Some(slack) = self.slacks.last_mut() {
            *slack = (1 << read.saturating_sub(column.bits)) + self.factors as u64 / 2 + 1;
        }
    }

    /// At least the squared length of every true vector. With h ones, |r·v − Σv|² = r·h·(r − h).
    pub(super) fn bound(&self) -> u128 {
        let (r, weight) = (self.factors as u128, u128::from(self.weight));
        let columns: u128 = self.slacks.iter().map(|&slack| u128::from(slack).pow(2)).sum();
        weight * weight * r * (r * r / 4) + columns
    }

    /// Tells the host Novocin and van Hoeij's μ: the sum of each row's position times its
    /// logarithmic squared length, where a removed row counts as a last row of the greatest length.
    pub(super) fn report(&self, ctx: &Ctx, logarithms: impl ExactSizeIterator<Item = f64>) {
        let (rows, floor) = (self.factors as f64, 2.0 * log2(self.unit()));
        let (removed, ceiling) =
            (rows - 1.0 - logarithms.len() as f64, log2(rows + 1.0) + rows / 16.0);
        let weighted =
            |(row, logarithm): (usize, f64)| row as f64 * (logarithm - floor).clamp(0.0, ceiling);
        let held = logarithms.enumerate().map(weighted).sum::<f64>() / ceiling;
        let fraction = (held + removed * rows) / (rows * (rows - 1.0).max(1.0));
        ctx.report(|progress| progress.fraction = fraction.max(progress.fraction).min(1.0));
    }
}

//! Polynomials modulo q^k, in q-adic digits.
//!
//! A product is a convolution of words followed by carries, so nothing is ever divided by q^k,
//! and raising the precision only appends digits.

mod convert;
mod division;
mod product;
mod scalar;
mod sum;
#[cfg(test)]
mod tests;

pub(crate) use convert::Converter;
pub(crate) use division::Divisor;
pub(crate) use product::product_cost;
pub(crate) use sum::add_antidiagonal;

use crate::context::{Buf, Ctx, Result};
use crate::int::Modulus;
pub(crate) use crate::kernel::digits::{Sum, View, dot_reversed};

/// Row j holds the j-th digit of each coefficient, constant term first. Rows that are not there
/// count as zero, and so may leading coefficients be.
#[derive(Debug, PartialEq)]
pub(crate) struct AdicPoly<'c> {
    len: usize,
    rows: usize,
    digits: Buf<'c, u64>,
}

impl<'c> AdicPoly<'c> {
    #[inline]
    pub(crate) fn zeros(ctx: &'c Ctx, len: usize, rows: usize) -> Result<Self> {
        Ok(Self { len, rows, digits: Buf::zeroed(ctx, len.saturating_mul(rows))? })
    }

    #[inline]
    pub(crate) fn from_row(row: Buf<'c, u64>) -> Self {
        Self { len: row.len(), rows: 1, digits: row }
    }

    #[inline]
    pub(crate) fn view(&self) -> View<'_> {
        View { len: self.len, rows: self.rows, stride: self.len, digits: &self.digits }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn rows(&self) -> usize {
        self.rows
    }

    #[inline]
    pub(crate) fn row(&self, j: usize) -> &[u64] {
        &self.digits[j * self.len..][..self.len]
    }

    #[inline]
    pub(crate) fn row_mut(&mut self, j: usize) -> &mut [u64] {
        &mut self.digits[j * self.len..][..self.len]
    }

    /// All the rows, one after another.
    pub(crate) fn digits(&self) -> &[u64] {
        &self.digits
    }

    /// Drops rows, or appends rows of zeros.
    #[inline]
    pub(crate) fn set_rows(&mut self, rows: usize) -> Result<()> {
        self.digits.resize(self.len.saturating_mul(rows), 0)?;
        self.rows = rows;
        Ok(())
    }

    /// Writes `source` with its constant term's lowest digit at (`row`, `power`).
    pub(crate) fn paste(&mut self, row: usize, power: usize, source: View<'_>) {
        for j in 0..source.rows {
            self.row_mut(row + j)[power..][..source.len].copy_from_slice(source.row(j));
        }
    }
}

impl View<'_> {
    pub(crate) fn copy<'c>(self, ctx: &'c Ctx) -> Result<AdicPoly<'c>> {
        let mut copy = AdicPoly::zeros(ctx, self.len, self.rows)?;
        copy.paste(0, 0, self);
        Ok(copy)
    }

    fn reversed<'c>(self, ctx: &'c Ctx) -> Result<AdicPoly<'c>> {
        let mut copy = self.copy(ctx)?;
        (0..self.rows).for_each(|j| copy.row_mut(j).reverse());
        Ok(copy)
    }
}

/// Arithmetic modulo q^precision, for q below 2^60.
#[derive(Clone, Copy)]
pub(crate) struct Adic<'c> {
    pub(crate) ctx: &'c Ctx,
    pub(crate) q: Modulus,
    pub(crate) precision: usize,
    /// A lower bound on log2 q, in units of 2^-LOG_FRACTION.
    log_q: u64,
    reducer: sum::Reducer,
}

const LOG_FRACTION: u32 = 12;

impl<'c> Adic<'c> {
    pub(crate) fn new(ctx: &'c Ctx, q: u64, precision: usize) -> Self {
        // Each squaring of the mantissa, rounded down, gives one more bit of the logarithm.
        let (mut log_q, mut mantissa) = (u64::from(q.ilog2()), (q << q.leading_zeros()) >> 32);
        for _ in 0..LOG_FRACTION {
            let square = mantissa * mantissa;
            (log_q, mantissa) = (2 * log_q + (square >> 63), square >> (31 + (square >> 63)));
        }
        let q = Modulus::new(q);
        Self { ctx, q, precision, log_q, reducer: sum::Reducer::new(&q) }
    }

    #[inline]
    pub(crate) fn at(&self, precision: usize) -> Self {
        Self { precision, ..*self }
    }

    /// The modulus is at least 2^bits, and has one bit more for every 2,048 digits at most.
    #[inline]
    pub(crate) fn bits(&self) -> usize {
        ((self.log_q * self.precision as u64) >> LOG_FRACTION) as usize
    }

    /// The least positive precision with at least `bits` bits.
    #[inline]
    pub(crate) fn precision_for(&self, bits: usize) -> usize {
        (((bits as u64) << LOG_FRACTION).div_ceil(self.log_q) as usize).max(1)
    }

    /// a - b, as long as the longer of them.
    pub(crate) fn sub(&self, a: View<'_>, b: View<'_>) -> Result<AdicPoly<'c>> {
        let len = a.len.max(b.len);
        let mut difference = AdicPoly::zeros(self.ctx, len, self.precision)?;
        difference.paste(0, 0, a.rows(0..self.precision));
        for power in 0..b.len {
            let mut borrow = 0;
            for (digit, taken) in
                difference.digits[power..].iter_mut().step_by(len).zip(b.coefficient(power))
            {
                let taken = taken + borrow;
                borrow = u64::from(*digit < taken);
                *digit = self.q.sub(*digit, taken);
            }
        }
        self.ctx.tick(2 * b.len * self.precision)?;
        Ok(difference)
    }
}

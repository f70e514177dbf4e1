//! Rows of digits.

use core::ops::Range;

/// A rectangle of digits: some coefficients, some rows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct View<'a> {
    pub(crate) len: usize,
    pub(crate) rows: usize,
    pub(crate) stride: usize,
    pub(crate) digits: &'a [u64],
}

impl<'a> View<'a> {
    #[inline]
    pub(crate) fn of_row(row: &'a [u64]) -> Self {
        Self { len: row.len(), rows: 1, stride: row.len(), digits: row }
    }

    /// A constant, from its digits.
    #[inline]
    pub(crate) fn of_scalar(digits: &'a [u64]) -> Self {
        Self { len: 1, rows: digits.len(), stride: 1, digits }
    }

    #[inline]
    pub(crate) fn len(self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn row(self, j: usize) -> &'a [u64] {
        &self.digits[j * self.stride..][..self.len]
    }

    /// Those of the coefficients in `powers` that exist, shifted down.
    #[inline]
    pub(crate) fn powers(self, powers: Range<usize>) -> Self {
        let start = powers.start.min(self.len);
        let digits = self.digits.get(start..).unwrap_or(&[]);
        Self { len: powers.end.min(self.len) - start, digits, ..self }
    }

    /// Those of the digits in `rows` that exist, shifted down.
    #[inline]
    pub(crate) fn rows(self, rows: Range<usize>) -> Self {
        let start = rows.start.min(self.rows);
        let digits = self.digits.get(start * self.stride..).unwrap_or(&[]);
        Self { rows: rows.end.min(self.rows) - start, digits, ..self }
    }

    /// The digits of one coefficient, then zeros without end.
    #[inline]
    pub(crate) fn coefficient(self, power: usize) -> impl Iterator<Item = u64> + 'a {
        (0..).map(move |j| if j < self.rows { self.row(j)[power] } else { 0 })
    }
}

//! The exact basis: integers held in floating point, with no operation that could round.

use super::matrix::{Matrix, padded};
use super::metric::Metric;
use crate::context::{Buf, Ctx, ErrorKind, Kernels, Result};
use crate::kernel::lattice::{Real, Term};

/// Why floating-point work stopped. The basis is exact and holds every true vector in either case.
pub(super) enum Stop {
    /// An integer would have been rounded, or the orthogonalisation is too far off.
    Inaccurate,
    Failed(ErrorKind),
}

impl From<ErrorKind> for Stop {
    fn from(kind: ErrorKind) -> Self {
        Self::Failed(kind)
    }
}

pub(super) type Attempt<T> = core::result::Result<T, Stop>;

/// Where a row is stored, and a bound on its entries.
#[derive(Clone, Copy)]
struct Slot {
    index: usize,
    size: f64,
}

/// Each row has its multiplicities, padded to whole lanes, and then its entry in each column.
pub(super) struct Basis<'c, S> {
    pub(super) metric: Metric<'c>,
    rows: Matrix<'c, S>,
    /// The rows in order, and after them the storage of removed rows.
    slots: Buf<'c, Slot>,
    len: usize,
    terms: Buf<'c, Term>,
    kernels: Kernels,
}

impl<'c, S: Real> Basis<'c, S> {
    /// `len` rows whose entries, integers below `S::EXACT`, are given by row and place; the
    /// columns' places follow the multiplicities' directly.
    pub(super) fn new(
        ctx: &'c Ctx,
        metric: Metric<'c>,
        len: usize,
        entry: impl Fn(usize, usize) -> S,
    ) -> Result<Self> {
        let (factors, columns) = (metric.factors, metric.slacks.len());
        let mut rows = Matrix::zeros(ctx, len + 2, padded(factors) + columns + 1)?;
        for row in 0..len {
            ctx.tick(rows.stride)?;
            let (multiplicities, entries) = rows[row].split_at_mut(padded(factors));
            let places = multiplicities[..factors].iter_mut().chain(&mut entries[..columns]);
            places.enumerate().for_each(|(place, value)| *value = entry(row, place));
        }
        let slots =
            Buf::collect(ctx, (0..rows.height).map(|index| Slot { index, size: S::EXACT }))?;
        let terms = Buf::zeroed(ctx, rows.height)?;
        Ok(Self { metric, rows, slots, len, terms, kernels: ctx.kernels() })
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The padded length of a row.
    #[inline]
    pub(super) fn width(&self) -> usize {
        padded(self.metric.factors) + padded(self.metric.slacks.len())
    }

    #[inline]
    fn row(&self, row: usize) -> &[S] {
        &self.rows[self.slots[row].index][..self.width()]
    }

    #[inline]
    pub(super) fn multiplicities(&self, row: usize) -> &[S] {
        &self.row(row)[..padded(self.metric.factors)]
    }

    #[inline]
    pub(super) fn entry(&self, row: usize, column: usize) -> S {
        self.row(row)[padded(self.metric.factors) + column]
    }

    /// The entry at a place as `new` counts them.
    pub(super) fn at(&self, row: usize, place: usize) -> S {
        match place.checked_sub(self.metric.factors) {
            Some(column) => self.entry(row, column),
            None => self.row(row)[place],
        }
    }

    pub(super) fn set_entry(&mut self, row: usize, column: usize, value: S) {
        let slot = &mut self.slots[row];
        self.rows[slot.index][padded(self.metric.factors) + column] = value;
        slot.size += value.rounded().abs();
    }

    /// Adds a column of zeros, and a first row of zeros.
    pub(super) fn extend(&mut self, ctx: &'c Ctx) -> Result<()> {
        self.rows.reserve(
            ctx,
            self.len + 1,
            padded(self.metric.factors) + self.metric.slacks.len() + 1,
        )?;
        self.slots
            .extend((self.slots.len()..self.rows.height).map(|index| Slot { index, size: 0.0 }))?;
        self.terms.resize(self.rows.height, Term::default())?;
        self.metric.slacks.push(0)?;
        self.len += 1;
        self.slots[..self.len].rotate_right(1);
        self.rows[self.slots[0].index].fill(S::default());
        Ok(())
    }

    /// Takes out a column and puts the last one in its place.
    pub(super) fn drop_column(&mut self, column: usize) {
        let last = self.metric.slacks.len() - 1;
        for row in 0..self.len {
            self.set_entry(row, column, self.entry(row, last));
            self.set_entry(row, last, S::default());
        }
        self.metric.slacks.swap_remove(column);
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.len = len;
    }

    #[inline]
    pub(super) fn swap(&mut self, row: usize) {
        self.slots.swap(row - 1, row);
    }

    /// Replaces the running bound on a row's entries by a fresh one.
    pub(super) fn measure(&mut self, row: usize) -> f64 {
        self.slots[row].size = S::magnitude(self.kernels, self.row(row));
        self.slots[row].size
    }

    /// Takes from a row an integer multiple of the one before it.
    #[inline]
    pub(super) fn subtract_previous(&mut self, row: usize, factor: f64) -> Attempt<()> {
        let mut size = self.slots[row].size + factor.abs() * self.slots[row - 1].size;
        if !is_exact::<S>(size) {
            size = self.measure(row) + factor.abs() * self.measure(row - 1);
            require(is_exact::<S>(size))?;
        }
        self.slots[row].size = size;
        let (width, stride) = (self.width(), self.rows.stride);
        let span = |slot: Slot| slot.index * stride..slot.index * stride + width;
        let spans = [span(self.slots[row]), span(self.slots[row - 1])];
        let [row, other] =
            self.rows.entries.get_disjoint_mut(spans).map_err(|_| Stop::Inaccurate)?;
        S::subtract(self.kernels, row, other, factor.into());
        Ok(())
    }

    /// Takes from a row integer multiples of all those before it. Returns how many were not 0.
    pub(super) fn subtract_earlier(&mut self, factors: &[f64]) -> Attempt<usize> {
        let (row, stride) = (factors.len(), self.rows.stride);
        let (mut count, mut size) = (0, self.slots[row].size);
        for (&factor, slot) in factors.iter().zip(self.slots.iter()) {
            self.terms[count] = Term { start: slot.index * stride, factor };
            count += usize::from(factor != 0.0);
            size += factor.abs() * slot.size;
        }
        if count == 0 {
            return Ok(0);
        }
        if !is_exact::<S>(size) {
            size = self.measure(row);
            for (other, factor) in factors.iter().enumerate().filter(|&(_, &factor)| factor != 0.0)
            {
                size += factor.abs() * self.measure(other);
            }
            require(is_exact::<S>(size))?;
        }
        let (start, width) = (self.slots[row].index * stride, self.width());
        S::subtract_terms(self.kernels, &mut self.rows.entries, start, width, &self.terms[..count]);
        self.measure(row);
        Ok(count)
    }

    /// Writes, exactly, the vector whose Euclidean length is that of a row.
    pub(super) fn embed(&self, row: usize, out: &mut [S]) -> Attempt<()> {
        let (factors, multiplicities) = (self.metric.factors, self.multiplicities(row));
        let (unit, weight) = (self.metric.unit(), self.metric.weight as f64);
        require(is_exact::<S>(S::magnitude(self.kernels, multiplicities) * (unit + weight)))?;
        let (head, entries) = out[..self.width()].split_at_mut(multiplicities.len());
        head.fill(weight.into());
        let sum = S::dot(self.kernels, head, multiplicities);
        head[..factors].fill(S::default() - sum);
        head[factors..].fill(S::default());
        S::subtract(self.kernels, head, multiplicities, (-unit).into());
        entries.copy_from_slice(&self.row(row)[multiplicities.len()..]);
        Ok(())
    }
}

/// Whether integers up to `size` are safe. A NaN is not.
#[inline]
pub(super) fn is_exact<S: Real>(size: f64) -> bool {
    size < S::EXACT
}

#[inline]
pub(super) fn require(accurate: bool) -> Attempt<()> {
    if accurate { Ok(()) } else { Err(Stop::Inaccurate) }
}

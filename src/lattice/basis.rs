//! The exact basis: integers held in floating point, with no operation that could round.

use super::matrix::{Matrix, padded};
use super::metric::Metric;
use crate::context::{Buf, Ctx, ErrorKind, Kernels, Result};
use crate::kernel::lattice::{LANES, Real, Term};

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

/// How much more than an `f64` an `i64` holds exactly.
const WIDENING: f64 = 1024.0;

/// Where a row is stored, and a bound on its entries and on `WIDENING` times its multiplicities.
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

    kernels: Kernels,
}

impl<'c, S: Real> Basis<'c, S> {
    pub(super) fn zeros(ctx: &'c Ctx, metric: Metric<'c>, len: usize) -> Result<Self> {
        let rows =
            Matrix::zeros(ctx, len + LANES + 1, padded(metric.factors) + metric.slacks.len() + 1)?;
        let slots =
            Buf::collect(ctx, (0..rows.height).map(|index| Slot { index, size: WIDENING }))?;
        Ok(Self { metric, rows, slots, len, kernels: ctx.kernels() })
    }

    /// The rows e_1, …, e_(r−1), with no columns.
    pub(super) fn identity(ctx: &'c Ctx, metric: Metric<'c>) -> Result<Self> {
        let len = metric.factors - 1;
        let mut basis = Self::zeros(ctx, metric, len)?;
        (0..len).for_each(|row| basis.rows[row][row + 1] = 1.0.into());
        Ok(basis)
    }

    /// Rows whose entries are given by row and place, as in `at`, if they can be held exactly.
    pub(super) fn from_entries(
        ctx: &'c Ctx,
        metric: Metric<'c>,
        len: usize,
        entry: &dyn Fn(usize, usize) -> Option<i128>,
    ) -> Attempt<Self> {
        let (factors, columns) = (metric.factors, metric.slacks.len());
        let mut basis = Self::zeros(ctx, metric, len)?;
        for row in 0..len {
            let (multiplicities, entries) = basis.rows[row].split_at_mut(padded(factors));
            for (place, value) in
                multiplicities[..factors].iter_mut().chain(&mut entries[..columns]).enumerate()
            {
                let integer = entry(row, place).ok_or(Stop::Inaccurate)?;
                let high = integer as f64;
                require(is_exact::<S>(high.abs()))?;
                *value = S::from(high) + ((integer - high as i128) as f64).into();
            }
            basis.measure(row);
            ctx.tick(30 * (factors + columns))?;
        }
        Ok(basis)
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

    /// A row's entry in each column, padded to whole lanes.
    pub(super) fn entries(&self, row: usize) -> &[S] {
        &self.row(row)[padded(self.metric.factors)..]
    }

    /// The same, to be changed at will: the row is measured again before its next operation.
    pub(super) fn entries_mut(&mut self, row: usize) -> &mut [S] {
        let columns = padded(self.metric.factors)..self.width();
        self.slots[row].size = f64::INFINITY;
        &mut self.rows[self.slots[row].index][columns]
    }

    /// An entry of a row, where the columns' places follow the multiplicities' directly.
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
            self.len + LANES,
            padded(self.metric.factors) + self.metric.slacks.len() + 1,
        )?;
        self.slots
            .extend((self.slots.len()..self.rows.height).map(|index| Slot { index, size: 0.0 }))?;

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
    fn measure(&mut self, row: usize) -> f64 {
        let (multiplicities, entries) = self.row(row).split_at(padded(self.metric.factors));
        self.slots[row].size = S::largest(self.kernels, entries)
            .max(WIDENING * S::largest(self.kernels, multiplicities));
        self.slots[row].size
    }

    /// Takes from a row an integer multiple of the one before it.
    #[inline]
    pub(super) fn subtract_previous(&mut self, row: usize, factor: f64) -> Attempt<()> {
        let mut size = self.slots[row].size + factor.abs() * self.slots[row - 1].size;
        if !is_exact::<S>(8.0 * size) {
            size = self.measure(row) + factor.abs() * self.measure(row - 1);
            // Stopping short leaves room for the size reduction that recovers.
            require(is_exact::<S>(8.0 * size))?;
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

    /// Takes from the `LANES` rows from `first` on integer multiples of rows before each.
    pub(super) fn subtract_terms(
        &mut self,
        ctx: &Ctx,
        first: usize,
        terms: &mut [Term],
    ) -> Attempt<()> {
        let mut size = self.locate(first, terms);
        if !is_exact::<S>(size) {
            for row in terms.iter().map(|term| term.row).chain(first..first + LANES) {
                self.measure(row);
            }
            size = self.locate(first, terms);
        }
        let starts = core::array::from_fn(|lane| self.slots[first + lane].index * self.rows.stride);
        let (mut width, mut wide) = (self.width(), None);
        if !is_exact::<S>(size) {
            // The columns' entries are far larger than the multiplicities, so they overflow first.
            require(is_exact::<f64>(size / WIDENING))?;
            (width, wide) =
                (padded(self.metric.factors), Some(self.wide_entries(ctx, starts, terms)?));
        }
        S::subtract_terms(self.kernels, &mut self.rows.entries, starts, width, terms);
        for (column, entries) in wide.iter().flat_map(|wide| wide.iter().enumerate()) {
            for (start, &entry) in starts.iter().zip(entries) {
                self.rows.entries[start + width + column] = entry.into();
            }
        }
        for row in first..first + LANES {
            self.measure(row);
        }
        Ok(())
    }

    /// Each column's entries after `subtract_terms`, by way of sums that need an `i64`.
    fn wide_entries<'o>(
        &self,
        ctx: &'o Ctx,
        starts: [usize; LANES],
        terms: &[Term],
    ) -> Attempt<Buf<'o, [f64; LANES]>> {
        let (columns, entries) =
            (self.metric.slacks.len(), &self.rows.entries[padded(self.metric.factors)..]);
        let own = |column: usize| starts.map(|start| entries[start + column].rounded() as i64);
        let mut sums = Buf::collect(ctx, (0..columns).map(own))?;
        for term in terms {
            let factors = term.factors.map(|factor| factor as i64);
            for (sums, entry) in sums.iter_mut().zip(&entries[term.start..]) {
                let entry = entry.rounded() as i64;
                sums.iter_mut().zip(factors).for_each(|(sum, factor)| *sum -= factor * entry);
            }
        }
        ctx.tick(3 * columns * terms.len())?;
        require(sums.iter().flatten().all(|&sum| is_exact::<S>((sum as f64).abs())))?;
        Ok(Buf::collect(ctx, sums.iter().map(|sums| sums.map(|sum| sum as f64)))?)
    }

    /// Points the terms at these rows, and bounds the partial sums of all lanes together.
    fn locate(&self, first: usize, terms: &mut [Term]) -> f64 {
        let mut sizes: [f64; LANES] = core::array::from_fn(|lane| {
            if first + lane < self.len { self.slots[first + lane].size } else { 0.0 }
        });
        for term in terms {
            let slot = self.slots[term.row];
            term.start = slot.index * self.rows.stride;
            for (size, factor) in sizes.iter_mut().zip(term.factors) {
                *size += factor.abs() * slot.size;
            }
        }
        sizes.iter().sum()
    }

    /// Writes the vector whose Euclidean length is that of a row, and says whether it is exact.
    pub(super) fn embed(&self, row: usize, out: &mut [S]) -> bool {
        let (factors, multiplicities) = (self.metric.factors, self.multiplicities(row));
        let (unit, weight) = (self.metric.unit(), self.metric.weight as f64);

        let (head, entries) = out[..self.width()].split_at_mut(multiplicities.len());
        head.fill(weight.into());
        let sum = S::dot(self.kernels, head, multiplicities);
        head[..factors].fill(S::default() - sum);
        head[factors..].fill(S::default());
        S::subtract(self.kernels, head, multiplicities, (-unit).into());
        entries.copy_from_slice(&self.row(row)[multiplicities.len()..]);
        is_exact::<S>(S::magnitude(self.kernels, multiplicities) * (unit + weight))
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

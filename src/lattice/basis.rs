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

    kernels: Kernels,
}

impl<'c, S: Real> Basis<'c, S> {
    fn zeros(ctx: &'c Ctx, metric: Metric<'c>, len: usize) -> Result<Self> {
        let rows =
            Matrix::zeros(ctx, len + LANES + 1, padded(metric.factors) + metric.slacks.len() + 1)?;
        let slots = Buf::collect(ctx, (0..rows.height).map(|index| Slot { index, size: 1.0 }))?;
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
        self.slots[row].size = S::magnitude(self.kernels, self.row(row));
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
    pub(super) fn subtract_terms(&mut self, first: usize, terms: &mut [Term]) -> Attempt<()> {
        let stride = self.rows.stride;
        let mut added = self.locate(terms);
        let fits = |slots: &[Slot], added: [f64; LANES]| {
            slots[first..]
                .iter()
                .zip(added)
                .all(|(slot, added)| added == 0.0 || is_exact::<S>(slot.size + added))
        };
        if !fits(&self.slots, added) {
            for row in terms.iter().map(|term| term.row).chain(first..first + LANES) {
                self.measure(row);
            }
            added = self.locate(terms);
            require(fits(&self.slots, added))?;
        }
        let (starts, width) =
            (core::array::from_fn(|lane| self.slots[first + lane].index * stride), self.width());
        S::subtract_terms(self.kernels, &mut self.rows.entries, starts, width, terms);
        for row in first..first + LANES {
            self.measure(row);
        }
        Ok(())
    }

    /// Points the terms at these rows, and bounds what they add to an entry in each lane.
    fn locate(&self, terms: &mut [Term]) -> [f64; LANES] {
        let mut added = [0.0; LANES];
        for term in terms {
            let slot = self.slots[term.row];
            term.start = slot.index * self.rows.stride;
            for (added, factor) in added.iter_mut().zip(term.factors) {
                *added += factor.abs() * slot.size;
            }
        }
        added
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

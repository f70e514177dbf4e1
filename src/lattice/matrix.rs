//! A dense matrix in the layout of the lattice kernels.

use core::ops::{Index, IndexMut};

use crate::context::{Buf, Ctx, Result};
use crate::kernel::lattice::{LANES, Real, TILE};

/// Rows of `stride` entries, padded with zeros to whole tiles in both directions.
pub(super) struct Matrix<'c, S> {
    pub(super) entries: Buf<'c, S>,
    pub(super) stride: usize,
    pub(super) height: usize,
}

impl<'c, S: Real> Matrix<'c, S> {
    pub(super) fn zeros(ctx: &'c Ctx, height: usize, width: usize) -> Result<Self> {
        // An odd number of cache lines spreads a column over all the cache's sets.
        let (height, stride) =
            (padded(height), (width.div_ceil(TILE) | usize::from(width > 32)).max(1) * TILE);
        Ok(Self { entries: Buf::zeroed(ctx, height.saturating_mul(stride))?, stride, height })
    }

    /// Makes room for so many rows and columns, keeping the entries.
    pub(super) fn reserve(&mut self, ctx: &'c Ctx, height: usize, width: usize) -> Result<()> {
        if height > self.height || width > self.stride {
            let mut larger = Self::zeros(ctx, height.max(self.height), width.max(self.stride))?;
            for row in 0..self.height {
                larger[row][..self.stride].copy_from_slice(&self[row]);
            }
            *self = larger;
        }
        Ok(())
    }

    /// The rows from `first` on, as a factor for `Real::multiply`.
    pub(super) fn rows_from(&self, first: usize) -> (&[S], usize) {
        (&self.entries[first * self.stride..], self.stride)
    }

    /// The rows before `row`, and that row.
    pub(super) fn split(&mut self, row: usize) -> (&[S], &mut [S]) {
        let (earlier, rest) = self.entries.split_at_mut(row * self.stride);
        (earlier, &mut rest[..self.stride])
    }
}

impl<S> Index<usize> for Matrix<'_, S> {
    type Output = [S];

    #[inline]
    fn index(&self, row: usize) -> &[S] {
        &self.entries[row * self.stride..][..self.stride]
    }
}

impl<S> IndexMut<usize> for Matrix<'_, S> {
    #[inline]
    fn index_mut(&mut self, row: usize) -> &mut [S] {
        &mut self.entries[row * self.stride..][..self.stride]
    }
}

/// `len` rounded up to whole lanes.
#[inline]
pub(super) fn padded(len: usize) -> usize {
    len.next_multiple_of(LANES)
}

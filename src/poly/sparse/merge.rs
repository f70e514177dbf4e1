//! The sums of two descending lists of keys, in descending order (Johnson's heap). Those of the
//! first list are called rows, and more of them may come, as in Monagan and Pearce's division.

use core::ops::Range;

use crate::context::{Buf, Ctx, Result};

pub(super) struct Merge<'c> {
    ctx: &'c Ctx,
    words: usize,
    /// For each column, its next row and its sum with that.
    rows: Buf<'c, usize>,
    sums: Buf<'c, u64>,
    /// Columns with the first words of their sums, the greatest sum on top.
    heap: Buf<'c, (u64, usize)>,
    /// The columns whose next row is yet to come.
    waiting: Buf<'c, usize>,
}

impl<'c> Merge<'c> {
    pub(super) fn new(ctx: &'c Ctx, words: usize, columns: Range<usize>) -> Result<Self> {
        Ok(Self {
            ctx,
            words,
            rows: Buf::zeroed(ctx, columns.end)?,
            sums: Buf::zeroed(ctx, columns.end.saturating_mul(words))?,
            heap: Buf::with_capacity(ctx, columns.len())?,
            waiting: Buf::collect(ctx, columns.rev())?,
        })
    }

    #[inline]
    fn sum(&self, column: usize) -> &[u64] {
        &self.sums[column * self.words..][..self.words]
    }

    #[inline]
    fn is_above(&self, a: (u64, usize), b: (u64, usize)) -> bool {
        if self.words == 1 { a.0 > b.0 } else { self.sum(a.1) > self.sum(b.1) }
    }

    /// The heap's entry for a column at its next row.
    #[inline]
    fn entry(&mut self, column: usize, rows: &[u64], columns: &[u64]) -> (u64, usize) {
        let (row, start) = (self.rows[column] * self.words, column * self.words);
        for word in 0..self.words {
            self.sums[start + word] = rows[row + word] + columns[start + word];
        }
        (self.sums[start], column)
    }

    /// Takes note of new rows.
    pub(super) fn wake(&mut self, rows: &[u64], columns: &[u64]) -> Result<()> {
        while let Some(column) = self.waiting.pop() {
            let (entry, mut place) = (self.entry(column, rows, columns), self.heap.len());
            self.heap.push(entry)?;
            while place > 0 && self.is_above(entry, self.heap[(place - 1) / 2]) {
                self.heap.swap(place, (place - 1) / 2);
                place = (place - 1) / 2;
            }
            self.ctx.tick(16 + self.words)?;
        }
        Ok(())
    }

    /// The greatest sum.
    #[inline]
    pub(super) fn top(&self) -> Option<&[u64]> {
        self.heap.first().map(|top| self.sum(top.1))
    }

    /// The row and column of the greatest sum, which is passed, if that is `key`.
    #[inline]
    pub(super) fn pop(
        &mut self,
        key: &[u64],
        rows: &[u64],
        columns: &[u64],
    ) -> Result<Option<(usize, usize)>> {
        let Some(&(first, column)) = self.heap.first() else { return Ok(None) };
        if first != key[0] || self.words > 1 && self.sum(column) != key {
            return Ok(None);
        }
        let row = self.rows[column];
        self.rows[column] += 1;
        let entry = if (row + 1) * self.words < rows.len() {
            Some(self.entry(column, rows, columns))
        } else {
            self.waiting.push(column)?;
            self.heap.pop().filter(|_| !self.heap.is_empty())
        };
        if let Some(entry) = entry {
            let (mut place, len) = (0, self.heap.len());
            while 2 * place + 1 < len {
                let (left, right) = (2 * place + 1, (2 * place + 2).min(len - 1));
                let child = left + usize::from(self.is_above(self.heap[right], self.heap[left]));
                if !self.is_above(self.heap[child], entry) {
                    break;
                }
                (self.heap[place], place) = (self.heap[child], child);
            }
            self.heap[place] = entry;
        }
        Ok(Some((row, column)))
    }
}

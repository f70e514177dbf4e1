//! A set of cells that gives up its greatest first.

use crate::context::{Buf, Ctx, Result};

/// Up to 64 cells: the least that it can hold, and a bit for each.
type Run = (u32, u64);

/// Lists of cells, each as runs that can be marked at any offset.
pub(super) struct Pattern<'c> {
    runs: Buf<'c, Run>,
    starts: Buf<'c, usize>,
}

impl<'c> Pattern<'c> {
    pub(super) fn new(ctx: &'c Ctx) -> Result<Self> {
        Ok(Self { runs: Buf::new(ctx), starts: Buf::zeroed(ctx, 1)? })
    }

    /// Adds a list, whose cells descend.
    pub(super) fn push(&mut self, cells: &[u32]) -> Result<()> {
        let start = self.runs.len();
        for &cell in cells.iter().rev() {
            match &mut self.runs[start..] {
                [.., (least, bits)] if cell - *least < 64 => *bits |= 1 << (cell - *least),
                _ => self.runs.push((cell, 1))?,
            }
        }
        self.starts.push(self.runs.len())
    }

    #[inline]
    pub(super) fn get(&self, list: usize) -> &[Run] {
        &self.runs[self.starts[list]..self.starts[list + 1]]
    }
}

pub(super) struct Marks<'c> {
    words: Buf<'c, u64>,
    /// A bit for each group of 2^shift words that may have a mark.
    groups: u64,
    shift: u32,
    /// No word from this one on has a mark.
    end: usize,
}

impl<'c> Marks<'c> {
    pub(super) fn new(ctx: &'c Ctx, cells: usize) -> Result<Self> {
        let shift = (cells / 64 + 2).div_ceil(64).next_power_of_two().ilog2();
        Ok(Self { words: Buf::zeroed(ctx, cells / 64 + 2)?, groups: 0, shift, end: 0 })
    }

    #[inline]
    pub(super) fn mark(&mut self, cell: u32) {
        let word = cell as usize / 64;
        self.words[word] |= 1 << (cell % 64);
        self.groups |= 1 << (word >> self.shift);
        self.end = self.end.max(word + 1);
    }

    /// Marks both cells and all between them.
    #[inline]
    pub(super) fn mark_range(&mut self, first: u32, last: u32) {
        let (low, high) = (first as usize / 64, last as usize / 64);
        let mut bits = u64::MAX << (first % 64);
        for word in &mut self.words[low..high] {
            *word |= core::mem::replace(&mut bits, u64::MAX);
        }
        self.words[high] |= bits & u64::MAX >> (63 - last % 64);
        self.groups |= u64::MAX << (low >> self.shift) & u64::MAX >> (63 - (high >> self.shift));
        self.end = self.end.max(high + 1);
    }

    #[inline]
    pub(super) fn mark_pattern(&mut self, offset: u32, runs: &[Run]) {
        let (words, mut groups, mut word) = (&mut *self.words, self.groups, 0);
        for &(least, bits) in runs {
            let cell = offset + least;
            word = cell as usize / 64;
            let (pair, bits) = (&mut words[word..word + 2], u128::from(bits) << (cell % 64));
            pair[0] |= bits as u64;
            pair[1] |= (bits >> 64) as u64;
            groups |= 3 << (word >> self.shift);
        }
        (self.groups, self.end) = (groups, self.end.max(word + 2));
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<usize> {
        loop {
            let Some(group) = self.groups.checked_ilog2() else {
                self.end = 0;
                return None;
            };
            let start = (group as usize) << self.shift;
            self.end = self.end.min(start + (1 << self.shift));
            while self.end > start {
                let word = &mut self.words[self.end - 1];
                if let Some(bit) = word.checked_ilog2() {
                    *word ^= 1 << bit;
                    return Some((self.end - 1) * 64 + bit as usize);
                }
                self.end -= 1;
            }
            self.groups ^= 1 << group;
        }
    }
}

//! The order of the passes for one prime: depth first, so that blocks stay in the cache.

use core::ops::Range;

use super::tuning::{LEAF_POINTS, PIECE_POINTS};
use crate::context::{Ctx, Result};
use crate::kernel::ntt::{Direction, Field, quarters};

/// Runs `pass` on consecutive ranges that cover `0..len`, ticking `work` for each point.
#[inline]
pub(super) fn in_pieces(
    ctx: &Ctx,
    len: usize,
    work: usize,
    mut pass: impl FnMut(Range<usize>),
) -> Result<()> {
    let mut start = 0;
    while start < len {
        let end = len.min(start + PIECE_POINTS);
        pass(start..end);
        ctx.tick((end - start) * work)?;
        start = end;
    }
    Ok(())
}

pub(super) struct Transform<'a> {
    pub(super) ctx: &'a Ctx,
    pub(super) field: Field,
    pub(super) table: &'a [u64],
    pub(super) way: Direction,
}

impl Transform<'_> {
    /// Puts word i at point -i modulo the length.
    pub(super) fn load(&self, words: &[u64], points: &mut [u64]) -> Result<()> {
        let (len, mut rest, mut add) = (points.len(), words, false);
        loop {
            let tail = rest.get(1..).unwrap_or_default();
            let tail = &tail[..tail.len().min(len - 1)];
            in_pieces(self.ctx, len, 1, |piece| {
                let words = &tail[piece.start.min(tail.len())..piece.end.min(tail.len())];
                self.field.load(words, &mut points[len - piece.end..len - piece.start], add);
            })?;
            self.field.load_one(rest.first().copied().unwrap_or(0), &mut points[0]);
            if rest.len() <= len {
                return Ok(());
            }
            (rest, add) = (&rest[len..], true);
        }
    }

    pub(super) fn run(&self, points: &mut [u64]) -> Result<()> {
        let row = 1 << points.len().trailing_zeros();
        let three_rows = row < points.len();
        if three_rows && self.way == Direction::Forward {
            self.across_rows(points)?;
        }
        if points.len() <= LEAF_POINTS {
            self.leaf(0..row, points)?;
        } else {
            points.chunks_exact_mut(row).try_for_each(|row| self.block(0, row))?;
        }
        if three_rows && self.way == Direction::Backward {
            self.across_rows(points)?;
        }
        Ok(())
    }

    fn across_rows(&self, points: &mut [u64]) -> Result<()> {
        let row = points.len() / 3;
        let (a, rest) = points.split_at_mut(row);
        let (b, c) = rest.split_at_mut(row);
        in_pieces(self.ctx, row, 2, |piece| {
            let rows = [&mut a[piece.clone()], &mut b[piece.clone()], &mut c[piece.clone()]];
            self.field.radix3(self.way, rows, row, piece.start);
        })
    }

    #[inline]
    fn leaf(&self, span: Range<usize>, points: &mut [u64]) -> Result<()> {
        let work = points.len() / 4 * span.len().ilog2() as usize;
        self.field.leaf(self.way, self.table, span, points);
        self.ctx.tick(work)
    }

    /// A block that begins at `start` in its row. Only a whole row has 2 * 4^k points.
    fn block(&self, start: usize, points: &mut [u64]) -> Result<()> {
        let len = points.len();
        if len <= LEAF_POINTS {
            return self.leaf(start..start + len, points);
        }
        if self.way == Direction::Forward {
            self.across_parts(start, points)?;
        }
        let part_len = if is_power_of_four(len) { len / 4 } else { len / 2 };
        for (index, part) in points.chunks_exact_mut(part_len).enumerate() {
            self.block(start + index * part_len, part)?;
        }
        if self.way == Direction::Backward {
            self.across_parts(start, points)?;
        }
        Ok(())
    }

    fn across_parts(&self, start: usize, points: &mut [u64]) -> Result<()> {
        let len = points.len();
        if is_power_of_four(len) {
            let [a, b, c, d] = quarters(points);
            in_pieces(self.ctx, len / 4, 3, |piece| {
                let rows = [&mut *a, &mut *b, &mut *c, &mut *d].map(|row| &mut row[piece.clone()]);
                self.field.radix4(self.way, self.table, start / len, rows);
            })
        } else {
            let (low, high) = points.split_at_mut(len / 2);
            in_pieces(self.ctx, len / 2, 1, |piece| {
                self.field.radix2(&mut low[piece.clone()], &mut high[piece]);
            })
        }
    }
}

fn is_power_of_four(power_of_two: usize) -> bool {
    power_of_two.trailing_zeros().is_multiple_of(2)
}

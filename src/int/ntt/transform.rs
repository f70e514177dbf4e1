//! The order of the passes for one prime: depth first, so that blocks stay in the cache.

use super::tuning::{LEAF_POINTS, PIECE_POINTS};
use crate::context::{Ctx, Result};
use crate::kernel::ntt::{Direction, Field, quarters};

/// Runs `pass` on consecutive ranges that cover `0..len`, ticking `work` for each point.
#[inline]
pub(super) fn in_pieces(
    ctx: &Ctx,
    len: usize,
    work: usize,
    mut pass: impl FnMut(core::ops::Range<usize>),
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
        if points.len().is_power_of_two() {
            return self.block(0, points);
        }
        let row = points.len() / 3;
        let (first, rest) = points.split_at_mut(row);
        let (second, third) = rest.split_at_mut(row);
        for outer in self.order() {
            if outer {
                in_pieces(self.ctx, row, 2, |piece| {
                    let rows = [
                        &mut first[piece.clone()],
                        &mut second[piece.clone()],
                        &mut third[piece.clone()],
                    ];
                    self.field.radix3(self.way, rows, row, piece.start);
                })?;
            } else {
                self.block(0, first)?;
                self.block(0, second)?;
                self.block(0, third)?;
            }
        }
        Ok(())
    }

    /// Whether each of a block's two steps is its own pass or its parts: forward, the pass is first.
    fn order(&self) -> [bool; 2] {
        let forward = self.way == Direction::Forward;
        [forward, !forward]
    }

    /// A block that begins at `start` in its row. Only a whole row has 2 * 4^k points.
    fn block(&self, start: usize, points: &mut [u64]) -> Result<()> {
        let len = points.len();
        let parts = if len.trailing_zeros() % 2 == 1 { 2 } else { 4 };
        for outer in self.order() {
            match (outer, parts, len <= LEAF_POINTS) {
                (true, 2, _) => {
                    let (low, high) = points.split_at_mut(len / 2);
                    in_pieces(self.ctx, len / 2, 1, |piece| {
                        self.field.radix2(&mut low[piece.clone()], &mut high[piece]);
                    })?;
                }
                (true, _, true) => {}
                (true, _, false) => {
                    let [a, b, c, d] = quarters(points);
                    in_pieces(self.ctx, len / 4, 3, |piece| {
                        let rows =
                            [&mut *a, &mut *b, &mut *c, &mut *d].map(|row| &mut row[piece.clone()]);
                        self.field.radix4(self.way, self.table, start / len, rows);
                    })?;
                }
                (false, _, true) => {
                    self.field.leaf(self.way, self.table, start, points);
                    self.ctx.tick(len / 4 * len.ilog2() as usize)?;
                }
                (false, _, false) => {
                    for (index, part) in points.chunks_exact_mut(len / parts).enumerate() {
                        self.block(start + index * part.len(), part)?;
                    }
                }
            }
        }
        Ok(())
    }
}

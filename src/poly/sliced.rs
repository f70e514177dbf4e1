//! The null space of a matrix over GF(2) or GF(3), by elimination on 64 columns at a time.
//!
//! A row that is not a pivot keeps, in the place of those columns, the multiples of their pivot
//! rows that were added to it. So a row that is never a pivot tells how it became zero.

use crate::context::{Buf, Ctx, Result};
use crate::kernel::sliced::{self as kernel, Pivots, Run, Word, add, negated};
use crate::tuning::fields::{SLICED_BYTE_TABLE_ROWS, SLICED_MATRIX_BYTES};

/// A run is a cache line. The first runs of all the rows come first, then the second ones.
pub(crate) struct SlicedMatrix<'c, const P: usize, const W: usize> {
    ctx: &'c Ctx,
    runs: Buf<'c, Run<P, W>>,
    rows: usize,
    words: usize,
}

/// Whether a square matrix is small enough to be the default, and leaves half of the memory free.
pub(crate) fn is_affordable(ctx: &Ctx, planes: usize, size: usize) -> bool {
    let bytes = size.saturating_mul(size.next_multiple_of(512 / planes) / 8 * planes);
    bytes <= SLICED_MATRIX_BYTES.min(ctx.memory.spare_bytes() / 2)
}

impl<'c, const P: usize, const W: usize> SlicedMatrix<'c, P, W> {
    pub(crate) fn zero(ctx: &'c Ctx, rows: usize, columns: usize) -> Result<Self> {
        let words = columns.div_ceil(64);
        let runs = Buf::filled(ctx, rows.saturating_mul(words.div_ceil(W)), [[0; W]; P])?;
        Ok(Self { ctx, runs, rows, words })
    }

    #[inline]
    pub(crate) fn set_row(&mut self, row: usize, words: &[Word<P>]) {
        for (index, word) in words[..self.words].iter().enumerate() {
            let run = &mut self.runs[index / W * self.rows + row];
            (0..P).for_each(|plane| run[plane][index % W] = word[plane][0]);
        }
    }

    /// Adds to each row the product of its factors and the 64 rows of `by`.
    #[inline(never)]
    fn add_products<const V: usize>(
        ctx: &'c Ctx,
        (rows, factors): (&mut [Run<P, V>], &[Word<P>]),
        by: &[Run<P, V>; 64],
        table: &mut Buf<'c, Run<P, V>>,
    ) -> Result<()> {
        const PIECE: usize = 4096;
        let (kernels, is_long) = (ctx.kernels(), P * rows.len() >= SLICED_BYTE_TABLE_ROWS);
        table.resize(table.len().max(if is_long { 8 << 8 } else { 16 << 4 }), [[0; V]; P])?;
        match is_long {
            true => kernel::fill_table::<P, V, 8>(kernels, table, by),
            false => kernel::fill_table::<P, V, 4>(kernels, table, by),
        }
        for (rows, factors) in rows.chunks_mut(PIECE).zip(factors.chunks(PIECE)) {
            match is_long {
                true => kernel::add_products::<P, V, 8>(kernels, rows, factors, table),
                false => kernel::add_products::<P, V, 4>(kernels, rows, factors, table),
            }
            ctx.tick((32 + rows.len()) * (4 + P * P * V))?;
        }
        Ok(())
    }

    /// Moves the pivot rows to the end, the first one last. Gives the number of rows that are left
    /// before each word of columns, and after the last.
    fn eliminate(&mut self, owners: &mut [u32]) -> Result<Buf<'c, usize>> {
        let (ctx, mut left) = (self.ctx, self.rows);
        let mut counts = Buf::with_capacity(ctx, self.words + 1)?;
        let mut pivots = Pivots { count: 0, rows: [0; 64], solution: [[[0]; P]; 64] };
        let mut space = Buf::filled(ctx, 2 * left, [[0]; P])?;
        let (words, factors) = space.split_at_mut(left);
        let (mut short_table, mut table) = (Buf::new(ctx), Buf::new(ctx));
        for index in 0..self.words {
            counts.push(left)?;
            let (first, place) = (index / W * self.rows, index % W);
            for (word, run) in words[..left].iter_mut().zip(&self.runs[first..]) {
                *word = core::array::from_fn(|plane| [run[plane][place]]);
            }
            kernel::choose_pivots(ctx.kernels(), &words[..left], &mut pivots);
            ctx.tick(2000 + if pivots.count < 64 { 30 * left } else { left })?;
            for &row in &pivots.rows[..pivots.count] {
                left -= 1;
                if row != left {
                    self.runs.chunks_exact_mut(self.rows).for_each(|runs| runs.swap(row, left));
                    words.swap(row, left);
                    owners.swap(row, left);
                }
            }
            let factors = &mut factors[..left];
            factors.fill([[0]; P]);
            Self::add_products(ctx, (factors, &words[..left]), &pivots.solution, &mut short_table)?;
            for (run, factors) in self.runs[first..].iter_mut().zip(&*factors) {
                (0..P).for_each(|plane| run[plane][place] = factors[plane][0]);
            }
            if left == 0 || index + 1 == self.words {
                continue;
            }
            let (mut by, mut done) = ([[[0; W]; P]; 64], (index + 1) % W);
            for runs in self.runs.chunks_exact_mut(self.rows).skip((index + 1) / W) {
                for (copy, run) in by.iter_mut().zip(runs[left..left + pivots.count].iter().rev()) {
                    *copy = run
                        .map(|words| core::array::from_fn(|i| if i < done { 0 } else { words[i] }));
                }
                Self::add_products(ctx, (&mut runs[..left], factors), &by, &mut table)?;
                done = 0;
            }
        }
        counts.push(left)?;
        Ok(counts)
    }

    /// A basis of the combinations of the rows that vanish, each with an entry for every row.
    pub(crate) fn null_space(mut self) -> Result<Buf<'c, Buf<'c, Word<P>>>> {
        let (ctx, rows) = (self.ctx, self.rows);
        let mut owners = Buf::collect(ctx, 0..rows as u32)?;
        let counts = self.eliminate(&mut owners)?;
        let combination = |row: usize| {
            let mut factors = Buf::collect(ctx, self.runs[row..].iter().copied().step_by(rows))?;
            let mut all = Buf::filled(ctx, rows.div_ceil(64), [[0]; P])?;
            let mut set = |row: usize, plane: usize| {
                all[owners[row] as usize / 64][plane][0] |= 1 << (owners[row] % 64)
            };
            set(row, 0);
            for index in (0..self.words).rev() {
                let word: Word<P> =
                    core::array::from_fn(|plane| [factors[index / W][plane][index % W]]);
                for (plane, [mut left]) in word.into_iter().enumerate() {
                    while left != 0 {
                        let pivot = counts[index] - 1 - left.trailing_zeros() as usize;
                        set(pivot, plane);
                        for (k, sum) in factors[..index.div_ceil(W)].iter_mut().enumerate() {
                            let run = self.runs[k * rows + pivot];
                            *sum = add(*sum, if plane == 0 { run } else { negated(run) });
                        }
                        left &= left - 1;
                    }
                }
                ctx.tick(100 + 20 * index)?;
            }
            Ok(all)
        };
        Buf::try_collect(ctx, (0..counts[self.words]).map(combination))
    }
}

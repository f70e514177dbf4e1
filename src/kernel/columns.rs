//! Sums of products of short runs of words, kept by columns so that no carry is passed on.

use crate::context::{Ctx, Result};

/// Pairs of operands, one every `stride` words of two slices of equal length.
#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    pub(crate) a: &'a [u64],
    pub(crate) b: &'a [u64],
    /// Whether the first of `a` meets the last of `b`.
    pub(crate) reversed: bool,
    pub(crate) stride: usize,
}

impl<'a> Run<'a> {
    #[inline(always)]
    pub(crate) fn pair(a: &'a [u64], b: &'a [u64]) -> Self {
        Self { a, b, reversed: false, stride: a.len() }
    }

    /// Where the partner of the operand at this place of `a` starts in `b`.
    #[inline(always)]
    pub(super) fn partner(&self, place: usize) -> usize {
        if self.reversed { self.a.len() - self.stride - place } else { place }
    }
}

/// A sum of products of two words, least significant word first.
pub(crate) type Wide = [u64; 3];

#[inline(always)]
pub(crate) fn add_wide([low, high, carries]: Wide, term: u128) -> Wide {
    let (sum, carry) = (u128::from(high) << 64 | u128::from(low)).overflowing_add(term);
    [sum as u64, (sum >> 64) as u64, carries + u64::from(carry)]
}

/// From this width on, a single product is long enough to poll within.
const POLLED_FROM: usize = 256;

/// Adds `factor` times each word of `row` to its column. Only a width `W` of 0 ever polls.
#[inline(always)]
pub(super) fn add_row<C: Copy, const W: usize>(
    ctx: &Ctx,
    columns: &mut [C],
    (factor, row): (u64, &[u64]),
    add_product: impl Fn(C, u64, u64) -> C,
) -> Result<()> {
    for (column, &word) in columns.iter_mut().zip(row) {
        *column = add_product(*column, factor, word);
    }
    if W == 0 && row.len() >= POLLED_FROM { ctx.tick(row.len()) } else { Ok(()) }
}

/// Adds word i times word j of each pair to column i + j. An operand is `width` words, from its
/// offset within the stride. `W` is that width if it is a constant up to 4, and otherwise 0.
#[inline(always)]
pub(super) fn add_run_with<C: Copy, const W: usize>(
    ctx: &Ctx,
    columns: &mut [C],
    run: Run<'_>,
    (width, offsets): (usize, [usize; 2]),
    add_product: impl Fn(C, u64, u64) -> C,
) -> Result<()> {
    let width = if W == 0 { width } else { W };
    let columns = &mut columns[..2 * width - 1];
    // A local copy can live in registers.
    let mut local: [C; 7] = core::array::from_fn(|i| columns[if i + 1 < 2 * W { i } else { 0 }]);
    let sums = if W == 0 { &mut *columns } else { &mut local[..2 * width - 1] };
    let mut place = 0;
    while place < run.a.len() {
        let a = &run.a[place + offsets[0]..][..width];
        let b = &run.b[run.partner(place) + offsets[1]..][..width];
        for (i, &factor) in a.iter().enumerate() {
            add_row::<C, W>(ctx, &mut sums[i..], (factor, b), &add_product)?;
        }
        place += run.stride;
    }
    if W > 0 {
        columns.copy_from_slice(&local[..2 * width - 1]);
    }
    Ok(())
}

/// `add_run_with` for integers.
#[inline(never)]
pub(crate) fn add_run(
    ctx: &Ctx,
    columns: &mut [Wide],
    run: Run<'_>,
    shape: (usize, [usize; 2]),
) -> Result<()> {
    let add = |sum, a, b| add_wide(sum, u128::from(a) * u128::from(b));
    match shape.0 {
        2 => add_run_with::<_, 2>(ctx, columns, run, shape, add),
        3 => add_run_with::<_, 3>(ctx, columns, run, shape, add),
        4 => add_run_with::<_, 4>(ctx, columns, run, shape, add),
        _ => add_run_with::<_, 0>(ctx, columns, run, shape, add),
    }
}

//! The reference loops over GF(2), on integer products.

use super::{Block, Divisor, Run, add_run_with, settle_with};
use crate::context::{Ctx, Result};
use crate::kernel::binary::portable_product;

#[inline(always)]
fn add_product([low, high]: Block, a: u64, b: u64) -> Block {
    let product = portable_product(a, b);
    [low ^ product as u64, high ^ (product >> 64) as u64]
}

pub(super) fn add_run(ctx: &Ctx, sum: &mut [Block], run: Run<'_>) -> Result<()> {
    add_run_with::<_, 0>(ctx, sum, run, (run.stride, [0; 2]), add_product)
}

pub(super) fn settle(
    ctx: &Ctx,
    out: &mut [u64],
    sum: &mut [Block],
    divisor: &Divisor<'_>,
) -> Result<()> {
    settle_with(ctx, out, sum, divisor, (add_product, |a, b| a ^ b, |word| word))
}

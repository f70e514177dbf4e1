//! The compiler vectorises these loops well.

use super::{Pivots, Run, Word, portable};

#[target_feature(enable = "avx2,bmi1,bmi2")]
pub(super) fn choose_pivots<const P: usize>(words: &[Word<P>], pivots: &mut Pivots<P>) {
    portable::choose_pivots(words, pivots);
}

#[target_feature(enable = "avx2")]
pub(super) fn fill_table<const P: usize, const W: usize, const BITS: usize>(
    table: &mut [Run<P, W>],
    rows: &[Run<P, W>; 64],
) {
    portable::fill_table::<P, W, BITS>(table, rows);
}

#[target_feature(enable = "avx2,bmi1,bmi2")]
pub(super) fn add_products<const P: usize, const W: usize, const BITS: usize>(
    rows: &mut [Run<P, W>],
    factors: &[Word<P>],
    table: &[Run<P, W>],
) {
    portable::add_products::<P, W, BITS>(rows, factors, table);
}

//! Rows of two magnitudes times a square matrix, with each operand transformed once.

use super::convert::LIMBS_PER_U64;
use super::cyclic::{Carrier, words};
use super::ntt::{self, Plan};
use super::tuning::TRANSFORM_LIMBS;
use super::{Int, IntRef, product_cost};
use crate::context::{Buf, Ctx, Result};

pub(super) type Row<'a> = [IntRef<'a>; 2];

/// The entries of the product of `rows` and `matrix`, row by row. No operand is negative.
pub(super) fn multiply<'c>(
    ctx: &'c Ctx,
    rows: &[Row<'_>],
    matrix: [Row<'_>; 2],
) -> Result<Buf<'c, Int<'c>>> {
    let longest = |rows: &[Row<'_>]| rows.iter().flatten().map(|x| x.limbs.len()).max();
    let [left, right] = [rows, &matrix].map(|rows| longest(rows).unwrap_or(0));
    let points = left.div_ceil(LIMBS_PER_U64) + right.div_ceil(LIMBS_PER_U64);
    let bits = ntt::result_bits(64, 64, 2 * left.min(right));
    let shared = ntt::cost(points, bits).saturating_mul(4 + 4 * rows.len());
    let mut entries = Buf::collect(ctx, (0..2 * rows.len()).map(|_| Int::zero(ctx)))?;
    if left.min(right) < TRANSFORM_LIMBS
        || shared >= product_cost(left, right).saturating_mul(4 * rows.len())
    {
        for (index, entry) in entries.iter_mut().enumerate() {
            let term = |k: usize| rows[index / 2][k].mul(ctx, matrix[k][index % 2]);
            *entry = term(0)?.view().add(ctx, term(1)?.view())?;
        }
        return Ok(entries);
    }
    let plan = Plan::new(ctx, points, bits)?;
    let forward = |value: &IntRef<'_>| plan.forward(ctx, &words(ctx, value.limbs)?);
    let spectra = Buf::try_collect(ctx, rows.iter().flatten().map(forward))?;
    let mut sum = plan.spectrum(ctx)?;
    for column in 0..2 {
        let factors = [forward(&matrix[0][column])?, forward(&matrix[1][column])?];
        for (row, pair) in spectra.chunks_exact(2).enumerate() {
            plan.sum_of_products(ctx, &mut sum, pair.iter().zip(&factors))?;
            let mut limbs = Buf::zeroed(ctx, (points + 1) * LIMBS_PER_U64)?;
            let mut carrier = Carrier::new(&mut limbs);
            plan.inverse(ctx, &mut sum, 0..points, |index, value| carrier.put(index, value))?;
            carrier.put(points, [0; 3]);
            entries[2 * row + column] = Int::from_limbs(false, limbs);
        }
    }
    Ok(entries)
}

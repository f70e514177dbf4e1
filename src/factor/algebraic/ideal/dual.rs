//! The first row of the inverse of an ideal's basis, times its determinant.

use super::basis::IdealBasis;
use crate::context::{Buf, Ctx, Result};
use crate::int::{Accumulator, IntRef, IntVec, SmallInt, WORD_BITS};
use crate::lattice::word_inverse;

impl<'c> IdealBasis<'c> {
    /// The integers y with Σ y_j b_j = M, in runs of `words` words in two's complement. They are
    /// found a word at a time by Dixon's method, since the determinant ±M is odd.
    pub(super) fn dual(&self, ctx: &'c Ctx, words: usize) -> Result<Buf<'c, u64>> {
        let (n, inverse) = (self.rows.len(), self.inverse(ctx)?);
        let limbs = self.max_bits().div_ceil(WORD_BITS) + 128 / WORD_BITS;
        let (mut rests, mut sum) =
            (IntVec::zeros(ctx, n, limbs)?, Accumulator::new(ctx, limbs + 1)?);
        let (mut dual, mut digits) = (Buf::zeroed(ctx, n * words)?, Buf::zeroed(ctx, n)?);
        let mut target = self.modulus.view().u64_limbs();
        for place in 0..words {
            sum.add(rests.get(0));
            sum.add(SmallInt::from(target.next().unwrap_or(0)).view());
            rests.set(0, sum.take())?;
            digits.fill(0);
            for (rest, row) in rests.iter().zip(inverse.chunks_exact(n)) {
                add_multiple(&mut digits, row, low_word(rest));
            }
            dual[place..].iter_mut().step_by(words).zip(digits.iter()).for_each(|(y, &d)| *y = d);
            for column in 0..if place + 1 < words { n } else { 0 } {
                sum.add(rests.get(column));
                for (row, &digit) in self.rows.iter().zip(digits.iter()) {
                    let digit = SmallInt::new(true, digit.into());
                    sum.add_product(digit.view(), row.coefficient(column))?;
                }
                let rest = sum.take();
                let above = rest.limbs().get(64 / WORD_BITS..).unwrap_or(&[]);
                rests.set(column, IntRef::new(rest.is_negative(), above))?;
            }
        }
        Ok(dual)
    }

    /// The inverse matrix modulo 2^64, by Gauss and Jordan's elimination in place.
    fn inverse(&self, ctx: &'c Ctx) -> Result<Buf<'c, u64>> {
        let n = self.rows.len();
        let entries = (0..n * n).map(|at| low_word(self.rows[at / n].coefficient(at % n)));
        let mut matrix = Buf::collect(ctx, entries)?;
        let (mut pivot, mut exchanges) = (Buf::zeroed(ctx, n)?, Buf::with_capacity(ctx, n)?);
        for k in 0..n {
            let found = (k..n).find(|&row| matrix[row * n + k] % 2 == 1).unwrap_or(k);
            (0..n).for_each(|column| matrix.swap(k * n + column, found * n + column));
            exchanges.push(found)?;
            let scale = word_inverse(core::mem::replace(&mut matrix[k * n + k], 1));
            pivot.fill(0);
            add_multiple(&mut pivot, &matrix[k * n..], scale);
            for row in matrix.chunks_exact_mut(n) {
                let times = core::mem::take(&mut row[k]).wrapping_neg();
                add_multiple(row, &pivot, times);
            }
            matrix[k * n..][..n].copy_from_slice(&pivot);
            ctx.tick(20 + n * n / 2)?;
        }
        for (k, &found) in exchanges.iter().enumerate().rev() {
            matrix.chunks_exact_mut(n).for_each(|row| row.swap(k, found));
        }
        Ok(matrix)
    }
}

fn low_word(value: IntRef<'_>) -> u64 {
    let word = value.u64_limbs().next().unwrap_or(0);
    if value.is_negative() { word.wrapping_neg() } else { word }
}

fn add_multiple(sums: &mut [u64], row: &[u64], times: u64) {
    sums.iter_mut().zip(row).for_each(|(sum, c)| *sum = sum.wrapping_add(c.wrapping_mul(times)));
}

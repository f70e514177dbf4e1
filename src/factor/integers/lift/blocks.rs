//! The linear method's cross terms at high precision and low degree. Digits are taken in blocks,
//! each transformed once, and only the terms with a digit of the first block go one by one.

use crate::context::{Buf, Result};
use crate::int::ntt::{Plan, Spectrum};
use crate::poly::adic::{Adic, AdicPoly, Sum, View, add_antidiagonal};

pub(super) struct BlockTerms<'c> {
    ring: Adic<'c>,
    plan: Plan<'c>,
    /// Digits in a block.
    size: usize,
    /// Coefficients in a row of cross terms.
    len: usize,
    /// Blocks 1, 2, ... of L and of R.
    blocks: Buf<'c, [Spectrum<'c>; 2]>,
    /// The products of those blocks, for two blocks of digits from block `current` on.
    ahead: Buf<'c, Sum>,
    current: usize,
}

impl<'c> BlockTerms<'c> {
    /// For the digits from `first` on of a product with `len` cross terms a row.
    pub(super) fn new(ring: Adic<'c>, len: usize, size: usize, first: usize) -> Result<Self> {
        let ctx = ring.ctx;
        let plan = Plan::new(ctx, (2 * size - 1) * len, ring.result_bits(len * ring.precision))?;
        let (ahead, current) =
            (Buf::zeroed(ctx, 2 * size * len)?, (first / size).saturating_sub(2).max(1));
        Ok(Self { ring, plan, size, len, blocks: Buf::new(ctx), ahead, current })
    }

    /// Adds the cross terms of digit j, for L and R without their leading terms.
    pub(super) fn add(
        &mut self,
        sums: &mut [Sum],
        left: View<'_>,
        right: View<'_>,
        j: usize,
    ) -> Result<()> {
        let (ctx, size) = (self.ring.ctx, self.size);
        if j < 2 * size {
            return add_antidiagonal(ctx, sums, 0, left.rows(1..j), right.rows(1..j));
        }
        while self.current < j / size {
            self.advance(left, right)?;
        }
        for (sum, &far) in sums.iter_mut().zip(&self.ahead[j % size * self.len..][..self.len]) {
            sum.add_sum(far);
        }
        add_antidiagonal(ctx, sums, 0, left.rows(1..size), right.rows(j + 1 - size..j))?;
        add_antidiagonal(ctx, sums, 0, left.rows(j + 1 - size..j), right.rows(1..size))
    }

    fn advance(&mut self, left: View<'_>, right: View<'_>) -> Result<()> {
        let (ctx, half) = (self.ring.ctx, self.size * self.len);
        self.current += 1;
        self.ahead.copy_within(half.., 0);
        self.ahead[half..].fill(Sum::default());
        while self.blocks.len() + 1 < self.current {
            let first = (self.blocks.len() + 1) * self.size;
            let forward = |factor: View<'_>| {
                let mut packed = AdicPoly::zeros(ctx, self.len, self.size)?;
                packed.paste(0, 0, factor.rows(first..first + self.size));
                self.plan.forward(ctx, packed.digits())
            };
            self.blocks.push([forward(left)?, forward(right)?])?;
        }
        let pairs =
            self.blocks.iter().zip(self.blocks.iter().rev()).map(|(low, high)| (&low[0], &high[1]));
        let mut total = self.plan.spectrum(ctx)?;
        self.plan.sum_of_products(ctx, &mut total, pairs)?;
        self.plan.inverse(ctx, &mut total, 0..2 * half - self.len, |index, value| {
            self.ahead[index].add_words(value)
        })
    }
}

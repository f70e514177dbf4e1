//! Products over GF(2) by Karatsuba's method, in blocks of two words.

use super::{Binary, add_to, trim};
use crate::context::{Buf, Result};
use crate::kernel::binary::{Block, mul_blocks, square};
use crate::poly::ring::Poly;
use crate::tuning::fields::{BINARY_HALF_PRODUCT_WORDS, BINARY_SCHOOLBOOK_WORDS};

/// The blocks of scratch that a product of two factors of `len` blocks needs, half or whole.
pub(super) fn scratch_len(len: usize) -> usize {
    if 2 * len <= BINARY_SCHOOLBOOK_WORDS { 0 } else { 6 * len + 4 * len.ilog2() as usize }
}

pub(super) fn add_blocks(sum: &mut [Block], a: &[Block]) {
    add_to(sum.as_flattened_mut(), a.as_flattened());
}

impl<'c> Binary<'c> {
    /// The product of two factors of equal length.
    pub(super) fn karatsuba(
        &self,
        out: &mut [Block],
        a: &[Block],
        b: &[Block],
        scratch: &mut [Block],
    ) -> Result<()> {
        if 2 * a.len() <= BINARY_SCHOOLBOOK_WORDS {
            mul_blocks(self.ctx.kernels(), out, a, b, 0);
            return self.tick(3 * a.len() * a.len());
        }
        let half = a.len().div_ceil(2);
        let (middle, scratch) = scratch.split_at_mut(2 * half);
        let (low, high) = out.split_at_mut(2 * half);
        let (a_sum, b_sum) = low.split_at_mut(half);
        for (sum, factor) in [(&mut *a_sum, a), (&mut *b_sum, b)] {
            sum.copy_from_slice(&factor[..half]);
            add_blocks(sum, &factor[half..]);
        }
        self.karatsuba(middle, a_sum, b_sum, scratch)?;
        self.karatsuba(low, &a[..half], &b[..half], scratch)?;
        self.karatsuba(high, &a[half..], &b[half..], scratch)?;
        add_blocks(middle, low);
        add_blocks(middle, high);
        add_blocks(&mut out[half..], middle);
        Ok(())
    }

    /// The lower or upper half of a product of two factors as long as `out`, from block `first`.
    #[inline]
    pub(super) fn half_product(
        &self,
        out: &mut [Block],
        [a, b]: [&[Block]; 2],
        first: usize,
        scratch: &mut [Block],
    ) -> Result<()> {
        if 2 * a.len() <= BINARY_HALF_PRODUCT_WORDS {
            mul_blocks(self.ctx.kernels(), out, a, b, first);
            return self.tick(2 * a.len() * a.len());
        }
        let (whole, scratch) = scratch.split_at_mut(2 * a.len());
        self.karatsuba(whole, a, b, scratch)?;
        out.copy_from_slice(&whole[first..][..a.len()]);
        Ok(())
    }

    pub(super) fn product(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let mut product = Buf::zeroed(self.ctx, a.len() + b.len())?;
        if core::ptr::eq(a, b) {
            square(self.ctx.kernels(), product.as_chunks_mut().0, a);
        } else if !short.is_empty() {
            let len = short.len().div_ceil(2);
            let mut space = Buf::zeroed(self.ctx, 4 * len + scratch_len(len))?;
            let (factors, rest) = space.split_at_mut(2 * len);
            let ((x, y), (out, scratch)) = (factors.split_at_mut(len), rest.split_at_mut(2 * len));
            x.as_flattened_mut()[..short.len()].copy_from_slice(short);
            for (index, piece) in long.chunks(2 * len).enumerate() {
                y.fill([0; 2]);
                y.as_flattened_mut()[..piece.len()].copy_from_slice(piece);
                self.karatsuba(out, x, y, scratch)?;
                add_to(&mut product[index * 2 * len..], out.as_flattened());
            }
        }
        Ok(trim(product))
    }
}

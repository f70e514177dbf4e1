//! Quotients and remainders over GF(2), a word at a time.

use super::multiply::{add_blocks, scratch_len};
use super::{Binary, add_to, bit_len, trim, word_at};
use crate::context::{Buf, Result};
use crate::kernel::binary::{Block, divide, square};
use crate::poly::ring::runs::padded;
use crate::poly::ring::{Euclid, Poly, Ring};

/// A modulus of some degree n, read from a reducer. With m the blocks that hold n bits, a reducer
/// is n, the low m blocks of floor(x^(n + 128m) / f), and f in 2m + 1 words.
pub(super) struct Barrett<'a> {
    pub(super) degree: usize,
    reciprocal: &'a [Block],
    pub(super) f: &'a [u64],
}

impl<'a> Barrett<'a> {
    #[inline]
    pub(super) fn new(reducer: &'a [u64]) -> Self {
        let degree = reducer[0] as usize;
        let (reciprocal, f) = reducer[1..].split_at(2 * degree.div_ceil(128));
        Self { degree, reciprocal: reciprocal.as_chunks().0, f: &f[..=degree / 64] }
    }
}

type Fill<'a> = &'a dyn Fn(&mut [Block], &mut [Block]) -> Result<()>;

impl<'c> Binary<'c> {
    pub(super) fn divide_by_words(&self, a: &[u64], b: &[u64]) -> Result<(Poly<'c>, Poly<'c>)> {
        const PIECE_WORDS: usize = 16;
        let bits = bit_len(a).saturating_sub(self.degree(b));
        if bits == 0 {
            return Ok((Buf::new(self.ctx), Buf::from_slice(self.ctx, a)?));
        }
        let mut rest = padded(self.ctx, a, a.len() + 1)?;
        let mut quotient = Buf::zeroed(self.ctx, bits.div_ceil(64))?;
        for (index, piece) in quotient.chunks_mut(PIECE_WORDS).enumerate().rev() {
            divide(self.ctx.kernels(), piece, &mut rest[index * PIECE_WORDS..], b);
            self.tick(20 + piece.len() * (4 + b.len()))?;
        }
        Ok((quotient, trim(rest)))
    }

    pub(super) fn prepare(&self, f: &[u64]) -> Result<Poly<'c>> {
        let degree = self.degree(f);
        let words = 2 * degree.div_ceil(128);
        let reciprocal = <dyn Euclid<'c>>::reciprocal(self, f, 64 * words + 1)?;
        let mut reducer = Buf::zeroed(self.ctx, 2 * words + 2)?;
        reducer[0] = degree as u64;
        reducer[1..=words].copy_from_slice(&reciprocal[..words]);
        reducer[1 + words..][..f.len()].copy_from_slice(f);
        Ok(reducer)
    }

    pub(super) fn product_modulo(&self, a: &[u64], b: &[u64], reducer: &[u64]) -> Result<Poly<'c>> {
        self.remainder(reducer, &|product, space| {
            if core::ptr::eq(a, b) {
                square(self.ctx.kernels(), product, a);
                return Ok(());
            }
            let (factors, scratch) = space.split_at_mut(product.len());
            let (x, y) = factors.split_at_mut(product.len() / 2);
            add_to(x.as_flattened_mut(), a);
            add_to(y.as_flattened_mut(), b);
            self.karatsuba(product, x, y, scratch)
        })
    }

    /// The remainder of the product that `fill` writes. That gets zeros for it, and more for scratch.
    pub(super) fn remainder(&self, reducer: &[u64], fill: Fill<'_>) -> Result<Poly<'c>> {
        let Barrett { degree, reciprocal, .. } = Barrett::new(reducer);
        let len = reciprocal.len();
        let f = reducer[1 + 2 * len..].as_chunks().0;
        // Small moduli work on the stack; the room of large ones is allocated.
        let (mut stack, mut heap) = ([[0; 2]; 16], Buf::new(self.ctx));
        if 4 * len > stack.len() {
            heap = Buf::zeroed(self.ctx, 4 * len + scratch_len(len))?;
        }
        let space = if heap.is_empty() { &mut stack[..] } else { &mut heap[..] };
        let (product, space) = space.split_at_mut(2 * len);
        fill(product, space)?;
        let (x, space) = space.split_at_mut(len);
        let (y, scratch) = space.split_at_mut(len);
        for (i, word) in x.as_flattened_mut().iter_mut().enumerate() {
            *word = word_at(product.as_flattened(), degree + 64 * i);
        }
        self.half_product(y, [x, reciprocal], len, scratch)?;
        add_blocks(y, x);
        self.half_product(x, [y, f], 0, scratch)?;
        add_blocks(x, product);
        Buf::from_slice(self.ctx, &x.as_flattened()[..bit_len(x.as_flattened()).div_ceil(64)])
    }
}

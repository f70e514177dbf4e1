//! The residues with a^2 = a modulo an f of degree n, from a matrix of half the size.
//!
//! The lower half of Berlekamp's matrix has the rows x^2i + x^i, which need no reduction. They
//! span the polynomials without a constant term whose coefficients sum to zero along each chain
//! j, 2j, 4j and so on. So only the chain sums of the upper rows go through elimination.

use super::divide::Barrett;
use super::{Binary, add_shifted, add_to, trim, word_at};
use crate::context::{Buf, Result};
use crate::kernel::binary::{square, sum_chains};
use crate::poly::ring::runs::padded;
use crate::poly::ring::{Poly, Ring};
use crate::poly::sliced::SlicedMatrix;

fn flip(a: &mut [u64], bit: usize) {
    a[bit / 64] ^= 1 << (bit % 64);
}

impl<'c> Binary<'c> {
    /// For each i in the upper half: the n/2 chain sums of x^2i + x^i modulo f, then
    /// its constant term.
    fn upper_rows(&self, f: &[u64], n: usize) -> Result<SlicedMatrix<'c, 1, 8>> {
        let words = (n + 2).div_ceil(64);
        let mut space = Buf::zeroed(self.ctx, 7 * words)?;
        let (multiples, rest) = space.split_at_mut(4 * words);
        let (power, rest) = rest.split_at_mut(words);
        let (scratch, row) = rest.split_at_mut(words);
        // The multiple of f for each value of the coefficients of x^n and x^(n + 1).
        for (i, lower) in (0..words).zip([0].iter().chain(f)) {
            let once = f.get(i).copied().unwrap_or(0);
            let shifted = once << 1 | lower >> 63;
            let upper = 2 + word_at(f, n - 1) as usize % 2;
            multiples[words + i] = once;
            multiples[upper * words + i] = shifted;
            multiples[(upper ^ 1) * words + i] = shifted ^ once;
        }
        flip(power, 2 * n.div_ceil(2) - 2);
        let mut rows = SlicedMatrix::zero(self.ctx, n / 2, n / 2 + 1)?;
        for i in n.div_ceil(2)..n {
            let (multiple, mut carry) = (&multiples[word_at(power, n - 2) as usize * words..], 0);
            for ((word, copy), multiple) in power.iter_mut().zip(&mut *scratch).zip(multiple) {
                (*word, carry) = ((*word << 2 | carry) ^ multiple, *word >> 62);
                *copy = *word;
            }
            flip(scratch, i);
            row.fill(0);
            let constant = sum_chains(self.ctx.kernels(), row, &mut scratch[..n.div_ceil(64)]);
            row[n / 2 / 64] |= constant << (n / 2 % 64);
            rows.set_row(i - n.div_ceil(2), row.as_chunks().0.as_chunks().0);
            self.ctx.tick(12 + 4 * words)?;
        }
        Ok(rows)
    }

    /// Adds to the upper half of a fixed residue its lower half b. Since b^2 + b is the known
    /// w = upper^2 + upper, b is w + w^2 + w^4 and so on, as far as the lower half reaches.
    fn complete(&self, mut upper: Poly<'c>, reducer: &[u64], half: usize) -> Result<Poly<'c>> {
        let words = half.div_ceil(64);
        let mut term = padded(self.ctx, &self.product_modulo(&upper, &upper, reducer)?, words + 1)?;
        let mut next = Buf::zeroed(self.ctx, words + 1)?;
        for _ in 0..=half.ilog2() {
            term[words - 1] &= u64::MAX >> (64 * words - half);
            add_to(&mut upper, &term[..words]);
            square(self.ctx.kernels(), next.as_chunks_mut().0, &term);
            (term, next) = (next, term);
            self.tick(words)?;
        }
        Ok(upper)
    }

    pub(super) fn null_space(&self, reducer: &[u64]) -> Result<Buf<'c, Poly<'c>>> {
        let (ctx, Barrett { degree: n, f, .. }) = (self.ctx, Barrett::new(reducer));
        let (mut basis, half) = (Buf::with_capacity(ctx, 8)?, n.div_ceil(2));
        if n > 1 {
            for combination in self.upper_rows(f, n)?.null_space()? {
                let mut upper = Buf::zeroed(ctx, half / 64 + combination.len() + 1)?;
                add_shifted(&mut upper, combination.as_flattened().as_flattened(), half);
                upper.truncate(n.div_ceil(64));
                basis.push(self.complete(upper, reducer, half)?)?;
            }
        }
        self.stir(&mut basis)?;
        basis.push(self.monomial(0)?)?;
        Ok(basis)
    }

    /// Changes the basis so that its first few elements are random, and so likely to tell all the
    /// factors apart.
    fn stir(&self, basis: &mut [Poly<'c>]) -> Result<()> {
        let (mut random, count) = (self.ctx.random(), basis.len());
        for index in 0..count {
            let (done, later) = basis.split_at_mut(index + 1);
            if count > 12 && index < 2 * count.ilog2() as usize + 4 {
                later
                    .iter()
                    .filter(|_| random.word() & 1 == 1)
                    .for_each(|a| add_to(&mut done[index], a));
                self.tick(count * done[index].len() / 8)?;
            }
            done[index] = trim(core::mem::replace(&mut done[index], Buf::new(self.ctx)));
        }
        Ok(())
    }
}

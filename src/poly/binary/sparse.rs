//! Rabin's test for the trinomials and pentanomials that define fields and shift registers. A square
//! modulo one of them takes linear time, so n squares cost less than any way to factor it.

use super::{Binary, add_shifted, bit_len, trim, word_at};
use crate::context::{Buf, Result};
use crate::kernel::binary::square;
use crate::poly::ring::Ring;
use crate::tuning::fields::{BINARY_SPARSE_DEGREE, BINARY_SPARSE_TERMS};

impl Binary<'_> {
    /// True proves that `f` is irreducible: x^(2^n) is x, and no x^(2^d) - x for a proper divisor d
    /// of its degree n has a factor in common with it.
    pub(super) fn is_sparse_irreducible(&self, f: &[u64]) -> Result<bool> {
        let (n, mut terms) = (self.degree(f), heapless::Vec::<_, BINARY_SPARSE_TERMS>::new());
        if n < BINARY_SPARSE_DEGREE || f[0] & 1 == 0 {
            return Ok(false);
        }
        self.ctx.tick(n)?;
        if (0..=n).filter(|&i| word_at(f, i) & 1 == 1).any(|i| terms.push(i).is_err()) {
            return Ok(false);
        }
        // The reverse is as irreducible, and may leave a wider gap below its top term.
        if terms[1] > n - terms[terms.len() - 2] {
            terms.reverse();
            terms.iter_mut().for_each(|term| *term = n - *term);
        }
        let (lower, gap) = (&terms[..terms.len() - 1], n - terms[terms.len() - 2]);
        if 8 * gap < n {
            return Ok(false);
        }
        let (words, x) = (n / 64 + 1, self.monomial(1)?);
        let [power, product, top, modulus] = [(); 4].map(|()| Buf::zeroed(self.ctx, 2 * words + 2));
        let (mut power, mut product, mut top, mut modulus) = (power?, product?, top?, modulus?);
        terms.iter().for_each(|&term| add_shifted(&mut modulus, &[1], term));
        let modulus = trim(modulus);
        power[0] = 2;
        for d in 1..=n {
            square(self.ctx.kernels(), product.as_chunks_mut().0, &power[..words]);
            let mut used = bit_len(&product[..2 * words]).div_ceil(64);
            while bit_len(&product[..used]) > n {
                let top = &mut top[..used + 1 - words];
                let pairs = product[words - 1..].iter().zip(&product[words..]);
                for (out, (low, high)) in top.iter_mut().zip(pairs) {
                    *out = low >> (n % 64) | high << 1 << (63 - n % 64);
                }
                product[words - 1] &= (1 << (n % 64)) - 1;
                product[words..used].fill(0);
                lower.iter().for_each(|&term| add_shifted(&mut product, top, term));
                used = words.max(used - gap / 64);
                self.ctx.tick(top.len() * terms.len())?;
            }
            self.ctx.tick(words)?;
            (power, product) = (product, power);
            // Most reducible ones have a factor of low degree, and those gcds are short.
            if d < n && (n % d == 0 || d < n.ilog2() as usize) {
                let difference = self.add(&power[..words], &x)?;
                if self.degree(&self.gcd(&modulus, &difference)?) > 0 {
                    return Ok(false);
                }
            }
        }
        Ok(self.add(&power[..words], &x)?.is_empty())
    }
}

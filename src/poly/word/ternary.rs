//! Berlekamp's matrix over GF(3), in two planes of bits.

use super::packed::{LaneRing, len};
use crate::context::{Buf, Result};
use crate::kernel::sliced::{Word, add, scaled};
use crate::kernel::word::Lane;
use crate::poly::ring::{Poly, Ring};
use crate::poly::sliced::SlicedMatrix;

/// 0, 1 or 2.
#[inline]
fn digit(a: &[Word<2>], index: usize) -> u64 {
    let [[plus], [minus]] = a[index / 64];
    (plus >> (index % 64) & 1) + 2 * (minus >> (index % 64) & 1)
}

/// Sets `a` to x^shift a + b.
#[inline(always)]
fn raise_and_add(a: &mut [Word<2>], shift: u32, b: &[Word<2>]) {
    let mut below = [[0]; 2];
    for (word, &b) in a.iter_mut().zip(b) {
        let raised = |plane: usize| [word[plane][0] << shift | below[plane][0] >> (64 - shift)];
        (below, *word) = (*word, add([raised(0), raised(1)], b));
    }
}

impl<'c, L: Lane> LaneRing<'c, L> {
    #[inline]
    pub(super) fn is_ternary(&self) -> bool {
        size_of::<L>() == 2 && self.prime.value() == 3
    }

    /// The rows x^3i - x^i modulo f, for i from 1.
    fn ternary_rows(&self, f: &[u64]) -> Result<SlicedMatrix<'c, 2, 4>> {
        let (n, words) = (len(f), (len(f) + 2) / 64 + 1);
        let (mut multiples, mut power) =
            (Buf::zeroed(self.ctx, 27 * words)?, Buf::zeroed(self.ctx, words)?);
        for (i, &c) in Self::negated_modulus(f)[..=n].iter().enumerate() {
            let word: &mut Word<2> = &mut multiples[words + i / 64];
            word[usize::from(c != L::ONE)][0] |= u64::from(!c.is_zero()) << (i % 64);
        }
        // Row v is the multiple of f that cancels the coefficients of x^n to x^(n + 2) which are the
        // digits of v. Each power of 3 is x times the last, less what that leaves at x^n.
        for unit in [3, 9] {
            let (known, later) = multiples.split_at_mut(unit * words);
            let last = &known[unit / 3 * words..][..words];
            let (top, place) = (last[(n - 1) / 64], (n - 1) as u32 % 64);
            later[..words]
                .iter_mut()
                .zip(&known[words..])
                .for_each(|(out, &f)| *out = scaled(f, top, place));
            power.copy_from_slice(last);
            raise_and_add(&mut power, 1, later);
            later[..words].copy_from_slice(&power);
        }
        for v in (2..27usize).filter(|v| ![3, 9].contains(v)) {
            let unit = 3usize.pow(v.ilog(3));
            for k in 0..words {
                multiples[v * words + k] =
                    add(multiples[(v - unit) * words + k], multiples[unit * words + k]);
            }
        }
        let mut matrix = SlicedMatrix::zero(self.ctx, n - 1, n)?;
        power.fill([[0]; 2]);
        power[0][0][0] = 1;
        for i in 1..n {
            let digits =
                (n.saturating_sub(3)..n).map(|k| digit(&power, k) * 3u64.pow((k + 3 - n) as u32));
            let multiple = &multiples[digits.sum::<u64>() as usize * words..];
            raise_and_add(&mut power, 3, multiple);
            let kept = power[i / 64];
            power[i / 64] = add(kept, [[0], [1 << (i % 64)]]);
            matrix.set_row(i - 1, &power);
            power[i / 64] = kept;
            self.ctx.tick(10 + 3 * words)?;
        }
        Ok(matrix)
    }

    pub(super) fn ternary_null_space(&self, f: &[u64]) -> Result<Buf<'c, Poly<'c>>> {
        let (n, mut basis) = (len(f), Buf::new(self.ctx));
        if n > 1 {
            for combination in self.ternary_rows(f)?.null_space()? {
                let mut element = self.blank(n)?;
                for (i, c) in Self::room(&mut element)[1..n].iter_mut().enumerate() {
                    *c = L::from_residue(digit(&combination, i), &self.prime);
                }
                self.ctx.tick(2 * n)?;
                basis.push(Self::finish(element, n))?;
            }
        }
        basis.push(self.monomial(0)?)?;
        Ok(basis)
    }
}

//! The binary gcd, and the other steps under the half-gcd and Newton's division.

use core::ops::Range;

use super::{Binary, add_shifted, bit_len, trim, word_at};
use crate::context::{Buf, Result};
use crate::kernel::binary::gcd_steps;
use crate::poly::ring::runs::padded;
use crate::poly::ring::{CutOvers, Euclid, Matrix, Poly, Ring};
use crate::tuning::fields::{BINARY_HALF_GCD_DEGREE, BINARY_NEWTON_DEGREE};

impl<'c> Euclid<'c> for Binary<'c> {
    fn cut_overs(&self) -> CutOvers {
        CutOvers {
            plain_quotient: BINARY_NEWTON_DEGREE,
            plain_divisor: BINARY_NEWTON_DEGREE,
            half_gcd_from: BINARY_HALF_GCD_DEGREE,
            // Its operands then fit two words, and its cofactors one.
            half_gcd_base: 63,
        }
    }

    fn slice(&self, a: &[u64], powers: Range<usize>) -> Result<Poly<'c>> {
        let end = powers.end.min(bit_len(a));
        let word = |low: usize| word_at(a, low) & u64::MAX >> (low + 64).saturating_sub(end);
        Buf::collect(self.ctx, (powers.start..end).step_by(64).map(word)).map(trim)
    }

    fn join(&self, low: &[u64], high: &[u64], at: usize) -> Result<Poly<'c>> {
        let mut whole = padded(self.ctx, low, at / 64 + high.len() + 1)?;
        add_shifted(&mut whole, high, at);
        Ok(trim(whole))
    }

    fn leading_inverse(&self, _: &[u64]) -> Result<Poly<'c>> {
        self.monomial(0)
    }

    fn plain_divide(&self, a: &[u64], b: &[u64], _: bool) -> Result<(Poly<'c>, Poly<'c>)> {
        self.divide_by_words(a, b)
    }

    fn plain_gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        if b.is_empty() {
            Buf::from_slice(self.ctx, a)
        } else if a.len() > b.len() + 1 {
            self.binary_gcd(b, &self.divide_by_words(a, b)?.1)
        } else {
            self.binary_gcd(a, b)
        }
    }

    fn plain_steps(&self, a: &[u64], b: &[u64], drop: usize) -> Result<Matrix<'c>> {
        let wide = |a: &[u64]| u128::from(word_at(a, 64)) << 64 | u128::from(word_at(a, 0));
        let (floor, mut old, mut new) = (self.degree(a) - drop, [1, 0, wide(a)], [0, 1, wide(b)]);
        while new[2] >> floor != 0 {
            while let Some(shift) = new[2].leading_zeros().checked_sub(old[2].leading_zeros()) {
                old = [0, 1, 2].map(|i| old[i] ^ new[i] << shift);
            }
            (old, new) = (new, old);
        }
        self.ctx.tick(10 * drop)?;
        let entry = |bits: u128| Buf::from_slice(self.ctx, &[bits as u64]).map(trim);
        Ok([[entry(old[0])?, entry(old[1])?], [entry(new[0])?, entry(new[1])?]])
    }
}

impl<'c> Binary<'c> {
    /// For a non-zero `a` with at least the words of `b`.
    fn binary_gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        let zeros = |a: &[u64]| {
            let lowest = a.iter().position(|&word| word != 0);
            lowest.map_or(usize::MAX, |i| 64 * i + a[i].trailing_zeros() as usize)
        };
        let (odd, other) = if zeros(a) <= zeros(b) { (a, b) } else { (b, a) };
        let shift = zeros(odd);
        let words =
            (0..a.len()).map(|i| [word_at(odd, shift + 64 * i), word_at(other, shift + 64 * i)]);
        let mut pair = Buf::collect(self.ctx, words)?;
        let mut lens = [64 * pair.len(); 2];
        loop {
            let used = lens[0].max(lens[1]).div_ceil(64);
            for (side, len) in lens.iter_mut().enumerate() {
                let top = pair[..used].iter().rposition(|words| words[side] != 0);
                *len = top.map_or(0, |i| 64 * (i + 1) - pair[i][side].leading_zeros() as usize);
            }
            if lens[1] == 0 || lens[0] == 1 {
                break;
            }
            gcd_steps(self.ctx.kernels(), &mut pair[..used], lens[0] as isize - lens[1] as isize);
            self.tick(25 + 2 * used)?;
        }
        let gcd =
            Buf::collect(self.ctx, pair[..lens[0].div_ceil(64)].iter().map(|words| words[0]))?;
        if shift == 0 { Ok(gcd) } else { self.product(&gcd, &self.monomial(shift)?) }
    }
}

//! The linear operations, on coefficients as runs of words.

use super::LongPrimeRing;
use crate::context::{Buf, Random, Result};
use crate::field::{add_words, is_below, sub_words};
use crate::int::Int;
use crate::poly::ring::Poly;
use crate::poly::ring::runs::{self, padded};

impl<'c> LongPrimeRing<'c> {
    pub(super) fn trim(&self, a: Poly<'c>) -> Poly<'c> {
        runs::trim(a, self.width)
    }

    pub(super) fn sum(&self, a: &[u64], b: &[u64], subtract: bool) -> Result<Poly<'c>> {
        let mut sum = padded(self.ctx, a, b.len())?;
        for (sum, b) in sum.chunks_exact_mut(self.width).zip(b.chunks_exact(self.width)) {
            if subtract {
                if sub_words(sum, b) {
                    add_words(sum, &self.words);
                }
            } else if add_words(sum, b) || !is_below(sum, &self.words) {
                sub_words(sum, &self.words);
            }
            self.ctx.tick(3 * self.width)?;
        }
        Ok(self.trim(sum))
    }

    pub(super) fn random_coefficients(&self, len: usize, random: &mut Random) -> Result<Poly<'c>> {
        let spare_bits = 64 * self.width - self.p.view().bits();
        let mut a = Buf::filled(self.ctx, len.saturating_mul(self.width), u64::MAX)?;
        for coefficient in a.chunks_exact_mut(self.width) {
            while !is_below(coefficient, &self.words) {
                coefficient.fill_with(|| random.word());
                coefficient[self.width - 1] >>= spare_bits;
                self.ctx.tick(3 * self.width)?;
            }
        }
        Ok(self.trim(a))
    }

    pub(super) fn inverse(&self, coefficient: &[u64]) -> Result<Poly<'c>> {
        let value = Int::from_u64_limbs(self.ctx, false, coefficient)?;
        let Some(inverse) = value.view().inverse_modulo(self.ctx, self.p.view())? else {
            return self.not_prime();
        };
        let mut words = Buf::collect(self.ctx, inverse.view().u64_limbs())?;
        words.resize(self.width, 0)?;
        Ok(words)
    }
}

//! Constants modulo q^k, each a slice of k digits.

use super::product::transforms_win;
use super::{Adic, Sum, View, dot_reversed};
use crate::context::{Buf, Result};

impl<'c> Adic<'c> {
    pub(crate) fn add_scalar(&self, total: &mut [u64], term: &[u64]) {
        let (q, mut carry) = (self.q.value(), 0);
        for (digit, &added) in total.iter_mut().zip(term) {
            let sum = *digit + added + carry;
            carry = u64::from(sum >= q);
            *digit = sum - carry * q;
        }
    }

    pub(crate) fn negate_scalar(&self, digits: &mut [u64]) {
        let mut borrow = 0;
        for digit in digits {
            let taken = *digit + borrow;
            borrow = u64::from(taken > 0);
            *digit = borrow * self.q.value() - taken;
        }
    }

    /// For runs of n constants each, writes a_0 b_(n-1) + ... + a_(n-1) b_0.
    pub(crate) fn dot_scalars(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<()> {
        let k = self.precision;
        let pairs = || a.chunks_exact(k).zip(b.rchunks_exact(k));
        if transforms_win(1, 1, k) {
            out.fill(0);
            for (x, y) in pairs() {
                self.add_scalar(out, &self.mul(View::of_scalar(x), View::of_scalar(y))?.digits);
            }
            return Ok(());
        }
        let mut sum = Sum::default();
        for (j, digit) in out.iter_mut().enumerate() {
            pairs().for_each(|(x, y)| dot_reversed(&mut sum, &x[..=j], &y[..=j]));
            *digit = sum.take_digit(&self.q);
        }
        self.ctx.tick(8 * k + a.len() * (k + 8) / 4)
    }

    /// The inverse of a unit, by Newton's iteration from its lowest digit.
    pub(crate) fn invert_scalar(&self, unit: &[u64]) -> Result<Option<Buf<'c, u64>>> {
        let Some(lowest) = self.q.inverse(unit[0]) else { return Ok(None) };
        let mut inverse = Buf::from_slice(self.ctx, &[lowest])?;
        for halvings in (0..self.precision.next_power_of_two().trailing_zeros()).rev() {
            let (known, next) = (inverse.len(), self.precision.div_ceil(1 << halvings));
            let product = self.at(next).mul(View::of_scalar(unit), View::of_scalar(&inverse))?;
            let excess = product.view().rows(known..next);
            let mut digits = self.at(next - known).mul(excess, View::of_scalar(&inverse))?.digits;
            self.negate_scalar(&mut digits);
            inverse.extend_from_slice(&digits)?;
        }
        Ok(Some(inverse))
    }

    /// Writes digits / q^k as a binary fraction, least significant word first. It falls short of
    /// the true value by under 3 units in the last place.
    pub(crate) fn fraction(&self, digits: &[u64], out: &mut [u64]) {
        out.fill(0);
        let significant = self.precision_for(64 * out.len());
        for &digit in &digits[digits.len().saturating_sub(significant)..] {
            let mut remainder = digit;
            for word in out.iter_mut().rev() {
                (*word, remainder) = self.q.div_rem(remainder, *word);
            }
        }
    }
}

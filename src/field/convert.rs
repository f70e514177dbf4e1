//! Between elements, their digits and integers.

use super::Field;
use super::long_prime::{is_below, write_words};
use super::prime::Prime;
use crate::context::{Buf, Ctx, Random, Result};
use crate::int::IntRef;

impl Field<'_> {
    /// Sets an element from its first digits; the others are zero.
    #[inline]
    pub(crate) fn pack(&self, element: &mut [u64], digits: &[u64]) {
        self.elements().pack(element, digits);
    }

    /// Writes all the digits of an element.
    #[inline]
    pub(crate) fn unpack(&self, digits: &mut [u64], element: &[u64]) {
        self.elements().unpack(digits, element);
    }

    /// The digits of each element in turn.
    pub(crate) fn digits<'c>(&self, ctx: &'c Ctx, a: &[u64]) -> Result<Buf<'c, u64>> {
        let len = self.degree() * self.digit_width();
        let mut digits = Buf::zeroed(ctx, (a.len() / self.width()).saturating_mul(len))?;
        for (digits, element) in digits.chunks_exact_mut(len).zip(a.chunks_exact(self.width())) {
            self.unpack(digits, element);
            ctx.tick(2 + len)?;
        }
        Ok(digits)
    }

    /// The elements that have `count` of these digits each, at most the degree.
    pub(crate) fn embed<'c>(
        &self,
        ctx: &'c Ctx,
        digits: &[u64],
        count: usize,
    ) -> Result<Buf<'c, u64>> {
        let len = count * self.digit_width();
        let mut a = self.zeros(ctx, digits.len() / len)?;
        for (element, digits) in a.chunks_exact_mut(self.width()).zip(digits.chunks_exact(len)) {
            self.pack(element, digits);
            ctx.tick(2 + len)?;
        }
        Ok(a)
    }

    /// Sets a digit to the residue of any integer.
    #[inline]
    pub(crate) fn set_digit(&self, ctx: &Ctx, digit: &mut [u64], value: IntRef<'_>) -> Result<()> {
        match &self.prime {
            Prime::Word(prime) => digit[0] = value.residue(&prime.modulus),
            Prime::Long(prime) if !value.is_negative() && value < prime.p.view() => {
                write_words(digit, value);
            }
            Prime::Long(prime) => write_words(digit, value.modulo(ctx, prime.p.view())?.view()),
        }
        ctx.tick(4 + 2 * value.limbs().len())
    }

    /// Sets an element to the residue of any integer.
    #[inline]
    pub(crate) fn set_integer(
        &self,
        ctx: &Ctx,
        element: &mut [u64],
        value: IntRef<'_>,
    ) -> Result<()> {
        let (digit, upper) = element.split_at_mut(self.digit_width());
        upper.fill(0);
        self.set_digit(ctx, digit, value)?;
        if let (false, &mut [residue]) = (self.is_prime(), digit) {
            self.pack(element, &[residue]);
        }
        Ok(())
    }

    /// A vector of uniformly random elements.
    pub(crate) fn random<'c>(
        &self,
        ctx: &'c Ctx,
        len: usize,
        random: &mut Random,
    ) -> Result<Buf<'c, u64>> {
        let k = self.digit_width();
        let mut digits = Buf::filled(ctx, len.saturating_mul(self.degree() * k), u64::MAX)?;
        for digit in digits.chunks_exact_mut(k) {
            match &self.prime {
                Prime::Word(prime) => digit[0] = random.below(prime.modulus.value()),
                Prime::Long(prime) => {
                    while !is_below(digit, &prime.words) {
                        digit.fill_with(|| random.word());
                        digit[k - 1] >>= prime.words[k - 1].leading_zeros();
                    }
                }
            }
            ctx.tick(3 * k)?;
        }
        if self.is_prime() { Ok(digits) } else { self.embed(ctx, &digits, self.degree()) }
    }
}

//! Montgomery's arithmetic modulo an odd word. A chain of products runs half as fast again as with
//! [`Modulus`], but each value must enter the form and leave it.

use core::hint::select_unpredictable;

use super::Modulus;

/// The form of a residue a is a·2^64.
#[derive(Clone, Copy)]
pub(crate) struct OddModulus {
    pub(crate) plain: Modulus,
    inverse: u64,
}

/// The inverse of an odd number modulo 2^64.
#[inline]
pub(crate) const fn wrapping_inverse(odd: u64) -> u64 {
    // Five bits are right at first, and each turn doubles them.
    let mut inverse = odd.wrapping_mul(3) ^ 2;
    let (mut error, mut bits) = (1u64.wrapping_sub(odd.wrapping_mul(inverse)), 5);
    while bits < 64 {
        inverse = inverse.wrapping_mul(error.wrapping_add(1));
        (error, bits) = (error.wrapping_mul(error), 2 * bits);
    }
    inverse
}

impl OddModulus {
    #[inline]
    pub(crate) const fn new(plain: Modulus) -> Self {
        Self { plain, inverse: wrapping_inverse(plain.value()) }
    }

    #[inline]
    pub(crate) fn enter(&self, residue: u64) -> u64 {
        self.plain.div_rem(residue, 0).1
    }

    /// The residue of -`low` / 2^64.
    #[inline]
    pub(crate) fn fold(&self, low: u64) -> u64 {
        ((u128::from(low.wrapping_mul(self.inverse)) * u128::from(self.plain.value())) >> 64) as u64
    }

    /// The residue of `sum` / 2^64, which is below the modulus.
    #[inline]
    pub(crate) fn reduce(&self, sum: u128) -> u64 {
        self.plain.sub((sum >> 64) as u64, self.fold(sum as u64))
    }

    #[inline]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    /// `start` times a power of `base`.
    #[inline]
    pub(crate) fn mul_pow(&self, mut start: u64, mut base: u64, mut exponent: u64) -> u64 {
        while exponent > 0 {
            start = select_unpredictable(exponent & 1 == 1, self.mul(start, base), start);
            (base, exponent) = (self.mul(base, base), exponent >> 1);
        }
        start
    }
}

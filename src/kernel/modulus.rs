//! Arithmetic modulo one word, by Möller and Granlund's division with a stored reciprocal.

/// Any modulus from 2 to 2^64 - 1. Residues are in `0..modulus`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Modulus {
    value: u64,
    shift: u32,
    /// floor((2^128 - 1) / (value << shift)) - 2^64.
    reciprocal: u64,
}

impl Modulus {
    #[inline]
    pub(crate) const fn new(value: u64) -> Self {
        let shift = value.leading_zeros();
        let normal = value << shift;
        let reciprocal = (((!normal as u128) << 64 | u64::MAX as u128) / normal as u128) as u64;
        Self { value, shift, reciprocal }
    }

    #[inline]
    pub(crate) const fn value(&self) -> u64 {
        self.value
    }

    /// The largest multiple by a power of two.
    #[inline]
    pub(crate) const fn normalised(&self) -> Self {
        Self { value: self.value << self.shift, shift: 0, reciprocal: self.reciprocal }
    }

    /// The quotient and remainder of `high * 2^64 + low`, for `high` below the modulus.
    #[inline]
    pub(crate) fn div_rem(&self, high: u64, low: u64) -> (u64, u64) {
        let normal = self.value << self.shift;
        let wide = (u128::from(high) << 64 | u128::from(low)) << (self.shift & 63);
        let estimate = (u128::from(self.reciprocal) * (wide >> 64)).wrapping_add(wide);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = (wide as u64).wrapping_sub(quotient.wrapping_mul(normal));
        let over = remainder > estimate as u64;
        let mut quotient = quotient.wrapping_sub(u64::from(over));
        let mut remainder =
            core::hint::select_unpredictable(over, remainder.wrapping_add(normal), remainder);
        if remainder >= normal {
            (quotient, remainder) = (quotient + 1, remainder - normal);
        }
        (quotient, remainder >> self.shift)
    }

    #[inline]
    pub(crate) fn reduce(&self, x: u64) -> u64 {
        self.div_rem(0, x).1
    }

    #[inline]
    pub(crate) fn reduce_wide(&self, x: u128) -> u64 {
        let high = (x >> 64) as u64;
        self.div_rem(if high < self.value { high } else { self.reduce(high) }, x as u64).1
    }

    #[inline]
    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.value - b)
    }

    #[inline]
    pub(crate) fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        core::hint::select_unpredictable(borrow, difference.wrapping_add(self.value), difference)
    }

    #[inline]
    pub(crate) fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        self.div_rem((product >> 64) as u64, product as u64).1
    }

    pub(crate) fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// The inverse of a residue, if it is a unit.
    pub(crate) fn inverse(&self, a: u64) -> Option<u64> {
        // The cofactors of `a` alternate in sign, so their magnitudes add.
        let (mut r0, mut r1, mut t0, mut t1, mut negative) = (self.value, a, 0u64, 1u64, false);
        while r1 > 1 {
            let quotient = r0 / r1;
            (r0, r1, t0, t1, negative) =
                (r1, r0 - quotient * r1, t1, t0 + quotient * t1, !negative);
        }
        (r1 == 1).then(|| if negative { self.value - t1 } else { t1 })
    }
}

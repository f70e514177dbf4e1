//! Costs that choose between methods, in nanoseconds.

/// A term of a schoolbook product in machine integers.
pub(super) const WORD_TERM: usize = 1;

/// A term of a schoolbook product in limbs, beyond the product itself.
pub(super) const LIMB_TERM: usize = 5;

/// Reading or storing one coefficient, beyond its limbs.
pub(super) const COEFFICIENT: usize = 12;

/// A gcd takes 62-bit primes when its time goes to the coefficients and not to the degree.
pub(super) const WIDE_PRIMES_BELOW_DEGREE: usize = 32;
pub(super) const WIDE_PRIMES_FROM_BITS: usize = 100;

/// Polynomials up to this length are shifted by Horner's rule.
pub(super) const HORNER_SHIFT_LENGTH: usize = 96;

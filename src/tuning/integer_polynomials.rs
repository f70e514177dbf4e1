//! Costs that choose between methods, in nanoseconds.

/// A term of a schoolbook product in machine integers.
pub(crate) const WORD_TERM: usize = 1;

/// A term of a schoolbook product in limbs, beyond the product itself.
pub(crate) const LIMB_TERM: usize = 5;

/// Reading or storing one coefficient, beyond its limbs.
pub(crate) const COEFFICIENT: usize = 12;

/// A gcd takes 62-bit primes when its time goes to the coefficients and not to the degree.
pub(crate) const WIDE_PRIMES_BELOW_DEGREE: usize = 32;
pub(crate) const WIDE_PRIMES_FROM_BITS: usize = 100;

/// Polynomials up to this length are shifted by Horner's rule.
pub(crate) const HORNER_SHIFT_LENGTH: usize = 96;

//! Costs that choose between methods, in nanoseconds.

/// A term of a schoolbook product in machine integers.
pub(super) const WORD_TERM: usize = 1;

/// A term of a schoolbook product in limbs, beyond the product itself.
pub(super) const LIMB_TERM: usize = 3;

/// Reading or storing one coefficient, beyond its limbs.
pub(super) const COEFFICIENT: usize = 12;

/// Polynomials up to this length are shifted by Horner's rule.
pub(super) const HORNER_SHIFT_LENGTH: usize = 96;

//! Cut-overs of integer arithmetic, in limbs. Times are from a Zen 3 with 64-bit limbs.

/// The shorter factor from which Karatsuba's method is used. A limb product takes about 1.05 ns
/// in a schoolbook product of 24 limbs, and 0.95 ns after one split of 32.
pub(super) const KARATSUBA_LIMBS: usize = 28;

/// The shorter factor from which a transform's cost is compared with Karatsuba's. Balanced
/// products cross near 160 limbs, lopsided ones earlier.
pub(super) const TRANSFORM_LIMBS: usize = 64;

/// The quotient and divisor from which division is recursive: where its half-size products reach
/// Karatsuba's range.
pub(super) const RECURSIVE_DIVISION_LIMBS: usize = 48;

/// The divisor from which a reciprocal pays for a single division. On either side, dividing 2n
/// limbs by n takes about 2.8 products.
pub(super) const RECIPROCAL_LIMBS: usize = 400;

/// The divisor from which a reciprocal and its transforms are kept, when it is used many times.
pub(super) const SHARED_RECIPROCAL_LIMBS: usize = 110;

/// The limbs to be removed from which the half-gcd replaces Lehmer's steps.
pub(super) const HALF_GCD_LIMBS: usize = 80;

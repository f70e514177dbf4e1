//! Cut-overs of integer arithmetic, in limbs.

/// The shorter factor from which Karatsuba's product beats the schoolbook one.
pub(super) const KARATSUBA_LIMBS: usize = 28;

/// The shorter factor from which a transform is considered.
pub(super) const TRANSFORM_LIMBS: usize = 64;

/// The quotient and divisor from which recursive division beats the schoolbook one.
pub(super) const RECURSIVE_DIVISION_LIMBS: usize = 48;

/// The divisor from which a reciprocal pays for a single division.
pub(super) const RECIPROCAL_LIMBS: usize = 700;

/// The divisor from which a reciprocal pays when it is used many times.
pub(super) const SHARED_RECIPROCAL_LIMBS: usize = 250;

/// The limbs to be removed from which the half-gcd beats Lehmer's steps.
pub(super) const HALF_GCD_LIMBS: usize = 80;

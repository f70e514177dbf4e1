//! Cut-overs of integer arithmetic, in limbs. Times are from a Zen 3 with 64-bit limbs.

/// The shorter factor from which Karatsuba's method is used. A limb product takes about 1.05 ns
/// in a schoolbook product of 24 limbs, and 0.95 ns after one split of 32.
pub(crate) const KARATSUBA_LIMBS: usize = 28;

/// The shorter factor from which a transform's cost is compared with Karatsuba's. Balanced
/// products cross near 160 limbs, lopsided ones earlier.
pub(crate) const TRANSFORM_LIMBS: usize = 64;

/// The quotient and divisor from which division is recursive: 11.1 µs against the schoolbook's
/// 10.9 at 100 limbs, 35 against 39 at 200.
pub(crate) const RECURSIVE_DIVISION_LIMBS: usize = 96;

/// The divisor from which a reciprocal pays for a single division: 36 µs against the recursion's
/// 25 at 160 limbs, 51 against 53 at 250, 158 against 197 at 600.
pub(crate) const RECIPROCAL_LIMBS: usize = 260;

/// The same when the reciprocal is used many times. For 19 blocks: 184 µs against 170 at 90
/// limbs, 224 against 286 at 120.
pub(crate) const SHARED_RECIPROCAL_LIMBS: usize = 100;

/// The limbs to be removed from which the half-gcd replaces Lehmer's steps. Times at 500 and 1,500
/// limbs are within 5% of each other for values from 50 to 130, and small gcds favour the upper end.
pub(crate) const HALF_GCD_LIMBS: usize = 120;

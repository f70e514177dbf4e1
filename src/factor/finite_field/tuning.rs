//! Cut-overs of the search for factors, from one core of a Zen 3 with AVX2.

/// Below this degree giant steps never repay a second table, so they are not even planned.
pub(super) const GIANT_STEPS_FROM: usize = 32;
/// Below this degree a table costs no more than a few powerings, and is built at once.
pub(super) const POWERING_FROM: usize = 128;
/// In a field of so many bits, trying every element is cheaper than one gcd.
pub(super) const ROOTS_FIRST_BITS: usize = 8;
/// In a field of so many bits, it is cheaper than x^q and a gcd.
pub(super) const EVALUATION_BITS: usize = 10;
/// Scales the number of degrees that share a gcd. From 1.5 to 10 the instructions counted at
/// degrees 20, 60 and 160 vary by 6%.
pub(super) const BATCH_FACTOR: f32 = 6.0;

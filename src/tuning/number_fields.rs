//! Parameters of factoring over number fields. They change its speed and never its result.

/// Places lie over the primes above this.
pub(crate) const FIRST_PRIME: u64 = 60;
/// Images that are tested before a square-free decomposition is paid for.
pub(crate) const SQUAREFREE_TRIALS: usize = 2;
/// Each step of the reduction of an ideal multiplies its index by a power of p below 2^this. 15 bits
/// cost 15% more than 21, but `f64` fails at 28 bits in degree 100 and at 21 in degree 200.
pub(crate) fn step_bits(degree: usize) -> usize {
    28 - (degree / 11).min(14)
}
/// A false candidate passes for a true one once in 2^this, and then wastes a level.
pub(crate) const EVIDENCE_BITS: usize = 16;
/// The nanoseconds of a level on the smallest input.
pub(crate) const LEVEL_COST: f64 = 4000.0;
/// The steps, for each row of an ideal's basis, above which they are split in halves. That
/// halves the time at 20,000 bits in degree 2; from 8 to 32 it varies by 10%.
pub(crate) const BLOCK_STEPS: usize = 16;

//! Parameters of factoring over number fields. They change its speed and never its result.

/// Places lie over the primes above this.
pub(crate) const FIRST_PRIME: u64 = 60;
/// Images that are tested before a square-free decomposition is paid for.
pub(crate) const SQUAREFREE_TRIALS: usize = 2;
/// Each step of the reduction of an ideal multiplies its index by a power of p below 2^this.
pub(crate) const STEP_BITS: u32 = 21;
/// A false candidate passes for a true one once in 2^this, and then wastes a level.
pub(crate) const EVIDENCE_BITS: usize = 16;
/// The nanoseconds of a level on the smallest input.
pub(crate) const LEVEL_COST: f64 = 4000.0;

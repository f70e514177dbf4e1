//! Cut-overs and other tuning constants. They choose between methods and never decide a result.
//!
//! Times are from one core of an AMD EPYC (Zen 3, AVX2).

/// Work units between two polls of the host. A unit is about a nanosecond, so this leaves a
/// factor of forty for loops that undercount before a gap reaches 10 ms.
pub(crate) const POLL_INTERVAL: u64 = 1 << 18;

/// Freed bytes that a context keeps for reuse: enough for inputs of degree 100 to run warm.
pub(crate) const CACHE_BYTES: usize = 4 << 20;

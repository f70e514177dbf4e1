//! Cut-overs of the arithmetic over any finite field. Times are from a Zen 3 with AVX2.

/// A field object has tables of logarithms up to this order: 12 bytes an element.
pub(crate) const TABLE_ORDER: u64 = 1 << 16;

/// A field that serves one call has them up to this order, which takes about 15 µs.
pub(crate) const BRIEF_TABLE_ORDER: u64 = 1 << 10;

/// Over GF(p), operands of at least this length go to the prime's own ring.
pub(crate) const PRIME_RING_LENGTH: usize = 24;

/// A polynomial with at most so many conjugates is factored through its norm.
pub(crate) const NORM_CONJUGATES: usize = 8;

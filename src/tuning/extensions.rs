//! Cut-overs of the arithmetic over any finite field. Times are from a Zen 3 with AVX2.

/// A field object has tables of logarithms up to this order: 12 bytes an element.
pub(crate) const TABLE_ORDER: u64 = 1 << 16;

/// The same for GF(2^n) with carry-less products, which are faster than tables beyond the first
/// cache: 2.9 times at degree 200 over GF(2^16).
pub(crate) const CARRYLESS_TABLE_ORDER: u64 = 1 << 11;

/// A field keeps the matrices of its conjugations, log n of them, if each has at most so many words.
pub(crate) const CONJUGATION_WORDS: usize = 1 << 16;

/// A field that serves one call has tables up to this order, which takes about 15 µs.
pub(crate) const BRIEF_TABLE_ORDER: u64 = 1 << 10;

/// Over GF(p), operands of at least this length go to the prime's own ring.
pub(crate) const PRIME_RING_LENGTH: usize = 24;

/// A polynomial with at most so many conjugates is factored through its norm.
pub(crate) const NORM_CONJUGATES: usize = 8;

/// Operands up to this length are divided term by term, whatever the field.
pub(crate) const SUBQUADRATIC_LENGTH: usize = 48;

/// A quotient is Newton's once a schoolbook product of its length costs as much as so many
/// substitutions of that length.
pub(crate) const NEWTON_PRODUCTS: f32 = 8.0;

/// The same for Euclid's steps and the half-gcd.
pub(crate) const HALF_GCD_PRODUCTS: f32 = 45.0;

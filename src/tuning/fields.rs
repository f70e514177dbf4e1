//! Cut-overs of the rings over GF(2), multi-limb GF(p) and GF(p^n). Times are from a Zen 3.

/// Over GF(2), factors of at most this many words are multiplied by the schoolbook method. This
/// and the next come from counts of carry-less products, not from timings.
pub(crate) const BINARY_SCHOOLBOOK_WORDS: usize = 16;

/// Up to this many words, half a schoolbook product beats a whole one by Karatsuba's method.
pub(crate) const BINARY_HALF_PRODUCT_WORDS: usize = 48;

/// Over GF(2), a quotient and a divisor above this degree go by Newton's method.
pub(crate) const BINARY_NEWTON_DEGREE: usize = 8192;

/// Over GF(2), gcds start with half-gcds from this degree.
pub(crate) const BINARY_HALF_GCD_DEGREE: usize = 200_000;

/// Over GF(2), Berlekamp's method is the default from this degree, where it is level with the
/// distinct-degree search. It takes 23 µs against 45 at 200, and 2 ms against 30 at 4,000.
pub(crate) const BINARY_BERLEKAMP_FROM: usize = 16;

/// The same over GF(3): 1 ms against 6 at 1,000.
pub(crate) const TERNARY_BERLEKAMP_FROM: usize = 32;

/// The largest matrix for either: degree 65,000 over GF(2), and 23,000 over GF(3).
pub(crate) const SLICED_MATRIX_BYTES: usize = 128 << 20;

/// From this many rows, counting each plane, tables for 8 columns repay their size against 4.
pub(crate) const SLICED_BYTE_TABLE_ROWS: usize = 512;

/// Over GF(2), a polynomial of at least this degree and at most so many terms is first tested for
/// irreducibility. That takes a fifth of the time of Berlekamp's method here, and less above.
pub(crate) const BINARY_SPARSE_DEGREE: usize = 2048;
pub(crate) const BINARY_SPARSE_TERMS: usize = 7;

/// The most words in a table of powers: 32 MiB.
pub(crate) const TABLE_WORDS: usize = 1 << 22;

/// Over a multi-limb GF(p), products modulo a polynomial of at least this degree use transforms.
/// At 255 bits, factoring took 5.1 ms at degree 43 by tables and 6.7 ms at 44 by transforms; the
/// quadratic cost of tables closes that gap near here.
pub(crate) const LARGE_TRANSFORM_DEGREE: usize = 50;

/// Over a multi-limb GF(p), a quotient and a divisor above this degree go by Newton's method.
pub(crate) const LARGE_NEWTON_DEGREE: usize = 400;

/// Over a multi-limb GF(p), gcds start with half-gcds from this degree, and a half-gcd leaves this
/// drop in degree to Euclid's algorithm.
pub(crate) const LARGE_HALF_GCD_DEGREE: usize = 500;
pub(crate) const LARGE_HALF_GCD_BASE: usize = 24;

/// A block of this many points, 32 KiB, is transformed level by level within the cache.
pub(crate) const LEAF_POINTS: usize = 1024;

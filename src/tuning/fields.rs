//! Cut-overs of the rings over GF(2), multi-limb GF(p) and GF(p^n). Times are from a Zen 3.

use core::ops::RangeInclusive;

/// Over GF(2), factors of at most this many words are multiplied by the schoolbook method. This
/// and the next come from counts of carry-less products, not from timings.
pub(crate) const BINARY_SCHOOLBOOK_WORDS: usize = 16;

/// Up to this many words, half a schoolbook product beats a whole one by Karatsuba's method.
pub(crate) const BINARY_HALF_PRODUCT_WORDS: usize = 48;

/// Over GF(2), a quotient and a divisor above this degree go by Newton's method.
pub(crate) const BINARY_NEWTON_DEGREE: usize = 8192;

/// Over GF(2), gcds start with half-gcds from this degree.
pub(crate) const BINARY_HALF_GCD_DEGREE: usize = 200_000;

/// Over GF(2), Berlekamp's method is the default at these degrees. It is level with the
/// distinct-degree search at 16, and takes 23 µs against 45 at 200, and 4.6 ms against 30 at 4,000.
/// The top is for memory: 32 MiB.
pub(crate) const BINARY_BERLEKAMP_DEGREES: RangeInclusive<usize> = 16..=32_768;

/// From this many columns on, a table of 256 row sums takes fewer row operations than a second
/// pass with 16.
pub(crate) const BINARY_WIDE_STRIP_COLUMNS: usize = 512;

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

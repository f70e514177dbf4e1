//! Cut-overs of the rings over GF(2), multi-limb GF(p) and GF(p^n).

/// Over GF(2), factors of at most this many words are multiplied by the schoolbook method.
pub(super) const BINARY_SCHOOLBOOK_WORDS: usize = 16;

/// Up to this many words, half a schoolbook product beats a whole one by Karatsuba's method.
pub(super) const BINARY_HALF_PRODUCT_WORDS: usize = 48;

/// Over GF(2), Berlekamp's method is the default at these degrees. The last takes 32 MiB.
pub(super) const BINARY_BERLEKAMP_DEGREES: core::ops::RangeInclusive<usize> = 16..=32_768;

/// From this many columns on, a table of 256 row sums costs less than a second pass with 16.
pub(super) const BINARY_WIDE_STRIP_COLUMNS: usize = 512;

/// Over GF(p^n), remainders modulo a polynomial of at least this degree use Barrett's method.
pub(super) const EXTENSION_BARRETT_DEGREE: usize = 24;

/// The most words in a table of powers.
pub(super) const TABLE_WORDS: usize = 1 << 22;

/// Over a multi-limb GF(p), products modulo a polynomial of at least this degree use transforms.
pub(super) const LARGE_TRANSFORM_DEGREE: usize = 44;

/// A block of this many points, 32 KiB, is transformed level by level within the cache.
pub(super) const LEAF_POINTS: usize = 1024;

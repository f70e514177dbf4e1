//! Cut-overs of the search for factors, from one core of a Zen 3 with AVX2.

/// Below this degree giant steps never repay a second table, so they are not even planned.
pub(crate) const GIANT_STEPS_FROM: usize = 32;
/// Below this degree a table costs no more than a few powerings, and is built at once.
pub(crate) const POWERING_FROM: usize = 128;
/// In a field of so many bits, trying every element is cheaper than one gcd.
pub(crate) const ROOTS_FIRST_BITS: usize = 8;
/// In a field of so many bits, it is cheaper than x^q and a gcd.
pub(crate) const EVALUATION_BITS: usize = 10;
/// Below this prime, a tiny polynomial tries every element without setting up a ring.
pub(crate) const TINY_EVALUATION_BELOW: u64 = 64;
/// Polynomials of up to so many terms are factored on the stack, modulo a prime of up to 32, 64, 128
/// and 256 bits. In µs against a ring: 3.7 and 5.9 at degree 8 and 15 bits, but 10.7 and 9.4 at
/// degree 10 and 31 bits; 26 and 36 at degree 12 and 64 bits; 111 and 137 at degree 8 and 127 bits.
/// At 255 bits the two are level at degree 5, where the ring takes ten times the memory.
pub(crate) const TINY_TERMS: [usize; 4] = [9, 13, 9, 6];
/// Scales the number of degrees that share a gcd. From 1.5 to 10 the instructions counted at
/// degrees 20, 60 and 160 vary by 6%, and at degree 1,000 times fall by 5% from 2 to 15.
pub(crate) const BATCH_FACTOR: f32 = 9.0;
/// Up to this degree the parity of the number of factors replaces the test for repeated ones, as
/// half-gcds would gain little there.
pub(crate) const PARITY_FIRST_UP_TO: usize = 1024;
/// From this degree it repays a gcd of its own: it spares a sixth of the search on average.
pub(crate) const PARITY_FROM: usize = 32;
/// From so many factors of one degree, higher characters repay the search for a root of unity.
pub(crate) const CHARACTERS_FROM: usize = 8;

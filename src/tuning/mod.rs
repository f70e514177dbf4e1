//! Cut-overs and other tuning constants. They choose between methods and never decide a result.
//!
//! Times are from one core of an AMD EPYC (Zen 3, AVX2) unless another is named. A percentage for
//! the pipeline over Z is the change in the geometric mean of a suite's times, over `paper`,
//! `algebra`, `large`, `classic` and their generated kin, with that constant alone changed; 2% is
//! within the noise.

pub(crate) mod degree_search;
pub(crate) mod extensions;
pub(crate) mod fields;
pub(crate) mod integer_polynomials;
pub(crate) mod integers;
pub(crate) mod lattice;
pub(crate) mod multivariate;
pub(crate) mod number_fields;
pub(crate) mod parts;
pub(crate) mod transforms;
pub(crate) mod word_polynomials;

/// Work units between two polls of the host. A unit is about a nanosecond, so this leaves a
/// factor of forty for loops that undercount before a gap reaches 10 ms.
pub(crate) const POLL_INTERVAL: u64 = 1 << 18;

/// Freed bytes that a context keeps for reuse: enough for inputs of degree 100 to run warm.
pub(crate) const CACHE_BYTES: usize = 4 << 20;

// Lifting.

/// Products of two digits summed in a work unit. 1 costs up to 4%.
pub(crate) const DIGIT_PRODUCTS_PER_NS: u64 = 2;
/// From this length of the longer row, products of digits run in AVX-512 vectors. On a Zen 4,
/// the times vary by 3% from 2 to 9.
pub(crate) const DIGIT_VECTORS_FROM: usize = 4;
/// Taking one digit off a sum. From 2 to 8 the times vary by 3%.
pub(crate) const DIGIT_CARRY_NS: u64 = 3;
/// One point of a sum of products of spectra over three primes, on the scale of the products
/// above: 1.5 ns, where one of those takes 0.8.
pub(crate) const POINTWISE_NS: f64 = 1.0;
/// From this product of a node's two lengths, the steps from p to q run in narrow vector lanes.
/// 500 costs up to 3%, and 150 up to 4%.
pub(crate) const NARROW_STEPS_FROM: usize = 2000;
/// Below this degree of a node's smaller factor, single digits are not worth transforming. The
/// model chooses alike up to 16.
pub(crate) const SPECTRAL_FROM_DEGREE: usize = 12;
/// Quadratic lifting to k digits, in pairs of products (L R and L L) at k/2 digits. On two
/// quartics it takes 3.1, 1.9 and 1.1 times as long as linear lifting at 400, 1,900 and 11,000.
pub(crate) const QUADRATIC_STEP_PRODUCTS: u64 = 14;

// Primes.

/// The first prime tried alone. From 3 to 31 the times are level; 101 costs up to 7%.
pub(crate) const FIRST_PRIME: u64 = 11;
/// From this degree the trials start at 2, whose images are bit-packed and nearly free. 150 costs
/// up to 2%.
pub(crate) const PACKED_PRIME_FROM_DEGREE: usize = 70;
/// One more prime is tried if it is expected to save this many times its cost. 1 costs up to 7%,
/// and a half 5 to 20%.
pub(crate) const PRIME_RETURN: u64 = 2;
/// The largest prime whose gcds stay in 16-bit lanes: both quick and rarely unlucky.
pub(crate) const SQUAREFREE_TEST_PRIME: u64 = 9973;
/// Up to this size in all, a small polynomial gets no prime beyond the lanes' eight. An estimate:
/// its whole lifting then costs about ten more primes.
pub(crate) const LANES_SUFFICE_UP_TO_BITS: usize = 8000;
/// Primes given to Capelli's test before any work on h(x^l). 12 costs 9% on `classic`.
pub(crate) const CAPELLI_QUICK_PRIMES: usize = 30;
/// Capelli's test gives up after this many primes whose roots are all powers: each halves the
/// odds that it can succeed.
pub(crate) const CAPELLI_DOUBTS: u32 = 10;

// Recombination.

/// Levels are added for early tests only when this much lifting is at stake. On a Zen 4, 100,000
/// costs 7% on `paper`, and 1,000,000 moves the suites by up to 5% either way.
pub(crate) const FRACTION_LEVELS_FROM_NS: u64 = 400_000;
/// The precision grows by about this factor, so that small factors are not overshot. 2 costs up
/// to 2% where there are none, and 8 saves as much.
pub(crate) const LEVEL_GROWTH: usize = 3;
/// Up to this many modular factors, all subsets are searched and no lattice is made. 10 costs up
/// to 2%, and 16 costs 30% on `classic`.
pub(crate) const ALL_SUBSETS_UP_TO: usize = 13;
/// Before a lattice, combinations of up to this many modular factors are tried. 4 costs up to 3%.
pub(crate) const CHEAP_SUBSET_SIZE: usize = 2;
/// Longer columns may cost this part of the lattice's time in lifting. Half as much, or twice,
/// moves the classic polynomials' totals by about 10%.
pub(crate) const LIFTING_SHARE: u64 = 3;
/// From so many likely factors, single atoms are proved by one division, and roots that every prime
/// has end the search for primes. An estimate: below it the divisions are a small part of a call.
pub(crate) const MANY_FACTORS: usize = 24;
/// Shortcuts nest at most this deep, which bounds the stack.
pub(crate) const SHORTCUT_DEPTH: u32 = 6;

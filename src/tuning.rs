//! Cut-overs and other tuning constants. They choose between methods and never decide a result.
//!
//! Times are from one core of an AMD EPYC (Zen 3, AVX2).

/// Work units between two polls of the host. A unit is about a nanosecond, so this leaves a
/// factor of forty for loops that undercount before a gap reaches 10 ms.
pub(crate) const POLL_INTERVAL: u64 = 1 << 18;

/// Freed bytes that a context keeps for reuse: enough for inputs of degree 100 to run warm.
pub(crate) const CACHE_BYTES: usize = 4 << 20;

// Lifting.

/// Products of two digits summed in a nanosecond.
pub(crate) const DIGIT_PRODUCTS_PER_NS: u64 = 2;
/// Taking one digit off a sum.
pub(crate) const DIGIT_CARRY_NS: u64 = 4;
/// One point of a sum of products of spectra, over three primes.
pub(crate) const POINTWISE_NS: f64 = 1.0;
/// From this product of a node's two lengths, the steps from p to q run in narrow vector lanes.
pub(crate) const NARROW_STEPS_FROM: usize = 500;
/// Below this degree of a node's smaller factor, transforms never win a linear step.
pub(crate) const SPECTRAL_FROM_DEGREE: usize = 6;
/// Quadratic lifting to k digits, in pairs of products (L R and L L) at k/2 digits.
pub(crate) const QUADRATIC_STEP_PRODUCTS: u64 = 14;

// Primes.

/// Smaller primes need more steps to reach q, and more often divide the discriminant.
pub(crate) const FIRST_PRIME: u64 = 11;
/// From this degree the trials start at 2, whose images are bit-packed and nearly free.
pub(crate) const PACKED_PRIME_FROM_DEGREE: usize = 150;
/// The largest prime whose gcds stay in 16-bit lanes: both quick and rarely unlucky.
pub(crate) const SQUAREFREE_TEST_PRIME: u64 = 9973;
/// Up to this size in all, lifting a small polynomial costs less than a ninth prime would save.
pub(crate) const LANES_SUFFICE_UP_TO_BITS: usize = 8000;
/// Primes given to Capelli's test before any work on h(x^l): each succeeds 2 times in 5 on a
/// generic h, at about a fortieth of the cost of one trial prime on h(x^2).
pub(crate) const CAPELLI_QUICK_PRIMES: usize = 12;
/// Capelli's test gives up after this many primes whose roots are all powers.
pub(crate) const CAPELLI_DOUBTS: u32 = 10;

// Recombination.

/// Levels are added for early tests only when at least this much lifting is at stake.
pub(crate) const FRACTION_LEVELS_FROM_NS: u64 = 30_000;
/// The precision grows by about this factor at most, so that small factors are not overshot.
pub(crate) const LEVEL_GROWTH: usize = 4;

/// Up to this many modular factors, all subsets are searched and no lattice is made.
pub(crate) const ALL_SUBSETS_UP_TO: usize = 13;
/// Before a lattice, combinations of up to this many modular factors are tried.
pub(crate) const CHEAP_SUBSET_SIZE: usize = 4;
/// Shortcuts nest at most this deep, which bounds the stack.
pub(crate) const SHORTCUT_DEPTH: u32 = 6;

//! The parts of the library, and which of them a build has. `--cfg pfact_small` leaves out all of
//! these, and nothing else reads that flag.
//!
//! Each constant is tested where its part is chosen, and the optimiser drops what no call reaches.
//! A `match` on a stored choice needs an arm that says so, since the optimiser cannot tell.

const FULL: bool = !cfg!(pfact_small);

// Without these, the dispatch refuses a request.

/// Factors, gcds and square-free parts in several variables.
pub(crate) const SEVERAL_VARIABLES: bool = FULL;
/// Every field of coefficients but Q.
pub(crate) const OTHER_FIELDS: bool = FULL;
/// The kernels for AVX2 and AVX-512.
pub(crate) const VECTOR_KERNELS: bool = FULL;

// Without these, a general method gives the same result more slowly.

/// Residues in bits, 16 bits and 32 bits, and eight small primes at once.
pub(crate) const NARROW_LANES: bool = FULL;
/// Products by transforms, and the division and the gcd that are built on fast products.
pub(crate) const LONG_OPERANDS: bool = FULL;
/// Paths for input of a special size or shape.
pub(crate) const SHORTCUTS: bool = FULL;
/// The lattice's precision between doubles and exact integers.
pub(crate) const DOUBLE_DOUBLE: bool = FULL;

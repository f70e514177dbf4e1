//! Cut-overs of the multivariate methods. They come from counts of operations, not from timings.

/// Extension fields up to this order use tables of logarithms, which take 14 bytes an element.
pub(super) const TABLE_ORDER: u64 = 1 << 16;

/// From this length on, univariate arithmetic over GF(p) goes to `poly::word`.
pub(super) const FAST_LENGTH: usize = 64;

/// Up to this degree in x, a Hensel step solves for its corrections with a stored matrix.
pub(super) const MATRIX_DEGREE: usize = 400;

/// From this degree in y on, a slice with at most one cell in `SPARSE_SHARE` filled is first
/// searched for factors with few terms.
pub(super) const SPARSE_DEGREE: usize = 32;
pub(super) const SPARSE_SHARE: usize = 8;

/// New sequences of points that one stage may ask for, before the base point is blamed.
pub(super) const STAGE_TRIES: u32 = 3;

/// Unlucky base points in a row that are taken for a fault. Long before, each has a chance far
/// below a half.
pub(super) const MOST_ATTEMPTS: u32 = 200;

/// Residues this many bits shorter than their modulus are tried as integers.
pub(super) const SETTLED_BITS: usize = 10;

/// The leading coefficient of a polynomial with this many terms is factored beforehand.
pub(super) const LEADING_TERMS: usize = 200;

/// That is so unless it has a higher degree than this in a variable, which could make it the dearer
/// problem.
pub(super) const LEADING_DEGREE: u32 = 128;

/// How deep those factorisations nest, which bounds the stack.
pub(super) const LEADING_DEPTH: u32 = 1;

/// Monomial substitutions are sought up to this many variables, and made if they shrink the product
/// of the degrees by this factor.
pub(super) const SUBSTITUTION_VARIABLES: usize = 64;
pub(super) const SUBSTITUTION_GAIN: f64 = 3.0;

/// A lifting may go over to values at fixed nodes if it has room for this many more steps, and at
/// most this degree in x, whose square is the size of the tables.
pub(super) const NODE_STEPS: usize = 12;
pub(super) const NODE_DEGREE: usize = 3000;

/// Over GF(p), further images are factored until they have cost d e (d + e) units over this, for
/// degrees d in x and e beside it, or so many in a row have not narrowed the factors' degrees.
pub(super) const IMAGE_SHARE: u64 = 4;
pub(super) const IDLE_IMAGES: u32 = 6;

/// When images are lifted in an extension, this many points of GF(p) are tried first. With more
/// than two variables, that is only from this p on.
pub(super) const PRIME_POINTS: u64 = 12;
pub(super) const GENERIC_PRIME: u64 = 64;

/// Newton polygons are tried for this many variables beside x, and this many choices of steps.
pub(super) const POLYGON_PARTNERS: usize = 8;
pub(super) const POLYGON_CHOICES: u64 = 1 << 24;

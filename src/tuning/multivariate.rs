//! Cut-overs of the multivariate methods. They come from counts of operations, checked against
//! profiles of the suites `structured` and `traces`.

/// Up to this degree in x, a Hensel step solves for its corrections with a stored matrix.
pub(crate) const MATRIX_DEGREE: usize = 400;

/// From this degree in y on, a slice with at most one cell in `SPARSE_SHARE` filled is first
/// searched for factors with few terms.
pub(crate) const SPARSE_DEGREE: usize = 32;
pub(crate) const SPARSE_SHARE: usize = 8;

/// From this degree in y on, input that is as sparse and whose series would be dense goes to
/// interpolation for a gcd, and to a branch for a factor.
pub(crate) const HIGH_DEGREE: u32 = 64;

/// Series in log y are taken to be dense unless p is this many times the degree.
pub(crate) const NEAR_PRIME: u64 = 16;

/// The least size of an extension for those two methods.
pub(crate) const FEW_POINTS: u64 = 1000;

/// Unlucky interpolations before a gcd is lifted instead.
pub(crate) const INTERPOLATION_TRIES: u32 = 6;

/// How deep interpolations nest to find contents, which bounds the stack.
pub(crate) const CONTENT_DEPTH: u32 = 4;

/// A trial division gives up on a quotient with this many times the terms of the dividend.
pub(crate) const QUOTIENT_GROWTH: usize = 16;

/// Branches of one polynomial, searches for a point on each, and dependencies tried on each.
pub(crate) const BRANCH_TRIES: u32 = 3;
pub(crate) const ROOT_TRIES: u32 = 12;
pub(crate) const BRANCH_CANDIDATES: u32 = 16;

/// The highest multiplicity of a factor whose branch is followed.
pub(crate) const BRANCH_MULTIPLICITY: u64 = 1024;

/// Spare coefficients in a branch's series, against dependencies by accident.
pub(crate) const BRANCH_MARGIN: usize = 6;

/// A branch of t terms costs about t^3 more than the first of these. For a degree d, factoring
/// images costs the second times d^2, and their gcds the third.
pub(crate) const BRANCH_COST: u64 = 200_000;
pub(crate) const IMAGE_COST: u64 = 500;
pub(crate) const GCD_COST: u64 = 16;

/// New sequences of points that one stage may ask for, before the base point is blamed.
pub(crate) const STAGE_TRIES: u32 = 3;

/// Unlucky base points in a row that are taken for a fault. Long before, each has a chance far
/// below a half.
pub(crate) const MOST_ATTEMPTS: u32 = 200;

/// Residues this many bits shorter than their modulus are tried as integers.
pub(crate) const SETTLED_BITS: usize = 10;

/// The leading coefficient of a polynomial with this many terms is factored beforehand.
pub(crate) const LEADING_TERMS: usize = 200;

/// That is so unless it has a higher degree than this in a variable, which could make it the dearer
/// problem.
pub(crate) const LEADING_DEGREE: u32 = 128;

/// Monomial substitutions are sought up to this many variables, and made if they shrink the product
/// of the degrees by this factor.
pub(crate) const SUBSTITUTION_VARIABLES: usize = 64;
pub(crate) const SUBSTITUTION_GAIN: f64 = 3.0;

/// The coefficients that a series has room for at first.
pub(crate) const FIRST_ROOM: usize = 20;

/// A lifting may go over to nodes or blocks if it has room for this many more steps. Nodes need at
/// most this degree in x, whose square is the size of the tables.
pub(crate) const NODE_STEPS: usize = 12;
pub(crate) const NODE_DEGREE: usize = 3000;

/// Over GF(p), further images are factored until they have cost d e (d + e) units over this, for
/// degrees d in x and e beside it, or so many in a row have not narrowed the factors' degrees.
pub(crate) const IMAGE_SHARE: u64 = 4;
pub(crate) const IDLE_IMAGES: u32 = 6;

/// Once a branch has shown no factor, up to this many images in each of so many fields follow.
pub(crate) const MORE_IMAGES: u32 = 16;
pub(crate) const MORE_FIELDS: u32 = 4;

/// With two variables and so many terms, a point of the base field is lifted from there.
pub(crate) const BASE_LIFTING_TERMS: usize = 400;

/// When images are lifted in an extension, this many points of the base field are tried first. With more
/// than two variables, that is only from this order on.
pub(crate) const BASE_POINTS: u64 = 12;
pub(crate) const GENERIC_PRIME: u64 = 64;

/// A field that is this many times too small for safe points is still tried, if the next one has
/// more than `TABLE_SHARE` elements for each exponent of the input.
pub(crate) const SHORTFALL: u64 = 4;
pub(crate) const TABLE_SHARE: u64 = 4;

/// Over a number field, each prime is the best of one more for every so many terms, up to a limit.
pub(crate) const TERMS_FOR_A_PRIME: usize = 8;
pub(crate) const MOST_PRIME_TRIES: usize = 32;
/// There the coordinates of a first point come from this many values for each variable.
pub(crate) const POINT_RANGE: u64 = 8;

/// Newton polygons are tried for this many variables beside x, and this many choices of steps.
pub(crate) const POLYGON_PARTNERS: usize = 8;
pub(crate) const POLYGON_CHOICES: u64 = 1 << 24;

/// From this many terms on, a divisor is looked for among the terms, and so many of its cofactor's
/// vote on each. With half of all entries spoilt, fewer than two of them are right once in 10^5.
pub(crate) const TRANSLATE_TERMS: usize = 4;
pub(crate) const VOTERS: usize = 22;

/// Up to this many terms, that is tried on dense input too.
pub(crate) const DENSE_TRANSLATE_TERMS: usize = 48;

/// Up to this degree in x, which eight small primes test at once, an image at a point of small
/// coordinates is tried before all else. Up to the second in y, an image rules out a content.
pub(crate) const EVIDENT_DEGREE: u32 = 21;
pub(crate) const CONTENT_DEGREE: u32 = 128;

/// Up to this many terms, such images cost less than the gcd of the shortest coefficients. Of
/// more terms, they take only two coefficients.
pub(crate) const PRIMITIVITY_TERMS: usize = 512;

// Products and exact division.

/// The most bytes in a window of sums, which should stay in the second-level cache, and the most
/// cells for each term, since they are all cleared.
pub(crate) const WINDOW_BYTES: usize = 1 << 19;
pub(crate) const WINDOW_SHARE: usize = 8;

/// The last variable has cells up to this degree however few the terms, since a quotient may be dense.
pub(crate) const WINDOW_CELLS: usize = 512;

/// A division has a cell for each monomial of a box up to this size, with at most so many for a term.
pub(crate) const BOX_CELLS: usize = 1 << 15;
pub(crate) const BOX_SHARE: usize = 16;

/// Above this length of both operands, integers are not multiplied digit by digit.
pub(crate) const DIGIT_PRODUCT_BITS: usize = 700;

/// A quotient's coefficients are given this many bits more than they have without cancellation.
pub(crate) const QUOTIENT_SLACK_BITS: usize = 12;

/// A dividend that fills one cell in `DENSE_SHARE` of its box of exponents may be divided in one
/// variable. A limb of that image costs about so many products of digits.
pub(crate) const DENSE_SHARE: usize = 8;
pub(crate) const DENSE_LIMB_PRODUCTS: usize = 100;

/// Over a field, a cell of that image costs about the first of these times a coefficient of a long
/// product. Above 16 bits the transforms need several primes and double the peak memory, so the
/// second asks them to be three times as fast.
pub(crate) const DENSE_CELL_PRODUCTS: [f32; 2] = [3.5, 10.0];

/// Outside GF(p), a product of two terms costs so many nanoseconds more than one in a sum.
pub(crate) const GATHERED_PRODUCT: f32 = 4.0;

/// Divisors are multiplied together while they have at most so many terms in all, since each
/// division costs about as much as 50 products for every term of its quotient.
pub(crate) const JOINT_TERMS: usize = 48;

/// Up to this length, the value of a monomial is built a limb at a time.
pub(crate) const LIMB_POWER_BITS: usize = 2048;

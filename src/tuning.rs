//! Cut-overs and other tuning constants. They choose between methods and never decide a result.
//!
//! Times are from one core of an AMD EPYC (Zen 3, AVX2) unless another is named. A percentage for
//! the pipeline over Z is the change in the geometric mean of a suite's times, over `paper`,
//! `algebra`, `large`, `classic` and their generated kin, with that constant alone changed; 2% is
//! within the noise.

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
/// Shortcuts nest at most this deep, which bounds the stack.
pub(crate) const SHORTCUT_DEPTH: u32 = 6;

/// Cut-overs of integer arithmetic, in limbs. Times are from a Zen 3 with 64-bit limbs.
pub(crate) mod integers {
    /// The shorter factor from which Karatsuba's method is used. A limb product takes about 1.05 ns
    /// in a schoolbook product of 24 limbs, and 0.95 ns after one split of 32.
    pub(crate) const KARATSUBA_LIMBS: usize = 28;

    /// The shorter factor from which a transform's cost is compared with Karatsuba's. Balanced
    /// products cross near 160 limbs, lopsided ones earlier.
    pub(crate) const TRANSFORM_LIMBS: usize = 64;

    /// The quotient and divisor from which division is recursive: 11.1 µs against the schoolbook's
    /// 10.9 at 100 limbs, 35 against 39 at 200.
    pub(crate) const RECURSIVE_DIVISION_LIMBS: usize = 96;

    /// The divisor from which a reciprocal pays for a single division: 36 µs against the recursion's
    /// 25 at 160 limbs, 51 against 53 at 250, 158 against 197 at 600.
    pub(crate) const RECIPROCAL_LIMBS: usize = 260;

    /// The same when the reciprocal is used many times. For 19 blocks: 184 µs against 170 at 90
    /// limbs, 224 against 286 at 120.
    pub(crate) const SHARED_RECIPROCAL_LIMBS: usize = 100;

    /// The limbs to be removed from which the half-gcd replaces Lehmer's steps. Times at 500 and 1,500
    /// limbs are within 5% of each other for values from 50 to 130, and small gcds favour the upper end.
    pub(crate) const HALF_GCD_LIMBS: usize = 120;
}

/// Block sizes and the cost model of the transforms.
pub(crate) mod transforms {
    /// Blocks up to this many points are transformed level by level: 16 KiB and 8 KiB of twiddles
    /// stay in the first-level cache.
    pub(crate) const LEAF_POINTS: usize = 2048;

    /// Points of a linear pass between two ticks: at most 200 microseconds on the portable kernels.
    pub(crate) const PIECE_POINTS: usize = 1 << 13;

    /// Nanoseconds of one transform modulo one prime, with its share of a product's conversions.
    /// Products of 60-bit words took 2.5, 34 and 640 microseconds at 64, 1,024 and 16,384 points.
    pub(crate) fn transform_work(len: usize) -> usize {
        (len / 4).saturating_mul(len.ilog2() as usize + 5).saturating_add(80)
    }
}

/// Costs that choose between methods, in nanoseconds.
pub(crate) mod integer_polynomials {
    /// A term of a schoolbook product in machine integers.
    pub(crate) const WORD_TERM: usize = 1;

    /// A term of a schoolbook product in limbs, beyond the product itself.
    pub(crate) const LIMB_TERM: usize = 5;

    /// Reading or storing one coefficient, beyond its limbs.
    pub(crate) const COEFFICIENT: usize = 12;

    /// A gcd takes 62-bit primes when its time goes to the coefficients and not to the degree.
    pub(crate) const WIDE_PRIMES_BELOW_DEGREE: usize = 32;
    pub(crate) const WIDE_PRIMES_FROM_BITS: usize = 100;

    /// Polynomials up to this length are shifted by Horner's rule.
    pub(crate) const HORNER_SHIFT_LENGTH: usize = 96;
}

/// Arithmetic modulo a word. The speed of each width of lane is in `poly/word/rates.rs`.
pub(crate) mod word_polynomials {
    /// Half the first-level cache.
    pub(crate) const PANEL_BYTES: usize = 16 << 10;
    /// The bytes of a table of powers, unless the degree is so high that it would have too few rows.
    pub(crate) const TABLE_BYTES: usize = 4 << 20;
    /// Up to this prime a(x^p) is reduced faster than a^p is computed.
    pub(crate) const SPREAD_LIMIT: u64 = 7;

    /// Quotients of about this many terms are found one by one.
    pub(crate) const BY_TERMS: usize = 16;
}

/// Cut-overs of the rings over GF(2), multi-limb GF(p) and GF(p^n). Times are from a Zen 3.
pub(crate) mod fields {
    use core::ops::RangeInclusive;

    /// Over GF(2), factors of at most this many words are multiplied by the schoolbook method. This
    /// and the next come from counts of carry-less products, not from timings.
    pub(crate) const BINARY_SCHOOLBOOK_WORDS: usize = 16;

    /// Up to this many words, half a schoolbook product beats a whole one by Karatsuba's method.
    pub(crate) const BINARY_HALF_PRODUCT_WORDS: usize = 48;

    /// Over GF(2), Berlekamp's method is the default at these degrees. It is level with the
    /// distinct-degree search at 16, and takes 23 µs against 45 at 200, and 4.6 ms against 30 at 4,000.
    /// The top is for memory: 32 MiB.
    pub(crate) const BINARY_BERLEKAMP_DEGREES: RangeInclusive<usize> = 16..=32_768;

    /// From this many columns on, a table of 256 row sums takes fewer row operations than a second
    /// pass with 16.
    pub(crate) const BINARY_WIDE_STRIP_COLUMNS: usize = 512;

    /// Over GF(p^n), remainders modulo a polynomial of at least this degree use Barrett's method.
    /// An estimate from operation counts.
    pub(crate) const EXTENSION_BARRETT_DEGREE: usize = 24;

    /// The most words in a table of powers: 32 MiB.
    pub(crate) const TABLE_WORDS: usize = 1 << 22;

    /// Over a multi-limb GF(p), products modulo a polynomial of at least this degree use transforms.
    /// At 255 bits, factoring took 5.1 ms at degree 43 by tables and 6.7 ms at 44 by transforms; the
    /// quadratic cost of tables closes that gap near here.
    pub(crate) const LARGE_TRANSFORM_DEGREE: usize = 50;

    /// A block of this many points, 32 KiB, is transformed level by level within the cache.
    pub(crate) const LEAF_POINTS: usize = 1024;
}

/// Cut-overs of the search for factors, from one core of a Zen 3 with AVX2.
pub(crate) mod degree_search {
    /// Below this degree giant steps never repay a second table, so they are not even planned.
    pub(crate) const GIANT_STEPS_FROM: usize = 32;
    /// Below this degree a table costs no more than a few powerings, and is built at once.
    pub(crate) const POWERING_FROM: usize = 128;
    /// In a field of so many bits, trying every element is cheaper than one gcd.
    pub(crate) const ROOTS_FIRST_BITS: usize = 8;
    /// In a field of so many bits, it is cheaper than x^q and a gcd.
    pub(crate) const EVALUATION_BITS: usize = 10;
    /// Below this prime, a tiny polynomial tries every element without setting up a ring.
    pub(crate) const TINY_EVALUATION_BELOW: u64 = 128;
    /// Scales the number of degrees that share a gcd. From 1.5 to 10 the instructions counted at
    /// degrees 20, 60 and 160 vary by 6%.
    pub(crate) const BATCH_FACTOR: f32 = 6.0;
}

/// Parameters of the knapsack. They change its speed and never its result.
///
/// Figures are in work units, on planted knapsacks of 32 to 256 local factors and on the columns of
/// P7, M12, and the Swinnerton-Dyer polynomials.
pub(crate) mod lattice {
    /// Lovász's constant on a fresh basis. 0.99 costs 5 to 60% more; 0.7 saves up to 15%, but needs
    /// up to a third more columns, and lifting is the dearer.
    pub(crate) const LEAST_DELTA: f64 = 0.8;
    /// What it gains for each bit of spread, since a flatter basis keeps `f64` usable for longer.
    pub(crate) const DELTA_SLOPE: f64 = 0.015;
    pub(crate) const MOST_DELTA: f64 = 0.99;

    /// The bits that coefficients may reach before a full size reduction. 6 costs up to twice as much.
    pub(crate) const LAZY_BITS: f64 = 14.0;
    /// What that loses for each bit of spread, and its floor: at 1 bit 200 factors take over ten times as long.
    pub(crate) const LAZY_SLOPE: f64 = 0.4;
    pub(crate) const LEAST_LAZY_BITS: f64 = 4.0;

    /// The most bits fed in one step. 16 costs up to 15% more, and over 28 gains nothing.
    pub(crate) const STEP_BITS: f64 = 26.0;
    /// The fewest. With 14, an unstructured lattice of 256 factors overflows an `f64`.
    pub(crate) const LEAST_STEP_BITS: f64 = 4.0;
    /// Exact bits that a step leaves for the growth of entries, and more for each bit of spread.
    /// From 7 to 14 the cost varies by 12%.
    pub(crate) const HEADROOM_BITS: f64 = 12.0;
    pub(crate) const SPREAD_COST: f64 = 0.5;

    /// Rounding the fractions adds 2^-(this + 1) of a column's own bound at most.
    pub(crate) const GUARD_BITS: usize = 2;
    /// A multiplicity weighs 2^this times a column's bound. From 0 to 2 the cost varies by 10%.
    pub(crate) const IDENTITY_BITS: usize = 1;

    /// By how much a column's modulus must pass the longest row, to be worth the row that it adds.
    pub(crate) const LEAST_GAIN_BITS: usize = 6;
    /// Bits asked of a column beyond the estimate for the whole lattice.
    pub(crate) const USEFUL_BITS: usize = 32;
    /// A column is skipped unless some squared entry passes this many times the row's squared length.
    pub(crate) const IDLE_RATIO: f64 = 16.0;
    /// A column is dropped if it holds less than this share of the squared determinant.
    pub(crate) const IDLE_LEVERAGE: f64 = 0.25;

    /// A row is put up for removal when its square passes the bound by this factor. A certificate on
    /// sound data loses under 3%.
    pub(crate) const REMOVAL_MARGIN: f64 = 1.06;
    /// Within a column a certificate waits until one row in so many can go, or one passes the bound by
    /// `URGENT_MARGIN`. Not waiting costs from 14% less to 8% more.
    pub(crate) const REMOVAL_SHARE: usize = 8;
    pub(crate) const URGENT_MARGIN: f64 = 16.0;

    /// Bits of step and of laziness given up at each loss of accuracy, up to a limit that ends the
    /// precision. One comes back for each `CAUTION_ROWS` removed at once.
    pub(crate) const CAUTION_BITS: usize = 2;
    pub(crate) const MOST_CAUTION_BITS: usize = 16;
    pub(crate) const CAUTION_ROWS: usize = 8;
    /// How often a row is orthogonalised again before its precision is given up.
    pub(crate) const REFRESH_ROUNDS: usize = 6;
    /// How often a lower precision is tried again. The limit rules out a cycle.
    pub(crate) const PRECISION_RETRIES: usize = 8;
}

/// Cut-overs of the multivariate methods. They come from counts of operations, not from timings.
pub(crate) mod multivariate {
    /// Extension fields up to this order use tables of logarithms, which take 14 bytes an element.
    pub(crate) const TABLE_ORDER: u64 = 1 << 16;

    /// From this length on, univariate arithmetic over GF(p) goes to `poly::word`.
    pub(crate) const FAST_LENGTH: usize = 64;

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

    /// How deep those factorisations nest, which bounds the stack.
    pub(crate) const LEADING_DEPTH: u32 = 1;

    /// Monomial substitutions are sought up to this many variables, and made if they shrink the product
    /// of the degrees by this factor.
    pub(crate) const SUBSTITUTION_VARIABLES: usize = 64;
    pub(crate) const SUBSTITUTION_GAIN: f64 = 3.0;

    /// A lifting may go over to values at fixed nodes if it has room for this many more steps, and at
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

    /// When images are lifted in an extension, this many points of GF(p) are tried first. With more
    /// than two variables, that is only from this p on.
    pub(crate) const PRIME_POINTS: u64 = 12;
    pub(crate) const GENERIC_PRIME: u64 = 64;

    /// Newton polygons are tried for this many variables beside x, and this many choices of steps.
    pub(crate) const POLYGON_PARTNERS: usize = 8;
    pub(crate) const POLYGON_CHOICES: u64 = 1 << 24;
}

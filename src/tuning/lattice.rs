//! Parameters of the knapsack. They change its speed and never its result.
//!
//! Figures are in work units, on planted knapsacks of 32 to 256 local factors and on the columns of
//! P7, M12, and the Swinnerton-Dyer polynomials.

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

/// Lovász's constant in a chain of sublattices. Up to 64 rows 0.75 is a fifth faster than 0.85; at
/// 200 rows only 0.95 keeps the basis flat enough for `f64`.
pub(crate) fn chain_delta(rows: usize) -> f64 {
    (0.65 + rows as f64 / 600.0).clamp(0.75, 0.95)
}
/// The bits that its coefficients may reach before a full size reduction, less one for each 32
/// rows. Up to 100 rows 5 bits cost the same within 5%.
pub(crate) const CHAIN_LAZY_BITS: usize = 10;
/// The bits of a change of basis at the start of a step. A dot product needs 12 more to be exact.
pub(crate) const CHAIN_ROOM_BITS: usize = 40;
/// Bits of laziness, and twice as many of room, that are given up after an overflow.
pub(crate) const CHAIN_CAUTION_BITS: usize = 3;
/// A row waits while it is this many bits longer than the first. One call gains at most 52.
pub(crate) const CHAIN_GAP_BITS: f64 = 80.0;

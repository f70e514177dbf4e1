//! Arithmetic modulo a word. The speed of each width of lane is in `poly/word/rates.rs`.

/// Half the first-level cache.
pub(crate) const PANEL_BYTES: usize = 16 << 10;
/// The bytes of a table of powers, unless the degree is so high that it would have too few rows.
pub(crate) const TABLE_BYTES: usize = 4 << 20;
/// Up to this prime a(x^p) is reduced faster than a^p is computed.
pub(crate) const SPREAD_LIMIT: u64 = 7;

/// Quotients of about this many terms are found one by one.
pub(crate) const BY_TERMS: usize = 16;
/// So many products repay the inverse that Montgomery's method needs. In a search for roots at
/// degrees 256 to 4,000, it costs up to a third more at 8 or fewer and saves 4 to 25% at 10 or 11.
pub(crate) const MONTGOMERY_PRODUCTS: usize = 9;

//! Block sizes and the cost model of the transforms.

/// Blocks up to this many points are transformed level by level: 16 KiB and 8 KiB of twiddles
/// stay in the first-level cache.
pub(super) const LEAF_POINTS: usize = 2048;

/// Points of a linear pass between two ticks: about 50 microseconds on the portable kernels.
pub(super) const PIECE_POINTS: usize = 1 << 13;

/// Nanoseconds of one transform modulo one prime, with its conversion.
pub(super) fn transform_work(len: usize) -> usize {
    (len / 8).saturating_mul(len.ilog2() as usize + 3).saturating_add(30)
}

//! Block sizes and the cost model of the transforms.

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

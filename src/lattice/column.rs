//! One constraint of the knapsack.

/// A fraction x_i in [0, 1) for each local factor, such that the sum of the x_i of any true factor
/// is within 2^-`bits` of an integer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Column<'a> {
    /// A run of `words` words for each x_i, least significant first, within 2 units in the last
    /// place of it modulo 1.
    pub(crate) fractions: &'a [u64],
    pub(crate) words: usize,
    pub(crate) bits: usize,
}

impl Column<'_> {
    /// The 64 bits of x_`factor` that follow the first `skipped` after the point.
    #[inline]
    pub(super) fn window(&self, factor: usize, skipped: usize) -> u64 {
        let run = &self.fractions[factor * self.words..][..self.words];
        let word =
            |from_top: usize| self.words.checked_sub(from_top + 1).map_or(0, |index| run[index]);
        let pair = u128::from(word(skipped / 64)) << 64 | u128::from(word(skipped / 64 + 1));
        (pair << (skipped % 64) >> 64) as u64
    }

    /// With X(t) the integer nearest to 2^t·x_`factor`, X(`read` + `step`) − 2^`step`·X(`read`):
    /// at most 2^(`step` − 1) in size, for a step from 1 to 62.
    #[inline]
    pub(super) fn digit(&self, factor: usize, read: usize, step: usize) -> i64 {
        ((self.window(factor, read) as i64 >> (63 - step)) + 1) >> 1
    }
}

//! A sum of three words, and dot products into it.

/// This many products of 60-bit digits fit in 128 bits.
pub(super) const RUN: usize = 256;

/// Three words: a sum that does not overflow.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Sum {
    pub(crate) low: u128,
    pub(crate) high: u64,
}

impl Sum {
    #[inline]
    pub(crate) fn new(value: u128) -> Self {
        Self { low: value, high: 0 }
    }

    #[inline]
    pub(crate) fn add(&mut self, value: u128) {
        let (low, carry) = self.low.overflowing_add(value);
        *self = Self { low, high: self.high + u64::from(carry) };
    }

    #[inline]
    pub(crate) fn add_words(&mut self, [low, middle, high]: [u64; 3]) {
        self.add(u128::from(middle) << 64 | u128::from(low));
        self.high += high;
    }

    /// For a positive sum.
    pub(crate) fn decrement(&mut self) {
        let (low, borrow) = self.low.overflowing_sub(1);
        *self = Self { low, high: self.high - u64::from(borrow) };
    }

    #[inline]
    pub(crate) fn add_sum(&mut self, other: Self) {
        self.add(other.low);
        self.high += other.high;
    }

    /// Adds the coefficient of x^power in the product of two rows.
    #[inline]
    pub(crate) fn add_product_term(&mut self, a: &[u64], b: &[u64], power: usize) {
        let (first, end) = ((power + 1).saturating_sub(b.len()), a.len().min(power + 1));
        if first < end {
            dot_reversed(self, &a[first..end], &b[power + 1 - end..=power - first]);
        }
    }
}

/// Adds a[0] b[n-1] + ... + a[n-1] b[0], for slices of one length.
#[inline]
pub(crate) fn dot_reversed(sum: &mut Sum, a: &[u64], b: &[u64]) {
    #[inline]
    fn run(a: &[u64], b: &[u64]) -> u128 {
        a.iter().zip(b.iter().rev()).map(|(&x, &y)| u128::from(x) * u128::from(y)).sum()
    }
    #[inline(never)]
    fn long(sum: &mut Sum, a: &[u64], b: &[u64]) {
        a.chunks(RUN).zip(b.rchunks(RUN)).for_each(|(a, b)| sum.add(run(a, b)));
    }
    if a.len() <= RUN { sum.add(run(a, b)) } else { long(sum, a, b) }
}

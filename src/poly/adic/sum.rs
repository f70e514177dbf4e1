//! Exact sums of products of digits.

use super::{Adic, View};
use crate::context::{Ctx, Result};
use crate::int::Modulus;

/// This many products of 60-bit digits fit in 128 bits.
const RUN: usize = 256;

/// Reduces any two words modulo q < 2^60, by two independent quotient estimates and no branch.
#[derive(Clone, Copy)]
pub(super) struct Reducer {
    /// 2^64 is `quotient` q + `wrap`.
    quotient: u64,
    wrap: u64,
    /// floor(2^64 `wrap` / q).
    wrap_quotient: u64,
}

impl Reducer {
    pub(super) fn new(q: &Modulus) -> Self {
        let (quotient, wrap) = q.div_rem(1, 0);
        Self { quotient, wrap, wrap_quotient: q.div_rem(wrap, 0).0 }
    }

    #[inline]
    fn reduce(&self, value: u128, q: u64) -> u64 {
        let (high, low) = ((value >> 64) as u64, value as u64);
        let estimate =
            |word: u64, scaled: u64| ((u128::from(word) * u128::from(scaled)) >> 64) as u64;
        let multiple =
            estimate(low, self.quotient).wrapping_add(estimate(high, self.wrap_quotient));
        // Each estimate is short by 1 at most, which leaves less than 4 q.
        let rest =
            low.wrapping_add(high.wrapping_mul(self.wrap)).wrapping_sub(multiple.wrapping_mul(q));
        let rest = rest.min(rest.wrapping_sub(2 * q));
        rest.min(rest.wrapping_sub(q))
    }
}

/// Three words: a sum that does not overflow.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sum {
    low: u128,
    high: u64,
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

    /// The lowest digit, and the carry to the next.
    #[inline(always)]
    fn split(self, q: &Modulus) -> (u64, Self) {
        let middle = (self.low >> 64) as u64;
        let (upper, middle) = if self.high == 0 && middle < q.value() {
            (0, middle)
        } else {
            q.div_rem(self.high, middle)
        };
        let (lower, digit) = q.div_rem(middle, self.low as u64);
        (digit, Self::new(u128::from(upper) << 64 | u128::from(lower)))
    }

    /// Takes off the lowest digit.
    #[inline]
    pub(crate) fn take_digit(&mut self, q: &Modulus) -> u64 {
        let digit;
        (digit, *self) = self.split(q);
        digit
    }

    #[inline]
    pub(crate) fn residue(self, ring: &Adic<'_>) -> u64 {
        if self.high == 0 {
            ring.reducer.reduce(self.low, ring.q.value())
        } else {
            self.split(&ring.q).0
        }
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

/// Adds to `sums[t]` the coefficient of x^(first + t) in a_0 b_(n-1) + ... + a_(n-1) b_0, where
/// a_j and b_j are the rows of two views with n rows each: one digit of a product, before carries.
pub(crate) fn add_antidiagonal(
    ctx: &Ctx,
    sums: &mut [Sum],
    first: usize,
    a: View<'_>,
    b: View<'_>,
) -> Result<()> {
    let (rows, shorter) = (a.rows, a.len.min(b.len));
    for (sum, power) in sums.iter_mut().zip(first..) {
        let (start, end) = ((power + 1).saturating_sub(b.len), a.len.min(power + 1));
        // The longer direction makes the inner loop.
        if end >= start + rows {
            for j in 0..rows {
                dot_reversed(
                    sum,
                    &a.row(j)[start..end],
                    &b.row(rows - 1 - j)[power + 1 - end..=power - start],
                );
            }
        } else {
            for i in start..end {
                add_column_product(sum, a.powers(i..i + 1), b.powers(power - i..power - i + 1));
            }
        }
        if rows * shorter >= RUN {
            ctx.tick(rows * end.saturating_sub(start) / 2)?;
        }
    }
    ctx.tick(sums.len() * (4 + if rows * shorter < RUN { rows * shorter / 3 } else { 0 }))
}

#[inline]
fn add_column_product(sum: &mut Sum, a: View<'_>, b: View<'_>) {
    let (mut up, mut down, mut left) = (0, a.rows * b.stride, a.rows);
    while left > 0 {
        let count = left.min(RUN);
        let mut run = 0;
        for _ in 0..count {
            down -= b.stride;
            run += u128::from(a.digits[up]) * u128::from(b.digits[down]);
            up += a.stride;
        }
        sum.add(run);
        left -= count;
    }
}

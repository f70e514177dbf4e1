//! Sums of products of digits, and the digits that come off them.

use super::{Adic, View};
use crate::context::{Ctx, Result};
use crate::int::Modulus;
use crate::kernel::digits::{self, STRIP, Sum};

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

impl Sum {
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
    const PIECE_PRODUCTS: usize = 1 << 16;
    let terms = a.rows * a.len.min(b.len);
    let piece = if terms.saturating_mul(sums.len()) <= PIECE_PRODUCTS { usize::MAX } else { STRIP };
    for (index, sums) in sums.chunks_mut(piece).enumerate() {
        digits::add_products(ctx.kernels(), sums, first + index * STRIP, &a, &b);
        ctx.tick(sums.len() * (4 + terms / 3))?;
    }
    Ok(())
}

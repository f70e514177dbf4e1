//! One sum at a time, on the scalar multiplier.

use super::sum::RUN;
use super::{Sum, View, dot_reversed};

pub(super) fn add_products(sums: &mut [Sum], first: usize, &a: &View<'_>, &b: &View<'_>) {
    for (sum, power) in sums.iter_mut().zip(first..) {
        let (start, end) = ((power + 1).saturating_sub(b.len), a.len.min(power + 1));
        // The longer direction makes the inner loop.
        if end >= start + a.rows {
            for j in 0..a.rows {
                dot_reversed(
                    sum,
                    &a.row(j)[start..end],
                    &b.row(a.rows - 1 - j)[power + 1 - end..=power - start],
                );
            }
        } else {
            for i in start..end {
                add_column_product(sum, a.powers(i..i + 1), b.powers(power - i..power - i + 1));
            }
        }
    }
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

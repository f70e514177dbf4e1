//! Powers modulo a polynomial, by sliding windows.

use super::{Poly, Ring};
use crate::context::{Buf, Result};
use crate::int::{IntRef, WORD_BITS};

#[inline(never)]
pub(crate) fn power_mod<'c, R: Ring<'c> + ?Sized>(
    ring: &R,
    a: &[u64],
    exponent: IntRef<'_>,
    f: &R::Reducer,
) -> Result<Poly<'c>> {
    let ctx = ring.ctx();
    let bit = |index: usize| (exponent.limbs()[index / WORD_BITS] >> (index % WORD_BITS)) & 1 == 1;
    let mut left = exponent.bits();
    // A product by a linear base is nearly free, so windows would only cost.
    let window = if left < 12 || ring.degree(a) <= 1 { 1 } else { left.ilog2() as usize / 2 + 1 };
    let mut odd_powers: Buf<'c, Poly<'c>> = Buf::new(ctx);
    if window > 1 {
        let square = ring.mul_mod(a, a, f)?;
        for _ in 1..1 << (window - 1) {
            let next = ring.mul_mod(odd_powers.last().map_or(a, |last| last), &square, f)?;
            odd_powers.push(next)?;
        }
    }
    let mut power: Option<Poly<'c>> = None;
    while left > 0 {
        let low = left.saturating_sub(window);
        let end =
            if bit(left - 1) { (low..left).find(|&i| bit(i)).unwrap_or(low) } else { left - 1 };
        let digit = (end..left).rev().fold(0, |digit, i| 2 * digit + usize::from(bit(i)));
        let factor = if digit > 1 { &odd_powers[digit / 2 - 1] } else { a };
        power = Some(match power {
            None => Buf::from_slice(ctx, factor)?,
            Some(mut power) => {
                for _ in end..left {
                    power = ring.mul_mod(&power, &power, f)?;
                }
                if digit > 0 { ring.mul_mod(&power, factor, f)? } else { power }
            }
        });
        left = end;
    }
    power.map_or_else(|| ring.monomial(0), Ok)
}

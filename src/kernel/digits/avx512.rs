//! Eight neighbouring sums at a time. Masked loads supply the zeros beyond the ends of a row.

use core::arch::x86_64::*;

use super::{STRIP, Sum, View};
use crate::kernel::ifma::{ROOM, Sums, words};

#[inline]
#[target_feature(enable = "avx512f")]
fn add_strip(sums: &mut [Sum], strip: Sums<8>) {
    let [low, high, top] = strip.finish();
    let high = _mm512_add_epi64(high, _mm512_slli_epi64::<16>(top));
    for (sum, (&low, &high)) in sums.iter_mut().zip(words(low).iter().zip(&words(high))) {
        sum.add(u128::from(high) << 64 | u128::from(low));
    }
}

#[target_feature(enable = "avx512f,avx512dq,avx512ifma,bmi2")]
pub(super) fn add_products(sums: &mut [Sum], first: usize, a: &View<'_>, b: &View<'_>) {
    let (a, b) = if a.len <= b.len { (a, b) } else { (b, a) };
    let Some(last_row) = a.rows.checked_sub(1).filter(|_| a.len > 0) else { return };
    // These check the bounds of every row. A pointer that crosses rows must come from the whole.
    let _ = (a.row(last_row), b.row(last_row));
    let b_last = b.digits.as_ptr().wrapping_add(last_row * b.stride);
    for (sums, power) in sums.chunks_mut(STRIP).zip((first..).step_by(STRIP)) {
        let (mut strip, mut room) = (Sums::new(), ROOM);
        for i in (power + 1).saturating_sub(b.len)..a.len.min(power + sums.len()) {
            // Lane t holds term `power + t - i` of b, where there is one.
            let (from, to) = (i.saturating_sub(power), (b.len + i - power).min(STRIP));
            let lanes = _bzhi_u32(u32::MAX << from, to as u32) as __mmask8;
            let mut scalar = a.digits.as_ptr().wrapping_add(i);
            let mut row = b_last.wrapping_add(power).wrapping_sub(i);
            for _ in 0..a.rows {
                // SAFETY: the scalar and the chosen lanes are within rows of their views.
                let (x, y) =
                    unsafe { (scalar.read(), _mm512_maskz_loadu_epi64(lanes, row.cast())) };
                strip.add_product(x, y);
                (scalar, row) = (scalar.wrapping_add(a.stride), row.wrapping_sub(b.stride));
                room -= 1;
                if room == 0 {
                    add_strip(sums, strip);
                    (strip, room) = (Sums::new(), ROOM);
                }
            }
        }
        add_strip(sums, strip);
    }
}

//! Linear-time operations on unsigned limbs, least significant first.

use core::cmp::Ordering;

use super::{WORD_BITS, Word};
use crate::context::Kernels;
use crate::kernel::limbs;

pub(crate) type Wide = crypto_bigint::WideWord;

#[inline]
pub(crate) fn join(high: Word, low: Word) -> Wide {
    Wide::from(high) << WORD_BITS | Wide::from(low)
}

#[inline]
pub(crate) fn trimmed(mut a: &[Word]) -> &[Word] {
    while let [lower @ .., 0] = a {
        a = lower;
    }
    a
}

/// For operands that are trimmed or equally long.
#[inline]
pub(crate) fn compare(a: &[Word], b: &[Word]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// `sum += limb`; returns the carry.
#[inline]
pub(crate) fn add_limb(sum: &mut [Word], mut limb: Word) -> bool {
    for place in sum {
        let carry;
        (*place, carry) = place.overflowing_add(limb);
        if !carry {
            return false;
        }
        limb = 1;
    }
    limb != 0
}

/// `rest -= limb`; returns the borrow.
#[inline]
pub(crate) fn sub_limb(rest: &mut [Word], mut limb: Word) -> bool {
    for place in rest {
        let borrow;
        (*place, borrow) = place.overflowing_sub(limb);
        if !borrow {
            return false;
        }
        limb = 1;
    }
    limb != 0
}

/// `sum += a`, for `a` no longer than `sum`; returns the carry.
#[inline]
pub(crate) fn add(kernels: Kernels, sum: &mut [Word], a: &[Word]) -> bool {
    let (low, high) = sum.split_at_mut(a.len());
    let carry = limbs::add(kernels, low, a);
    carry && add_limb(high, 1)
}

/// `rest -= a`, for `a` no longer than `rest`; returns the borrow.
#[inline]
pub(crate) fn sub(kernels: Kernels, rest: &mut [Word], a: &[Word]) -> bool {
    let (low, high) = rest.split_at_mut(a.len());
    let borrow = limbs::sub(kernels, low, a);
    borrow && sub_limb(high, 1)
}

/// `out = |a - b|`, for operands no longer than `out`; tells whether `a` is the smaller.
pub(crate) fn distance(kernels: Kernels, out: &mut [Word], a: &[Word], b: &[Word]) -> bool {
    let (a, b) = (trimmed(a), trimmed(b));
    let negative = compare(a, b).is_lt();
    let (large, small) = if negative { (b, a) } else { (a, b) };
    out[..large.len()].copy_from_slice(large);
    out[large.len()..].fill(0);
    sub(kernels, out, small);
    negative
}

/// The two's complement.
#[inline]
pub(crate) fn negate(a: &mut [Word]) {
    a.iter_mut().for_each(|limb| *limb = !*limb);
    add_limb(a, 1);
}

/// Shifts by less than a limb and returns the bits that leave.
#[inline]
pub(crate) fn shift_left(a: &mut [Word], shift: u32) -> Word {
    let Some(&top) = a.last().filter(|_| shift > 0) else { return 0 };
    for index in (1..a.len()).rev() {
        a[index] = a[index] << shift | a[index - 1] >> (Word::BITS - shift);
    }
    a[0] <<= shift;
    top >> (Word::BITS - shift)
}

/// Shifts by less than a limb.
#[inline]
pub(crate) fn shift_right(a: &mut [Word], shift: u32) {
    if shift > 0 && !a.is_empty() {
        for index in 0..a.len() - 1 {
            a[index] = a[index] >> shift | a[index + 1] << (Word::BITS - shift);
        }
        a[a.len() - 1] >>= shift;
    }
}

/// The limb that starts at bit `start`, with zeros beyond the end.
#[inline]
pub(crate) fn limb_at_bit(a: &[Word], start: usize) -> Word {
    let limb = |index: usize| a.get(index).copied().unwrap_or(0);
    (join(limb(start / WORD_BITS + 1), limb(start / WORD_BITS)) >> (start % WORD_BITS)) as Word
}

/// 0 for zero.
#[inline]
pub(crate) fn trailing_zeros(a: &[Word]) -> usize {
    let lowest = a.iter().position(|&limb| limb != 0);
    lowest.map_or(0, |index| index * WORD_BITS + a[index].trailing_zeros() as usize)
}

//! Carry chains over limbs. Each routine runs over the shorter of its two slices.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;
#[cfg(test)]
mod tests;

use crypto_bigint::Word;

use crate::context::Kernels;

/// Shorter chains stay inline: a call would cost more than the unrolled loop saves.
const CALL_FROM: usize = 4;

#[inline]
fn for_length(kernels: Kernels, len: usize) -> Kernels {
    if len >= CALL_FROM && Word::BITS == 64 { kernels } else { Kernels::PORTABLE }
}

/// `sum += a`; returns the carry.
#[inline]
pub(crate) fn add(kernels: Kernels, sum: &mut [Word], a: &[Word]) -> bool {
    dispatch!(for_length(kernels, a.len()), add(sum, a))
}

/// `rest -= a`; returns the borrow.
#[inline]
pub(crate) fn sub(kernels: Kernels, rest: &mut [Word], a: &[Word]) -> bool {
    dispatch!(for_length(kernels, a.len()), sub(rest, a))
}

/// `sum += a * factor`; returns the limb carried out.
#[inline]
pub(crate) fn add_mul(kernels: Kernels, sum: &mut [Word], a: &[Word], factor: Word) -> Word {
    dispatch!(for_length(kernels, a.len()), add_mul(sum, a, factor))
}

/// `rest -= a * factor`; returns the limb borrowed.
#[inline]
pub(crate) fn sub_mul(kernels: Kernels, rest: &mut [Word], a: &[Word], factor: Word) -> Word {
    dispatch!(for_length(kernels, a.len()), sub_mul(rest, a, factor))
}

/// `product = a * b`, in `a.len() + b.len()` limbs. It is fastest with the longer factor first.
#[inline]
pub(crate) fn mul(kernels: Kernels, product: &mut [Word], a: &[Word], b: &[Word]) {
    dispatch!(for_length(kernels, a.len()), mul(product, a, b))
}

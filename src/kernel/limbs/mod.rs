//! Carry chains over limbs. Each routine runs over the shortest of its slices.

mod portable;

pub(crate) use portable::{add, mul_limb, sub};

use crate::context::Kernels;
use crypto_bigint::Word;

/// `sum += a * factor`; returns the limb carried out.
#[inline]
pub(crate) fn add_mul(_: Kernels, sum: &mut [Word], a: &[Word], factor: Word) -> Word {
    portable::add_mul(sum, a, factor)
}

/// `rest -= a * factor`; returns the limb borrowed.
#[inline]
pub(crate) fn sub_mul(_: Kernels, rest: &mut [Word], a: &[Word], factor: Word) -> Word {
    portable::sub_mul(rest, a, factor)
}

//! What `Field` needs of a way to write elements.

use super::sums::Products;
use crate::context::{Buf, Ctx, Result};
use crate::int::{IntRef, magnitude};

/// Vectors are flat runs of canonical elements. Zero is all zeros, and one is 1 followed by zeros.
pub(super) trait Representation: Products {
    /// Adds or subtracts vectors, as far as both reach.
    fn add(&self, sum: &mut [u64], a: &[u64], subtract: bool);

    /// Sets an element from its first digits over GF(p); the others are zero.
    fn pack(&self, element: &mut [u64], digits: &[u64]) {
        let (low, high) = element.split_at_mut(digits.len());
        low.copy_from_slice(digits);
        high.fill(0);
    }

    /// Writes all the digits of an element.
    fn unpack(&self, digits: &mut [u64], element: &[u64]) {
        digits.copy_from_slice(element);
    }

    /// Inverts a non-zero element, or says that there is no better way than Euclid's on its digits.
    fn invert(&self, _ctx: &Ctx, _element: &mut [u64]) -> Result<bool> {
        Ok(false)
    }
}

/// Raises one element to a power.
pub(super) fn power(
    ctx: &Ctx,
    elements: &dyn Representation,
    element: &mut [u64],
    exponent: IntRef<'_>,
) -> Result<()> {
    let mut copies = Buf::zeroed(ctx, 2 * element.len())?;
    let (base, copy) = copies.split_at_mut(element.len());
    if exponent.is_zero() {
        element.fill(0);
        element[0] = 1;
    }
    base.copy_from_slice(element);
    for bit in (0..exponent.bits().saturating_sub(1)).rev() {
        copy.copy_from_slice(element);
        elements.multiply(ctx, element, copy)?;
        if magnitude::limb_at_bit(exponent.limbs(), bit) & 1 == 1 {
            elements.multiply(ctx, element, base)?;
        }
    }
    Ok(())
}

//! The reference loops.

use crypto_bigint::{Limb, Word};

/// `sum += a`; returns the carry.
#[inline]
pub(crate) fn add(sum: &mut [Word], a: &[Word]) -> bool {
    let mut carry = Limb::ZERO;
    for (sum, &a) in sum.iter_mut().zip(a) {
        (Limb(*sum), carry) = Limb(*sum).carrying_add(Limb(a), carry);
    }
    carry.0 != 0
}

/// `rest -= a`; returns the borrow.
#[inline]
pub(crate) fn sub(rest: &mut [Word], a: &[Word]) -> bool {
    // Adding the complement avoids the constant-time barrier in `Limb::borrowing_sub`.
    let mut carry = Limb::ONE;
    for (rest, &a) in rest.iter_mut().zip(a) {
        (Limb(*rest), carry) = Limb(*rest).carrying_add(Limb(!a), carry);
    }
    carry.0 == 0
}

/// `product = a * factor`; returns the top limb.
#[inline]
pub(crate) fn mul_limb(product: &mut [Word], a: &[Word], factor: Word) -> Word {
    let mut carry = Limb::ZERO;
    for (product, &a) in product.iter_mut().zip(a) {
        (Limb(*product), carry) = Limb(a).carrying_mul_add(Limb(factor), Limb::ZERO, carry);
    }
    carry.0
}

#[inline]
pub(super) fn add_mul(sum: &mut [Word], a: &[Word], factor: Word) -> Word {
    let mut carry = Limb::ZERO;
    for (sum, &a) in sum.iter_mut().zip(a) {
        (Limb(*sum), carry) = Limb(a).carrying_mul_add(Limb(factor), Limb(*sum), carry);
    }
    carry.0
}

#[inline]
pub(super) fn sub_mul(rest: &mut [Word], a: &[Word], factor: Word) -> Word {
    // x - y = !(!x + y), and the carry of that sum is the borrow.
    let mut carry = Limb::ZERO;
    for (rest, &a) in rest.iter_mut().zip(a) {
        let low;
        (low, carry) = Limb(a).carrying_mul_add(Limb(factor), Limb(!*rest), carry);
        *rest = !low.0;
    }
    carry.0
}

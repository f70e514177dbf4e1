//! The reference loops.

use crypto_bigint::{Limb, Word};

#[inline]
pub(super) fn add(sum: &mut [Word], a: &[Word]) -> bool {
    let mut carry = Limb::ZERO;
    for (sum, &a) in sum.iter_mut().zip(a) {
        (Limb(*sum), carry) = Limb(*sum).carrying_add(Limb(a), carry);
    }
    carry.0 != 0
}

#[inline]
pub(super) fn sub(rest: &mut [Word], a: &[Word]) -> bool {
    // Adding the complement avoids the constant-time barrier in `Limb::borrowing_sub`.
    let mut carry = Limb::ONE;
    for (rest, &a) in rest.iter_mut().zip(a) {
        (Limb(*rest), carry) = Limb(*rest).carrying_add(Limb(!a), carry);
    }
    carry.0 == 0
}

#[inline]
fn mul_limb(product: &mut [Word], a: &[Word], factor: Word) -> Word {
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

pub(super) fn mul(product: &mut [Word], a: &[Word], b: &[Word]) {
    let Some(&first) = b.first() else { return product.fill(0) };
    product[a.len()] = mul_limb(product, a, first);
    for (row, &factor) in b.iter().enumerate().skip(1) {
        product[row + a.len()] = add_mul(&mut product[row..], a, factor);
    }
}

//! Residues modulo an odd word.

use super::{Form, MAX_TERMS};
use crate::int::{Modulus, OddModulus};

/// For a modulus below 2^`BITS`, which says how sums are kept:
///
/// - 29: in a word. The form of a is -a·2^64, which two products reduce with no correction.
/// - 61: in a double word.
/// - 64: in a double word whose upper half stays reduced.
pub(crate) struct WordForm<const BITS: u32> {
    modulus: OddModulus,
    one: u64,
}

const _: () = assert!(MAX_TERMS <= 64, "sums have six spare bits");

impl<const BITS: u32> WordForm<BITS> {
    #[inline]
    pub(crate) fn new(modulus: &Modulus) -> Self {
        let form = Self { modulus: OddModulus::new(*modulus), one: 0 };
        Self { one: form.enter(&1), ..form }
    }

    #[inline]
    pub(crate) fn modulus(&self) -> &Modulus {
        &self.modulus.plain
    }
}

impl<const BITS: u32> Form for WordForm<BITS> {
    type Element = u64;
    type Sum = u128;

    #[inline(always)]
    fn one(&self) -> u64 {
        self.one
    }

    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.modulus().add(*a, *b)
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.modulus().sub(*a, *b)
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut u128, &a: &u64, &b: &u64) {
        let product = u128::from(a) * u128::from(b);
        *sum = match BITS {
            29 => (*sum as u64 + a * b).into(),
            61 => *sum + product,
            _ => {
                let total = product + u128::from(*sum as u64);
                let high = self.modulus().add((*sum >> 64) as u64, (total >> 64) as u64);
                u128::from(high) << 64 | u128::from(total as u64)
            }
        };
    }

    #[inline(always)]
    fn reduce(&self, sum: u128) -> u64 {
        let (mut high, low) = ((sum >> 64) as u64, self.modulus.fold(sum as u64));
        if BITS == 29 {
            return low;
        }
        // A sum of `MAX_TERMS` products leaves at most six turns, and one of eight leaves none.
        while BITS == 61 && high >= self.modulus().value() {
            high -= self.modulus().value();
        }
        self.modulus().sub(high, low)
    }

    #[inline(always)]
    fn enter(&self, residue: &u64) -> u64 {
        self.modulus.enter(if BITS == 29 { self.neg(residue) } else { *residue })
    }

    #[inline(always)]
    fn leave(&self, element: &u64) -> u64 {
        self.reduce((*element).into())
    }
}

//! Residues modulo an odd number of up to N words.

use core::array::from_fn;

use super::Form;
use crate::context::{Ctx, Result};
use crate::int::{IntRef, wrapping_inverse};

/// Least significant word first.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Limbs<const N: usize>(pub(crate) [u64; N]);

impl<const N: usize> Default for Limbs<N> {
    #[inline(always)]
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> Limbs<N> {
    /// For a non-negative integer that fits.
    pub(crate) fn of(value: IntRef<'_>) -> Self {
        let mut words = value.u64_limbs();
        Self(from_fn(|_| words.next().unwrap_or(0)))
    }

    #[inline(always)]
    fn add(&mut self, other: &Self, mut carry: bool) -> bool {
        for (word, &other) in self.0.iter_mut().zip(&other.0) {
            let (sum, first) = word.overflowing_add(other);
            let (sum, second) = sum.overflowing_add(carry.into());
            (*word, carry) = (sum, first | second);
        }
        carry
    }

    #[inline(always)]
    fn sub(&mut self, other: &Self) -> bool {
        let mut borrow = false;
        for (word, &other) in self.0.iter_mut().zip(&other.0) {
            let (rest, first) = word.overflowing_sub(other);
            let (rest, second) = rest.overflowing_sub(borrow.into());
            (*word, borrow) = (rest, first | second);
        }
        borrow
    }

    /// Adds `a` times `factor` and drops the lowest word, which it returns.
    #[inline(always)]
    fn add_row_and_shift(&mut self, a: &Self, factor: u64) -> u64 {
        let (mut carry, mut lowest) = (0, 0);
        for index in 0..N {
            let wide = u128::from(a.0[index]) * u128::from(factor) + u128::from(self.0[index]);
            let wide = wide + u128::from(carry);
            *if index == 0 { &mut lowest } else { &mut self.0[index - 1] } = wide as u64;
            carry = (wide >> 64) as u64;
        }
        self.0[N - 1] = carry;
        lowest
    }
}

/// A number of 2N + 1 words.
#[derive(Default)]
pub(crate) struct Sum<const N: usize> {
    low: Limbs<N>,
    high: Limbs<N>,
    top: u64,
}

/// The form of a is a·2^(64 (N + 1)). The extra word leaves a reduced sum below twice the modulus.
pub(crate) struct LimbForm<const N: usize> {
    modulus: Limbs<N>,
    /// -1 / modulus, modulo 2^64.
    inverse: u64,
    one: Limbs<N>,
    /// The form of `one`.
    entry: Limbs<N>,
}

impl<const N: usize> LimbForm<N> {
    pub(crate) fn new(ctx: &Ctx, modulus: IntRef<'_>) -> Result<Self> {
        let entry = IntRef::ONE.shl(ctx, 128 * (N + 1))?.view().modulo(ctx, modulus)?;
        let (modulus, entry) = (Limbs::of(modulus), Limbs::of(entry.view()));
        let inverse = wrapping_inverse(modulus.0[0]).wrapping_neg();
        let form = Self { modulus, inverse, one: entry, entry };
        Ok(Self { one: form.leave(&entry), ..form })
    }

    pub(crate) fn modulus(&self) -> &Limbs<N> {
        &self.modulus
    }

    /// Reduces a number below twice the modulus, given with the bit above its words.
    #[inline(always)]
    fn settle(&self, value: Limbs<N>, overflowed: bool) -> Limbs<N> {
        let mut less = value;
        let is_reduced = less.sub(&self.modulus) & !overflowed;
        Limbs(from_fn(|i| core::hint::select_unpredictable(is_reduced, value.0[i], less.0[i])))
    }
}

impl<const N: usize> Form for LimbForm<N> {
    type Element = Limbs<N>;
    type Sum = Sum<N>;

    fn one(&self) -> Limbs<N> {
        self.one
    }

    #[inline(never)]
    fn add(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        let mut sum = *a;
        let overflowed = sum.add(b, false);
        self.settle(sum, overflowed)
    }

    #[inline(never)]
    fn sub(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        let mut rest = *a;
        let mask = u64::from(rest.sub(b)).wrapping_neg();
        rest.add(&Limbs(from_fn(|i| self.modulus.0[i] & mask)), false);
        rest
    }

    #[inline(never)]
    fn add_product(&self, sum: &mut Sum<N>, a: &Limbs<N>, b: &Limbs<N>) {
        let mut window = sum.low;
        for index in 0..N {
            sum.low.0[index] = window.add_row_and_shift(a, b.0[index]);
        }
        sum.top += u64::from(sum.high.add(&window, false));
    }

    #[inline(never)]
    fn reduce(&self, Sum { low: mut window, high, top }: Sum<N>) -> Limbs<N> {
        let clear_a_word = |window: &mut Limbs<N>| {
            window.add_row_and_shift(&self.modulus, window.0[0].wrapping_mul(self.inverse));
        };
        (0..N).for_each(|_| clear_a_word(&mut window));
        let top = top + u64::from(window.add(&high, false));
        clear_a_word(&mut window);
        let overflowed;
        (window.0[N - 1], overflowed) = window.0[N - 1].overflowing_add(top);
        self.settle(window, overflowed)
    }

    fn enter(&self, residue: &Limbs<N>) -> Limbs<N> {
        self.mul(residue, &self.entry)
    }

    fn leave(&self, element: &Limbs<N>) -> Limbs<N> {
        self.reduce(Sum { low: *element, ..Sum::default() })
    }
}

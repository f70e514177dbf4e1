//! Polynomials so short that a ring's allocations and vector kernels would cost more than the
//! arithmetic: slices of residues in Montgomery's form, constant term first.
//!
//! A monic modulus is given by its `lower` coefficients, without the leading 1.

mod limbs;
mod word;

pub(crate) use limbs::{LimbForm, Limbs};
pub(crate) use word::WordForm;

/// A sum takes at most this many products.
pub(crate) const MAX_TERMS: usize = 48;

/// Residues modulo an odd number. Equal residues are equal elements, and the default is zero.
pub(crate) trait Form {
    type Element: Copy + Default + PartialEq;
    /// Products that are added before any is reduced. The default is empty.
    type Sum: Default;

    fn one(&self) -> Self::Element;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Element, b: &Self::Element);
    fn reduce(&self, sum: Self::Sum) -> Self::Element;
    /// The element for a least non-negative residue, and back.
    fn enter(&self, residue: &Self::Element) -> Self::Element;
    fn leave(&self, element: &Self::Element) -> Self::Element;

    #[inline(always)]
    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.sub(&Self::Element::default(), a)
    }

    #[inline(always)]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut sum = Self::Sum::default();
        self.add_product(&mut sum, a, b);
        self.reduce(sum)
    }

    /// The coefficient of x^`power` in a product.
    #[inline(always)]
    fn product_term(
        &self,
        a: &[Self::Element],
        b: &[Self::Element],
        power: usize,
    ) -> Self::Element {
        let (mut sum, first) = (Self::Sum::default(), (power + 1).saturating_sub(b.len()));
        for index in first..a.len().min(power + 1) {
            self.add_product(&mut sum, &a[index], &b[power - index]);
        }
        self.reduce(sum)
    }

    /// Leaves the remainder in the first `lower.len()` places of `a`, and the quotient above.
    #[inline(never)]
    fn divide(&self, a: &mut [Self::Element], lower: &[Self::Element]) {
        let degree = lower.len();
        if a.len() <= degree {
            return;
        }
        if let ([constant], Some((top, rest))) = (lower, a.split_last_mut()) {
            rest.iter_mut().rev().fold(*top, |above, term| {
                *term = self.sub(term, &self.mul(&above, constant));
                *term
            });
            return;
        }
        for power in (0..a.len() - 1).rev() {
            let known = degree.max(power + 1);
            // The newest term of the quotient is the last to join the sum.
            let term = self.product_term(lower, &a[known..], power + degree - known);
            a[power] = self.sub(&a[power], &term);
        }
    }

    /// `a` times `b` modulo a monic polynomial, in the first places of `room`. The factors are as
    /// long as `lower`, and `room` is twice as long or more.
    #[inline(never)]
    fn mul_mod(
        &self,
        room: &mut [Self::Element],
        (a, b): (&[Self::Element], &[Self::Element]),
        lower: &[Self::Element],
    ) {
        let product = &mut room[..2 * lower.len() - 1];
        for (power, term) in product.iter_mut().enumerate() {
            *term = self.product_term(a, b, power);
        }
        self.divide(product, lower);
    }
}

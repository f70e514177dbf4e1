//! Products: by sums that are reduced once, or by Kronecker's substitution into GF(p)[x].

use super::Dense;
use crate::context::{Buf, Result};
use crate::field::Pairing;
use crate::poly::ring::Poly;

impl<'c> Dense<'_, 'c> {
    /// About the nanoseconds of the substitution, for each coefficient of the product.
    pub(super) fn substitution_rate(&self) -> f32 {
        let (field, shape) = (self.field, self.field.shape());
        let digit = match field.characteristic().bits() {
            2 if field.is_binary() => 3.0,
            0..16 => 7.0,
            16..32 => 16.0,
            32..=64 => 45.0,
            _ => 60.0 * field.digit_width() as f32,
        };
        let fold = if field.is_prime() { 0.0 } else { 15.0 + shape.product };
        fold + (2 * field.degree() - 1) as f32 * digit
    }

    /// About the nanoseconds of so many products by sums, and of a whole product by substitution.
    fn product_costs(&self, products: usize, len: usize) -> [f32; 2] {
        [
            products as f32 * self.field.shape().product,
            300.0 + len as f32 * self.substitution_rate(),
        ]
    }

    /// About the nanoseconds of a product of two operands of this length, before its reductions.
    pub(crate) fn product_cost(&self, len: usize) -> f32 {
        let [by_sums, by_substitution] = self.product_costs(len.saturating_mul(len), 2 * len);
        by_sums.min(by_substitution)
    }

    /// Whether substitution is the faster way to `count` coefficients of a product.
    #[inline]
    pub(super) fn substitutes(&self, a: usize, b: usize, count: usize) -> bool {
        a.min(b) >= 6 && {
            let products = a.saturating_mul(b).min(count.saturating_mul(a.min(b)) / 4 * 3);
            let [by_sums, by_substitution] = self.product_costs(products, a + b);
            by_substitution < by_sums
        }
    }

    /// Adds to `out` the coefficients of a b from `first` up. A square passes one slice twice.
    pub(crate) fn add_product(
        &self,
        out: &mut [u64],
        first: usize,
        a: &[u64],
        b: &[u64],
    ) -> Result<()> {
        let (ctx, field, count) = (self.ctx, self.field, self.len(out));
        let reach = (first + count).saturating_mul(field.width());
        let (a, b) = (&a[..a.len().min(reach)], &b[..b.len().min(reach)]);
        if self.substitutes(self.len(a), self.len(b), count) {
            self.add_substituted(out, first, a, b)
        } else if core::ptr::eq(a, b) {
            field.add_sums(ctx, out, a, &self.doubled(a)?, Pairing::Square { first })
        } else {
            field.add_sums(ctx, out, a, b, Pairing::Convolution { first })
        }
    }

    /// The second operand of `Pairing::Square`.
    pub(super) fn doubled(&self, a: &[u64]) -> Result<Poly<'c>> {
        if self.field.is_binary() {
            return Ok(Buf::new(self.ctx));
        }
        let mut doubled = Buf::from_slice(self.ctx, a)?;
        self.field.add(&mut doubled, a);
        Ok(doubled)
    }

    /// With n digits to an element, x becomes the generator's power 2n - 1.
    fn add_substituted(&self, out: &mut [u64], first: usize, a: &[u64], b: &[u64]) -> Result<()> {
        let (ctx, field, w) = (self.ctx, self.field, self.field.width());
        let (n, k) = (field.degree(), field.digit_width());
        let (stride, digits) = ((2 * n - 1) * k, n * k);
        let product = self.over_prime(self.len(a).max(self.len(b)) * (2 * n - 1), |ring| {
            let spread = |a: &[u64]| {
                if field.is_prime() {
                    return ring.pack(a);
                }
                let mut spread = Buf::zeroed(ctx, self.len(a).saturating_mul(stride))?;
                for (slot, element) in spread.chunks_exact_mut(stride).zip(a.chunks_exact(w)) {
                    field.unpack(&mut slot[..digits], element);
                    ctx.tick(3 + digits)?;
                }
                ring.pack(&spread)
            };
            let (left, right) =
                (spread(a)?, (!core::ptr::eq(a, b)).then(|| spread(b)).transpose()?);
            ring.unpack(&ring.mul(&left, right.as_ref().unwrap_or(&left))?)
        })?;
        let slots = product.get(first * stride..).unwrap_or_default();
        if field.is_prime() {
            field.add(out, slots);
            return Ok(());
        }
        let mut halves = Buf::zeroed(ctx, 2 * out.len())?;
        let (lower, upper) = halves.split_at_mut(out.len());
        let elements = lower.chunks_exact_mut(w).zip(upper.chunks_exact_mut(w));
        for ((lower, upper), slot) in elements.zip(slots.chunks(stride)) {
            let (low, high) = slot.split_at(digits.min(slot.len()));
            field.pack(lower, low);
            field.pack(upper, high);
            ctx.tick(6 + stride)?;
        }
        field.add(out, lower);
        let mut overflow = field.embed(ctx, &field.defining()[..digits], n)?;
        field.negate(&mut overflow);
        field.add_multiple(ctx, out, upper, &overflow)
    }

    /// `count` coefficients of a b, from `first` up, with any zeros on top.
    pub(crate) fn window(
        &self,
        first: usize,
        count: usize,
        a: &[u64],
        b: &[u64],
    ) -> Result<Poly<'c>> {
        let mut window = self.field.zeros(self.ctx, count)?;
        self.add_product(&mut window, first, a, b)?;
        Ok(window)
    }

    /// The first `len` coefficients of a b.
    pub(crate) fn low_product(&self, a: &[u64], b: &[u64], len: usize) -> Result<Poly<'c>> {
        let count = (self.len(a) + self.len(b)).saturating_sub(1).min(len);
        Ok(self.trim(self.window(0, count, a, b)?))
    }

    pub(crate) fn product(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.low_product(a, b, usize::MAX)
    }
}

//! Products modulo q^k: term by term, or by one convolution over both powers and digits.

use core::ops::Range;

use super::{Adic, AdicPoly, Sum, View, add_antidiagonal};
use crate::context::{Buf, Result};
use crate::int::ntt::{self, Plan};
use crate::kernel::digits::{self, STRIP};
use crate::tuning::{DIGIT_CARRY_NS, DIGIT_PRODUCTS_PER_NS, parts};

const TYPICAL_RESULT_BITS: u32 = 130;

fn schoolbook_cost(a_len: usize, b_len: usize, digits: usize) -> u64 {
    let (terms, digits) = (a_len as u64 * b_len as u64, digits as u64);
    terms.saturating_mul(digits * (digits + 1) / 2) / DIGIT_PRODUCTS_PER_NS
}

fn transform_cost(a_len: usize, b_len: usize, digits: usize) -> u64 {
    4 * ntt::cost((a_len + b_len).saturating_mul(2 * digits - 1), TYPICAL_RESULT_BITS) as u64
}

#[inline]
pub(super) fn transforms_win(a_len: usize, b_len: usize, digits: usize) -> bool {
    a_len.min(b_len).saturating_mul(digits) >= 32
        && transform_cost(a_len, b_len, digits) < schoolbook_cost(a_len, b_len, digits)
}

/// About the nanoseconds of a product.
pub(crate) fn product_cost(a_len: usize, b_len: usize, digits: usize) -> u64 {
    let carries = (a_len + b_len) as u64 * digits as u64 * DIGIT_CARRY_NS;
    carries + schoolbook_cost(a_len, b_len, digits).min(transform_cost(a_len, b_len, digits))
}

impl<'c> Adic<'c> {
    #[inline]
    pub(crate) fn mul(&self, a: View<'_>, b: View<'_>) -> Result<AdicPoly<'c>> {
        self.mul_range(a, b, 0..(a.len + b.len).saturating_sub(1))
    }

    /// `minuend` less the terms of a b in `powers`, which are shifted down first.
    pub(crate) fn sub_product(
        &self,
        minuend: View<'_>,
        a: View<'_>,
        b: View<'_>,
        powers: Range<usize>,
    ) -> Result<AdicPoly<'c>> {
        let mut product = self.mul_range(a, b, powers)?;
        if self.precision > 1 || minuend.rows == 0 {
            return self.sub(minuend, product.view());
        }
        for (term, &from) in
            product.digits.iter_mut().zip(minuend.row(0).iter().chain(core::iter::repeat(&0)))
        {
            *term = self.q.sub(from, *term);
        }
        Ok(product)
    }

    /// The terms of a b in `powers`, shifted down.
    pub(crate) fn mul_range(
        &self,
        a: View<'_>,
        b: View<'_>,
        powers: Range<usize>,
    ) -> Result<AdicPoly<'c>> {
        let mut product = AdicPoly::zeros(self.ctx, powers.len(), self.precision)?;
        let [a, b] = [a, b].map(|factor| factor.powers(0..powers.end).rows(0..self.precision));
        if product.len == 0 || a.len == 0 || b.len == 0 || a.rows == 0 || b.rows == 0 {
            return Ok(product);
        }
        if let (1, 1) = (self.precision, b.len) {
            let scaled = a
                .powers(powers)
                .row(0)
                .iter()
                .map(|&term| Sum::new(u128::from(term) * u128::from(b.digits[0])));
            product.digits.iter_mut().zip(scaled).for_each(|(term, sum)| *term = sum.residue(self));
        } else if parts::LONG_OPERANDS && transforms_win(a.len, b.len, a.rows.min(b.rows)) {
            self.mul_by_transforms(a, b, powers, &mut product)?;
        } else if self.precision == 1 {
            for (piece, first) in product.digits.chunks_mut(1024).zip(powers.step_by(1024)) {
                self.write_terms(piece, first, a, b);
                self.ctx.tick(piece.len() * (4 + a.len.min(b.len) / 3))?;
            }
        } else {
            let mut sums = Buf::<Sum>::zeroed(self.ctx, product.len)?;
            for j in 0..self.precision {
                let (first, end) = ((j + 1).saturating_sub(b.rows), a.rows.min(j + 1));
                if first < end {
                    let rows = (a.rows(first..end), b.rows(j + 1 - end..j + 1 - first));
                    add_antidiagonal(self.ctx, &mut sums, powers.start, rows.0, rows.1)?;
                }
                self.take_digits(&mut sums, product.row_mut(j))?;
            }
        }
        Ok(product)
    }

    /// The terms from x^first up of a product of single digits.
    fn write_terms(&self, terms: &mut [u64], first: usize, a: View<'_>, b: View<'_>) {
        let kernels = self.ctx.kernels();
        if !digits::has_strips(kernels, a.len, b.len) {
            for (term, power) in terms.iter_mut().zip(first..) {
                let mut sum = Sum::default();
                sum.add_product_term(a.row(0), b.row(0), power);
                *term = sum.residue(self);
            }
            return;
        }
        for (terms, first) in terms.chunks_mut(STRIP).zip((first..).step_by(STRIP)) {
            let mut sums = [Sum::default(); STRIP];
            digits::add_products(kernels, &mut sums[..terms.len()], first, &a, &b);
            terms.iter_mut().zip(sums).for_each(|(term, sum)| *term = sum.residue(self));
        }
    }

    /// Takes the lowest digit off each sum.
    pub(crate) fn take_digits(&self, sums: &mut [Sum], digits: &mut [u64]) -> Result<()> {
        digits.iter_mut().zip(sums).for_each(|(digit, sum)| *digit = sum.take_digit(&self.q));
        self.ctx.tick(digits.len() * 4)
    }

    /// The bits of a sum of `terms` products of digits.
    pub(crate) fn result_bits(&self, terms: usize) -> u32 {
        let bits = u64::BITS - self.q.value().leading_zeros();
        ntt::result_bits(bits, bits, terms)
    }

    /// Kronecker's substitution, with the rows far enough apart that wanted terms stay distinct.
    fn mul_by_transforms(
        &self,
        a: View<'_>,
        b: View<'_>,
        powers: Range<usize>,
        product: &mut AdicPoly<'_>,
    ) -> Result<()> {
        let ctx = self.ctx;
        let stride = powers.end.max((a.len + b.len - 1).saturating_sub(powers.start));
        let rows = a.rows + b.rows - 1;
        let terms = a.len.min(b.len) * a.rows.min(b.rows);
        let plan = Plan::new(ctx, stride.saturating_mul(rows), self.result_bits(2 * terms))?;
        let forward = |factor: View<'_>| {
            let mut packed = AdicPoly::zeros(ctx, stride, factor.rows)?;
            packed.paste(0, 0, factor);
            plan.forward(ctx, &packed.digits)
        };
        let mut spectrum = forward(a)?;
        plan.mul_assign(ctx, &mut spectrum, &forward(b)?)?;

        let rows = rows.min(self.precision);
        let mut sums = Buf::<Sum>::zeroed(ctx, product.len)?;
        let (mut j, mut term) = (0, 0);
        plan.inverse(
            ctx,
            &mut spectrum,
            powers.start..(rows - 1) * stride + powers.end,
            |_, value| {
                if let Some(sum) = sums.get_mut(term) {
                    sum.add_words(value);
                    product.digits[j * product.len + term] = sum.take_digit(&self.q);
                }
                term += 1;
                if term == stride {
                    (j, term) = (j + 1, 0);
                }
            },
        )?;
        (rows..self.precision).try_for_each(|j| self.take_digits(&mut sums, product.row_mut(j)))
    }
}

//! The linear method's products by transforms. Each digit is transformed once, so the cross terms
//! of a step cost one pointwise product a digit.

use crate::context::{Buf, Result};
use crate::int::ntt::{Plan, Spectrum};
use crate::poly::adic::{Adic, AdicPoly, Divisor, Sum, View};

/// The transforms of the digits of L and R.
pub(super) struct SpectralTerms<'c> {
    ring: Adic<'c>,
    plan: Plan<'c>,
    digits: Buf<'c, [Spectrum<'c>; 2]>,
    total: Spectrum<'c>,
}

impl<'c> SpectralTerms<'c> {
    pub(super) fn new(
        ring: Adic<'c>,
        left: View<'_>,
        right: View<'_>,
        known: usize,
    ) -> Result<Self> {
        let ctx = ring.ctx;
        let plan = Plan::new(
            ctx,
            left.len() + right.len() - 2,
            ring.result_bits(left.len() * ring.precision + 1),
        )?;
        let (digits, total) = (Buf::with_capacity(ctx, ring.precision)?, plan.spectrum(ctx)?);
        let mut terms = Self { ring, plan, digits, total };
        (0..known).try_for_each(|j| terms.push(left.row(j), right.row(j)))?;
        Ok(terms)
    }

    pub(super) fn push(&mut self, left: &[u64], right: &[u64]) -> Result<()> {
        let ctx = self.ring.ctx;
        self.digits.push([self.plan.forward(ctx, left)?, self.plan.forward(ctx, right)?])
    }

    /// Adds L_a R_b for each pair (a, b). The pair (0, 0) must come alone.
    pub(super) fn add(
        &mut self,
        sums: &mut [Sum],
        pairs: impl Iterator<Item = (usize, usize)> + Clone,
    ) -> Result<()> {
        let ctx = self.ring.ctx;
        // Only L_0 R_0 reaches degree deg L + deg R, with a 1 that a tight plan wraps round to x^0.
        let wrapped = self.plan.len() == sums.len() && pairs.clone().next() == Some((0, 0));
        self.plan.sum_of_products(
            ctx,
            &mut self.total,
            pairs.map(|(a, b)| (&self.digits[a][0], &self.digits[b][1])),
        )?;
        self.plan.inverse(ctx, &mut self.total, 0..sums.len(), |power, value| {
            sums[power].add_words(value)
        })?;
        if wrapped {
            sums[0].decrement();
        }
        Ok(())
    }
}

/// Solves L Y + R Z = U modulo q. With S L + T R = 1 and Q = floor(U T / L), the solution is
/// Z = U T - Q L and Y = U S + Q R, and one cyclic product gives both as Y + x^deg R Z.
pub(super) struct SpectralSolver<'c> {
    ring: Adic<'c>,
    double: Plan<'c>,
    single: Plan<'c>,
    /// floor(T x^n / L), for n = deg L + deg R: Q is the upper half of U times it.
    scaled_inverse: Spectrum<'c>,
    /// S + x^deg R T and R - x^deg R L.
    factors: [Spectrum<'c>; 2],
    scratch: [Spectrum<'c>; 4],
    row: Buf<'c, u64>,
}

impl<'c> SpectralSolver<'c> {
    pub(super) fn new(
        ring: Adic<'c>,
        left: View<'_>,
        right: View<'_>,
        inverse: View<'_>,
    ) -> Result<Self> {
        let (ctx, q) = (ring.ctx, ring.q);
        let (l, m) = (left.len() - 1, right.len() - 1);
        let (n, bits) = (l + m, ring.result_bits(2 * (l + m)));
        let (double, single) = (Plan::new(ctx, 2 * n - 1, bits)?, Plan::new(ctx, n, bits)?);
        let divisor = Divisor::new(ring, left, n)?;
        let mut shifted = AdicPoly::zeros(ctx, n + l, 1)?;
        shifted.paste(0, n, inverse);
        let scaled_inverse = double.forward(ctx, divisor.quotient(shifted.view())?.row(0))?;

        let cofactor =
            divisor.quotient(ring.sub_product(View::of_row(&[1]), inverse, right, 0..n)?.view())?;
        let mut row = Buf::zeroed(ctx, n + 1)?;
        row[..m].copy_from_slice(cofactor.row(0));
        row[m..][..inverse.len()].copy_from_slice(inverse.row(0));
        let first = single.forward(ctx, &row[..n])?;
        row.fill(0);
        row[..=m].copy_from_slice(right.row(0));
        row[m..].iter_mut().zip(left.row(0)).for_each(|(term, &taken)| *term = q.sub(*term, taken));
        // A tight plan wraps x^n round to x^0; folding it here keeps the terms below q.
        if single.len() == n {
            (row[0], row[n]) = (q.add(row[0], row[n]), 0);
        }
        let factors = [first, single.forward(ctx, &row[..single.len().min(n + 1)])?];
        row.truncate(n);
        let scratch = [
            double.spectrum(ctx)?,
            single.spectrum(ctx)?,
            single.spectrum(ctx)?,
            single.spectrum(ctx)?,
        ];
        Ok(Self { ring, double, single, scaled_inverse, factors, scratch, row })
    }

    pub(super) fn solve(&mut self, u: &[u64], z: &mut [u64], y: &mut [u64]) -> Result<()> {
        let (ctx, q, n) = (self.ring.ctx, &self.ring.q, u.len());
        let [wide, u_points, quotient, total] = &mut self.scratch;
        self.double.forward_into(ctx, u, wide)?;
        self.double.mul_assign(ctx, wide, &self.scaled_inverse)?;
        self.double.inverse_mod(ctx, wide, n, q, &mut self.row[..n - 1])?;
        self.single.forward_into(ctx, &self.row[..n - 1], quotient)?;
        self.single.forward_into(ctx, u, u_points)?;
        self.single.sum_of_products(
            ctx,
            total,
            [(&*u_points, &self.factors[0]), (&*quotient, &self.factors[1])],
        )?;
        self.single.inverse_mod(ctx, total, 0, q, &mut self.row)?;
        let (low, high) = self.row.split_at(y.len());
        y.copy_from_slice(low);
        z.copy_from_slice(high);
        Ok(())
    }
}

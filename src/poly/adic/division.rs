//! Division by a monic polynomial.

use super::{Adic, AdicPoly, Sum, View, product_cost};
use crate::context::Result;

/// A monic polynomial, ready to divide by.
pub(crate) struct Divisor<'a, 'c> {
    ring: Adic<'c>,
    monic: View<'a>,
    /// floor(x^(degree + n - 1) / monic), which gives quotients of up to n terms; without it they
    /// come term by term.
    reciprocal: Option<AdicPoly<'c>>,
}

impl<'a, 'c> Divisor<'a, 'c> {
    /// For quotients of up to `quotient_len` terms.
    #[inline]
    pub(crate) fn new(ring: Adic<'c>, monic: View<'a>, quotient_len: usize) -> Result<Self> {
        let by_terms = ring.precision == 1
            && (monic.len.min(quotient_len) < 64
                || monic.len.min(quotient_len) as u64 * quotient_len as u64 / 2
                    < 3 * product_cost(quotient_len, quotient_len, 1));
        let reciprocal =
            if by_terms { None } else { Some(reciprocal(&ring, monic, quotient_len)?) };
        Ok(Self { ring, monic, reciprocal })
    }

    pub(crate) fn ring(&self) -> &Adic<'c> {
        &self.ring
    }

    /// The same divisor at no more than its precision.
    pub(crate) fn at(&self, precision: usize) -> Result<Self> {
        let reciprocal =
            self.reciprocal.as_ref().map(|full| full.view().rows(0..precision).copy(self.ring.ctx));
        Ok(Self {
            ring: self.ring.at(precision),
            monic: self.monic,
            reciprocal: reciprocal.transpose()?,
        })
    }

    #[inline]
    pub(crate) fn quotient(&self, dividend: View<'_>) -> Result<AdicPoly<'c>> {
        self.quotient_from_top(dividend.powers(self.monic.len - 1..usize::MAX))
    }

    /// The quotient, from the dividend's terms at and above the divisor's degree.
    pub(crate) fn quotient_from_top(&self, top: View<'_>) -> Result<AdicPoly<'c>> {
        let Adic { ctx, q, .. } = self.ring;
        let (degree, len) = (self.monic.len - 1, top.len);
        if len == 0 {
            return AdicPoly::zeros(ctx, 0, self.ring.precision);
        }
        if let Some(reciprocal) = &self.reciprocal {
            let reciprocal = reciprocal.view().powers(reciprocal.len - len..usize::MAX);
            return self.ring.mul_range(top, reciprocal, len - 1..2 * len - 1);
        }
        let mut quotient = AdicPoly::zeros(ctx, len, 1)?;
        let (terms, top, lower) = (quotient.row_mut(0), top.row(0), &self.monic.row(0)[..degree]);
        for i in (0..len).rev() {
            let known = degree.min(len - 1 - i);
            let mut sum = Sum::default();
            super::dot_reversed(&mut sum, &lower[degree - known..], &terms[i + 1..][..known]);
            terms[i] = q.sub(top[i], sum.residue(&q));
            ctx.tick(8 + known / 2)?;
        }
        Ok(quotient)
    }

    /// The remainder has as many terms as the divisor's degree.
    pub(crate) fn div_rem(&self, dividend: View<'_>) -> Result<(AdicPoly<'c>, AdicPoly<'c>)> {
        let low = 0..self.monic.len - 1;
        let quotient = self.quotient(dividend)?;
        let remainder = self.ring.sub_product(
            dividend.powers(low.clone()),
            quotient.view(),
            self.monic,
            low,
        )?;
        Ok((quotient, remainder))
    }

    pub(crate) fn rem(&self, dividend: View<'_>) -> Result<AdicPoly<'c>> {
        Ok(self.div_rem(dividend)?.1)
    }

    pub(crate) fn mul_mod(&self, a: View<'_>, b: View<'_>) -> Result<AdicPoly<'c>> {
        self.rem(self.ring.mul(a, b)?.view())
    }
}

/// Newton's iteration on the reversal, as a power series to `len` terms.
fn reciprocal<'c>(ring: &Adic<'c>, monic: View<'_>, len: usize) -> Result<AdicPoly<'c>> {
    let reversal = monic.rows(0..ring.precision).reversed(ring.ctx)?;
    let mut series = AdicPoly::zeros(ring.ctx, len.max(1), ring.precision)?;
    series.row_mut(0)[0] = 1;
    let mut known = 1;
    for halvings in (0..len.next_power_of_two().trailing_zeros()).rev() {
        let next = len.div_ceil(1 << halvings);
        let inverse = series.view().powers(0..known);
        let excess = ring.mul_range(reversal.view(), inverse, known..next)?;
        let terms = ring.sub_product(View::of_row(&[]), inverse, excess.view(), 0..next - known)?;
        series.paste(0, known, terms.view());
        known = next;
    }
    series.view().reversed(ring.ctx)
}

//! Division by a monic polynomial.

use super::{Adic, AdicPoly, Sum, View, dot_reversed, product_cost};
use crate::context::{Buf, Result};
use crate::kernel::digits::{self, STRIP};

/// A monic polynomial, ready to divide by.
pub(crate) struct Divisor<'a, 'c> {
    ring: Adic<'c>,
    monic: View<'a>,
    method: Method<'c>,
}

enum Method<'c> {
    /// For one digit: the lower terms, negated. Each term of a result is then one dot product.
    ByTerms(Buf<'c, u64>),
    /// floor(x^(degree + n - 1) / monic), which gives quotients of up to n terms.
    Reciprocal(AdicPoly<'c>),
}

impl<'a, 'c> Divisor<'a, 'c> {
    /// For quotients of up to `quotient_len` terms, which is at least the degree.
    pub(crate) fn new(ring: Adic<'c>, monic: View<'a>, quotient_len: usize) -> Result<Self> {
        let by_terms = ring.precision == 1
            && (monic.len < 64
                || monic.len as u64 * quotient_len as u64 / 2
                    < 3 * product_cost(quotient_len, quotient_len, 1));
        let method = if by_terms {
            let mut negated = Buf::from_slice(ring.ctx, &monic.row(0)[..monic.len - 1])?;
            negated.iter_mut().for_each(|term| *term = ring.q.value() - *term);
            Method::ByTerms(negated)
        } else {
            Method::Reciprocal(reciprocal(&ring, monic, quotient_len)?)
        };
        Ok(Self { ring, monic, method })
    }

    pub(crate) fn ring(&self) -> &Adic<'c> {
        &self.ring
    }

    /// The same divisor at no more than its precision.
    pub(crate) fn at(&self, precision: usize) -> Result<Self> {
        let ctx = self.ring.ctx;
        let method = match &self.method {
            Method::ByTerms(negated) => Method::ByTerms(Buf::from_slice(ctx, negated)?),
            Method::Reciprocal(full) => {
                Method::Reciprocal(full.view().rows(0..precision).copy(ctx)?)
            }
        };
        Ok(Self { ring: self.ring.at(precision), monic: self.monic, method })
    }

    fn degree(&self) -> usize {
        self.monic.len - 1
    }

    #[inline]
    pub(crate) fn quotient(&self, dividend: View<'_>) -> Result<AdicPoly<'c>> {
        self.quotient_from_top(dividend.powers(self.degree()..usize::MAX))
    }

    /// The quotient, from the dividend's terms at and above the divisor's degree.
    pub(crate) fn quotient_from_top(&self, top: View<'_>) -> Result<AdicPoly<'c>> {
        match &self.method {
            _ if top.len == 0 => AdicPoly::zeros(self.ring.ctx, 0, self.ring.precision),
            Method::ByTerms(negated) => {
                let mut terms = Buf::from_slice(self.ring.ctx, top.row(0))?;
                self.eliminate(negated, &mut terms, 0, [&[], &[]])?;
                Ok(AdicPoly::from_row(terms))
            }
            Method::Reciprocal(reciprocal) => {
                let reciprocal = reciprocal.view().powers(reciprocal.len - top.len..usize::MAX);
                self.ring.mul_range(top, reciprocal, top.len - 1..2 * top.len - 1)
            }
        }
    }

    /// Divides `terms` plus a product, in place and from the top: the quotient is left from
    /// `split` up and the remainder below.
    fn eliminate(
        &self,
        negated: &[u64],
        terms: &mut [u64],
        split: usize,
        [a, b]: [&[u64]; 2],
    ) -> Result<()> {
        const PIECE: usize = 256;
        let (degree, len) = (negated.len(), terms.len());
        if degree >= STRIP && digits::has_strips(self.ring.ctx.kernels(), degree, 0) {
            return self.eliminate_in_strips(negated, terms, split, [a, b]);
        }
        for i in (0..len).rev() {
            let mut sum = Sum::new(terms[i].into());
            sum.add_product_term(a, b, i);
            let (first, end) = (split.max(i + 1), len.min(i + degree + 1));
            if first < end {
                dot_reversed(
                    &mut sum,
                    &negated[i + degree + 1 - end..=i + degree - first],
                    &terms[first..end],
                );
            }
            terms[i] = sum.residue(&self.ring);
            if i % PIECE == 0 {
                self.ring.ctx.tick((len - i).min(PIECE) * (6 + (degree + a.len()) / 3))?;
            }
        }
        Ok(())
    }

    /// The same for a degree of `STRIP` or more. Only the products of a strip's own quotient terms
    /// have to wait for each other.
    #[inline(never)]
    fn eliminate_in_strips(
        &self,
        negated: &[u64],
        terms: &mut [u64],
        split: usize,
        [a, b]: [&[u64]; 2],
    ) -> Result<()> {
        let (ctx, degree, mut end) = (self.ring.ctx, negated.len(), terms.len());
        let [a, b, divisor] = [a, b, negated].map(View::of_row);
        while end > 0 {
            let start = end.saturating_sub(STRIP);
            let known = end.max(split).min(terms.len());
            let mut sums = [Sum::default(); STRIP];
            let sums = &mut sums[..end - start];
            digits::add_products(ctx.kernels(), sums, start, &a, &b);
            let quotient = View::of_row(&terms[known..]);
            digits::add_products(ctx.kernels(), sums, start + degree - known, &quotient, &divisor);
            for i in (start..end).rev() {
                let mut sum = sums[i - start];
                sum.add(terms[i].into());
                terms[i] = sum.residue(&self.ring);
                if i >= split {
                    let lower = sums[..i - start].iter_mut().rev();
                    for (sum, &term) in lower.zip(negated.iter().rev()) {
                        sum.add(u128::from(term) * u128::from(terms[i]));
                    }
                }
            }
            ctx.tick((end - start) * (6 + (degree + a.len) / 3))?;
            end = start;
        }
        Ok(())
    }

    /// The remainder has as many terms as the divisor's degree.
    pub(crate) fn rem(&self, dividend: View<'_>) -> Result<AdicPoly<'c>> {
        let low = 0..self.degree();
        let Method::ByTerms(negated) = &self.method else {
            let quotient = self.quotient(dividend)?;
            return self.ring.sub_product(
                dividend.powers(low.clone()),
                quotient.view(),
                self.monic,
                low,
            );
        };
        let mut terms = Buf::from_slice(self.ring.ctx, dividend.row(0))?;
        if terms.len() > low.end {
            self.eliminate(negated, &mut terms, low.end, [&[], &[]])?;
        }
        terms.resize(low.end, 0)?;
        Ok(AdicPoly::from_row(terms))
    }

    pub(crate) fn div_rem(&self, dividend: View<'_>) -> Result<(AdicPoly<'c>, AdicPoly<'c>)> {
        let low = 0..self.degree();
        let Method::ByTerms(negated) = &self.method else {
            let quotient = self.quotient(dividend)?;
            let remainder = self.ring.sub_product(
                dividend.powers(low.clone()),
                quotient.view(),
                self.monic,
                low,
            )?;
            return Ok((quotient, remainder));
        };
        let mut terms = Buf::from_slice(self.ring.ctx, dividend.row(0))?;
        self.eliminate(negated, &mut terms, low.end, [&[], &[]])?;
        let quotient = Buf::from_slice(self.ring.ctx, terms.get(low.end..).unwrap_or(&[]))?;
        terms.resize(low.end, 0)?;
        Ok((AdicPoly::from_row(quotient), AdicPoly::from_row(terms)))
    }

    /// For factors of lower degree than the divisor.
    pub(crate) fn mul_mod(&self, a: View<'_>, b: View<'_>) -> Result<AdicPoly<'c>> {
        let Method::ByTerms(negated) = &self.method else {
            return self.rem(self.ring.mul(a, b)?.view());
        };
        let mut terms = Buf::zeroed(self.ring.ctx, 2 * self.degree() - 1)?;
        self.eliminate(negated, &mut terms, self.degree(), [a.row(0), b.row(0)])?;
        terms.truncate(self.degree());
        Ok(AdicPoly::from_row(terms))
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

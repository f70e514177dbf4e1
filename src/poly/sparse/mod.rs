//! Sparse polynomials over Z in several variables.

mod arithmetic;
mod blocks;
mod evaluate;
mod grid;
mod marks;
mod merge;
mod packing;
mod small_box;
mod sums;
#[cfg(test)]
mod tests;
mod window;

pub(crate) use blocks::{Quotient, Span, Taken, Window, multiply};
pub(crate) use grid::Grid;
pub(crate) use packing::{degrees_of, descending_order};
pub(crate) use sums::Sums;

use crate::context::{Buf, Ctx, Result};
use crate::int::{IntRef, IntVec};

/// Non-zero terms with distinct exponent vectors, in descending lexicographic order: the first
/// variable is the most significant.
#[derive(Debug, PartialEq)]
pub(crate) struct SparsePoly<'c> {
    pub(crate) variables: usize,
    /// `variables` exponents for each term.
    pub(crate) exponents: Buf<'c, u32>,
    pub(crate) coefficients: IntVec<'c>,
}

impl<'c> SparsePoly<'c> {
    /// Zero, with room for `width` limbs in each coefficient that is pushed.
    #[inline(never)]
    pub(crate) fn empty(ctx: &'c Ctx, variables: usize, width: usize) -> Result<Self> {
        Ok(Self {
            variables,
            exponents: Buf::new(ctx),
            coefficients: IntVec::zeros(ctx, 0, width)?,
        })
    }

    pub(crate) fn constant(ctx: &'c Ctx, variables: usize, value: IntRef<'_>) -> Result<Self> {
        let mut constant = Self::empty(ctx, variables, value.limbs().len())?;
        constant.push(&Buf::zeroed(ctx, variables)?, value)?;
        Ok(constant)
    }

    /// The sum of terms that come in any order, `variables` exponents to a coefficient.
    pub(crate) fn from_terms(
        ctx: &'c Ctx,
        variables: usize,
        exponents: &[u32],
        coefficients: &IntVec<'_>,
    ) -> Result<Self> {
        let monomial = |term: usize| &exponents[term * variables..][..variables];
        let follows = |term: usize| term == 0 || monomial(term - 1).iter().gt(monomial(term));
        ctx.tick(exponents.len())?;
        if coefficients.iter().enumerate().all(|(term, c)| follows(term) && !c.is_zero()) {
            let (exponents, coefficients) =
                (Buf::from_slice(ctx, exponents)?, coefficients.copy(ctx)?);
            return Ok(Self { variables, exponents, coefficients });
        }
        let order = descending_order(ctx, variables, exponents, coefficients.len())?;
        let mut sum = Self::empty(ctx, variables, coefficients.width())?;
        sum.exponents.reserve(exponents.len())?;
        // Neighbours mostly differ in their last exponents.
        for like in order.chunk_by(|&a, &b| monomial(a).iter().rev().eq(monomial(b).iter().rev())) {
            let first = coefficients.get(like[0]);
            ctx.tick(20 + variables + first.limbs().len())?;
            if like.len() == 1 {
                sum.push(monomial(like[0]), first)?;
                continue;
            }
            let mut total = first.to_int(ctx)?;
            for &term in &like[1..] {
                total = total.view().add(ctx, coefficients.get(term))?;
            }
            sum.push(monomial(like[0]), total.view())?;
        }
        Ok(sum)
    }

    /// Appends a term below all the others, unless it is zero.
    #[inline(never)]
    pub(crate) fn push(&mut self, monomial: &[u32], coefficient: IntRef<'_>) -> Result<()> {
        if coefficient.is_zero() {
            return Ok(());
        }
        self.exponents.extend_from_slice(monomial)?;
        self.coefficients.push(coefficient)
    }

    #[inline(never)]
    pub(crate) fn copy<'d>(&self, ctx: &'d Ctx) -> Result<SparsePoly<'d>> {
        self.with_coefficients(ctx, self.coefficients.copy(ctx)?)
    }

    /// The same monomials with other coefficients, none of them zero.
    pub(crate) fn with_coefficients<'d>(
        &self,
        ctx: &'d Ctx,
        coefficients: IntVec<'d>,
    ) -> Result<SparsePoly<'d>> {
        let exponents = Buf::from_slice(ctx, &self.exponents)?;
        Ok(SparsePoly { variables: self.variables, exponents, coefficients })
    }

    /// The number of terms.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.coefficients.len()
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.len() == 0
    }

    /// True for zero too.
    #[inline(never)]
    pub(crate) fn is_constant(&self) -> bool {
        self.len() <= 1 && self.exponents.iter().all(|&exponent| exponent == 0)
    }

    #[inline]
    pub(crate) fn exponents_of(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.variables..][..self.variables]
    }

    /// The coefficient of the first term; 0 for zero.
    #[inline(never)]
    pub(crate) fn leading(&self) -> IntRef<'_> {
        self.coefficients.iter().next().unwrap_or(IntRef::ZERO)
    }

    /// 0 for zero too.
    pub(crate) fn total_degree(&self) -> u64 {
        let degree = |term| self.exponents_of(term).iter().map(|&e| u64::from(e)).sum();
        (0..self.len()).map(degree).max().unwrap_or(0)
    }

    /// The degree in each variable.
    pub(crate) fn degrees<'d>(&self, ctx: &'d Ctx) -> Result<Buf<'d, u32>> {
        degrees_of(ctx, self.variables, &self.exponents)
    }

    /// The bit length of the largest coefficient.
    #[inline(never)]
    pub(crate) fn max_bits(&self) -> usize {
        self.coefficients.iter().map(IntRef::bits).max().unwrap_or(0)
    }
}

//! The numerator of a polynomial, and the operations that its two forms share.

use super::Polynomial;
use crate::context::{Ctx, Result};
use crate::int::{Int, IntRef, IntVec};
use crate::poly::{SparsePoly, ZPoly};

/// An integer polynomial: dense with one variable, sparse with two or more.
#[derive(Debug, PartialEq)]
pub(crate) enum Body<'c> {
    Dense(ZPoly<'c>),
    Sparse(SparsePoly<'c>),
}

impl<'c> Body<'c> {
    /// Takes the dense form if there is one variable.
    pub(crate) fn from_sparse(ctx: &'c Ctx, f: SparsePoly<'c>) -> Result<Self> {
        if f.variables > 1 {
            return Ok(Self::Sparse(f));
        }
        let len = f.exponents.first().map_or(0, |&degree| degree as usize + 1);
        let bits = f.coefficients.iter().map(IntRef::bits).max().unwrap_or(0);
        Polynomial::check_size(ctx, len as u64, bits as u64)?;
        let mut dense = IntVec::zeros(ctx, len, bits.div_ceil(crate::int::WORD_BITS))?;
        for (&power, coefficient) in f.exponents.iter().zip(f.coefficients.iter()) {
            ctx.tick(4 + dense.width())?;
            dense.set(power as usize, coefficient)?;
        }
        Ok(Self::Dense(ZPoly::new(dense)))
    }

    /// The number of terms, a dense body's zeros included. They are numbered from the lowest up.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Dense(f) => f.len(),
            Self::Sparse(f) => f.len(),
        }
    }

    #[inline]
    pub(crate) fn coefficient(&self, term: usize) -> IntRef<'_> {
        match self {
            Self::Dense(f) => f.coefficient(term),
            Self::Sparse(f) => f.coefficients.get(f.len() - 1 - term),
        }
    }

    pub(crate) fn leading(&self) -> IntRef<'_> {
        self.coefficients().next_back().unwrap_or(IntRef::ZERO)
    }

    pub(crate) fn coefficients(
        &self,
    ) -> impl DoubleEndedIterator<Item = IntRef<'_>> + ExactSizeIterator + Clone {
        (0..self.len()).map(|term| self.coefficient(term))
    }

    pub(crate) fn exponents(&self, term: usize) -> impl ExactSizeIterator<Item = u32> {
        let stored = match self {
            Self::Dense(_) => &[],
            Self::Sparse(f) => f.exponents_of(f.len() - 1 - term),
        };
        (0..stored.len().max(1)).map(move |index| stored.get(index).copied().unwrap_or(term as u32))
    }

    /// 0 for zero too.
    #[inline]
    pub(crate) fn total_degree(&self) -> u64 {
        match self {
            Self::Dense(f) => f.degree() as u64,
            Self::Sparse(f) => f.total_degree(),
        }
    }

    pub(crate) fn max_bits(&self) -> usize {
        self.coefficients().map(IntRef::bits).max().unwrap_or(0)
    }

    pub(crate) fn copy<'d>(&self, ctx: &'d Ctx) -> Result<Body<'d>> {
        match self {
            Self::Dense(f) => f.copy(ctx).map(Body::Dense),
            Self::Sparse(f) => f.copy(ctx).map(Body::Sparse),
        }
    }

    /// With the sign of the leading coefficient.
    pub(crate) fn content<'d>(&self, ctx: &'d Ctx) -> Result<Int<'d>> {
        match self {
            Self::Dense(f) => f.content(ctx),
            Self::Sparse(f) => f.content(ctx),
        }
    }

    /// The content, and the quotient by it. Zero gives zeros.
    pub(crate) fn primitive_part<'d>(&self, ctx: &'d Ctx) -> Result<(Int<'d>, Body<'d>)> {
        let content = self.content(ctx)?;
        let part =
            self.div_scalar(ctx, if self.len() == 0 { IntRef::ONE } else { content.view() })?;
        Ok((content, part))
    }

    pub(crate) fn scale<'d>(&self, ctx: &'d Ctx, factor: IntRef<'_>) -> Result<Body<'d>> {
        match self {
            Self::Dense(f) => f.scale(ctx, factor).map(Body::Dense),
            Self::Sparse(f) => f.scale(ctx, factor).map(Body::Sparse),
        }
    }

    /// The divisor must divide the content.
    pub(crate) fn div_scalar<'d>(&self, ctx: &'d Ctx, divisor: IntRef<'_>) -> Result<Body<'d>> {
        match self {
            Self::Dense(f) => f.div_scalar(ctx, divisor).map(Body::Dense),
            Self::Sparse(f) => f.div_scalar(ctx, divisor).map(Body::Sparse),
        }
    }
}

//! Monomials numbered in a mixed radix, so that their numbers add and compare as they do.

use crate::context::{Buf, Ctx, Result};

/// The monomials within some degrees. The number of one is called its cell.
pub(crate) struct Grid<'c> {
    /// The step of each variable, and 2^63 over that, rounded up.
    strides: Buf<'c, (u32, u64)>,
    pub(crate) cells: usize,
}

impl<'c> Grid<'c> {
    /// The number of monomials within the degrees.
    pub(crate) fn size(degrees: &[u32]) -> usize {
        degrees.iter().fold(1, |cells, &d| cells.saturating_mul((d as usize).saturating_add(1)))
    }

    /// The size is below 2^31.
    pub(crate) fn new(ctx: &'c Ctx, degrees: &[u32]) -> Result<Self> {
        let (mut strides, mut cells) = (Buf::filled(ctx, degrees.len(), (0, 0))?, 1);
        for (stride, &degree) in strides.iter_mut().zip(degrees).rev() {
            *stride = (cells, (1u64 << 63).div_ceil(cells.into()));
            cells *= degree + 1;
        }
        Ok(Self { strides, cells: cells as usize })
    }

    #[inline]
    pub(crate) fn cell(&self, monomial: &[u32]) -> u32 {
        monomial.iter().zip(self.strides.iter()).map(|(&e, stride)| e * stride.0).sum()
    }

    #[inline]
    pub(crate) fn unpack(&self, mut cell: u32, monomial: &mut [u32]) {
        for (exponent, &(stride, reciprocal)) in monomial.iter_mut().zip(self.strides.iter()) {
            *exponent = ((u128::from(cell) * u128::from(reciprocal)) >> 63) as u32;
            cell -= *exponent * stride;
        }
    }
}

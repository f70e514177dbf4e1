//! The layout of a polynomial: its lanes, zeros up to a whole vector, and a last word with the
//! number of coefficients.

use core::cell::RefCell;
use core::marker::PhantomData;

use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::int::{Modulus, WORD_BITS, Word};
use crate::kernel::word::fourier::Roots;
use crate::kernel::word::{self as kernel, Lane, Prime, Rows, lanes, lanes_mut};
use crate::poly::ring::Poly;

/// Polynomials modulo a word, in lanes of type `L`.
pub(crate) struct LaneRing<'c, L> {
    pub(super) ctx: &'c Ctx,
    pub(super) prime: Prime,
    pub(super) order: [Word; 64 / WORD_BITS],
    pub(super) roots: RefCell<Buf<'c, Roots>>,
    /// Room for spectral products, kept because clearing it costs a tenth of them.
    pub(super) rows: RefCell<Buf<'c, f64>>,
    lane: PhantomData<L>,
}

#[inline]
pub(super) fn len(a: &[u64]) -> usize {
    a.last().map_or(0, |&len| len as usize)
}

impl<'c, L: Lane> LaneRing<'c, L> {
    #[inline]
    pub(super) fn new(ctx: &'c Ctx, m: &Modulus) -> Self {
        Self {
            ctx,
            prime: Prime::new(ctx.kernels(), m),
            order: super::limbs_of(m.value()),
            roots: RefCell::new(Buf::new(ctx)),
            rows: RefCell::new(Buf::new(ctx)),
            lane: PhantomData,
        }
    }

    /// The lanes of the whole vectors that hold `len` coefficients.
    #[inline]
    pub(super) fn width(len: usize) -> usize {
        (len + L::WIDTH - 1) & !(L::WIDTH - 1)
    }

    #[inline]
    pub(super) fn words(len: usize) -> usize {
        Self::width(len) / (8 / size_of::<L>())
    }

    #[inline]
    pub(super) fn coefficients(a: &[u64]) -> &[L] {
        &lanes(a)[..len(a)]
    }

    /// The coefficients with their padding.
    #[inline]
    pub(super) fn vectors(a: &[u64]) -> &[L] {
        lanes(&a[..a.len().saturating_sub(1)])
    }

    /// Zeros with room for `len` coefficients, to be filled and given to `finish`.
    #[inline(never)]
    pub(super) fn blank(&self, len: usize) -> Result<Poly<'c>> {
        // Clearing whole vectors lets the first loads take their data from these stores.
        let mut blank = Buf::zeroed(self.ctx, Self::words(len) + 4)?;
        blank.truncate(Self::words(len) + 1);
        Ok(blank)
    }

    #[inline]
    pub(super) fn room(blank: &mut [u64]) -> &mut [L] {
        let words = blank.len() - 1;
        lanes_mut(&mut blank[..words])
    }

    /// The lanes from `len` up must be zero.
    #[inline(never)]
    pub(super) fn finish(mut blank: Poly<'c>, len: usize) -> Poly<'c> {
        Self::trim(&mut blank, len);
        blank
    }

    #[inline]
    pub(super) fn trim(blank: &mut Poly<'c>, len: usize) {
        match lanes::<L>(blank)[..len].iter().rposition(|c| !c.is_zero()) {
            None => blank.clear(),
            Some(top) => {
                blank[Self::words(top + 1)] = top as u64 + 1;
                blank.truncate(Self::words(top + 1) + 1);
            }
        }
    }

    #[inline(never)]
    pub(super) fn polynomial(&self, coefficients: &[L]) -> Result<Poly<'c>> {
        let mut blank = self.blank(coefficients.len())?;
        Self::room(&mut blank)[..coefficients.len()].copy_from_slice(coefficients);
        Ok(Self::finish(blank, coefficients.len()))
    }

    #[inline(never)]
    pub(super) fn sum(&self, a: &[u64], b: &[u64], subtract: bool) -> Result<Poly<'c>> {
        let len = len(a).max(len(b));
        let mut sum = self.blank(len)?;
        let (out, a) = (Self::room(&mut sum), Self::vectors(a));
        out[..a.len()].copy_from_slice(a);
        kernel::accumulate(&self.prime, out, Self::vectors(b), subtract);
        Ok(Self::finish(sum, len))
    }

    #[inline(never)]
    pub(super) fn scale(&self, a: &[u64], factor: L) -> Result<Poly<'c>> {
        self.scale_lanes(lanes(a), len(a), factor)
    }

    /// `a` has zeros after its `len` coefficients, up to a whole vector.
    #[inline(never)]
    pub(super) fn scale_lanes(&self, a: &[L], len: usize, factor: L) -> Result<Poly<'c>> {
        let mut scaled = self.blank(len)?;
        kernel::combine(&self.prime, Self::room(&mut scaled), &[factor], Rows::of(a, 0));
        self.ctx.tick(10 + len * size_of::<L>() / 2)?;
        Ok(Self::finish(scaled, len))
    }

    #[inline(never)]
    pub(super) fn inverse(&self, a: L) -> Result<L> {
        match self.prime.modulus.inverse(a.to_residue(&self.prime)) {
            Some(inverse) => Ok(L::from_residue(inverse, &self.prime)),
            None => self.ctx.fail(
                ErrorKind::Argument,
                format_args!("a leading coefficient has no inverse modulo {}", self.prime.value()),
            ),
        }
    }

    /// The inverse of the leading coefficient.
    #[inline(never)]
    pub(super) fn unit(&self, a: &[u64]) -> Result<L> {
        self.inverse(Self::coefficients(a).last().copied().unwrap_or_default())
    }
}

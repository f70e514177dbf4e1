//! Products of magnitudes by transforms.

use super::convert::LIMBS_PER_U64;
use super::ntt::{self, Plan, Spectrum};
use super::{IntRef, WORD_BITS, Word, magnitude};
use crate::context::{Buf, Ctx, Result};

/// Turns the coefficients of a convolution into limbs.
pub(super) struct Carrier<'a> {
    limbs: &'a mut [Word],
    carry: u128,
}

impl<'a> Carrier<'a> {
    pub(super) fn new(limbs: &'a mut [Word]) -> Self {
        Self { limbs, carry: 0 }
    }

    #[inline]
    pub(super) fn put(&mut self, index: usize, value: [u64; 3]) {
        let sum = self.carry + u128::from(value[0]);
        let places = self.limbs.iter_mut().skip(index * LIMBS_PER_U64).take(LIMBS_PER_U64);
        places.enumerate().for_each(|(part, limb)| *limb = (sum >> (part * WORD_BITS)) as Word);
        self.carry = (sum >> 64) + (u128::from(value[2]) << 64 | u128::from(value[1]));
    }
}

pub(super) fn words<'c>(ctx: &'c Ctx, a: &[Word]) -> Result<Buf<'c, u64>> {
    let mut words = Buf::zeroed(ctx, a.len().div_ceil(LIMBS_PER_U64))?;
    let limbs = IntRef { negative: false, limbs: a }.u64_limbs();
    words.iter_mut().zip(limbs).for_each(|(word, limb)| *word = limb);
    Ok(words)
}

/// `product = a * b`, in exactly `a.len() + b.len()` limbs. Neither factor is empty.
pub(super) fn multiply(ctx: &Ctx, product: &mut [Word], a: &[Word], b: &[Word]) -> Result<()> {
    let a_words = words(ctx, a)?;
    let b_words = if core::ptr::eq(a, b) { None } else { Some(words(ctx, b)?) };
    let b_words = b_words.as_ref().unwrap_or(&a_words);
    let mut carrier = Carrier::new(product);
    ntt::convolve(ctx, &a_words, b_words, 64, |index, value| carrier.put(index, value))?;
    carrier.put(a_words.len() + b_words.len() - 1, [0; 3]);
    Ok(())
}

/// A fixed factor of products modulo β^len - 1, β being the base of the limbs.
pub(super) struct CyclicFactor<'c> {
    plan: Plan<'c>,
    spectrum: Spectrum<'c>,
}

impl<'c> CyclicFactor<'c> {
    /// `len` will be at least `min_len`, and no factor is longer than that.
    pub(super) fn new(ctx: &'c Ctx, factor: &[Word], min_len: usize) -> Result<Self> {
        let factor = words(ctx, factor)?;
        let bits = ntt::result_bits(64, 64, factor.len());
        let plan = Plan::new(ctx, min_len.div_ceil(LIMBS_PER_U64), bits)?;
        Ok(Self { spectrum: plan.forward(ctx, &factor)?, plan })
    }

    /// A product below β^len - 1 is exact.
    pub(super) fn times<'d>(&self, ctx: &'d Ctx, other: &[Word]) -> Result<Buf<'d, Word>> {
        let points = self.plan.len();
        let mut spectrum = self.plan.forward(ctx, &words(ctx, other)?)?;
        self.plan.mul_assign(ctx, &mut spectrum, &self.spectrum)?;
        let mut product = Buf::zeroed(ctx, points * LIMBS_PER_U64)?;
        let mut carrier = Carrier::new(&mut product);
        self.plan
            .inverse(ctx, &mut spectrum, 0..points, |index, value| carrier.put(index, value))?;
        let carry = super::SmallInt::new(false, carrier.carry);
        if magnitude::add(ctx.kernels(), &mut product, carry.view().limbs) {
            magnitude::add_limb(&mut product, 1);
        }
        Ok(product)
    }
}

//! Products through floating-point transforms, at sizes where rounding is proved exact.

use core::ops::Range;

use super::packed::LaneRing;
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::kernel::word::fourier::{self, Digits, MAX_DIGITS, MAX_PAIRS, floats, floats_mut};
use crate::kernel::word::{Lane, Prime};

/// Lanes converted between two ticks.
const PIECE: usize = 1 << 14;

/// The shape of products modulo x^len + 1. A spectrum is one transform for each digit.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub(super) len: usize,
    pub(super) digits: Digits,
    /// How many products may be summed before one inverse transform.
    batch: usize,
}

impl Plan {
    /// For at least `len` coefficients, and operands whose lengths have a geometric mean of at most
    /// `mean`. `None` if there are too many for any digits.
    #[inline(never)]
    pub(super) fn new(prime: &Prime, len: usize, mean: usize) -> Option<Self> {
        const MAX_PRODUCTS: usize = 32;
        let len = len.max(fourier::MIN_LEN).checked_next_power_of_two()?;
        let bits = u64::BITS - prime.value().leading_zeros();
        (1..=MAX_DIGITS).find_map(|count| {
            let digits = Digits { count, bits: bits.div_ceil(count as u32) };
            let largest = match count {
                1 if bits < 32 => prime.value() / 2,
                _ if digits.bits <= 16 => (1 << (digits.bits - 1)) + 1,
                _ => return None,
            };
            let norms = (largest * largest) as f64 * mean as f64 * count as f64;
            let batch = (fourier::exact_limit(len, MAX_PRODUCTS) / norms) as usize;
            (batch > 0).then_some(Self { len, digits, batch: batch.min(MAX_PRODUCTS / count) })
        })
    }

    /// Sets each row of `sums` to the sum of the products of digits that have its weight.
    #[inline(never)]
    fn sum_products<'a>(
        self,
        ctx: &Ctx,
        prime: &Prime,
        sums: &mut [f64],
        terms: Range<usize>,
        term: &dyn Fn(usize) -> [&'a [u64]; 2],
    ) -> Result<()> {
        let (len, count) = (self.len, self.digits.count);
        for (weight, sum) in sums.chunks_mut(len).enumerate() {
            let (mut pairs, mut held, mut fresh) = ([[&[][..]; 2]; MAX_PAIRS], 0, true);
            for [a, b] in terms.clone().map(term) {
                for i in weight.saturating_sub(count - 1)..count.min(weight + 1) {
                    if held == MAX_PAIRS {
                        fourier::multiply(ctx, prime, sum, &pairs, fresh)?;
                        (held, fresh) = (0, false);
                    }
                    pairs[held] = [&floats(a)[i * len..], &floats(b)[(weight - i) * len..]];
                    held += 1;
                }
            }
            fourier::multiply(ctx, prime, sum, &pairs[..held], fresh)?;
        }
        Ok(())
    }

    /// The words of a spectrum.
    pub(super) fn words(&self) -> usize {
        self.len * self.digits.count
    }

    /// For the same operands, with the product wrapped round at half the length.
    pub(super) fn halved(self) -> Self {
        Self { len: self.len / 2, ..self }
    }
}

impl<'c, L: Lane> LaneRing<'c, L> {
    #[inline(never)]
    pub(super) fn plan(&self, len: usize, mean: usize) -> Result<Plan> {
        match Plan::new(&self.prime, len, mean) {
            Some(plan) => Ok(plan),
            None => self
                .ctx
                .fail(ErrorKind::Limit, format_args!("a product of {len} terms is too long")),
        }
    }

    /// The spectrum of at most `plan.len` coefficients.
    #[inline(never)]
    pub(super) fn spectrum(&self, plan: Plan, a: &[L]) -> Result<Buf<'c, u64>> {
        let mut roots = self.roots.borrow_mut();
        fourier::extend_roots(self.ctx, &mut roots, plan.len)?;
        let mut spectrum = Buf::zeroed(self.ctx, plan.words())?;
        for (index, row) in floats_mut(&mut spectrum).chunks_mut(plan.len).enumerate() {
            for (out, a) in row.chunks_mut(PIECE).zip(a.chunks(PIECE)) {
                fourier::split(&self.prime, out, a, plan.digits, index);
                self.ctx.tick(a.len() / 4)?;
            }
            fourier::transform::<false>(self.ctx, &self.prime, row, &roots)?;
        }
        Ok(spectrum)
    }

    /// Adds to `out` the coefficients from `first` up of a sum of products of spectra.
    #[inline(never)]
    pub(super) fn add_spectral<'a>(
        &self,
        plan: Plan,
        out: &mut [L],
        first: usize,
        terms: usize,
        term: &dyn Fn(usize) -> [&'a [u64]; 2],
    ) -> Result<()> {
        let (len, count, mut scratch) = (plan.len, plan.digits.count, self.sums.borrow_mut());
        if scratch.len() < (2 * count - 1) * len {
            *scratch = Buf::zeroed(self.ctx, (2 * count - 1) * len)?;
        }
        let sums = &mut scratch[..(2 * count - 1) * len];
        for start in (0..terms).step_by(plan.batch) {
            plan.sum_products(
                self.ctx,
                &self.prime,
                sums,
                start..terms.min(start + plan.batch),
                term,
            )?;
            self.add_inverse(plan, out, first, sums)?;
        }
        Ok(())
    }

    /// Adds to `out` the coefficients from `first` up of `a` times the spectrum `b`, or of a².
    #[inline(never)]
    pub(super) fn add_times_spectrum(
        &self,
        plan: Plan,
        out: &mut [L],
        first: usize,
        a: &[L],
        b: Option<&[u64]>,
    ) -> Result<()> {
        let mut a = self.spectrum(plan, a)?;
        if plan.digits.count > 1 {
            return self.add_spectral(plan, out, first, 1, &|_| [&a, b.unwrap_or(&a)]);
        }
        fourier::multiply_in_place(&self.prime, floats_mut(&mut a), b.map(floats));
        self.ctx.tick(plan.len / 4)?;
        self.add_inverse(plan, out, first, floats_mut(&mut a))
    }

    #[inline(never)]
    fn add_inverse(&self, plan: Plan, out: &mut [L], first: usize, sums: &mut [f64]) -> Result<()> {
        for row in sums.chunks_mut(plan.len) {
            fourier::transform::<true>(self.ctx, &self.prime, row, &self.roots.borrow())?;
        }
        for (index, out) in out.chunks_mut(PIECE).enumerate() {
            fourier::gather(
                &self.prime,
                out,
                &mut sums[first + index * PIECE..],
                plan.len,
                plan.digits,
            );
            self.ctx.tick(out.len() * plan.digits.count.pow(2) / 2)?;
        }
        Ok(())
    }
}

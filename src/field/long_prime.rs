//! GF(p) for a prime of k words. An element is its least non-negative residue.

use super::representation::Representation;
use super::sums::{Shape, Summing, with_zeros};
use crate::context::{Buf, Ctx, Result};
use crate::int::{Int, IntRef, not_prime};
use crate::kernel::columns::{self, Run, Wide};

/// The bits of a folded sum below the top bit of p that the estimate of its quotient reads.
const GUARD_BITS: usize = 40;

pub(super) struct LongPrime<'f> {
    pub(super) p: Int<'f>,
    pub(super) words: Buf<'f, u64>,
    /// The residues of 2^(64 i) for i from k to 2k.
    powers: Buf<'f, u64>,
    /// floor(2^(bits + 126) / p).
    reciprocal: u128,
    shape: Shape,
}

/// `sum += a`; returns the carry.
#[inline]
pub(crate) fn add_words(sum: &mut [u64], a: &[u64]) -> bool {
    sum.iter_mut().zip(a).fold(false, |carry, (sum, &a)| {
        let wide = u128::from(*sum) + u128::from(a) + u128::from(carry);
        *sum = wide as u64;
        wide >> 64 != 0
    })
}

/// `rest -= a`; returns the borrow.
#[inline]
pub(crate) fn sub_words(rest: &mut [u64], a: &[u64]) -> bool {
    rest.iter_mut().zip(a).fold(false, |borrow, (rest, &a)| {
        let wide = i128::from(*rest) - i128::from(a) - i128::from(borrow);
        *rest = wide as u64;
        wide < 0
    })
}

#[inline]
pub(crate) fn is_below(a: &[u64], b: &[u64]) -> bool {
    a.iter().rev().lt(b.iter().rev())
}

/// `sum += factor a`, or with `flip` all ones `sum -= factor a`; returns the word that leaves.
#[inline(always)]
fn add_multiple(sum: &mut [u64], a: &[u64], factor: u64, flip: u64) -> u64 {
    sum.iter_mut().zip(a).fold(0, |carry, (sum, &a)| {
        let wide = u128::from(a) * u128::from(factor) + u128::from(*sum ^ flip) + u128::from(carry);
        *sum = wide as u64 ^ flip;
        (wide >> 64) as u64
    })
}

/// Writes a non-negative integer that fits.
pub(super) fn write_words(words: &mut [u64], value: IntRef<'_>) {
    let mut limbs = value.u64_limbs();
    words.fill_with(|| limbs.next().unwrap_or(0));
}

impl<'f> LongPrime<'f> {
    pub(super) fn new(ctx: &'f Ctx, p: IntRef<'_>) -> Result<Self> {
        let words = Buf::collect(ctx, p.u64_limbs())?;
        let k = words.len();
        let mut powers = Buf::zeroed(ctx, k.saturating_mul(k + 1))?;
        let mut power = IntRef::ONE.shl(ctx, 64 * (k - 1))?;
        for row in powers.chunks_exact_mut(k) {
            power = power.view().shl(ctx, 64)?.view().modulo(ctx, p)?;
            write_words(row, power.view());
        }
        let reciprocal = IntRef::ONE.shl(ctx, p.bits() + 126)?.view().div_rem(ctx, p)?.0;
        let products = (k * k) as f32;
        Ok(Self {
            p: p.to_int(ctx)?,
            words,
            powers,
            reciprocal: reciprocal.view().magnitude_u128().unwrap_or(0),
            shape: Shape::new(k, 1.0 + 0.6 * products, 16.0 + products, usize::MAX),
        })
    }

    pub(super) fn negate(&self, a: &mut [u64]) {
        for digit in
            a.chunks_exact_mut(self.words.len()).filter(|digit| digit.iter().any(|&word| word != 0))
        {
            // The two's complement of a - p.
            sub_words(digit, &self.words);
            digit.iter_mut().fold(true, |carry, word| {
                let next;
                (*word, next) = (!*word).overflowing_add(carry.into());
                next
            });
        }
    }

    /// Adds the value of 2k - 1 columns to `out`, and clears them.
    #[inline(never)]
    pub(super) fn reduce(&self, out: &mut [u64], columns: &mut [Wide]) {
        match out.len() {
            2 => self.reduce_width::<2>(out, columns),
            4 => self.reduce_width::<4>(out, columns),
            _ => self.reduce_width::<0>(out, columns),
        }
    }

    /// `K` is k, or 0 for any.
    #[inline(always)]
    fn reduce_width<const K: usize>(&self, out: &mut [u64], columns: &mut [Wide]) {
        let k = if K == 0 { out.len() } else { K };
        let (out, p, value) =
            (&mut out[..k], &self.words[..k], columns[..2 * k - 1].as_flattened_mut());
        let join = |low: u64, high: u64| u128::from(high) << 64 | u128::from(low);
        let mut carry = 0;
        for i in 0..2 * k - 1 {
            let low = u128::from(value[3 * i]) + u128::from(out.get(i).copied().unwrap_or(0));
            let (low, high) = (low + carry, join(value[3 * i + 1], value[3 * i + 2]));
            (value[i], carry) = (low as u64, (low >> 64) + high);
        }
        (value[2 * k - 1], value[2 * k]) = (carry as u64, (carry >> 64) as u64);

        // Folding the upper words leaves less than (k + 2) 2^64 p.
        let ((low, high), mut top) = (value.split_at_mut(k), 0);
        for (&word, power) in high[..=k].iter().zip(self.powers[..k * (k + 1)].chunks_exact(k)) {
            top += u128::from(add_multiple(low, power, word, 0));
        }
        (high[0], high[1]) = (top as u64, (top >> 64) as u64);

        // The estimate is below the quotient by less than 2^-36 before it is rounded down.
        let start = self.p.view().bits() - GUARD_BITS;
        let word = |i: usize| {
            (join(value[start / 64 + i], value[start / 64 + i + 1]) >> (start % 64)) as u64
        };
        let [a, b] = [word(0), word(1)].map(u128::from);
        let (c, d) = (self.reciprocal as u64 as u128, self.reciprocal >> 64);
        let quotient = (b * d + ((a * d) >> 64) + ((b * c) >> 64)) >> (GUARD_BITS - 2);
        value[k] = value[k].wrapping_sub(add_multiple(value, p, quotient as u64, u64::MAX));
        add_multiple(&mut value[1..], p, (quotient >> 64) as u64, u64::MAX);
        out.copy_from_slice(&value[..k]);
        if value[k] > 0 || !is_below(out, p) {
            sub_words(out, p);
        }
        value.fill(0);
    }
}

impl Summing for LongPrime<'_> {
    type Sum = [Wide];

    fn shape(&self) -> &Shape {
        &self.shape
    }

    #[inline(always)]
    fn with_sum(&self, ctx: &Ctx, body: impl FnOnce(&mut [Wide]) -> Result<()>) -> Result<()> {
        with_zeros(ctx, 2 * self.words.len() - 1, body)
    }

    #[inline(always)]
    fn add_run(&self, ctx: &Ctx, sum: &mut [Wide], run: Run<'_>) -> Result<()> {
        columns::add_run(ctx, sum, run, (run.stride, [0; 2]))
    }

    #[inline(always)]
    fn settle(&self, _: &Ctx, out: &mut [u64], sum: &mut [Wide]) -> Result<()> {
        self.reduce(out, sum);
        Ok(())
    }
}

impl Representation for LongPrime<'_> {
    fn add(&self, sum: &mut [u64], a: &[u64], subtract: bool) {
        let p = &*self.words;
        for (sum, a) in sum.chunks_exact_mut(p.len()).zip(a.chunks_exact(p.len())) {
            if subtract {
                if sub_words(sum, a) {
                    add_words(sum, p);
                }
            } else if add_words(sum, a) || !is_below(sum, p) {
                sub_words(sum, p);
            }
        }
    }

    fn invert(&self, ctx: &Ctx, element: &mut [u64]) -> Result<bool> {
        let value = Int::from_u64_limbs(ctx, false, element)?;
        let Some(inverse) = value.view().inverse_modulo(ctx, self.p.view())? else {
            return not_prime(ctx);
        };
        write_words(element, inverse.view());
        Ok(true)
    }
}

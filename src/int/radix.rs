//! Digits in a word base, by divide and conquer.

use core::cell::{Cell, OnceCell};

use super::convert::LIMBS_PER_U64;
use super::divisor::Divisor;
use super::{Int, IntRef, Modulus};
use crate::context::{Buf, Ctx, Result};

/// Numbers of up to this many words are converted digit by digit, on the stack.
const LEAF_WORDS: usize = 24;

/// A power of the base, which is prepared as a divisor once it has proved to be in use.
struct Power<'c> {
    value: Int<'c>,
    used: Cell<bool>,
    divisor: OnceCell<Divisor<'c>>,
}

/// Converts to and from at most a given number of digits in base q.
pub(crate) struct Radix<'c> {
    ctx: &'c Ctx,
    base: Modulus,
    /// q^(2^i), while 2^i is below the number of digits.
    powers: Buf<'c, Power<'c>>,
}

impl<'c> Radix<'c> {
    pub(crate) fn new(ctx: &'c Ctx, q: u64, digits: usize) -> Result<Self> {
        let levels = digits.saturating_sub(1).checked_ilog2().map_or(0, |top| top as usize + 1);
        let mut powers = Buf::<Power>::with_capacity(ctx, levels)?;
        for _ in 0..levels {
            let value = match powers.last() {
                Some(last) => last.value.view().mul(ctx, last.value.view())?,
                None => Int::from_u64(ctx, q)?,
            };
            powers.push(Power { value, used: Cell::new(false), divisor: OnceCell::new() })?;
        }
        Ok(Self { ctx, base: Modulus::new(q), powers })
    }

    /// The lowest digits of `value`, in q's complement if it is negative.
    pub(crate) fn to_digits(&self, ctx: &Ctx, value: IntRef<'_>, out: &mut [u64]) -> Result<()> {
        self.split(ctx, value.abs(), out)?;
        if value.is_negative() {
            let mut digits = out.iter_mut().skip_while(|digit| **digit == 0);
            if let Some(lowest) = digits.next() {
                *lowest = self.base.value() - *lowest;
            }
            digits.for_each(|digit| *digit = self.base.value() - 1 - *digit);
        }
        Ok(())
    }

    fn div_rem<'d>(&self, ctx: &'d Ctx, value: IntRef<'_>, level: usize) -> Result<[Int<'d>; 2]> {
        let power = &self.powers[level];
        let limbs = &*power.value.limbs;
        if limbs.len() < 2 || value.limbs.len() < limbs.len() * 3 / 2 || !power.used.replace(true) {
            return value.div_rem(ctx, power.value.view()).map(Into::into);
        }
        let divisor = match power.divisor.get() {
            Some(divisor) => divisor,
            None => {
                let divisor = Divisor::new(self.ctx, limbs, usize::MAX)?;
                power.divisor.get_or_init(|| divisor)
            }
        };
        Ok(divisor.div_rem(ctx, value.limbs)?.map(|limbs| Int::from_limbs(false, limbs)))
    }

    fn split(&self, ctx: &Ctx, value: IntRef<'_>, out: &mut [u64]) -> Result<()> {
        if value.limbs.len() <= LEAF_WORDS * LIMBS_PER_U64 {
            return self.split_leaf(ctx, value, out);
        }
        if out.len() <= 1 {
            out.iter_mut().for_each(|digit| *digit = value.residue(&self.base));
            return ctx.tick(value.limbs.len() * 2);
        }
        let level = (out.len() - 1).ilog2() as usize;
        let [high, low] = self.div_rem(ctx, value, level)?;
        let (low_digits, high_digits) = out.split_at_mut(1 << level);
        self.split(ctx, low.view(), low_digits)?;
        self.split(ctx, high.view(), high_digits)
    }

    fn split_leaf(&self, ctx: &Ctx, value: IntRef<'_>, out: &mut [u64]) -> Result<()> {
        let mut words = [0; LEAF_WORDS];
        let mut len = value.u64_limbs().len();
        words.iter_mut().zip(value.u64_limbs()).for_each(|(word, limb)| *word = limb);
        ctx.tick(out.len() + 2 * len * len.min(out.len()))?;
        // A division waits for the one before it, so a pass divides by the base three times over.
        for digits in out.chunks_mut(3) {
            let mut rests = [0; 3];
            for word in words[..len].iter_mut().rev() {
                for rest in &mut rests {
                    (*word, *rest) = self.base.div_rem(*rest, *word);
                }
            }
            len = words[..len].iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
            digits.iter_mut().zip(rests).for_each(|(digit, rest)| *digit = rest);
        }
        Ok(())
    }

    /// The value of digits, least significant first.
    pub(crate) fn to_int<'d>(&self, ctx: &'d Ctx, digits: &[u64]) -> Result<Int<'d>> {
        if digits.len() <= LEAF_WORDS {
            return join_leaf(ctx, self.base.value(), digits);
        }
        let level = (digits.len() - 1).ilog2() as usize;
        let (low, high) = digits.split_at(1 << level);
        let high = self.to_int(ctx, high)?.view().mul(ctx, self.powers[level].value.view())?;
        high.view().add(ctx, self.to_int(ctx, low)?.view())
    }
}

fn join_leaf<'c>(ctx: &'c Ctx, q: u64, digits: &[u64]) -> Result<Int<'c>> {
    let (mut words, mut len) = ([0; LEAF_WORDS], 0);
    for &digit in digits.iter().rev() {
        let mut carry = digit;
        for word in &mut words[..len] {
            let wide = u128::from(*word) * u128::from(q) + u128::from(carry);
            (*word, carry) = (wide as u64, (wide >> 64) as u64);
        }
        words[len] = carry;
        len += usize::from(carry != 0);
    }
    ctx.tick(digits.len() * len)?;
    Int::from_u64_limbs(ctx, false, &words[..len])
}

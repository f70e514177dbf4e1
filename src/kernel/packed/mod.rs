//! Polynomials over GF(p) whose digits are packed in words, so that one product of words is a
//! product of polynomials: carry-less for p = 2, and otherwise in lanes that no sum outgrows.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;

use super::binary::Block;
use super::columns::{Run, add_row, add_run_with};
use crate::context::{Ctx, Result};

/// A defining polynomial, shifted up so that its leading term is the first digit of word w.
#[derive(Clone, Copy)]
pub(crate) struct Divisor<'a> {
    /// In bits, and below 64.
    pub(crate) shift: u32,
    /// Minus the w words under the leading term.
    pub(crate) negated: &'a [u64],
    /// The w words under the leading term of the quotient of word 2w by it.
    pub(crate) reciprocal: &'a [u64],
}

/// The blocks of a sum of products of `width` words: its columns, then room to reduce them.
pub(crate) const fn sum_blocks(width: usize) -> usize {
    3 * width
}

/// Adds the carry-less products of a run to a sum.
#[inline]
pub(crate) fn add_binary_run(ctx: &Ctx, sum: &mut [Block], run: Run<'_>) -> Result<()> {
    dispatch!(ctx.kernels(), add_run(ctx, sum, run))
}

/// Adds the remainder of a sum over GF(2) to `out`, and clears the sum.
#[inline]
pub(crate) fn settle_binary(
    ctx: &Ctx,
    out: &mut [u64],
    sum: &mut [Block],
    divisor: &Divisor<'_>,
) -> Result<()> {
    dispatch!(ctx.kernels(), settle(ctx, out, sum, divisor))
}

/// Digits modulo an odd prime, in lanes of 16 or 32 bits.
#[derive(Clone, Copy)]
pub(crate) struct Lanes {
    p: u64,
    bits: u32,
    /// 1 in every lane.
    ones: u64,
    /// The bits of every other lane.
    even: u64,
    /// floor(2^bits / p).
    reciprocal: u64,
}

impl Lanes {
    /// For any width of lane in which p leaves the top bit free.
    pub(crate) fn new(p: u64, bits: u32) -> Self {
        let every = |step: u32| (0..64 / step).fold(0, |ones, lane| ones | 1 << (lane * step));
        let even = every(2 * bits) * ((1 << bits) - 1);
        Self { p, bits, ones: every(bits), even, reciprocal: (1 << bits) / p }
    }

    /// Takes p from each lane that has reached it. None has reached 2p.
    #[inline(always)]
    pub(crate) fn fold(&self, word: u64) -> u64 {
        let top = self.bits - 1;
        word - ((word + ((1 << top) - self.p) * self.ones) >> top & self.ones) * self.p
    }

    /// Minus each digit, from 1 to p.
    #[inline(always)]
    pub(crate) fn complement(&self, word: u64) -> u64 {
        self.p * self.ones - word
    }

    #[inline(always)]
    pub(crate) fn reduce(&self, word: u64) -> u64 {
        let quotients =
            |lanes: u64| ((lanes & self.even) * self.reciprocal) >> self.bits & self.even;
        self.fold(word - (quotients(word) | quotients(word >> self.bits) << self.bits) * self.p)
    }

    #[inline(never)]
    pub(crate) fn add_run(ctx: &Ctx, sum: &mut [Block], run: Run<'_>) -> Result<()> {
        match run.stride {
            1 => add_run_with::<_, 1>(ctx, sum, run, (1, [0; 2]), add_integer_product),
            2 => add_run_with::<_, 2>(ctx, sum, run, (2, [0; 2]), add_integer_product),
            width => add_run_with::<_, 0>(ctx, sum, run, (width, [0; 2]), add_integer_product),
        }
    }

    /// Adds the remainder of a sum to `out`, and clears the sum.
    #[inline(never)]
    pub(crate) fn settle(
        &self,
        ctx: &Ctx,
        out: &mut [u64],
        sum: &mut [Block],
        divisor: &Divisor<'_>,
    ) -> Result<()> {
        let digits = (add_integer_product, |a, b| a + b, |word| self.reduce(word));
        settle_with(ctx, out, sum, divisor, digits)
    }
}

#[inline(always)]
fn add_integer_product([low, high]: Block, a: u64, b: u64) -> Block {
    let product = u128::from(a) * u128::from(b);
    [low + product as u64, high + (product >> 64) as u64]
}

/// `settle_width` with the commonest widths as constants.
#[inline(always)]
fn settle_with(
    ctx: &Ctx,
    out: &mut [u64],
    sum: &mut [Block],
    divisor: &Divisor<'_>,
    digits: (impl Fn(Block, u64, u64) -> Block, impl Fn(u64, u64) -> u64, impl Fn(u64) -> u64),
) -> Result<()> {
    match out.len() {
        1 => settle_width::<1>(ctx, out, sum, divisor, digits),
        2 => settle_width::<2>(ctx, out, sum, divisor, digits),
        _ => settle_width::<0>(ctx, out, sum, divisor, digits),
    }
}

/// Barrett's remainder, given a product of words, their sum, and the reduction of a word's digits.
#[inline(always)]
fn settle_width<const W: usize>(
    ctx: &Ctx,
    out: &mut [u64],
    sum: &mut [Block],
    divisor: &Divisor<'_>,
    (add_product, add, reduce): (
        impl Fn(Block, u64, u64) -> Block,
        impl Fn(u64, u64) -> u64,
        impl Fn(u64) -> u64,
    ),
) -> Result<()> {
    let (w, shift) = (if W == 0 { out.len() } else { W }, divisor.shift);
    let (columns, words) = sum[..sum_blocks(w)].split_at_mut(2 * w);
    let (negated, reciprocal) = (&divisor.negated[..w], &divisor.reciprocal[..w]);
    let (words, mut carry, mut below) = (words.as_flattened_mut(), 0, 0);
    for (word, column) in words.iter_mut().zip(columns.iter_mut()) {
        let [low, high] = core::mem::take(column);
        let whole = reduce(add(low, carry));
        (*word, below, carry) = (whole << shift | below >> 1 >> (63 - shift), whole, high);
    }
    let (rest, quotient) = words.split_at_mut(w);
    for (i, &word) in quotient.iter().enumerate() {
        let row = (word, &reciprocal[w - 1 - i..]);
        add_row::<_, W>(ctx, &mut columns[w - 1..], row, &add_product)?;
    }
    for (i, word) in quotient.iter_mut().enumerate() {
        let carry = core::mem::take(&mut columns[w + i - 1])[1];
        *word = reduce(add(add(*word, columns[w + i][0]), carry));
    }
    for (i, &word) in quotient.iter().enumerate() {
        add_row::<_, W>(ctx, &mut columns[i..], (word, &negated[..w - i]), &add_product)?;
    }
    let mut above = 0;
    for (i, out) in out[..w].iter_mut().enumerate().rev() {
        let carry = if i > 0 { columns[i - 1][1] } else { 0 };
        let whole = add(add(rest[i], core::mem::take(&mut columns[i])[0]), carry);
        (*out, above) = (reduce(add(*out, whole >> shift | above << 1 << (63 - shift))), whole);
    }
    Ok(())
}

//! Division of magnitudes: schoolbook, recursive, or by a reciprocal.

use super::cyclic::CyclicFactor;
use super::magnitude::{self, Wide, join};
use super::multiply::{multiply, product_cost};
use super::tuning::{
    RECIPROCAL_LIMBS, RECURSIVE_DIVISION_LIMBS, SHARED_RECIPROCAL_LIMBS, TRANSFORM_LIMBS,
};
use super::{WORD_BITS, Word};
use crate::context::{Buf, Ctx, Result};
use crate::kernel::limbs;
use crate::tuning::parts;

/// A magnitude of two limbs or more, prepared for division. Below, β is the base of the limbs.
pub(super) struct Divisor<'c> {
    /// Shifted until the top bit is set.
    limbs: Buf<'c, Word>,
    shift: u32,
    barrett: Option<Barrett<'c>>,
}

/// What Barrett's division multiplies by, for blocks of `step` limbs of the quotient.
struct Barrett<'c> {
    step: usize,
    /// The `reciprocal` of the divisor's top `step` limbs.
    reciprocal: CyclicFactor<'c>,
    divisor: CyclicFactor<'c>,
}

/// About the nanoseconds of a division with a quotient and a divisor of so many limbs.
pub(crate) fn division_cost(quotient: usize, divisor: usize) -> usize {
    let schoolbook = quotient.saturating_mul(divisor + 10);
    let block = quotient.min(divisor).max(1);
    let blocks = quotient.max(divisor).div_ceil(block);
    schoolbook
        .min(
            product_cost(block, block)
                .saturating_mul(2 * blocks + usize::from(block >= 2 * TRANSFORM_LIMBS)),
        )
        .saturating_add(40)
}

impl<'c> Divisor<'c> {
    /// For quotients of about `quotient_limbs` in all.
    pub(super) fn new(ctx: &'c Ctx, divisor: &[Word], quotient_limbs: usize) -> Result<Self> {
        let n = divisor.len();
        let shift = divisor[n - 1].leading_zeros();
        let mut limbs = Buf::from_slice(ctx, divisor)?;
        magnitude::shift_left(&mut limbs, shift);
        let step = if !parts::LONG_OPERANDS {
            return Ok(Self { limbs, shift, barrett: None });
        } else if n >= SHARED_RECIPROCAL_LIMBS && quotient_limbs >= 3 * n {
            n
        } else if n.min(quotient_limbs) >= RECIPROCAL_LIMBS {
            quotient_limbs.div_ceil(quotient_limbs.div_ceil(n).max(2))
        } else {
            return Ok(Self { limbs, shift, barrett: None });
        };
        let reciprocal = CyclicFactor::new(ctx, &reciprocal(ctx, &limbs[n - step..])?, 2 * step)?;
        let divisor = CyclicFactor::new(ctx, &limbs, n + 1)?;
        Ok(Self { limbs, shift, barrett: Some(Barrett { step, reciprocal, divisor }) })
    }

    /// The quotient and the remainder, with zeros on top.
    pub(super) fn div_rem<'d>(&self, ctx: &'d Ctx, a: &[Word]) -> Result<[Buf<'d, Word>; 2]> {
        let n = self.limbs.len();
        let mut rest = Buf::zeroed(ctx, n.max(a.len() + 1))?;
        rest[..a.len()].copy_from_slice(a);
        magnitude::shift_left(&mut rest, self.shift);
        let mut quotient = Buf::zeroed(ctx, rest.len() - n)?;
        match &self.barrett {
            Some(barrett) if parts::LONG_OPERANDS && quotient.len() >= RECURSIVE_DIVISION_LIMBS => {
                for (index, block) in quotient.chunks_mut(barrett.step).enumerate().rev() {
                    let window = &mut rest[index * barrett.step..][..n + block.len()];
                    barrett.divide(ctx, block, window, &self.limbs)?;
                }
            }
            _ => divide(ctx, &mut quotient, &mut rest, &self.limbs)?,
        }
        rest.truncate(n);
        magnitude::shift_right(&mut rest, self.shift);
        Ok([quotient, rest])
    }
}

impl Barrett<'_> {
    /// Like `divide`, for one block. Only the lowest `d.len()` limbs of `rest` are left valid.
    fn divide(
        &self,
        ctx: &Ctx,
        quotient: &mut [Word],
        rest: &mut [Word],
        d: &[Word],
    ) -> Result<()> {
        let (n, kernels) = (d.len(), ctx.kernels());
        if quotient.len() < RECURSIVE_DIVISION_LIMBS {
            return schoolbook(ctx, quotient, rest, d);
        }
        let scaled = self.reciprocal.times(ctx, &rest[n..])?;
        quotient.copy_from_slice(&scaled[self.step..][..quotient.len()]);
        drop(scaled);
        if magnitude::add(kernels, quotient, &rest[n..]) {
            quotient.fill(Word::MAX);
        }
        // The remainder is a few times d in size, so its ones' complement in n + 1 limbs tells it.
        let mut left = self.divisor.times(ctx, quotient)?;
        left.iter_mut().for_each(|limb| *limb = !*limb);
        for piece in rest.chunks(left.len()) {
            if magnitude::add(kernels, &mut left, piece) {
                magnitude::add_limb(&mut left, 1);
            }
        }
        let left = &mut left[..=n];
        let negative = left[n].cast_signed() < 0 && !magnitude::add_limb(left, 1);
        correct(ctx, quotient, left, d, negative)?;
        rest[..n].copy_from_slice(&left[..n]);
        Ok(())
    }
}

/// Moves a quotient that is off by a few units until its remainder is in `0..d`.
fn correct(
    ctx: &Ctx,
    quotient: &mut [Word],
    rest: &mut [Word],
    d: &[Word],
    mut negative: bool,
) -> Result<()> {
    while negative {
        magnitude::sub_limb(quotient, 1);
        negative = !magnitude::add(ctx.kernels(), rest, d);
        ctx.tick(rest.len() / 2)?;
    }
    while magnitude::compare(magnitude::trimmed(rest), d).is_ge() {
        magnitude::add_limb(quotient, 1);
        magnitude::sub(ctx.kernels(), rest, d);
        ctx.tick(rest.len() / 2)?;
    }
    Ok(())
}

/// β^2n / d - β^n to within a few units, for `d` of n limbs with its top bit set, by Newton's
/// iteration (Brent and Zimmermann, Modern Computer Arithmetic, algorithm 3.5).
fn reciprocal<'c>(ctx: &'c Ctx, d: &[Word]) -> Result<Buf<'c, Word>> {
    let (n, kernels) = (d.len(), ctx.kernels());
    let mut result = Buf::zeroed(ctx, n)?;
    if n < SHARED_RECIPROCAL_LIMBS {
        let mut rest = Buf::filled(ctx, 2 * n, Word::MAX)?;
        magnitude::sub(kernels, &mut rest[n..], d);
        divide(ctx, &mut result, &mut rest, d)?;
        return Ok(result);
    }
    let low = (n - 1) / 2;
    let high = n - low;
    let mut x = reciprocal(ctx, &d[low..])?;
    x.push(1)?;
    let mut error = Buf::zeroed(ctx, n + high + 1)?;
    multiply(ctx, &mut error, d, &x)?;
    while error[n + high] != 0 {
        magnitude::sub_limb(&mut x, 1);
        magnitude::sub(kernels, &mut error, d);
    }
    // β^(n + high) - d·x is a few times d.
    magnitude::negate(&mut error[..=n]);
    let mut step = Buf::zeroed(ctx, 2 * high + 2)?;
    multiply(ctx, &mut step, &error[low..=n], &x)?;
    result[low..].copy_from_slice(&x[..high]);
    magnitude::add(kernels, &mut result, &step[2 * high - low..]);
    Ok(result)
}

/// Leaves the remainder in `rest`, which is as long as `quotient` and `d` together. The top bit
/// of `d` is set, and the quotient fits.
fn divide(ctx: &Ctx, quotient: &mut [Word], rest: &mut [Word], d: &[Word]) -> Result<()> {
    if quotient.len().min(d.len()) < RECURSIVE_DIVISION_LIMBS || !parts::LONG_OPERANDS {
        return schoolbook(ctx, quotient, rest, d);
    }
    let mut product = Buf::zeroed(ctx, d.len())?;
    recursive(ctx, quotient, rest, d, &mut product)
}

/// Burnikel and Ziegler's division: each block of the quotient comes from the top of `d` alone.
fn recursive(
    ctx: &Ctx,
    quotient: &mut [Word],
    rest: &mut [Word],
    d: &[Word],
    product: &mut [Word],
) -> Result<()> {
    let (n, kernels) = (d.len(), ctx.kernels());
    let step = n.div_ceil(2);
    for (index, block) in quotient.chunks_mut(step).enumerate().rev() {
        let len = block.len();
        let window = &mut rest[index * step..][..n + len];
        if 2 * len < RECURSIVE_DIVISION_LIMBS {
            schoolbook(ctx, block, window, d)?;
            continue;
        }
        let (d_low, d_high) = d.split_at(n - len);
        if window[n..] == *d_high {
            // The estimate would not fit, so it is β^len - 1.
            block.fill(Word::MAX);
            window[n..].fill(0);
            magnitude::add(kernels, &mut window[n - len..], d_high);
        } else {
            recursive(ctx, block, &mut window[n - len..], d_high, product)?;
        }
        multiply(ctx, &mut product[..n], block, d_low)?;
        let negative = magnitude::sub(kernels, window, &product[..n]);
        correct(ctx, block, window, d, negative)?;
    }
    Ok(())
}

/// Knuth's algorithm D, with Möller and Granlund's division of three limbs by two.
fn schoolbook(ctx: &Ctx, quotient: &mut [Word], rest: &mut [Word], d: &[Word]) -> Result<()> {
    let (n, kernels) = (d.len(), ctx.kernels());
    let top = TopLimbs::new(d[n - 1], d[n - 2]);
    for (index, digit) in quotient.iter_mut().enumerate().rev() {
        let window = &mut rest[index..=index + n];
        let high = join(window[n], window[n - 1]);
        if high == top.value {
            *digit = Word::MAX;
            limbs::sub_mul(kernels, window, d, Word::MAX);
        } else {
            let left;
            (*digit, left) = top.div_rem(high, window[n - 2]);
            let borrow = limbs::sub_mul(kernels, window, &d[..n - 2], *digit);
            let (left, negative) = left.overflowing_sub(borrow.into());
            (window[n - 1], window[n - 2]) = ((left >> WORD_BITS) as Word, left as Word);
            if negative {
                *digit -= 1;
                limbs::add(kernels, window, d);
            }
        }
        window[n] = 0;
        ctx.tick(n + 8)?;
    }
    Ok(())
}

/// Two limbs with the top bit set, and floor((β^3 - 1) / value) - β.
struct TopLimbs {
    value: Wide,
    reciprocal: Word,
}

impl TopLimbs {
    fn new(high: Word, low: Word) -> Self {
        let value = join(high, low);
        // The reciprocal of the high limb is too large by at most 4.
        let mut reciprocal = (join(!high, Word::MAX) / Wide::from(high)) as Word;
        let overflows = |v: Word| {
            let v = Wide::from(v);
            let product = v * Wide::from(high) + ((v * Wide::from(low)) >> WORD_BITS);
            product.checked_add(value).is_none()
        };
        while overflows(reciprocal) {
            reciprocal -= 1;
        }
        Self { value, reciprocal }
    }

    /// For `high` below the value.
    #[inline]
    fn div_rem(&self, high: Wide, low: Word) -> (Word, Wide) {
        let estimate = (Wide::from(self.reciprocal) * (high >> WORD_BITS)).wrapping_add(high);
        let mut quotient = ((estimate >> WORD_BITS) as Word).wrapping_add(1);
        let mut rest = join(high as Word, low)
            .wrapping_sub(Wide::from((estimate >> WORD_BITS) as Word).wrapping_mul(self.value))
            .wrapping_sub(self.value);
        let over = (rest >> WORD_BITS) as Word >= estimate as Word;
        quotient = quotient.wrapping_sub(over.into());
        rest = core::hint::select_unpredictable(over, rest.wrapping_add(self.value), rest);
        if rest >= self.value { (quotient + 1, rest - self.value) } else { (quotient, rest) }
    }
}

//! Values and shifts of the variable.

use core::ops::Range;

use super::ZPoly;
use super::tuning::HORNER_SHIFT_LENGTH;
use crate::context::{Buf, Ctx, Result};
use crate::int::{Accumulator, Int, IntRef, IntVec, WORD_BITS, Word, magnitude};
use crate::kernel::limbs;

/// The upper part of a range starts at the largest power of two below its length.
fn halves(range: &Range<usize>) -> (usize, Range<usize>, Range<usize>) {
    let level = (range.len() - 1).ilog2() as usize;
    let middle = range.start + (1 << level);
    (level, range.start..middle, middle..range.end)
}

impl ZPoly<'_> {
    pub(crate) fn evaluate<'c>(&self, ctx: &'c Ctx, x: IntRef<'_>) -> Result<Int<'c>> {
        if x.is_zero() || self.len() <= 1 {
            return self.coefficient(0).to_int(ctx);
        }
        if x.abs().is_one() {
            let mut sum = Accumulator::new(ctx, self.0.width())?;
            for (power, c) in self.iter().enumerate() {
                sum.add(if x.is_negative() && power % 2 == 1 { c.negated() } else { c });
                ctx.tick(4 + c.limbs().len())?;
            }
            return sum.take().to_int(ctx);
        }
        let mut squares = Buf::collect(ctx, [x.to_int(ctx)?])?;
        self.evaluate_range(ctx, 0..self.len(), &mut squares)
    }

    /// `squares` holds x^(2^i), and grows as needed.
    fn evaluate_range<'c>(
        &self,
        ctx: &'c Ctx,
        range: Range<usize>,
        squares: &mut Buf<'c, Int<'c>>,
    ) -> Result<Int<'c>> {
        let x = squares[0].view();
        if range.len() == 1 || x.limbs().len() == 1 && range.len() * x.bits() <= 32 * WORD_BITS {
            let width = self.0.width() + (range.len() * x.bits()).div_ceil(WORD_BITS) + 1;
            let mut sum = Accumulator::new(ctx, width + x.limbs().len())?;
            let mut value = IntVec::zeros(ctx, 1, width)?;
            for power in range.rev() {
                sum.add_product(value.get(0), x)?;
                sum.add(self.0.get(power));
                value.set(0, sum.take())?;
            }
            return value.get(0).to_int(ctx);
        }
        let (level, low, high) = halves(&range);
        while squares.len() <= level {
            let last = squares[squares.len() - 1].view();
            squares.push(last.mul(ctx, last)?)?;
        }
        let high =
            self.evaluate_range(ctx, high, squares)?.view().mul(ctx, squares[level].view())?;
        high.view().add(ctx, self.evaluate_range(ctx, low, squares)?.view())
    }

    /// f(x + shift).
    pub(crate) fn taylor_shift<'c>(&self, ctx: &'c Ctx, shift: IntRef<'_>) -> Result<ZPoly<'c>> {
        if shift.is_zero() || self.len() <= 1 {
            return self.copy(ctx);
        }
        let mut squares =
            Buf::collect(ctx, [ZPoly::collect(ctx, [shift, IntRef::ONE].into_iter())?])?;
        self.shift_range(ctx, 0..self.len(), &mut squares)
    }

    /// `squares` holds (x + shift)^(2^i), and grows as needed.
    fn shift_range<'c>(
        &self,
        ctx: &'c Ctx,
        range: Range<usize>,
        squares: &mut Buf<'c, ZPoly<'c>>,
    ) -> Result<ZPoly<'c>> {
        let shift = squares[0].coefficient(0);
        if range.len() == 1 || shift.limbs().len() == 1 && range.len() <= HORNER_SHIFT_LENGTH {
            return self.shift_by_horner(ctx, range, shift);
        }
        let (level, low, high) = halves(&range);
        while squares.len() <= level {
            let last = &squares[squares.len() - 1];
            let square = last.mul(ctx, last)?;
            squares.push(square)?;
        }
        let high = self.shift_range(ctx, high, squares)?.mul(ctx, &squares[level])?;
        high.add(ctx, &self.shift_range(ctx, low, squares)?)
    }

    /// In place, on rows in two's complement. The shift has one limb, or the range one term.
    fn shift_by_horner<'c>(
        &self,
        ctx: &'c Ctx,
        range: Range<usize>,
        shift: IntRef<'_>,
    ) -> Result<ZPoly<'c>> {
        let (len, kernels, factor) = (range.len(), ctx.kernels(), shift.limbs()[0]);
        let source = range.map(|power| self.0.get(power));
        // A coefficient grows by less than a factor of 2·(|shift| + 1)^degree.
        let bits = source.clone().map(IntRef::bits).max().unwrap_or(0) + (len - 1) * shift.bits();
        let width = (bits + 2).div_ceil(WORD_BITS);
        let mut rows = Buf::<Word>::zeroed(ctx, len.saturating_mul(width))?;
        // f(x - c) is g(-x) for g(x) = f(-(x + c)), so only positive shifts are needed.
        let flipped = |power: usize| shift.is_negative() && power % 2 == 1;
        for (power, (row, c)) in rows.chunks_exact_mut(width).zip(source).enumerate() {
            row[..c.limbs().len()].copy_from_slice(c.limbs());
            if c.is_negative() != flipped(power) {
                magnitude::negate(row);
            }
        }
        for start in (0..len - 1).rev() {
            for power in start..len - 1 {
                let (row, next) = rows[power * width..][..2 * width].split_at_mut(width);
                if factor == 1 {
                    limbs::add(kernels, row, next);
                } else {
                    limbs::add_mul(kernels, row, next, factor);
                }
                ctx.tick(2 + width / 2)?;
            }
        }
        let mut shifted = IntVec::zeros(ctx, len, width)?;
        for (power, row) in rows.chunks_exact_mut(width).enumerate() {
            let negative = row[width - 1].cast_signed() < 0;
            if negative {
                magnitude::negate(row);
            }
            shifted.set(power, IntRef::new(negative != flipped(power), row))?;
        }
        Ok(ZPoly::new(shifted))
    }
}

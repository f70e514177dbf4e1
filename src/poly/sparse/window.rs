//! The window for integer coefficients. Each is cut into signed digits, and a cell has a lane for
//! each place of a product, so that the inner loop has no carries at any length.

use core::ops::Range;

use super::blocks::{Span, Taken, Window};
use crate::context::{Buf, Ctx, Result};
use crate::int::{IntRef, IntVec, SmallInt, WORD_BITS, Word};
use crate::tuning::multivariate::DIGIT_PRODUCT_BITS;

/// A lane holds two sums of this many bits: what is loaded, and the products.
const LANE_BITS: usize = 125;

/// The non-zero digits of an operand's first terms, each with its lane in the window.
struct Digits<'c> {
    digits: Buf<'c, (u32, i64)>,
    /// Where each term's digits start, and where the last one's end.
    starts: Buf<'c, usize>,
}

impl<'c> Digits<'c> {
    fn new(ctx: &'c Ctx) -> Result<Self> {
        Ok(Self { digits: Buf::new(ctx), starts: Buf::zeroed(ctx, 1)? })
    }

    /// The digits of some terms, which are cut when they are first asked for.
    #[inline]
    fn of(
        &mut self,
        values: &IntVec<'_>,
        Span { terms, cells }: &Span<'_>,
        Radix { bits, lanes }: Radix,
        negated: bool,
    ) -> Result<&[(u32, i64)]> {
        while self.starts.len() <= terms.end {
            let term = self.starts.len() - 1;
            let (value, first) = (values.get(term), cells[term] as usize * lanes);
            cut(if negated { value.negated() } else { value }, bits, |place, digit| {
                self.digits.push(((first + place) as u32, digit))
            })?;
            self.starts.push(self.digits.len())?;
        }
        Ok(&self.digits[self.starts[terms.start]..self.starts[terms.end]])
    }
}

/// Gives each non-zero digit with its place.
#[inline]
fn cut(
    value: IntRef<'_>,
    bits: usize,
    mut visit: impl FnMut(usize, i64) -> Result<()>,
) -> Result<()> {
    let sign = if value.is_negative() { -1 } else { 1 };
    let (mut limbs, mut rest, mut held, mut place) = (value.limbs().iter(), 0u128, 0, 0);
    loop {
        while held < bits
            && let Some(&limb) = limbs.next()
        {
            (rest, held) = (rest | u128::from(limb) << held, held + WORD_BITS);
        }
        let digit = rest as i64 & ((1 << bits) - 1);
        if digit != 0 {
            visit(place, sign * digit)?;
        }
        (rest, held, place) = (rest >> bits, held.saturating_sub(bits), place + 1);
        if rest == 0 && limbs.len() == 0 {
            return Ok(());
        }
    }
}

#[derive(Clone, Copy)]
struct Radix {
    /// Of a digit.
    bits: usize,
    /// Of a cell. The last one takes all that is above the others.
    lanes: usize,
}

pub(super) struct IntegerWindow<'a, 'c> {
    ctx: &'c Ctx,
    /// The left factor, or the dividend.
    first: &'a IntVec<'a>,
    right: &'a IntVec<'a>,
    is_division: bool,
    radix: Radix,
    /// The most bits that a left coefficient may have.
    left_bits: usize,
    /// Whether both operands are so long that `int` multiplies them faster.
    is_long: bool,
    digits: [Digits<'c>; 2],
    lanes: Buf<'c, i128>,
    limbs: Buf<'c, Word>,
    pub(super) result: IntVec<'c>,
    /// The bits of a coefficient of the quotient that was refused for its length.
    pub(super) outgrown: Option<usize>,
}

impl<'a, 'c> IntegerWindow<'a, 'c> {
    /// `bits` bounds the left and the right coefficients. With `dividend_bits` it is for a division.
    pub(super) fn new(
        ctx: &'c Ctx,
        [first, right]: [&'a IntVec<'a>; 2],
        [left_bits, right_bits]: [usize; 2],
        dividend_bits: Option<usize>,
    ) -> Result<Self> {
        // A lane takes at most one product for each right digit.
        let products = (right.len() as u128 * (right_bits / 16 + 1) as u128).ilog2() as usize + 1;
        let bits = (LANE_BITS.saturating_sub(products) / 2).clamp(16, 62);
        let above = right_bits.div_ceil(bits) - 1;
        let loaded = dividend_bits.unwrap_or(0).saturating_sub(LANE_BITS).div_ceil(bits) + 1;
        let lanes = (left_bits.div_ceil(bits) + above).max(loaded);
        let result_bits = if dividend_bits.is_some() { 0 } else { left_bits + right_bits };
        Ok(Self {
            ctx,
            first,
            right,
            is_division: dividend_bits.is_some(),
            radix: Radix { bits, lanes },
            left_bits: (lanes - above) * bits,
            is_long: left_bits.min(right_bits) > DIGIT_PRODUCT_BITS,
            digits: [Digits::new(ctx)?, Digits::new(ctx)?],
            lanes: Buf::new(ctx),
            limbs: Buf::zeroed(ctx, (lanes * bits + 128) / WORD_BITS + 1)?,
            result: IntVec::zeros(ctx, 0, result_bits.div_ceil(WORD_BITS).max(1))?,
            outgrown: None,
        })
    }

    fn add(&mut self, cell: usize, value: IntRef<'_>) -> Result<()> {
        let Radix { bits, lanes } = self.radix;
        let sums = &mut self.lanes[cell * lanes..][..lanes];
        cut(value, bits, |place, digit| {
            let lane = place.min(lanes - 1);
            sums[lane] += i128::from(digit) << ((place - lane) * bits);
            Ok(())
        })?;
        self.ctx.tick(4 * lanes)
    }

    #[inline(never)]
    fn add_long_products(&mut self, left: Span<'_>, right: Span<'_>) -> Result<()> {
        for row in left.terms {
            for column in Range::clone(&right.terms) {
                let (ctx, b) = (self.ctx, self.right.get(column));
                let product = match self.is_division {
                    true => self.result.get(row).mul(ctx, b.negated())?,
                    false => self.first.get(row).mul(ctx, b)?,
                };
                self.add((left.cells[row] + right.cells[column]) as usize, product.view())?;
            }
        }
        Ok(())
    }

    /// Clears a cell of several lanes, and gives its value.
    fn carry<'l>(sums: &mut [i128], bits: usize, limbs: &'l mut [Word]) -> IntRef<'l> {
        let negative = sums.iter().fold(0, |carry, sum| (carry + sum) >> bits) < 0;
        let (mut carry, mut pending, mut held, mut used) = (0i128, 0u128, 0, 0);
        let mut sums = sums.iter_mut();
        while let Some(sum) = sums.next().map(core::mem::take).or((carry != 0).then_some(0)) {
            carry += if negative { -sum } else { sum };
            pending |= (carry as u128 & ((1 << bits) - 1)) << held;
            (carry, held) = (carry >> bits, held + bits);
            while held >= WORD_BITS {
                limbs[used] = pending as Word;
                (pending, held, used) = (pending >> WORD_BITS, held - WORD_BITS, used + 1);
            }
        }
        limbs[used] = pending as Word;
        IntRef::new(negative, &limbs[..=used])
    }

    /// `take` for a cell that may not be zero.
    fn take_sum(&mut self, cell: usize) -> Result<Taken> {
        let Radix { bits, lanes } = self.radix;
        let (small, word, long);
        let mut value = if lanes == 1 {
            small = SmallInt::from(core::mem::take(&mut self.lanes[cell]));
            small.view()
        } else {
            self.ctx.tick(6 * lanes)?;
            Self::carry(&mut self.lanes[cell * lanes..][..lanes], bits, &mut self.limbs)
        };
        if value.is_zero() {
            return Ok(Taken::Zero);
        }
        if self.is_division {
            let lead = self.right.get(0);
            value = match (value.magnitude_u128(), lead.magnitude_u64().map(u128::from)) {
                (_, Some(1)) if lead.is_negative() => value.negated(),
                (_, Some(1)) => value,
                (Some(a), Some(b)) => {
                    let quotient = a / b;
                    if quotient * b != a {
                        return Ok(Taken::Refused);
                    }
                    word = SmallInt::new(value.is_negative() != lead.is_negative(), quotient);
                    word.view()
                }
                _ => {
                    long = value.checked_div(self.ctx, lead)?;
                    let Some(quotient) = &long else { return Ok(Taken::Refused) };
                    quotient.view()
                }
            };
            if value.bits() > self.left_bits {
                self.outgrown = Some(value.bits());
                return Ok(Taken::Refused);
            }
        }
        self.result.push(value)?;
        Ok(Taken::Term)
    }
}

impl Window for IntegerWindow<'_, '_> {
    fn cell_bytes(&self) -> usize {
        self.radix.lanes * size_of::<i128>()
    }

    fn open(&mut self, cells: usize) -> Result<()> {
        let lanes = cells.saturating_mul(self.radix.lanes);
        // Digits name their lanes in 32 bits, and so no larger window is to be had.
        self.lanes = Buf::zeroed(self.ctx, if lanes >> 31 == 0 { lanes } else { usize::MAX })?;
        Ok(())
    }

    #[inline]
    fn load(&mut self, cell: usize, term: usize) -> Result<()> {
        let value = self.first.get(term);
        match value.to_i128() {
            Some(value) if value.unsigned_abs() >> LANE_BITS == 0 => {
                self.lanes[cell * self.radix.lanes] += value;
                Ok(())
            }
            _ => self.add(cell, value),
        }
    }

    #[inline]
    fn add_products(&mut self, left: Span<'_>, right: Span<'_>) -> Result<()> {
        if self.is_long {
            return self.add_long_products(left, right);
        }
        let [rows, columns] = &mut self.digits;
        let values = if self.is_division { &self.result } else { self.first };
        let rows = rows.of(values, &left, self.radix, false)?;
        let columns = columns.of(self.right, &right, self.radix, self.is_division)?;
        let (short, long) =
            if rows.len() < columns.len() { (rows, columns) } else { (columns, rows) };
        for &(first, a) in short {
            let lanes = &mut self.lanes[first as usize..];
            for &(lane, b) in long {
                lanes[lane as usize] += i128::from(a) * i128::from(b);
            }
            self.ctx.tick(2 + long.len())?;
        }
        Ok(())
    }

    #[inline]
    fn take(&mut self, cell: usize) -> Result<Taken> {
        let lanes = self.radix.lanes;
        if self.lanes[cell * lanes..][..lanes].iter().all(|&sum| sum == 0) {
            return Ok(Taken::Zero);
        }
        self.take_sum(cell)
    }
}

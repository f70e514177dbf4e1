//! Polynomials over a number field, and the operations that need no reduction.

use crate::context::{Ctx, Result};
use crate::int::{Int, IntRef, IntVec, SmallInt};
use crate::poly::ZPoly;

/// A polynomial in x over Q(t), in lowest terms. One of degree 0 is an element of the field.
#[derive(Debug, PartialEq)]
pub(crate) struct NumberPoly<'c> {
    /// The coefficient of x^k t^i is at k n + i.
    pub(crate) numerator: ZPoly<'c>,
    /// Positive.
    pub(crate) denominator: Int<'c>,
    /// The degree n of the field.
    width: usize,
}

impl<'c> NumberPoly<'c> {
    pub(crate) fn integral(ctx: &'c Ctx, width: usize, numerator: ZPoly<'c>) -> Result<Self> {
        Ok(Self { numerator, denominator: IntRef::ONE.to_int(ctx)?, width })
    }

    /// For a denominator other than zero.
    pub(crate) fn fraction(
        ctx: &'c Ctx,
        width: usize,
        numerator: ZPoly<'c>,
        denominator: IntRef<'_>,
    ) -> Result<Self> {
        let mut common = denominator.abs().to_int(ctx)?;
        for c in numerator.iter().filter(|c| !c.is_zero()) {
            if common.view().is_one() {
                break;
            }
            common = common.view().gcd(ctx, c)?;
            ctx.tick(20)?;
        }
        if denominator.is_negative() {
            common.negate();
        }
        if common.view().is_one() {
            return Ok(Self { numerator, denominator: denominator.to_int(ctx)?, width });
        }
        Ok(Self {
            numerator: numerator.div_scalar(ctx, common.view())?,
            denominator: denominator.div_exact(ctx, common.view())?,
            width,
        })
    }

    /// `f` with its coefficients taken as elements of the field.
    pub(crate) fn rational(ctx: &'c Ctx, width: usize, f: &ZPoly<'_>) -> Result<Self> {
        Self::integral(ctx, width, regroup(ctx, f, 1, width)?)
    }

    pub(crate) fn one(ctx: &'c Ctx, width: usize) -> Result<Self> {
        Self::integral(ctx, width, ZPoly::from_i64s(ctx, &[1])?)
    }
}

impl NumberPoly<'_> {
    pub(crate) fn copy<'d>(&self, ctx: &'d Ctx) -> Result<NumberPoly<'d>> {
        let denominator = self.denominator.view().to_int(ctx)?;
        Ok(NumberPoly { numerator: self.numerator.copy(ctx)?, denominator, width: self.width })
    }

    /// The degree n of the field.
    pub(super) fn width(&self) -> usize {
        self.width
    }

    pub(super) fn is_monic(&self) -> bool {
        self.has_rational_lead() && self.numerator.leading() == self.denominator.view()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// In x; 0 for zero too.
    pub(crate) fn degree(&self) -> usize {
        self.numerator.degree() / self.width
    }

    /// The n integers of the numerator's coefficient of x^`power`.
    pub(crate) fn coordinates(
        &self,
        power: usize,
    ) -> impl DoubleEndedIterator<Item = IntRef<'_>> + ExactSizeIterator + Clone {
        let start = power * self.width;
        (start..start + self.width).map(|index| self.numerator.coefficient(index))
    }

    pub(crate) fn coefficient<'d>(&self, ctx: &'d Ctx, power: usize) -> Result<NumberPoly<'d>> {
        let numerator = ZPoly::collect(ctx, self.coordinates(power))?;
        NumberPoly::fraction(ctx, self.width, numerator, self.denominator.view())
    }

    pub(crate) fn leading<'d>(&self, ctx: &'d Ctx) -> Result<NumberPoly<'d>> {
        self.coefficient(ctx, self.degree())
    }

    pub(crate) fn has_rational_lead(&self) -> bool {
        self.numerator.degree().is_multiple_of(self.width)
    }

    /// Whether every coefficient lies in Q.
    pub(crate) fn is_rational(&self) -> bool {
        (0..=self.degree()).all(|power| self.coordinates(power).skip(1).all(IntRef::is_zero))
    }

    /// The numerator of a rational polynomial, in Z[x].
    pub(super) fn over_integers<'d>(&self, ctx: &'d Ctx) -> Result<ZPoly<'d>> {
        ZPoly::collect(ctx, self.numerator.iter().step_by(self.width))
    }

    pub(crate) fn add<'d>(&self, ctx: &'d Ctx, other: &NumberPoly<'_>) -> Result<NumberPoly<'d>> {
        let (ours, theirs) = (self.denominator.view(), other.denominator.view());
        let sum =
            self.numerator.scale(ctx, theirs)?.add(ctx, &other.numerator.scale(ctx, ours)?)?;
        NumberPoly::fraction(ctx, self.width, sum, ours.mul(ctx, theirs)?.view())
    }

    pub(crate) fn derivative<'d>(&self, ctx: &'d Ctx) -> Result<NumberPoly<'d>> {
        let (n, len) = (self.width, self.numerator.len().saturating_sub(self.width));
        let mut values = IntVec::zeros(ctx, len, self.limbs() + 1)?;
        for (index, c) in self.numerator.iter().enumerate().skip(n) {
            values.set_product(ctx, index - n, c, SmallInt::from((index / n) as u64).view())?;
        }
        NumberPoly::fraction(ctx, n, ZPoly::new(values), self.denominator.view())
    }

    /// The limbs of the numerator's longest integer.
    pub(super) fn limbs(&self) -> usize {
        limbs(&self.numerator)
    }
}

pub(super) fn limbs(f: &ZPoly<'_>) -> usize {
    f.iter().map(|c| c.limbs().len()).max().unwrap_or(0)
}

/// Moves each run of `from` coefficients to the start of a run of `to`, which is no shorter.
pub(super) fn regroup<'c>(
    ctx: &'c Ctx,
    f: &ZPoly<'_>,
    from: usize,
    to: usize,
) -> Result<ZPoly<'c>> {
    let mut values = IntVec::zeros(ctx, f.len().div_ceil(from).saturating_mul(to), limbs(f))?;
    for (run, start) in (0..f.len()).step_by(from).enumerate() {
        for offset in 0..from {
            values.set(run * to + offset, f.coefficient(start + offset))?;
        }
        ctx.tick(from * (3 + values.width()))?;
    }
    Ok(ZPoly::new(values))
}

//! The values of subexpressions: a sparse integer polynomial over one denominator.

use super::cursor::{Offset, Source};
use crate::context::{Buf, Ctx, Result};
use crate::int::{Int, IntRef, IntVec};
use crate::poly::{SparsePoly, ZPoly};

/// Not in lowest terms.
pub(super) struct Fraction<'c> {
    pub(super) numerator: SparsePoly<'c>,
    /// Positive; `None` stands for 1.
    pub(super) denominator: Option<Int<'c>>,
}

impl<'c> Fraction<'c> {
    pub(super) fn whole(numerator: SparsePoly<'c>) -> Self {
        Self { numerator, denominator: None }
    }

    fn denominator(&self) -> IntRef<'_> {
        self.denominator.as_ref().map_or(IntRef::ONE, Int::view)
    }

    /// The numerator of a constant.
    fn constant(&self) -> IntRef<'_> {
        self.numerator.leading()
    }
}

/// Arithmetic on fractions, for the operation written at `at`.
#[derive(Clone, Copy)]
pub(super) struct Arithmetic<'c, 'a> {
    pub(super) ctx: &'c Ctx,
    pub(super) variables: usize,
    pub(super) source: Source<'a>,
    pub(super) at: Offset,
    /// The most bits in a denominator. The first pass cannot know a least common multiple.
    pub(super) denominator_room: f64,
}

impl<'c> Arithmetic<'c, '_> {
    #[inline(never)]
    pub(super) fn constant(self, value: IntRef<'_>) -> Result<Fraction<'c>> {
        SparsePoly::constant(self.ctx, self.variables, value).map(Fraction::whole)
    }

    fn admit(self, bits: f64, room: f64) -> Result<()> {
        if bits <= room {
            return Ok(());
        }
        let limit = self.ctx.limits.get().size;
        self.source.exceed(
            self.at,
            format_args!("over one denominator the size would pass the limit of {limit} bytes"),
        )
    }

    #[inline(never)]
    pub(super) fn add(self, a: &Fraction<'_>, b: &Fraction<'_>) -> Result<Fraction<'c>> {
        let ctx = self.ctx;
        if a.denominator() == b.denominator() {
            let denominator = a.denominator.as_ref().map(|d| d.view().to_int(ctx)).transpose()?;
            return Ok(Fraction { numerator: a.numerator.add(ctx, &b.numerator)?, denominator });
        }
        let common = a.denominator().lcm(ctx, b.denominator())?;
        self.admit(common.view().bits() as f64, self.denominator_room)?;
        let widen = |side: &Fraction<'_>| {
            side.numerator.scale(ctx, common.view().div_exact(ctx, side.denominator())?.view())
        };
        Ok(Fraction { numerator: widen(a)?.add(ctx, &widen(b)?)?, denominator: Some(common) })
    }

    #[inline(never)]
    pub(super) fn mul(self, a: &Fraction<'_>, b: &Fraction<'_>) -> Result<Fraction<'c>> {
        let mut denominator = None;
        if a.denominator.is_some() || b.denominator.is_some() {
            denominator = Some(a.denominator().mul(self.ctx, b.denominator())?);
        }
        Ok(Fraction { numerator: self.mul_terms(&a.numerator, &b.numerator)?, denominator })
    }

    fn mul_terms(self, a: &SparsePoly<'_>, b: &SparsePoly<'_>) -> Result<SparsePoly<'c>> {
        let (ctx, pairs) = (self.ctx, a.len().saturating_mul(b.len()));
        let degree = |f: &SparsePoly<'_>| f.exponents.first().map_or(0, |&top| top as usize);
        if self.variables > 1 || pairs / 2 <= degree(a).saturating_add(degree(b)) {
            return a.mul(ctx, b);
        }
        let product = to_dense(ctx, a, 0)?.mul(ctx, &to_dense(ctx, b, 0)?)?;
        let terms = product.iter().enumerate().rev().filter(|term| !term.1.is_zero());
        ctx.tick(8 * product.len())?;
        Ok(SparsePoly {
            variables: 1,
            exponents: Buf::collect(ctx, terms.clone().map(|term| term.0 as u32))?,
            coefficients: IntVec::collect(ctx, terms.map(|term| term.1))?,
        })
    }

    /// One over a constant.
    pub(super) fn inverse(self, value: &Fraction<'_>) -> Result<Fraction<'c>> {
        let (top, bottom) = (value.constant(), value.denominator());
        if top.is_zero() {
            return self.source.fail(self.at, format_args!("division by zero"));
        }
        let mut inverse =
            self.constant(if top.is_negative() { bottom.negated() } else { bottom })?;
        inverse.denominator = Some(top.abs().to_int(self.ctx)?);
        Ok(inverse)
    }

    /// `base` to a constant that the first pass found to be a small integer.
    pub(super) fn raise(self, base: Fraction<'c>, exponent: &Fraction<'_>) -> Result<Fraction<'c>> {
        let exponent = exponent.constant().div_exact(self.ctx, exponent.denominator())?;
        let base = if exponent.view().is_negative() { self.inverse(&base)? } else { base };
        self.pow(&base, exponent.view().abs().to_u64().unwrap_or(u64::MAX))
    }

    pub(super) fn pow(self, base: &Fraction<'_>, exponent: u64) -> Result<Fraction<'c>> {
        let (ctx, terms) = (self.ctx, &base.numerator);
        let bits = terms.max_bits().max(base.denominator().bits()) - 1;
        self.admit(bits as f64 * exponent as f64, 8.0 * ctx.limits.get().size as f64)?;
        let denominator = base.denominator.as_ref().map(|d| d.view().pow(ctx, exponent));
        let denominator = denominator.transpose()?;
        if self.variables > 1 || terms.len() < 2 {
            return Ok(Fraction { numerator: terms.pow(ctx, exponent)?, denominator });
        }
        let mut numerator = self.constant(IntRef::ONE)?.numerator;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            numerator = self.mul_terms(&numerator, &numerator)?;
            if exponent >> bit & 1 == 1 {
                numerator = self.mul_terms(&numerator, terms)?;
            }
        }
        Ok(Fraction { numerator, denominator })
    }
}

/// The dense form of a polynomial in which only the given variable occurs.
pub(super) fn to_dense<'c>(ctx: &'c Ctx, f: &SparsePoly<'_>, variable: usize) -> Result<ZPoly<'c>> {
    let len = f.exponents.get(variable).map_or(0, |&degree| degree as usize + 1);
    let width = f.coefficients.iter().map(|value| value.limbs().len()).max().unwrap_or(0);
    let mut dense = IntVec::zeros(ctx, len, width)?;
    for (exponents, value) in f.exponents.chunks(f.variables).zip(f.coefficients.iter()) {
        ctx.tick(4 + width)?;
        dense.set(exponents[variable] as usize, value)?;
    }
    Ok(ZPoly::new(dense))
}

//! The polynomial that hosts see: named variables and rational coefficients.

mod align;
mod body;
mod variables;

pub(crate) use body::Body;
pub(crate) use variables::Variables;

use crate::context::{Ctx, ErrorKind, Result};
use crate::int::{Int, IntRef};

/// A polynomial with rational coefficients, in one variable or several.
#[derive(PartialEq)]
pub struct Polynomial<'c> {
    /// One name for a dense body, even a constant one.
    pub(crate) variables: Variables<'c>,
    pub(crate) numerator: Body<'c>,
    /// Above 1 and coprime to the numerator's content; `None` stands for 1.
    pub(crate) denominator: Option<Int<'c>>,
}

impl<'c> Polynomial<'c> {
    /// An integer polynomial in the variables of `self`.
    #[inline]
    pub(crate) fn sibling<'d>(&self, ctx: &'d Ctx, numerator: Body<'d>) -> Result<Polynomial<'d>> {
        Ok(Polynomial { variables: self.variables.copy(ctx)?, numerator, denominator: None })
    }

    pub(crate) fn denominator_view(&self) -> IntRef<'_> {
        self.denominator.as_ref().map_or(IntRef::ONE, Int::view)
    }

    pub(crate) fn copy<'d>(&self, ctx: &'d Ctx) -> Result<Polynomial<'d>> {
        let denominator = self.denominator.as_ref().map(|d| d.view().to_int(ctx)).transpose()?;
        Ok(Polynomial { denominator, ..self.sibling(ctx, self.numerator.copy(ctx)?)? })
    }

    /// `numerator / denominator` in lowest terms, for a positive denominator.
    pub(crate) fn fraction(
        ctx: &'c Ctx,
        variables: Variables<'c>,
        numerator: Body<'c>,
        denominator: IntRef<'_>,
    ) -> Result<Self> {
        if denominator.is_one() {
            return Ok(Self { variables, numerator, denominator: None });
        }
        let common = numerator.content(ctx)?.view().gcd(ctx, denominator)?;
        let denominator = denominator.div_exact(ctx, common.view())?;
        Ok(Self {
            variables,
            numerator: numerator.div_scalar(ctx, common.view())?,
            denominator: Some(denominator).filter(|d| !d.view().is_one()),
        })
    }

    pub(crate) fn scale<'d>(
        &self,
        ctx: &'d Ctx,
        numerator: IntRef<'_>,
        denominator: IntRef<'_>,
    ) -> Result<Polynomial<'d>> {
        if denominator.is_zero() {
            return ctx.fail(ErrorKind::Argument, format_args!("division by zero"));
        }
        let bits = self.numerator.max_bits() as u64 + numerator.bits() as u64;
        Self::check_size(ctx, self.numerator.len() as u64, bits)?;
        let numerator = if denominator.is_negative() { numerator.negated() } else { numerator };
        let body = self.numerator.scale(ctx, numerator)?;
        let denominator = self.denominator_view().mul(ctx, denominator.abs())?;
        Polynomial::fraction(ctx, self.variables.copy(ctx)?, body, denominator.view())
    }

    /// Exponents are 32 bits wide, whatever the host's limit.
    pub(crate) fn check_degree(ctx: &Ctx, degree: u64) -> Result<()> {
        let limit = ctx.limits.get().degree.min(i32::MAX as u64);
        if degree <= limit {
            return Ok(());
        }
        ctx.fail(ErrorKind::Limit, format_args!("the degree {degree} passes the limit of {limit}"))
    }

    /// For `len` coefficients of up to `bits` bits.
    pub(crate) fn check_size(ctx: &Ctx, len: u64, bits: u64) -> Result<()> {
        let (size, limit) = (len.saturating_mul(8 + bits.div_ceil(64) * 8), ctx.limits.get().size);
        if size <= limit {
            return Ok(());
        }
        ctx.fail(
            ErrorKind::Limit,
            format_args!("the polynomial's size of {size} bytes passes the limit of {limit}"),
        )
    }
}

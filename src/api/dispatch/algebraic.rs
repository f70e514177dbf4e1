//! The operations over a number field, in one variable or several.

use core::convert::Infallible;
use core::marker::PhantomData;

use super::generator::Layout;
use super::{FieldRoot, Goal};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::factor::Factors;
use crate::poly::{Polynomial, Variables, ZPoly};

pub(super) struct NumberField<'c>(Infallible, PhantomData<&'c ()>);

impl<'c> NumberField<'c> {
    /// `relation` is the numerator of the defining polynomial, of positive degree, in `name`.
    pub(super) fn new(ctx: &'c Ctx, _name: &Variables<'_>, _relation: &ZPoly<'_>) -> Result<Self> {
        ctx.fail(ErrorKind::Unsupported, format_args!("number fields are unsupported"))
    }
}

pub(super) fn split<'c>(
    _ctx: &'c Ctx,
    field: &NumberField<'_>,
    _layout: &Layout<'c>,
    _f: &Polynomial<'_>,
    _goal: Goal,
) -> Result<Factors<'c>> {
    match field.0 {}
}

/// The monic gcd of two polynomials in the same variables, or zero if both vanish.
pub(super) fn gcd<'c>(
    _ctx: &'c Ctx,
    field: &NumberField<'_>,
    _layout: &Layout<'c>,
    _f: &Polynomial<'_>,
    _g: &Polynomial<'_>,
) -> Result<Polynomial<'c>> {
    match field.0 {}
}

/// Constants are not irreducible.
pub(super) fn is_irreducible<'c>(
    _ctx: &'c Ctx,
    field: &NumberField<'_>,
    _layout: &Layout<'c>,
    _f: &Polynomial<'_>,
) -> Result<bool> {
    match field.0 {}
}

/// The roots as polynomials in `name`, ordered by their coefficients from the highest power down.
pub(super) fn roots<'c>(
    _ctx: &'c Ctx,
    field: &NumberField<'_>,
    _layout: &Layout<'c>,
    _f: &Polynomial<'_>,
    _name: &Variables<'_>,
) -> Result<Buf<'c, FieldRoot<'c>>> {
    match field.0 {}
}

//! The polynomial that hosts see: named variables and rational coefficients.

use super::{SparsePoly, ZPoly};
use crate::context::{Buf, Ctx, Result};
use crate::int::{Int, IntRef};

/// Distinct names, each followed by a NUL so that C can borrow it.
#[derive(Debug, PartialEq)]
pub(crate) struct Variables<'c>(Buf<'c, u8>);

impl<'c> Variables<'c> {
    /// The names must be distinct, not empty, and free of NULs.
    pub(crate) fn new<'a>(ctx: &'c Ctx, names: impl IntoIterator<Item = &'a str>) -> Result<Self> {
        Buf::collect(ctx, names.into_iter().flat_map(|name| name.bytes().chain([0]))).map(Self)
    }

    #[inline]
    pub(crate) fn copy<'d>(&self, ctx: &'d Ctx) -> Result<Variables<'d>> {
        Buf::from_slice(ctx, &self.0).map(Variables)
    }

    /// Each name is followed in memory by a NUL.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        core::str::from_utf8(&self.0).unwrap_or("").split_terminator('\0')
    }
}

/// An integer polynomial: dense with one variable, sparse with two or more.
#[derive(Debug, PartialEq)]
pub(crate) enum Body<'c> {
    Dense(ZPoly<'c>),
    Sparse(SparsePoly<'c>),
}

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
}

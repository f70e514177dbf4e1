//! Factorisation, square-free decomposition and gcds in several variables.

use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::int::{Int, Modulus};
use crate::poly::SparsePoly;

/// Polynomials with their multiplicities.
pub(crate) type Parts<'c> = Buf<'c, (SparsePoly<'c>, usize)>;

fn unsupported<T>(ctx: &Ctx) -> Result<T> {
    ctx.fail(ErrorKind::Unsupported, format_args!("several variables are unsupported"))
}

pub(crate) fn factor<'c>(ctx: &'c Ctx, _: &SparsePoly<'_>) -> Result<(Int<'c>, Parts<'c>)> {
    unsupported(ctx)
}
pub(crate) fn squarefree<'c>(ctx: &'c Ctx, _: &SparsePoly<'_>) -> Result<(Int<'c>, Parts<'c>)> {
    unsupported(ctx)
}
pub(crate) fn factor_mod<'c>(
    ctx: &'c Ctx,
    _: &SparsePoly<'_>,
    _: &Modulus,
) -> Result<(u64, Parts<'c>)> {
    unsupported(ctx)
}
pub(crate) fn squarefree_mod<'c>(
    ctx: &'c Ctx,
    _: &SparsePoly<'_>,
    _: &Modulus,
) -> Result<(u64, Parts<'c>)> {
    unsupported(ctx)
}
pub(crate) fn gcd<'c>(
    ctx: &'c Ctx,
    _: &SparsePoly<'_>,
    _: &SparsePoly<'_>,
) -> Result<SparsePoly<'c>> {
    unsupported(ctx)
}
pub(crate) fn gcd_mod<'c>(
    ctx: &'c Ctx,
    _: &SparsePoly<'_>,
    _: &SparsePoly<'_>,
    _: &Modulus,
) -> Result<SparsePoly<'c>> {
    unsupported(ctx)
}

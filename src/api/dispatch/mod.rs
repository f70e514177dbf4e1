//! The one place that checks preconditions and picks an algorithm by coefficients and variables,
//! for the Rust API and the C ABI alike.

mod algebraic;
mod arithmetic;
mod field;
mod finite;
mod generator;
mod image;
mod lift;
mod modular;
mod over;
mod queries;
mod residues;
#[cfg(test)]
mod tests;

pub(crate) use arithmetic::{content, div_exact, gcd, mul, primitive_part, squarefree};
pub use field::Field;
pub(crate) use lift::{hensel_lift, reconstruct_rational};
pub(crate) use modular::{
    distinct_degree, equal_degree, factor_extension, factor_mod, gcd_mod, is_irreducible_mod,
    reduce_mod, roots_mod, squarefree_mod,
};
pub(crate) use over::{factor_over, gcd_over, is_irreducible_over, roots_over, squarefree_over};
pub(crate) use queries::{
    degree_set, estimate_factor_count, factor, is_irreducible, mignotte_bound, rational_roots,
    two_factor_bound,
};

use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::factor::{Factor, Factors};
use crate::int::Int;
use crate::poly::Polynomial;
use crate::tuning::parts;

/// A rational root, or one in GF(p), with its multiplicity.
#[derive(PartialEq)]
pub struct Root<'c> {
    pub(crate) numerator: Int<'c>,
    pub(crate) denominator: Int<'c>,
    pub(crate) multiplicity: usize,
}

/// A root in a [`Field`], with its multiplicity.
#[derive(PartialEq)]
pub struct FieldRoot<'c> {
    pub(crate) value: Polynomial<'c>,
    pub(crate) multiplicity: usize,
}

/// How far a polynomial is split.
#[derive(Clone, Copy)]
enum Goal {
    Irreducible,
    SquareFree,
}

#[cold]
fn refuse<T>(ctx: &Ctx, cause: &str) -> Result<T> {
    ctx.fail(ErrorKind::Argument, format_args!("{cause}"))
}

/// Inlined, so that what follows a refusal is not linked.
#[inline(always)]
fn require(ctx: &Ctx, is_built: bool, part: &str) -> Result<()> {
    if is_built {
        return Ok(());
    }
    ctx.fail(ErrorKind::Unsupported, format_args!("{part} are unsupported in the small build"))
}

#[inline(always)]
fn require_several_variables(ctx: &Ctx) -> Result<()> {
    require(ctx, parts::SEVERAL_VARIABLES, "several variables")
}

/// A product whose order means something, and so is not the normal one.
fn in_order<'c>(
    ctx: &'c Ctx,
    content: Int<'c>,
    parts: impl Iterator<Item = Result<Polynomial<'c>>>,
) -> Result<Factors<'c>> {
    let list = parts.map(|part| Ok(Factor { polynomial: part?, multiplicity: 1 }));
    Ok(Factors { numerator: content, denominator: None, list: Buf::try_collect(ctx, list)? })
}

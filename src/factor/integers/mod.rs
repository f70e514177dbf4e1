//! Z[x] and Q[x]. docs/algorithms.md describes the pipeline and its proofs.

pub(crate) mod bounds;
pub(crate) mod lift;
mod low_degree;
mod pipeline;
mod primes;
mod queries;
mod recombine;
mod shortcuts;
pub(crate) mod squarefree;
mod task;

use pipeline::Run;
pub(crate) use primes::{DegreeSet, image_is_squarefree};
pub(crate) use queries::{
    degree_set, estimate_factor_count, is_irreducible, is_plainly_irreducible, rational_roots,
};
pub(crate) use recombine::Heights;
use task::Parts;

use super::factors::Factors;
use crate::context::{Buf, Ctx, Result};
use crate::int::Int;
use crate::poly::{Body, Polynomial, ZPoly};

/// The factorisation of `f`, whose numerator is `dense`.
#[inline]
pub(crate) fn factor<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    dense: &ZPoly<'_>,
) -> Result<Factors<'c>> {
    let denominator = f.denominator.as_ref().map(|d| d.view().to_int(ctx)).transpose()?;
    let mut list = Buf::new(ctx);
    if let Some(content) = low_degree::factor_at_once(ctx, f, dense, &mut list)? {
        return Ok(Factors { numerator: Int::from_i64(ctx, content)?, denominator, list });
    }
    let (content, primitive) = dense.primitive_part(ctx)?;
    let mut parts = Buf::with_capacity(ctx, dense.degree().min(4))?;
    if !primitive.is_zero() {
        Run::new(ctx, false).split(primitive, &mut parts)?;
    }
    let parts = parts.into_iter().map(|(factor, power)| (Body::Dense(factor), power));
    Factors::assemble(ctx, f, content, denominator, parts)
}

/// The irreducible factors, in no particular order, of a primitive polynomial with a positive
/// leading coefficient.
pub(crate) fn factor_primitive<'c>(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<Parts<'c>> {
    let mut parts = Buf::new(ctx);
    Run::new(ctx, false).split(f.copy(ctx)?, &mut parts)?;
    Ok(parts)
}

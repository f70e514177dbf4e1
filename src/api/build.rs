//! Polynomials from a host's coefficients, checked against the context's limits.

use super::Number;
use crate::context::{Ctx, ErrorKind, Result};
use crate::int::{IntVec, WORD_BITS};
use crate::poly::{Body, Polynomial, SparsePoly, Variables, ZPoly};
use crate::text;

/// The coefficient at each index.
pub(crate) type Coefficients<'a, 'n> = &'a dyn Fn(usize) -> Number<'n>;

/// `len` coefficients from the constant term up, in the variable x.
pub(crate) fn dense<'c>(
    ctx: &'c Ctx,
    len: usize,
    coefficient: Coefficients<'_, '_>,
) -> Result<Polynomial<'c>> {
    let len = (0..len).rfind(|&index| coefficient(index).bits() > 0).map_or(0, |top| top + 1);
    Polynomial::check_degree(ctx, len.saturating_sub(1) as u64)?;
    let numerator = Body::Dense(ZPoly::new(gather(ctx, len, coefficient)?));
    Ok(Polynomial { variables: Variables::new(ctx, ["x"])?, numerator, denominator: None })
}

/// The sum of `len` terms in any order, each with one exponent for each name.
pub(crate) fn from_terms<'c>(
    ctx: &'c Ctx,
    names: &[&str],
    exponents: &[u32],
    len: usize,
    coefficient: Coefficients<'_, '_>,
) -> Result<Polynomial<'c>> {
    if names.is_empty() {
        return ctx.fail(ErrorKind::Argument, format_args!("a polynomial needs a variable"));
    }
    text::check_names(ctx, names.iter().copied())?;
    if len.checked_mul(names.len()) != Some(exponents.len()) {
        return ctx.fail(
            ErrorKind::Argument,
            format_args!(
                "{} exponents do not make {len} terms in {} variables",
                exponents.len(),
                names.len()
            ),
        );
    }
    for term in exponents.chunks_exact(names.len()) {
        ctx.tick(term.len())?;
        Polynomial::check_degree(ctx, term.iter().copied().map(u64::from).sum())?;
    }
    let terms =
        SparsePoly::from_terms(ctx, names.len(), exponents, &gather(ctx, len, coefficient)?)?;
    Ok(Polynomial {
        variables: Variables::new(ctx, names.iter().copied())?,
        numerator: Body::from_sparse(ctx, terms)?,
        denominator: None,
    })
}

fn gather<'c>(ctx: &'c Ctx, len: usize, coefficient: Coefficients<'_, '_>) -> Result<IntVec<'c>> {
    let bits = (0..len).map(|index| coefficient(index).bits()).max().unwrap_or(0);
    Polynomial::check_size(ctx, len as u64, bits as u64)?;
    let mut values = IntVec::zeros(ctx, len, bits.div_ceil(WORD_BITS))?;
    for index in 0..len {
        ctx.tick(8 + values.width())?;
        coefficient(index).lend(ctx, |value| values.set(index, value))?;
    }
    Ok(values)
}

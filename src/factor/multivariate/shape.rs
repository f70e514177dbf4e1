//! Rearranging a polynomial's monomials.

use core::ops::Range;

use crate::context::{Buf, Ctx, Result};
use crate::int::{IntRef, IntVec};
use crate::poly::SparsePoly;
use crate::poly::sparse::descending_order;

#[inline(never)]
pub(super) fn gcd_u32(mut a: u32, mut b: u32) -> u32 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// Divides by the largest monomial that divides `f`, and gives its exponents.
pub(super) fn strip_monomial<'c>(ctx: &'c Ctx, f: &mut SparsePoly<'_>) -> Result<Buf<'c, u32>> {
    let mut lowest = Buf::filled(ctx, f.variables, u32::MAX)?;
    ctx.tick(f.exponents.len() / 2)?;
    for monomial in f.exponents.chunks_exact(f.variables).rev() {
        lowest.iter_mut().zip(monomial).for_each(|(low, &e)| *low = e.min(*low));
        if lowest.iter().all(|&low| low == 0) {
            return Ok(lowest);
        }
    }
    for monomial in f.exponents.chunks_exact_mut(f.variables) {
        monomial.iter_mut().zip(lowest.iter()).for_each(|(e, low)| *e -= low);
    }
    Ok(lowest)
}

#[inline(never)]
pub(super) fn monomial<'c>(ctx: &'c Ctx, exponents: &[u32]) -> Result<SparsePoly<'c>> {
    let mut monomial = SparsePoly::empty(ctx, exponents.len(), 1)?;
    monomial.push(exponents, IntRef::ONE)?;
    Ok(monomial)
}

/// The largest exponent of any variable.
#[inline(never)]
pub(super) fn top_exponent(f: &SparsePoly<'_>) -> u32 {
    f.exponents.iter().fold(0, |top, &e| e.max(top))
}

/// Takes the gcd of each variable's exponents into `strides`.
pub(super) fn narrow_strides(ctx: &Ctx, f: &SparsePoly<'_>, strides: &mut [u32]) -> Result<()> {
    for (variable, stride) in strides.iter_mut().enumerate() {
        for &exponent in f.exponents[variable..].iter().step_by(f.variables) {
            if *stride == 1 {
                break;
            }
            *stride = gcd_u32(exponent, *stride);
            ctx.tick(4)?;
        }
    }
    Ok(())
}

/// Divides each variable's exponents by its stride, which keeps the order. 0 counts as 1.
#[inline(never)]
pub(super) fn deflate(f: &mut SparsePoly<'_>, strides: &[u32]) {
    for (variable, &stride) in strides.iter().enumerate().filter(|(_, stride)| **stride > 1) {
        f.exponents[variable..].iter_mut().step_by(strides.len()).for_each(|e| *e /= stride);
    }
}

/// Undoes `deflate` on a divisor of the deflated polynomial.
#[inline(never)]
pub(super) fn inflate(f: &mut SparsePoly<'_>, strides: &[u32]) {
    for (variable, &stride) in strides.iter().enumerate().filter(|(_, stride)| **stride > 1) {
        f.exponents[variable..].iter_mut().step_by(strides.len()).for_each(|e| *e *= stride);
    }
}

/// The terms by descending power of one variable, and otherwise in their own order.
fn order_by<'c>(ctx: &'c Ctx, f: &SparsePoly<'_>, variable: usize) -> Result<Buf<'c, usize>> {
    let powers = Buf::collect(ctx, f.exponents[variable..].iter().step_by(f.variables).copied())?;
    let degree = powers.iter().fold(0, |top, &e| e.max(top)) as usize;
    if degree > 4 * f.len() {
        return descending_order(ctx, 1, &powers, f.len());
    }
    let mut starts = Buf::<usize>::zeroed(ctx, degree + 2)?;
    powers.iter().for_each(|&e| starts[degree + 1 - e as usize] += 1);
    (1..starts.len()).for_each(|place| starts[place] += starts[place - 1]);
    let mut order = Buf::zeroed(ctx, f.len())?;
    for (term, &power) in powers.iter().enumerate() {
        let start = &mut starts[degree - power as usize];
        order[*start] = term;
        *start += 1;
    }
    Ok(order)
}

/// The polynomial in the listed variables, which include all that occur. All but the first ascend.
pub(super) fn select<'c>(
    ctx: &'c Ctx,
    f: &SparsePoly<'_>,
    variables: &[usize],
) -> Result<SparsePoly<'c>> {
    let mut exponents = Buf::zeroed(ctx, f.len() * variables.len())?;
    let mut coefficients = IntVec::zeros(ctx, f.len(), f.coefficients.width())?;
    let order = order_by(ctx, f, variables[0])?;
    for (place, (monomial, &term)) in
        exponents.chunks_exact_mut(variables.len()).zip(order.iter()).enumerate()
    {
        let old = f.exponents_of(term);
        monomial.iter_mut().zip(variables).for_each(|(e, &variable)| *e = old[variable]);
        coefficients.set(place, f.coefficients.get(term))?;
        ctx.tick(6 + variables.len())?;
    }
    Ok(SparsePoly { variables: variables.len(), exponents, coefficients })
}

/// Undoes `select`, up to the sign or scale that the new order calls for.
pub(super) fn deselect<'c>(
    ctx: &'c Ctx,
    f: &SparsePoly<'_>,
    variables: &[usize],
    count: usize,
) -> Result<SparsePoly<'c>> {
    let mut exponents = Buf::zeroed(ctx, f.len().saturating_mul(count))?;
    for (monomial, old) in
        exponents.chunks_exact_mut(count).zip(f.exponents.chunks_exact(f.variables))
    {
        old.iter().zip(variables).for_each(|(&e, &variable)| monomial[variable] = e);
    }
    SparsePoly::from_terms(ctx, count, &exponents, &f.coefficients)
}

/// `first`, then the other variables of positive degree.
pub(super) fn variables_from<'c>(
    ctx: &'c Ctx,
    first: usize,
    degrees: &[u32],
) -> Result<Buf<'c, usize>> {
    let others = (0..degrees.len()).filter(|&variable| variable != first && degrees[variable] > 0);
    Buf::collect(ctx, core::iter::once(first).chain(others))
}

/// Appends the non-zero coefficients of the monomials in some variables, one at least.
pub(super) fn push_coefficients<'c>(
    ctx: &'c Ctx,
    f: &SparsePoly<'_>,
    variables: &[usize],
    list: &mut Buf<'c, SparsePoly<'c>>,
) -> Result<()> {
    let mut powers = Buf::with_capacity(ctx, f.len() * variables.len())?;
    for monomial in f.exponents.chunks_exact(f.variables) {
        variables.iter().try_for_each(|&variable| powers.push(monomial[variable]))?;
        ctx.tick(2 * variables.len())?;
    }
    let power = |term: usize| &powers[term * variables.len()..][..variables.len()];
    // Both sorts are stable, so each coefficient's terms stay in order.
    let order = match *variables {
        [variable] => order_by(ctx, f, variable)?,
        _ => descending_order(ctx, variables.len(), &powers, f.len())?,
    };
    for terms in order.chunk_by(|&a, &b| power(a) == power(b)) {
        let mut exponents = Buf::with_capacity(ctx, terms.len() * f.variables)?;
        for &term in terms {
            exponents.extend_from_slice(f.exponents_of(term))?;
        }
        for monomial in exponents.chunks_exact_mut(f.variables) {
            variables.iter().for_each(|&variable| monomial[variable] = 0);
        }
        let coefficients =
            IntVec::collect(ctx, terms.iter().map(|&term| f.coefficients.get(term)))?;
        list.push(SparsePoly { variables: f.variables, exponents, coefficients })?;
    }
    Ok(())
}

/// The runs of terms that share their power of the first variable.
pub(super) fn rows<'c>(ctx: &'c Ctx, f: &SparsePoly<'_>) -> Result<Buf<'c, Range<usize>>> {
    let (mut rows, mut start) = (Buf::new(ctx), 0);
    for end in 1..=f.len() {
        if f.exponents.get(end * f.variables) != f.exponents.get(start * f.variables) {
            rows.push(core::mem::replace(&mut start, end)..end)?;
        }
    }
    ctx.tick(f.len())?;
    Ok(rows)
}

/// One of `rows`, without the first variable.
pub(super) fn coefficient<'c>(
    ctx: &'c Ctx,
    f: &SparsePoly<'_>,
    row: Range<usize>,
) -> Result<SparsePoly<'c>> {
    let mut exponents =
        Buf::from_slice(ctx, &f.exponents[row.start * f.variables..row.end * f.variables])?;
    exponents.iter_mut().step_by(f.variables).for_each(|exponent| *exponent = 0);
    let coefficients = IntVec::collect(ctx, row.map(|term| f.coefficients.get(term)))?;
    Ok(SparsePoly { variables: f.variables, exponents, coefficients })
}

/// Whether some power of the first variable occurs in exactly one term.
#[inline(never)]
pub(super) fn has_lone_term(f: &SparsePoly<'_>) -> bool {
    let power = |term: usize| f.exponents.get(term.wrapping_mul(f.variables));
    (0..f.len())
        .any(|term| power(term) != power(term + 1) && (term == 0 || power(term) != power(term - 1)))
}

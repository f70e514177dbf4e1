//! The list of pieces that remain to be split, and the substitutions that make each one small.

use super::domain::Domain;
use super::leading::Factoriser;
use super::outcome::{Goal, Parts, Split};
use super::split::split;
use super::squarefree::make_coprime;
use super::substitution::Substitution;
use super::{evident, shape, translates};
use crate::context::{Buf, Result};
use crate::poly::SparsePoly;

/// Normalised coprime parts of `f` that meet the goal. A constant has none.
pub(super) fn decompose<'c>(
    domain: &mut Domain<'c>,
    f: SparsePoly<'c>,
    goal: Goal,
) -> Result<Parts<'c>> {
    // Leading coefficients are factored one level deep, which bounds the stack.
    decompose_with(
        domain,
        f,
        goal,
        Some(|domain, f| decompose_with(domain, f, Goal::Irreducible, None)),
    )
}

fn decompose_with<'c>(
    domain: &mut Domain<'c>,
    f: SparsePoly<'c>,
    goal: Goal,
    factoriser: Option<Factoriser>,
) -> Result<Parts<'c>> {
    let (ctx, mut finished) = (domain.ctx, Buf::new(domain.ctx));
    if f.is_constant() {
        return Ok(finished);
    }
    let mut f = domain.normalise(f)?;
    for (variable, power) in shape::strip_monomial(ctx, &mut f)?.into_iter().enumerate() {
        if power > 0 {
            let exponents =
                Buf::collect(ctx, (0..f.variables).map(|other| u32::from(other == variable)))?;
            finished.push((shape::monomial(ctx, &exponents)?, power as usize))?;
        }
    }
    let mut open = Buf::new(ctx);
    if !f.is_constant() {
        open.push((f, 1))?;
    }
    while let Some((piece, multiplicity)) = open.pop() {
        let degrees = piece.degrees(ctx)?;
        if evident::proves_irreducible(domain, &piece, &degrees)? {
            finished.push((piece, multiplicity))?;
            continue;
        }
        if goal == Goal::Irreducible
            && let Some(parts) = translates::split(domain, &piece, &degrees)?
        {
            for part in parts {
                open.push((domain.normalise(part)?, multiplicity))?;
            }
            domain.has_overlaps.set(true);
            continue;
        }
        let substituted = Substitution::find(ctx, &piece, &degrees)?;
        let (parts, list) = match split_deflated(
            domain,
            substituted.as_ref().map_or(&piece, |found| &found.1),
            goal,
            factoriser,
        )? {
            Split::Whole => {
                finished.push((piece, multiplicity))?;
                continue;
            }
            Split::Finished(parts) => (parts, &mut finished),
            Split::Open(parts) => (parts, &mut open),
        };
        for (mut part, power) in parts {
            if let Some((substitution, _)) = &substituted {
                part = substitution.undo(ctx, &part)?;
            }
            list.push((domain.normalise(part)?, multiplicity * power))?;
        }
    }
    if domain.has_overlaps.get() { make_coprime(domain, finished, goal) } else { Ok(finished) }
}

/// Splits f = g(x^k, y^l, ...) without forming images of its full degree.
///
/// g comes first. If it is irreducible, then by Kneser's theorem on radical extensions so is f,
/// unless g splits when its variables are raised to the part of their strides that divides one odd
/// prime, or 4. The characteristic needs no such test, since f is not a p-th power. If g is
/// square-free, only the characteristic can change that.
fn split_deflated<'c>(
    domain: &mut Domain<'c>,
    f: &SparsePoly<'c>,
    goal: Goal,
    factoriser: Option<Factoriser>,
) -> Result<Split<'c>> {
    let ctx = domain.ctx;
    let mut strides = Buf::zeroed(ctx, f.variables)?;
    shape::narrow_strides(ctx, f, &mut strides)?;
    let p = domain.characteristic();
    let is_univariate = strides.iter().filter(|&&stride| stride > 0).count() == 1;
    if strides.iter().all(|&stride| stride <= 1)
        || strides.iter().all(|&stride| u64::from(stride) % p == 0)
        || is_univariate && goal != Goal::SquareFree
    {
        return split(domain, f, goal, factoriser);
    }
    let mut untested = Buf::collect(ctx, strides.iter().map(|&stride| stride.max(1)))?;
    let mut level = 1;
    loop {
        let kept = Buf::collect(
            ctx,
            strides.iter().map(|&stride| stride / shape::gcd_u32(stride, level)),
        )?;
        let mut g = f.copy(ctx)?;
        shape::deflate(&mut g, &kept);
        let mut outcome = split(domain, &g, goal, factoriser)?;
        if kept.iter().any(|&stride| stride > 1)
            && let Split::Finished(parts) = outcome
        {
            outcome = Split::Open(parts);
        }
        if let Split::Finished(parts) | Split::Open(parts) = &mut outcome {
            parts.iter_mut().for_each(|(part, _)| shape::inflate(part, &kept));
            return Ok(outcome);
        }
        level = loop {
            let Some(prime) = take_prime(&mut untested) else { return Ok(Split::Whole) };
            ctx.tick(prime.isqrt() as usize * 4 + untested.len())?;
            if (goal == Goal::SquareFree) == (u64::from(prime) == p) {
                break if prime == 2 { 4 } else { prime };
            }
        };
    }
}

/// A prime that divides one of the numbers, and is now taken out of all of them.
fn take_prime(numbers: &mut [u32]) -> Option<u32> {
    let &number = numbers.iter().find(|&&number| number > 1)?;
    let prime = (2..=number.isqrt()).find(|&divisor| number % divisor == 0).unwrap_or(number);
    for number in numbers {
        while *number % prime == 0 {
            *number /= prime;
        }
    }
    Some(prime)
}

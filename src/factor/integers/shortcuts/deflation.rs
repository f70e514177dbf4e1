//! f(x) = g(x^k): factor g, then put the powers back one prime at a time.

use super::capelli::Witness;
use super::{binomial, cyclotomic, prime_divisors};
use crate::context::{Buf, Ctx, Proof, Result};
use crate::factor::integers::primes::{Trials, fits_lanes};
use crate::factor::integers::task::{Parts, Pipeline, Task};
use crate::factor::integers::{low_degree, recombine};
use crate::int::gcd_u64;
use crate::poly::ZPoly;
use crate::tuning::{CAPELLI_DOUBTS, CAPELLI_QUICK_PRIMES};

/// The largest k with f(x) = g(x^k).
pub(crate) fn stride(f: &ZPoly<'_>) -> usize {
    let mut stride = f.degree() as u64;
    for power in (1..f.degree()).filter(|&power| !f.coefficient(power).is_zero()) {
        stride = gcd_u64(stride, power as u64);
        if stride == 1 {
            break;
        }
    }
    stride as usize
}

/// h(x^k).
fn stretch<'c>(ctx: &'c Ctx, h: &ZPoly<'_>, k: usize) -> Result<ZPoly<'c>> {
    let coefficient =
        |power: usize| h.coefficient(if power.is_multiple_of(k) { power / k } else { usize::MAX });
    ZPoly::collect(ctx, (0..=h.degree() * k).map(coefficient))
}

/// Appends the factors of f = g(x^k), for f(0) != 0.
pub(crate) fn split<'c>(
    task: Task<'c>,
    f: ZPoly<'c>,
    k: usize,
    pipeline: Pipeline<'_, 'c>,
    out: &mut Parts<'c>,
) -> Result<()> {
    let (ctx, mut parts) = (task.ctx, Buf::new(task.ctx));
    let g = ZPoly::collect(ctx, f.iter().step_by(k))?;
    drop(f);
    pipeline(g, &mut parts)?;
    let is_settled = task.stops_at_a_factor && !matches!(*parts, [(_, 1)]);
    for (h, multiplicity) in parts {
        let start = out.len();
        let mut pending = Buf::collect(ctx, [(h, k)])?;
        while let Some((h, k)) = pending.pop() {
            if k == 1 || is_settled || (task.stops_at_a_factor && pending.len() + out.len() > start)
            {
                out.push((stretch(ctx, &h, k)?, 1))?;
            } else {
                inflate(task, &h, k, &mut pending, out)?;
            }
        }
        out[start..].iter_mut().for_each(|part| part.1 *= multiplicity);
    }
    Ok(())
}

/// For an irreducible h, either finishes h(x^k), or splits some h(x^ℓ) and leaves its factors
/// pending with k/ℓ.
fn inflate<'c>(
    task: Task<'c>,
    h: &ZPoly<'c>,
    k: usize,
    pending: &mut Buf<'c, (ZPoly<'c>, usize)>,
    out: &mut Parts<'c>,
) -> Result<()> {
    let ctx = task.ctx;
    if h.degree() * k == 2 && low_degree::split(task, stretch(ctx, h, k)?, out)?.is_none() {
        return Ok(());
    }
    if cyclotomic::inflate(task, h, k, out)? {
        return Ok(());
    }
    if h.degree() == 1
        && let Some((power, factors)) = binomial::split(ctx, h, k)?
    {
        ctx.record(|statistics| {
            factors.iter().for_each(|_| statistics.add_proof(Proof::Cyclotomic))
        });
        return pending.extend(factors.into_iter().map(|factor| (factor, k / power)));
    }
    for power in prime_divisors(k).chain(k.is_multiple_of(4).then_some(4)) {
        if let Some(factors) = split_stretched(task, h, power)? {
            return pending.extend(factors.into_iter().map(|(factor, _)| (factor, k / power)));
        }
    }
    task.emit(stretch(ctx, h, k)?, Proof::Capelli, out)
}

/// The factors of h(x^power), unless Capelli's exception for that power is proved not to hold.
fn split_stretched<'c>(task: Task<'c>, h: &ZPoly<'c>, power: usize) -> Result<Option<Parts<'c>>> {
    let (ctx, mut factors) = (task.ctx, Buf::new(task.ctx));
    let mut witness = Witness::new(ctx, h, power);
    let quick_primes = if fits_lanes(ctx, h.degree() * power) { 0 } else { CAPELLI_QUICK_PRIMES };
    if witness.by_norm()? || witness.by_roots(quick_primes, CAPELLI_DOUBTS / 2, u64::MAX)? {
        return Ok(None);
    }
    if let Some(f) = low_degree::split(task, stretch(ctx, h, power)?, &mut factors)? {
        let mut trials = Trials::start(ctx, &f)?;
        // A root of any factor generates a field that contains Q(α).
        trials.degrees.retain(|degree| degree.is_multiple_of(h.degree()));
        let work_left = recombine::try_primes(ctx, &f, &mut trials)?;
        if !trials.degrees.proves_irreducible()
            && witness.by_roots(usize::MAX, CAPELLI_DOUBTS, work_left / 2)?
        {
            return Ok(None);
        }
        recombine::split(task, f, trials, &mut factors)?;
    }
    Ok((factors.len() > 1).then_some(factors))
}

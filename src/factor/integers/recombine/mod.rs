//! From modular factors to true ones: lift a little, test, and stop as soon as all is proved.

mod candidate;
mod columns;
mod early;
mod examine;
mod harvest;
mod heights;
mod heuristics;
mod knapsack;
mod part;
mod roots;
mod schedule;
mod search;
mod short;
mod subsets;

pub(super) use roots::linear_factors;

use super::lift::{self, Lifter};
use super::primes::{Trials, fits_lanes};
use super::task::{Parts, Task};
use super::{bounds, low_degree};
use crate::context::{Buf, Ctx, Proof, Result};
use crate::int::Modulus;
use crate::poly::ZPoly;
use crate::poly::adic::Adic;
use crate::tuning::{LANES_SUFFICE_UP_TO_BITS, parts};
use candidate::Tester;
use examine::{examine, settling_bits};
pub(crate) use heights::Heights;
use heuristics::Heuristic;
use part::Part;

/// Tries as many primes on f as pay for themselves, and estimates the work that is then left.
pub(super) fn try_primes(ctx: &Ctx, f: &ZPoly<'_>, trials: &mut Trials<'_>) -> Result<u64> {
    let is_light =
        f.max_bits() * f.len() <= LANES_SUFFICE_UP_TO_BITS && fits_lanes(ctx, f.degree());
    if is_light && !trials.is_empty() {
        return Ok(0);
    }
    let (heights, ring) = (Heights::new(ctx, f)?, lift::digit_ring(ctx, 3).0);
    let costs = |factors: usize| {
        let level = ring.precision_for(schedule::settling_bits(ctx, &heights, factors, true));
        (lift::estimate(f.degree(), factors, 0, level), knapsack::cost(factors))
    };
    trials.extend(f, costs)?;
    if trials.degrees.proves_irreducible() {
        return Ok(0);
    }
    let (lifting, lattice) = costs(trials.fewest_factors());
    Ok(lifting.saturating_add(lattice))
}

/// Appends the irreducible factors of f, which is primitive and square-free, has a non-zero
/// constant term, and has been through `try_primes`.
pub(super) fn split<'c>(
    task: Task<'c>,
    f: ZPoly<'c>,
    trials: Trials<'c>,
    out: &mut Parts<'c>,
) -> Result<()> {
    let mut unproved = Buf::new(task.ctx);
    lift_and_test(task, f, trials, &mut unproved, out)?;
    while let Some(factor) = unproved.pop() {
        if task.stops_at_a_factor {
            out.push((factor, 1))?;
            continue;
        }
        let mut trials = Trials::start(task.ctx, &factor)?;
        try_primes(task.ctx, &factor, &mut trials)?;
        lift_and_test(task, factor, trials, &mut unproved, out)?;
    }
    Ok(())
}

/// Lifts until what is left of f is proved irreducible. A factor found on the way that this level
/// cannot prove irreducible goes to `unproved`.
fn lift_and_test<'c>(
    task: Task<'c>,
    f: ZPoly<'c>,
    mut trials: Trials<'c>,
    unproved: &mut Buf<'c, ZPoly<'c>>,
    out: &mut Parts<'c>,
) -> Result<()> {
    let ctx = task.ctx;
    if trials.degrees.proves_irreducible() {
        return task.emit(f, Proof::DegreeSet, out);
    }
    let is_short = parts::SHORTCUTS && short::may_fit(ctx, &f);
    let cost = |pattern: &[(u32, u32)]| short::cost(f.degree() as u32, pattern);
    let (p, factors) = trials.split_best(&f, is_short.then_some(cost))?;
    if is_short && short::split(task, (&f, &trials.degrees), (p, &factors), unproved, out)? {
        return Ok(());
    }
    let mut part = Part::new(ctx, f, part::single_atoms(ctx, &factors)?, &trials.degrees)?;
    part.likely_factors = trials.likely_factors();
    let mut heuristic = Heuristic::chosen(ctx, &part)?;
    let (bound_bits, factor_count) = (bounds::two_factor_bits(&part.poly), factors.len());
    let mut lifter = Lifter::new(ctx, &part.poly, p, factors)?;
    let mut level = next_level(&lifter.ring().at(0), lifter.prime(), &part, heuristic.as_ref())?;
    loop {
        lifter.lift_to(level)?;
        record_level(&lifter, bound_bits, factor_count);
        let (tester, mut found) = (Tester::new(&lifter)?, Buf::new(ctx));
        examine(&tester, &mut part, heuristic.as_mut(), &mut found)?;
        let is_done = |part: &Part<'_>| part.proof().is_some() || low_degree::is_direct(&part.poly);
        if !found.is_empty() && task.stops_at_a_factor {
            return out.extend(found.into_iter().chain([part]).map(|part| (part.poly, 1)));
        }
        if !found.is_empty() && !is_done(&part) {
            revise_degrees(&lifter, &mut part, &found, &mut trials, heuristic.is_some())?;
        }
        while let Some(mut factor) = found.pop() {
            if !is_done(&factor) {
                examine(&tester, &mut factor, None, &mut found)?;
            }
            conclude(task, factor, unproved, out)?;
        }
        if is_done(&part) {
            return conclude(task, part, unproved, out);
        }
        level = next_level(&lifter.ring(), lifter.prime(), &part, heuristic.as_ref())?;
        drop(tester);
        if heuristic.is_none() {
            shrink_tree(&mut lifter, &mut part, level)?;
        }
    }
}

fn conclude<'c>(
    task: Task<'c>,
    part: Part<'c>,
    unproved: &mut Buf<'c, ZPoly<'c>>,
    out: &mut Parts<'c>,
) -> Result<()> {
    match part.proof() {
        Some(proof) => task.emit(part.poly, proof, out),
        None => low_degree::split(task, part.poly, out)?.map_or(Ok(()), |poly| unproved.push(poly)),
    }
}

fn next_level(
    ring: &Adic<'_>,
    p: &Modulus,
    part: &Part<'_>,
    heuristic: Option<&Heuristic>,
) -> Result<usize> {
    Ok(match heuristic.filter(|heuristic| heuristic.is_in_force(ring, part)) {
        Some(heuristic) => heuristic.next_level(ring, part),
        None if ring.precision == 0
            && schedule::is_trivial(ring.ctx, &part.poly, part.atoms.len()) =>
        {
            1
        }
        None => schedule::next_level(
            ring,
            part,
            settling_bits(ring.ctx, p, part, &Heights::new(ring.ctx, &part.poly)?),
        ),
    })
}

/// After a find, the primes may prove the rest irreducible for less than lifting would cost.
fn revise_degrees<'c>(
    lifter: &Lifter<'c>,
    part: &mut Part<'c>,
    found: &[Part<'c>],
    trials: &mut Trials<'c>,
    as_in_the_paper: bool,
) -> Result<()> {
    let (ring, ctx, n) = (lifter.ring(), lifter.ring().ctx, part.poly.degree());
    let level = ring.precision_for(settling_bits(
        ctx,
        lifter.prime(),
        part,
        &Heights::new(ctx, &part.poly)?,
    ));
    let at_stake = lift::estimate(n, part.atoms.len(), ring.precision, level.max(ring.precision));
    let factors = Buf::collect(ctx, found.iter().map(|factor| &factor.poly))?;
    let budget = if as_in_the_paper { u64::MAX } else { at_stake / 4 };
    trials.divide(&factors, part.degrees.of_factor(ctx, n)?, budget)?;
    if !as_in_the_paper && ctx.options().primes == 0 && at_stake > 2 * trials.trial_cost() {
        trials.extend(&part.poly, |_| (at_stake, 0))?;
    }
    part.degrees = trials.degrees.of_factor(ctx, n)?;
    if !trials.is_empty() {
        part.likely_factors = trials.likely_factors();
    }
    Ok(())
}

/// Starts the lifting again on the atoms alone, if that reaches `level` sooner than going on with
/// factors that have been found or merged.
fn shrink_tree<'c>(lifter: &mut Lifter<'c>, part: &mut Part<'c>, level: usize) -> Result<()> {
    let (ring, ctx, p) = (lifter.ring(), lifter.ring().ctx, *lifter.prime());
    if part.atoms.len() == lifter.factor_count() {
        return Ok(());
    }
    let leaves = (0..lifter.factor_count()).map(|leaf| lifter.factor(leaf).len() - 1);
    let afresh = lift::tree_cost(ctx, part.atoms.iter().map(|atom| atom.degree), 0, level)?;
    if afresh >= lift::tree_cost(ctx, leaves, ring.precision, level)? {
        return Ok(());
    }
    let mut factors = Buf::with_capacity(ctx, part.atoms.len())?;
    for (index, atom) in part.atoms.iter_mut().enumerate() {
        let product = lifter.product(&ring.at(1), &atom.leaves)?;
        factors.push(Buf::collect(ctx, product.row(0).iter().map(|&digit| p.reduce(digit)))?)?;
        atom.leaves = Buf::from_slice(ctx, &[index])?;
    }
    *lifter = Lifter::new(ctx, &part.poly, p.value(), factors)?;
    Ok(())
}

fn record_level(lifter: &Lifter<'_>, bound_bits: usize, factor_count: usize) {
    let ring = lifter.ring();
    ring.ctx.record(|statistics| {
        let bits = |base: u64, level: u64| level * u64::from(base.max(1).ilog2());
        if bits(ring.q.value(), ring.precision as u64)
            > bits(statistics.digit_base, statistics.level)
        {
            (statistics.prime, statistics.digit_base) = (lifter.prime().value(), ring.q.value());
            (statistics.level, statistics.bound_level) =
                (ring.precision as u64, ring.precision_for(bound_bits) as u64);
            (statistics.modular_factors, statistics.lifting) =
                (factor_count as u64, lifter.method());
        }
    });
}

//! The main route: factor modulo a prime ideal of degree 1, lift, and recombine.
//!
//! Factors are guessed at rising precisions and proved by products. Degree sets or the knapsack
//! prove each one irreducible.

mod basis;
mod bounds;
mod completion;
mod decoder;
mod dual;
mod knapsack;
mod piece;
mod places;
mod plan;
mod recombiner;
mod search;
#[cfg(test)]
mod tests;

pub(super) use places::Places;
pub(super) use recombiner::Wanted;

use self::bounds::Bounds;
use self::completion::Completion;
use self::piece::{Atom, Piece};
use self::places::{Place, Survey};
use self::plan::Slope;
use self::recombiner::Recombiner;
use super::polynomial::NumberPoly;
use crate::context::{Buf, Proof, Result};
use crate::factor::finite::DegreeSplit;
use crate::lattice::Chain;

fn count(split: &DegreeSplit<'_>) -> usize {
    split.pattern().iter().map(|&(_, count)| count as usize).sum()
}

/// The place with the fewest local factors, of as many as are worth trying.
fn choose_place<'c>(
    places: &mut Places<'_, 'c>,
    f: &NumberPoly<'_>,
    survey: &mut Survey<'c>,
) -> Result<(Place, DegreeSplit<'c>)> {
    let (start, bits) = (places.ctx.work(), plan::hopeful_bits(f));
    let mut best = survey.try_next(places, f)?;
    loop {
        let atoms = count(&best.1);
        let budget = (plan::cost(f, atoms, bits) + plan::knapsack_cost(atoms)) / 3;
        if !survey.is_worthwhile(budget.saturating_sub(places.ctx.work() - start)) {
            return Ok(best);
        }
        let next = survey.try_next(places, f)?;
        if count(&next.1) < atoms {
            best = next;
        }
    }
}

/// The monic factors of a square-free `f`, whose factors' degrees are known to be multiples of
/// `stride`. `None` if the route gives up: on more than `budget` of work for one level, or when
/// floating point cannot reduce the ideal.
pub(super) fn split<'c>(
    places: &mut Places<'_, 'c>,
    f: &NumberPoly<'_>,
    (wanted, stride): (Wanted, usize),
    budget: u64,
) -> Result<Option<Buf<'c, NumberPoly<'c>>>> {
    let (ctx, field) = (places.ctx, places.field);
    let mut survey = Survey::new(wanted.degrees(ctx, f.degree())?);
    survey.degrees.retain(|degree| degree.is_multiple_of(stride));
    let (place, local) = choose_place(places, f, &mut survey)?;
    if survey.degrees.proves_irreducible() {
        ctx.record(|statistics| statistics.add_proof(Proof::DegreeSet));
        return Buf::collect(ctx, [field.monic(ctx, f)?]).map(Some);
    }
    if place.p.value() > Chain::MOST_INDEX {
        return Ok(None);
    }
    let (local, bounds) = (local.into_factors(ctx)?, Bounds::new(ctx, field, f)?);
    let atom = |(leaf, g): (usize, &Buf<'_, u64>)| {
        Ok(Atom { leaves: Buf::from_slice(ctx, &[leaf])?, degree: g.len() - 1 })
    };
    let (atoms, r) = (Buf::try_collect(ctx, local.iter().enumerate().map(atom))?, local.len());
    let slope = Slope::new(ctx, &bounds)?;
    let proof = slope.proof_bits(&bounds, r);
    let (mut bits, most) = (plan::hopeful_bits(f), plan::most_bits(&bounds, f, proof));
    if proof > bits && plan::cost(f, r, proof) / 7 < plan::cost(f, r, bits) / 6 {
        bits = proof;
    }
    let mut completion = Completion::new(ctx, (field, f), place, local)?;
    let whole = Piece::new(f.copy(ctx)?, atoms, survey);
    let mut state = Recombiner::new(places, (f, whole), (&bounds, slope), wanted)?;
    while !state.is_done() {
        if bits > most || plan::cost(f, r, bits) > budget {
            return Ok(None);
        }
        let Some(level) = completion.raise(bits)? else { return Ok(None) };
        state.exhaust(&level, bits)?;
        bits = state.advance(&mut completion, bits)?;
    }
    Ok(Some(state.finished))
}

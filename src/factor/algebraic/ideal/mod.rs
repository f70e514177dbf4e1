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
mod search;
#[cfg(test)]
mod tests;

pub(super) use places::Places;

use self::bounds::Bounds;
use self::completion::{Completion, Level};
use self::knapsack::Columns;
use self::piece::{Atom, Piece};
use self::places::{Place, Survey};
use self::plan::Slope;
use self::search::{Inverses, Search};
use super::polynomial::NumberPoly;
use crate::context::{Buf, Ctx, Proof, Result};
use crate::factor::finite::DegreeSplit;
use crate::factor::integers::DegreeSet;
use crate::lattice::Chain;

/// How far a polynomial is to be split.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    /// Into irreducible factors.
    Factors,
    /// Into linear factors and factors with no root.
    Roots,
    /// At least once, if it is reducible.
    AnySplit,
}

impl Wanted {
    /// The degrees of the factors that are looked for, and of their cofactors.
    fn degrees(self, ctx: &Ctx, degree: usize) -> Result<DegreeSet<'_>> {
        let mut degrees = DegreeSet::full(ctx, degree)?;
        if self == Self::Roots {
            degrees.retain(|part| part == 1 || part + 1 == degree);
        }
        Ok(degrees)
    }
}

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

/// The state of the route between levels.
struct Recombiner<'a, 'b, 'c> {
    places: &'a mut Places<'b, 'c>,
    f: &'a NumberPoly<'a>,
    wanted: Wanted,
    bounds: &'a Bounds<'c>,
    slope: Slope<'c>,
    inverses: Inverses<'c>,
    open: Buf<'c, Piece<'c>>,
    finished: Buf<'c, NumberPoly<'c>>,
}

impl<'c> Recombiner<'_, '_, 'c> {
    fn proof_bits(&self, piece: &Piece<'_>) -> usize {
        self.slope.proof_bits(self.bounds, piece.atoms.len())
    }

    /// The work from one precision to another, with a knapsack on the piece there.
    fn cost(&self, piece: &Piece<'_>, from: usize, to: usize) -> u64 {
        let [from, to] = [from, to].map(|bits| plan::cost(self.f, piece.atoms.len(), bits));
        to.saturating_sub(from) + plan::knapsack_cost(piece.atoms.len())
    }

    /// Sets aside the pieces that are proved to have no factor that is looked for.
    fn keep(&mut self, piece: Piece<'c>) -> Result<()> {
        let ctx = self.places.ctx;
        let Some(proof) = piece.proof() else { return self.open.push(piece) };
        ctx.record(|statistics| statistics.add_proof(proof));
        let is_monic = piece.poly.is_monic();
        self.finished.push(if is_monic {
            piece.poly
        } else {
            self.places.field.monic(ctx, &piece.poly)?
        })
    }

    /// Takes in a factor of a piece that has the degree set `parent`.
    fn adopt(
        &mut self,
        (poly, atoms): (NumberPoly<'c>, Buf<'c, Atom<'c>>),
        parent: &DegreeSet<'c>,
        bits: usize,
    ) -> Result<()> {
        let ctx = self.places.ctx;
        let degrees = match self.wanted {
            Wanted::Factors => parent.of_factor(ctx, poly.degree())?,
            Wanted::Roots => self.wanted.degrees(ctx, poly.degree())?,
            Wanted::AnySplit => return self.finished.push(poly),
        };
        let mut child = Piece::child(ctx, poly, atoms, degrees)?;
        let budget = self.cost(&child, bits, self.proof_bits(&child));
        child.survey.extend(self.places, &child.poly, budget)?;
        self.keep(child)
    }

    /// Splits and proves all that one level allows.
    fn exhaust(&mut self, level: &Level<'_, 'c>, bits: usize) -> Result<()> {
        let (ctx, field) = (self.places.ctx, self.places.field);
        let budget = plan::cost(self.f, level.lifter.factor_count(), bits) / 2;
        let (search, mut stuck) = (Search::new(level, field, budget)?, Buf::new(ctx));
        let mut columns = Columns::new(level, self.bounds);
        while let Some(mut piece) = self.open.pop() {
            if !core::mem::replace(&mut piece.is_searched, true)
                && let Some(children) = search.split(&mut piece, &mut self.inverses)?
            {
                for child in children {
                    self.adopt(child, &piece.survey.degrees, bits)?;
                }
            } else if 3 * bits >= 2 * self.proof_bits(&piece) && columns.merge(&mut piece)? {
                self.keep(piece)?;
            } else {
                stuck.push(piece)?;
            }
        }
        self.open = stuck;
        Ok(())
    }

    /// The precision after `bits`. Before it is paid for, more places are tried.
    fn advance(&mut self, completion: &mut Completion<'_, 'c>, bits: usize) -> Result<usize> {
        let target = |this: &Self| {
            let proof = this.open.iter().map(|piece| this.proof_bits(piece)).max().unwrap_or(0);
            (if 3 * bits <= proof { 2 * bits } else { proof.max(bits + bits / 3) }, proof)
        };
        let (mut next, proof) = target(self);
        if !self.open.is_empty() && self.slope.pays([bits, next, proof]) {
            completion.weigh(&self.slope.weights)?;
            self.slope.is_used = true;
            let (least, proof) = (self.slope.least_bits(), target(self).1);
            next = if 3 * least <= 2 * proof { least } else { proof };
        }
        for mut piece in core::mem::replace(&mut self.open, Buf::new(self.places.ctx)) {
            let budget = self.cost(&piece, bits, next) / 4;
            piece.survey.extend(self.places, &piece.poly, budget)?;
            piece.is_searched = false;
            self.keep(piece)?;
        }
        Ok(next)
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
    let open = Buf::collect(ctx, [Piece::new(f.copy(ctx)?, atoms, survey)])?;
    let mut state = Recombiner {
        places,
        f,
        wanted,
        bounds: &bounds,
        slope,
        inverses: [None, None],
        open,
        finished: Buf::new(ctx),
    };
    while !state.open.is_empty() {
        if bits > most || plan::cost(f, r, bits) > budget {
            return Ok(None);
        }
        let Some(level) = completion.raise(bits)? else { return Ok(None) };
        state.exhaust(&level, bits)?;
        bits = state.advance(&mut completion, bits)?;
    }
    Ok(Some(state.finished))
}

//! Splitting pieces and proving them irreducible, one precision after another.

use super::bounds::Bounds;
use super::completion::{Completion, Level};
use super::knapsack::Columns;
use super::piece::Piece;
use super::places::Places;
use super::plan::{self, Slope};
use super::search::{Found, Inverses, Search};
use crate::context::{Buf, Ctx, Result};
use crate::factor::algebraic::polynomial::NumberPoly;
use crate::factor::integers::DegreeSet;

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
    pub(super) fn degrees(self, ctx: &Ctx, degree: usize) -> Result<DegreeSet<'_>> {
        let mut degrees = DegreeSet::full(ctx, degree)?;
        if self == Self::Roots {
            degrees.retain(|part| part == 1 || part + 1 == degree);
        }
        Ok(degrees)
    }
}

/// The state of the route between levels.
pub(super) struct Recombiner<'a, 'b, 'c> {
    places: &'a mut Places<'b, 'c>,
    f: &'a NumberPoly<'a>,
    wanted: Wanted,
    bounds: &'a Bounds<'c>,
    slope: Slope<'c>,
    inverses: Inverses<'c>,
    open: Buf<'c, Piece<'c>>,
    pub(super) finished: Buf<'c, NumberPoly<'c>>,
}

impl<'a, 'b, 'c> Recombiner<'a, 'b, 'c> {
    /// `whole` is `f` with all its local factors.
    pub(super) fn new(
        places: &'a mut Places<'b, 'c>,
        (f, whole): (&'a NumberPoly<'a>, Piece<'c>),
        (bounds, slope): (&'a Bounds<'c>, Slope<'c>),
        wanted: Wanted,
    ) -> Result<Self> {
        let (open, finished) = (Buf::collect(places.ctx, [whole])?, Buf::new(places.ctx));
        Ok(Self { places, f, wanted, bounds, slope, inverses: [None, None], open, finished })
    }

    pub(super) fn is_done(&self) -> bool {
        self.open.is_empty()
    }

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
        (poly, atoms): Found<'c>,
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
    pub(super) fn exhaust(&mut self, level: &Level<'_, 'c>, bits: usize) -> Result<()> {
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
    pub(super) fn advance(
        &mut self,
        completion: &mut Completion<'_, 'c>,
        bits: usize,
    ) -> Result<usize> {
        let target = |this: &Self| {
            let proof = this.open.iter().map(|piece| this.proof_bits(piece)).max().unwrap_or(0);
            (if 3 * bits <= proof { 2 * bits } else { proof.max(bits + bits / 3) }, proof)
        };
        let (mut next, proof) = target(self);
        if !self.is_done() && self.slope.pays([bits, next, proof]) {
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

//! The walk over combinations of atoms, fewest first, that both kinds of test share.

use core::ops::RangeInclusive;

use super::candidate::Division;
use super::part::{Atom, Part};
use crate::context::{Buf, Ctx, Result};
use crate::poly::ZPoly;
use crate::tuning::ALL_SUBSETS_UP_TO;

pub(super) struct Search<'a, 'c> {
    ctx: &'c Ctx,
    part: &'a Part<'c>,
    /// What is left of the part's polynomial, once a factor has been found.
    rest: Option<ZPoly<'c>>,
    /// The atoms of what is left.
    alive: Buf<'c, usize>,
    /// The current combination, as ascending places in `alive`.
    places: Buf<'c, usize>,
    /// Whether `places` is yet to be visited.
    fresh: bool,
    /// How many leading places are unchanged since `take_unchanged`.
    unchanged: usize,
    pub(super) max_size: usize,
    /// Whether to go on to combinations whose complements have been visited.
    pub(super) passes_half: bool,
    /// The place that last moved; those after it are as low as they can be.
    moved: usize,
    visited: u64,
    found: Buf<'c, Part<'c>>,
}

/// What a search leaves.
pub(super) struct Outcome<'c> {
    rest: Option<Part<'c>>,
    found: Buf<'c, Part<'c>>,
}

impl<'a, 'c> Search<'a, 'c> {
    pub(super) fn new(ctx: &'c Ctx, part: &'a Part<'c>, max_size: usize) -> Result<Self> {
        let (alive, places) = (Buf::collect(ctx, 0..part.atoms.len())?, Buf::zeroed(ctx, 1)?);
        Ok(Self {
            ctx,
            part,
            rest: None,
            alive,
            places,
            fresh: true,
            unchanged: 0,
            max_size,
            passes_half: false,
            moved: 0,
            visited: 0,
            found: Buf::new(ctx),
        })
    }

    pub(super) fn polynomial(&self) -> &ZPoly<'c> {
        self.rest.as_ref().unwrap_or(&self.part.poly)
    }

    pub(super) fn size(&self) -> usize {
        self.places.len()
    }

    /// The atoms of the current combination, as indices in the part.
    pub(super) fn atoms(&self) -> impl Iterator<Item = usize> {
        self.places.iter().map(|&place| self.alive[place])
    }

    pub(super) fn take_unchanged(&mut self) -> usize {
        core::mem::replace(&mut self.unchanged, usize::MAX)
    }

    /// Whether the complement is small enough to be one more factor, and worth making as well.
    pub(super) fn has_small_complement(&self) -> bool {
        self.alive.len() <= ALL_SUBSETS_UP_TO
    }

    /// Whether every combination or its complement has been visited.
    pub(super) fn is_exhausted(&self) -> bool {
        2 * self.size() > self.alive.len()
    }

    /// Moves to the next combination with one of `degrees` that a factor can have, and gives it. Gives
    /// up when the work passes `deadline`, but never among the single atoms.
    pub(super) fn next(
        &mut self,
        degrees: &RangeInclusive<usize>,
        deadline: u64,
    ) -> Result<Option<usize>> {
        let whole = self.polynomial().degree();
        loop {
            let (size, count) = (self.size(), self.alive.len());
            if size >= count
                || size > self.max_size
                || (self.is_exhausted() && !self.passes_half)
                || (size > 1 && self.ctx.work() > deadline)
            {
                return Ok(None);
            }
            if !core::mem::take(&mut self.fresh) {
                let moved = (0..size).rfind(|&i| self.places[i] + size - i < count).unwrap_or(0);
                self.restart(moved, self.places[moved] + 1)?;
                continue;
            }
            self.ctx.tick(4 + size)?;
            let degree = self.atoms().map(|atom| self.part.atoms[atom].degree).sum();
            if degree > *degrees.end() {
                // The atoms ascend in degree, so moving the same place again cannot help.
                match self.moved.checked_sub(1) {
                    Some(earlier) => self.restart(earlier, self.places[earlier] + 1)?,
                    None if self.places[0] == 0 => return Ok(None),
                    None => self.restart(0, count)?,
                }
            } else if degree >= *degrees.start()
                && self.part.degrees.contains(degree)
                && self.part.degrees.contains(whole - degree)
            {
                self.visited += 1;
                return Ok(Some(degree));
            }
        }
    }

    /// Makes the places from `from` on consecutive, beginning at `first`; past the end, starts on
    /// the next size.
    fn restart(&mut self, mut from: usize, mut first: usize) -> Result<()> {
        if first + self.size() - from > self.alive.len() {
            self.places.push(0)?;
            (from, first) = (0, 0);
        }
        self.places[from..].iter_mut().zip(first..).for_each(|(place, value)| *place = value);
        (self.fresh, self.moved, self.unchanged) = (true, from, self.unchanged.min(from));
        Ok(())
    }

    /// The modular factors of the current combination, or of its complement.
    pub(super) fn leaves(&self, complement: bool) -> Result<Buf<'c, usize>> {
        let places =
            (0..self.alive.len()).filter(|place| self.places.contains(place) != complement);
        self.ctx.tick(self.alive.len())?;
        Buf::collect(
            self.ctx,
            places.flat_map(|place| self.part.atoms[self.alive[place]].leaves.iter().copied()),
        )
    }

    /// Takes out the current combination, which is `division.factor`. Those that began before it
    /// have all been visited, so the walk goes on from there.
    pub(super) fn accept(&mut self, division: Division<'c>, is_irreducible: bool) -> Result<()> {
        let mut factor = self.subpart(division.factor, self.atoms())?;
        factor.refuted_all = is_irreducible;
        self.found.push(factor)?;
        self.rest = Some(division.cofactor);
        let (places, mut place) = (&self.places, 0);
        self.alive.retain(|_| {
            place += 1;
            !places.contains(&(place - 1))
        });
        self.restart(0, self.places[0])
    }

    fn subpart(&self, poly: ZPoly<'c>, atoms: impl Iterator<Item = usize>) -> Result<Part<'c>> {
        let copy = |atom: &Atom<'_>| {
            Ok(Atom { leaves: Buf::from_slice(self.ctx, &atom.leaves)?, ..*atom })
        };
        let atoms = Buf::try_collect(self.ctx, atoms.map(|atom| copy(&self.part.atoms[atom])))?;
        Part::new(self.ctx, poly, atoms, &self.part.degrees)
    }

    pub(super) fn finish(mut self) -> Result<Outcome<'c>> {
        self.ctx.record(|statistics| statistics.combinations += self.visited);
        let rest = self
            .rest
            .take()
            .map(|poly| self.subpart(poly, self.alive.iter().copied()))
            .transpose()?;
        Ok(Outcome { rest, found: self.found })
    }
}

impl<'c> Outcome<'c> {
    /// Leaves in `part` what the factors found leave of it, and says whether there were any.
    pub(super) fn apply(self, part: &mut Part<'c>, found: &mut Buf<'c, Part<'c>>) -> Result<bool> {
        let Some(rest) = self.rest else { return Ok(false) };
        let likely_factors = (part.likely_factors - self.found.len() as f32).max(1.0);
        *part = Part { lattice_rounds: part.lattice_rounds, likely_factors, ..rest };
        found.extend(self.found)?;
        Ok(true)
    }
}

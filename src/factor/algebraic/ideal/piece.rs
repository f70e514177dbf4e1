//! A true factor that may still be reducible, with its local factors.

use super::places::Survey;
use crate::context::{Buf, Ctx, Proof, Result};
use crate::factor::algebraic::polynomial::NumberPoly;
use crate::factor::integers::DegreeSet;
use crate::lattice::Knapsack;

/// Local factors that are proved to lie in one irreducible factor.
pub(super) struct Atom<'c> {
    pub(super) leaves: Buf<'c, usize>,
    pub(super) degree: usize,
}

pub(super) struct Piece<'c> {
    pub(super) poly: NumberPoly<'c>,
    pub(super) atoms: Buf<'c, Atom<'c>>,
    pub(super) survey: Survey<'c>,
    /// Over the atoms, kept from one level to the next.
    pub(super) knapsack: Option<Knapsack<'c>>,
    /// Levels at which the knapsack had columns and gained nothing.
    pub(super) fruitless_rounds: u32,
    /// Whether subsets of these atoms have been tried at this level.
    pub(super) is_searched: bool,
}

impl<'c> Piece<'c> {
    pub(super) fn new(poly: NumberPoly<'c>, atoms: Buf<'c, Atom<'c>>, survey: Survey<'c>) -> Self {
        Self { poly, atoms, survey, knapsack: None, fruitless_rounds: 0, is_searched: false }
    }

    /// A factor that was split from a piece, with the degrees that are left to it.
    pub(super) fn child(
        ctx: &'c Ctx,
        poly: NumberPoly<'c>,
        atoms: Buf<'c, Atom<'c>>,
        mut degrees: DegreeSet<'c>,
    ) -> Result<Self> {
        degrees.meet(ctx, atoms.iter().map(|atom| (atom.degree, 1)))?;
        Ok(Self { is_searched: true, ..Self::new(poly, atoms, Survey::new(degrees)) })
    }

    /// Why it is irreducible, if that is known.
    pub(super) fn proof(&self) -> Option<Proof> {
        match &*self.atoms {
            [only] if only.leaves.len() > 1 => Some(Proof::Lattice),
            _ => self.survey.degrees.proves_irreducible().then_some(Proof::DegreeSet),
        }
    }

    /// Joins the atoms with equal class numbers, which are below `count`.
    pub(super) fn merge(&mut self, ctx: &'c Ctx, classes: &[u32], count: usize) -> Result<()> {
        let empty = (0..count).map(|_| Atom { leaves: Buf::new(ctx), degree: 0 });
        let mut merged = Buf::collect(ctx, empty)?;
        for (atom, &class) in self.atoms.iter().zip(classes) {
            merged[class as usize].leaves.extend_from_slice(&atom.leaves)?;
            merged[class as usize].degree += atom.degree;
        }
        self.survey.degrees.meet(ctx, merged.iter().map(|atom| (atom.degree, 1)))?;
        (self.atoms, self.knapsack, self.is_searched) = (merged, None, false);
        Ok(())
    }
}

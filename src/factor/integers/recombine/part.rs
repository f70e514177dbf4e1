//! A factor of the polynomial being lifted, with what is known about its own factors.

use crate::context::{Buf, Ctx, Proof, Result, sort_by_key};
use crate::factor::integers::primes::DegreeSet;
use crate::lattice::Knapsack;
use crate::poly::ZPoly;

/// Modular factors that are proved to belong to one irreducible factor.
pub(super) struct Atom<'c> {
    pub(super) degree: usize,
    /// Whether the lattice joined them.
    pub(super) is_merged: bool,
    /// Their places in the lifter.
    pub(super) leaves: Buf<'c, usize>,
}

/// An option kept in the context's memory, so that an empty one takes no room in a list.
pub(super) struct Slot<'c, T>(Buf<'c, T>);

impl<T> Slot<'_, T> {
    pub(super) fn is_some(&self) -> bool {
        !self.0.is_empty()
    }

    pub(super) fn take(&mut self) -> Option<T> {
        self.0.pop()
    }

    pub(super) fn set(&mut self, value: Option<T>) -> Result<()> {
        self.0.clear();
        self.0.extend(value)
    }
}

pub(super) struct Part<'c> {
    /// Primitive, square-free, with a positive leading coefficient and a non-zero constant term.
    pub(super) poly: ZPoly<'c>,
    pub(super) atoms: Buf<'c, Atom<'c>>,
    pub(super) degrees: DegreeSet<'c>,
    /// A lattice in progress on the atoms, kept from level to level.
    pub(super) knapsack: Slot<'c, Knapsack<'c>>,
    /// About how many irreducible factors there are. It only guides the schedule.
    pub(super) likely_factors: f32,
    /// How many levels have fed a lattice.
    pub(super) lattice_rounds: u32,
    /// The size and degree of each combination that the last search could not settle.
    pub(super) undecided: Buf<'c, (usize, usize)>,
    /// Every proper combination of the atoms has been refuted.
    pub(super) refuted_all: bool,
}

impl<'c> Part<'c> {
    pub(super) fn new(
        ctx: &'c Ctx,
        poly: ZPoly<'c>,
        atoms: Buf<'c, Atom<'c>>,
        wider: &DegreeSet<'c>,
    ) -> Result<Self> {
        let mut degrees = wider.of_factor(ctx, poly.degree())?;
        degrees.meet(ctx, atoms.iter().map(|atom| (atom.degree, 1)))?;
        Ok(Self {
            poly,
            atoms,
            degrees,
            knapsack: Slot(Buf::new(ctx)),
            likely_factors: 1.0,
            lattice_rounds: 0,
            undecided: Buf::new(ctx),
            refuted_all: false,
        })
    }

    /// Why the part is irreducible, if that is known.
    pub(super) fn proof(&self) -> Option<Proof> {
        match &*self.atoms {
            _ if self.poly.degree() == 1 => Some(Proof::LowDegree),
            [only] if only.is_merged => Some(Proof::Lattice),
            _ if self.degrees.proves_irreducible() => Some(Proof::DegreeSet),
            _ => self.refuted_all.then_some(Proof::Subsets),
        }
    }

    /// Whether the atoms all look like factors, so that only precision is missing.
    pub(super) fn awaits_precision(&self) -> bool {
        self.undecided.iter().filter(|&&(size, _)| size == 1).count() + 1 >= self.atoms.len()
    }

    /// Joins the atoms of each class.
    pub(super) fn merge(&mut self, ctx: &'c Ctx, classes: &[u32], count: usize) -> Result<()> {
        let mut merged = Buf::collect(
            ctx,
            (0..count).map(|_| Atom { degree: 0, is_merged: false, leaves: Buf::new(ctx) }),
        )?;
        for (atom, &class) in self.atoms.iter().zip(classes) {
            let joined = &mut merged[class as usize];
            joined.is_merged |= atom.is_merged || joined.degree > 0;
            joined.degree += atom.degree;
            joined.leaves.extend_from_slice(&atom.leaves)?;
        }
        sort_by_key(ctx, &mut merged, |atom| (atom.degree, atom.leaves[0]))?;
        self.degrees.meet(ctx, merged.iter().map(|atom| (atom.degree, 1)))?;
        self.atoms = merged;
        self.undecided.clear();
        Ok(())
    }
}

/// One atom for each modular factor, lowest degree first.
pub(super) fn single_atoms<'c>(
    ctx: &'c Ctx,
    factors: &[Buf<'_, u64>],
) -> Result<Buf<'c, Atom<'c>>> {
    let atom = |(leaf, factor): (usize, &Buf<'_, u64>)| {
        Ok(Atom {
            degree: factor.len() - 1,
            is_merged: false,
            leaves: Buf::from_slice(ctx, &[leaf])?,
        })
    };
    let mut atoms = Buf::try_collect(ctx, factors.iter().enumerate().map(atom))?;
    sort_by_key(ctx, &mut atoms, |atom| (atom.degree, atom.leaves[0]))?;
    Ok(atoms)
}

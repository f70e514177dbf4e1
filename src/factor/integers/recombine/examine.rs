//! Which tests a part gets at one level of lifting.

use super::candidate::Tester;
use super::columns::has_bottom;
use super::heights::Heights;
use super::heuristics::Heuristic;
use super::part::Part;
use super::{early, harvest, knapsack, schedule, subsets};
use crate::context::{Buf, Ctx, Result, Stage};
use crate::int::Modulus;
use crate::tuning::{MANY_FACTORS, parts};

/// The bits at which the combinations of the part's atoms can be settled.
pub(super) fn settling_bits(
    ctx: &Ctx,
    p: &Modulus,
    part: &Part<'_>,
    heights: &Heights<'_>,
) -> usize {
    schedule::settling_bits(ctx, heights, part.atoms.len(), has_bottom(&part.poly, p))
}

/// Learns what this level can tell about `part`, and moves its factors to `found`. Each round
/// leaves it fewer atoms, or is the last.
pub(super) fn examine<'c>(
    tester: &Tester<'_, 'c>,
    part: &mut Part<'c>,
    mut heuristic: Option<&mut Heuristic>,
    found: &mut Buf<'c, Part<'c>>,
) -> Result<()> {
    let ring = tester.converter.ring;
    part.undecided.clear();
    let mut tests =
        Tests { ctx: ring.ctx, tester, part, found, has_swept: false, has_harvested: false };
    let mut progressed = true;
    while progressed && tests.part.proof().is_none() {
        if !tests.part.knapsack.is_some() {
            ring.ctx.enter(Stage::Recombination);
        }
        let in_force = heuristic.as_mut().filter(|chosen| chosen.is_in_force(&ring, tests.part));
        progressed = match in_force {
            Some(heuristic) => tests.as_in_the_paper(heuristic)?,
            None => tests.automatic()?,
        };
    }
    Ok(())
}

/// Each test says whether it left the part fewer atoms.
struct Tests<'a, 'c> {
    ctx: &'c Ctx,
    tester: &'a Tester<'a, 'c>,
    part: &'a mut Part<'c>,
    found: &'a mut Buf<'c, Part<'c>>,
    /// A level is swept for fractions only once.
    has_swept: bool,
    has_harvested: bool,
}

impl<'c> Tests<'_, 'c> {
    fn as_in_the_paper(&mut self, heuristic: &mut Heuristic) -> Result<bool> {
        match heuristic.sweep(&self.tester.converter.ring) {
            Some(sweep) if !core::mem::replace(&mut self.has_swept, true) => {
                early::search(self.tester, self.part, &sweep, self.found)
            }
            _ => Ok(false),
        }
    }

    fn automatic(&mut self) -> Result<bool> {
        if parts::SHORTCUTS && self.by_harvest()? {
            return Ok(true);
        }
        let heights = Heights::new(self.ctx, &self.part.poly)?;
        // A lattice in progress is kept only while the atoms stay as they are.
        let found_any = !self.part.knapsack.is_some() && self.by_combinations(&heights)?;
        Ok(found_any || self.by_lattice(&heights)?)
    }

    fn by_harvest(&mut self) -> Result<bool> {
        Ok(self.part.likely_factors >= MANY_FACTORS as f32
            && !self.part.knapsack.is_some()
            && !core::mem::replace(&mut self.has_harvested, true)
            && harvest::search(self.tester, self.part, self.found)?)
    }

    /// Subsets once a column can screen them, and fractions before that.
    fn by_combinations(&mut self, heights: &Heights<'c>) -> Result<bool> {
        let (bits, atoms) = (self.tester.converter.ring.bits(), self.part.atoms.len());
        let bound = heights.least_bound(has_bottom(&self.part.poly, self.tester.lifter.prime()));
        if bits < bound + schedule::screening_bits(atoms) {
            return self.by_fractions(heights);
        }
        let limits = schedule::subset_limits(self.ctx, atoms);
        subsets::search(self.tester, self.part, heights, limits, self.found)
    }

    fn by_fractions(&mut self, heights: &Heights<'c>) -> Result<bool> {
        if core::mem::replace(&mut self.has_swept, true) {
            return Ok(false);
        }
        let (ring, mut found_any) = (self.tester.converter.ring, false);
        for sweep in schedule::sweeps(&ring, self.part, self.settling_bits(heights)) {
            found_any |= self.part.proof().is_none()
                && early::search(self.tester, self.part, &sweep, self.found)?;
        }
        Ok(found_any)
    }

    fn by_lattice(&mut self, heights: &Heights<'c>) -> Result<bool> {
        let is_wanted = self.part.proof().is_none()
            && schedule::uses_lattice(self.ctx, self.part.atoms.len())
            && !self.part.awaits_precision();
        let has_precision = || {
            self.part.knapsack.is_some()
                || self.tester.converter.ring.bits() >= self.settling_bits(heights)
        };
        Ok(is_wanted && has_precision() && knapsack::feed(self.tester, self.part, heights)?)
    }

    fn settling_bits(&self, heights: &Heights<'_>) -> usize {
        settling_bits(self.ctx, self.tester.lifter.prime(), self.part, heights)
    }
}

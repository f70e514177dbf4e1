//! Prime ideals of degree 1, and what the images of a polynomial at them say of its factors.

use crate::context::{Buf, Ctx, Result, Stage};
use crate::factor::algebraic::field::NumberField;
use crate::factor::algebraic::polynomial::NumberPoly;
use crate::factor::finite::{self, DegreeSplit};
use crate::factor::integers::DegreeSet;
use crate::int::{Modulus, next_prime};
use crate::poly::word;
use crate::tuning::number_fields::{FIRST_PRIME, SQUAREFREE_TRIALS};

/// The ideal (p, t - root), for a simple root of G modulo an odd prime that does not divide the
/// field's scale.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) p: Modulus,
    pub(super) root: u64,
}

impl Place {
    /// `f` made monic at this place, unless the leading coefficient of its numerator vanishes.
    pub(super) fn image<'c>(
        &self,
        ctx: &'c Ctx,
        f: &NumberPoly<'_>,
    ) -> Result<Option<Buf<'c, u64>>> {
        let residues = f.numerator.residues(ctx, &self.p)?;
        let values = residues.chunks(f.width()).map(|c| word::evaluate(&self.p, c, self.root));
        let image = Buf::collect(ctx, values)?;
        ctx.tick(4 * residues.len())?;
        (image[f.degree()] != 0).then(|| word::monic(ctx, &self.p, &image)).transpose()
    }
}

/// The places found so far. They have density at least 1/n among the primes, in every field.
pub(crate) struct Places<'a, 'c> {
    pub(crate) ctx: &'c Ctx,
    pub(crate) field: &'a NumberField<'a>,
    list: Buf<'c, Place>,
    last_prime: u64,
}

impl<'a, 'c> Places<'a, 'c> {
    pub(crate) fn new(ctx: &'c Ctx, field: &'a NumberField<'a>, degree: usize) -> Self {
        Self { ctx, field, list: Buf::new(ctx), last_prime: FIRST_PRIME.max(degree as u64) }
    }

    fn get(&mut self, index: usize) -> Result<Place> {
        while self.list.len() <= index {
            self.last_prime = next_prime(self.last_prime);
            let (ctx, p) = (self.ctx, Modulus::new(self.last_prime));
            if self.field.scale().residue(&p) == 0 {
                ctx.tick(200 + self.field.scale().limbs().len())?;
                continue;
            }
            let minimal = self.field.minimal().residues(ctx, &p)?;
            let roots = finite::roots_word(ctx, &p, &minimal)?;
            ctx.tick(200 + 4 * roots.len() * minimal.len())?;
            if !roots.is_empty() {
                let slope = word::derivative(ctx, &p, &minimal)?;
                let simple = roots.iter().filter(|&&root| word::evaluate(&p, &slope, root) != 0);
                self.list.extend(simple.map(|&root| Place { p, root }))?;
            }
        }
        Ok(self.list[index])
    }

    /// Whether one of the first images shows `f` to be square-free.
    pub(crate) fn show_squarefree(&mut self, f: &NumberPoly<'_>) -> Result<bool> {
        for index in 0..SQUAREFREE_TRIALS {
            let place = self.get(index)?;
            if let Some(image) = place.image(self.ctx, f)?
                && finite::is_squarefree(self.ctx, &place.p, &image)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The degrees that the factors of one square-free polynomial can have, by the places tried.
pub(super) struct Survey<'c> {
    pub(super) degrees: DegreeSet<'c>,
    next_place: usize,
    /// The work of the last trial.
    cost: u64,
    /// How many trials in a row have left the degree set as it was.
    stale: u32,
}

impl<'c> Survey<'c> {
    pub(super) fn new(degrees: DegreeSet<'c>) -> Self {
        let cost = 500 + 10 * (degrees.degree() as u64).pow(2);
        Self { degrees, next_place: 0, cost, stale: 0 }
    }

    /// Whether one more trial is worth its cost, when the alternative is so much work.
    pub(super) fn is_worthwhile(&self, budget: u64) -> bool {
        !self.degrees.proves_irreducible() && self.cost <= budget >> (self.stale * 3 / 4).min(63)
    }

    /// Tries the next place at which `f` stays square-free. Only finitely many are passed over.
    pub(super) fn try_next(
        &mut self,
        places: &mut Places<'_, 'c>,
        f: &NumberPoly<'_>,
    ) -> Result<(Place, DegreeSplit<'c>)> {
        let (ctx, is_rational, mut failures) = (places.ctx, f.is_rational(), 0);
        ctx.enter(Stage::Modular);
        loop {
            let start = ctx.work();
            let place = places.get(self.next_place)?;
            let same_prime = |other: &&Place| is_rational && other.p.value() == place.p.value();
            self.next_place +=
                1 + places.list[self.next_place + 1..].iter().take_while(same_prime).count();
            if let Some(image) = place.image(ctx, f)?
                && let Some(split) = DegreeSplit::new(ctx, &place.p, &image)?
            {
                let (before, pattern) = (self.degrees.proper_count(), split.pattern());
                self.degrees.meet(ctx, pattern.iter().map(|&(d, k)| (d as usize, k as usize)))?;
                self.stale = if self.degrees.proper_count() < before { 0 } else { self.stale + 1 };
                self.cost = (ctx.work() - start).max(1);
                ctx.record(|statistics| statistics.add_trial(place.p.value() as u32, pattern));
                return Ok((place, split));
            }
            // Among d roots two meet modulo most primes below d²/2, so those are left quickly.
            failures = 8.min(failures + 1);
            if self.next_place == places.list.len()
                && places.last_prime < (f.degree() as u64).pow(2).min(1 << 26)
            {
                places.last_prime += places.last_prime * failures / 16;
            }
        }
    }

    pub(super) fn extend(
        &mut self,
        places: &mut Places<'_, 'c>,
        f: &NumberPoly<'_>,
        budget: u64,
    ) -> Result<()> {
        let end = places.ctx.work().saturating_add(budget);
        while self.is_worthwhile(end.saturating_sub(places.ctx.work())) {
            self.try_next(places, f)?;
        }
        Ok(())
    }
}

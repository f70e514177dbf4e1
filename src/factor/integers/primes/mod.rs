//! Images modulo small primes: their degree patterns, the degree set, and the choice of p.

mod degree_set;
mod estimate;
mod lanes;
#[cfg(test)]
mod tests;

use core::ops::Range;

pub(crate) use degree_set::DegreeSet;
pub(crate) use estimate::{estimate, rounded_quotient};
pub(crate) use lanes::fits as fits_lanes;

use crate::context::{Buf, Ctx, ErrorKind, Result, Stage};
use crate::factor::finite::{self, DegreeSplit};
use crate::int::{Modulus, next_prime};
use crate::poly::{ZPoly, word};
use crate::tuning::{
    FIRST_PRIME, MANY_FACTORS, PACKED_PRIME_FROM_DEGREE, PRIME_RETURN, SQUAREFREE_TEST_PRIME, parts,
};

/// f made monic modulo p, unless p divides its leading coefficient.
pub(crate) fn monic_image<'c>(
    ctx: &'c Ctx,
    f: &ZPoly<'_>,
    p: &Modulus,
) -> Result<Option<Buf<'c, u64>>> {
    if f.leading().residue(p) == 0 {
        return Ok(None);
    }
    word::monic(ctx, p, &f.residues(ctx, p)?).map(Some)
}

/// Whether one image shows f to be square-free. A repeated factor would show in every image.
pub(crate) fn image_is_squarefree(ctx: &Ctx, f: &ZPoly<'_>) -> Result<bool> {
    let p = Modulus::new(SQUAREFREE_TEST_PRIME);
    monic_image(ctx, f, &p)?.map_or(Ok(false), |image| finite::is_squarefree(ctx, &p, &image))
}

struct Trial {
    prime: u64,
    factors: usize,
    pattern: Range<usize>,
}

/// The primes tried on one polynomial, and the degree set that they leave.
pub(crate) struct Trials<'c> {
    ctx: &'c Ctx,
    pub(crate) degrees: DegreeSet<'c>,
    list: Buf<'c, Trial>,
    patterns: Buf<'c, (u32, u32)>,
    /// The distinct-degree factors for the best prime, unless the lanes found it.
    best_split: Option<DegreeSplit<'c>>,
    last_prime: u64,
    /// The expected work of one more prime.
    trial_cost: u64,
    /// How many primes in a row have left the degree set as it was.
    stale: u32,
}

impl<'c> Trials<'c> {
    /// Tries eight primes at once if f is small, and none otherwise. f need not be square-free.
    pub(crate) fn start(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<Self> {
        let n = f.degree();
        let first = match ctx.options().primes {
            0 if parts::NARROW_LANES && n >= PACKED_PRIME_FROM_DEGREE => 2,
            0 => FIRST_PRIME,
            _ => 3,
        };
        let mut trials = Self {
            ctx,
            degrees: DegreeSet::full(ctx, n)?,
            list: Buf::with_capacity(ctx, 8)?,
            patterns: Buf::with_capacity(ctx, 32)?,
            best_split: None,
            last_prime: first - 1,
            trial_cost: 500 + 10 * (n as u64).pow(2),
            stale: 0,
        };
        if lanes::fits(ctx, n) {
            ctx.enter(Stage::Modular);
            lanes::patterns(ctx, f, |prime, pattern| {
                trials.add(prime, pattern)?;
                Ok(!trials.degrees.proves_irreducible())
            })?;
        }
        Ok(trials)
    }

    /// Any trial proves the polynomial square-free.
    pub(crate) fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub(crate) fn len(&self) -> usize {
        self.list.len()
    }

    pub(crate) fn trial_cost(&self) -> u64 {
        self.trial_cost
    }

    fn best(&self) -> Option<&Trial> {
        self.list.iter().min_by_key(|trial| trial.factors)
    }

    /// The fewest modular factors seen.
    pub(crate) fn fewest_factors(&self) -> usize {
        self.best().map_or(usize::MAX, |trial| trial.factors)
    }

    /// The mean number of roots, which tends to the number of true factors, drawn towards 2 while
    /// there are few primes.
    pub(crate) fn likely_factors(&self) -> f32 {
        let roots: u32 =
            self.patterns.iter().filter(|entry| entry.0 == 1).map(|entry| entry.1).sum();
        ((roots + 1) as f32 / (self.len() as f32 + 0.5)).max(1.0)
    }

    /// Whether roots are half the factors modulo two primes or more, and all those tried. They are
    /// then likely to be rational, and no prime would have fewer.
    fn has_many_roots(&self) -> bool {
        let least = (self.fewest_factors() / 2).max(MANY_FACTORS);
        let has_them = |trial: &Trial| {
            let first = self.patterns[trial.pattern.clone()].first();
            first.is_some_and(|&(degree, count)| degree == 1 && count as usize >= least)
        };
        self.len() >= 2 && self.list.iter().all(has_them)
    }

    fn add(&mut self, prime: u64, pattern: &[(u32, u32)]) -> Result<()> {
        let (start, before) = (self.patterns.len(), self.degrees.proper_count());
        self.patterns.extend_from_slice(pattern)?;
        let factors = pattern.iter().map(|&(_, count)| count as usize).sum();
        self.list.push(Trial { prime, factors, pattern: start..self.patterns.len() })?;
        self.degrees.meet(self.ctx, widen(pattern))?;
        self.stale = if self.degrees.proper_count() < before { 0 } else { self.stale + 1 };
        self.ctx.record(|statistics| statistics.add_trial(prime as u32, pattern));
        Ok(())
    }

    /// Tries the next usable prime on the square-free f. Only the divisors of the discriminant and
    /// of the outer coefficients are passed over, so there is one.
    pub(crate) fn try_next(&mut self, f: &ZPoly<'_>) -> Result<()> {
        let (ctx, automatic) = (self.ctx, self.ctx.options().primes == 0);
        ctx.enter(Stage::Modular);
        for failures in 0.. {
            let leap = if automatic { leap(self.last_prime, failures) } else { 0 };
            self.last_prime = next_prime(self.last_prime + leap);
            let (p, start) = (Modulus::new(self.last_prime), ctx.work());
            ctx.tick(100 + f.max_bits() / 16)?;
            // The knapsack's columns from the low end need a unit as constant term.
            let spoils_low_end = automatic && p.value() > 2 && f.coefficient(0).residue(&p) == 0;
            if (spoils_low_end && !f.coefficient(0).is_zero())
                || self.list.iter().any(|trial| trial.prime == p.value())
            {
                continue;
            }
            let Some(image) = monic_image(ctx, f, &p)? else { continue };
            let Some(split) = DegreeSplit::new(ctx, &p, &image)? else { continue };
            let fewest = self.fewest_factors();
            self.add(p.value(), split.pattern())?;
            if self.fewest_factors() < fewest {
                self.best_split = Some(split);
            }
            if p.value() > 2 {
                self.trial_cost = ctx.work() - start;
            }
            break;
        }
        Ok(())
    }

    /// Tries primes while one more is expected to save more than it costs. `costs` gives the work
    /// of finishing with r modular factors: what a tighter degree set can save, and what fewer
    /// factors can.
    pub(crate) fn extend(
        &mut self,
        f: &ZPoly<'_>,
        costs: impl Fn(usize) -> (u64, u64),
    ) -> Result<()> {
        let wanted = self.ctx.options().primes as usize;
        while !self.degrees.proves_irreducible() {
            let worthwhile = self.is_empty()
                || self.len() < wanted
                || (wanted == 0 && !self.has_many_roots() && {
                    let (lifting, lattice) = costs(self.fewest_factors());
                    // A degree set pays by closing, which it cannot do if there are several factors.
                    let unlikely = (2.0 * (self.likely_factors() - 1.3)).clamp(0.0, 4.0) as u32;
                    let for_degrees =
                        (lifting + lattice / 4) >> (1 + unlikely + self.stale * 3 / 4).min(63);
                    // Equal counts so far suggest a group in which they are nearly always equal.
                    let is_uniform =
                        self.list.iter().all(|trial| trial.factors == self.fewest_factors());
                    let doubt = if is_uniform { (3 * (self.len() - 1)).min(63) } else { 0 };
                    PRIME_RETURN * self.trial_cost
                        < for_degrees
                            + ((lattice + lifting / 4) >> doubt) * 2
                                / (self.len() as u64 + 1).pow(2)
                });
            if !worthwhile {
                break;
            }
            self.try_next(f)?;
        }
        Ok(())
    }

    /// The first prime with the fewest factors, and those factors: the only full factorisation.
    /// Among the lanes' primes, a `cost` of each pattern may choose instead.
    pub(crate) fn split_best(
        &mut self,
        f: &ZPoly<'_>,
        cost: Option<impl Fn(&[(u32, u32)]) -> u32>,
    ) -> Result<(u64, Buf<'c, Buf<'c, u64>>)> {
        let (ctx, split) = (self.ctx, self.best_split.take());
        ctx.enter(Stage::Modular);
        let best = match cost.filter(|_| split.is_none() && lanes::fits(ctx, f.degree())) {
            Some(cost) => {
                self.list.iter().min_by_key(|trial| cost(&self.patterns[trial.pattern.clone()]))
            }
            None => self.best(),
        };
        if let Some(best) = best {
            let p = Modulus::new(best.prime);
            if let Some(split) = split {
                return Ok((best.prime, split.into_factors(ctx)?));
            }
            if let Some(image) = monic_image(ctx, f, &p)? {
                let pattern = &self.patterns[best.pattern.clone()];
                return Ok((best.prime, finite::factor_with_pattern(ctx, &p, &image, pattern)?));
            }
        }
        ctx.fail(ErrorKind::Internal, format_args!("no prime was tried"))
    }

    /// Passes to the cofactor of some true factors, whose degree set is `degrees`, and recomputes
    /// that set from what they leave of each pattern (Collins and Encarnación, section 3.4).
    /// Where that would cost over `budget`, the patterns are dropped instead.
    pub(crate) fn divide(
        &mut self,
        factors: &[&ZPoly<'_>],
        degrees: DegreeSet<'c>,
        budget: u64,
    ) -> Result<()> {
        let ctx = self.ctx;
        let share = |degree: usize| {
            (degree as f64 * degree as f64)
                / (self.degrees.degree() as f64 * self.degrees.degree() as f64)
        };
        let cost: f64 =
            factors.iter().map(|g| 500.0 + self.trial_cost as f64 * share(g.degree())).sum();
        self.trial_cost = 500 + (self.trial_cost as f64 * share(degrees.degree())) as u64;
        (self.degrees, self.stale, self.best_split) = (degrees, 0, None);
        if cost * self.len() as f64 > budget as f64 {
            self.list.clear();
            self.patterns.clear();
        }
        for trial in self.list.iter_mut() {
            let (p, pattern) =
                (Modulus::new(trial.prime), &mut self.patterns[trial.pattern.clone()]);
            for g in factors {
                let split = monic_image(ctx, g, &p)?
                    .map_or(Ok(None), |image| DegreeSplit::new(ctx, &p, &image))?;
                let Some(split) = split else {
                    return ctx
                        .fail(ErrorKind::Internal, format_args!("a factor has an unusable image"));
                };
                for &(degree, count) in split.pattern() {
                    pattern
                        .iter_mut()
                        .filter(|entry| entry.0 == degree)
                        .for_each(|entry| entry.1 -= count);
                    trial.factors -= count as usize;
                }
            }
            self.degrees.meet(ctx, widen(pattern))?;
        }
        Ok(())
    }
}

/// How far to skip after so many unusable primes in a row. With n rational roots, nearly every prime
/// below n²/2 makes two of them meet.
fn leap(prime: u64, failures: u64) -> u64 {
    match prime.ilog2() {
        ..14 => prime * failures.min(8) / 16,
        14..28 if failures >= 2 => prime,
        _ => 0,
    }
}

fn widen(pattern: &[(u32, u32)]) -> impl Iterator<Item = (usize, usize)> {
    pattern.iter().map(|&(degree, count)| (degree as usize, count as usize))
}

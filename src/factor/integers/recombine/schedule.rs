//! The automatic strategy: how far to lift next, and what to test on the way.
//! Nothing here decides a result.

use super::early::Sweep;
use super::heights::Heights;
use super::knapsack;
use super::part::Part;
use crate::context::{Ctx, Recombination};
use crate::factor::integers::lift;
use crate::poly::ZPoly;
use crate::poly::adic::Adic;
use crate::tuning::{
    ALL_SUBSETS_UP_TO, CHEAP_SUBSET_SIZE, FRACTION_LEVELS_FROM_NS, LEVEL_GROWTH, MANY_FACTORS,
};

pub(super) fn uses_lattice(ctx: &Ctx, atoms: usize) -> bool {
    match ctx.options().recombination {
        Recombination::Subsets => false,
        Recombination::Lattice => atoms > 1,
        _ => atoms > ALL_SUBSETS_UP_TO,
    }
}

/// The most atoms in a combination, and the work allowed, for a search of subsets.
pub(super) fn subset_limits(ctx: &Ctx, atoms: usize) -> (usize, u64) {
    match ctx.options().recombination {
        _ if !uses_lattice(ctx, atoms) => (usize::MAX, u64::MAX),
        Recombination::Lattice => (1, 0),
        _ => (CHEAP_SUBSET_SIZE, knapsack::cost(atoms) / 16),
    }
}

/// The bits that a column must have for few combinations to pass it by chance.
pub(super) fn screening_bits(atoms: usize) -> usize {
    atoms.min(ALL_SUBSETS_UP_TO) + 4
}

/// The bits that reconstruct a factor of some degree, if sizes are in proportion to degrees:
/// as a multiple by the leading coefficient, and as fractions.
fn factor_bits(f: &ZPoly<'_>, height: usize, degree: usize) -> (usize, usize) {
    let share = |bits: usize| (bits as u64 * degree as u64 / f.degree() as u64) as usize;
    (f.leading().bits() + share(height - f.leading().bits()) * 9 / 8 + 8, 2 * share(height) + 10)
}

/// The bits at which the combinations of so many atoms can be settled.
pub(super) fn settling_bits(
    ctx: &Ctx,
    heights: &Heights<'_>,
    atoms: usize,
    with_bottom: bool,
) -> usize {
    if uses_lattice(ctx, atoms) {
        knapsack::wanted_precision(heights, atoms, with_bottom)
    } else {
        heights.least_bound(with_bottom) + screening_bits(atoms)
    }
}

/// Whether one digit is sure to settle everything, so that there is nothing to plan.
pub(super) fn is_trivial(ctx: &Ctx, f: &ZPoly<'_>, atoms: usize) -> bool {
    let needed = f.max_bits() + f.len().ilog2() as usize + 3 + screening_bits(atoms);
    needed + 5 <= ctx.options().word_bits as usize && !uses_lattice(ctx, atoms)
}

/// The level to go to from `ring`, whose precision is 0 before lifting.
pub(super) fn next_level(ring: &Adic<'_>, part: &Part<'_>, settling_bits: usize) -> usize {
    let (f, level, height) = (&part.poly, ring.precision, part.poly.max_bits());
    let settling = ring.precision_for(settling_bits);
    let level_for = |degree: usize| {
        let (scaled, fractions) = factor_bits(f, height, degree.min(f.degree() - degree));
        ring.precision_for(scaled.min(fractions))
    };
    if let Some(likeliest) = part.undecided.iter().map(|&(_, degree)| level_for(degree)).min() {
        let wanted = likeliest.max(level + level / 3 + 1);
        return if !part.awaits_precision() && settling > level {
            wanted.min(settling)
        } else {
            wanted
        };
    }
    if level == 0 && part.likely_factors >= MANY_FACTORS as f32 {
        return level_for((f.degree() as f32 / part.likely_factors) as usize + 1).min(settling);
    }
    if settling <= level {
        return level + level / 2 + 1;
    }
    let mut wanted = settling;
    if let Some(scaled) =
        part.degrees.lower_half().next().map(|degree| factor_bits(f, height, degree).0)
    {
        // A level that finds a factor and cannot hold it is paid for twice.
        wanted = Some(ring.precision_for(scaled))
            .filter(|&holds| holds <= settling + settling / 4 + 1)
            .map_or(settling, |holds| holds.max(settling));
    }
    if part.knapsack.is_some()
        || lift::estimate(f.degree(), part.atoms.len(), level.max(1), wanted)
            < FRACTION_LEVELS_FROM_NS
    {
        return wanted;
    }
    // Columns cannot see a factor below the size of the leading coefficient; fractions can.
    if 2 * f.leading().bits() > settling_bits && part.likely_factors > 1.2 {
        let degrees =
            part.degrees.lower_half().filter(|&degree| degree >= least_likely_degree(part));
        let mut levels = degrees.map(|degree| ring.precision_for(factor_bits(f, height, degree).1));
        let least =
            if 3 * part.degrees.proper_count() <= f.degree() { level } else { level + level / 6 };
        wanted = levels
            .find(|&next| next > least)
            .filter(|&next| next + next / 6 < wanted)
            .unwrap_or(wanted);
    }
    // Small factors are common, and each makes the rest cheaper.
    let cap = (LEVEL_GROWTH * level).max(1);
    if wanted > 2 * cap + 1 { cap } else { wanted }
}

/// The degree of a factor if they are all alike, allowing for an estimate that is too low.
fn least_likely_degree(part: &Part<'_>) -> usize {
    (part.poly.degree() as f32 / (1.4 * part.likely_factors + 0.5) + 0.5) as usize
}

/// Tests by fractions: thorough for the degrees that this level should reveal if a factor is
/// likely to have one of them, and brief otherwise. Some factor has no more than its share of the
/// atoms, so larger combinations wait for a first find.
pub(super) fn sweeps(ring: &Adic<'_>, part: &Part<'_>, settling_bits: usize) -> [Sweep; 2] {
    let (n, atoms) = (part.poly.degree(), part.atoms.len());
    let revealed =
        (ring.bits() as u64 * n as u64 / (2 * part.poly.max_bits() as u64)).min(n as u64) as usize;
    let at_stake = lift::estimate(n, atoms, ring.precision, ring.precision_for(settling_bits));
    let brief = lift::estimate(n, atoms, 0, ring.precision).min(at_stake) / 8;
    let thorough = if revealed >= least_likely_degree(part) { at_stake / 3 } else { brief };
    let max_size = (atoms as f32 / part.likely_factors.max(2.0) + 1.5) as usize;
    // A small factor of a huge one may have any share, and finding it saves all that is at stake.
    let lopsided = (revealed + 1..=n, usize::MAX, (thorough / 3).max(at_stake / 40));
    [(1..=revealed, max_size, thorough), lopsided].map(|(degrees, max_size, budget)| Sweep {
        max_size,
        degrees,
        budget,
        margin: 3,
        widens: true,
    })
}

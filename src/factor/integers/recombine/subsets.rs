//! Zassenhaus's search, with each combination screened on one word of the knapsack's columns.
//! A rejection here is a proof, so a search that ends with nothing undecided proves irreducibility.

use super::candidate::{Division, Tester, Verdict};
use super::columns::Columns;
use super::heights::Heights;
use super::part::Part;
use super::search::Search;
use crate::context::{Buf, Result};
use crate::int::IntRef;

/// With 32 guard bits, this many fit one word.
const SCREEN_BITS: usize = 32;
/// How many more columns one false alarm may call for.
const COLUMNS_PER_ALARM: usize = 3;

/// One word an atom, and how far from an integer a true factor's sum can be.
struct Screen<'c> {
    words: Buf<'c, u64>,
    tolerance: u64,
}

impl Screen<'_> {
    fn passes(&self, search: &Search<'_, '_>) -> bool {
        let sum = search.atoms().fold(0u64, |sum, atom| sum.wrapping_add(self.words[atom]));
        (sum as i64).unsigned_abs() <= self.tolerance
    }
}

fn next_screen<'c>(columns: &mut Columns<'_, 'c>) -> Result<Option<Screen<'c>>> {
    Ok(columns.next(2, SCREEN_BITS)?.map(|column| {
        let tolerance = (1 << (64 - column.bits)) + 2 * column.values.len() as u64;
        Screen { words: column.values, tolerance }
    }))
}

/// Tests combinations of up to `max_size` atoms, until `budget` is spent with no find. Moves the
/// factors from `part` to `found`, and says whether there were any.
pub(super) fn search<'c>(
    tester: &Tester<'_, 'c>,
    part: &mut Part<'c>,
    heights: &Heights<'c>,
    (max_size, budget): (usize, u64),
    found: &mut Buf<'c, Part<'c>>,
) -> Result<bool> {
    let ctx = tester.converter.ring.ctx;
    let mut columns =
        Columns::new(&part.poly, heights, &part.atoms, tester.lifter, &tester.converter);
    let mut screens = Buf::collect(ctx, next_screen(&mut columns)?)?;
    let mut search = Search::new(ctx, part, max_size)?;
    let mut undecided = Buf::new(ctx);
    let mut deadline = ctx.work().saturating_add(budget);
    'combinations: while let Some(degree) = search.next(&(1..=usize::MAX), deadline)? {
        if !screens.iter().all(|screen| screen.passes(&search)) {
            continue;
        }
        match judge(tester, &search, degree)? {
            Verdict::Factor(division) => {
                // Its own proper subsets came earlier in the walk.
                search.accept(division, undecided.is_empty())?;
                deadline = ctx.work().saturating_add(budget);
            }
            verdict => {
                for _ in 0..if undecided.is_empty() { COLUMNS_PER_ALARM } else { 0 } {
                    let Some(screen) = next_screen(&mut columns)? else { break };
                    let refutes = !screen.passes(&search);
                    screens.push(screen)?;
                    if refutes {
                        continue 'combinations;
                    }
                }
                if let Verdict::Undecided = verdict {
                    undecided.push((search.size(), degree))?;
                }
            }
        }
    }
    let refuted_all = search.is_exhausted() && undecided.is_empty();
    let outcome = search.finish()?;
    drop(columns);
    let progressed = outcome.apply(part, found)?;
    (part.refuted_all, part.undecided) = (refuted_all, undecided);
    Ok(progressed)
}

/// A combination is a factor exactly when its complement is, and either may be the one that is
/// small enough for this level. The lower degree goes first.
fn judge<'c>(
    tester: &Tester<'_, 'c>,
    search: &Search<'_, 'c>,
    degree: usize,
) -> Result<Verdict<'c>> {
    let f = search.polynomial();
    let larger_half = 2 * degree > f.degree();
    for complement in [larger_half, !larger_half] {
        let leaves = search.leaves(complement)?;
        let mut verdict = tester.by_leading_coefficient(
            f,
            &leaves,
            if complement { f.degree() - degree } else { degree },
        )?;
        if matches!(verdict, Verdict::Undecided) && !f.leading().is_one() {
            let constant = tester.constant_term(tester.converter.digits(IntRef::ONE)?, &leaves)?;
            let division =
                tester.by_fractions(f, &leaves, &constant, &tester.fraction_bounds(f, 1)?)?;
            verdict = division.map_or(Verdict::Undecided, Verdict::Factor);
        }
        match verdict {
            Verdict::Factor(Division { factor, cofactor }) if complement => {
                return Ok(Verdict::Factor(Division { factor: cofactor, cofactor: factor }));
            }
            Verdict::Undecided if search.has_small_complement() => {}
            decided => return Ok(decided),
        }
    }
    Ok(Verdict::Undecided)
}

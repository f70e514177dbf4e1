//! Early factor detection by rational reconstruction (Collins and Encarnación, section 3).
//! It finds factors long before their absence could be proved, and refutes nothing.

use core::ops::RangeInclusive;

use super::candidate::Tester;
use super::part::Part;
use super::search::Search;
use crate::context::{Buf, Result};

/// Which combinations to test at one level.
pub(super) struct Sweep {
    pub(super) max_size: usize,
    pub(super) degrees: RangeInclusive<usize>,
    /// Work allowed since the last find.
    pub(super) budget: u64,
    /// See `Tester::fraction_bounds`.
    pub(super) margin: usize,
    /// Whether a find lifts the limit on the size.
    pub(super) widens: bool,
}

/// Moves the factors that it finds from `part` to `found`, and says whether there were any.
pub(super) fn search<'c>(
    tester: &Tester<'_, 'c>,
    part: &mut Part<'c>,
    sweep: &Sweep,
    found: &mut Buf<'c, Part<'c>>,
) -> Result<bool> {
    if !(1..part.poly.degree())
        .any(|degree| sweep.degrees.contains(&degree) && part.degrees.contains(degree))
    {
        return Ok(false);
    }
    let (ctx, start) = (tester.converter.ring.ctx, tester.converter.ring.ctx.work());
    let bounds = tester.fraction_bounds(&part.poly, sweep.margin)?;
    let mut search = Search::new(ctx, part, sweep.max_size)?;
    // The factor with the smallest coefficients may have most of the atoms.
    search.passes_half = true;
    // Entry i is the product of the constant terms of the combination's first i atoms.
    let mut partial_products = Buf::new(ctx);
    partial_products.push(tester.converter.digits(crate::int::IntRef::ONE)?)?;
    let mut deadline = start.saturating_add(sweep.budget);
    while search.next(&sweep.degrees, deadline)?.is_some() {
        partial_products.truncate(search.take_unchanged().saturating_add(1));
        for (index, atom) in search.atoms().enumerate().skip(partial_products.len() - 1) {
            let product = tester.constant_term(
                Buf::from_slice(ctx, &partial_products[index])?,
                &part.atoms[atom].leaves,
            )?;
            partial_products.push(product)?;
        }
        let constant = &partial_products[search.size()];
        if let Some(division) =
            tester.by_fractions(search.polynomial(), &search.leaves(false)?, constant, &bounds)?
        {
            search.accept(division, false)?;
            if sweep.widens {
                search.max_size = usize::MAX;
            }
            deadline = ctx.work().saturating_add(sweep.budget);
        }
    }
    let progressed = search.finish()?.apply(part, found)?;
    if !progressed {
        ctx.record(|statistics| statistics.failed_testing_work += ctx.work() - start);
    }
    Ok(progressed)
}

//! Recovering the c and m in the sums v(k) = Σ c m^k.

use crate::context::{Buf, Result, sort_by_key};
use crate::factor::multivariate::images::{ImageField, Poly, is_zero};

/// The Lagrange polynomials of distinct nodes. `visit` is given each power of z with its
/// coefficient in each of them; those are still to be multiplied by the scales that are returned.
pub(super) fn lagrange_basis<'c>(
    field: &ImageField<'c>,
    nodes: &[u64],
    visit: &mut dyn FnMut(usize, &[u64]) -> Result<()>,
) -> Result<Buf<'c, u64>> {
    let (count, width) = (field.count(nodes), field.width);
    // ∏ (z - m), from the leading coefficient down.
    let (mut master, mut spare) = (field.zeros(count + 1)?, field.zeros(count)?);
    let mut scales = field.copy(nodes)?;
    field.negate(&mut scales)?;
    master[0] = 1;
    for (degree, negated) in field.each(&scales).enumerate() {
        let known = field.span(0..degree + 1);
        spare[known.clone()].copy_from_slice(&master[known.clone()]);
        field.add_multiple(&mut master[width..], &spare[known], negated)?;
    }
    // Horner's rule runs at all nodes together. Its partial values are the coefficients of
    // master / (z - m), and a second pass evaluates those quotients.
    let mut quotients = field.ones(count)?;
    scales.copy_from_slice(&quotients);
    for step in 1..=count {
        visit(count - step, &quotients)?;
        if step < count {
            field.multiply_each(&mut quotients, nodes)?;
            field.gather(&mut spare, &master, core::iter::repeat(step));
            field.add(&mut quotients, &spare)?;
            field.multiply_each(&mut scales, nodes)?;
            field.add(&mut scales, &quotients)?;
        }
    }
    field.invert_all(&mut scales)?;
    Ok(scales)
}

/// Zippel's solution of transposed Vandermonde systems with distinct nodes m. Each of `sums` holds
/// v(0), v(1), ..., at least one for each node. The result has a row for each system and a column
/// for each node.
pub(crate) fn solve<'c>(
    field: &ImageField<'c>,
    nodes: &[u64],
    sums: core::slice::ChunksExact<'_, u64>,
) -> Result<Buf<'c, u64>> {
    let mut solutions = field.zeros(field.count(nodes).saturating_mul(sums.len()))?;
    let scales = lagrange_basis(field, nodes, &mut |power, row| {
        for (system, sums) in sums.clone().enumerate() {
            field.add_multiple(&mut solutions[system * row.len()..], row, field.at(sums, power))?;
        }
        Ok(())
    })?;
    for system in 0..sums.len() {
        field.multiply_each(&mut solutions[system * scales.len()..], &scales)?;
    }
    Ok(solutions)
}

/// The nodes, ascending, if they are natural numbers up to `bound` and the sums are more than
/// twice as many (Prony's method). The bound is below the characteristic.
pub(super) fn small_nodes<'c>(
    field: &ImageField<'c>,
    sums: &[u64],
    bound: u64,
) -> Result<Option<Buf<'c, u64>>> {
    let recurrence = shortest_recurrence(field, sums)?;
    let count = field.count(&recurrence) - 1;
    if count == 0 || 2 * count >= field.count(sums) {
        return Ok(None);
    }
    // The sum of the nodes is a cheap first test.
    let trace = field.to_natural(&field.neg(field.at(&recurrence, count - 1))?)?;
    let Some(trace) = trace.filter(|&trace| trace <= bound.saturating_mul(count as u64)) else {
        return Ok(None);
    };
    let mut nodes = Buf::new(field.ctx);
    if count == 1 {
        nodes.push(trace)?;
    } else if trace < 4096 {
        let points = field.naturals((0..trace.min(bound) as usize + 1).map(|node| node as u64))?;
        let values = field.evaluate_each(&recurrence, &points)?;
        nodes.extend((0..).zip(field.each(&values)).filter(|at| is_zero(at.1)).map(|at| at.0))?;
    } else {
        for root in field.each(&field.roots(&recurrence)?) {
            nodes.extend(field.to_natural(root)?)?;
        }
        sort_by_key(field.ctx, &mut nodes, |&node| node)?;
    }
    Ok((nodes.len() == count && nodes.iter().all(|&node| node <= bound)).then_some(nodes))
}

/// The monic minimal polynomial of a sequence, by Berlekamp and Massey's algorithm.
pub(crate) fn shortest_recurrence<'c>(
    field: &ImageField<'c>,
    sequence: &[u64],
) -> Result<Poly<'c>> {
    let len = field.count(sequence);
    let (mut current, mut error) = (field.zeros(len + 1)?, field.one()?);
    current[0] = 1;
    let (mut previous, mut previous_error) = (field.ones(1)?, field.one()?);
    let (mut gap, mut length) = (1, 0);
    for k in 0..len {
        let known = field.span(0..length + 1);
        error.fill(0);
        field.add_product(&mut error, &current[known.clone()], sequence, k)?;
        if !is_zero(&error) {
            let longer = (2 * length <= k).then(|| field.poly(&current)).transpose()?;
            field.scale(&mut current[known], &previous_error)?;
            field.add_multiple(
                &mut current[gap * field.width..],
                &previous,
                &field.neg(&error)?,
            )?;
            if let Some(saved) = longer {
                core::mem::swap(&mut previous_error, &mut error);
                (previous, gap, length) = (saved, 0, k + 1 - length);
            }
        }
        gap += 1;
    }
    let mut reversed = field.zeros(length + 1)?;
    field.gather(&mut reversed, &current, (0..=length).rev());
    field.monic(&reversed)
}

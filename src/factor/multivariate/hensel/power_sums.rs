//! Recovering the c and m in the sums v(k) = Σ c m^k.

use crate::context::{Buf, Result};
use crate::factor::finite::roots_word;
use crate::factor::multivariate::field::{Field, Poly};

/// The Lagrange polynomials of distinct nodes. `visit` is given each power of z with its
/// coefficient in each of them; those are still to be multiplied by the scales that are returned.
pub(super) fn lagrange_basis<'c>(
    field: &Field<'c>,
    nodes: &[u64],
    visit: &mut dyn FnMut(usize, &[u64]) -> Result<()>,
) -> Result<Buf<'c, u64>> {
    let count = nodes.len();
    // ∏ (z - m), from the leading coefficient down.
    let (mut master, mut quotients) = (field.zeros(count + 1)?, field.zeros(count)?);
    master[0] = 1;
    for (degree, &node) in nodes.iter().enumerate() {
        quotients[..=degree].copy_from_slice(&master[..=degree]);
        field.add_multiple(&mut master[1..], &quotients[..=degree], field.neg(node));
        field.tick(degree)?;
    }
    // Horner's rule runs at all nodes together. Its partial values are the coefficients of
    // master / (z - m), and a second pass evaluates those quotients.
    let mut scales = field.zeros(count)?;
    quotients.fill(1);
    for step in 0..count {
        visit(count - 1 - step, &quotients)?;
        field.multiply_each(&mut scales, nodes);
        scales
            .iter_mut()
            .zip(quotients.iter())
            .for_each(|(scale, &q)| *scale = field.add(*scale, q));
        field.multiply_each(&mut quotients, nodes);
        quotients.iter_mut().for_each(|q| *q = field.add(*q, master[step + 1]));
        field.tick(2 * count)?;
    }
    field.invert_all(&mut scales)?;
    Ok(scales)
}

/// Zippel's solution of transposed Vandermonde systems with distinct nodes m. Each of `sums` holds
/// v(0), v(1), ..., at least one for each node. The result has a row for each node and a column
/// for each system.
pub(crate) fn solve<'c>(
    field: &Field<'c>,
    nodes: &[u64],
    sums: core::slice::ChunksExact<'_, u64>,
) -> Result<Buf<'c, u64>> {
    let (count, systems) = (nodes.len(), sums.len());
    let mut columns = field.zeros(count.saturating_mul(systems))?;
    let scales = lagrange_basis(field, nodes, &mut |power, row| {
        for (column, sums) in columns.chunks_exact_mut(count).zip(sums.clone()) {
            field.add_multiple(column, row, sums[power]);
            field.tick(count)?;
        }
        Ok(())
    })?;
    let entry = |cell: usize| {
        let (node, system) = (cell / systems, cell % systems);
        field.mul(columns[system * count + node], scales[node])
    };
    Buf::collect(field.ctx, (0..columns.len()).map(entry))
}

/// The nodes, ascending, if they are natural numbers up to `bound` and the sums are more than
/// twice as many (Prony's method). The field is prime.
pub(super) fn small_nodes<'c>(
    field: &Field<'c>,
    sums: &[u64],
    bound: u64,
) -> Result<Option<Buf<'c, u64>>> {
    let recurrence = shortest_recurrence(field, sums)?;
    let count = recurrence.len() - 1;
    // The sum of the nodes is a cheap first test.
    let trace = count.checked_sub(1).map_or(0, |second| field.neg(recurrence[second]));
    if 2 * count >= sums.len() || trace > bound.saturating_mul(count as u64) {
        return Ok(None);
    }
    let nodes = if count <= 1 {
        Buf::filled(field.ctx, count, trace)?
    } else if trace < 4096 {
        field.tick(trace as usize * count)?;
        Buf::collect(field.ctx, (0..=trace).filter(|&node| field.evaluate(&recurrence, node) == 0))?
    } else {
        roots_word(field.ctx, &field.modulus, &recurrence)?
    };
    Ok((nodes.len() == count && nodes.iter().all(|&node| node <= bound)).then_some(nodes))
}

/// The monic minimal polynomial of a sequence, by Berlekamp and Massey's algorithm.
pub(crate) fn shortest_recurrence<'c>(field: &Field<'c>, sequence: &[u64]) -> Result<Poly<'c>> {
    let mut current = field.zeros(sequence.len() + 1)?;
    current[0] = 1;
    let (mut previous, mut previous_error, mut gap, mut length) = (field.poly(&[1])?, 1, 1, 0);
    for k in 0..sequence.len() {
        let error = field.product_coefficient(&current[..=length], sequence, k);
        if error != 0 {
            let longer = (2 * length <= k).then(|| field.poly(&current)).transpose()?;
            field.scale(&mut current[..=length], previous_error);
            field.add_multiple(&mut current[gap..], &previous, field.neg(error));
            if let Some(saved) = longer {
                (previous, previous_error, gap, length) = (saved, error, 0, k + 1 - length);
            }
        }
        gap += 1;
        field.tick(4 + 3 * length)?;
    }
    current[..=length].reverse();
    field.monic(&current[..=length])
}

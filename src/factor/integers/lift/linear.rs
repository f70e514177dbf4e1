//! Collins and Encarnación's linear lifting (their section 2), one node at a time.
//!
//! Digit j of L R is a carry, plus L_0 R_j + L_j R_0, plus the cross terms L_a R_(j-a). The
//! paper's U is the product's digit less the carry and the cross terms, and its congruence (2.2)
//! gives the new digits Z = L_j and Y = R_j. The paper keeps the cross terms in a multi-precision
//! V; here they are summed from the digits when they fall due, which is the same work.

use super::blocks::BlockTerms;
use super::cost::Terms;
use super::spectral::{SpectralSolver, SpectralTerms};
use super::{Node, Split};
use crate::context::{Buf, Result};
use crate::kernel::digits::{self, STRIP};
use crate::poly::adic::{Adic, AdicPoly, Divisor, Sum, View, add_antidiagonal};
use crate::tuning::parts;

pub(super) fn lift<'c>(
    ring: Adic<'c>,
    node: &mut Node<'c>,
    split: Split<'_, 'c>,
    method: Terms,
) -> Result<()> {
    let (ctx, word) = (ring.ctx, ring.at(1));
    let method = if parts::LONG_OPERANDS { method } else { Terms::Plain };
    let Split { product, left, right } = split;
    let (l, m, reached) = (left.len() - 1, right.len() - 1, left.rows());
    let (left_0, right_0) = (left.view().rows(0..1).copy(ctx)?, right.view().rows(0..1).copy(ctx)?);
    let (left_0, right_0) = (left_0.view(), right_0.view());
    left.set_rows(ring.precision)?;
    right.set_rows(ring.precision)?;

    let mut low = Buf::zeroed(ctx, l + m)?;
    let mut blocks = match method {
        Terms::Blocks(size) => Some(BlockTerms::new(ring, l + m - 1, size, reached)?),
        _ => None,
    };
    let mut terms = match method {
        Terms::Spectral { .. } => {
            Some(SpectralTerms::new(ring, left.view(), right.view(), reached)?)
        }
        _ => None,
    };
    let (mut terms, mut blocks) =
        if parts::LONG_OPERANDS { (terms.as_mut(), blocks.as_mut()) } else { (None, None) };
    let sums = &mut node.carries;
    if sums.is_empty() {
        sums.resize(l + m, Sum::default())?;
        match &mut terms {
            Some(terms) => terms.add(sums, [(0, 0)].into_iter())?,
            None => add_antidiagonal(ctx, sums, 0, left_0, right_0)?,
        }
        ring.take_digits(sums, &mut low)?;
    }
    let mut solver = if let Terms::Spectral { with_solver: true } = method {
        Solver::Spectral(SpectralSolver::new(word, left_0, right_0, node.inverse.view())?)
    } else {
        Solver::Plain(Divisor::new(word, left_0, m + 1)?)
    };

    let mut wanted = Buf::zeroed(ctx, l + m)?;
    for j in reached..ring.precision {
        let (lower_left, lower_right) = (left.view().powers(0..l), right.view().powers(0..m));
        match (&mut terms, &mut blocks) {
            _ if j == 1 => {}
            (Some(terms), _) => terms.add(sums, (1..j).map(|a| (a, j - a)))?,
            (_, Some(blocks)) => blocks.add(sums, lower_left, lower_right, j)?,
            _ => add_antidiagonal(ctx, sums, 0, lower_left.rows(1..j), lower_right.rows(1..j))?,
        }
        for ((wanted, sum), &digit) in wanted.iter_mut().zip(sums.iter()).zip(product.row(j)) {
            *wanted = ring.q.sub(digit, sum.residue(&ring));
        }
        let (z, y) = (&mut left.row_mut(j)[..l], &mut right.row_mut(j)[..m]);
        match &mut solver {
            Solver::Spectral(_) if !parts::LONG_OPERANDS => unreachable!(),
            Solver::Spectral(solver) => solver.solve(&wanted, z, y)?,
            Solver::Plain(divisor) => {
                z.copy_from_slice(
                    left_correction(divisor, node.inverse.view(), View::of_row(&wanted))?.row(0),
                );
                if terms.is_none() {
                    add_antidiagonal(ctx, sums, 0, View::of_row(z), right_0)?;
                    solve_and_carry(&word, sums, product.row(j), left_0.row(0), y)?;
                    continue;
                }
                let rest =
                    word.sub_product(View::of_row(&wanted), View::of_row(z), right_0, 0..l + m)?;
                y.copy_from_slice(divisor.quotient(rest.view())?.row(0));
            }
        }
        if let Some(terms) = &mut terms {
            terms.push(z, y)?;
            terms.add(sums, [(0, j), (j, 0)].into_iter())?;
        }
        ring.take_digits(sums, &mut low)?;
    }
    Ok(())
}

enum Solver<'a, 'c> {
    Plain(Divisor<'a, 'c>),
    Spectral(SpectralSolver<'c>),
}

/// The Z of L Y + R Z = U: that is U/R modulo L.
pub(super) fn left_correction<'c>(
    left: &Divisor<'_, 'c>,
    inverse: View<'_>,
    u: View<'_>,
) -> Result<AdicPoly<'c>> {
    left.mul_mod(left.rem(u)?.view(), inverse)
}

/// Finds Y from the top down so that `sums` + L Y has the wanted digits, and leaves the carries:
/// the division and the exact product share their dot products.
fn solve_and_carry(
    ring: &Adic<'_>,
    sums: &mut [Sum],
    wanted: &[u64],
    left: &[u64],
    y: &mut [u64],
) -> Result<()> {
    let (l, kernels) = (left.len() - 1, ring.ctx.kernels());
    // In strips, the terms of Y that earlier strips found come in by vectors.
    let strip = if l >= STRIP && digits::has_strips(kernels, l, 0) { STRIP } else { usize::MAX };
    let mut end = sums.len();
    while end > 0 {
        let (start, known) = (end.saturating_sub(strip), end.saturating_sub(l));
        let (lower, found) = (View::of_row(&left[..l]), View::of_row(&y[known..]));
        if found.len() > 0 {
            digits::add_products(kernels, &mut sums[start..end], start - known, &lower, &found);
        }
        let first_new = start.saturating_sub(l);
        for (power, sum) in sums[..end].iter_mut().enumerate().skip(start).rev() {
            sum.add_product_term(&left[..l], &y[first_new..known], power - first_new);
            let digit = sum.take_digit(&ring.q);
            if let Some(term) = power.checked_sub(l) {
                y[term] = ring.q.sub(wanted[power], digit);
                sum.add(u128::from(digit > wanted[power]));
            }
            ring.ctx.tick(8 + l / 3)?;
        }
        end = start;
    }
    Ok(())
}

//! Rigorous lower bounds on the Gram-Schmidt lengths of the exact basis. See docs/lattice.md.
//!
//! For any unit lower triangular X and positive diagonal D, the i-th Gram-Schmidt length of the
//! rows E is at least σ/D_i, where σ is the least singular value of D·X·E. The approximate data
//! only suggest an X and a D for which σ is near 1.

use super::basis::{Attempt, Basis, require};
use super::matrix::Matrix;
use super::orthogonal::Orthogonal;
use crate::context::{Buf, Ctx, Result};
use crate::kernel::lattice::{LANES, Real, TILE};

/// Covers any underflow, and the rounding of the bounds themselves, which are sums of under 2^40
/// positive terms.
const MARGIN: f64 = 1.0 / 1024.0;

/// A number c such that every exact squared length is at least c times the approximate one.
/// It is near 1 when the approximation is good, and 0 when nothing can be proved.
pub(super) fn confidence<S: Real>(
    ctx: &Ctx,
    basis: &Basis<S>,
    orthogonal: &Orthogonal<S>,
) -> Attempt<f64> {
    let (kernels, len) = (ctx.kernels(), basis.len());
    let width = basis.width().next_multiple_of(TILE);
    require((len as u64) * (width as u64 + 2) < 1 << 40)?;
    let mut rows = Matrix::<S>::zeros(ctx, len, width)?;
    let mut lengths = Buf::with_capacity(ctx, len)?;
    for row in 0..len {
        require(basis.embed(row, &mut rows[row]))?;
        lengths.push(libm::sqrt(S::dot(kernels, &rows[row], &rows[row]).rounded()))?;
        ctx.tick(S::COST * (30 + width / 2))?;
    }
    let inverse = invert(ctx, &orthogonal.mu, len)?;
    let mut near = Matrix::<f64>::zeros(ctx, len, width)?;
    let mut tile = Buf::<S>::zeroed(ctx, LANES * width)?;
    // The squared Frobenius norm of D·|X|·|E|, or more.
    let mut growth = 0.0;
    for first in (0..len).step_by(LANES) {
        let end = len.min(first + LANES);
        S::multiply(kernels, &mut tile, inverse.rows_from(first), rows.rows_from(0), end);
        for (row, product) in (first..end).zip(tile.chunks_exact(width)) {
            let square = orthogonal.squares[row].rounded();
            require((1e-60..1e120).contains(&square))?;
            let scale = 1.0 / libm::sqrt(square);
            for (entry, value) in near[row].iter_mut().zip(product) {
                *entry = scale * value.rounded();
            }
            let terms = inverse[row].iter().zip(&lengths[..=row]);
            let reach = scale * terms.map(|(x, length)| x.rounded().abs() * length).sum::<f64>();
            growth += reach * reach;
        }
        ctx.tick(S::COST * (end + 8) * width / 4)?;
    }
    drop((rows, inverse));
    let product_error = (len + 1) as f64 * S::ROUNDOFF * libm::sqrt(growth) * (1.0 + MARGIN);
    let defect = orthogonality_defect(ctx, &near, len, width)? * (1.0 + MARGIN);
    // With a defect below 1 each row of `near` is shorter than 2. So the roundings in scaling it and
    // in its Gram matrix come to under 4·len·(width + 2)·2^-52, which one `MARGIN` covers.
    let singular = libm::sqrt(1.0 - defect - MARGIN) - product_error - MARGIN;
    Ok(if singular > 0.0 { singular * singular } else { 0.0 })
}

/// An approximate inverse of `mu` that is exactly unit lower triangular.
fn invert<'c, S: Real>(ctx: &'c Ctx, mu: &Matrix<S>, len: usize) -> Result<Matrix<'c, S>> {
    let kernels = ctx.kernels();
    let mut inverse = Matrix::<S>::zeros(ctx, len, len)?;
    let stride = inverse.stride;
    let mut tile = Buf::<S>::zeroed(ctx, LANES * stride)?;
    for first in (0..len).step_by(LANES) {
        let width = (first + LANES).next_multiple_of(TILE);
        let tile = &mut tile[..LANES * width];
        S::multiply(kernels, tile, mu.rows_from(first), inverse.rows_from(0), first);
        for (row, product) in (first..len).zip(tile.chunks_exact(width)) {
            let (earlier, entries) = inverse.split(row);
            S::subtract(kernels, entries, product, 1.0.into());
            for other in first..row {
                S::subtract(
                    kernels,
                    &mut entries[..width],
                    &earlier[other * stride..],
                    mu[row][other],
                );
            }
            entries[row..width].fill(S::default());
            entries[row] = 1.0.into();
        }
        ctx.tick(S::COST * (first + 8) * width / 4)?;
    }
    Ok(inverse)
}

/// The Frobenius norm of the computed N·Nᵀ − I.
fn orthogonality_defect(ctx: &Ctx, near: &Matrix<f64>, len: usize, width: usize) -> Result<f64> {
    let kernels = ctx.kernels();
    let mut transposed = Matrix::<f64>::zeros(ctx, width, len)?;
    let mut tile = Buf::<f64>::zeroed(ctx, LANES * transposed.stride)?;
    let mut sum = 0.0;
    for first in (0..len).step_by(LANES) {
        let rows = [0, 1, 2, 3].map(|lane| &near[first + lane][..width]);
        for place in 0..width {
            transposed[place][first..first + LANES].copy_from_slice(&rows.map(|row| row[place]));
        }
        let count = (first + LANES).next_multiple_of(TILE);
        let tile = &mut tile[..LANES * count];
        f64::multiply(kernels, tile, near.rows_from(first), transposed.rows_from(0), width);
        for (row, products) in (first..len).zip(tile.chunks_exact_mut(count)) {
            let diagonal = products[row] - 1.0;
            products[row..].fill(0.0);
            sum += diagonal * diagonal + 2.0 * f64::dot(kernels, products, products);
        }
        ctx.tick((count + 8) * width / 4)?;
    }
    Ok(libm::sqrt(sum))
}

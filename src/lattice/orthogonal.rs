//! The approximate Gram-Schmidt data, Gram ≈ mu·diag(squares)·muᵀ. It steers and proves nothing.

use core::ops::Range;

use super::basis::{Attempt, Basis, require};
use super::matrix::{Matrix, padded};
use super::tuning::REFRESH_ROUNDS;
use crate::context::{Buf, Ctx, Result};
use crate::kernel::lattice::{LANES, Panel, Real, Term};

pub(super) struct Orthogonal<'c, S> {
    /// Unit lower triangular in the rows in use.
    pub(super) mu: Matrix<'c, S>,
    /// The squared length of each row's part orthogonal to those before it.
    pub(super) squares: Buf<'c, S>,
    terms: Buf<'c, Term>,
}

impl<'c, S: Real> Orthogonal<'c, S> {
    /// The data of the rows e_1, …, e_len in the metric of `len + 1` local factors.
    pub(super) fn of_identity(ctx: &'c Ctx, len: usize, unit: f64) -> Result<Self> {
        let mut mu = Matrix::zeros(ctx, len + LANES + 1, len + 2)?;
        let shares =
            Buf::collect(ctx, (0..len).map(|j| S::from(-1.0) / ((len - j) as f64).into()))?;
        for row in 0..len {
            mu[row][..row].copy_from_slice(&shares[..row]);
            mu[row][row] = 1.0.into();
        }
        let mut squares = Buf::with_capacity(ctx, mu.height)?;
        squares
            .extend((0..len).map(|j| S::from(unit * unit * (1.0 - 1.0 / (len + 1 - j) as f64))))?;
        Ok(Self { terms: Buf::zeroed(ctx, mu.height)?, mu, squares })
    }

    /// The data of orthonormal rows.
    pub(super) fn of_unit_vectors(ctx: &'c Ctx, len: usize) -> Result<Self> {
        let mut mu = Matrix::zeros(ctx, len + LANES + 1, len + 2)?;
        (0..len).for_each(|row| mu[row][row] = 1.0.into());
        let squares = Buf::filled(ctx, len, 1.0.into())?;
        Ok(Self { terms: Buf::zeroed(ctx, mu.height)?, mu, squares })
    }

    /// The largest of the squares.
    pub(super) fn peak(&self) -> f64 {
        self.squares.iter().fold(1.0, |peak, square| square.rounded().max(peak))
    }

    /// Follows `Basis::extend` once the new column is filled. The new row is 0 outside that column.
    pub(super) fn extend(&mut self, ctx: &'c Ctx, basis: &Basis<S>) -> Result<()> {
        let (len, column) = (basis.len(), basis.metric.slacks.len() - 1);
        self.mu.reserve(ctx, len + LANES - 1, len)?;
        self.terms.resize(self.mu.height, Term::default())?;
        let (modulus, stride) = (basis.entry(0, column), self.mu.stride);
        self.squares.push(modulus * modulus)?;
        self.squares.rotate_right(1);
        self.mu[len - 1].fill(S::default());
        for row in (1..len).rev() {
            self.mu
                .entries
                .copy_within((row - 1) * stride..(row - 1) * stride + row, row * stride + 1);
            self.mu[row][0] = basis.entry(row, column) / modulus;
        }
        self.mu[0][0] = 1.0.into();
        ctx.tick(len * len / 8)
    }

    /// The share, from 0 to 1, of the squared determinant that would go with a column.
    pub(super) fn leverage(&self, ctx: &Ctx, basis: &Basis<S>, column: usize) -> Result<f64> {
        let mut solved = Buf::<S>::zeroed(ctx, padded(basis.len()))?;
        let mut share = 0.0;
        for (row, square) in self.squares.iter().enumerate() {
            solved[row] = basis.entry(row, column)
                - S::dot(ctx.kernels(), &solved[..padded(row)], &self.mu[row]);
            share += solved[row].rounded() * solved[row].rounded() / square.rounded();
        }
        ctx.tick(S::COST * basis.len() * (8 + basis.len() / 8))?;
        Ok(share)
    }

    /// Adds `weight`·z·zᵀ to the Gram matrix, for a column z, by Gentleman's rotations.
    pub(super) fn update(
        &mut self,
        ctx: &Ctx,
        basis: &Basis<S>,
        column: usize,
        weight: S,
    ) -> Result<()> {
        let mut rotations = Buf::<[S; 3]>::with_capacity(ctx, basis.len())?;
        let mut weight = weight;
        for (row, square) in self.squares.iter_mut().enumerate() {
            let mut rest = basis.entry(row, column);
            for (mu, &[pivot, keep, take]) in self.mu[row].iter_mut().zip(rotations.iter()) {
                (*mu, rest) = (keep * *mu + take * rest, rest - pivot * *mu);
            }
            let grown = *square + weight * rest * rest;
            let keep = *square / grown;
            rotations.push([rest, keep, weight * rest / grown])?;
            (*square, weight) = (grown, weight * keep);
            ctx.tick(S::COST * (8 + row))?;
        }
        Ok(())
    }

    /// Brings the coefficients of the given rows within 1/2.
    /// It goes in order, since multiples of unreduced rows grow exponentially along the basis.
    pub(super) fn size_reduce(
        &mut self,
        ctx: &Ctx,
        basis: &mut Basis<S>,
        rows: Range<usize>,
    ) -> Attempt<()> {
        for first in rows.clone().step_by(LANES) {
            let limits =
                core::array::from_fn(|lane| if first + lane < rows.end { first + lane } else { 0 });
            let (panel, stride) = (Panel { first, limits }, self.mu.stride);
            let count = S::size_reduce(
                ctx.kernels(),
                &mut self.mu.entries,
                stride,
                &panel,
                &mut self.terms,
            );
            if count > 0 {
                basis.subtract_terms(ctx, first, &mut self.terms[..count])?;
            }
            ctx.tick(S::COST * (20 + 2 * first + count * (8 + (basis.width() + first / 2) / 4)))?;
        }
        Ok(())
    }

    /// Starts again from the exact rows, by modified Gram-Schmidt. Each row is size-reduced and
    /// done again, because a long row loses its orthogonal part to cancellation.
    pub(super) fn refresh(&mut self, ctx: &Ctx, basis: &mut Basis<S>) -> Attempt<()> {
        let (kernels, width) = (ctx.kernels(), basis.width());
        let mut parts = Matrix::<S>::zeros(ctx, basis.len(), width)?;
        let stride = parts.stride;
        for row in 0..basis.len() {
            for round in 0.. {
                let (earlier, part) = parts.split(row);
                let part = &mut part[..width];
                basis.embed(row, part);
                let mut largest = 0.0;
                for (j, other) in earlier.chunks_exact(stride).enumerate() {
                    let coefficient = S::dot(kernels, part, other) / self.squares[j];
                    S::subtract(kernels, part, other, coefficient);
                    self.mu[row][j] = coefficient;
                    largest = coefficient.rounded().abs().max(largest);
                }
                self.squares[row] = S::dot(kernels, part, part);
                ctx.tick(S::COST * (row + 2) * (10 + width / 5))?;
                if largest < 2.0 {
                    break;
                }
                require(round < REFRESH_ROUNDS)?;
                self.size_reduce(ctx, basis, row..row + 1)?;
            }
            require(self.squares[row].rounded().is_normal())?;
        }
        Ok(())
    }
}

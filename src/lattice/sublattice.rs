//! Reduced bases down a chain of sublattices of Z^n, each cut from the last by a congruence.
//!
//! The caller holds the basis, whose entries may be of any size. Here are only its approximate
//! orthogonalisation, and the exact change of basis over a few steps. Rounding errors only perturb the
//! metric, so the orthogonalisation is never rebuilt. Nothing here is a proof.

use super::basis::{Attempt, Basis, Stop, require};
use super::metric::Metric;
use super::orthogonal::Orthogonal;
use super::reduce::{Policy, reduce, swap};
use super::scale::power_of_two;
use super::tuning::{
    CHAIN_CAUTION_BITS, CHAIN_GAP_BITS, CHAIN_LAZY_BITS, CHAIN_ROOM_BITS, chain_delta,
};
use crate::context::{Buf, Ctx, Result};
use crate::int::Modulus;
use crate::kernel::lattice::Real;

pub(crate) struct Chain<'c> {
    /// The index of each lattice in the one before, a power of the odd prime `p`.
    index: Modulus,
    p: i64,
    /// Each row is a combination of the caller's rows, and then its carry into the next digit.
    change: Basis<'c, f64>,
    orthogonal: Orthogonal<'c, f64>,
    /// Bits of room left unused because an entry overflowed before.
    caution: usize,
    /// For the last rows, which have not yet been swapped, the logarithms of their true squares.
    waiting: Buf<'c, f64>,
}

impl<'c> Chain<'c> {
    /// The largest index that can be asked for.
    pub(crate) const MOST_INDEX: u64 = 1 << 30;

    /// Starts from the unit vectors, of lengths 2^`weights`. These rise from 0, if at all.
    pub(crate) fn new(ctx: &'c Ctx, weights: &[usize], p: u64, index: u64) -> Result<Self> {
        let dimension = weights.len();
        let heavy = weights.iter().rev().take_while(|&&weight| weight > 0);
        let metric = Metric { factors: 0, weight: 0, slacks: Buf::zeroed(ctx, dimension + 1)? };
        Ok(Self {
            index: Modulus::new(index),
            p: p as i64,
            change: Basis::zeros(ctx, metric, dimension)?,
            orthogonal: Orthogonal::of_unit_vectors(ctx, dimension)?,
            caution: 0,
            waiting: Buf::collect(ctx, heavy.map(|&weight| 2.0 * weight as f64))?,
        })
    }

    /// Passes to the combinations Σ u_i b_i of the rows with Σ u_i e_i = 0 modulo index^k, for
    /// some positive k, which it returns. Row by row, `digits` has equally many of the lowest
    /// digits of e_i, and some e_i is a unit. `None` means that `f64` does not suffice.
    pub(crate) fn descend(&mut self, ctx: &'c Ctx, digits: &[u64]) -> Result<Option<usize>> {
        self.rescale();
        let mu = Buf::from_slice(ctx, &self.orthogonal.mu.entries)?;
        let squares = Buf::from_slice(ctx, &self.orthogonal.squares)?;
        while self.caution < CHAIN_LAZY_BITS {
            match self.steps(ctx, digits) {
                Ok(steps) => return Ok(Some(steps)),
                Err(Stop::Failed(kind)) => return Err(kind),
                Err(Stop::Inaccurate) => self.caution += CHAIN_CAUTION_BITS,
            }
            self.orthogonal.mu.entries.copy_from_slice(&mu);
            self.orthogonal.squares.copy_from_slice(&squares);
        }
        Ok(None)
    }

    /// The u of a new row, after `descend`. Its entries are below 2^52.
    pub(crate) fn combination(&self, row: usize) -> impl Iterator<Item = i64> {
        self.change.entries(row)[..self.change.len()].iter().map(|&entry| entry as i64)
    }

    /// Keeps the squares within the exponent's range. A row that is too long to be swapped before the
    /// next call is given a shorter length, which is still too long.
    fn rescale(&mut self) {
        let squares = &mut self.orthogonal.squares;
        let (unit, gap) = (squares[0], 2.0 * CHAIN_GAP_BITS);
        squares.iter_mut().for_each(|square| *square /= unit);
        if self.waiting.is_empty() {
            return;
        }
        let shift = libm::log2(unit);
        for (square, size) in squares.iter_mut().rev().zip(self.waiting.iter_mut()) {
            *size -= shift;
            *square = libm::exp2(size.min(gap));
        }
        self.waiting.retain(|&size| size > gap);
    }

    fn steps(&mut self, ctx: &'c Ctx, digits: &[u64]) -> Attempt<usize> {
        let (n, kernels) = (self.change.len(), ctx.kernels());
        require(n.ilog2() as usize + CHAIN_ROOM_BITS < 52)?;
        for row in 0..n {
            let entries = self.change.entries_mut(row);
            entries.fill(0.0);
            entries[row] = 1.0;
        }
        let room = power_of_two(CHAIN_ROOM_BITS - 2 * self.caution) / self.index.value() as f64;
        let laziness =
            power_of_two(CHAIN_LAZY_BITS - self.caution.max(n / 32).min(CHAIN_LAZY_BITS - 1));
        let (mut scratch, count) = (Buf::zeroed(ctx, self.change.width())?, digits.len() / n);
        for step in 0..count {
            let largest = |row| f64::largest(kernels, self.change.entries(row));
            if step > 0 && (0..n).any(|row| largest(row) > room) {
                return Ok(step);
            }
            for (entry, run) in scratch.iter_mut().zip(digits.chunks_exact(count)) {
                *entry = run[step] as f64;
            }
            scratch[n] = 1.0;
            for row in 0..n {
                let entries = self.change.entries_mut(row);
                entries[n] = f64::dot(kernels, entries, &scratch);
            }
            self.cut(ctx, &mut scratch)?;
            let policy = Policy { delta: chain_delta(n), laziness };
            reduce(ctx, &mut self.change, &mut self.orthogonal, policy)?;
            require(self.orthogonal.squares.iter().all(|square| square.is_normal()))?;
        }
        Ok(count)
    }

    /// Makes every row's last entry a multiple of the index, and divides it by that.
    fn cut(&mut self, ctx: &'c Ctx, first: &mut [f64]) -> Attempt<()> {
        let (n, q) = (self.change.len(), self.index.value() as i64);
        let value = |change: &Basis<f64>, row| change.entry(row, n) as i64;
        let pivot = (0..n).find(|&row| value(&self.change, row) % self.p != 0);
        for row in (1..=pivot.ok_or(Stop::Inaccurate)?).rev() {
            swap(ctx, &mut self.change, &mut self.orthogonal, row, f64::INFINITY)?;
        }
        first.copy_from_slice(self.change.entries(0));
        let (own, residue) = (value(&self.change, 0), |value: i64| value.rem_euclid(q) as u64);
        let inverse = self.index.inverse(residue(own)).ok_or(Stop::Inaccurate)?;
        let (exact_quotient, scale) = (word_inverse(q as u64) as i64, 1.0 / q as f64);
        for row in 1..n {
            let before = value(&self.change, row);
            let times = self.index.mul(residue(before), inverse) as i64;
            let times = if 2 * times > q { times - q } else { times };
            let entries = self.change.entries_mut(row);
            f64::subtract(ctx.kernels(), entries, first, times as f64);
            let after = before.wrapping_sub(times.wrapping_mul(own));
            entries[n] = after.wrapping_mul(exact_quotient) as f64;
            let mu = &mut self.orthogonal.mu[row][0];
            *mu = (*mu - times as f64) * scale;
        }
        self.change.entries_mut(0)[..n].iter_mut().for_each(|entry| *entry *= q as f64);
        self.orthogonal.squares[0] *= q as f64 * q as f64;
        Ok(ctx.tick(100 + n * (30 + n / 4))?)
    }
}

/// The inverse of an odd word modulo 2^64, by Newton's iteration.
pub(crate) fn word_inverse(odd: u64) -> u64 {
    (0..5).fold(odd, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}

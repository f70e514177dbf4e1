//! The precisions that are tried, in bits for each coordinate, and their costs. It proves nothing.

use super::bounds::Bounds;
use crate::context::{Buf, Ctx, Result};
use crate::factor::algebraic::polynomial::NumberPoly;
use crate::factor::integers::lift;
use crate::int::IntRef;
use crate::lattice::Knapsack;
use crate::tuning::number_fields::{EVIDENCE_BITS, LEVEL_COST};

/// What rounding in a reduced basis loses, with the margin of a plausible element.
fn loss(n: usize) -> usize {
    2 + n / 8 + EVIDENCE_BITS.div_ceil(n)
}

/// Enough if the factors are no larger than their sum of second coefficients suggests.
pub(super) fn hopeful_bits(f: &NumberPoly<'_>) -> usize {
    let second = f.coordinates(f.degree() - 1).map(IntRef::bits).max().unwrap_or(0);
    second.min(f.numerator.max_bits() / 2).max(2) + loss(f.width())
}

/// How the bounds on the coordinates fall with the power of a, as they do if D has large roots.
pub(super) struct Slope<'c> {
    /// The bits by which each bound, and all later ones, stay below the largest.
    pub(super) weights: Buf<'c, usize>,
    largest: usize,
    mean_weight: usize,
    /// Whether the ideal is reduced with these weights, which saves their mean in precision.
    pub(super) is_used: bool,
}

impl<'c> Slope<'c> {
    pub(super) fn new(ctx: &'c Ctx, bounds: &Bounds<'_>) -> Result<Self> {
        let (mut weights, mut largest) = (Buf::from_slice(ctx, &bounds.coordinate_bits)?, 0);
        for bits in weights.iter_mut().rev() {
            largest = largest.max(*bits);
            *bits = largest;
        }
        weights.iter_mut().for_each(|bits| *bits = largest - *bits);
        let mean_weight = weights.iter().sum::<usize>() / weights.len();
        Ok(Self { weights, largest, mean_weight, is_used: false })
    }

    /// The least precision at which every weighted coordinate can be told from 0.
    pub(super) fn least_bits(&self) -> usize {
        self.weights[self.weights.len() - 1] - self.mean_weight + loss(self.weights.len())
    }

    /// Whether to start again with the weights, rather than go from `bits` to `next` on the way to
    /// `proof`. Factors with short coordinates of one size have had their chance by then.
    pub(super) fn pays(&self, [bits, next, proof]: [usize; 3]) -> bool {
        !self.is_used && 3 * next > self.least_bits() && self.mean_weight > bits.max(proof / 8)
    }

    /// Enough for the first columns of a knapsack on so many atoms.
    pub(super) fn proof_bits(&self, bounds: &Bounds<'_>, atoms: usize) -> usize {
        let n = self.weights.len();
        let column =
            Knapsack::column_toll(atoms) + 8 + Knapsack::wanted_bits(atoms) / (2 * n).min(12);
        let field = self.largest - if self.is_used { self.mean_weight } else { 0 };
        bounds.rough_bits(2).max(bounds.rough_bits(1))
            + field
            + n.ilog2() as usize
            + 3
            + n / 8
            + column
    }
}

/// Far more than any factor and its proof are known to need.
pub(super) fn most_bits(bounds: &Bounds<'_>, f: &NumberPoly<'_>, proof_bits: usize) -> usize {
    let largest = (0..=f.degree()).map(|depth| bounds.rough_bits(depth)).max().unwrap_or(0);
    (largest + f.degree() + proof_bits).saturating_mul(4)
}

/// About the nanoseconds of reaching a precision from nothing, and of a search there.
pub(super) fn cost(f: &NumberPoly<'_>, atoms: usize, bits: usize) -> u64 {
    let (n, bits) = (f.width() as f64, bits as f64);
    let (steps, words) = (n * bits / 21.0, 1.0 + n * bits / 60.0);
    let reduction = steps * (300.0 + n * (300.0 + 30.0 * n) + 2.0 * n * words);
    let decoding = (2 * atoms + f.degree()) as f64 * (100.0 + words * (2.0 * words + 4.0 * n));
    let lifting = lift::estimate(f.degree(), atoms, 0, words as usize) as f64;
    (LEVEL_COST + reduction + decoding + lifting).min(1e18) as u64
}

/// About the nanoseconds of a knapsack on so many atoms.
pub(super) fn knapsack_cost(atoms: usize) -> u64 {
    let r = atoms as f64;
    (LEVEL_COST + r * (500.0 + r * (80.0 + 0.06 * r * r))).min(1e18) as u64
}

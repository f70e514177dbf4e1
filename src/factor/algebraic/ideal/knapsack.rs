//! Belabas's relative knapsack: proofs that some atoms lie in one irreducible factor.
//!
//! For a true factor g, a coefficient of D'(a) f g'/g is some Σ c_i a^i with small integers c_i. Its
//! image u has y u/M = Σ c_i (y r^i/M) modulo 1 for any integer y. The decoder's y make every y r^i/M
//! nearly whole, and how nearly is computed here, so nothing depends on the quality of its basis.

use super::bounds::Bounds;
use super::completion::Level;
use super::piece::Piece;
use crate::context::{Buf, Result, Stage};
use crate::int::IntRef;
use crate::lattice::{Column, Knapsack};
use crate::poly::adic::{AdicPoly, Divisor, View};

/// What the columns of one level have in common.
pub(super) struct Columns<'a, 'c> {
    level: &'a Level<'a, 'c>,
    bounds: &'a Bounds<'c>,
    /// The shares of the powers of r, once they have been needed.
    powers: Buf<'c, u64>,
    /// For the first few y, a number s with Σ_i 2^e_i ‖y r^i/M‖ <= 2^-s, or 0. The e_i are
    /// the bounds' bits for each coordinate.
    slacks: Buf<'c, usize>,
}

fn derivative<'c>(level: &Level<'_, 'c>, g: View<'_>) -> Result<AdicPoly<'c>> {
    let q = &level.converter.ring.q;
    let mut result = AdicPoly::zeros(level.ctx, g.len() - 1, level.converter.ring.precision)?;
    for power in 1..g.len() {
        let mut carry = 0;
        for (row, digit) in (0..result.rows()).zip(g.coefficient(power)) {
            let sum = u128::from(digit) * power as u128 + u128::from(carry);
            (carry, result.row_mut(row)[power - 1]) = q.div_rem((sum >> 64) as u64, sum as u64);
        }
        level.ctx.tick(5 * result.rows())?;
    }
    Ok(result)
}

impl<'a, 'c> Columns<'a, 'c> {
    pub(super) fn new(level: &'a Level<'a, 'c>, bounds: &'a Bounds<'c>) -> Self {
        Self { level, bounds, powers: Buf::new(level.ctx), slacks: Buf::new(level.ctx) }
    }

    fn slack(&mut self, j: usize) -> Result<usize> {
        let Level { ctx, decoder, powers, .. } = self.level;
        if self.powers.is_empty() {
            let one = decoder.ratio(IntRef::ONE)?;
            self.powers.resize(powers.len() * decoder.span(), 0)?;
            for (power, share) in powers.iter().zip(self.powers.chunks_exact_mut(decoder.span())) {
                decoder.share(&one, power, share)?;
            }
        }
        while self.slacks.len() <= j {
            let mut fraction = Buf::zeroed(ctx, decoder.words)?;
            let (mut least, sizes) = (usize::MAX, self.bounds.coordinate_bits.iter());
            for (share, &size) in self.powers.chunks_exact(decoder.span()).zip(sizes) {
                decoder.fraction(self.slacks.len(), share, &mut fraction)?;
                let sign = (fraction[decoder.words - 1] as i64 >> 63) as u64;
                let mut from_top = fraction.iter().rev().map(|word| word ^ sign).enumerate();
                let first = from_top.find(|&(_, word)| word != 0);
                let equal = first.map_or(usize::MAX, |(skipped, word)| {
                    64 * skipped + word.leading_zeros() as usize
                });
                least = least.min(equal.min(64 * decoder.words - 2).saturating_sub(size));
            }
            // With z equal bits on top a fraction is within 2^-z of 0, and 2^(1 - z) with its error.
            let terms = powers.len().next_power_of_two().ilog2() as usize;
            self.slacks.push(least.saturating_sub(1 + terms))?;
        }
        Ok(self.slacks[j])
    }

    /// For each atom g, the `depth` + 1 highest coefficients of f g'/g.
    fn derivatives(&self, piece: &Piece<'c>, depth: usize) -> Result<Buf<'c, AdicPoly<'c>>> {
        let Level { ctx, lifter, converter, image, .. } = self.level;
        let (ring, f) = (converter.ring, converter.reduce(image)?);
        let top = f.view().powers(image.degree() - depth..image.len());
        let of_atom = |leaves: &[usize]| {
            let g = lifter.product(&ring, leaves)?;
            let (degree, slope) = (g.len() - 1, derivative(self.level, g.view())?);
            let terms = ring.mul_range(top, slope.view(), degree - 1..degree + depth)?;
            // The top of a quotient depends only on the top of the divisor.
            let divisor = g.view().powers(degree.saturating_sub(depth)..degree + 1);
            Divisor::new(ring, divisor, depth + 1)?.quotient_from_top(terms.view())
        };
        Buf::try_collect(ctx, piece.atoms.iter().map(|atom| of_atom(&atom.leaves)))
    }

    /// Feeds columns until some atoms are proved to belong together, and merges those. Says
    /// whether that happened.
    pub(super) fn merge(&mut self, piece: &mut Piece<'c>) -> Result<bool> {
        let (Level { ctx, decoder, image, slope, .. }, bounds) = (self.level, self.bounds);
        let (n, atoms) = (decoder.dimension(), piece.atoms.len());
        ctx.enter(Stage::Lattice);
        // Doubling their number means that all are fed in the end.
        let allowance = (12 + atoms / 2).saturating_mul(1 << piece.fruitless_rounds.min(20));
        let reach = self.slack(0)?.saturating_sub(Knapsack::column_toll(atoms));
        let depths = 1..image.degree().min(allowance / 2 + 1);
        let Some(deepest) = depths.rev().find(|&depth| bounds.rough_bits(depth) <= reach) else {
            return Ok(false);
        };
        let mut knapsack = piece.knapsack.take().map_or_else(|| Knapsack::new(ctx, atoms), Ok)?;
        let (derivatives, ratio) =
            (self.derivatives(piece, deepest)?, decoder.ratio(slope.view())?);
        let mut shares = Buf::zeroed(ctx, atoms * decoder.span())?;
        let mut fractions = Buf::zeroed(ctx, atoms * decoder.words)?;
        let each = n.min(allowance.div_ceil(deepest));
        for depth in 1..=deepest {
            for (g, share) in derivatives.iter().zip(shares.chunks_exact_mut(decoder.span())) {
                self.level.share(&ratio, (g.view(), deepest - depth), share)?;
            }
            ctx.tick(5 * image.len())?;
            let size = bounds.bits(depth);
            for j in 0..each {
                let most = knapsack.useful_bits().min(64 * decoder.words - 32);
                let bits = self.slack(j)?.saturating_sub(size).min(most);
                if bits < knapsack.least_bits().max(1) {
                    continue;
                }
                let words = (bits + 32).div_ceil(64);
                let fractions = &mut fractions[..atoms * words];
                for (share, out) in
                    shares.chunks_exact(decoder.span()).zip(fractions.chunks_mut(words))
                {
                    decoder.fraction(j, share, out)?;
                }
                knapsack.feed(ctx, &Column { fractions, words, bits })?;
                let Some(classes) = knapsack.classes(ctx)? else { continue };
                let count = classes.iter().max().map_or(0, |&last| last as usize + 1);
                if count < atoms {
                    return piece.merge(ctx, &classes, count).map(|()| true);
                }
            }
        }
        (piece.knapsack, piece.fruitless_rounds) = (Some(knapsack), piece.fruitless_rounds + 1);
        Ok(false)
    }
}

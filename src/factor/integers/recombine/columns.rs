//! The coefficients of f g'/g for each modular factor g, best bounded first.
//!
//! They add up over a product of modular factors, and for a true factor the sum is a small
//! integer. With f = Σ F_j x^(n-j) and a monic g = Σ g_i x^(d-i), column j from the top is
//! V_j = Σ_α (F_0 α^j + ... + F_(j-1) α) over the roots of g: the coefficient of x^(n-1-j) in
//! f g'/g, less d F_j. It obeys V_j = -Σ g_i (V_(j-i) + i F_(j-i)). Columns from the bottom are
//! those of the reversed polynomials.

use super::heights::Heights;
use super::part::Atom;
use crate::context::{Buf, Result};
use crate::factor::integers::lift::Lifter;
use crate::poly::ZPoly;
use crate::poly::adic::Converter;

/// One column: a fraction of the modulus for each atom.
pub(super) struct Fractions<'c> {
    /// `words` words an atom, least significant first, each under 2 units short of the truth.
    pub(super) values: Buf<'c, u64>,
    pub(super) words: usize,
    /// The sum over a true factor is within 2^-bits of an integer.
    pub(super) bits: usize,
}

/// The recurrence of one modular factor; constants are runs of digits.
struct Series<'c> {
    leaf: usize,
    /// g_1, g_2, ...
    coefficients: Buf<'c, u64>,
    /// V_u + (j - u) F_u for u = 0, 1, ..., kept up to date as far back as the degree of g.
    history: Buf<'c, u64>,
    /// 1/g(0), which makes the reversal monic; empty at the top.
    scale: Buf<'c, u64>,
}

/// The columns made from one end of f.
struct End<'c> {
    made: usize,
    /// F_0, F_1, ...
    coefficients: Buf<'c, u64>,
    series: Buf<'c, Series<'c>>,
}

pub(super) struct Columns<'a, 'c> {
    f: &'a ZPoly<'c>,
    heights: &'a Heights<'c>,
    atoms: &'a [Atom<'c>],
    lifter: &'a Lifter<'c>,
    converter: &'a Converter<'c>,
    with_bottom: bool,
    /// The top, then the bottom.
    ends: [End<'c>; 2],
}

/// The reversed factors can be made monic.
pub(super) fn has_bottom(f: &ZPoly<'_>, p: &crate::int::Modulus) -> bool {
    f.coefficient(0).residue(p) != 0
}

impl<'a, 'c> Columns<'a, 'c> {
    pub(super) fn new(
        f: &'a ZPoly<'c>,
        heights: &'a Heights<'c>,
        atoms: &'a [Atom<'c>],
        lifter: &'a Lifter<'c>,
        converter: &'a Converter<'c>,
    ) -> Self {
        let ctx = converter.ring.ctx;
        let ends =
            [0, 1].map(|_| End { made: 0, coefficients: Buf::new(ctx), series: Buf::new(ctx) });
        Self {
            f,
            heights,
            atoms,
            lifter,
            converter,
            with_bottom: has_bottom(f, lifter.prime()),
            ends,
        }
    }

    /// The next column, with its bits cut to `most_bits`, unless it has under `least_bits`.
    pub(super) fn next(
        &mut self,
        least_bits: usize,
        most_bits: usize,
    ) -> Result<Option<Fractions<'c>>> {
        let (ring, n) = (self.converter.ring, self.f.degree());
        let (top, bottom) = (self.ends[0].made + 1, self.ends[1].made + 1);
        if top + bottom > n {
            return Ok(None);
        }
        let spare = |position| {
            ring.bits().saturating_sub(self.heights.rough_bound(position)).min(most_bits)
        };
        // Opening the bottom costs an inverse for each factor, and deep columns cost more.
        let from_bottom = self.with_bottom && spare(bottom) + top > spare(n - top) + bottom + 4;
        let position = if from_bottom { bottom } else { n - top };
        ring.ctx.tick(5 * n)?;
        let bits = ring.bits().saturating_sub(self.heights.bound(position)).min(most_bits);
        if bits < least_bits.max(1) {
            return Ok(None);
        }
        self.advance(from_bottom)?;

        let (k, words) = (ring.precision, (bits + 32).div_ceil(64));
        let mut values = Buf::with_capacity(ring.ctx, words * self.atoms.len())?;
        let mut scratch = Buf::zeroed(ring.ctx, k + words + 1)?;
        let (total, fraction) = scratch.split_at_mut(k);
        let mut series = self.ends[usize::from(from_bottom)].series.iter();
        for atom in self.atoms {
            total.fill(0);
            for one in series.by_ref().take(atom.leaves.len()) {
                ring.add_scalar(total, &one.history[one.history.len() - k..]);
            }
            ring.fraction(total, fraction);
            values.extend_from_slice(&fraction[1..])?;
            ring.ctx.tick(k * atom.leaves.len() + 5 * fraction.len() * fraction.len())?;
        }
        Ok(Some(Fractions { values, words, bits }))
    }

    fn advance(&mut self, from_bottom: bool) -> Result<()> {
        let (converter, lifter, end) =
            (self.converter, self.lifter, &mut self.ends[usize::from(from_bottom)]);
        let (ring, ctx, k) = (converter.ring, converter.ring.ctx, converter.ring.precision);
        let power = |degree: usize, index: usize| if from_bottom { index } else { degree - index };
        if end.made == 0 {
            for &leaf in self.atoms.iter().flat_map(|atom| atom.leaves.iter()) {
                let scale = if from_bottom {
                    ring.invert_scalar(&converter.scalar(lifter.factor(leaf), 0)?)?
                } else {
                    None
                };
                let (coefficients, history) = (Buf::new(ctx), Buf::zeroed(ctx, k)?);
                end.series.push(Series {
                    leaf,
                    coefficients,
                    history,
                    scale: scale.unwrap_or(Buf::new(ctx)),
                })?;
            }
        }
        end.coefficients.extend_from_slice(
            &converter.digits(self.f.coefficient(power(self.f.degree(), end.made)))?,
        )?;
        end.made += 1;
        let j = end.made;
        for series in end.series.iter_mut() {
            let g = lifter.factor(series.leaf);
            let terms = j.min(g.len() - 1);
            if terms == j {
                let mut next = converter.scalar(g, power(g.len() - 1, j))?;
                if from_bottom {
                    let unscaled = Buf::from_slice(ctx, &next)?;
                    ring.dot_scalars(&mut next, &unscaled, &series.scale)?;
                }
                series.coefficients.extend_from_slice(&next)?;
            }
            series.history.resize((j + 1) * k, 0)?;
            let (window, newest) = series.history[(j - terms) * k..].split_at_mut(terms * k);
            for (entry, coefficient) in
                window.chunks_exact_mut(k).zip(end.coefficients[(j - terms) * k..].chunks_exact(k))
            {
                ring.add_scalar(entry, coefficient);
            }
            ring.dot_scalars(newest, &series.coefficients, window)?;
            ring.negate_scalar(newest);
        }
        Ok(())
    }
}

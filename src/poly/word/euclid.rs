//! Euclid's algorithm in one kernel, and the other steps under the half-gcd and Newton's division.

use core::ops::Range;

use super::packed::{LaneRing, len};
use super::rates::Rates;
use super::spectrum::Operand;
use super::tuning::BY_TERMS;
use crate::context::{Buf, Ctx, Result};
use crate::int::jacobi_u64;
use crate::kernel::word::{self as kernel, LAZY_LIMIT, Lane, Prime, Remainders};
use crate::poly::ring::{CutOvers, Euclid, Matrix, Parity, Poly, Ring};
use crate::tuning::parts;

/// The start and the length of the longer remainder, then of the shorter.
type Places = [(usize, usize); 2];

/// Runs Euclid's algorithm on the two halves of `both`, laid out as `Remainders`, until the shorter
/// has at most `floor` coefficients.
fn euclid<L: Lane>(
    ctx: &Ctx,
    prime: &Prime,
    both: &mut [L],
    (a_len, b_len): (usize, usize),
    (floor, symbol): (usize, Option<&mut u64>),
) -> Result<Places> {
    let (half, first) = (both.len() / 2, both.as_ptr());
    let (a, b) = both.split_at_mut(half);
    let mut pair = Remainders { a, b, a_len, b_len, symbol: symbol.as_ref().map(|_| L::ONE) };
    let rates = Rates::of::<L>(prime);
    loop {
        let len = pair.a_len.max(pair.b_len);
        let steps = if len < 256 { 2 * len } else { 1 + (1 << 17) / len };
        kernel::euclid(prime, &mut pair, floor, steps);
        ctx.tick(steps.min(len - pair.b_len.min(len)) * rates.euclid_step(len / 2) as usize)?;
        if pair.b_len <= floor {
            if let Some((out, symbol)) = symbol.zip(pair.symbol) {
                *out = symbol.to_residue(prime);
            }
            let start = |half_of: &[L]| L::WIDTH + if half_of.as_ptr() == first { 0 } else { half };
            return Ok([(start(pair.a), pair.a_len), (start(pair.b), pair.b_len)]);
        }
    }
}

impl<'c, L: Lane> LaneRing<'c, L> {
    /// Two polynomials with the cofactors 1 and 0, and 0 and 1, in `slot` lanes each below them,
    /// after Euclid's algorithm down to `floor` coefficients. `symbol` takes that of `Remainders`.
    fn remainders(
        &self,
        operands: [&[L]; 2],
        slot: usize,
        floor: usize,
        symbol: Option<&mut u64>,
    ) -> Result<(Buf<'c, L>, Places)> {
        let lens = (operands[0].len() + 2 * slot, operands[1].len() + 2 * slot);
        let half = Self::width(lens.0.max(lens.1)) + 2 * L::WIDTH;
        let mut both = Buf::zeroed(self.ctx, 2 * half)?;
        for (index, (lanes, operand)) in both.chunks_mut(half).zip(operands).enumerate() {
            lanes[L::WIDTH + index * slot] = L::ONE;
            lanes[L::WIDTH + 2 * slot..][..operand.len()].copy_from_slice(operand);
        }
        if size_of::<L>() != 2 || self.prime.value() <= LAZY_LIMIT {
            let places =
                euclid(self.ctx, &self.prime, &mut both, lens, (floor + 2 * slot, symbol))?;
            return Ok((both, places));
        }
        // Three products of this prime do not fit 32 bits, so the lanes are widened for a while.
        let unused = L::WIDTH - i32::WIDTH;
        let mut wide: Buf<'c, i32> = Buf::zeroed(self.ctx, 2 * half)?;
        wide.iter_mut().zip(&both[unused..]).for_each(|(x, c)| *x = c.balanced(&self.prime) as i32);
        let places = euclid(self.ctx, &self.prime, &mut wide, lens, (floor + 2 * slot, symbol))?;
        both.iter_mut().zip(wide.iter()).for_each(|(c, &x)| *c = L::from_bits(x as u64));
        Ok((both, places))
    }

    /// `Ring::parity`.
    pub(super) fn by_discriminant(&self, f: &[u64]) -> Result<Parity> {
        let (p, n, mut symbol) = (self.prime.value(), self.degree(f), 1);
        if !parts::SHORTCUTS || p % 2 == 0 {
            return Ok(Parity::Unknown);
        }
        let derivative = self.derivative(f)?;
        let operands = [Self::coefficients(&derivative), Self::coefficients(f)];
        if derivative.is_empty() || self.remainders(operands, 0, 1, Some(&mut symbol))?.1[1].1 == 0
        {
            return Ok(Parity::Repeated);
        }
        Ok(Parity::of_discriminant(jacobi_u64(symbol, p), n, p))
    }
}

impl<'c, L: Lane> Euclid<'c> for LaneRing<'c, L> {
    #[inline]
    fn cut_overs(&self) -> CutOvers {
        let Rates { half_gcd_from, half_gcd_base, .. } = *self.rates();
        CutOvers {
            plain_quotient: 2 * BY_TERMS,
            plain_divisor: BY_TERMS / 2,
            half_gcd_from,
            half_gcd_base,
        }
    }

    fn slice(&self, a: &[u64], powers: Range<usize>) -> Result<Poly<'c>> {
        self.polynomial(&Self::coefficients(a)[powers.start.min(len(a))..powers.end.min(len(a))])
    }

    fn join(&self, low: &[u64], high: &[u64], at: usize) -> Result<Poly<'c>> {
        let mut whole = self.blank(at + len(high))?;
        Self::room(&mut whole)[..len(low)].copy_from_slice(Self::coefficients(low));
        Self::room(&mut whole)[at..at + len(high)].copy_from_slice(Self::coefficients(high));
        Ok(Self::finish(whole, at + len(high)))
    }

    fn leading_inverse(&self, a: &[u64]) -> Result<Poly<'c>> {
        self.polynomial(&[self.unit(a)?])
    }

    fn plain_divide(&self, a: &[u64], b: &[u64], exact: bool) -> Result<(Poly<'c>, Poly<'c>)> {
        self.divide_by_terms(a, b, exact)
    }

    fn window(&self, a: &[u64], b: &[u64], powers: Range<usize>) -> Result<Poly<'c>> {
        let skipped = (powers.start + 1).saturating_sub(len(a).max(1)).min(len(b));
        let (a, b) = (Self::coefficients(a), &Self::coefficients(b)[skipped..]);
        let mut window = self.blank(powers.len())?;
        let out = Self::room(&mut window);
        self.add_product(out, (powers.start - skipped, powers.len()), a, b)?;
        out[powers.len()..].fill(L::default());
        Ok(Self::finish(window, powers.len()))
    }

    fn matrix_product(
        &self,
        matrix: &Matrix<'c>,
        columns: &[[&[u64]; 2]],
        terms: usize,
    ) -> Result<Buf<'c, Poly<'c>>> {
        let entries = matrix.as_flattened();
        let short = entries.iter().map(|entry| len(entry)).max().unwrap_or(0);
        let long = columns.as_flattened().iter().map(|entry| len(entry)).max().unwrap_or(0);
        // What wraps round cancels, as the results are no longer than the transform.
        let plan = self.plan(terms.max(long).max(short), (short + long).div_ceil(2))?;
        let is_spectral = parts::LONG_OPERANDS
            && 2.5 * self.rates().transform(plan) < self.rates().products(short, long.min(terms));
        let transform = |a: &[u64]| self.spectrum(plan, Self::coefficients(a));
        let mut spectra = Buf::new(self.ctx);
        for entry in entries.iter().filter(|_| is_spectral) {
            spectra.push(transform(entry)?)?;
        }
        let mut results = Buf::with_capacity(self.ctx, 2 * columns.len())?;
        for column in columns {
            spectra.truncate(4);
            for entry in column.iter().filter(|_| is_spectral) {
                spectra.push(transform(entry)?)?;
            }
            let spectrum = |i: usize| Operand::Spectrum(&spectra[i].0, spectra[i].1);
            for (i, row) in matrix.iter().enumerate() {
                let mut result = self.blank(terms)?;
                let out = Self::room(&mut result);
                if is_spectral {
                    let term = |j: usize| [spectrum(2 * i + j), spectrum(4 + j)];
                    self.add_spectral((plan, None), (&mut out[..terms], 0), 2, &term)?;
                } else {
                    for (a, b) in row.iter().zip(column) {
                        self.add_product(
                            out,
                            (0, terms),
                            Self::coefficients(a),
                            Self::coefficients(b),
                        )?;
                    }
                    out[terms..].fill(L::default());
                }
                results.push(Self::finish(result, terms))?;
            }
        }
        Ok(results)
    }

    fn plain_steps(&self, a: &[u64], b: &[u64], drop: usize) -> Result<Matrix<'c>> {
        // The spare lane keeps a cofactor from being read as the second coefficient of a constant.
        let (slot, a, b) = (drop + 2, Self::coefficients(a), Self::coefficients(b));
        let (both, [(upper, _), (lower, _)]) =
            self.remainders([a, b], slot, a.len() - 1 - drop, None)?;
        let entry = |start: usize| self.polynomial(&both[start..start + slot]);
        Ok([[entry(upper)?, entry(upper + slot)?], [entry(lower)?, entry(lower + slot)?]])
    }

    #[inline(never)]
    fn plain_gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        match (len(a), len(b)) {
            (0, _) => Ok(Buf::new(self.ctx)),
            (_, 0) => self.scale(a, self.unit(a)?),
            (_, 1) => self.monomial(0),
            _ => {
                match self.remainders([Self::coefficients(a), Self::coefficients(b)], 0, 1, None)? {
                    (_, [_, (_, 1)]) => self.monomial(0),
                    (both, [(start, len), _]) => {
                        self.scale_lanes(&both[start..], len, self.inverse(both[start + len - 1])?)
                    }
                }
            }
        }
    }
}

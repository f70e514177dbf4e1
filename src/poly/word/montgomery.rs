//! Products modulo f by Montgomery's method, on transforms no longer than a residue.
//!
//! Let R = x^N + 1 and S = x^N + 2, with N at least the degree n of f. For q = a b / f modulo R,
//! a b - q f is a multiple of R, and the cofactor has degree below n. As R is -1 modulo S,
//! a b - q f modulo S is u a b modulo f, for the unit u = -1/R. A fixed b keeps b / f modulo R, and
//! then a sum of products takes three transforms beside those of the other operands.

use super::packed::{LaneRing, len};
use super::spectrum::{Operand, Plan, Weights};
use crate::context::{Buf, Result};
use crate::kernel::word::fourier::{fill_weights, floats, floats_mut};
use crate::kernel::word::{Lane, accumulate};
use crate::poly::ring::{Poly, Ring};

/// Words for the two norms of an operand. They keep the next vector aligned.
const NORMS: usize = 4;

/// A view of the words that `prepare_montgomery` appends to a reducer: the weights of S, the
/// operand that is 1/f modulo R and -f modulo S, and the multiplier of x^n / u.
///
/// An *operand* is a spectrum modulo R and one modulo S. Their norms follow unless both are usual,
/// since blocks are rounded up to a power of two.
#[derive(Clone, Copy)]
pub(super) struct Montgomery<'a, 'c, L> {
    pub(super) ring: &'a LaneRing<'c, L>,
    pub(super) plan: Plan,
    pub(super) degree: usize,
    pub(super) words: &'a [u64],
}

/// The first factor of a product.
#[derive(Clone, Copy)]
pub(super) enum Factor<'a, L> {
    /// At most N coefficients.
    Plain(&'a [L]),
    Transformed(&'a [u64]),
}

impl<'c, L: Lane> LaneRing<'c, L> {
    /// a modulo x^size + 1, for at most twice so many coefficients.
    fn folded(&self, a: &[u64], size: usize) -> Result<Buf<'c, L>> {
        let (low, high) = Self::coefficients(a).split_at(size.min(len(a)));
        let mut folded = Buf::from_slice(self.ctx, low)?;
        accumulate(&self.prime, &mut folded, high, true);
        folded.resize(size, L::default())?;
        Ok(folded)
    }

    /// The inverse of N coefficients modulo x^N + 1, if they have one: a(x) a(-x) is a polynomial
    /// in x², and so half as long.
    fn inverse_modulo_r(&self, a: &[L]) -> Result<Option<Buf<'c, L>>> {
        if let [constant] = a {
            let inverse = self.prime.modulus.inverse(constant.to_residue(&self.prime));
            let lane =
                |inverse| Buf::from_slice(self.ctx, &[L::from_residue(inverse, &self.prime)]);
            return inverse.map(lane).transpose();
        }
        let half = a.len() / 2;
        let part = |first: usize| Buf::collect(self.ctx, a[first..].iter().copied().step_by(2));
        let (even, odd) = (part(0)?, part(1)?);
        let (mut norm, mut square) =
            (self.times_modulo_r(&even, &even)?, self.times_modulo_r(&odd, &odd)?);
        square.rotate_right(1);
        square[0] = square[0].negated(&self.prime);
        accumulate(&self.prime, &mut norm, &square, true);
        let Some(lower) = self.inverse_modulo_r(&norm)? else { return Ok(None) };
        let (even, odd) = (self.times_modulo_r(&even, &lower)?, self.times_modulo_r(&odd, &lower)?);
        let mut inverse = Buf::zeroed(self.ctx, 2 * half)?;
        for (pair, (&even, odd)) in inverse.as_chunks_mut().0.iter_mut().zip(even.iter().zip(odd)) {
            *pair = [even, odd.negated(&self.prime)];
        }
        Ok(Some(inverse))
    }

    /// The product of two runs of N coefficients modulo x^N + 1.
    #[inline(never)]
    fn times_modulo_r(&self, a: &[L], b: &[L]) -> Result<Buf<'c, L>> {
        let size = a.len();
        if size >= self.rates().transforms_from {
            let (plan, mut product) = (self.plan(size, size)?, Buf::zeroed(self.ctx, size)?);
            if plan.len == size {
                let operands = [Operand::Lanes(a), Operand::Lanes(b)];
                self.add_spectral((plan, None), (&mut product, 0), 1, &|_| operands)?;
                return Ok(product);
            }
        }
        let mut product = self.window_lanes((0, 2 * size), a, b)?;
        let (low, high) = product.split_at_mut(size);
        accumulate(&self.prime, low, high, true);
        product.truncate(size);
        Ok(product)
    }

    /// Completes a reducer that has its reciprocal, unless `f` has a factor in common with R.
    #[inline(never)]
    pub(super) fn prepare_montgomery(
        &self,
        plan: Plan,
        f: &[u64],
        plain: Poly<'c>,
    ) -> Result<Poly<'c>> {
        let (n, size, operand) = (len(&plain), plan.len, 2 * plan.words() + NORMS);
        let folded = self.folded(f, size)?;
        let Some(inverse) = self.inverse_modulo_r(&folded)? else { return Ok(plain) };
        let mut negated = Buf::collect(self.ctx, folded.iter().map(|c| c.negated(&self.prime)))?;
        if n == size {
            negated[0] = negated[0].minus(L::ONE.negated(&self.prime), &self.prime);
        }
        // x^n / u is x^N g + g, for g = f - x^n.
        let mut lifted = Buf::zeroed(self.ctx, size + n)?;
        lifted[..n].copy_from_slice(&Self::coefficients(f)[..n]);
        lifted.copy_within(..n, size);
        let lifted = self.reduce_lanes(&lifted, &plain)?;

        let start = plain.len() - 1;
        let mut reducer = Buf::zeroed(self.ctx, start + 2 * size + 2 * operand + 1)?;
        reducer[..start].copy_from_slice(&plain[..start]);
        let (weights, rest) = reducer[start..].split_at_mut(2 * size);
        fill_weights(self.ctx, floats_mut(weights))?;
        let partial = Montgomery { ring: self, plan, degree: n, words: weights };
        partial.write(&mut rest[..operand], [&inverse, &negated])?;
        let (known, rest) = reducer[start..].split_at_mut(2 * size + operand);
        let partial = Montgomery { ring: self, plan, degree: n, words: known };
        let lifted = Self::coefficients(&lifted);
        partial.write(&mut rest[..operand], [&partial.over_f(lifted)?, lifted])?;
        rest[operand] = n as u64;
        Ok(reducer)
    }
}

impl<'a, 'c, L: Lane> Montgomery<'a, 'c, L> {
    /// The transforms modulo R, or modulo S.
    fn side(&self, side: usize) -> (Plan, Weights<'a>) {
        (self.plan, (side == 1).then(|| floats(&self.words[..2 * self.plan.len])))
    }

    fn constant(&self, index: usize) -> &'a [u64] {
        let operand = 2 * self.plan.words() + NORMS;
        &self.words[2 * self.plan.len + index * operand..][..operand]
    }

    /// Random digits have a third of the worst norm. A small norm limits no sum.
    fn usual_norm(&self, side: usize) -> f64 {
        let worst = self.plan.worst_norm(self.plan.len, self.side(side).1);
        worst.min((0.4 * worst).max((1u64 << 38) as f64))
    }

    fn spectrum<'b>(&self, operand: &'b [u64], side: usize) -> Operand<'b, L> {
        let (words, norm) = (self.plan.words(), operand.get(2 * self.plan.words() + side));
        let norm = norm.map_or_else(|| self.usual_norm(side), |&bits| f64::from_bits(bits));
        Operand::Spectrum(&operand[side * words..][..words], norm)
    }

    /// Writes the spectra, and their norms if there is room. Gives the norms.
    #[inline(never)]
    fn write(&self, out: &mut [u64], parts: [&[L]; 2]) -> Result<[f64; 2]> {
        let (words, mut norms) = (self.plan.words(), [0.0; 2]);
        for (side, part) in parts.into_iter().enumerate() {
            let rows = (floats_mut(&mut out[side * words..]), self.plan.len);
            norms[side] = self.ring.forward(self.side(side), rows, part, self.usual_norm(side))?;
        }
        out[2 * words..].iter_mut().zip(norms).for_each(|(word, norm)| *word = norm.to_bits());
        Ok(norms)
    }

    fn operand(&self, parts: [&[L]; 2]) -> Result<Poly<'c>> {
        let mut operand = Buf::zeroed(self.ring.ctx, 2 * self.plan.words())?;
        let norms = self.write(&mut operand, parts)?;
        if norms[0] > self.usual_norm(0) || norms[1] > self.usual_norm(1) {
            operand.extend_from_slice(&norms.map(f64::to_bits))?;
        }
        Ok(operand)
    }

    /// One product modulo R.
    fn modulo_r(&self, operands: [Operand<'_, L>; 2]) -> Result<Buf<'c, L>> {
        let mut product = Buf::zeroed(self.ring.ctx, self.plan.len)?;
        self.ring.add_spectral(self.side(0), (&mut product, 0), 1, &|_| operands)?;
        Ok(product)
    }

    fn over_f(&self, a: &[L]) -> Result<Buf<'c, L>> {
        self.modulo_r([Operand::Lanes(a), self.spectrum(self.constant(0), 0)])
    }

    pub(super) fn transform(&self, a: &[L]) -> Result<Poly<'c>> {
        self.operand([a, a])
    }

    pub(super) fn multiplier(&self, b: &[L]) -> Result<Poly<'c>> {
        self.operand([&self.over_f(b)?, b])
    }

    /// Adds the sum of the terms and of -q f, modulo S, to the n coefficients of `out`.
    fn finish<'b>(
        &'b self,
        out: &mut [L],
        q: &'b [L],
        terms: usize,
        term: &dyn Fn(usize) -> [Operand<'b, L>; 2],
    ) -> Result<()> {
        let last = [Operand::Lanes(q), self.spectrum(self.constant(0), 1)];
        let term = |i: usize| if i < terms { term(i) } else { last };
        self.ring.add_spectral(self.side(1), (&mut out[..self.degree], 0), terms + 1, &term)
    }

    /// Adds u times a sum of products by multipliers to `out`.
    #[inline(never)]
    pub(super) fn add_sum<'b>(
        &'b self,
        out: &mut [L],
        terms: usize,
        term: &dyn Fn(usize) -> (Factor<'b, L>, &'b [u64]),
    ) -> Result<()> {
        let on = |side: usize, i: usize| match term(i) {
            (Factor::Plain(a), b) => [Operand::Lanes(a), self.spectrum(b, side)],
            (Factor::Transformed(a), b) => [self.spectrum(a, side), self.spectrum(b, side)],
        };
        let mut q = Buf::zeroed(self.ring.ctx, self.plan.len)?;
        self.ring.add_spectral(self.side(0), (&mut q, 0), terms, &|i| on(0, i))?;
        self.finish(out, &q, terms, &|i| on(1, i))
    }

    /// Adds x^n `top` modulo f to `out`, for at most N coefficients.
    pub(super) fn add_reduced(&self, out: &mut [L], top: &[L]) -> Result<()> {
        self.add_sum(out, 1, &|_| (Factor::Plain(top), self.constant(1)))
    }

    /// The residue that `fill` adds to zero.
    pub(super) fn residue(&self, fill: &dyn Fn(&mut [L]) -> Result<()>) -> Result<Poly<'c>> {
        let mut residue = self.ring.blank(self.degree)?;
        fill(LaneRing::room(&mut residue))?;
        Ok(LaneRing::<L>::finish(residue, self.degree))
    }

    /// u a b.
    pub(super) fn scaled_product(&self, a: &[L], b: &[L]) -> Result<Poly<'c>> {
        let operands = [Operand::Lanes(a), Operand::Lanes(b)];
        let q = self.over_f(&self.modulo_r(operands)?)?;
        self.residue(&|out| self.finish(out, &q, 1, &|_| operands))
    }

    /// a / u, which is -a x^N - a.
    pub(super) fn unscaled(&self, a: &[u64]) -> Result<Poly<'c>> {
        let (negated, gap) = (self.ring.sub(&[], a)?, self.plan.len - self.degree);
        let mut top = Buf::zeroed(self.ring.ctx, gap + len(a))?;
        top[gap..].copy_from_slice(LaneRing::coefficients(&negated));
        self.ring.add(&negated, &self.residue(&|out| self.add_reduced(out, &top))?)
    }
}

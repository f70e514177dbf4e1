//! Polynomials over Z[t]/(p, G). That ring may have zero divisors; meeting one gives `None`.

use crate::context::{Buf, Ctx, Result};
use crate::int::Modulus;
use crate::poly::word;

/// Runs of n residues, the constant term first, with no run of zeros on top.
pub(super) type Residues<'c> = Buf<'c, u64>;

pub(super) struct ResidueRing<'a, 'c> {
    pub(super) ctx: &'c Ctx,
    /// Below 2^62.
    pub(super) p: &'a Modulus,
    pub(super) minimal: &'a [u64],
}

/// The matrix of multiplication by one element: a row for each coordinate of the product.
pub(super) struct Multiplier<'c>(Buf<'c, u64>);

impl<'c> ResidueRing<'_, 'c> {
    pub(super) fn width(&self) -> usize {
        self.minimal.len() - 1
    }

    pub(super) fn degree(&self, f: &[u64]) -> usize {
        f.len().saturating_sub(1) / self.width()
    }

    fn trim(&self, f: &mut Residues<'c>) {
        let len = f.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1);
        f.truncate(len.next_multiple_of(self.width()));
    }

    /// Residues of any number, as whole runs.
    pub(super) fn pad(&self, residues: &[u64]) -> Result<Residues<'c>> {
        let mut f = Buf::zeroed(self.ctx, residues.len().next_multiple_of(self.width()))?;
        f[..residues.len()].copy_from_slice(residues);
        self.trim(&mut f);
        Ok(f)
    }

    pub(super) fn times_generator(&self, element: &mut [u64]) -> Result<()> {
        let (top, mut below) = (element[element.len() - 1], 0);
        for (c, &g) in element.iter_mut().zip(self.minimal) {
            (*c, below) = (self.p.sub(below, self.p.mul(top, g)), *c);
        }
        self.ctx.tick(4 * element.len())
    }

    pub(super) fn multiplier(&self, element: &[u64]) -> Result<Multiplier<'c>> {
        let n = self.width();
        let mut matrix = Buf::zeroed(self.ctx, n.saturating_mul(n + 1))?;
        let (rows, multiple) = matrix.split_at_mut(n * n);
        multiple[..element.len()].copy_from_slice(element);
        for column in 0..n {
            rows[column..].iter_mut().step_by(n).zip(&*multiple).for_each(|(out, &c)| *out = c);
            self.times_generator(multiple)?;
        }
        Ok(Multiplier(matrix))
    }

    /// Takes from `rest` the product of `f` and an element, as far as both reach.
    pub(super) fn subtract(&self, rest: &mut [u64], by: &Multiplier<'_>, f: &[u64]) -> Result<()> {
        const TERMS_IN_A_DOUBLE_WORD: usize = 16;
        let n = self.width();
        for (rest, element) in rest.chunks_exact_mut(n).zip(f.chunks_exact(n)) {
            for (rest, row) in rest.iter_mut().zip(by.0.chunks_exact(n)) {
                let pieces = |run| <[u64]>::chunks(run, TERMS_IN_A_DOUBLE_WORD);
                for (a, b) in pieces(row).zip(pieces(element)) {
                    let sum = a.iter().zip(b).map(|(&a, &b)| u128::from(a) * u128::from(b)).sum();
                    *rest = self.p.sub(*rest, self.p.reduce_wide(sum));
                }
            }
            self.ctx.tick(n * (n + 8))?;
        }
        Ok(())
    }

    pub(super) fn inverse(&self, element: &[u64]) -> Result<Option<Residues<'c>>> {
        if element.iter().skip(1).all(|&c| c == 0) {
            let inverse = element.first().and_then(|&c| self.p.inverse(c));
            return inverse.map(|inverse| self.pad(&[inverse])).transpose();
        }
        let (gcd, inverse, _) = word::xgcd(self.ctx, self.p, element, self.minimal)?;
        (gcd.len() == 1).then(|| self.pad(&inverse)).transpose()
    }

    pub(super) fn monic(&self, f: &[u64]) -> Result<Option<Residues<'c>>> {
        let lead = &f[self.degree(f) * self.width()..];
        let Some(mut inverse) = self.inverse(lead)? else { return Ok(None) };
        inverse.iter_mut().for_each(|c| *c = self.p.neg(*c));
        let mut monic = Buf::zeroed(self.ctx, f.len())?;
        self.subtract(&mut monic, &self.multiplier(&inverse)?, f)?;
        Ok(Some(monic))
    }

    /// Leaves the remainder by a monic polynomial in `f`, and gives the quotient.
    pub(super) fn divide(&self, f: &mut Residues<'c>, by: &[u64]) -> Result<Residues<'c>> {
        let (n, lower) = (self.width(), by.len() - self.width());
        for start in (0..f.len().saturating_sub(lower)).step_by(n).rev() {
            let (rest, top) = f[start..].split_at_mut(lower);
            self.subtract(rest, &self.multiplier(&top[..n])?, by)?;
        }
        let quotient = Buf::from_slice(self.ctx, f.get(lower..).unwrap_or(&[]))?;
        f.truncate(lower);
        self.trim(f);
        Ok(quotient)
    }

    /// The monic gcd, for a monic `g`.
    pub(super) fn gcd(&self, f: &[u64], g: &[u64]) -> Result<Option<Residues<'c>>> {
        let (mut f, mut g) = (self.pad(f)?, self.pad(g)?);
        loop {
            self.divide(&mut f, &g)?;
            if f.is_empty() {
                return Ok(Some(g));
            }
            let Some(next) = self.monic(&f)? else { return Ok(None) };
            (f, g) = (g, next);
        }
    }
}

//! Products, division and gcds.

use core::ops::Range;

use super::{Elements, LongPrimeRing};
use crate::context::{Buf, Result};
use crate::int::{Int, jacobi};
use crate::kernel::residue::{Pairing, negate};
use crate::poly::ring::{CutOvers, Euclid, Parity, Poly, Ring, runs};
use crate::tuning::fields::{
    LARGE_HALF_GCD_BASE, LARGE_HALF_GCD_DEGREE, LARGE_NEWTON_DEGREE, LARGE_TRANSFORM_DEGREE,
};

/// The pairing of a whole product.
pub(super) const PRODUCT: Pairing = Pairing::Convolution { first: 0 };

impl<'c> LongPrimeRing<'c> {
    #[inline(never)]
    pub(super) fn negated(&self, elements: &[u64]) -> Result<Elements<'c>> {
        let mut negated = Buf::from_slice(self.ctx, elements)?;
        negate(self.ctx.kernels(), &mut negated);
        Ok(negated)
    }

    /// The unsettled product of settled elements.
    pub(super) fn product(&self, a: &[u64], b: &[u64]) -> Result<Elements<'c>> {
        let len = ((a.len() + b.len()) / self.lanes()).saturating_sub(1);
        let mut product = self.zeros(len)?;
        if a.len().min(b.len()) < 2 * LARGE_TRANSFORM_DEGREE * self.lanes() {
            self.add_sums(&mut product, a, b, PRODUCT)?;
            return Ok(product);
        }
        let b = self.spectrum(b, len.next_power_of_two())?;
        let mut points = Buf::filled(self.ctx, len.next_power_of_two(), [0; 4])?;
        for group in 0..self.lanes() / 4 {
            self.forward(group, a, &mut points)?;
            self.multiply(group, &mut points, Some(&b))?;
            self.backward(group, &mut points, 0, &mut product)?;
        }
        Ok(product)
    }

    /// Divides by a monic `b`, in place: the top of `a` becomes the settled quotient, and the rest
    /// the unsettled remainder.
    pub(super) fn divide_elements(&self, a: &mut [u64], b: &[u64]) -> Result<()> {
        let lanes = self.lanes();
        let lower = self.negated(&b[..b.len() - lanes])?;
        let (rest, quotient) = a.split_at_mut(lower.len());
        let pairing = Pairing::Convolution { first: (lower.len() / lanes).saturating_sub(1) };
        for start in (0..quotient.len()).step_by(lanes).rev() {
            let (digit, above) = quotient[start..].split_at_mut(lanes);
            self.add_sums(digit, above, &lower, pairing)?;
            self.settle(digit)?;
        }
        self.add_sums(rest, quotient, &lower, PRODUCT)
    }

    /// The monic multiple of settled elements whose last is not zero.
    fn monic_elements(&self, a: &[u64]) -> Result<Elements<'c>> {
        let inverse = self.inverse(&self.store(&a[a.len() - self.lanes()..])?)?;
        let mut monic = self.product(&self.load(&inverse)?, a)?;
        self.settle(&mut monic)?;
        Ok(monic)
    }

    /// Zero stays zero.
    pub(crate) fn monic(&self, a: &[u64]) -> Result<Poly<'c>> {
        match &a[a.len().saturating_sub(self.width)..] {
            [] => Ok(Buf::new(self.ctx)),
            [1, upper @ ..] if upper.iter().all(|&word| word == 0) => Buf::from_slice(self.ctx, a),
            _ => self.store(&self.monic_elements(&self.load(a)?)?),
        }
    }

    /// An unsettled multiple of `a` modulo `b`, without an inversion. `b` has at least two
    /// elements, and `a` has one more.
    fn pseudo_remainder(&self, a: &[u64], b: &[u64]) -> Result<Elements<'c>> {
        let lanes = self.lanes();
        let (top, lead) = (self.negated(&a[b.len()..])?, &b[b.len() - lanes..]);
        // With l the lead of b, one step gives l a + top x b. Minus its own lead is `next`.
        let mut next = self.product(lead, &a[b.len() - lanes..b.len()])?;
        self.add_sums(&mut next, &top, &b[b.len() - 2 * lanes..], PRODUCT)?;
        negate(self.ctx.kernels(), &mut next);
        let mut factors = self.zeros(3)?;
        factors[..lanes].copy_from_slice(&next);
        self.add_sums(&mut factors[lanes..], lead, &top, PRODUCT)?;
        self.add_sums(&mut factors[2 * lanes..], lead, lead, PRODUCT)?;
        self.settle(&mut factors)?;
        let mut rest = self.product(&factors[2 * lanes..], &a[..b.len() - lanes])?;
        self.add_sums(&mut rest, &factors[..2 * lanes], b, PRODUCT)?;
        Ok(rest)
    }

    /// The monic gcd of settled elements, `b` being the shorter. The product of a constant `symbol`
    /// with the values of a at the roots of b stays the same, up to a square.
    fn euclid(
        &self,
        mut a: Elements<'c>,
        mut b: Elements<'c>,
        mut symbol: Option<&mut Poly<'c>>,
    ) -> Result<Poly<'c>> {
        let lanes = self.lanes();
        let lead = |a: &[u64]| self.store(&a[a.len() - lanes..]);
        while b.len() > lanes {
            if a.len() > b.len() + lanes {
                b = self.monic_elements(&b)?;
                self.divide_elements(&mut a, &b)?;
                a.truncate(b.len() - lanes);
            } else {
                a.resize(b.len() + lanes, 0)?;
                a = self.pseudo_remainder(&a, &b)?;
            }
            while lead(&a)?.is_empty() {
                a.truncate(a.len() - lanes);
                if a.is_empty() {
                    return self.store(&self.monic_elements(&b)?);
                }
            }
            self.settle(&mut a)?;
            // The law of reciprocity.
            if let Some(symbol) = symbol.as_deref_mut() {
                let is_odd = |a: &[u64]| (a.len() / lanes).is_multiple_of(2);
                for (one, _) in [(&a, &b), (&b, &a)].into_iter().filter(|(_, other)| is_odd(other))
                {
                    *symbol = self.mul(symbol, &lead(one)?)?;
                }
                if is_odd(&a) && is_odd(&b) {
                    *symbol = self.sub(&[], symbol)?;
                }
            }
            (a, b) = (b, a);
        }
        self.monomial(0)
    }

    /// `Ring::parity`. As f is monic and one of the two degrees is even, reciprocity only brings in
    /// the leading coefficient of f'.
    pub(super) fn by_discriminant(&self, f: &[u64]) -> Result<Parity> {
        let (n, derivative) = (self.degree(f), self.derivative(f)?);
        let mut symbol =
            if n % 2 == 1 { self.slice(&derivative, n - 1..n)? } else { self.monomial(0)? };
        if self.degree(&self.euclid(self.load(f)?, self.load(&derivative)?, Some(&mut symbol))?) > 0
        {
            return Ok(Parity::Repeated);
        }
        let symbol = Int::from_u64_limbs(self.ctx, false, &symbol)?;
        Ok(Parity::of_discriminant(
            jacobi(self.ctx, symbol.view(), self.p.view())?,
            n,
            self.words[0],
        ))
    }
}

impl<'c> Euclid<'c> for LongPrimeRing<'c> {
    fn cut_overs(&self) -> CutOvers {
        CutOvers {
            plain_quotient: LARGE_NEWTON_DEGREE,
            plain_divisor: LARGE_NEWTON_DEGREE,
            half_gcd_from: LARGE_HALF_GCD_DEGREE,
            half_gcd_base: LARGE_HALF_GCD_BASE,
        }
    }

    fn slice(&self, a: &[u64], powers: Range<usize>) -> Result<Poly<'c>> {
        runs::slice(self.ctx, a, powers, self.width)
    }

    fn join(&self, low: &[u64], high: &[u64], at: usize) -> Result<Poly<'c>> {
        runs::join(self.ctx, low, high, at * self.width)
    }

    fn leading_inverse(&self, a: &[u64]) -> Result<Poly<'c>> {
        self.inverse(&a[a.len() - self.width..])
    }

    fn plain_divide(&self, a: &[u64], b: &[u64], _: bool) -> Result<(Poly<'c>, Poly<'c>)> {
        if a.len() < b.len() {
            return Ok((Buf::new(self.ctx), Buf::from_slice(self.ctx, a)?));
        }
        let mut elements = self.load(a)?;
        self.divide_elements(&mut elements, &self.load(b)?)?;
        let (rest, quotient) = elements.split_at(self.degree(b) * self.lanes());
        Ok((self.store(quotient)?, self.store(rest)?))
    }

    fn plain_gcd(&self, long: &[u64], short: &[u64]) -> Result<Poly<'c>> {
        if short.is_empty() {
            return self.monic(long);
        }
        self.euclid(self.load(long)?, self.load(short)?, None)
    }
}

//! Equal-degree splitting with few powerings, since one costs hundreds of products.
//!
//! The norm of a residue is a constant modulo each irreducible factor. The norm of
//! (x + c)^((p - 1)/2) is 1 or -1, and for c = 0 that power is left over from finding x^p. Two
//! factors need no powering at all: a norm is then a root of a quadratic.

use super::LongPrimeRing;
use crate::context::{Buf, Result};
use crate::int::Int;
use crate::poly::ring::{Frobenius, PackedRing, Poly, Ring};
use crate::tuning::degree_search::CHARACTERS_FROM;

/// About half of all trials succeed, so this many failures in a row do not happen in a field.
const MAX_TRIALS: usize = 400;

impl<'c> LongPrimeRing<'c> {
    /// x^p modulo a polynomial of degree at least 2.
    pub(super) fn image_of_x(&self, f: &Poly<'c>) -> Result<Poly<'c>> {
        let half = self.pow_mod(&self.monomial(1)?, self.p.view().shr(self.ctx, 1)?.view(), f)?;
        let image = self.image_from(&half, f)?;
        self.half_power.replace(Some([self.pack(self.quotient(f).f)?, half]));
        Ok(image)
    }

    fn image_from(&self, half: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        self.mul_mod(&self.mul_mod(half, half, f)?, &self.monomial(1)?, f)
    }

    /// The factors of a product of distinct irreducibles of one degree, if that is low enough for
    /// norms to be cheaper than traces by doubling, and they are too few for higher characters.
    pub(super) fn split_by_norms(
        &self,
        f: &[u64],
        degree: usize,
    ) -> Result<Option<Buf<'c, Poly<'c>>>> {
        let known = self.half_power.borrow();
        let Some([multiple, half]) = &*known else { return Ok(None) };
        if self.degree(f) <= degree
            || self.degree(f) >= 2 * CHARACTERS_FROM * degree
            || 8 * degree > self.p.view().bits()
            || !self.div_rem(multiple, f)?.1.is_empty()
        {
            return Ok(None);
        }
        let (ctx, mut random) = (self.ctx, self.ctx.random());
        let (ring, exponent): (&dyn PackedRing<'c>, _) = (self, self.p.view().shr(ctx, 1)?);
        let (mut factors, mut pending) = (Buf::new(ctx), Buf::collect(ctx, [self.pack(f)?])?);
        let mut is_first = true;
        while let Some(piece) = pending.pop() {
            let n = self.degree(&piece);
            if n <= degree {
                factors.push(piece)?;
                continue;
            }
            let reducer = &self.reducer(&piece)?;
            let half = self.reduce(half, reducer)?;
            let map = (degree > 1).then(|| {
                Frobenius::new(ring, &self.image_from(&half, reducer)?, 1, degree, (reducer, n))
            });
            let map = map.transpose()?;
            let norm = |a: &[u64]| {
                let Some(map) = &map else { return self.pack(a) };
                (1..degree).try_fold(self.pack(a)?, |norm, _| {
                    self.mul_mod(&map.apply(ring, &norm, reducer)?, a, reducer)
                })
            };
            let mut trials = 0..MAX_TRIALS;
            let divisor = loop {
                if trials.next().is_none() {
                    return self.not_prime();
                }
                let linear = self.add(&self.monomial(1)?, &self.random(1, &mut random)?)?;
                let test = if core::mem::take(&mut is_first) {
                    self.sub(&norm(&half)?, &self.monomial(0)?)?
                } else if n == 2 * degree {
                    let values = norm(&linear)?;
                    self.sub(&values, &self.one_value(&values, reducer)?)?
                } else {
                    let power = self.pow_mod(&linear, exponent.view(), reducer)?;
                    self.sub(&norm(&power)?, &self.monomial(0)?)?
                };
                let divisor = self.gcd(&piece, &test)?;
                if (1..n).contains(&self.degree(&divisor)) {
                    break divisor;
                }
            };
            pending.extend([self.div_exact(&piece, &divisor)?, divisor])?;
        }
        Ok(Some(factors))
    }

    /// One of the constants that `a` is congruent to modulo the two factors of `f`.
    pub(super) fn one_value(&self, a: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        if self.degree(a) == 0 {
            return self.pack(a);
        }
        // If m^2 = s m + t, the square of 2m - s is the discriminant.
        let m = self.monic(a)?;
        let s = self.div_rem(&self.mul_mod(&m, &m, f)?, &m)?.0;
        let centred = self.sub(&self.add(&m, &m)?, &s)?;
        let discriminant =
            Int::from_u64_limbs(self.ctx, false, &self.mul_mod(&centred, &centred, f)?)?;
        let Some(root) = discriminant.view().square_root_modulo(self.ctx, self.p.view())? else {
            return self.not_prime();
        };
        let mut root = Buf::collect(self.ctx, root.view().u64_limbs())?;
        root.resize(self.width, 0)?;
        match &*self.monic(&self.sub(&centred, &root)?)? {
            [] => self.not_prime(),
            vanishing => Ok(self.div_rem(a, vanishing)?.1),
        }
    }
}

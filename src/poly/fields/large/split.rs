//! Equal-degree splitting with few powerings, since one costs hundreds of products.
//!
//! The norm of a residue is a constant modulo each irreducible factor. The norm of
//! (x + c)^((p - 1)/2) is 1 or -1, and for c = 0 that power is left over from finding x^p. Two
//! factors need no powering at all: a norm is then a root of a quadratic.

use super::LargePrime;
use crate::context::{Buf, Result};
use crate::int::{Int, IntRef, magnitude};
use crate::poly::ring::{Frobenius, Poly, Ring};
use crate::poly::word::WordRing;

/// About half of all trials succeed, so this many failures in a row do not happen in a field.
const MAX_TRIALS: usize = 400;

/// Tonelli and Shanks's method is quadratic in the power of two that divides p - 1.
const MAX_TWOS: usize = 48;

impl<'c> LargePrime<'c> {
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
    /// norms to be cheaper than traces by doubling.
    pub(crate) fn split_by_norms(
        &self,
        f: &[u64],
        degree: usize,
    ) -> Result<Option<Buf<'c, Poly<'c>>>> {
        let known = self.half_power.borrow();
        let Some([multiple, half]) = &*known else { return Ok(None) };
        if self.degree(f) <= degree
            || 8 * degree > self.p.view().bits()
            || !self.div_rem(multiple, f)?.1.is_empty()
        {
            return Ok(None);
        }
        let (ctx, mut random) = (self.ctx, self.ctx.random());
        let (ring, exponent): (&dyn WordRing<'c>, _) = (self, self.p.view().shr(ctx, 1)?);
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
                } else if n == 2 * degree && self.takes_square_roots()? {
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

    pub(super) fn takes_square_roots(&self) -> Result<bool> {
        Ok(self.twos()?.0 <= MAX_TWOS)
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
        let mut root =
            Buf::collect(self.ctx, self.square_root(discriminant.view())?.view().u64_limbs())?;
        root.resize(self.width, 0)?;
        match &*self.monic(&self.sub(&centred, &root)?)? {
            [] => self.not_prime(),
            vanishing => Ok(self.div_rem(a, vanishing)?.1),
        }
    }

    /// s and floor(t / 2) in p - 1 = 2^s t, with t odd.
    fn twos(&self) -> Result<(usize, Int<'c>)> {
        let below = self.p.view().sub(self.ctx, IntRef::ONE)?;
        let twos = magnitude::trailing_zeros(below.view().limbs());
        Ok((twos, below.view().shr(self.ctx, twos + 1)?))
    }

    /// A root of a non-zero square, by Tonelli and Shanks's method.
    fn square_root(&self, square: IntRef<'_>) -> Result<Int<'c>> {
        let (ctx, p, (twos, half_odd)) = (self.ctx, self.p.view(), self.twos()?);
        let mul = |a: IntRef<'_>, b: IntRef<'_>| a.mul(ctx, b)?.view().modulo(ctx, p);
        let has_order = |a: &Int<'_>, log: usize| {
            let power = (1..log).try_fold(a.view().to_int(ctx)?, |a, _| mul(a.view(), a.view()))?;
            Ok(!power.view().is_one())
        };
        // a^t and a^((t + 1)/2).
        let powers = |a: IntRef<'_>| {
            let lower = a.pow_modulo(ctx, half_odd.view(), p)?;
            let upper = mul(lower.view(), a)?;
            Ok((mul(lower.view(), upper.view())?, upper))
        };
        let (mut error, mut root) = powers(square)?;
        if error.view().is_one() {
            return Ok(root);
        }
        // 2 is a square if p = 1 modulo 8, and is none if p = 5.
        for base in if twos == 2 { 2 } else { 3 }..MAX_TRIALS as u64 * p.bits() as u64 {
            let mut unit = powers(Int::from_u64(ctx, base)?.view())?.0;
            if !has_order(&unit, twos)? {
                continue;
            }
            // root^2 = square error, and the order of `unit` is above that of `error`.
            for log in (1..twos).rev() {
                let next = mul(unit.view(), unit.view())?;
                if has_order(&error, log)? {
                    (root, error) =
                        (mul(root.view(), unit.view())?, mul(error.view(), next.view())?);
                }
                unit = next;
            }
            return Ok(root);
        }
        self.not_prime()
    }
}

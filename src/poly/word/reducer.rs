//! Products modulo a fixed monic f of degree n.
//!
//! A reducer is one run of words: -f, then what its method needs, then n.

use super::montgomery::{Factor, Montgomery};
use super::packed::{LaneRing, len};
use super::spectrum::Plan;
use crate::context::{Buf, Result};
use crate::kernel::word::fourier::{MEAN_SQUARED_WEIGHT, MIN_LEN};
use crate::kernel::word::{self as kernel, HighPowers, Lane, Rows, lanes, lanes_mut};
use crate::poly::ring::{Euclid, Poly};
use crate::tuning::parts;
use crate::tuning::word_polynomials::MONTGOMERY_PRODUCTS;

#[derive(Clone, Copy)]
pub(super) enum Method {
    /// The table of x^n to x^(2n - 1) modulo f.
    Table,
    /// n coefficients of the reciprocal of f.
    Reciprocal,
    /// Those, and what Montgomery's method needs, if f allows it and enough products repay it.
    Spectral(Plan),
}

impl<'c, L: Lane> LaneRing<'c, L> {
    #[inline(always)]
    pub(super) fn method(&self, n: usize) -> Method {
        if n <= self.rates().table_degree {
            Method::Table
        } else if parts::LONG_OPERANDS {
            self.method_without_table(n)
        } else {
            Method::Reciprocal
        }
    }

    #[inline(never)]
    fn method_without_table(&self, n: usize) -> Method {
        let (rates, size) = (self.rates(), n.max(MIN_LEN).next_power_of_two());
        match Plan::new(&self.prime, size, MEAN_SQUARED_WEIGHT * size as f64) {
            Some(plan) if 7.0 * rates.transform(plan) < 2.2 * rates.products(n, n) => {
                Method::Spectral(plan)
            }
            _ => Method::Reciprocal,
        }
    }

    #[inline]
    pub(super) fn montgomery<'a>(&'a self, f: &'a [u64]) -> Option<Montgomery<'a, 'c, L>> {
        let Method::Spectral(plan) = self.method(len(f)) else { return None };
        let words = &Self::prepared(f)[Self::words(len(f))..];
        (!words.is_empty()).then_some(Montgomery { ring: self, plan, degree: len(f), words })
    }

    pub(super) fn negated_modulus(f: &[u64]) -> &[L] {
        &lanes(f)[..Self::width(len(f) + 1)]
    }

    pub(super) fn prepared(f: &[u64]) -> &[u64] {
        &f[Self::words(len(f) + 1)..f.len() - 1]
    }

    /// The rows x^n, x^(n + 1) and so on, if the method is `Table`.
    pub(super) fn high_powers(f: &[u64]) -> Rows<'_, L> {
        Rows::paired(lanes(Self::prepared(f)), Self::width(len(f)))
    }

    pub(super) fn prepare(&self, f: &[u64], products: usize) -> Result<Poly<'c>> {
        let (n, method) = (len(f) - 1, self.method(len(f) - 1));
        let extra = match method {
            Method::Table => (n + n % 2) * Self::words(n),
            _ => Self::words(n),
        };
        let mut reducer = Buf::zeroed(self.ctx, Self::words(n + 1) + extra + 1)?;
        reducer[Self::words(n + 1) + extra] = n as u64;
        let (negated, rest) = reducer.split_at_mut(Self::words(n + 1));
        let (negated, rest) = (lanes_mut::<L>(negated), &mut rest[..extra]);
        kernel::accumulate(&self.prime, negated, Self::vectors(f), true);
        if let Method::Table = method {
            lanes_mut(rest)[..n].copy_from_slice(&negated[..n]);
            kernel::shift_rows(&self.prime, lanes_mut(rest), &negated[..Self::width(n)], n);
            kernel::pair_rows(&self.prime, lanes_mut::<L>(rest), Self::width(n));
            self.ctx.tick(n * (12 + Self::words(n)))?;
            return Ok(reducer);
        }
        let reciprocal = <dyn Euclid<'c>>::reciprocal(self, f, n)?;
        lanes_mut(rest)[..n].copy_from_slice(Self::coefficients(&reciprocal));
        match method {
            Method::Spectral(plan) if products >= MONTGOMERY_PRODUCTS => {
                self.prepare_montgomery(plan, f, reducer)
            }
            _ => Ok(reducer),
        }
    }

    /// The remainder of any number of coefficients, n at a time.
    #[inline(never)]
    pub(super) fn reduce_lanes(&self, a: &[L], f: &[u64]) -> Result<Poly<'c>> {
        let n = len(f);
        if a.len() <= 2 * n {
            return self.reduce_short(a, f);
        }
        let mut rest = Buf::from_slice(self.ctx, a)?;
        while rest.len() > 2 * n {
            let start = rest.len() - 2 * n;
            let remainder = self.reduce_short(&rest[start..], f)?;
            rest.truncate(start);
            rest.extend_from_slice(Self::coefficients(&remainder))?;
        }
        self.reduce_short(&rest, f)
    }

    /// The remainder of at most 2n coefficients.
    #[inline(never)]
    fn reduce_short(&self, a: &[L], f: &[u64]) -> Result<Poly<'c>> {
        let n = len(f);
        if a.len() <= n {
            return self.polynomial(a);
        }
        let ((low, top), rates) = (a.split_at(n), self.rates());
        let cost = rates.products(n, top.len());
        let spectral = self.montgomery(f).filter(|view| 5.0 * rates.transform(view.plan) < cost);
        if n > rates.table_degree && spectral.is_none() {
            let quotient = self.quotient(top, &lanes(Self::prepared(f))[..n])?;
            return self.remainder(low, &quotient, &Self::negated_modulus(f)[..n]);
        }
        let mut remainder = self.blank(n)?;
        let out = Self::room(&mut remainder);
        out[..n].copy_from_slice(low);
        match spectral {
            Some(view) if parts::LONG_OPERANDS => view.add_reduced(out, top)?,
            _ => {
                kernel::combine(&self.prime, out, top, Self::high_powers(f));
                self.ctx.tick(10 + cost as usize)?;
            }
        }
        Ok(Self::finish(remainder, n))
    }

    /// a b x^shift modulo f, for a shift of 0 or 1.
    #[inline(never)]
    pub(super) fn product_mod(
        &self,
        a: &[u64],
        b: &[u64],
        shift: usize,
        f: &[u64],
    ) -> Result<Poly<'c>> {
        let (n, rates) = (len(f), self.rates());
        if n <= rates.table_degree {
            let (a, b) = if len(a) <= len(b) { (a, b) } else { (b, a) };
            let (mut product, high) =
                (self.blank(n)?, HighPowers { rows: lanes(Self::prepared(f)), degree: n });
            kernel::product_mod(
                &self.prime,
                Self::room(&mut product),
                Self::coefficients(a),
                (Self::vectors(b), len(b)),
                shift,
                high,
            );
            self.ctx.tick(40 + rates.products(2 * n, len(a)) as usize)?;
            return Ok(Self::finish(product, n));
        }
        let count = (len(a) + len(b)).saturating_sub(1);
        let mut product = self.blank(count + L::WIDTH)?;
        let out = lanes_mut(&mut product);
        self.add_product(
            &mut out[L::WIDTH..],
            (0, count),
            Self::coefficients(a),
            Self::coefficients(b),
        )?;
        self.reduce_short(&out[L::WIDTH - shift..L::WIDTH + count], f)
    }

    /// `Ring::dot_mod`, where the first factors are plain or transformed.
    pub(super) fn dot_product_mod(
        &self,
        (a, transformed): (&[Poly<'c>], bool),
        b: &[Poly<'c>],
        f: &[u64],
    ) -> Result<Poly<'c>> {
        if let Some(view) = self.montgomery(f) {
            let term = |i: usize| match transformed {
                true => (Factor::Transformed(&a[i]), &*b[i]),
                false => (Factor::Plain(Self::coefficients(&a[i])), &*b[i]),
            };
            return view.residue(&|out| view.add_sum(out, a.len().min(b.len()), &term));
        }
        if let ([a], [b, ..]) = (a, b) {
            return self.product_mod(a, b, 0, f);
        }
        let count = 2 * len(f) - 1;
        let mut sum = self.blank(count)?;
        let out = Self::room(&mut sum);
        for (a, b) in a.iter().zip(b) {
            self.add_product(out, (0, count), Self::coefficients(a), Self::coefficients(b))?;
        }
        self.reduce_short(&out[..count], f)
    }

    /// x^p modulo f.
    #[inline(never)]
    pub(super) fn frobenius_image(&self, f: &[u64]) -> Result<Poly<'c>> {
        let p = self.prime.value();
        let squarings = (0..64).find(|&k| p >> k < 2 * len(f) as u64).unwrap_or(63);
        let start = (p >> squarings) as usize;
        let mut monomial = self.blank(start + 1)?;
        Self::room(&mut monomial)[start] = L::ONE;
        let power = self.reduce_short(&lanes(&monomial)[..=start], f)?;
        (0..squarings).rev().try_fold(power, |power, bit| {
            self.product_mod(&power, &power, (p >> bit) as usize & 1, f)
        })
    }

    /// a(x^p) modulo f, for a very small p.
    pub(super) fn spread(&self, a: &[u64], f: &[u64]) -> Result<Poly<'c>> {
        let p = self.prime.value() as usize;
        let mut spread = Buf::zeroed(self.ctx, len(a).saturating_sub(1) * p + 1)?;
        spread.iter_mut().step_by(p).zip(Self::coefficients(a)).for_each(|(out, &c)| *out = c);
        self.reduce_lanes(&spread, f)
    }
}

//! The search for factors by ascending degree.
//!
//! With h(i) = x^(q^i), an irreducible of degree d divides h(i) - h(j) exactly when d divides
//! i - j. Low degrees are tried one by one, and the rest by Kaltofen and Shoup's baby steps and
//! giant steps where that is cheaper. Either way several degrees share one gcd.

use core::ops::RangeInclusive;

use super::interval::Blocks;
use super::tuning::{BATCH_FACTOR, GIANT_STEPS_FROM, POWERING_FROM, ROOTS_FIRST_BITS};
use crate::context::{Buf, Result};
use crate::poly::ring::{Frobenius, Parity, Poly, Ring};

pub(super) struct Search<'r, 'c, R: ?Sized> {
    pub(super) ring: &'r R,
    /// What is left of f. It has no factor of degree `cleared` or below.
    pub(super) rest: Poly<'c>,
    pub(super) cleared: usize,
    /// Each product of factors of one degree, with that degree.
    pub(super) parts: Buf<'c, (Poly<'c>, usize)>,
    /// Whether the rest has an odd number of factors, if that is known.
    is_odd: Option<bool>,
    stops_at_first: bool,
}

/// A multiple of the rest, prepared as a modulus.
pub(super) struct Modulo<T> {
    pub(super) reducer: T,
    pub(super) degree: usize,
}

/// How many steps of this cost should share a gcd, `done` steps in. The next step finds a factor
/// with probability about 1/done, and then the steps after it may be wasted.
pub(super) fn batch_size(done: usize, gcd: f32, step: f32) -> usize {
    (libm::sqrtf(BATCH_FACTOR * (done + 1) as f32 * gcd / step) as usize).max(1)
}

impl<'r, 'c, R: Ring<'c> + ?Sized> Search<'r, 'c, R> {
    pub(super) fn new(
        ring: &'r R,
        f: &[u64],
        parity: Parity,
        stops_at_first: bool,
    ) -> Result<Self> {
        let (rest, parts) = (Buf::from_slice(ring.ctx(), f)?, Buf::with_capacity(ring.ctx(), 6)?);
        let is_odd = (parity != Parity::Unknown).then_some(parity == Parity::Odd);
        Ok(Self { ring, rest, cleared: 0, parts, is_odd, stops_at_first })
    }

    /// Files a product of factors of one degree that has left the rest.
    #[inline(never)]
    fn file(&mut self, part: Poly<'c>, degree: usize) -> Result<()> {
        let count = self.ring.degree(&part) / degree;
        self.is_odd = self.is_odd.map(|is_odd| is_odd != (count % 2 == 1));
        self.parts.push((part, degree))
    }

    /// How many more degrees must be cleared before the rest is proved irreducible. With an odd
    /// number of factors, it would have three or more. So finding a factor can raise this.
    pub(super) fn open_degrees(&self) -> usize {
        if self.stops_at_first && !self.parts.is_empty() {
            return 0;
        }
        let degree = self.ring.degree(&self.rest);
        (if self.is_odd == Some(true) { degree / 3 } else { degree / 2 })
            .saturating_sub(self.cleared)
    }

    /// How many of those a random polynomial needs.
    pub(super) fn expected_degrees(&self) -> usize {
        let eighths = self.is_odd.map_or(6, |is_odd| if is_odd { 7 } else { 5 });
        (eighths * self.open_degrees()).div_ceil(8)
    }

    #[inline(never)]
    pub(super) fn modulo_rest(&self) -> Result<Modulo<R::Reducer>> {
        Ok(Modulo { reducer: self.ring.reducer(&self.rest)?, degree: self.ring.degree(&self.rest) })
    }

    #[inline(never)]
    pub(super) fn reduce_all(
        &self,
        residues: &mut [Poly<'c>],
        f: &Modulo<R::Reducer>,
    ) -> Result<()> {
        residues.iter_mut().try_for_each(|a| self.ring.reduce(a, &f.reducer).map(|r| *a = r))
    }

    /// Leaves an irreducible rest, or 1. Gives x^q modulo f if it was needed.
    pub(super) fn run(&mut self) -> Result<Option<Poly<'c>>> {
        if self.open_degrees() > 0 && self.ring.order().bits() <= ROOTS_FIRST_BITS {
            let mut rest = core::mem::replace(&mut self.rest, Buf::new(self.ring.ctx()));
            (self.cleared, self.rest) = (self.strip_roots(&mut rest)?.into(), rest);
        }
        if self.open_degrees() == 0 {
            return Ok(None);
        }
        let (ring, mut f) = (self.ring, self.modulo_rest()?);
        let mut powers = Buf::with_capacity(ring.ctx(), self.open_degrees().min(40) + 1)?;
        powers.push(ring.monomial(1)?)?;
        powers.push(ring.frobenius(&powers[0], &f.reducer)?)?;
        let image = Buf::from_slice(ring.ctx(), &powers[1])?;
        self.single_steps(&mut f, &mut powers)?;
        if self.open_degrees() > 0 {
            self.giant_steps(f, powers)?;
        }
        Ok(Some(image))
    }

    /// The number of baby steps, unless single steps to the end are cheaper.
    fn plan_stride(&self) -> Option<usize> {
        let (n, reach) = (self.ring.degree(&self.rest), self.expected_degrees());
        if n < GIANT_STEPS_FROM {
            return None;
        }
        let (single, giant) = (self.ring.step_costs(n), self.ring.costs(n));
        let plain = single.of_map(n, 1, reach);
        // Two tables and their uses take more products than this.
        if plain < 5.0 * n.isqrt() as f32 * giant.mul_mod.min(giant.table_row * 2.5)
            && single.table_row < giant.mul_mod / 2.0
        {
            return None;
        }
        let mut best = (plain + reach as f32 * giant.mul_mod, None);
        let mut stride = reach.isqrt().max(2);
        while 2 * stride < reach {
            let cost = single.of_map(n, 1, stride)
                + giant.of_map(n, stride, reach / stride)
                + stride as f32 * giant.mul_mod
                + Blocks::plan(&giant, stride, reach / stride).total;
            if cost < best.0 {
                best = (cost, Some(stride));
            }
            stride += stride.div_ceil(2);
        }
        best.1
    }

    /// Tests h(d) - x for each d, up to the stride or to the end. `powers` are the h(d).
    fn single_steps(
        &mut self,
        f: &mut Modulo<R::Reducer>,
        powers: &mut Buf<'c, Poly<'c>>,
    ) -> Result<()> {
        let (ring, mut stride) = (self.ring, self.plan_stride());
        let (mut costs, mut map) = (ring.step_costs(f.degree), None::<Frobenius<'c, R>>);
        loop {
            let limit =
                self.open_degrees().min(stride.unwrap_or(usize::MAX).saturating_sub(self.cleared));
            if limit == 0 {
                return Ok(());
            }
            let (n, uses) = (ring.degree(&self.rest), limit.min(self.expected_degrees()));
            let mut step = map.as_ref().map_or(costs.combine, |map| map.cost) + costs.mul_mod;
            if 8 * n < 7 * f.degree {
                let smaller = ring.step_costs(n);
                let renewal = (uses + 4) as f32 * smaller.mul_mod + smaller.of_map(n, 1, uses);
                if map.is_none() || renewal < uses as f32 * step {
                    (*f, costs, map) = (self.modulo_rest()?, smaller, None);
                    self.reduce_all(&mut powers[1..], f)?;
                    (stride, step) =
                        (stride.and_then(|_| self.plan_stride()), costs.combine + costs.mul_mod);
                }
            }
            let (low, size) = (self.cleared + 1, batch_size(self.cleared, costs.gcd, step));
            let last = self.cleared + if 3 * size >= 2 * limit { limit } else { size };
            // Once a power is x again, the degree of every factor divides its index.
            let (mut high, mut closed) = (self.cleared, false);
            while high < last && !closed {
                high += 1;
                if high == powers.len() {
                    // Powering is rented for a while, since some inputs have only tiny degrees.
                    let rent = 8.0 * (high - 1) as f32 * costs.frobenius;
                    let buys =
                        || f.degree < POWERING_FROM || rent > costs.of_map(f.degree, 1, uses);
                    if map.is_none() && buys() {
                        let modulo = (&f.reducer, f.degree);
                        map = Some(Frobenius::new(ring, &powers[1], 1, uses, modulo)?);
                    }
                    powers.push(match &map {
                        Some(map) => map.apply(ring, &powers[high - 1], &f.reducer)?,
                        None => ring.frobenius(&powers[high - 1], &f.reducer)?,
                    })?;
                }
                closed = powers[high] == powers[0];
            }
            let test = |d: usize| ring.sub(&powers[d], &powers[0]);
            let found = if closed {
                core::mem::replace(&mut self.rest, ring.monomial(0)?)
            } else {
                // A degree up to high / 2 divides one of the others.
                self.take_common(&self.product(low.max(high / 2 + 1)..=high, &test, f)?)?
            };
            self.sort(found, low..=high, closed, &test)?;
            // Without giant steps only x, x^q and the latest power are needed again.
            if stride.is_none() {
                powers[low.max(3) - 1..high.max(2)]
                    .iter_mut()
                    .for_each(|old| *old = Buf::new(ring.ctx()));
            }
            self.cleared = high;
        }
    }

    #[inline(never)]
    pub(super) fn product(
        &self,
        degrees: RangeInclusive<usize>,
        test: &dyn Fn(usize) -> Result<Poly<'c>>,
        f: &Modulo<R::Reducer>,
    ) -> Result<Poly<'c>> {
        let first = test(*degrees.start())?;
        degrees
            .skip(1)
            .try_fold(first, |all, d| self.ring.scaled_mul_mod(&all, &test(d)?, &f.reducer))
    }

    /// Takes out of the rest what it has in common with `a`.
    #[inline(never)]
    pub(super) fn take_common(&mut self, a: &[u64]) -> Result<Poly<'c>> {
        let common = self.ring.gcd(&self.rest, a)?;
        if self.ring.degree(&common) > 0 {
            self.rest = self.ring.div_exact(&self.rest, &common)?;
        }
        Ok(common)
    }

    /// Files the linear factors of `f` and takes them out, if the ring has a shortcut to them.
    #[inline(never)]
    fn strip_roots(&mut self, f: &mut Poly<'c>) -> Result<bool> {
        let (ring, degree) = (self.ring, self.ring.degree(f));
        let Some(rest) = ring.strip_roots(f, degree, None)? else { return Ok(false) };
        if ring.degree(&rest) < degree {
            self.file(ring.div_exact(f, &rest)?, 1)?;
            *f = rest;
        }
        Ok(true)
    }

    /// Files the factors of `found` by degree. Those lie in `degrees`, and divide the last of them
    /// if it is `closed`; `test(d)` is divisible by the factors whose degree divides d.
    pub(super) fn sort(
        &mut self,
        mut found: Poly<'c>,
        degrees: RangeInclusive<usize>,
        closed: bool,
        test: &dyn Fn(usize) -> Result<Poly<'c>>,
    ) -> Result<()> {
        let (ring, high) = (self.ring, *degrees.end());
        for d in degrees {
            let total = ring.degree(&found);
            if total == 0 {
                break;
            }
            if total < 2 * d || d == high {
                return self.file(found, if total < 2 * d { total } else { d });
            }
            // Beside a factor of degree d, the others must be able to make up the total.
            if (total / d - 1).saturating_mul(high) >= total - d && !(closed && high % d != 0) {
                if d == 1 && self.strip_roots(&mut found)? {
                    continue;
                }
                let part = ring.gcd(&found, &test(d)?)?;
                if ring.degree(&part) > 0 {
                    found = ring.div_exact(&found, &part)?;
                    self.file(part, d)?;
                }
            }
        }
        Ok(())
    }
}

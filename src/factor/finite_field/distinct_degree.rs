//! Distinct-degree factorisation. An irreducible of degree d divides x^(q^i) - x^(q^j) exactly when
//! d divides i - j. Low degrees are tried one by one, and the rest by Kaltofen and Shoup's baby
//! steps and giant steps where that is cheaper; either way several degrees share one gcd.

use super::equal_degree;
use crate::context::{Buf, Result};
use crate::poly::ring::{Frobenius, Poly, Ring};

/// A square-free polynomial as a product of parts, each with factors of one degree.
pub(crate) struct DistinctDegree<'c> {
    /// Each part with the degree of its factors, by ascending degree.
    pub(crate) parts: Buf<'c, (Poly<'c>, usize)>,
    /// x^q modulo a multiple of every part whose factors are not linear.
    image: Option<Poly<'c>>,
}

impl<'c> DistinctDegree<'c> {
    pub(crate) fn into_factors<R: Ring<'c> + ?Sized>(self, ring: &R) -> Result<Buf<'c, Poly<'c>>> {
        let mut factors = Buf::with_capacity(ring.ctx(), self.parts.len() + 2)?;
        for (part, degree) in self.parts {
            equal_degree(ring, part, degree, self.image.as_deref(), &mut factors)?;
        }
        Ok(factors)
    }

    /// For a square-free `f` whose degrees and counts are known, in ascending order.
    pub(super) fn with_pattern<R: Ring<'c> + ?Sized>(
        ring: &R,
        f: Poly<'c>,
        pattern: &[(u32, u32)],
    ) -> Result<Self> {
        let mut parts = Buf::with_capacity(ring.ctx(), pattern.len())?;
        let (mut rest, mut image) = (f, None);
        if let [lower @ .., (highest, _), _] = pattern {
            let (n, reducer, x) = (ring.degree(&rest), ring.reducer(&rest)?, ring.monomial(1)?);
            let first = &*image.insert(ring.frobenius(&x, &reducer)?);
            let map = Frobenius::new(ring, first, 1, *highest as usize - 1, (&reducer, n))?;
            let (mut power, mut steps) = (Buf::from_slice(ring.ctx(), first)?, 1);
            for &(degree, _) in &pattern[..=lower.len()] {
                while steps < degree {
                    (power, steps) = (map.apply(ring, &power, &reducer)?, steps + 1);
                }
                let part = ring.gcd(&rest, &ring.sub(&power, &x)?)?;
                rest = ring.div_exact(&rest, &part)?;
                parts.push((part, degree as usize))?;
            }
        }
        if let Some(&(degree, _)) = pattern.last() {
            parts.push((rest, degree as usize))?;
        }
        Ok(Self { parts, image })
    }
}

/// Splits a square-free polynomial.
pub(crate) fn distinct_degree<'c, R: Ring<'c> + ?Sized>(
    ring: &R,
    f: &[u64],
) -> Result<DistinctDegree<'c>> {
    let mut search = Search::new(ring, f, false)?;
    let image = search.run()?;
    let degree = ring.degree(&search.rest);
    if degree > 0 {
        search.parts.push((search.rest, degree))?;
    }
    Ok(DistinctDegree { parts: search.parts, image })
}

pub(super) fn has_proper_factor<'c, R: Ring<'c> + ?Sized>(ring: &R, f: &[u64]) -> Result<bool> {
    let mut search = Search::new(ring, f, true)?;
    search.run()?;
    Ok(search.parts.first().is_some_and(|&(_, degree)| degree < ring.degree(f)))
}

struct Search<'r, 'c, R: ?Sized> {
    ring: &'r R,
    /// What is left of f. It has no factor of degree `cleared` or below.
    rest: Poly<'c>,
    cleared: usize,
    parts: Buf<'c, (Poly<'c>, usize)>,
    stops_at_first: bool,
}

impl<'r, 'c, R: Ring<'c> + ?Sized> Search<'r, 'c, R> {
    fn new(ring: &'r R, f: &[u64], stops_at_first: bool) -> Result<Self> {
        let (rest, parts) = (Buf::from_slice(ring.ctx(), f)?, Buf::new(ring.ctx()));
        Ok(Self { ring, rest, cleared: 0, parts, stops_at_first })
    }

    /// How many more degrees must be cleared before the rest is proved irreducible.
    fn open_degrees(&self) -> usize {
        if self.stops_at_first && !self.parts.is_empty() {
            return 0;
        }
        (self.ring.degree(&self.rest) / 2).saturating_sub(self.cleared)
    }

    fn run(&mut self) -> Result<Option<Poly<'c>>> {
        let ring = self.ring;
        if self.open_degrees() == 0 {
            return Ok(None);
        }
        let (n, reducer, x) =
            (ring.degree(&self.rest), ring.reducer(&self.rest)?, ring.monomial(1)?);
        let image = ring.frobenius(&x, &reducer)?;
        let map = Frobenius::new(ring, &image, 1, n / 3, (&reducer, n))?;
        let mut power = Buf::from_slice(ring.ctx(), &image)?;
        while self.open_degrees() > 0 {
            if self.cleared > 0 {
                power = map.apply(ring, &power, &reducer)?;
            }
            self.cleared += 1;
            let part = ring.gcd(&self.rest, &ring.sub(&power, &x)?)?;
            if ring.degree(&part) > 0 {
                self.rest = ring.div_exact(&self.rest, &part)?;
                self.parts.push((part, self.cleared))?;
            }
        }
        Ok(Some(image))
    }
}

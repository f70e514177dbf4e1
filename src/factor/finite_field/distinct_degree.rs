//! Distinct-degree factorisation.

use super::equal_degree;
use super::search::Search;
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

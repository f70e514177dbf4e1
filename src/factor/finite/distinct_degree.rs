//! Distinct-degree factorisation.

use super::equal_degree;
use super::search::Search;
use super::tuning::PARITY_FROM;
use crate::context::{Buf, Result};
use crate::poly::ring::{Frobenius, Parity, Poly, Ring};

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
}

/// The factors of a square-free `f` whose degrees and counts are known, in ascending order.
pub(super) fn split_by_pattern<'c, R: Ring<'c> + ?Sized>(
    ring: &R,
    mut f: Poly<'c>,
    mut pattern: &[(u32, u32)],
) -> Result<Buf<'c, Poly<'c>>> {
    let count = pattern.iter().map(|&(_, count)| count as usize).sum();
    let (mut factors, mut image) = (Buf::with_capacity(ring.ctx(), count)?, None);
    if let [(1, roots), higher @ ..] = pattern
        && let Some(rest) = ring.strip_roots(&f, *roots as usize, Some(&mut factors))?
    {
        (f, pattern) = (rest, higher);
    }
    if let [lower @ .., (highest, _), _] = pattern {
        let (n, reducer, x) = (ring.degree(&f), ring.reducer(&f)?, ring.monomial(1)?);
        let first = &**image.insert(ring.frobenius(&x, &reducer)?);
        let map = Frobenius::new(ring, first, 1, *highest as usize - 1, (&reducer, n))?;
        let (mut power, mut steps) = (Buf::from_slice(ring.ctx(), first)?, 1);
        for &(degree, _) in &pattern[..=lower.len()] {
            while steps < degree {
                (power, steps) = (map.apply(ring, &power, &reducer)?, steps + 1);
            }
            let part = ring.gcd(&f, &ring.sub(&power, &x)?)?;
            f = ring.div_exact(&f, &part)?;
            equal_degree(ring, part, degree as usize, Some(first), &mut factors)?;
        }
    }
    if let Some(&(degree, _)) = pattern.last() {
        equal_degree(ring, f, degree as usize, image.as_deref(), &mut factors)?;
    }
    Ok(factors)
}

/// Splits a square-free polynomial, whose `parity` need not be known.
pub(crate) fn distinct_degree<'c, R: Ring<'c> + ?Sized>(
    ring: &R,
    f: &[u64],
    mut parity: Parity,
) -> Result<DistinctDegree<'c>> {
    if parity == Parity::Unknown && ring.degree(f) >= PARITY_FROM {
        parity = ring.parity(f)?;
    }
    let mut search = Search::new(ring, f, parity, false)?;
    let image = search.run()?;
    let degree = ring.degree(&search.rest);
    if degree > 0 {
        search.parts.push((search.rest, degree))?;
    }
    Ok(DistinctDegree { parts: search.parts, image })
}

pub(super) fn has_proper_factor<'c, R: Ring<'c> + ?Sized>(
    ring: &R,
    f: &[u64],
    parity: Parity,
) -> Result<bool> {
    let mut search = Search::new(ring, f, parity, true)?;
    search.run()?;
    Ok(search.parts.first().is_some_and(|&(_, degree)| degree < ring.degree(f)))
}

//! The entry points for a word prime. Polynomials are residues, constant term first.

use super::distinct_degree::split_by_pattern;
use super::{DistinctDegree, distinct_degree, linear_factors, squarefree};
use crate::context::{Buf, Ctx, Result, sort_by};
use crate::int::Modulus;
use crate::poly::ring::{PackedRing, Parity, Poly};
use crate::poly::word::AnyRing;

type Residues<'c> = Buf<'c, u64>;

fn unpack_all<'c>(
    ring: &dyn PackedRing<'c>,
    mut factors: Buf<'c, Poly<'c>>,
) -> Result<Buf<'c, Residues<'c>>> {
    for factor in factors.iter_mut() {
        *factor = ring.unpack(factor)?;
    }
    Ok(factors)
}

pub(crate) fn is_squarefree(ctx: &Ctx, m: &Modulus, f: &[u64]) -> Result<bool> {
    let ring = AnyRing::new(ctx, m);
    squarefree::holds(ring.get(), &ring.get().pack(f)?)
}

/// The degrees of a square-free polynomial's factors, with the work so far towards the factors.
pub(crate) struct DegreeSplit<'c> {
    ring: AnyRing<'c>,
    split: DistinctDegree<'c>,
    pattern: Buf<'c, (u32, u32)>,
}

impl<'c> DegreeSplit<'c> {
    /// `None` if the monic `f` is not square-free.
    pub(crate) fn new(ctx: &'c Ctx, m: &Modulus, f: &[u64]) -> Result<Option<Self>> {
        let any = AnyRing::new(ctx, m);
        let ring = any.get();
        let f = ring.pack(f)?;
        let parity = squarefree::test(ring, &f)?;
        if parity == Parity::Repeated {
            return Ok(None);
        }
        let split = distinct_degree(ring, &f, parity)?;
        let counts =
            split.parts.iter().map(|(part, d)| (*d as u32, (ring.degree(part) / d) as u32));
        let pattern = Buf::collect(ctx, counts)?;
        Ok(Some(Self { ring: any, split, pattern }))
    }

    /// Each degree with its number of factors, ascending.
    pub(crate) fn pattern(&self) -> &[(u32, u32)] {
        &self.pattern
    }

    /// The monic factors, by ascending degree.
    pub(crate) fn into_factors(self, _ctx: &'c Ctx) -> Result<Buf<'c, Residues<'c>>> {
        let ring = self.ring.get();
        unpack_all(ring, self.split.into_factors(ring)?)
    }
}

/// The factors of a monic square-free `f` whose pattern is known, by ascending degree.
pub(crate) fn factor_with_pattern<'c>(
    ctx: &'c Ctx,
    m: &Modulus,
    f: &[u64],
    pattern: &[(u32, u32)],
) -> Result<Buf<'c, Residues<'c>>> {
    let any = AnyRing::new(ctx, m);
    let ring = any.get();
    unpack_all(ring, split_by_pattern(ring, ring.pack(f)?, pattern)?)
}

/// The distinct roots of a monic `f`, ascending.
pub(crate) fn roots_word<'c>(ctx: &'c Ctx, m: &Modulus, f: &[u64]) -> Result<Buf<'c, u64>> {
    let any = AnyRing::new(ctx, m);
    let ring = any.get();
    let factors = unpack_all(ring, linear_factors(ring, &ring.pack(f)?)?)?;
    let mut roots = Buf::collect(ctx, factors.iter().map(|factor| m.neg(factor[0])))?;
    sort_by(ctx, &mut roots, Ord::cmp)?;
    Ok(roots)
}

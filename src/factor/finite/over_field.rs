//! The entry points for any finite field. Polynomials are monic vectors of its elements.

use super::distinct_degree::distinct_degree;
use super::equal_degree::equal_degree;
use super::squarefree::squarefree;
use super::{norm, quadratic};
use crate::context::{Buf, Ctx, FieldMethod, Random, Result};
use crate::field::Field;
use crate::poly::dense::Dense;
use crate::poly::prime_ring::PrimeRing;
use crate::poly::ring::{PackedRing, Parity, Poly};
use crate::tuning::extensions::NORM_CONJUGATES;

/// Polynomials, each with a multiplicity or a degree.
pub(crate) type Parts<'c> = Buf<'c, (Poly<'c>, usize)>;

type InRing<'w, 'c, T> = &'w dyn Fn(&dyn PackedRing<'c>, &[u64]) -> Result<T>;

/// Lends the fastest ring over the field, and `f` in its layout.
fn in_ring<'c, T>(
    ctx: &'c Ctx,
    field: &Field<'_>,
    f: &[u64],
    work: InRing<'_, 'c, T>,
) -> Result<T> {
    if field.is_prime() {
        let ring = PrimeRing::new(ctx, field, f.len() / field.width())?;
        work(ring.get(), &ring.get().pack(f)?)
    } else {
        work(&Dense::new(ctx, field), f)
    }
}

fn unpacked<'c>(ring: &dyn PackedRing<'c>, mut parts: Parts<'c>) -> Result<Parts<'c>> {
    for (part, _) in parts.iter_mut() {
        *part = ring.unpack(part)?;
    }
    Ok(parts)
}

/// The irreducible factors with their multiplicities.
pub(crate) fn factor_over<'c>(ctx: &'c Ctx, field: &Field<'_>, f: &[u64]) -> Result<Parts<'c>> {
    if field.is_prime() || ctx.options().field_method != FieldMethod::Automatic {
        return in_ring(ctx, field, f, &|ring, f| unpacked(ring, super::factor(ring, f)?));
    }
    let (dense, mut factors) = (&Dense::new(ctx, field), Buf::new(ctx));
    let ring: &dyn PackedRing<'c> = dense;
    for (part, multiplicity) in squarefree(ring, f)? {
        let most = match ring.degree(&part) {
            1 => 0,
            2 => 1,
            _ => NORM_CONJUGATES,
        };
        let found = match norm::count_conjugates(dense, &part, most)? {
            Some(conjugates) => norm::split(dense, &part, conjugates)?,
            None if ring.degree(&part) == 2 => quadratic::split(dense, &part)?,
            None => super::factor_squarefree(ring, &part)?,
        };
        factors.extend(found.into_iter().map(|factor| (factor, multiplicity)))?;
    }
    Ok(factors)
}

/// Coprime square-free parts of positive degree, with their distinct multiplicities.
pub(crate) fn squarefree_over<'c>(ctx: &'c Ctx, field: &Field<'_>, f: &[u64]) -> Result<Parts<'c>> {
    in_ring(ctx, field, f, &|ring, f| unpacked(ring, squarefree(ring, f)?))
}

/// For a square-free `f`, the product of its factors of each degree, with that degree, ascending.
pub(crate) fn distinct_degree_over<'c>(
    ctx: &'c Ctx,
    field: &Field<'_>,
    f: &[u64],
) -> Result<Parts<'c>> {
    in_ring(ctx, field, f, &|ring, f| {
        unpacked(ring, distinct_degree(ring, f, Parity::Unknown)?.parts)
    })
}

/// The factors of a product of distinct irreducibles of this degree.
pub(crate) fn equal_degree_over<'c>(
    ctx: &'c Ctx,
    field: &Field<'_>,
    f: &[u64],
    degree: usize,
) -> Result<Buf<'c, Poly<'c>>> {
    in_ring(ctx, field, f, &|ring, f| {
        let mut factors = Buf::new(ctx);
        equal_degree(ring, Buf::from_slice(ctx, f)?, degree, None, &mut factors)?;
        Buf::try_collect(ctx, factors.iter().map(|factor| ring.unpack(factor)))
    })
}

/// The distinct roots, as a vector in no particular order.
pub(crate) fn roots_over<'c>(ctx: &'c Ctx, field: &Field<'_>, f: &[u64]) -> Result<Buf<'c, u64>> {
    let mut roots = in_ring(ctx, field, f, &|ring, f| {
        let mut constants = Buf::new(ctx);
        for factor in super::linear_factors(ring, f)? {
            constants.extend_from_slice(&ring.unpack(&factor)?[..field.width()])?;
        }
        Ok(constants)
    })?;
    field.negate(&mut roots);
    Ok(roots)
}

/// Constants are not irreducible.
pub(crate) fn is_irreducible_over(ctx: &Ctx, field: &Field<'_>, f: &[u64]) -> Result<bool> {
    in_ring(ctx, field, f, &|ring, f| super::is_irreducible(ring, f))
}

/// A field of this degree over the prime field of `field`, with tables up to `table_order`.
pub(crate) fn random_extension<'c>(
    ctx: &'c Ctx,
    field: &Field<'_>,
    (degree, table_order): (usize, u64),
    random: &mut Random,
) -> Result<Field<'c>> {
    let base = Field::prime(ctx, field.characteristic())?;
    let (mut defining, k) = (base.zeros(ctx, degree + 1)?, base.width());
    defining[degree * k] = 1;
    // Few terms make reductions cheap. Their number grows, so that every polynomial gets its turn.
    let mut terms = 2 + 2 * degree.ilog2() as usize / field.characteristic().bits();
    loop {
        terms = degree.min(terms);
        for _ in 0..2 * degree {
            defining[..terms * k].copy_from_slice(&base.random(ctx, terms, random)?);
            if is_irreducible_over(ctx, &base, &defining)? {
                return Field::extension(ctx, field.characteristic(), &defining, table_order);
            }
        }
        terms += 1;
    }
}

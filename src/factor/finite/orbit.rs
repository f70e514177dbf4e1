//! The factors over GF(p^n) of an irreducible polynomial over GF(p).
//!
//! If its degree is m and g = gcd(m, n), they are the g conjugates of one factor of degree m / g.
//! That one is found by Cantor and Zassenhaus's tests, whose traces are taken over GF(p).

use super::equal_degree::{MAX_TRIALS, half_test, random_trace};
use super::{not_a_field, quadratic};
use crate::context::{Buf, Random, Result};
use crate::int::gcd_u64;
use crate::poly::dense::Dense;
use crate::poly::ring::{Frobenius, PackedRing, Poly, Ring};

/// A random element of the subfield of this degree.
fn random_in_subfield<'c>(
    dense: &Dense<'_, 'c>,
    degree: usize,
    random: &mut Random,
) -> Result<Poly<'c>> {
    let (ctx, field) = (dense.ctx, dense.field);
    let (terms, element) = (field.degree() / degree, field.random(ctx, 1, random)?);
    let mut trace = Buf::from_slice(ctx, &element)?;
    for bit in (0..terms.ilog2()).rev() {
        let earlier = Buf::from_slice(ctx, &trace)?;
        field.conjugate(ctx, &mut trace, degree * (terms >> (bit + 1)))?;
        field.add(&mut trace, &earlier);
        if terms >> bit & 1 == 1 {
            field.conjugate(ctx, &mut trace, degree)?;
            field.add(&mut trace, &element);
        }
    }
    Ok(trace)
}

/// One irreducible factor of `piece`, which divides `f`; that has `count` of them.
fn one_factor<'c>(
    dense: &Dense<'_, 'c>,
    (prime, f): (&dyn PackedRing<'c>, &[u64]),
    count: usize,
    mut piece: Poly<'c>,
) -> Result<Poly<'c>> {
    let (ctx, field, m, reducer) = (dense.ctx, dense.field, prime.degree(f), prime.reducer(f)?);
    let (degree, modulus, x) = (m / count, (&reducer, m), prime.monomial(1)?);
    let mut image = prime.frobenius(&x, &reducer)?;
    let step = Frobenius::new(prime, &image, 1, 3 * count, modulus)?;
    for _ in 1..if degree > 1 { count } else { 0 } {
        image = step.apply(prime, &image, &reducer)?;
    }
    let embed = |a: &[u64]| field.embed(ctx, &prime.unpack(a)?, 1);
    let (mut random, mut failures) = (ctx.random(), 0);
    while dense.degree(&piece) > degree {
        // Modulo each factor, the residue and the scalar lie in GF(p^g), and the sum in GF(p).
        let mut residue = match degree {
            1 => Buf::from_slice(ctx, &x)?,
            _ => random_trace(prime, modulus, degree, (&image, count), &mut random)?,
        };
        let (mut scalar, mut sum) =
            (random_in_subfield(dense, count, &mut random)?, field.zeros(ctx, m)?);
        field.add(&mut sum, &embed(&prime.random(1, &mut random)?)?);
        for index in 0..count {
            if index > 0 {
                residue = step.apply(prime, &residue, &reducer)?;
                field.conjugate(ctx, &mut scalar, 1)?;
            }
            field.add_multiple(ctx, &mut sum, &embed(&residue)?, &scalar)?;
        }
        let mut test = dense.div_rem(&sum, &piece)?.1;
        if !field.is_binary() {
            test = half_test(dense as &dyn PackedRing<'c>, &test, &dense.reducer(&piece)?)?;
        }
        let (divisor, whole) = (dense.gcd(&piece, &test)?, dense.degree(&piece));
        failures = if (1..whole).contains(&dense.degree(&divisor)) { 0 } else { failures + 1 };
        match failures {
            0 if 2 * dense.degree(&divisor) <= whole => piece = divisor,
            0 => piece = dense.quotient(&piece, &divisor)?,
            MAX_TRIALS => return not_a_field(ctx),
            _ => {}
        }
    }
    Ok(piece)
}

/// Appends the irreducible factors of `part`, which divides the irreducible `f` over GF(p).
pub(super) fn split<'c>(
    dense: &Dense<'_, 'c>,
    (prime, f): (&dyn PackedRing<'c>, &[u64]),
    part: Poly<'c>,
    factors: &mut Buf<'c, Poly<'c>>,
) -> Result<()> {
    let (m, whole) = (prime.degree(f), dense.degree(&part));
    let count = gcd_u64(m as u64, dense.field.degree() as u64) as usize;
    if whole <= m / count {
        return if whole == 0 { Ok(()) } else { factors.push(part) };
    }
    if whole == 2 {
        return factors.extend(quadratic::split(dense, &part)?);
    }
    let mut factor = one_factor(dense, (prime, f), count, dense.copy(&part)?)?;
    for _ in 0..count {
        if whole == m || dense.div_rem(&part, &factor)?.1.is_empty() {
            factors.push(dense.copy(&factor)?)?;
        }
        dense.field.conjugate(dense.ctx, &mut factor, 1)?;
    }
    Ok(())
}

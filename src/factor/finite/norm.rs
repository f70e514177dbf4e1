//! Factoring over GF(p^n) through the norm: the product of a polynomial's conjugates lies over
//! GF(p), whose rings are far faster.
//!
//! Each irreducible factor of f divides one irreducible factor of the norm, which `orbit` splits.

use super::orbit;
use crate::context::{Buf, Result, sort_by_key};
use crate::poly::dense::Dense;
use crate::poly::prime_ring::PrimeRing;
use crate::poly::ring::Poly;

fn conjugate<'c>(dense: &Dense<'_, 'c>, f: &[u64], steps: usize) -> Result<Poly<'c>> {
    let mut conjugate = dense.copy(f)?;
    dense.field.conjugate(dense.ctx, &mut conjugate, steps)?;
    Ok(conjugate)
}

/// The number of distinct conjugates of `f`, if there are at `most` so many.
pub(super) fn count_conjugates(
    dense: &Dense<'_, '_>,
    f: &[u64],
    most: usize,
) -> Result<Option<usize>> {
    let n = dense.field.degree();
    // The constant term alone rules out most counts.
    for count in (1..=most.min(n / 2)).filter(|count| n.is_multiple_of(*count)) {
        let is_fixed = |a: &[u64]| Ok(*conjugate(dense, a, count)? == *dense.trimmed(a));
        if is_fixed(&f[..dense.field.width()])? && is_fixed(f)? {
            return Ok(Some(count));
        }
    }
    Ok(Some(n).filter(|&n| n <= most))
}

/// The digits of the product of the `count` conjugates of `f`.
fn norm<'c>(dense: &Dense<'_, 'c>, f: &[u64], count: usize) -> Result<Poly<'c>> {
    let (field, mut product) = (dense.field, dense.copy(f)?);
    for bit in (0..count.ilog2()).rev() {
        product = dense.product(&product, &conjugate(dense, &product, count >> (bit + 1))?)?;
        if count >> bit & 1 == 1 {
            product = dense.product(&product, &conjugate(dense, f, (count >> bit) - 1)?)?;
        }
    }
    let (digits, k) = (field.digits(dense.ctx, &product)?, field.digit_width());
    Buf::collect(
        dense.ctx,
        digits.chunks(k * field.degree()).flat_map(|element| &element[..k]).copied(),
    )
}

/// The irreducible factors of a square-free `f` with so many conjugates.
pub(super) fn split<'c>(
    dense: &Dense<'_, 'c>,
    f: &[u64],
    conjugates: usize,
) -> Result<Buf<'c, Poly<'c>>> {
    let (ctx, field, norm) = (dense.ctx, dense.field, norm(dense, f, conjugates)?);
    let prime = PrimeRing::new(ctx, field, norm.len() / field.digit_width())?;
    let prime = prime.get();
    let mut divisors = super::factor(prime, &prime.pack(&norm)?)?;
    sort_by_key(ctx, &mut divisors, |(divisor, _)| prime.degree(divisor))?;
    let (mut factors, mut rest) = (Buf::new(ctx), dense.copy(f)?);
    for (index, (divisor, _)) in divisors.iter().enumerate() {
        let part = if conjugates == 1 {
            field.embed(ctx, &prime.unpack(divisor)?, 1)?
        } else if index + 1 < divisors.len() {
            let part = dense.gcd(&rest, &field.embed(ctx, &prime.unpack(divisor)?, 1)?)?;
            rest = dense.quotient(&rest, &part)?;
            part
        } else {
            dense.copy(&rest)?
        };
        orbit::split(dense, (prime, divisor), part, &mut factors)?;
    }
    Ok(factors)
}

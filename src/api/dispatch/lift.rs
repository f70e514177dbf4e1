//! Hensel lifting of the host's factorisation, and rational reconstruction.

use super::modular::{dense, reduce_mod};
use super::{in_order, refuse};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::factor::Factors;
use crate::factor::integers::lift;
use crate::int::{self, Int, IntRef, Modulus};
use crate::poly::{Body, Polynomial, Variables, word};

/// The lifting works in single-precision digits.
const PRIME_BITS: usize = 60;

fn lifting_prime(ctx: &Ctx, p: IntRef<'_>) -> Result<Modulus> {
    if p <= IntRef::ONE || !int::is_probable_prime(ctx, p)? {
        return refuse(ctx, "the modulus is not prime");
    }
    match p.to_u64() {
        Some(word) if p.bits() <= PRIME_BITS => Ok(Modulus::new(word)),
        _ => ctx.fail(
            ErrorKind::Unsupported,
            format_args!("lifting is unsupported for a prime of more than {PRIME_BITS} bits"),
        ),
    }
}

/// A factor, monic modulo p.
fn monic_image<'c>(
    ctx: &'c Ctx,
    factor: &Polynomial<'_>,
    variable: &Variables<'_>,
    m: &Modulus,
) -> Result<Buf<'c, u64>> {
    let (variables, body) = factor.univariate(ctx)?;
    let image = word::monic(ctx, m, &body.residues(ctx, m)?)?;
    if factor.denominator_view().residue(m) == 0 {
        refuse(ctx, "the denominator of a factor is divisible by p")
    } else if image.len() < 2 {
        refuse(ctx, "a factor is constant modulo p")
    } else if variables != *variable {
        refuse(ctx, "a factor is not in the variable of the polynomial")
    } else {
        Ok(image)
    }
}

/// The product of one or more factors that must be pairwise coprime.
fn coprime_product<'c>(
    ctx: &'c Ctx,
    m: &Modulus,
    factors: &[Buf<'_, u64>],
) -> Result<Buf<'c, u64>> {
    if let [only] = factors {
        return Buf::from_slice(ctx, only);
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let (left, right) = (coprime_product(ctx, m, left)?, coprime_product(ctx, m, right)?);
    if word::gcd(ctx, m, &left, &right)?.len() > 1 {
        return refuse(ctx, "the factors are not coprime modulo p");
    }
    word::mul(ctx, m, &left, &right)
}

pub(crate) fn hensel_lift<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    factors: &[&Polynomial<'_>],
    p: IntRef<'_>,
    k: u32,
) -> Result<Factors<'c>> {
    let m = lifting_prime(ctx, p)?;
    let (variable, body) = f.univariate(ctx)?;
    if k == 0 || factors.is_empty() {
        return refuse(ctx, "lifting needs an exponent of at least 1 and at least one factor");
    }
    if body.leading().residue(&m) == 0 || f.denominator_view().residue(&m) == 0 {
        return refuse(ctx, "p divides the leading coefficient or the denominator");
    }
    Polynomial::check_size(ctx, body.len() as u64, u64::from(k) * p.bits() as u64)?;
    let images = factors.iter().map(|factor| monic_image(ctx, factor, &variable, &m));
    let images = Buf::try_collect(ctx, images)?;
    if coprime_product(ctx, &m, &images)? != word::monic(ctx, &m, &body.residues(ctx, &m)?)? {
        return refuse(ctx, "the factors do not multiply to the polynomial modulo p");
    }

    let lifted = lift::lift_factors(ctx, &body, m.value(), images, k as usize)?;
    let reduced = reduce_mod(ctx, &dense(ctx, f)?, p.pow(ctx, k.into())?.view())?;
    let content = reduced.numerator.leading().to_int(ctx)?;
    in_order(ctx, content, lifted.into_iter().map(|g| reduced.sibling(ctx, Body::Dense(g))))
}

pub(crate) fn reconstruct_rational<'c>(
    ctx: &'c Ctx,
    residue: IntRef<'_>,
    modulus: IntRef<'_>,
    numerator_bound: IntRef<'_>,
    denominator_bound: IntRef<'_>,
) -> Result<Option<(Int<'c>, Int<'c>)>> {
    if numerator_bound.is_negative() || denominator_bound < IntRef::ONE {
        return refuse(
            ctx,
            "the bounds must be at least 0 for the numerator and 1 for the denominator",
        );
    }
    if numerator_bound.mul(ctx, denominator_bound)?.view().shl(ctx, 1)?.view() >= modulus {
        return refuse(ctx, "the modulus must exceed twice the product of the bounds");
    }
    int::reconstruct_rational(ctx, residue, modulus, numerator_bound, denominator_bound)
}

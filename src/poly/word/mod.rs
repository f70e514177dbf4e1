//! Polynomials modulo a word prime, as residues with the constant term first. Operands may have
//! zeros on top; results have none.

mod ring;

pub(crate) use ring::{AnyRing, WordRing};

use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::int::{IntRef, Modulus, WORD_BITS, Word};

type Residues<'c> = Buf<'c, u64>;

fn trimmed(a: &[u64]) -> &[u64] {
    &a[..a.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1)]
}

fn trim(mut a: Residues<'_>) -> Residues<'_> {
    a.truncate(trimmed(&a).len());
    a
}

fn limbs_of(value: u64) -> [Word; 64 / WORD_BITS] {
    core::array::from_fn(|i| (value >> (i * WORD_BITS)) as Word)
}

fn leading_inverse(ctx: &Ctx, m: &Modulus, a: &[u64]) -> Result<u64> {
    match trimmed(a).last().and_then(|&lead| m.inverse(lead)) {
        Some(inverse) => Ok(inverse),
        None => ctx.fail(
            ErrorKind::Argument,
            format_args!("a divisor's leading coefficient has no inverse modulo {}", m.value()),
        ),
    }
}

fn scale<'c>(ctx: &'c Ctx, m: &Modulus, a: &[u64], factor: u64) -> Result<Residues<'c>> {
    ctx.tick(3 * a.len())?;
    Buf::collect(ctx, trimmed(a).iter().map(|&c| m.mul(c, factor)))
}

fn sub<'c>(ctx: &'c Ctx, m: &Modulus, a: &[u64], b: &[u64]) -> Result<Residues<'c>> {
    let at = |a: &[u64], i: usize| a.get(i).copied().unwrap_or(0);
    Buf::collect(ctx, (0..a.len().max(b.len())).map(|i| m.sub(at(a, i), at(b, i)))).map(trim)
}

pub(crate) fn mul<'c>(ctx: &'c Ctx, m: &Modulus, a: &[u64], b: &[u64]) -> Result<Residues<'c>> {
    let mut product = Buf::zeroed(ctx, a.len() + b.len())?;
    for (i, &x) in a.iter().enumerate() {
        ctx.tick(3 * b.len())?;
        for (sum, &y) in product[i..].iter_mut().zip(b) {
            *sum = m.add(*sum, m.mul(x, y));
        }
    }
    Ok(trim(product))
}

pub(crate) fn div_rem<'c>(
    ctx: &'c Ctx,
    m: &Modulus,
    a: &[u64],
    b: &[u64],
) -> Result<(Residues<'c>, Residues<'c>)> {
    let (inverse, b) = (leading_inverse(ctx, m, b)?, trimmed(b));
    let mut rest = Buf::from_slice(ctx, a)?;
    let mut quotient = Buf::zeroed(ctx, (a.len() + 1).saturating_sub(b.len()))?;
    for i in (0..quotient.len()).rev() {
        ctx.tick(3 * b.len())?;
        quotient[i] = m.mul(rest[i + b.len() - 1], inverse);
        for (sum, &y) in rest[i..].iter_mut().zip(b) {
            *sum = m.sub(*sum, m.mul(quotient[i], y));
        }
    }
    Ok((trim(quotient), trim(rest)))
}

pub(crate) fn rem<'c>(ctx: &'c Ctx, m: &Modulus, a: &[u64], b: &[u64]) -> Result<Residues<'c>> {
    Ok(div_rem(ctx, m, a, b)?.1)
}

/// Zero stays zero.
pub(crate) fn monic<'c>(ctx: &'c Ctx, m: &Modulus, a: &[u64]) -> Result<Residues<'c>> {
    match trimmed(a) {
        a @ ([] | [.., 1]) => Buf::from_slice(ctx, a),
        a => scale(ctx, m, a, leading_inverse(ctx, m, a)?),
    }
}

pub(crate) fn derivative<'c>(ctx: &'c Ctx, m: &Modulus, a: &[u64]) -> Result<Residues<'c>> {
    ctx.tick(3 * a.len())?;
    // One reduced operand is enough for `mul`.
    Buf::collect(ctx, a.iter().enumerate().skip(1).map(|(i, &c)| m.mul(c, i as u64))).map(trim)
}

/// Monic, or zero if both operands are.
pub(crate) fn gcd<'c>(ctx: &'c Ctx, m: &Modulus, a: &[u64], b: &[u64]) -> Result<Residues<'c>> {
    let (mut a, mut b) = (Buf::from_slice(ctx, a)?, Buf::from_slice(ctx, trimmed(b))?);
    while !b.is_empty() {
        (b, a) = (rem(ctx, m, &a, &b)?, b);
    }
    monic(ctx, m, &a)
}

/// The monic gcd g, with the s and t of least degree such that g = s a + t b.
pub(crate) fn xgcd<'c>(
    ctx: &'c Ctx,
    m: &Modulus,
    a: &[u64],
    b: &[u64],
) -> Result<(Residues<'c>, Residues<'c>, Residues<'c>)> {
    let copy = |a: &[u64]| Buf::from_slice(ctx, trimmed(a));
    let (mut u, mut v) = ([copy(a)?, copy(&[1])?, copy(&[])?], [copy(b)?, copy(&[])?, copy(&[1])?]);
    while !v[0].is_empty() {
        let quotient = div_rem(ctx, m, &u[0], &v[0])?.0;
        for (u, v) in u.iter_mut().zip(&v) {
            *u = sub(ctx, m, u, &mul(ctx, m, &quotient, v)?)?;
        }
        (u, v) = (v, u);
    }
    let unit = if u[0].is_empty() { 1 } else { leading_inverse(ctx, m, &u[0])? };
    Ok((scale(ctx, m, &u[0], unit)?, scale(ctx, m, &u[1], unit)?, scale(ctx, m, &u[2], unit)?))
}

pub(crate) fn pow_mod<'c>(
    ctx: &'c Ctx,
    m: &Modulus,
    base: &[u64],
    exponent: u64,
    f: &[u64],
) -> Result<Residues<'c>> {
    if trimmed(f).len() <= 1 {
        return rem(ctx, m, &[], f);
    }
    let any = AnyRing::new(ctx, m);
    let ring = any.get();
    let reducer = ring.reducer(&ring.pack(&monic(ctx, m, f)?)?)?;
    let base = ring.reduce(&ring.pack(base)?, &reducer)?;
    ring.unpack(&ring.pow_mod(&base, IntRef::new(false, &limbs_of(exponent)), &reducer)?)
}

pub(crate) fn evaluate(m: &Modulus, a: &[u64], x: u64) -> u64 {
    a.iter().rev().fold(0, |value, &c| m.add(m.mul(value, x), c))
}

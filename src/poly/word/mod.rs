//! Polynomials modulo a word prime, as residues with the constant term first. Operands may have
//! zeros on top; results have none.

mod division;
mod euclid;
mod montgomery;
mod null_space;
mod packed;
mod product;
mod rates;
mod reducer;
mod ring;
mod roots;
mod spectrum;
mod table;
mod ternary;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use ring::AnyRing;

use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::int::{Modulus, WORD_BITS, Word};
use crate::tuning::word_polynomials as tuning;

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

pub(crate) fn mul<'c>(ctx: &'c Ctx, m: &Modulus, a: &[u64], b: &[u64]) -> Result<Residues<'c>> {
    let any = AnyRing::new(ctx, m);
    let ring = any.get();
    ring.unpack(&ring.mul(&ring.pack(a)?, &ring.pack(b)?)?)
}

pub(crate) fn div_rem<'c>(
    ctx: &'c Ctx,
    m: &Modulus,
    a: &[u64],
    b: &[u64],
) -> Result<(Residues<'c>, Residues<'c>)> {
    let any = AnyRing::new(ctx, m);
    let ring = any.get();
    if trimmed(b).is_empty() {
        return ctx.fail(ErrorKind::Argument, format_args!("division by the zero polynomial"));
    }
    let (quotient, remainder) = ring.div_rem(&ring.pack(a)?, &ring.pack(b)?)?;
    Ok((ring.unpack(&quotient)?, ring.unpack(&remainder)?))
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
    let any = AnyRing::new(ctx, m);
    let ring = any.get();
    ring.unpack(&ring.gcd(&ring.pack(a)?, &ring.pack(b)?)?)
}

/// The monic gcd g, with the s and t of least degree such that g = s a + t b.
pub(crate) fn xgcd<'c>(
    ctx: &'c Ctx,
    m: &Modulus,
    a: &[u64],
    b: &[u64],
) -> Result<(Residues<'c>, Residues<'c>, Residues<'c>)> {
    let any = AnyRing::new(ctx, m);
    let ring = any.euclid();
    let [s, t, gcd] = ring.bezout(&ring.pack(a)?, &ring.pack(b)?)?;
    Ok((ring.unpack(&gcd)?, ring.unpack(&s)?, ring.unpack(&t)?))
}

pub(crate) fn evaluate(m: &Modulus, a: &[u64], x: u64) -> u64 {
    a.iter().rev().fold(0, |value, &c| m.add(m.mul(value, x), c))
}

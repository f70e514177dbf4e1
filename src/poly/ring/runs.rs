//! What the rings share whose coefficients are runs of `width` words.

use core::ops::Range;

use super::{PackedRing, Poly};
use crate::context::{Buf, Ctx, Result};

/// Drops the zero coefficients on top.
#[inline(never)]
pub(crate) fn trim(mut a: Poly<'_>, width: usize) -> Poly<'_> {
    let used = a.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
    a.truncate(used.next_multiple_of(width));
    a
}

pub(crate) fn degree(a: &[u64], width: usize) -> usize {
    (a.len() / width).saturating_sub(1)
}

#[inline(never)]
pub(crate) fn monomial(ctx: &Ctx, exponent: usize, width: usize) -> Result<Poly<'_>> {
    let mut power = Buf::zeroed(ctx, (exponent + 1).saturating_mul(width))?;
    power[exponent * width] = 1;
    Ok(power)
}

/// A copy of `a` with zeros on top, up to at least `len` words.
#[inline(never)]
pub(crate) fn padded<'c>(ctx: &'c Ctx, a: &[u64], len: usize) -> Result<Poly<'c>> {
    let mut copy = Buf::zeroed(ctx, len.max(a.len()))?;
    copy[..a.len()].copy_from_slice(a);
    Ok(copy)
}

/// `Euclid::slice`.
pub(crate) fn slice<'c>(
    ctx: &'c Ctx,
    a: &[u64],
    powers: Range<usize>,
    width: usize,
) -> Result<Poly<'c>> {
    let words = a.len().min(powers.start * width)..a.len().min(powers.end * width);
    Ok(trim(Buf::from_slice(ctx, &a[words])?, width))
}

/// `Euclid::join`, with `at` in words.
pub(crate) fn join<'c>(ctx: &'c Ctx, low: &[u64], high: &[u64], at: usize) -> Result<Poly<'c>> {
    let mut whole = padded(ctx, low, if high.is_empty() { 0 } else { at + high.len() })?;
    let start = whole.len() - high.len();
    whole[start..].copy_from_slice(high);
    Ok(whole)
}

/// h^0 to h^(rows - 1), and h^rows.
pub(crate) fn powers<'c>(
    ring: &dyn PackedRing<'c>,
    h: &[u64],
    rows: usize,
    f: &Poly<'c>,
) -> Result<(Buf<'c, Poly<'c>>, Poly<'c>)> {
    let (mut table, mut power) = (Buf::with_capacity(ring.ctx(), rows)?, ring.monomial(0)?);
    for _ in 0..rows {
        let next = ring.mul_mod(&power, h, f)?;
        table.push(core::mem::replace(&mut power, next))?;
    }
    Ok((table, power))
}

/// The null space of Berlekamp's matrix Q - I for a modulus of degree `n`. Each row is a
/// polynomial: its entries sit above the combination of rows that made it.
pub(crate) fn fixed_space<'c>(
    ring: &dyn PackedRing<'c>,
    f: &Poly<'c>,
    n: usize,
    width: usize,
) -> Result<Buf<'c, Poly<'c>>> {
    let ctx = ring.ctx();
    let image = ring.frobenius(&ring.reduce(&ring.monomial(1)?, f)?, f)?;
    let mut pivots = Buf::collect(ctx, (0..n).map(|_| Buf::new(ctx)))?;
    let (mut basis, mut power) = (Buf::new(ctx), ring.monomial(0)?);
    for i in 0..n {
        let unit = ring.monomial(i)?;
        let mut row = padded(ctx, &unit, n * width)?;
        row.extend_from_slice(&ring.sub(&power, &unit)?)?;
        row = trim(row, width);
        loop {
            match ring.degree(&row).checked_sub(n) {
                None => break basis.push(row)?,
                Some(top) if pivots[top].is_empty() => break pivots[top] = ring.gcd(&row, &[])?,
                Some(top) => row = ring.div_rem(&row, &pivots[top])?.1,
            }
        }
        power = ring.mul_mod(&power, &image, f)?;
    }
    Ok(basis)
}

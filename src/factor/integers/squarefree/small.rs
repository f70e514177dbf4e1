//! The decomposition of a short polynomial with word coefficients, on the stack and with one prime.

use crate::context::{Buf, Ctx, Result};
use crate::factor::integers::task::Parts;
use crate::int::{Modulus, reconstruct_word};
use crate::poly::ZPoly;

const CAPACITY: usize = 32;
const PRIME: u64 = (1 << 61) - 1;
const MODULUS: Modulus = Modulus::new(PRIME);

type Integers = heapless::Vec<i64, CAPACITY>;

/// A polynomial modulo the prime, which matters only up to a unit, so that nothing is inverted.
#[derive(Clone, Copy)]
struct Image {
    /// From the leading one down.
    coefficients: [u64; CAPACITY],
    len: usize,
}

/// For a value below 2^124.
#[inline]
fn reduce(value: u128) -> u64 {
    let folded = (value as u64 & PRIME) + (value >> 61) as u64;
    let folded = (folded & PRIME) + (folded >> 61);
    folded.min(folded.wrapping_sub(PRIME))
}

#[inline]
fn times(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

impl Image {
    /// Cancels the leading term against `by` and drops it, which scales the rest. Zeros follow the
    /// coefficients of `by`.
    fn eliminate(&mut self, by: &Self) {
        let (scale, factor) = (by.coefficients[0], PRIME - self.coefficients[0]);
        self.len -= 1;
        for i in 0..self.len.min(CAPACITY - 1) {
            let sum =
                times(self.coefficients[i + 1], scale) + times(by.coefficients[i + 1], factor);
            self.coefficients[i] = reduce(sum);
        }
        self.coefficients[self.len] = 0;
    }

    fn gcd_with_derivative(&self) -> Self {
        let (mut first, mut second) = (*self, *self);
        for (power, c) in second.coefficients[..self.len].iter_mut().rev().enumerate() {
            *c = reduce(times(*c, power as u64));
        }
        second.len -= 1;
        let (mut a, mut b) = (&mut first, &mut second);
        while b.len > 0 {
            while a.len >= b.len || a.len > 0 && a.coefficients[0] == 0 {
                a.eliminate(b);
            }
            (a, b) = (b, a);
        }
        *a
    }

    fn quotient(mut self, by: &Self) -> Self {
        let mut quotient = Self { coefficients: [0; CAPACITY], len: self.len + 1 - by.len };
        self.len = quotient.len;
        for i in 0..quotient.len {
            quotient.coefficients[..i]
                .iter_mut()
                .for_each(|c| *c = reduce(times(*c, by.coefficients[0])));
            quotient.coefficients[i] = self.coefficients[0];
            self.eliminate(by);
        }
        quotient
    }

    /// A unit multiple with small coefficients, constant term first.
    fn recover(&self) -> Option<Integers> {
        const BOUND: u64 = 1 << 30;
        let mut unit = MODULUS.inverse(self.coefficients[0])?;
        let mut part = Integers::new();
        for &c in &self.coefficients[..self.len] {
            let residue = reduce(times(c, unit));
            let (numerator, denominator) = reconstruct_word(residue, PRIME, [BOUND - 1, BOUND])?;
            for earlier in &mut part {
                *earlier = earlier.checked_mul(denominator as i64)?;
            }
            unit = reduce(times(unit, denominator));
            part.push(numerator.view().to_i64()?).ok()?;
        }
        part.reverse();
        Some(part)
    }
}

/// Divides in place by a `g` with a positive leading coefficient, if that is exact and fits.
fn divide(f: &mut &mut [i64], g: &[i64]) -> Option<()> {
    let (&lead, lower) = g.split_last()?;
    for start in (0..f.len().checked_sub(lower.len())?).rev() {
        let (top, rest) = f[start..start + g.len()].split_last_mut()?;
        *top = (top.checked_rem(lead)? == 0).then(|| *top / lead)?;
        for (rest, c) in rest.iter_mut().zip(lower) {
            *rest = rest.checked_sub(c.checked_mul(*top)?)?;
        }
    }
    let (rest, quotient) = core::mem::take(f).split_at_mut(lower.len());
    *f = quotient;
    rest.iter().all(|&c| c == 0).then_some(())
}

/// Nothing if `f` or its parts are too large, or the prime is unlucky.
pub(super) fn decompose<'c>(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<Option<Parts<'c>>> {
    if !(2..=CAPACITY).contains(&f.len()) {
        return Ok(None);
    }
    let (mut values, mut image) =
        ([0; CAPACITY], Image { coefficients: [0; CAPACITY], len: f.len() });
    for (power, c) in f.iter().enumerate() {
        let Some(value) = c.to_i64().filter(|value| value.unsigned_abs() < PRIME) else {
            return Ok(None);
        };
        values[power] = value;
        image.coefficients[f.degree() - power] = value.rem_euclid(PRIME as i64) as u64;
    }
    ctx.tick(8 * f.len() * f.len())?;
    let (mut rest, mut parts) = (&mut values[..f.len()], Buf::with_capacity(ctx, 3)?);
    // `gcd` has each part to its multiplicity less that of the turn; `radical` has those parts
    // once that were in the `gcd` before.
    let (mut gcd, mut radical) = (image.gcd_with_derivative(), None::<Image>);
    for multiplicity in 1..=f.degree() {
        let next = if gcd.len > 1 { gcd.gcd_with_derivative() } else { gcd };
        let higher = gcd.quotient(&next);
        if let Some(radical) = radical.filter(|radical| radical.len > higher.len) {
            let Some(part) = radical.quotient(&higher).recover() else { return Ok(None) };
            if (0..multiplicity).try_for_each(|_| divide(&mut rest, &part)).is_none() {
                return Ok(None);
            }
            parts.push((ZPoly::from_i64s(ctx, &part)?, multiplicity))?;
        }
        if gcd.len == 1 {
            break;
        }
        (gcd, radical) = (next, Some(higher));
    }
    if rest.len() > 1 {
        parts.push((ZPoly::from_i64s(ctx, rest)?, 1))?;
        parts.rotate_right(1);
    }
    Ok(Some(parts))
}

//! Square-free decomposition in characteristic p.

use super::tuning::PARITY_FIRST_UP_TO;
use crate::context::{Buf, Result};
use crate::poly::ring::{Parity, Poly, Ring};

type Parts<'c> = Buf<'c, (Poly<'c>, usize)>;

/// Whether a non-zero `f` is square-free.
pub(super) fn holds<'c, R: Ring<'c> + ?Sized>(ring: &R, f: &[u64]) -> Result<bool> {
    Ok(ring.degree(&ring.gcd(f, &ring.derivative(f)?)?) == 0)
}

/// The parity of a monic `f`, if finding it is as cheap as the gcd with the derivative.
pub(super) fn cheap_parity<'c, R: Ring<'c> + ?Sized>(ring: &R, f: &[u64]) -> Result<Parity> {
    let is_cheap = (2..=PARITY_FIRST_UP_TO).contains(&ring.degree(f));
    if is_cheap { ring.parity(f) } else { Ok(Parity::Unknown) }
}

/// Decides whether a monic `f` is square-free. If it is, the parity may come with that.
pub(super) fn test<'c, R: Ring<'c> + ?Sized>(ring: &R, f: &[u64]) -> Result<Parity> {
    Ok(match cheap_parity(ring, f)? {
        Parity::Unknown if !holds(ring, f)? => Parity::Repeated,
        parity => parity,
    })
}

/// Coprime square-free parts of positive degree, with their distinct multiplicities.
pub(crate) fn squarefree<'c, R: Ring<'c> + ?Sized>(ring: &R, f: &[u64]) -> Result<Parts<'c>> {
    let (mut parts, mut power) = yun(ring, f)?;
    if parts.iter().map(|(part, times)| ring.degree(part) * times).sum::<usize>() == ring.degree(f)
    {
        return Ok(parts);
    }
    for (part, times) in parts.iter() {
        power = divide_by_power(ring, power, part, times - 1)?;
    }
    // What is left is a p-th power, and each level of the recursion divides the degree by p.
    let root = ring.pth_root(&power)?;
    if 2 * ring.degree(&root) > ring.degree(f) {
        return super::not_a_field(ring.ctx());
    }
    let p = ring.degree(&power) / ring.degree(&root).max(1);
    let mut merged = Buf::new(ring.ctx());
    for (mut deep, deep_times) in squarefree(ring, &root)? {
        for (part, times) in parts.iter_mut() {
            let common = ring.gcd(part, &deep)?;
            if ring.degree(&common) > 0 {
                (*part, deep) = (ring.div_exact(part, &common)?, ring.div_exact(&deep, &common)?);
                merged.push((common, *times + p * deep_times))?;
            }
        }
        merged.push((deep, p * deep_times))?;
    }
    merged.extend(parts)?;
    merged.retain(|(part, _)| ring.degree(part) > 0);
    Ok(merged)
}

/// Yun's algorithm, which here sorts the factors by their multiplicity modulo p and misses those
/// where it is 0. Also gives gcd(f, f').
fn yun<'c, R: Ring<'c> + ?Sized>(ring: &R, f: &[u64]) -> Result<(Parts<'c>, Poly<'c>)> {
    let mut parts = Buf::new(ring.ctx());
    let derivative = ring.derivative(f)?;
    let repeated = ring.gcd(f, &derivative)?;
    if ring.degree(&repeated) == 0 {
        if ring.degree(f) > 0 {
            parts.push((Buf::from_slice(ring.ctx(), f)?, 1))?;
        }
        return Ok((parts, repeated));
    }
    let mut rest = ring.div_exact(f, &repeated)?;
    let mut weighted = ring.div_exact(&derivative, &repeated)?;
    let (mut times, mut accounted) = (0, 0);
    while ring.degree(&rest) > 0 {
        times += 1;
        if times > ring.degree(f) {
            return super::not_a_field(ring.ctx());
        }
        // If the rest makes up the degree at this multiplicity, none of it has a higher one.
        if times.saturating_mul(ring.degree(&rest)) == ring.degree(f).saturating_sub(accounted) {
            parts.push((rest, times))?;
            break;
        }
        weighted = ring.sub(&weighted, &ring.derivative(&rest)?)?;
        let part = ring.gcd(&rest, &weighted)?;
        if ring.degree(&part) > 0 {
            (rest, weighted) = (ring.div_exact(&rest, &part)?, ring.div_exact(&weighted, &part)?);
            accounted += times * ring.degree(&part);
            parts.push((part, times))?;
        }
    }
    Ok((parts, repeated))
}

fn divide_by_power<'c, R: Ring<'c> + ?Sized>(
    ring: &R,
    mut a: Poly<'c>,
    base: &[u64],
    mut exponent: usize,
) -> Result<Poly<'c>> {
    let mut square = Buf::from_slice(ring.ctx(), base)?;
    while exponent > 0 {
        if exponent % 2 == 1 {
            a = ring.div_exact(&a, &square)?;
        }
        exponent /= 2;
        if exponent > 0 {
            square = ring.mul(&square, &square)?;
        }
    }
    Ok(a)
}

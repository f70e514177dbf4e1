//! Cantor and Zassenhaus's splitting of a product of irreducibles of one degree, through the trace
//! to GF(q) (von zur Gathen and Shoup).

use super::characters::Characters;
use super::not_a_field;
use super::tuning::CHARACTERS_FROM;
use crate::context::{Buf, Random, Result};
use crate::poly::ring::{Costs, Frobenius, Poly, Ring};
use crate::tuning::parts;

/// A trial fails with probability 3/4 at most, so this many in a row do not happen in a field.
pub(super) const MAX_TRIALS: usize = 400;

/// Appends the factors of `f`, which are distinct and all of this degree. `image` is x^q modulo a
/// multiple of `f`, if that is known.
pub(crate) fn equal_degree<'c, R: Ring<'c> + ?Sized>(
    ring: &R,
    f: Poly<'c>,
    degree: usize,
    image: Option<&[u64]>,
    factors: &mut Buf<'c, Poly<'c>>,
) -> Result<()> {
    if ring.degree(&f) <= degree {
        return if ring.degree(&f) == 0 { Ok(()) } else { factors.push(f) };
    }
    if degree == 1 && ring.strip_roots(&f, ring.degree(&f), Some(factors))?.is_some() {
        return Ok(());
    }
    if let Some(found) = ring.split_equal_degree(&f, degree)? {
        return factors.extend(found);
    }
    let mut tried_x = false;
    let (mut random, mut failures) = (ring.ctx().random(), 0);
    let mut pending = Buf::collect(ring.ctx(), [f])?;
    while let Some(piece) = pending.pop() {
        if ring.degree(&piece) <= degree {
            factors.push(piece)?;
        } else {
            let reducer = ring.reducer(&piece)?;
            let image = || match image {
                Some(image) => ring.reduce(image, &reducer),
                None => ring.frobenius(&ring.monomial(1)?, &reducer),
            };
            // The trace of x needs no map in the lowest degrees.
            let values = match degree {
                1 => ring.monomial(1)?,
                2 if !core::mem::replace(&mut tried_x, true) => {
                    ring.add(&image()?, &ring.monomial(1)?)?
                }
                _ => random_trace(
                    ring,
                    (&reducer, ring.degree(&piece)),
                    degree,
                    (&image()?, 1),
                    &mut random,
                )?,
            };
            failures = if ring.degree(&values) == 0 { failures + 1 } else { 0 };
            if failures == MAX_TRIALS {
                return not_a_field(ring.ctx());
            }
            separate(ring, (piece, Some(reducer)), values, degree, &mut random, &mut pending)?;
        }
    }
    Ok(())
}

/// The sum of a^(r^i) for i below `degree`, modulo `f`, for a random a. `image` is x^r, where r is
/// q^stride.
pub(super) fn random_trace<'c, R: Ring<'c> + ?Sized>(
    ring: &R,
    (reducer, n): (&R::Reducer, usize),
    degree: usize,
    (image, stride): (&[u64], usize),
    random: &mut Random,
) -> Result<Poly<'c>> {
    // Single steps give the trace over the top bits of the degree, and doublings the rest.
    let cost = |costs: &Costs, doublings: usize| match doublings {
        0 => costs.of_map(n, stride, degree - 1),
        _ => {
            costs.of_map(n, stride, 2 * (degree >> doublings) + doublings)
                + (1..=doublings).map(|i| costs.of_map(n, stride * (degree >> i), 2)).sum::<f32>()
        }
    };
    let mut doublings = 0;
    if degree >= 8 {
        let costs = ring.costs(n);
        doublings =
            (0..degree.ilog2() as usize).min_by_key(|&k| cost(&costs, k) as u64).unwrap_or(0);
    }
    let mut terms = degree >> doublings;
    let uses = if doublings == 0 { degree - 1 } else { 2 * terms + doublings };
    let step = Frobenius::new(ring, image, stride, uses, (reducer, n))?;
    let a = ring.random(n, random)?;
    let (mut trace, mut power) =
        (Buf::from_slice(ring.ctx(), &a)?, Buf::from_slice(ring.ctx(), image)?);
    let extend = |trace: &mut Poly<'c>, power: &mut Poly<'c>, needs_power: bool| {
        *trace = ring.add(&a, &step.apply(ring, trace, reducer)?)?;
        if needs_power {
            *power = step.apply(ring, power, reducer)?;
        }
        Ok(())
    };
    for _ in 1..terms {
        extend(&mut trace, &mut power, doublings > 0)?;
    }
    for bit in (0..doublings).rev() {
        let leap = Frobenius::new(ring, &power, stride * terms, 2, (reducer, n))?;
        trace = ring.add(&trace, &leap.apply(ring, &trace, reducer)?)?;
        if bit > 0 {
            power = leap.apply(ring, &power, reducer)?;
        }
        terms = degree >> bit;
        if terms % 2 == 1 {
            extend(&mut trace, &mut power, bit > 0)?;
        }
    }
    Ok(trace)
}

/// `values` is an element of GF(q) modulo each irreducible factor of `f`, and none of those has a
/// degree below `least`. Appends one piece of `f` for each element that occurs. The reducer of `f`
/// is given if the factors all have that degree, and so their number is known.
pub(super) fn separate<'c, R: Ring<'c> + ?Sized>(
    ring: &R,
    (f, mut reducer): (Poly<'c>, Option<R::Reducer>),
    values: Poly<'c>,
    least: usize,
    random: &mut Random,
    pieces: &mut Buf<'c, Poly<'c>>,
) -> Result<()> {
    if ring.degree(&values) == 0 {
        return pieces.push(f);
    }
    let (ctx, degree) = (ring.ctx(), ring.degree(&f));
    let has_many = |f: &[u64]| ring.degree(f) >= CHARACTERS_FROM * least;
    let is_tiny = ring.order().bits() <= 2 && ring.order() == ring.characteristic();
    let mut characters = None;
    if parts::SHORTCUTS
        && reducer.is_some()
        && has_many(&f)
        && ring.order() == ring.characteristic()
        && !is_tiny
    {
        characters = Characters::new(ring, (degree / least, degree), random)?;
    }
    let mut pending = Buf::collect(ctx, [(f, values)])?;
    while let Some((f, values)) = pending.pop() {
        let (mut trials, mut value, mut parts) = (0..MAX_TRIALS, None, Buf::new(ctx));
        let reducer = match reducer.take() {
            None if !is_tiny => Some(ring.reducer(&f)?),
            known => known,
        };
        if let Some(reducer) = reducer.as_ref().filter(|_| ring.degree(&f) < 3 * least) {
            value = ring.one_of_two_values(&values, reducer)?;
        }
        while parts.len() < 2 {
            if trials.next().is_none() {
                return not_a_field(ctx);
            }
            let mut shifted = || ring.add(&values, &ring.random(1, random)?);
            let test = match (value.take(), &reducer, &characters) {
                (Some(value), ..) => ring.sub(&values, &value)?,
                // Modulo 2 or 3, one value is as good as half of them.
                (_, None, _) => shifted()?,
                (_, Some(reducer), Some(characters)) if has_many(&f) => {
                    parts = characters.split(ring, (&f, reducer), &shifted()?, least)?;
                    continue;
                }
                (_, Some(reducer), _) => random_test(ring, &values, reducer, random)?,
            };
            let divisor = ring.gcd(&f, &test)?;
            if (1..ring.degree(&f)).contains(&ring.degree(&divisor)) {
                parts = Buf::collect(ctx, [ring.div_exact(&f, &divisor)?, divisor])?;
            }
        }
        for piece in parts {
            if ring.degree(&piece) < 2 * least {
                pieces.push(piece)?;
                continue;
            }
            match ring.div_rem(&values, &piece)?.1 {
                constant if ring.degree(&constant) == 0 => pieces.push(piece)?,
                values => pending.push((piece, values))?,
            }
        }
    }
    Ok(())
}

/// A residue that vanishes where the value lies in a random half of the field.
fn random_test<'c, R: Ring<'c> + ?Sized>(
    ring: &R,
    values: &[u64],
    f: &R::Reducer,
    random: &mut Random,
) -> Result<Poly<'c>> {
    let p = ring.characteristic();
    let mut shifted = ring.random(1, random)?;
    if ring.order() == p {
        shifted = ring.add(values, &shifted)?;
    } else {
        // The trace of a random multiple takes the test down to GF(p), and its exponent with it.
        let multiple = ring.mul(values, &ring.random(1, random)?)?;
        shifted = ring.trace_to_prime(&ring.add(&multiple, &shifted)?, f)?;
    }
    half_test(ring, &shifted, f)
}

/// For values in GF(p), a residue that vanishes where they are non-zero squares.
pub(super) fn half_test<'c, R: Ring<'c> + ?Sized>(
    ring: &R,
    values: &[u64],
    f: &R::Reducer,
) -> Result<Poly<'c>> {
    let character = ring.pow_mod(values, ring.characteristic().shr(ring.ctx(), 1)?.view(), f)?;
    ring.sub(&character, &ring.monomial(0)?)
}

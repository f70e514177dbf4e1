//! Finding a divisor of a sparse f over a finite field from one branch of f = 0, whatever the degrees.
//!
//! A smooth point of f = 0 lies on one irreducible factor g, and so does a power series through it.
//! Unless terms cancel throughout f, some g times a monomial has only monomials of f. Those
//! monomials are then linearly dependent along the branch, and g is the dependency. Nothing here
//! is a proof: a divisor counts once it has been divided out, and then may still be reducible.

use super::domain::Domain;
use super::images::{Dependencies, ImageField, Poly, Powers, Terms, is_zero};
use super::outcome::Parts;
use super::shape;
use super::tuning::{
    BRANCH_CANDIDATES, BRANCH_COST, BRANCH_MARGIN, BRANCH_MULTIPLICITY, BRANCH_TRIES, FEW_POINTS,
    GENERIC_PRIME, HIGH_DEGREE, QUOTIENT_GROWTH, ROOT_TRIES,
};
use crate::context::{Buf, Result, Stage};
use crate::poly::SparsePoly;
use crate::tuning::extensions::TABLE_ORDER;

/// Whether a branch is cheaper than work on an image in x that costs `weight` times the square of
/// its degree.
pub(super) fn beats_image(f: &SparsePoly<'_>, weight: u64) -> bool {
    f.variables > 1 && cost(f) / weight < u64::from(f.exponents[0]).pow(2)
}

/// Whether it is cheaper than lifting dense series.
pub(super) fn beats_lifting(f: &SparsePoly<'_>) -> bool {
    let (x, y) = (u64::from(f.exponents[0]), u64::from(shape::top_exponent(f)));
    cost(f) < (x * y).saturating_mul(x + y)
}

fn cost(f: &SparsePoly<'_>) -> u64 {
    (f.len() as u64).saturating_pow(3).saturating_add(BRANCH_COST)
}

/// Two or more factors of `f`, counted with their multiplicities. They need not be coprime.
pub(super) fn split<'c>(domain: &Domain<'c>, f: &SparsePoly<'c>) -> Result<Option<Parts<'c>>> {
    let (ctx, mut field) = (domain.ctx, domain.field.fork());
    ctx.enter(Stage::Lifting);
    for tried in 0..BRANCH_TRIES {
        // Over GF(q) itself, a short series cannot tell y^q from y. But roots in a large extension
        // are dear at a high degree.
        let q = field.base_order();
        let is_cheap = q.saturating_mul(q) <= TABLE_ORDER || f.exponents[0] < HIGH_DEGREE;
        if q < GENERIC_PRIME || tried + 1 == BRANCH_TRIES && is_cheap {
            field.extend_to(FEW_POINTS.max(q.saturating_add(1)))?;
        }
        let mut terms = Terms::reduce(&field, f)?;
        if tried > 0 {
            add_inner_monomials(&field, &mut terms)?;
        }
        // The first dependency tends to come half way, but exponents alike modulo p need more.
        let count = terms.len();
        let len = count.min(count * (1 + tried as usize) / field.relative_degree()) + BRANCH_MARGIN;
        if let Some(columns) = follow_branch(&field, &terms, len)?
            && let Some(parts) = divide_out(domain, &field, f, &terms.exponents, &columns)?
        {
            domain.has_overlaps.set(true);
            return Ok(Some(parts));
        }
    }
    Ok(None)
}

/// Appends, with the coefficient zero, the monomials that lie a half or a third of the way from the
/// last one to another. Those cancel in a difference of powers.
fn add_inner_monomials(field: &ImageField<'_>, f: &mut Terms<'_>) -> Result<()> {
    let (ctx, last) = (field.ctx, f.len() - 1);
    for (term, share) in (0..last).flat_map(|term| [(term, 2), (term, 3)]) {
        let pairs = f.monomial(term).iter().zip(f.monomial(last));
        let sums = pairs.map(|(&e, &corner)| u64::from(e) + (share - 1) * u64::from(corner));
        if sums.clone().all(|sum| sum % share == 0) {
            let inner = Buf::collect(ctx, sums.map(|sum| (sum / share) as u32))?;
            if f.monomials().all(|monomial| *monomial != *inner) {
                f.exponents.extend_from_slice(&inner)?;
                f.values.resize(f.values.len() + field.width, 0)?;
            }
        }
        ctx.tick(f.exponents.len())?;
    }
    Ok(())
}

/// Tries the first dependencies among the series of the monomials, from the last one back.
fn divide_out<'c>(
    domain: &Domain<'c>,
    field: &ImageField<'c>,
    f: &SparsePoly<'c>,
    exponents: &[u32],
    columns: &[Poly<'c>],
) -> Result<Option<Parts<'c>>> {
    let (ctx, base) = (domain.ctx, &field.fork());
    let len = field.count(&columns[0]) * field.relative_degree();
    let mut dependencies = Dependencies::new(base, len, columns.len())?;
    let (most, mut tried) = (QUOTIENT_GROWTH * f.len(), 0);
    // A dependency that needs the first term is no better than f.
    for (term, column) in columns.iter().enumerate().skip(1).rev() {
        let Some(values) = dependencies.insert(base, field.coordinates(column)?)? else { continue };
        let mut candidate = Terms::new(base, f.variables);
        let monomials = exponents.chunks_exact(f.variables).skip(term);
        for (monomial, value) in monomials.zip(base.each(&values).rev()) {
            candidate.push(monomial, value)?;
        }
        let Some(mut candidate) = candidate.restrict_unsorted(base)? else { continue };
        shape::strip_monomial(ctx, &mut candidate)?;
        if candidate.len() > 1
            && let Some(mut rest) = domain.short_div(f, &candidate, most)?
        {
            let mut power = 1;
            while let Some(quotient) = domain.short_div(&rest, &candidate, most)? {
                (rest, power) = (quotient, power + 1);
            }
            let parts = [(candidate, power), (rest, 1)];
            return Buf::collect(ctx, parts.into_iter().filter(|part| part.0.len() > 1)).map(Some);
        }
        tried += 1;
        if tried == BRANCH_CANDIDATES {
            break;
        }
    }
    Ok(None)
}

/// The series of each monomial along a random branch, to this length.
fn follow_branch<'c>(
    field: &ImageField<'c>,
    f: &Terms<'c>,
    len: usize,
) -> Result<Option<Buf<'c, Poly<'c>>>> {
    let Some((scales, weights)) = smooth_point(field, f)? else { return Ok(None) };
    let mut columns = Buf::try_collect(field.ctx, field.each(&scales).map(|c| field.copy(c)))?;
    for y in 1..f.variables {
        columns = times_powers(field, &columns, f, y, field.random_point(len)?)?;
    }
    let mut slopes = powers_of_x(field, f)?;
    field.multiply_each(&mut slopes, &weights)?;
    // Newton's iteration for x over its value at the point: u becomes u - u F / (x dF/dx).
    let mut unit = field.ones(1)?;
    while field.count(&unit) < len {
        let mut next = len;
        while next > 2 * field.count(&unit) {
            next = next.div_ceil(2);
        }
        unit.resize(next * field.width, 0)?;
        let (mut value, mut slope) = (field.zeros(next)?, field.zeros(next)?);
        for (term, series) in
            times_powers(field, &columns, f, 0, field.copy(&unit)?)?.iter().enumerate()
        {
            field.add_multiple(&mut value, series, field.at(&weights, term))?;
            field.add_multiple(&mut slope, series, field.at(&slopes, term))?;
        }
        field.divide_series(&mut value, &slope)?;
        let change = field.series_product(&unit, &value)?;
        field.sub(&mut unit, &change)?;
    }
    times_powers(field, &columns, f, 0, unit).map(Some)
}

fn powers_of_x<'c>(field: &ImageField<'c>, f: &Terms<'c>) -> Result<Buf<'c, u64>> {
    field.naturals(f.monomials().map(|monomial| monomial[0].into()))
}

fn is_orthogonal(field: &ImageField<'_>, a: &[u64], b: &[u64]) -> Result<bool> {
    let mut sum = field.zero()?;
    field.add_dots(&mut sum, a, 0, b)?;
    Ok(is_zero(&sum))
}

/// The values of the monomials at a root of `f`, and coefficients for which that root is simple
/// in x. On a factor whose multiplicity k is no multiple of p, a derivative of order k - 1 has them.
fn smooth_point<'c>(field: &ImageField<'c>, f: &Terms<'c>) -> Result<Option<(Poly<'c>, Poly<'c>)>> {
    let p = field.characteristic();
    for _ in 0..ROOT_TRIES {
        let Some(scales) = root(field, f)? else { continue };
        let mut slopes = powers_of_x(field, f)?;
        field.multiply_each(&mut slopes, &scales)?;
        for order in 0..BRANCH_MULTIPLICITY {
            // By Lucas's theorem this is Hasse's derivative, up to a unit and those of lower order.
            let (mut weights, mut place) = (field.copy(&f.values)?, 1);
            while place <= order {
                let digits = field.naturals(f.monomials().map(|m| u64::from(m[0]) / place))?;
                for (weight, digit) in
                    weights.chunks_exact_mut(field.width).zip(field.each(&digits))
                {
                    field.scale(weight, &field.pow(digit, order / place % p)?)?;
                }
                place = place.saturating_mul(p);
            }
            if !is_orthogonal(field, &weights, &scales)? {
                break;
            }
            if !is_orthogonal(field, &weights, &slopes)? {
                return Ok(Some((scales, weights)));
            }
        }
    }
    Ok(None)
}

/// The values of the monomials at a random root with no zero coordinate, if one turns up.
fn root<'c>(field: &ImageField<'c>, f: &Terms<'c>) -> Result<Option<Buf<'c, u64>>> {
    let (count, degree) = (f.len() as u64, f.degree() as u64);
    let at = |point: &Powers<'c>, x: &[u64]| {
        let mut values = field.powers_at(x, f.monomials().map(|monomial| monomial[0]))?;
        point.multiply(field, &mut values, &f.exponents, f.variables)?;
        Ok(values)
    };
    let random = || Powers::new(field, &field.random_point(f.variables)?, 1);
    let point = random()?;
    // Walking through a small field costs less than finding the roots of a long image.
    let cost = degree.saturating_mul(if field.is_prime() { 200 } else { 50 * degree });
    if cost < field.order().saturating_mul(count) {
        let roots = field.roots(&f.stretch(field, &point)?.image(field)?)?;
        let choice = field.random_below(field.count(&roots).max(1) as u64) as usize;
        let x = field.each(&roots).nth(choice).filter(|x| !is_zero(x));
        return x.map(|x| at(&point, x)).transpose();
    }
    let (mut scales, ratios) =
        (at(&point, &field.random_unit()?)?, at(&random()?, &field.random_unit()?)?);
    for _ in 1..field.order() {
        if is_orthogonal(field, &scales, &f.values)? {
            return Ok(Some(scales));
        }
        field.multiply_each(&mut scales, &ratios)?;
    }
    Ok(None)
}

/// Each series times the power of `unit` that its term has of the variable. The unit begins with
/// 1, and the results have its length.
fn times_powers<'c>(
    field: &ImageField<'c>,
    series: &[Poly<'c>],
    f: &Terms<'c>,
    variable: usize,
    unit: Poly<'c>,
) -> Result<Buf<'c, Poly<'c>>> {
    // (1 + s v)^(p^k) is 1 up to s^(p^k).
    let (len, p) = (field.count(&unit), field.characteristic());
    let period = p.saturating_pow((len as u64 - 1).max(1).ilog(p) + 1);
    let mut squares = Buf::collect(field.ctx, [unit])?;
    let (mut products, mut power, mut reached) = (Buf::new(field.ctx), Buf::new(field.ctx), None);
    for (series, monomial) in series.iter().zip(f.monomials()) {
        let exponent = u64::from(monomial[variable]) % period;
        if reached.replace(exponent) != Some(exponent) {
            power = field.zeros(len)?;
            power[0] = 1;
            for bit in 0..(u64::BITS - exponent.leading_zeros()) as usize {
                if bit == squares.len() {
                    squares.push(field.series_product(&squares[bit - 1], &squares[bit - 1])?)?;
                }
                if exponent >> bit & 1 == 1 {
                    power = field.series_product(&squares[bit], &power)?;
                }
            }
        }
        products.push(field.series_product(&power, series)?)?;
    }
    Ok(products)
}

//! Finding a divisor of a sparse f over GF(p) from one branch of f = 0, whatever the degrees.
//!
//! A smooth point of f = 0 lies on one irreducible factor g, and so does a power series through it.
//! Unless terms cancel throughout f, some g times a monomial has only monomials of f. Those
//! monomials are then linearly dependent along the branch, and g is the dependency. Nothing here
//! is a proof: a divisor counts once it has been divided out, and then may still be reducible.

use super::domain::Domain;
use super::field::{Dependencies, Field, Poly, Powers, Terms};
use super::tuning::{
    BRANCH_CANDIDATES, BRANCH_COST, BRANCH_MARGIN, BRANCH_MULTIPLICITY, BRANCH_TRIES, FEW_POINTS,
    GENERIC_PRIME, HIGH_DEGREE, QUOTIENT_GROWTH, ROOT_TRIES, TABLE_ORDER,
};
use super::{Parts, shape};
use crate::context::{Buf, Ctx, Result, Stage};
use crate::poly::SparsePoly;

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
        // Over GF(p) itself, a short series cannot tell y^p from y. But roots in a large extension
        // are dear at a high degree.
        let p = field.modulus.value();
        let is_cheap = p.saturating_mul(p) <= TABLE_ORDER || f.exponents[0] < HIGH_DEGREE;
        if p < GENERIC_PRIME || tried + 1 == BRANCH_TRIES && is_cheap {
            field.extend_to(FEW_POINTS.max(p + 1))?;
        }
        let mut terms = Terms::reduce(&field, f)?;
        if tried > 0 {
            add_inner_monomials(ctx, &mut terms)?;
        }
        // The first dependency tends to come half way, but exponents alike modulo p need more.
        let count = terms.values.len();
        let len = count.min(count * (1 + tried as usize) / field.degree()) + BRANCH_MARGIN;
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
fn add_inner_monomials(ctx: &Ctx, f: &mut Terms<'_>) -> Result<()> {
    let last = f.values.len() - 1;
    for (term, share) in (0..last).flat_map(|term| [(term, 2), (term, 3)]) {
        let pairs = f.monomial(term).iter().zip(f.monomial(last));
        let sums = pairs.map(|(&e, &corner)| u64::from(e) + (share - 1) * u64::from(corner));
        if sums.clone().all(|sum| sum % share == 0) {
            let inner = Buf::collect(ctx, sums.map(|sum| (sum / share) as u32))?;
            if f.iter().all(|(monomial, _)| *monomial != *inner) {
                f.exponents.extend_from_slice(&inner)?;
                f.values.push(0)?;
            }
        }
        ctx.tick(f.exponents.len())?;
    }
    Ok(())
}

/// Tries the first dependencies among the series of the monomials, from the last one back.
fn divide_out<'c>(
    domain: &Domain<'c>,
    field: &Field<'c>,
    f: &SparsePoly<'c>,
    exponents: &[u32],
    columns: &[Poly<'c>],
) -> Result<Option<Parts<'c>>> {
    let (ctx, prime) = (domain.ctx, &Field::prime(domain.ctx, field.modulus));
    let mut dependencies =
        Dependencies::new(prime, columns[0].len() * field.degree(), columns.len())?;
    let (most, mut tried) = (QUOTIENT_GROWTH * f.len(), 0);
    // A dependency that needs the first term is no better than f.
    for (term, column) in columns.iter().enumerate().skip(1).rev() {
        let Some(mut values) = dependencies.insert(prime, &field.coordinates(column)?)? else {
            continue;
        };
        values.reverse();
        let mut candidate = Terms::new(prime, f.variables);
        for (monomial, &value) in exponents.chunks_exact(f.variables).skip(term).zip(values.iter())
        {
            candidate.push(monomial, value)?;
        }
        let Some(mut candidate) = candidate.sorted_residues(prime)? else { continue };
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
    field: &Field<'c>,
    f: &Terms<'c>,
    len: usize,
) -> Result<Option<Buf<'c, Poly<'c>>>> {
    let (ctx, count) = (field.ctx, f.values.len());
    let Some((scales, weights)) = smooth_point(field, f)? else { return Ok(None) };
    let mut columns = Buf::with_capacity(ctx, count)?;
    for &scale in scales.iter() {
        columns.push(field.poly(&[scale])?)?;
    }
    for y in 1..f.variables {
        let unit = (0..len).map(|k| if k == 0 { 1 } else { field.random_unit() });
        columns = times_powers(field, &columns, f, y, Buf::collect(ctx, unit)?)?;
    }
    // Newton's iteration for x over its value at the point: u becomes u - u F / (x dF/dx).
    let mut unit = field.poly(&[1])?;
    while unit.len() < len {
        let mut next = len;
        while next > 2 * unit.len() {
            next = next.div_ceil(2);
        }
        unit.resize(next, 0)?;
        let (mut value, mut slope) = (field.zeros(next)?, field.zeros(next)?);
        let terms = times_powers(field, &columns, f, 0, Buf::from_slice(ctx, &unit)?)?;
        for ((series, &weight), (monomial, _)) in terms.iter().zip(weights.iter()).zip(f.iter()) {
            field.add_multiple(&mut value, series, weight);
            field.add_multiple(&mut slope, series, field.mul(weight, power_of_x(field, monomial)));
            field.tick(2 * next)?;
        }
        let inverse = field.inverse(slope[0]);
        for k in 0..next {
            let known = field.product_coefficient(&slope, &value[..k], k);
            value[k] = field.mul(field.sub(value[k], known), inverse);
            field.tick_dot(k)?;
        }
        let change = series_product(field, &unit, &value)?;
        field.add_multiple(&mut unit, &change, field.neg(1));
    }
    times_powers(field, &columns, f, 0, unit).map(Some)
}

fn power_of_x(field: &Field<'_>, monomial: &[u32]) -> u64 {
    field.natural(monomial[0].into())
}

/// The values of the monomials at a root of `f`, and coefficients for which that root is simple
/// in x. On a factor whose multiplicity k is no multiple of p, a derivative of order k - 1 has them.
fn smooth_point<'c>(field: &Field<'c>, f: &Terms<'c>) -> Result<Option<(Poly<'c>, Poly<'c>)>> {
    let p = field.modulus.value();
    let factors = Buf::collect(field.ctx, f.iter().map(|term| power_of_x(field, term.0)))?;
    for _ in 0..ROOT_TRIES {
        let Some(scales) = root(field, f)? else { continue };
        let mut slopes = Buf::from_slice(field.ctx, &scales)?;
        field.multiply_each(&mut slopes, &factors);
        for order in 0..BRANCH_MULTIPLICITY {
            // By Lucas's theorem this is Hasse's derivative, up to a unit and those of lower order.
            let weight = |(monomial, mut value): (&[u32], u64)| {
                let (mut power, mut order) = (u64::from(monomial[0]), order);
                while order > 0 {
                    value = field.mul(value, field.pow(field.natural(power), order % p));
                    (power, order) = (power / p, order / p);
                }
                value
            };
            let weights = Buf::collect(field.ctx, f.iter().map(weight))?;
            field.tick(16 * weights.len())?;
            if field.dot(&weights, &scales) != 0 {
                break;
            }
            if field.dot(&weights, &slopes) != 0 {
                return Ok(Some((scales, weights)));
            }
        }
    }
    Ok(None)
}

/// The values of the monomials at a random root with no zero coordinate, if one turns up.
fn root<'c>(field: &Field<'c>, f: &Terms<'c>) -> Result<Option<Buf<'c, u64>>> {
    let (count, degree) = (f.values.len() as u64, f.degree() as u64);
    let at = |point: &Powers<'c>, x: u64| {
        let value = |(monomial, _): (&[u32], u64)| {
            point.times_monomial(field, field.pow(x, monomial[0].into()), monomial)
        };
        Buf::try_collect(field.ctx, f.iter().map(value))
    };
    let random = || Powers::new(field, &field.random_point(f.variables)?, 1);
    let point = random()?;
    // Walking through a small field costs less than finding the roots of a long image.
    let cost = degree.saturating_mul(if field.is_prime() { 200 } else { 50 * degree });
    if cost < field.order().saturating_mul(count) {
        let roots = field.roots(&f.stretch(field, &point)?.image(field)?)?;
        let choice = roots.get(field.random_below(roots.len().max(1) as u64) as usize);
        return choice.filter(|&&x| x != 0).map(|&x| at(&point, x)).transpose();
    }
    let (mut scales, ratios) =
        (at(&point, field.random_unit())?, at(&random()?, field.random_unit())?);
    for _ in 1..field.order() {
        if field.dot(&scales, &f.values) == 0 {
            return Ok(Some(scales));
        }
        field.multiply_each(&mut scales, &ratios);
        field.tick(2 * scales.len())?;
    }
    Ok(None)
}

/// Each series times the power of `unit` that its term has of the variable. The unit begins with
/// 1, and the results have its length.
fn times_powers<'c>(
    field: &Field<'c>,
    series: &[Poly<'c>],
    f: &Terms<'c>,
    variable: usize,
    unit: Poly<'c>,
) -> Result<Buf<'c, Poly<'c>>> {
    // (1 + s v)^(p^k) is 1 up to s^(p^k).
    let (len, p) = (unit.len(), field.modulus.value());
    let period = p.saturating_pow((len as u64 - 1).max(1).ilog(p) + 1);
    let mut squares = Buf::collect(field.ctx, [unit])?;
    let (mut products, mut power, mut reached) = (Buf::new(field.ctx), Buf::new(field.ctx), None);
    for (series, (monomial, _)) in series.iter().zip(f.iter()) {
        let exponent = u64::from(monomial[variable]) % period;
        if reached.replace(exponent) != Some(exponent) {
            power = Buf::collect(field.ctx, (0..len).map(|k| u64::from(k == 0)))?;
            for bit in 0..(u64::BITS - exponent.leading_zeros()) as usize {
                if bit == squares.len() {
                    squares.push(series_product(field, &squares[bit - 1], &squares[bit - 1])?)?;
                }
                if exponent >> bit & 1 == 1 {
                    power = series_product(field, &squares[bit], &power)?;
                }
            }
        }
        products.push(series_product(field, &power, series)?)?;
    }
    Ok(products)
}

/// The product to the length of `a`.
fn series_product<'c>(field: &Field<'c>, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
    let mut product =
        field.low_product(&field.poly(a)?, &field.poly(&b[..b.len().min(a.len())])?, a.len())?;
    product.resize(a.len(), 0)?;
    Ok(product)
}

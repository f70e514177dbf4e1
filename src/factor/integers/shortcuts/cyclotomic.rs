//! Cyclotomic factors, found directly.
//!
//! Φ_N divides f exactly when x^N - 1 divides f times the product of x^(N/ℓ) - 1 over the primes
//! ℓ of N. One coefficient of that remainder is a short signed sum of coefficients of f, and
//! nearly always refutes N, so all the orders with φ(N) <= deg f are tried in linear time.

use super::{divisors, prime_divisors};
use crate::context::{Buf, Ctx, Proof, Result, sort_by_key};
use crate::factor::integers::task::{Parts, Task};
use crate::int::{Modulus, gcd_u64, next_prime};
use crate::poly::ZPoly;

/// Coefficients of up to 30 bits are their own symmetric residues modulo this prime.
const SCREEN: Modulus = Modulus::new((1 << 31) + 11);
const EXACT_BITS: usize = 30;

fn totient(order: usize) -> usize {
    prime_divisors(order).fold(order, |totient, prime| totient / prime * (prime - 1))
}

/// The square-free divisors of a number, each with whether it has an odd number of primes.
fn signed_divisors(ctx: &Ctx, order: usize) -> Result<Buf<'_, (usize, bool)>> {
    let mut list = Buf::from_slice(ctx, &[(1, false)])?;
    for prime in prime_divisors(order) {
        for index in 0..list.len() {
            list.push((list[index].0 * prime, !list[index].1))?;
        }
    }
    Ok(list)
}

/// Φ_N, as the power series of ∏ (1 - x^(N/d))^μ(d), unless a coefficient passes 63 bits.
pub(super) fn polynomial(ctx: &Ctx, order: usize) -> Result<Option<ZPoly<'_>>> {
    if order == 1 {
        return ZPoly::from_i64s(ctx, &[-1, 1]).map(Some);
    }
    let mut series = Buf::<i64>::zeroed(ctx, totient(order) + 1)?;
    series[0] = 1;
    let (mut factors, mut overflowed) = (signed_divisors(ctx, order)?, false);
    // Multiplying first keeps the series a polynomial with small terms.
    sort_by_key(ctx, &mut factors, |&(divisor, divides)| (divides, divisor))?;
    for &(divisor, divides) in factors.iter() {
        let (step, len) = (order / divisor, series.len());
        for offset in step..len {
            let power = if divides { offset } else { len - 1 - (offset - step) };
            let (term, lower) = (series[power], series[power - step]);
            let (value, overflow) =
                if divides { term.overflowing_add(lower) } else { term.overflowing_sub(lower) };
            (series[power], overflowed) = (value, overflowed | overflow);
        }
        ctx.tick(len)?;
    }
    if overflowed { Ok(None) } else { ZPoly::from_i64s(ctx, &series).map(Some) }
}

/// The orders that pass the test, and whether passing is a proof, as it is for small coefficients.
fn likely_orders<'c>(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<(Buf<'c, usize>, bool)> {
    let (n, is_exact) = (f.degree(), f.max_bits() <= EXACT_BITS);
    let modulus = SCREEN.value() as i64;
    let centred =
        |&residue: &u64| residue as i64 - if residue as i64 > modulus / 2 { modulus } else { 0 };
    let terms = Buf::collect(ctx, f.residues(ctx, &SCREEN)?.iter().map(centred))?;
    let mut primes = Buf::new(ctx);
    while primes.last().is_none_or(|&last| last <= n) {
        primes.push(next_prime(primes.last().map_or(1, |&last| last as u64)) as usize)?;
        ctx.tick(50)?;
    }

    // Each order comes with its totient and the index of the next prime that it may take.
    let mut pending = Buf::from_slice(ctx, &[(1usize, 1usize, 0)])?;
    let (mut orders, mut shifts) = (Buf::new(ctx), Buf::new(ctx));
    while let Some((order, degree, first)) = pending.pop() {
        for (index, &prime) in
            primes.iter().enumerate().skip(first).take_while(|&(_, &prime)| prime - 1 <= n / degree)
        {
            let (mut multiple, mut totient) = (order * prime, degree * (prime - 1));
            pending.push((multiple, totient, index + 1))?;
            while totient <= n / prime {
                (multiple, totient) = (multiple * prime, totient * prime);
                pending.push((multiple, totient, index + 1))?;
            }
        }
        shifts.clear();
        shifts.push((0, false))?;
        // An order's last prime is its largest, and often too large to find by trial division.
        let last = primes[first.saturating_sub(1)];
        let mut rest = order;
        while rest.is_multiple_of(last) {
            rest /= last;
        }
        for prime in prime_divisors(rest).chain((order > 1).then_some(last)) {
            for index in 0..shifts.len() {
                let (shift, negative) = shifts[index];
                shifts.push(((shift + order / prime) % order, !negative))?;
            }
        }
        if vanishes(ctx, &terms, order, &shifts, is_exact)? {
            orders.push(order)?;
        }
    }
    Ok((orders, is_exact))
}

/// Whether f times a signed sum of powers of x is zero modulo x^order - 1.
fn vanishes(
    ctx: &Ctx,
    terms: &[i64],
    order: usize,
    shifts: &[(usize, bool)],
    is_exact: bool,
) -> Result<bool> {
    for power in 0..order {
        let mut sum = 0i128;
        for &(shift, negative) in shifts {
            let start = if power >= shift { power - shift } else { power + order - shift };
            let folded: i64 = terms.get(start..).unwrap_or(&[]).iter().step_by(order).sum();
            sum += i128::from(if negative { -folded } else { folded });
        }
        ctx.tick(10 + shifts.len() * (3 + terms.len() / order))?;
        if sum != 0 && (is_exact || SCREEN.reduce_wide(sum.unsigned_abs()) != 0) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Moves the cyclotomic factors of the square-free f to `out`, and gives what is left, if there
/// were any.
pub(crate) fn remove<'c>(
    task: Task<'c>,
    f: &ZPoly<'_>,
    out: &mut Parts<'c>,
) -> Result<Option<ZPoly<'c>>> {
    let ctx = task.ctx;
    let (mut orders, is_exact) = likely_orders(ctx, f)?;
    if is_exact
        && orders.iter().map(|&order| totient(order)).sum::<usize>() == f.degree()
        && emit_all(task, &orders, out)?
    {
        return ZPoly::from_i64s(ctx, &[1]).map(Some);
    }
    sort_by_key(ctx, &mut orders, |&order| usize::MAX - totient(order))?;
    let mut rest: Option<ZPoly<'c>> = None;
    for &order in orders.iter() {
        let Some(factor) = polynomial(ctx, order)? else { continue };
        if let Some(quotient) = rest.as_ref().unwrap_or(f).checked_div(ctx, &factor)? {
            rest = Some(quotient);
            task.emit(factor, Proof::Cyclotomic, out)?;
        }
    }
    Ok(rest)
}

/// Appends the factors of h(x^k) if the irreducible h is cyclotomic: Φ_N(x^k) is the product of
/// Φ_(Nk/d) over the divisors d of k that are coprime to N.
pub(super) fn inflate<'c>(
    task: Task<'c>,
    h: &ZPoly<'_>,
    k: usize,
    out: &mut Parts<'c>,
) -> Result<bool> {
    let ctx = task.ctx;
    if !h.leading().is_one() || !h.coefficient(0).abs().is_one() {
        return Ok(false);
    }
    let (orders, true) = likely_orders(ctx, h)? else { return Ok(false) };
    let [order] = *orders else { return Ok(false) };
    let mut orders = divisors(ctx, k)?;
    orders.retain(|&divisor| gcd_u64(divisor as u64, order as u64) == 1);
    orders.iter_mut().for_each(|divisor| *divisor = order * (k / *divisor));
    emit_all(task, &orders, out)
}

/// Appends all the polynomials of these orders, or none.
fn emit_all<'c>(task: Task<'c>, orders: &[usize], out: &mut Parts<'c>) -> Result<bool> {
    let start = out.len();
    for &order in orders {
        let Some(factor) = polynomial(task.ctx, order)? else {
            out.truncate(start);
            return Ok(false);
        };
        task.emit(factor, Proof::Cyclotomic, out)?;
    }
    Ok(true)
}

//! Quadratics over GF(p^n), with no arithmetic modulo them.
//!
//! A change of variable gives y^p = c y + d: from y² = D for an odd p, and from y² + y = d for p = 2.
//! So every y^(p^k) is linear in y, and the quadratic has its roots in the field exactly when
//! y^q = y. The trace of a random t y is then linear in y too, and lies in GF(p), where it is found
//! by a square root (Doliskani and Schost) or, for p = 2, is 0 at one root.

use super::equal_degree::{MAX_TRIALS, equal_degree};
use super::not_a_field;
use crate::context::{Buf, Result};
use crate::field::{is_one, is_zero};
use crate::poly::dense::Dense;
use crate::poly::prime_ring::PrimeRing;
use crate::poly::ring::Poly;

/// A span of k steps is y^(p^k), then the sum of (t y)^(p^j) for j below k: two elements each,
/// constant term first. This joins two spans, of which the first has so many steps.
fn join<'c>(dense: &Dense<'_, 'c>, first: &[u64], steps: usize, later: &[u64]) -> Result<Poly<'c>> {
    let (ctx, field, w) = (dense.ctx, dense.field, dense.field.width());
    let (mut later, mut joined) = (Buf::from_slice(ctx, later)?, field.zeros(ctx, 4)?);
    field.conjugate(ctx, &mut later, steps)?;
    joined[2 * w..].copy_from_slice(&first[2 * w..]);
    for (sum, line) in joined.chunks_exact_mut(2 * w).zip(later.chunks_exact(2 * w)) {
        field.add(sum, &line[..w]);
        field.add_multiple(ctx, sum, &first[..2 * w], &line[w..])?;
    }
    Ok(joined)
}

/// The trace of some t y as a line in y that is not constant, or `None` if y^q is not y.
fn trace_line<'c>(dense: &Dense<'_, 'c>, power: &[u64]) -> Result<Option<Poly<'c>>> {
    let (ctx, field, w) = (dense.ctx, dense.field, dense.field.width());
    let (n, mut random, mut step) = (field.degree(), ctx.random(), field.zeros(ctx, 4)?);
    step[..2 * w].copy_from_slice(power);
    for _ in 0..MAX_TRIALS {
        step[3 * w..].copy_from_slice(&field.random(ctx, 1, &mut random)?);
        let mut span = Buf::from_slice(ctx, &step)?;
        for bit in (0..n.ilog2()).rev() {
            span = join(dense, &span, n >> (bit + 1), &span)?;
            if n >> bit & 1 == 1 {
                span = join(dense, &step, 1, &span)?;
            }
        }
        if !is_zero(&span[..w]) || !is_one(&span[w..2 * w]) {
            return Ok(None);
        }
        if !is_zero(&span[3 * w..]) {
            return Buf::from_slice(ctx, &span[2 * w..]).map(Some);
        }
    }
    not_a_field(ctx)
}

/// Minus a root of x² + b x + c in characteristic 2, where x = b y.
fn binary_root<'c>(dense: &Dense<'_, 'c>, b: &[u64], c: &[u64]) -> Result<Option<Poly<'c>>> {
    let (ctx, field, w) = (dense.ctx, dense.field, dense.field.width());
    let mut power = Buf::from_slice(ctx, b)?;
    field.scale(ctx, &mut power, b)?;
    field.invert(ctx, &mut power)?;
    field.scale(ctx, &mut power, c)?;
    power.extend_from_slice(&field.one(ctx)?)?;
    let Some(mut root) = trace_line(dense, &power)? else { return Ok(None) };
    root.truncate(w);
    field.scale(ctx, &mut root, b)?;
    Ok(Some(root))
}

/// The same for an odd characteristic, where y = 2x + b.
fn odd_root<'c>(dense: &Dense<'_, 'c>, b: &[u64], c: &[u64]) -> Result<Option<Poly<'c>>> {
    let (ctx, field, w, k) =
        (dense.ctx, dense.field, dense.field.width(), dense.field.digit_width());
    let mut square = Buf::from_slice(ctx, b)?;
    field.scale(ctx, &mut square, b)?;
    (0..4).for_each(|_| field.sub(&mut square, c));
    let mut power = field.zeros(ctx, 2)?;
    power[w..].copy_from_slice(&square);
    field.pow(ctx, &mut power[w..], field.characteristic().shr(ctx, 1)?.view())?;
    let Some(mut line) = trace_line(dense, &power)? else { return Ok(None) };

    let slope = &mut line[w..];
    (0..2).try_for_each(|_| field.scale(ctx, &mut square, slope))?;
    field.negate(&mut square);
    let mut equation = Buf::zeroed(ctx, 3 * k)?;
    equation[..k].copy_from_slice(&field.digits(ctx, &square)?[..k]);
    equation[2 * k] = 1;
    let (prime, mut traces) = (PrimeRing::new(ctx, field, 3)?, Buf::new(ctx));
    equal_degree(prime.get(), prime.get().pack(&equation)?, 1, None, &mut traces)?;
    let Some(trace) = traces.first() else { return not_a_field(ctx) };

    // Minus x is (b slope - trace) / (2 slope), for either sign of the trace.
    let mut root = field.embed(ctx, &prime.get().unpack(trace)?[..k], 1)?;
    field.add_multiple(ctx, &mut root, b, slope)?;
    square.copy_from_slice(slope);
    field.add(slope, &square);
    field.invert(ctx, slope)?;
    field.scale(ctx, &mut root, slope)?;
    Ok(Some(root))
}

/// The irreducible factors of a square-free quadratic.
pub(super) fn split<'c>(dense: &Dense<'_, 'c>, f: &[u64]) -> Result<Buf<'c, Poly<'c>>> {
    let (ctx, field, w) = (dense.ctx, dense.field, dense.field.width());
    let find = if field.is_binary() { binary_root } else { odd_root };
    let Some(mut first) = find(dense, &f[w..2 * w], &f[..w])? else {
        return Buf::collect(ctx, [dense.copy(f)?]);
    };
    let mut second = dense.copy(&f[w..])?;
    field.sub(&mut second, &first);
    first.extend_from_slice(&f[2 * w..])?;
    Buf::collect(ctx, [first, second])
}

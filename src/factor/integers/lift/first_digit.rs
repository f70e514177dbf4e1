//! Quadratic lifting from p to q. If the product is L R + E, then L + (E/R mod L) is right to
//! twice as many powers of p, and so is T (2 - T R) for the lift basis T = 1/R mod L.

use super::{Node, Split};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::int::Modulus;
use crate::poly::adic::{Adic, AdicPoly, Divisor, View};
use crate::poly::word::{self, AnyRing};
use crate::tuning::{NARROW_STEPS_FROM, parts};

pub(super) fn lift<'c>(
    ring: &Adic<'c>,
    p: &Modulus,
    exponent: u32,
    node: &mut Node<'c>,
    split: Split<'_, 'c>,
) -> Result<()> {
    let ctx = ring.ctx;
    let (gcd, _, inverse) = word::xgcd(ctx, p, split.left.row(0), split.right.row(0))?;
    if gcd.len() != 1 {
        return ctx.fail(ErrorKind::Argument, format_args!("the factors are not coprime modulo p"));
    }
    node.inverse = AdicPoly::from_row(inverse);
    node.inverse_is_partial = exponent > 1;
    if parts::NARROW_LANES
        && split.left.len().saturating_mul(split.right.len()) >= NARROW_STEPS_FROM
    {
        in_narrow_steps(ctx, p.value(), exponent, node, split)
    } else {
        modulo_q(ring, exponent, node, split)
    }
}

/// For low degrees, where a reduction costs more than a product: every step works modulo q.
fn modulo_q<'c>(
    ring: &Adic<'c>,
    exponent: u32,
    node: &mut Node<'c>,
    split: Split<'_, 'c>,
) -> Result<()> {
    let mut reached = 1;
    loop {
        let divisor = Divisor::new(*ring, split.left.view(), split.right.len())?;
        if reached >= exponent {
            *split.right = divisor.quotient(split.product)?;
            return Ok(());
        }
        let (right, excess) = divisor.div_rem(split.product)?;
        if reached > 1 {
            node.inverse = refine_inverse(&divisor, right.view(), node.inverse.view())?;
        }
        let correction = divisor.mul_mod(excess.view(), node.inverse.view())?;
        drop(divisor);
        for (term, &added) in split.left.row_mut(0).iter_mut().zip(correction.row(0)) {
            *term = ring.q.add(*term, added);
        }
        reached *= 2;
    }
}

/// For high degrees: a step from p^h divides E by p^h and solves modulo p^h, which fits the
/// vector kernels' narrow lanes.
fn in_narrow_steps<'c>(
    ctx: &'c Ctx,
    p: u64,
    exponent: u32,
    node: &mut Node<'c>,
    split: Split<'_, 'c>,
) -> Result<()> {
    let Split { product, left, right } = split;
    let mut known = Modulus::new(p);
    for halvings in (0..exponent.next_power_of_two().trailing_zeros()).rev() {
        let next = Modulus::new(p.pow(exponent.div_ceil(1 << halvings)));
        let mut excess = word::mul(ctx, &next, left.row(0), right.row(0))?;
        for (term, &wanted) in excess.iter_mut().zip(product.row(0)) {
            *term = known.div_rem(0, next.sub(next.reduce(wanted), *term)).0;
        }
        ctx.tick(10 * excess.len())?;

        let any = AnyRing::new(ctx, &known);
        let ring = any.get();
        let (l, r, excess) =
            (ring.pack(left.row(0))?, ring.pack(right.row(0))?, ring.pack(&excess)?);
        // Two remainders and three products follow.
        let (reducer, mut inverse) = (ring.reducer_for(&l, 5)?, ring.pack(node.inverse.row(0))?);
        if known.value() > p {
            let near_one = ring.mul_mod(&ring.reduce(&r, &reducer)?, &inverse, &reducer)?;
            inverse = ring.mul_mod(&ring.sub(&ring.pack(&[2])?, &near_one)?, &inverse, &reducer)?;
            node.inverse = AdicPoly::from_row(ring.unpack(&inverse)?);
        }
        let z = ring.mul_mod(&ring.reduce(&excess, &reducer)?, &inverse, &reducer)?;
        let y = ring.div_exact(&ring.sub(&excess, &ring.mul(&z, &r)?)?, &l)?;
        // An odd exponent gains one power fewer than it could.
        let gained = Modulus::new(next.value() / known.value());
        for (factor, correction) in [(&mut *left, z), (&mut *right, y)] {
            let correction: Buf<'_, u64> = ring.unpack(&correction)?;
            for (term, &added) in factor.row_mut(0).iter_mut().zip(correction.iter()) {
                *term += known.value() * gained.reduce(added);
            }
        }
        known = next;
    }
    Ok(())
}

/// Makes the lift basis right modulo q, which only a second digit needs.
pub(super) fn complete_inverse<'c>(
    ring: Adic<'c>,
    node: &mut Node<'c>,
    split: Split<'_, 'c>,
) -> Result<()> {
    if core::mem::take(&mut node.inverse_is_partial) {
        let divisor = Divisor::new(ring, split.left.view(), split.right.len())?;
        node.inverse = refine_inverse(&divisor, split.right.view(), node.inverse.view())?;
    }
    Ok(())
}

fn refine_inverse<'c>(
    left: &Divisor<'_, 'c>,
    right: View<'_>,
    inverse: View<'_>,
) -> Result<AdicPoly<'c>> {
    let q = &left.ring().q;
    let mut product = left.mul_mod(left.rem(right)?.view(), inverse)?;
    let terms = product.row_mut(0);
    terms.iter_mut().for_each(|term| *term = q.neg(*term));
    terms[0] = q.add(terms[0], 2);
    left.mul_mod(product.view(), inverse)
}

//! Quadratic lifting from p to q, all in arithmetic modulo q.

use super::{Node, Split};
use crate::context::{ErrorKind, Result};
use crate::int::Modulus;
use crate::poly::adic::{Adic, AdicPoly, Divisor, View};
use crate::poly::word;

/// Newton's iteration on L: if the product is L R + E, then L + (E/R mod L) is right to twice as
/// many powers of p.
pub(super) fn lift<'c>(
    ring: Adic<'c>,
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
    let mut reached = 1;
    loop {
        let divisor = Divisor::new(ring, split.left.view(), split.right.len())?;
        if reached >= exponent {
            *split.right = divisor.quotient(split.product)?;
            node.inverse_is_partial = reached > 1;
            return Ok(());
        }
        let (right, excess) = divisor.div_rem(split.product)?;
        if reached > 1 {
            node.inverse = refine_inverse(&ring, &divisor, right.view(), node.inverse.view())?;
        }
        let correction = divisor.mul_mod(excess.view(), node.inverse.view())?;
        drop(divisor);
        for (term, &added) in split.left.row_mut(0).iter_mut().zip(correction.row(0)) {
            *term = ring.q.add(*term, added);
        }
        reached *= 2;
    }
}

/// Makes the lift basis right modulo q, which only a second digit needs.
pub(super) fn complete_inverse<'c>(
    ring: Adic<'c>,
    node: &mut Node<'c>,
    split: Split<'_, 'c>,
) -> Result<()> {
    if core::mem::take(&mut node.inverse_is_partial) {
        let divisor = Divisor::new(ring, split.left.view(), split.right.len())?;
        node.inverse = refine_inverse(&ring, &divisor, split.right.view(), node.inverse.view())?;
    }
    Ok(())
}

/// T (2 - T R) modulo L.
fn refine_inverse<'c>(
    ring: &Adic<'c>,
    left: &Divisor<'_, 'c>,
    right: View<'_>,
    inverse: View<'_>,
) -> Result<AdicPoly<'c>> {
    let mut product = left.mul_mod(left.rem(right)?.view(), inverse)?;
    let terms = product.row_mut(0);
    terms.iter_mut().for_each(|term| *term = ring.q.neg(*term));
    terms[0] = ring.q.add(terms[0], 2);
    left.mul_mod(product.view(), inverse)
}

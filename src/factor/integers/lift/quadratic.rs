//! Quadratic lifting of one node: up to twice the digits a step, over fast multiplication.

use super::linear::left_correction;
use super::{Node, Split};
use crate::context::Result;
use crate::poly::adic::{Adic, AdicPoly, Divisor, View};

/// The precisions on the way from `reached` to `target`, each at most twice the one before, with
/// the short step first, where it is cheap.
fn steps(reached: usize, target: usize) -> impl Iterator<Item = usize> {
    let halvings = (0..=target.next_power_of_two().trailing_zeros()).rev();
    halvings
        .map(move |count| target.div_ceil(1 << count))
        .filter(move |&precision| precision > reached)
}

pub(super) fn lift<'c>(ring: Adic<'c>, node: &mut Node<'c>, split: Split<'_, 'c>) -> Result<()> {
    let Split { product, left, right } = split;
    let (l, m) = (left.len() - 1, right.len() - 1);
    for next in steps(left.rows(), ring.precision) {
        let known = left.rows();
        let step = ring.at(next - known);
        let excess = ring.at(next).sub_product(
            product.powers(0..l + m),
            left.view(),
            right.view(),
            0..l + m,
        )?;
        let u = excess.view().rows(known..next);
        let divisor = Divisor::new(step, left.view(), m + 1)?;
        if node.inverse.rows() < step.precision {
            let residue = divisor.rem(right.view())?;
            for precision in steps(node.inverse.rows(), step.precision) {
                extend_inverse(&divisor, precision, residue.view(), &mut node.inverse)?;
            }
        }
        let z = left_correction(&divisor, node.inverse.view(), u)?;
        let top = step.sub_product(u.powers(l..l + m), z.view(), right.view(), l..l + m)?;
        let y = divisor.quotient_from_top(top.view())?;
        drop(divisor);
        for (factor, correction) in [(&mut *left, z), (&mut *right, y)] {
            factor.set_rows(next)?;
            factor.paste(known, 0, correction.view());
        }
    }
    Ok(())
}

/// Appends the digits of T (1 - T R) modulo L to T.
fn extend_inverse<'c>(
    left: &Divisor<'_, 'c>,
    precision: usize,
    right: View<'_>,
    inverse: &mut AdicPoly<'c>,
) -> Result<()> {
    let (known, left) = (inverse.rows(), left.at(precision)?);
    let excess =
        left.ring().sub(View::of_row(&[1]), left.mul_mod(inverse.view(), right)?.view())?;
    let correction = left
        .at(precision - known)?
        .mul_mod(excess.view().rows(known..precision), inverse.view())?;
    let mut extended = AdicPoly::zeros(left.ring().ctx, correction.len(), precision)?;
    extended.paste(0, 0, inverse.view());
    extended.paste(known, 0, correction.view());
    *inverse = extended;
    Ok(())
}

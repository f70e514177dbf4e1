//! Wang's linear lifting, as Collins and Encarnación describe it in their section 2.1.

use super::Lifter;
use super::linear::left_correction;
use crate::context::{Buf, Result};
use crate::poly::adic::{AdicPoly, Divisor};

pub(super) fn lift(lifter: &mut Lifter<'_>, level: usize) -> Result<()> {
    let (ctx, word, count) = (lifter.ring.ctx, lifter.ring.at(1), lifter.factor_count());
    if count == 1 {
        return Ok(());
    }
    if lifter.wang_basis.is_empty() {
        lifter.wang_basis = basis(lifter)?;
    }
    let all = Buf::collect(ctx, 0..count)?;
    for j in lifter.ring.precision..level {
        // Their (2.4): the residue, from the whole product.
        let ring = word.at(j + 1);
        let residue =
            ring.sub(lifter.polys[2 * count - 2].view(), lifter.product(&ring, &all)?.view())?;
        let u = residue.view().rows(j..j + 1);
        for (factor, inverse) in lifter.polys.iter_mut().zip(lifter.wang_basis.iter()) {
            let z =
                left_correction(&Divisor::new(word, factor.view(), u.len())?, inverse.view(), u)?;
            factor.set_rows(j + 1)?;
            factor.paste(j, 0, z.view());
        }
        lifter.ring = ring;
    }
    Ok(())
}

/// The S_i with S_1 B_1 + ... + S_r B_r = 1 modulo q: the number 1, split down the tree.
fn basis<'c>(lifter: &Lifter<'c>) -> Result<Buf<'c, AdicPoly<'c>>> {
    let (ctx, word, count) = (lifter.ring.ctx, lifter.ring.at(1), lifter.factor_count());
    let mut shares = Buf::try_collect(
        ctx,
        lifter.polys.iter().map(|_| Buf::from_slice(ctx, &[1]).map(AdicPoly::from_row)),
    )?;
    for (index, node) in lifter.nodes.iter().enumerate().rev() {
        let (left, right) = (lifter.polys[node.left].view(), lifter.polys[node.right].view());
        let (u, divisor) = (shares[count + index].view(), Divisor::new(word, left, right.len())?);
        let z = left_correction(&divisor, node.inverse.view(), u)?;
        let rest = word.sub_product(u, z.view(), right, 0..left.len() + right.len() - 2)?;
        (shares[node.left], shares[node.right]) = (z, divisor.quotient(rest.view())?);
    }
    shares.truncate(count);
    Ok(shares)
}

//! The shape of the lifting tree.

use crate::context::{Buf, Ctx, Result, sort_by};
use crate::int::Modulus;
use crate::poly::adic::AdicPoly;
use crate::poly::word;

/// Two vertices that are joined, the one of lower degree on the left. With r leaves, branch i
/// makes vertex r + i.
pub(super) struct Branch {
    pub(super) left: usize,
    pub(super) right: usize,
    pub(super) degrees: (usize, usize),
}

/// Huffman's tree on the degrees: it passes each coefficient through the fewest nodes.
pub(super) fn shape<'c>(
    ctx: &'c Ctx,
    degrees: impl Iterator<Item = usize>,
) -> Result<Buf<'c, Branch>> {
    let mut leaves = Buf::collect(ctx, degrees.zip(0..))?;
    sort_by(ctx, &mut leaves, Ord::cmp)?;
    let mut branches = Buf::<Branch>::with_capacity(ctx, leaves.len())?;
    let (mut next_leaf, mut next_branch) = (0, 0);
    for _ in 1..leaves.len() {
        let mut lightest = || {
            let leaf = leaves.get(next_leaf).copied().unwrap_or((usize::MAX, 0));
            match branches.get(next_branch).map(|branch| branch.degrees.0 + branch.degrees.1) {
                Some(degree) if degree < leaf.0 => {
                    next_branch += 1;
                    (degree, leaves.len() + next_branch - 1)
                }
                _ => {
                    next_leaf += 1;
                    leaf
                }
            }
        };
        let (left, right) = (lightest(), lightest());
        branches.push(Branch { left: left.1, right: right.1, degrees: (left.0, right.0) })?;
    }
    Ok(branches)
}

/// Appends the product modulo p of every branch but the root.
pub(super) fn multiply_up<'c>(
    ctx: &'c Ctx,
    p: &Modulus,
    shape: &[Branch],
    polys: &mut Buf<'c, AdicPoly<'c>>,
) -> Result<()> {
    for branch in &shape[..shape.len().saturating_sub(1)] {
        let product = word::mul(ctx, p, polys[branch.left].row(0), polys[branch.right].row(0))?;
        polys.push(AdicPoly::from_row(product))?;
    }
    Ok(())
}

//! The product of H - h over the baby steps h, for one giant step H after another.
//!
//! A block of s baby steps is expanded once as a polynomial in H. Its value then takes one sum of
//! products of transforms, and the powers of H serve every block. Only the factors that the result
//! shares with the modulus matter, so every product is one of the ring's scaled ones.

use crate::context::{Buf, Result};
use crate::poly::ring::{Costs, Poly, Ring};

pub(super) struct Blocks<'c> {
    size: usize,
    /// The coefficients of each monic block: the constant as it is, the others as multipliers.
    expanded: Buf<'c, Buf<'c, Poly<'c>>>,
    /// The cost of one evaluation.
    pub(super) cost: f32,
}

#[derive(Clone, Copy)]
pub(super) struct Plan {
    size: usize,
    each: f32,
    /// The cost of expanding and of all the evaluations.
    pub(super) total: f32,
}

impl<'c> Blocks<'c> {
    #[inline(never)]
    pub(super) fn plan(costs: &Costs, babies: usize, uses: usize) -> Plan {
        let (product, count) = (costs.mul_mod, babies as f32);
        // A term that is a small part of a product is a transform and a pointwise product.
        let term =
            if 3.0 * costs.dot_term < product { costs.dot_term / 2.0 } else { costs.dot_term };
        let mut best =
            Plan { size: 1, each: count * product, total: count * product * uses as f32 };
        for size in (3..=8).filter(|_| babies <= costs.table_rows) {
            let inner = (size - 1) as f32;
            let each =
                inner * product + babies.div_ceil(size) as f32 * (1.8 * product + inner * term);
            let total = count * (0.3 * inner + 0.6) * product + each * uses as f32;
            if total < best.total {
                best = Plan { size, each, total };
            }
        }
        best
    }

    pub(super) fn new<R: Ring<'c> + ?Sized>(
        ring: &R,
        babies: &[Poly<'c>],
        plan: Plan,
        f: &R::Reducer,
    ) -> Result<Self> {
        let expand = |block: &[Poly<'c>]| {
            let mut terms: Buf<'c, Poly<'c>> = Buf::with_capacity(ring.ctx(), block.len())?;
            for root in block {
                let mut below = Buf::new(ring.ctx());
                let factor = (!terms.is_empty()).then(|| ring.multiplier(root, f)).transpose()?;
                for term in terms.iter_mut() {
                    let product =
                        ring.plain_dot_mod(core::slice::from_ref(term), factor.as_slice(), f)?;
                    let next = ring.sub(&below, &product)?;
                    below = core::mem::replace(term, next);
                }
                terms.push(ring.sub(&below, root)?)?;
            }
            for term in &mut terms[1..] {
                *term = ring.multiplier(term, f)?;
            }
            Ok(terms)
        };
        let expanded = Buf::try_collect(ring.ctx(), babies.chunks(plan.size).map(expand))?;
        Ok(Self { size: plan.size, expanded, cost: plan.each })
    }

    pub(super) fn evaluate<R: Ring<'c> + ?Sized>(
        &self,
        ring: &R,
        giant: &[u64],
        f: &R::Reducer,
    ) -> Result<Poly<'c>> {
        let ctx = ring.ctx();
        let (mut powers, mut transforms) =
            (Buf::collect(ctx, [Buf::from_slice(ctx, giant)?])?, Buf::new(ctx));
        let factor = (self.size > 1).then(|| ring.multiplier(giant, f)).transpose()?;
        for last in 0..self.size - 1 {
            transforms.push(ring.transform(&powers[last], f)?)?;
            powers.push(ring.dot_mod(&transforms[last..], factor.as_slice(), f)?)?;
        }
        let mut values = self.expanded.iter().map(|terms| {
            let ends = ring.add(&powers[terms.len() - 1], &terms[0])?;
            match &terms[1..] {
                [] => Ok(ends),
                inner => ring.add(&ends, &ring.dot_mod(&transforms, inner, f)?),
            }
        });
        let first = values.next().unwrap_or_else(|| ring.monomial(0))?;
        values.try_fold(first, |all, value| ring.scaled_mul_mod(&all, &value?, f))
    }
}

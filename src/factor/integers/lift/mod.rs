//! Hensel lifting of all the factors together, resumable at any level.
//!
//! The factors are the leaves of a tree, and each node splits a monic product in two. Level k
//! means modulo q^k. Every method gives the same digits, so each node takes the cheapest.

mod blocks;
mod cost;
mod first_digit;
mod linear;
mod quadratic;
mod spectral;
#[cfg(test)]
mod tests;
mod tree;
mod wang;

pub(crate) use cost::{estimate, tree_cost};

use crate::context::{Buf, Ctx, ErrorKind, Lifting, Result, Stage};
use crate::int::{IntVec, Modulus};
use crate::poly::ZPoly;
use crate::poly::adic::{Adic, AdicPoly, Converter, Sum, View};

/// A product L R, with deg L <= deg R, and what lifts it.
struct Node<'c> {
    left: usize,
    right: usize,
    /// The lift basis: 1/R modulo L, to as many digits as have been needed.
    inverse: AdicPoly<'c>,
    /// Whether `inverse` still lacks the last Newton step of its first digit.
    inverse_is_partial: bool,
    /// The linear method's carries into the next digit of L R; stale after a quadratic step.
    carries: Buf<'c, Sum>,
    is_quadratic: bool,
}

/// A node's polynomials while it is lifted.
struct Split<'a, 'c> {
    product: View<'a>,
    left: &'a mut AdicPoly<'c>,
    right: &'a mut AdicPoly<'c>,
}

pub(crate) struct Lifter<'c> {
    f: ZPoly<'c>,
    p: Modulus,
    /// q = p^exponent.
    exponent: u32,
    ring: Adic<'c>,
    /// The leaves, then the product of each node; the last is f made monic.
    polys: Buf<'c, AdicPoly<'c>>,
    nodes: Buf<'c, Node<'c>>,
    /// For Wang's method: the inverse, modulo each factor, of the product of the others.
    wang_basis: Buf<'c, AdicPoly<'c>>,
    method: Lifting,
}

/// q, the largest power of p below 2^word_bits and at least p, with the exponent.
pub(crate) fn digit_base(ctx: &Ctx, p: u64) -> (u64, u32) {
    let (mut q, mut exponent) = (p, 1);
    while let Some(next) = q.checked_mul(p).filter(|next| next >> ctx.options().word_bits == 0) {
        (q, exponent) = (next, exponent + 1);
    }
    (q, exponent)
}

/// Arithmetic modulo q, with the exponent.
pub(crate) fn digit_ring(ctx: &Ctx, p: u64) -> (Adic<'_>, u32) {
    let (q, exponent) = digit_base(ctx, p);
    (Adic::new(ctx, q, 1), exponent)
}

impl<'c> Lifter<'c> {
    /// Lifts to level 1. `factors` are monic, of positive degree and pairwise coprime modulo the
    /// prime p < 2^60, and their product is f divided by its leading coefficient.
    pub(crate) fn new(
        ctx: &'c Ctx,
        f: &ZPoly<'_>,
        p: u64,
        factors: Buf<'c, Buf<'c, u64>>,
    ) -> Result<Self> {
        let start = ctx.work();
        ctx.enter(Stage::Lifting);
        let (ring, exponent) = digit_ring(ctx, p);
        let p = Modulus::new(p);
        let shape = tree::shape(ctx, factors.iter().map(|factor| factor.len() - 1))?;
        let mut polys = Buf::with_capacity(ctx, 2 * factors.len())?;
        polys.extend(factors.into_iter().map(AdicPoly::from_row))?;
        tree::multiply_up(ctx, &p, &shape, &mut polys)?;
        polys.truncate(2 * shape.len());
        polys.push(monic_image(ring, f)?)?;
        let nodes = Buf::try_collect(ctx, shape.iter().map(|branch| Node::new(ctx, branch)))?;
        let (f, wang_basis) = (f.copy(ctx)?, Buf::new(ctx));
        let mut lifter =
            Self { f, p, exponent, ring, polys, nodes, wang_basis, method: Lifting::Quadratic };
        lifter.for_each_node(|node, split| first_digit::lift(&ring, &p, exponent, node, split))?;
        lifter.account(start);
        Ok(lifter)
    }

    /// Arithmetic at the level reached.
    pub(crate) fn ring(&self) -> Adic<'c> {
        self.ring
    }

    pub(crate) fn prime(&self) -> &Modulus {
        &self.p
    }

    pub(crate) fn factor_count(&self) -> usize {
        self.nodes.len() + 1
    }

    /// A monic factor at the level reached.
    pub(crate) fn factor(&self, index: usize) -> View<'_> {
        self.polys[index].view().rows(0..self.ring.precision)
    }

    /// The method that made the last step at the root.
    pub(crate) fn method(&self) -> Lifting {
        self.method
    }

    /// The product of some factors, in a ring of at most the level reached.
    pub(crate) fn product(&self, ring: &Adic<'c>, indices: &[usize]) -> Result<AdicPoly<'c>> {
        match *indices {
            [] => Ok(AdicPoly::from_row(Buf::from_slice(ring.ctx, &[1])?)),
            [only] => self.factor(only).rows(0..ring.precision).copy(ring.ctx),
            [first, second] => ring.mul(self.factor(first), self.factor(second)),
            _ => {
                let (low, high) = indices.split_at(indices.len() / 2);
                ring.mul(self.product(ring, low)?.view(), self.product(ring, high)?.view())
            }
        }
    }

    /// Goes on with another polynomial, which agrees with the last at the level reached.
    pub(crate) fn replace(&mut self, f: &ZPoly<'_>) -> Result<()> {
        self.f = f.copy(self.ring.ctx)?;
        self.polys.last_mut().map_or(Ok(()), |root| root.set_rows(self.ring.precision))
    }

    pub(crate) fn lift_to(&mut self, level: usize) -> Result<()> {
        let (ctx, reached) = (self.ring.ctx, self.ring.precision);
        if level <= reached {
            return Ok(());
        }
        let start = ctx.work();
        ctx.enter(Stage::Lifting);
        let root = self.polys.len() - 1;
        if self.polys[root].rows() < level {
            // Converting f afresh for each of many short steps would cost more than the steps.
            let ahead = if level == reached + 1 { 2 * reached } else { level };
            self.polys[root] = monic_image(self.ring.at(ahead), &self.f)?;
        }
        let (ring, choice) = (self.ring.at(level), ctx.options().lifting);
        self.for_each_node(|node, split| first_digit::complete_inverse(ring.at(1), node, split))?;
        if choice == Lifting::Wang {
            wang::lift(self, level)?;
        } else {
            self.for_each_node(|node, split| {
                let costs = cost::NodeCosts::new(
                    split.left.len() - 1,
                    split.right.len() - 1,
                    reached,
                    level,
                );
                node.is_quadratic |= match choice {
                    Lifting::Automatic => costs.quadratic < costs.linear,
                    forced => forced == Lifting::Quadratic,
                };
                if node.is_quadratic {
                    quadratic::lift(ring, node, split)
                } else {
                    linear::lift(ring, node, split, costs.terms)
                }
            })?;
        }
        self.method = match self.nodes.last() {
            _ if choice == Lifting::Wang => Lifting::Wang,
            Some(root) if root.is_quadratic => Lifting::Quadratic,
            _ => Lifting::CollinsEncarnacion,
        };
        self.ring = ring;
        self.account(start);
        Ok(())
    }

    /// From the root down, so that a node's product is lifted before the node.
    fn for_each_node(
        &mut self,
        mut visit: impl FnMut(&mut Node<'c>, Split<'_, 'c>) -> Result<()>,
    ) -> Result<()> {
        let leaves = self.factor_count();
        for (index, node) in self.nodes.iter_mut().enumerate().rev() {
            let Ok([product, left, right]) =
                self.polys.get_disjoint_mut([leaves + index, node.left, node.right])
            else {
                return self
                    .ring
                    .ctx
                    .fail(ErrorKind::Internal, format_args!("the lifting tree is malformed"));
            };
            visit(node, Split { product: product.view(), left, right })?;
        }
        Ok(())
    }

    fn account(&self, start: u64) {
        let ctx = self.ring.ctx;
        ctx.report(|progress| progress.precision_bits = self.ring.bits() as u64);
        ctx.record(|statistics| statistics.lifting_work += ctx.work() - start);
    }
}

impl<'c> Node<'c> {
    fn new(ctx: &'c Ctx, branch: &tree::Branch) -> Result<Self> {
        Ok(Self {
            left: branch.left,
            right: branch.right,
            inverse: AdicPoly::zeros(ctx, 0, 0)?,
            inverse_is_partial: false,
            carries: Buf::new(ctx),
            is_quadratic: false,
        })
    }
}

fn monic_image<'c>(ring: Adic<'c>, f: &ZPoly<'_>) -> Result<AdicPoly<'c>> {
    let converter = Converter::new(ring)?;
    let image = converter.reduce(f)?;
    if f.leading().is_one() {
        return Ok(image);
    }
    match ring.invert_scalar(&converter.scalar(image.view(), f.degree())?)? {
        Some(inverse) => ring.mul(image.view(), View::of_scalar(&inverse)),
        None => {
            ring.ctx.fail(ErrorKind::Argument, format_args!("p divides the leading coefficient"))
        }
    }
}

/// The factors modulo p^k, monic with coefficients from 0 to p^k - 1, under the preconditions of
/// `Lifter::new`.
pub(crate) fn lift_factors<'c>(
    ctx: &'c Ctx,
    f: &ZPoly<'_>,
    p: u64,
    factors: Buf<'c, Buf<'c, u64>>,
    k: usize,
) -> Result<Buf<'c, ZPoly<'c>>> {
    let mut lifter = Lifter::new(ctx, f, p, factors)?;
    lifter.lift_to(k.div_ceil(lifter.exponent as usize))?;
    let (ring, converter) = (lifter.ring, Converter::new(lifter.ring)?);
    ctx.record(|statistics| {
        (statistics.prime, statistics.digit_base) = (p, ring.q.value());
        (statistics.level, statistics.lifting) = (ring.precision as u64, lifter.method);
        statistics.modular_factors = lifter.factor_count() as u64;
    });
    let top_modulus = p.pow((k.saturating_sub(1) % lifter.exponent as usize) as u32 + 1);
    let lifted = (0..lifter.factor_count()).map(|index| {
        let factor = lifter.factor(index);
        let mut coefficients =
            IntVec::zeros(ctx, factor.len(), 1 + ring.bits() / crate::int::WORD_BITS)?;
        for power in 0..factor.len() {
            let mut digits = converter.scalar(factor, power)?;
            digits[ring.precision - 1] %= top_modulus;
            coefficients.set(power, converter.integer(&digits)?.view())?;
        }
        Ok(ZPoly::new(coefficients))
    });
    Buf::try_collect(ctx, lifted)
}

//! The cost model of lifting, in work units. It only chooses between methods.

use super::tree;
use crate::context::{Ctx, Result};
use crate::int::ntt;
use crate::poly::adic::product_cost;
use crate::tuning::{
    DIGIT_CARRY_NS, DIGIT_PRODUCTS_PER_NS, POINTWISE_NS, QUADRATIC_STEP_PRODUCTS,
    SPECTRAL_FROM_DEGREE, parts,
};

const RESULT_BITS: u32 = 130;

/// How a linear step makes its cross terms.
#[derive(Clone, Copy)]
pub(super) enum Terms {
    Plain,
    /// By transforms of single digits, which the solver may then use too.
    Spectral {
        with_solver: bool,
    },
    /// By transforms of blocks of this many digits.
    Blocks(usize),
}

/// What it costs to lift one node between two levels.
pub(super) struct NodeCosts {
    pub(super) linear: f64,
    pub(super) terms: Terms,
    pub(super) quadratic: f64,
}

impl NodeCosts {
    pub(super) fn new(left: usize, right: usize, from: usize, to: usize) -> Self {
        let (l, m, steps) = (left as f64, right as f64, to.saturating_sub(from) as f64);
        let (carry, product) = (DIGIT_CARRY_NS as f64, 1.0 / DIGIT_PRODUCTS_PER_NS as f64);
        let (pairs, pair) = (steps * (from + to + 1) as f64 / 2.0, l * m * product);
        let solver = steps * (pair + 2.0 * l * l * product + 3.0 * l * carry);
        // One transform, and one pointwise product, of so many terms.
        let spectral =
            |len| (ntt::cost(len, RESULT_BITS) as f64, POINTWISE_NS * ntt::length(len) as f64);

        let mut best = (pairs * pair + solver, Terms::Plain);
        let mut consider = |cost: f64, terms: Terms| {
            best = if parts::LONG_OPERANDS && cost < best.0 { (cost, terms) } else { best }
        };
        if left >= SPECTRAL_FROM_DEGREE {
            let (transform, pointwise) = spectral(left + right);
            let terms = (2.0 * to as f64 + 4.0 * steps) * transform + pairs * pointwise;
            // Without the shared dot products, the plain solver makes two more products.
            consider(terms + solver + 2.0 * steps * pair, Terms::Spectral { with_solver: false });
            consider(
                terms + (40.0 + 9.0 * steps) * transform,
                Terms::Spectral { with_solver: true },
            );
        }
        for size in (3..10).map(|power| 1usize << power).take_while(|size| 5 * size < to) {
            let ((transform, pointwise), b) =
                (spectral((2 * size - 1) * (left + right - 1)), size as f64);
            let far = (2.0 * to as f64 + 2.0 * steps) / b * transform + pairs / (b * b) * pointwise;
            consider(far + steps * 2.0 * b * pair + solver, Terms::Blocks(size));
        }
        let linear = best.0 + steps * (100.0 + 3.0 * (l + m) * carry);
        let quadratic = if to < 64 || !parts::LONG_OPERANDS {
            f64::INFINITY
        } else {
            let products = product_cost(left + 1, right + 1, to / 2)
                + product_cost(left + 1, left + 1, to / 2);
            (QUADRATIC_STEP_PRODUCTS as f64 * products as f64)
                * if 2 * from >= to { 0.7 } else { 1.0 }
        };
        Self { linear, terms: best.1, quadratic }
    }
}

/// Level 0 stands for the factors modulo p.
fn node_cost(left: usize, right: usize, from: usize, to: usize) -> f64 {
    let first_digit = if from > 0 {
        0
    } else {
        600 + 8 * product_cost(left, right, 1) + 16 * product_cost(left, left, 1)
    };
    let costs = NodeCosts::new(left, right, from.max(1), to);
    first_digit as f64 + costs.linear.min(costs.quadratic)
}

/// Lifting factors of the given degrees between two levels.
pub(crate) fn tree_cost(
    ctx: &Ctx,
    degrees: impl Iterator<Item = usize>,
    from: usize,
    to: usize,
) -> Result<u64> {
    let shape = tree::shape(ctx, degrees)?;
    Ok(shape
        .iter()
        .map(|branch| node_cost(branch.degrees.0, branch.degrees.1, from, to))
        .sum::<f64>() as u64)
}

/// The same, when only the total degree and the number of factors are known.
pub(crate) fn estimate(degree: usize, factors: usize, from: usize, to: usize) -> u64 {
    let (mut cost, mut nodes, mut half) = (0.0, 1, degree / 2);
    while nodes < factors && half > 0 {
        cost += nodes.min(factors - nodes) as f64 * node_cost(half, half, from, to);
        (nodes, half) = (2 * nodes, half / 2);
    }
    cost as u64
}

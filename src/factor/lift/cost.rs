//! The cost model of lifting, in nanoseconds. It only chooses between methods.

use super::tree;
use crate::context::{Ctx, Result};
use crate::int::ntt;
use crate::poly::adic::product_cost;
use crate::tuning::{
    DIGIT_CARRY_NS, DIGIT_PRODUCTS_PER_NS, QUADRATIC_STEP_PRODUCTS, SPECTRAL_FROM_DEGREE,
};

/// Which parts of a linear step go by transforms.
#[derive(Clone, Copy, Default)]
pub(super) struct LinearPlan {
    pub(super) spectral_terms: bool,
    pub(super) spectral_solver: bool,
}

/// What it costs to lift one node between two levels.
pub(super) struct NodeCosts {
    pub(super) linear: f64,
    pub(super) plan: LinearPlan,
    pub(super) quadratic: f64,
}

impl NodeCosts {
    pub(super) fn new(left: usize, right: usize, from: usize, to: usize) -> Self {
        let (l, m, steps) = (left as f64, right as f64, to.saturating_sub(from) as f64);
        let (n, product) = (l + m, 1.0 / DIGIT_PRODUCTS_PER_NS as f64);
        let pairs = steps * (from + to + 1) as f64 / 2.0;
        let mut terms = pairs * l * m * product;
        let mut solver =
            steps * ((l * m + 2.0 * l * l) * product + 3.0 * l * DIGIT_CARRY_NS as f64);
        let mut plan = LinearPlan::default();
        if left >= SPECTRAL_FROM_DEGREE {
            let transform = ntt::cost(left + right, 130) as f64;
            let points = 3.0 * ntt::length(left + right) as f64;
            let by_transforms = (2.0 * to as f64 + 3.0 * steps) * transform + 0.3 * pairs * points;
            // Without the shared dot products, the plain solver makes two more products.
            let unshared = steps * 2.0 * l * m * product;
            let spectral_solver = (40.0 + 9.0 * steps) * transform;
            let choices = [
                (terms, solver, false, false),
                (by_transforms, solver + unshared, true, false),
                (by_transforms, spectral_solver, true, true),
            ];
            for (first, second, spectral_terms, spectral_solver) in choices {
                if first + second < terms + solver {
                    (terms, solver, plan) =
                        (first, second, LinearPlan { spectral_terms, spectral_solver });
                }
            }
        }
        let linear = terms + solver + steps * (100.0 + 3.0 * n * DIGIT_CARRY_NS as f64);
        let quadratic = if to < 64 {
            f64::INFINITY
        } else {
            let step = to / 2;
            let products =
                product_cost(left + 1, right + 1, step) + product_cost(left + 1, left + 1, step);
            (QUADRATIC_STEP_PRODUCTS as f64 * products as f64)
                * if 2 * from >= to { 0.7 } else { 1.0 }
        };
        Self { linear, plan, quadratic }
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

//! The map a -> a^(q^steps) modulo f: by powering, or as Brent and Kung's composition with the
//! image of x.

use super::{Costs, Poly, Ring};
use crate::context::{Buf, Result};

pub(crate) struct Frobenius<'c, R: Ring<'c> + ?Sized> {
    steps: usize,
    /// The table of h^i for i below k, and the transforms of h^k, h^2k and so on.
    composition: Option<(R::Table, Buf<'c, Poly<'c>>)>,
    /// The cost of one application.
    pub(crate) cost: f32,
}

/// The cheapest way to a number of applications. No rows means powering.
struct Choice {
    rows: usize,
    build: f32,
    apply: f32,
}

fn choose(costs: &Costs, degree: usize, steps: usize, uses: usize) -> Choice {
    let total = |choice: &Choice| choice.build + uses as f32 * choice.apply;
    let with_rows = |rows: usize| {
        let giants = (degree.div_ceil(rows) - 1) as f32;
        Choice {
            rows,
            build: rows as f32 * costs.table_row + giants * costs.mul_mod,
            apply: costs.combine + giants * costs.dot_term + giants.min(1.0) * costs.mul_mod / 2.0,
        }
    };
    let per_block = costs.mul_mod + uses as f32 * costs.dot_term;
    let balanced = libm::sqrtf(degree as f32 * per_block / costs.table_row) as usize;
    let mut best = with_rows((balanced.min(costs.table_rows) / 2 * 2).max(2).min(degree));
    if degree <= costs.table_rows && total(&with_rows(degree)) < total(&best) {
        best = with_rows(degree);
    }
    let powering = Choice { rows: 0, build: 0.0, apply: steps as f32 * costs.frobenius };
    if total(&powering) <= total(&best) { powering } else { best }
}

impl Costs {
    /// Building a `Frobenius` and applying it `uses` times.
    pub(crate) fn of_map(&self, degree: usize, steps: usize, uses: usize) -> f32 {
        let choice = choose(self, degree, steps, uses);
        choice.build + uses as f32 * choice.apply
    }
}

impl<'c, R: Ring<'c> + ?Sized> Frobenius<'c, R> {
    /// `image` is x^(q^steps) modulo `f`, which has this degree. About `uses` applications follow.
    pub(crate) fn new(
        ring: &R,
        image: &[u64],
        steps: usize,
        uses: usize,
        (f, degree): (&R::Reducer, usize),
    ) -> Result<Self> {
        let costs = if steps == 1 { ring.step_costs(degree) } else { ring.costs(degree) };
        let Choice { rows, apply: cost, .. } = choose(&costs, degree, steps, uses);
        if rows == 0 {
            return Ok(Self { steps, composition: None, cost });
        }
        let (table, mut power) = ring.power_table(image, rows, f)?;
        let mut giants = Buf::new(ring.ctx());
        for _ in 1..degree.div_ceil(rows) {
            if let Some(last) = giants.len().checked_sub(1) {
                power = ring.dot_mod(&giants[..1], &giants[last..], f)?;
            }
            giants.push(ring.transform(&power, f)?)?;
        }
        Ok(Self { steps, composition: Some((table, giants)), cost })
    }

    pub(crate) fn apply(&self, ring: &R, a: &[u64], f: &R::Reducer) -> Result<Poly<'c>> {
        let Some((table, giants)) = &self.composition else {
            return (1..self.steps).try_fold(ring.frobenius(a, f)?, |a, _| ring.frobenius(&a, f));
        };
        let mut blocks = ring.combine(a, table)?;
        if blocks.len() <= 1 {
            return Ok(blocks.pop().unwrap_or_else(|| Buf::new(ring.ctx())));
        }
        for block in &mut blocks[1..] {
            *block = ring.transform(block, f)?;
        }
        ring.add(&blocks[0], &ring.dot_mod(&blocks[1..], giants, f)?)
    }
}

//! The map a -> a^(q^steps) modulo f: by powering, or as Brent and Kung's composition with the
//! image of x.

use super::{Costs, Poly, Ring};
use crate::context::{Buf, Result};

pub(crate) struct Frobenius<'c, R: Ring<'c> + ?Sized> {
    steps: usize,
    /// The table of h^i for i below k, and the multipliers that give exact products by h^k, h^2k
    /// and so on.
    composition: Option<(R::Table, Buf<'c, Poly<'c>>)>,
    /// The cost of one application.
    pub(crate) cost: f32,
}

/// Bounds the memory of the transforms.
const MAX_GIANTS: f32 = 32.0;
/// The reduction that ends a group of blocks, as a part of the product that makes one more giant.
const HORNER_STEP: f32 = 0.3;

/// The cheapest way to a number of applications. No rows means powering.
struct Choice {
    rows: usize,
    /// How many powers of h^rows are kept. Horner's rule joins the groups of so many blocks.
    giants: usize,
    build: f32,
    apply: f32,
}

#[inline(never)]
fn choose(costs: &Costs, degree: usize, steps: Option<usize>, uses: usize) -> Choice {
    let total = |choice: &Choice| choice.build + uses as f32 * choice.apply;
    let with_rows = |rows: usize| {
        let blocks = (degree.div_ceil(rows) - 1) as f32;
        let giants =
            libm::sqrtf(HORNER_STEP * blocks * uses as f32).max(1.0).min(blocks).min(MAX_GIANTS);
        Choice {
            rows,
            giants: giants as usize,
            build: rows as f32 * costs.table_row + giants * costs.mul_mod,
            apply: costs.combine
                + blocks * (costs.dot_term + HORNER_STEP * costs.mul_mod / giants.max(1.0)),
        }
    };
    let per_block = costs.mul_mod + uses as f32 * costs.dot_term;
    let balanced = libm::sqrtf(degree as f32 * per_block / costs.table_row) as usize;
    let mut best = with_rows((balanced.min(costs.table_rows) / 2 * 2).max(2).min(degree));
    if degree <= costs.table_rows && total(&with_rows(degree)) < total(&best) {
        best = with_rows(degree);
    }
    let Some(steps) = steps else { return best };
    let powering = Choice { rows: 0, giants: 0, build: 0.0, apply: steps as f32 * costs.frobenius };
    if total(&powering) <= total(&best) { powering } else { best }
}

impl Costs {
    /// Building a `Frobenius` and applying it `uses` times.
    #[inline(never)]
    pub(crate) fn of_map(&self, degree: usize, steps: usize, uses: usize) -> f32 {
        let choice = choose(self, degree, Some(steps), uses);
        choice.build + uses as f32 * choice.apply
    }

    /// The same for `Frobenius::composition`.
    pub(crate) fn of_composition(&self, degree: usize, uses: usize) -> f32 {
        let choice = choose(self, degree, None, uses);
        choice.build + uses as f32 * choice.apply
    }
}

impl<'c, R: Ring<'c> + ?Sized> Frobenius<'c, R> {
    /// `image` is x^(q^steps) modulo `f`, which has this degree. About `uses` applications follow.
    #[inline(never)]
    pub(crate) fn new(
        ring: &R,
        image: &[u64],
        steps: usize,
        uses: usize,
        (f, degree): (&R::Reducer, usize),
    ) -> Result<Self> {
        let costs = if steps == 1 { ring.step_costs(degree) } else { ring.costs(degree) };
        Self::build(ring, image, steps, choose(&costs, degree, Some(steps), uses), f)
    }

    /// The map a -> a(image), whatever the image.
    pub(crate) fn composition(
        ring: &R,
        image: &[u64],
        uses: usize,
        (f, degree): (&R::Reducer, usize),
    ) -> Result<Self> {
        Self::build(ring, image, 0, choose(&ring.costs(degree), degree, None, uses), f)
    }

    fn build(
        ring: &R,
        image: &[u64],
        steps: usize,
        choice: Choice,
        f: &R::Reducer,
    ) -> Result<Self> {
        let Choice { rows, giants: count, apply: cost, .. } = choice;
        if rows == 0 {
            return Ok(Self { steps, composition: None, cost });
        }
        let (table, power) = ring.power_table(image, rows, f)?;
        let mut giants = Buf::new(ring.ctx());
        if count > 0 {
            let power = ring.unscaled(&power, f)?;
            giants.push(ring.multiplier(&power, f)?)?;
            let first = [ring.transform(&power, f)?];
            for last in 0..count - 1 {
                giants.push(ring.multiplier(&ring.dot_mod(&first, &giants[last..], f)?, f)?)?;
            }
        }
        Ok(Self { steps, composition: Some((table, giants)), cost })
    }

    #[inline(never)]
    pub(crate) fn apply(&self, ring: &R, a: &[u64], f: &R::Reducer) -> Result<Poly<'c>> {
        let Some((table, giants)) = &self.composition else {
            return (1..self.steps).try_fold(ring.frobenius(a, f)?, |a, _| ring.frobenius(&a, f));
        };
        if giants.is_empty() {
            return ring.combine_whole(a, table);
        }
        let mut blocks = ring.combine(a, table)?;
        while blocks.len() > 1 {
            let base = (blocks.len() - 2) / giants.len() * giants.len();
            let upper = ring.plain_dot_mod(&blocks[base + 1..], giants, f)?;
            blocks[base] = ring.add(&blocks[base], &upper)?;
            blocks.truncate(base + 1);
        }
        Ok(blocks.pop().unwrap_or_else(|| Buf::new(ring.ctx())))
    }
}

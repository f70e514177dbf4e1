//! Bounds on the coordinates of D'(a) f g'/g in powers of a, for every factor g of f in Z[t][x].

use crate::context::{Buf, Ctx, Result};
use crate::factor::algebraic::field::NumberField;
use crate::factor::algebraic::polynomial::NumberPoly;
use crate::factor::integers::Heights;
use crate::int::IntRef;
use crate::poly::ZPoly;

/// Covers the rounding of logarithms: each is below 2^40 and errs by a few parts in 2^52.
const MARGIN: f64 = 1.0 / 128.0;
const BISECTIONS: usize = 6;

pub(super) struct Bounds<'c> {
    /// Of a polynomial whose coefficients pass those of f in every complex embedding.
    heights: Heights<'c>,
    /// Coordinate i of D'(a) β is at most 2^this times the largest conjugate of β.
    pub(super) coordinate_bits: Buf<'c, usize>,
}

fn log_size(c: IntRef<'_>) -> f64 {
    let (mantissa, exponent) = c.to_scaled();
    libm::log2(mantissa.abs()) + exponent as f64
}

/// No root of the monic G is larger than 2^this, which is at least 1. A root larger than R would
/// make Σ |G_i| R^(i - n) over i < n pass 1 (Cauchy).
fn log_root_bound(ctx: &Ctx, minimal: &ZPoly<'_>) -> Result<f64> {
    let n = minimal.degree();
    let terms = minimal.iter().zip((1..=n).rev()).filter(|(c, _)| !c.is_zero());
    let terms = terms.map(|(c, gap)| (log_size(c) + MARGIN, gap as f64));
    let terms = Buf::collect(ctx, terms)?;
    let mut low = terms.iter().fold(0.0, |most, &(size, gap)| (size / gap).max(most));
    // There the terms are below 1/2, 1/4 and so on.
    let mut high = low + 1.0;
    for _ in 0..BISECTIONS.min(n.ilog2() as usize) {
        let middle = low.midpoint(high);
        let sum: f64 = terms.iter().map(|&(size, gap)| libm::exp2(size - gap * middle)).sum();
        *(if sum < 1.0 { &mut high } else { &mut low }) = middle;
        ctx.tick(20 * terms.len())?;
    }
    Ok(high)
}

fn ceiling_log(count: usize) -> usize {
    count.next_power_of_two().ilog2() as usize
}

/// For each i, n times a bound on the coefficient of T^i in D(T)/(T - α), over the roots α of D.
fn coordinate_bits<'c>(ctx: &'c Ctx, defining: &ZPoly<'_>) -> Result<Buf<'c, usize>> {
    let (n, heights) =
        (defining.degree(), Heights::of_lengths(ctx, defining.iter().map(IntRef::bits))?);
    let lower = (1..n).map(|position| ctx.tick(5 * n).map(|()| heights.bound(position)));
    Buf::try_collect(ctx, lower.chain([Ok(defining.leading().bits() + ceiling_log(n))]))
}

impl<'c> Bounds<'c> {
    pub(super) fn new(ctx: &'c Ctx, field: &NumberField<'_>, f: &NumberPoly<'_>) -> Result<Self> {
        let growth = log_root_bound(ctx, field.minimal())?;
        let length = |power: usize| {
            let terms = f.coordinates(power).enumerate().filter(|(_, c)| !c.is_zero());
            let sizes = terms.map(|(i, c)| c.bits() + (i as f64 * growth + MARGIN) as usize + 1);
            let (most, count) =
                sizes.fold((0, 0), |(most, count), size| (size.max(most), count + 1));
            most + ceiling_log(count)
        };
        ctx.tick(4 * f.numerator.len())?;
        let heights = Heights::of_lengths(ctx, (0..f.degree() + 1).map(length))?;
        Ok(Self { heights, coordinate_bits: coordinate_bits(ctx, field.defining())? })
    }

    /// Every conjugate of the coefficient of x^(d - 1 - `depth`) in f g'/g is at most 2^this, for a
    /// depth from 1 to d - 1.
    pub(super) fn bits(&self, depth: usize) -> usize {
        self.heights.bound(self.heights.degree() - depth)
    }

    /// Near `bits`, at no cost: for planning only.
    pub(super) fn rough_bits(&self, depth: usize) -> usize {
        self.heights.rough_bound(self.heights.degree().saturating_sub(depth))
    }
}

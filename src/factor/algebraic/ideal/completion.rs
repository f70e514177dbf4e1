//! The polynomial at one place, to a precision that can be raised.

use super::basis::{IdealBasis, evaluate_all};
use super::decoder::{Decoder, Ratio};
use super::places::Place;
use crate::context::{Buf, Ctx, Result};
use crate::factor::algebraic::field::NumberField;
use crate::factor::algebraic::polynomial::NumberPoly;
use crate::factor::integers::lift::Lifter;
use crate::int::{Accumulator, Int, IntRef, IntVec, SmallInt, WORD_BITS};
use crate::poly::adic::{Converter, View};
use crate::poly::{ZPoly, word};

/// The root r of D in Z_p that lies over the place, the factors of f(r, x), and the ideal.
pub(super) struct Completion<'a, 'c> {
    ctx: &'c Ctx,
    field: &'a NumberField<'a>,
    /// The numerator of f, in powers of a.
    coordinates: ZPoly<'c>,
    place: Place,
    /// Lifts T - r and its cofactor in D.
    root: Lifter<'c>,
    /// The factors modulo p, until their lifting starts.
    unlifted: Buf<'c, Buf<'c, u64>>,
    lifter: Option<Lifter<'c>>,
    basis: IdealBasis<'c>,
}

/// One precision of a completion.
pub(super) struct Level<'a, 'c> {
    pub(super) ctx: &'c Ctx,
    pub(super) place: Place,
    pub(super) lifter: &'a Lifter<'c>,
    pub(super) converter: Converter<'c>,
    pub(super) decoder: Decoder<'a, 'c>,
    /// Of r, below the n-th, modulo the lifter's modulus, which M divides.
    pub(super) powers: IntVec<'c>,
    /// The numerator of f at r.
    pub(super) image: ZPoly<'c>,
    /// D'(r).
    pub(super) slope: Int<'c>,
}

/// The value of a derivative, from the powers of a point.
fn slope<'c>(ctx: &'c Ctx, f: &ZPoly<'_>, powers: &IntVec<'_>) -> Result<Int<'c>> {
    let mut sum = Accumulator::new(ctx, (f.max_bits() + 64).div_ceil(WORD_BITS) + powers.width())?;
    for ((c, times), power) in f.iter().zip(0..).skip(1).zip(powers.iter()) {
        sum.add_product(c.mul_u64(ctx, times)?.view(), power)?;
    }
    sum.take().to_int(ctx)
}

impl<'a, 'c> Completion<'a, 'c> {
    pub(super) fn new(
        ctx: &'c Ctx,
        (field, f): (&'a NumberField<'a>, &NumberPoly<'_>),
        place @ Place { p, root }: Place,
        unlifted: Buf<'c, Buf<'c, u64>>,
    ) -> Result<Self> {
        let (defining, scale) = (field.defining(), field.scale().residue(&p));
        let linear = Buf::from_slice(ctx, &[p.neg(p.mul(root, p.inverse(scale).unwrap_or(0))), 1])?;
        let monic = word::monic(ctx, &p, &defining.residues(ctx, &p)?)?;
        let cofactor = word::div_rem(ctx, &p, &monic, &linear)?.0;
        let root = Lifter::new(ctx, defining, p.value(), Buf::collect(ctx, [linear, cofactor])?)?;
        let basis = IdealBasis::new(ctx, &Buf::zeroed(ctx, field.degree())?, p.value())?;
        let coordinates = field.rescale(ctx, f.numerator.copy(ctx)?, |i| i)?;
        Ok(Self { ctx, field, coordinates, place, root, unlifted, lifter: None, basis })
    }

    /// Starts the ideal's basis again, for elements whose coordinate i is 2^`weights[i]` times
    /// smaller than the first.
    pub(super) fn weigh(&mut self, weights: &[usize]) -> Result<()> {
        IdealBasis::new(self.ctx, weights, self.place.p.value()).map(|basis| self.basis = basis)
    }

    /// Raises M to about so many bits for each coordinate. `None` if the reduction fails.
    pub(super) fn raise(&mut self, bits: usize) -> Result<Option<Level<'_, 'c>>> {
        let (ctx, n, f) = (self.ctx, self.field.degree(), &self.coordinates);
        let (steps, total_bits) = self.basis.steps_for(bits.saturating_mul(n));
        self.root.lift_to(self.root.ring().precision_for(total_bits))?;
        let (ring, converter) = (self.root.ring(), Converter::new(self.root.ring())?);
        let modulus = SmallInt::from(ring.q.value()).view().pow(ctx, ring.precision as u64)?;
        let mut digits = converter.scalar(self.root.factor(0), 0)?;
        ring.negate_scalar(&mut digits);
        let root = converter.integer(&digits)?;
        let mut powers = IntVec::zeros(ctx, n, modulus.view().limbs().len())?;
        powers.set(0, IntRef::ONE)?;
        for index in 1..n {
            let power = powers.get(index - 1).mul(ctx, root.view())?;
            powers.set(index, power.view().modulo(ctx, modulus.view())?.view())?;
        }
        if !self.basis.refine(ctx, &powers, steps)? {
            return Ok(None);
        }
        let element = |power: usize| (0..n).map(move |i| f.coefficient(power * n + i));
        let elements = (0..f.len().div_ceil(n)).map(element);
        let image = ZPoly::new(evaluate_all(ctx, elements, f.max_bits(), &powers)?);
        let slope = slope(ctx, self.field.defining(), &powers)?;
        let lifter = match &mut self.lifter {
            Some(lifter) => lifter.replace(&image).map(|()| lifter)?,
            none => {
                let factors = core::mem::replace(&mut self.unlifted, Buf::new(ctx));
                none.insert(Lifter::new(ctx, &image, self.place.p.value(), factors)?)
            }
        };
        lifter.lift_to(ring.precision)?;
        ctx.record(|statistics| {
            (statistics.prime, statistics.digit_base) = (lifter.prime().value(), ring.q.value());
            (statistics.level, statistics.lifting) = (ring.precision as u64, lifter.method());
            statistics.modular_factors = lifter.factor_count() as u64;
        });
        let decoder = Decoder::new(ctx, &self.basis, modulus.view().bits())?;
        Ok(Some(Level { ctx, place: self.place, lifter, converter, decoder, powers, image, slope }))
    }
}

impl Level<'_, '_> {
    /// The decoder's share of one coefficient of a lifted polynomial.
    pub(super) fn share(
        &self,
        ratio: &Ratio<'_>,
        (g, power): (View<'_>, usize),
        out: &mut [u64],
    ) -> Result<()> {
        let residue = self.converter.integer(&self.converter.scalar(g, power)?)?;
        self.decoder.share(ratio, residue.view(), out)
    }
}

//! The polynomial at one place, to a precision that can be raised.

use super::basis::{IdealBasis, evaluate_all};
use super::decoder::{Decoder, Ratio};
use super::places::Place;
use crate::context::{Buf, Ctx, Result};
use crate::factor::algebraic::field::NumberField;
use crate::factor::algebraic::polynomial::NumberPoly;
use crate::factor::integers::lift::Lifter;
use crate::int::{IntRef, IntVec, SmallInt};
use crate::poly::adic::{Converter, View};
use crate::poly::{ZPoly, word};

/// The root r of G in Z_p that lies over the place, the factors of f(r, x), and the ideal.
pub(super) struct Completion<'a, 'c> {
    ctx: &'c Ctx,
    field: &'a NumberField<'a>,
    f: &'a NumberPoly<'a>,
    place: Place,
    /// Lifts t - r and its cofactor in G.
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
    /// G'(r).
    pub(super) slope: IntVec<'c>,
}

impl<'a, 'c> Completion<'a, 'c> {
    pub(super) fn new(
        ctx: &'c Ctx,
        (field, f): (&'a NumberField<'a>, &'a NumberPoly<'a>),
        place @ Place { p, root }: Place,
        unlifted: Buf<'c, Buf<'c, u64>>,
    ) -> Result<Self> {
        let linear = Buf::from_slice(ctx, &[p.neg(root), 1])?;
        let cofactor = word::div_rem(ctx, &p, &field.minimal().residues(ctx, &p)?, &linear)?.0;
        let factors = Buf::collect(ctx, [linear, cofactor])?;
        let root = Lifter::new(ctx, field.minimal(), p.value(), factors)?;
        let basis = IdealBasis::new(ctx, field.degree(), p.value())?;
        Ok(Self { ctx, field, f, place, root, unlifted, lifter: None, basis })
    }

    /// Raises M to about so many bits for each coordinate. `None` if the reduction fails.
    pub(super) fn raise(&mut self, bits: usize) -> Result<Option<Level<'_, 'c>>> {
        let (ctx, n, f) = (self.ctx, self.field.degree(), self.f);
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
        let at_root = |f: &NumberPoly<'_>| {
            let elements = (0..f.degree() + 1).map(|power| f.coordinates(power));
            evaluate_all(ctx, elements, f.numerator.max_bits(), &powers)
        };
        let (image, slope) =
            (ZPoly::new(at_root(f)?), at_root(&self.field.derivative_element(ctx)?)?);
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

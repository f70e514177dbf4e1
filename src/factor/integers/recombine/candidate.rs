//! Whether a product of lifted factors is a true factor. Only a division says yes.

use crate::context::{Buf, Result};
use crate::factor::integers::bounds::norm_bits;
use crate::factor::integers::lift::Lifter;
use crate::int::{Int, IntRef, reconstruct_rational};
use crate::poly::ZPoly;
use crate::poly::adic::{AdicPoly, Converter, View};

pub(super) struct Division<'c> {
    pub(super) factor: ZPoly<'c>,
    pub(super) cofactor: ZPoly<'c>,
}

pub(super) enum Verdict<'c> {
    Factor(Division<'c>),
    /// Proved not to be a factor.
    Refuted,
    /// Not a factor, or one too large for this level.
    Undecided,
}

/// Products up to this degree are cheaper to make than to screen.
const UNSCREENED_DEGREE: usize = 8;

pub(super) struct Tester<'a, 'c> {
    pub(super) lifter: &'a Lifter<'c>,
    pub(super) converter: Converter<'c>,
}

/// The fractions that rational reconstruction accepts.
pub(super) struct FractionBounds<'c> {
    modulus: Int<'c>,
    numerator: Int<'c>,
    denominator: Int<'c>,
}

impl<'a, 'c> Tester<'a, 'c> {
    pub(super) fn new(lifter: &'a Lifter<'c>) -> Result<Self> {
        Ok(Self { lifter, converter: Converter::new(lifter.ring())? })
    }

    /// If f = g h with g of degree d, the coefficients of lc(h) g are at most C(d, d/2) times the
    /// Mahler measure of f, and its constant term at most that measure. Once the modulus is over
    /// twice such a bound, the residue nearest to zero is the only possible value.
    pub(super) fn by_leading_coefficient(
        &self,
        f: &ZPoly<'_>,
        leaves: &[usize],
        degree: usize,
    ) -> Result<Verdict<'c>> {
        let (ring, ctx) = (self.converter.ring, self.converter.ring.ctx);
        let (room, norm) = (ring.bits().saturating_sub(2), norm_bits(f));
        let failure =
            |bound: usize| if bound <= room { Verdict::Refuted } else { Verdict::Undecided };
        let leading = self.converter.digits(f.leading())?;
        // The constant term also divides lc(f) f(0).
        let constant_bits = norm.min(f.leading().bits() + f.coefficient(0).bits());
        if degree > UNSCREENED_DEGREE || norm + degree > room {
            let constant = self
                .converter
                .symmetric(&mut self.constant_term(Buf::from_slice(ctx, &leading)?, leaves)?)?;
            let outer = f.leading().mul(ctx, f.coefficient(0))?;
            if constant.view().is_zero()
                || outer.view().checked_div(ctx, constant.view())?.is_none()
            {
                return Ok(failure(constant_bits));
            }
        }
        let scaled = self.scale(self.lifter.product(&ring, leaves)?, &leading)?;
        let division =
            match self.converter.lift_symmetric(scaled.view(), room.min(norm + degree))? {
                Ok(multiple) if multiple.degree() == degree => {
                    self.divide(f, multiple.primitive_part(ctx)?.1)?
                }
                _ => None,
            };
        let bound = if degree == 1 { constant_bits.max(f.leading().bits()) } else { norm + degree };
        Ok(division.map_or(failure(bound), Verdict::Factor))
    }

    /// `margin` bits are given up on each side, which makes chance successes rarer.
    pub(super) fn fraction_bounds(
        &self,
        f: &ZPoly<'_>,
        margin: usize,
    ) -> Result<FractionBounds<'c>> {
        let (ring, ctx) = (self.converter.ring, self.converter.ring.ctx);
        let modulus = Int::from_u64(ctx, ring.q.value())?.view().pow(ctx, ring.precision as u64)?;
        let half = modulus.view().sub(ctx, IntRef::ONE)?.view().shr(ctx, 1 + 2 * margin)?;
        let denominator = if 2 * f.leading().bits() < half.view().bits() {
            f.leading().to_int(ctx)?
        } else {
            half.view().sqrt_floor(ctx)?
        };
        let numerator = if half.view().is_zero() {
            half
        } else {
            half.view().div_rem(ctx, denominator.view())?.0
        };
        Ok(FractionBounds { modulus, numerator, denominator })
    }

    /// The division by what `guess_by_fractions` gives, if it is exact.
    pub(super) fn by_fractions(
        &self,
        f: &ZPoly<'_>,
        leaves: &[usize],
        constant: &[u64],
        bounds: &FractionBounds<'_>,
    ) -> Result<Option<Division<'c>>> {
        let guess = self.guess_by_fractions(f, leaves, constant, bounds)?;
        guess.map_or(Ok(None), |factor| self.divide(f, factor))
    }

    /// Reads the monic product's coefficients as fractions, which needs twice the size of the
    /// factor rather than that of f, and gives a primitive multiple. `constant` is the product's
    /// constant term.
    pub(super) fn guess_by_fractions(
        &self,
        f: &ZPoly<'_>,
        leaves: &[usize],
        constant: &[u64],
        bounds: &FractionBounds<'_>,
    ) -> Result<Option<ZPoly<'c>>> {
        let (ring, ctx) = (self.converter.ring, self.converter.ring.ctx);
        let fraction = |residue: IntRef<'_>, most: IntRef<'_>| {
            if most.is_zero() {
                Ok(None)
            } else {
                reconstruct_rational(
                    ctx,
                    residue,
                    bounds.modulus.view(),
                    bounds.numerator.view(),
                    most,
                )
            }
        };
        let divides = |divisor: IntRef<'_>, multiple: IntRef<'_>| {
            Ok(!divisor.is_zero() && multiple.checked_div(ctx, divisor)?.is_some())
        };
        let first = fraction(self.converter.integer(constant)?.view(), bounds.denominator.view())?;
        let Some((numerator, mut denominator)) = first else { return Ok(None) };
        if !divides(denominator.view(), f.leading())?
            || !divides(numerator.view(), f.coefficient(0))?
        {
            return Ok(None);
        }
        let mut scaled = self.scale(
            self.lifter.product(&ring, leaves)?,
            &self.converter.digits(denominator.view())?,
        )?;
        // Each round multiplies the denominator by 2 or more, and it is bounded.
        loop {
            let oversized = match self
                .converter
                .lift_symmetric(scaled.view(), bounds.numerator.view().bits())?
            {
                Ok(multiple) if multiple.len() == scaled.len() => {
                    return Ok(Some(multiple.primitive_part(ctx)?.1));
                }
                Ok(_) => return Ok(None),
                Err(coefficient) => coefficient.view().modulo(ctx, bounds.modulus.view())?,
            };
            let most = bounds.denominator.view().div_rem(ctx, denominator.view())?.0;
            let Some((_, extra)) = fraction(oversized.view(), most.view())? else {
                return Ok(None);
            };
            denominator = denominator.view().mul(ctx, extra.view())?;
            if extra.view().is_one() || !divides(denominator.view(), f.leading())? {
                return Ok(None);
            }
            scaled = self.scale(scaled, &self.converter.digits(extra.view())?)?;
        }
    }

    /// `start` times the constant terms of some factors.
    pub(super) fn constant_term(
        &self,
        mut start: Buf<'c, u64>,
        leaves: &[usize],
    ) -> Result<Buf<'c, u64>> {
        let mut product = Buf::zeroed(self.converter.ring.ctx, start.len())?;
        for &leaf in leaves {
            self.converter.ring.dot_scalars(
                &mut product,
                &start,
                &self.converter.scalar(self.lifter.factor(leaf), 0)?,
            )?;
            core::mem::swap(&mut start, &mut product);
        }
        Ok(start)
    }

    fn scale(&self, poly: AdicPoly<'c>, digits: &[u64]) -> Result<AdicPoly<'c>> {
        match &digits[..digits.iter().rposition(|&digit| digit != 0).unwrap_or(0) + 1] {
            [1] => Ok(poly),
            used => self.converter.ring.mul(poly.view(), View::of_scalar(used)),
        }
    }

    fn divide(&self, f: &ZPoly<'_>, factor: ZPoly<'c>) -> Result<Option<Division<'c>>> {
        let ctx = self.converter.ring.ctx;
        Ok(f.checked_div(ctx, &factor)?.map(|cofactor| Division { factor, cofactor }))
    }
}

//! Inverses, exact quotients, gcds and square-free parts: each is guessed from its images modulo
//! primes, as in Encarnación's gcd, and proved by a product.

use super::field::NumberField;
use super::multimodular::{UNLUCKY, guess, solution};
use super::polynomial::NumberPoly;
use super::residues::ResidueRing;
use crate::context::{Buf, Ctx, ErrorKind, Result, Stage};
use crate::int::Modulus;
use crate::poly::ZPoly;
use crate::poly::integer::{Images, Solution};

/// Monic factors with their multiplicities.
pub(crate) type Parts<'c> = Buf<'c, (NumberPoly<'c>, usize)>;

/// The rank of an image in which a division leaves a remainder.
const INEXACT: usize = 0;

fn invert_modulo<'c>(ctx: &'c Ctx, p: &Modulus, inputs: &[Buf<'c, u64>]) -> Result<Solution<'c>> {
    let inverse = ResidueRing { ctx, p, minimal: &inputs[0] }.inverse(&inputs[1])?;
    solution(ctx, if inverse.is_some() { 0 } else { UNLUCKY }, inverse)
}

fn divide_modulo<'c>(ctx: &'c Ctx, p: &Modulus, inputs: &[Buf<'c, u64>]) -> Result<Solution<'c>> {
    let ring = ResidueRing { ctx, p, minimal: &inputs[0] };
    let Some(divisor) = ring.monic(&ring.pad(&inputs[2])?)? else {
        return solution(ctx, UNLUCKY, []);
    };
    let mut rest = ring.pad(&inputs[1])?;
    let quotient = ring.divide(&mut rest, &divisor)?;
    solution(ctx, if rest.is_empty() { 1 } else { INEXACT }, [quotient])
}

/// The gcd and the two cofactors, ranked by the degree of the gcd.
fn gcd_modulo<'c>(ctx: &'c Ctx, p: &Modulus, inputs: &[Buf<'c, u64>]) -> Result<Solution<'c>> {
    let ring = ResidueRing { ctx, p, minimal: &inputs[0] };
    let (mut f, mut g) = (ring.pad(&inputs[1])?, ring.pad(&inputs[2])?);
    let Some(gcd) = ring.monic(&g)?.map(|g| ring.gcd(&f, &g)).transpose()?.flatten() else {
        return solution(ctx, UNLUCKY, []);
    };
    let cofactors = [ring.divide(&mut f, &gcd)?, ring.divide(&mut g, &gcd)?];
    solution(ctx, ring.degree(&gcd), [gcd].into_iter().chain(cofactors))
}

impl NumberField<'_> {
    /// `guess`, which was made for the numerator of `f`, over the denominator of `f`.
    fn over_denominator<'d>(
        &self,
        ctx: &'d Ctx,
        guess: NumberPoly<'d>,
        f: &NumberPoly<'_>,
    ) -> Result<NumberPoly<'d>> {
        let denominator = guess.denominator.view().mul(ctx, f.denominator.view())?;
        NumberPoly::fraction(ctx, self.degree(), guess.numerator, denominator.view())
    }

    pub(crate) fn inverse<'d>(
        &self,
        ctx: &'d Ctx,
        element: &NumberPoly<'_>,
    ) -> Result<NumberPoly<'d>> {
        let (n, numerator) = (self.degree(), &element.numerator);
        if element.is_zero() {
            return ctx.fail(ErrorKind::Argument, format_args!("division by zero"));
        }
        if numerator.degree() == 0 {
            let top = ZPoly::collect(ctx, [element.denominator.view()].into_iter())?;
            return NumberPoly::fraction(ctx, n, top, numerator.leading());
        }
        let inputs = [self.minimal(), numerator];
        let mut images = Images::wide(ctx, &inputs, invert_modulo);
        loop {
            if let Some(found) = guess(ctx, n, images.refine()?)?.and_then(|mut parts| parts.pop())
            {
                let top = found.numerator.scale(ctx, element.denominator.view())?;
                let inverse = NumberPoly::fraction(ctx, n, top, found.denominator.view())?;
                if self.mul(ctx, &inverse, element)? == NumberPoly::one(ctx, n)? {
                    return Ok(inverse);
                }
            }
        }
    }

    /// Zero stays zero.
    pub(crate) fn monic<'d>(&self, ctx: &'d Ctx, f: &NumberPoly<'_>) -> Result<NumberPoly<'d>> {
        if f.is_zero() {
            f.copy(ctx)
        } else if f.has_rational_lead() {
            NumberPoly::fraction(ctx, self.degree(), f.numerator.copy(ctx)?, f.numerator.leading())
        } else {
            self.mul(ctx, f, &self.inverse(ctx, &f.leading(ctx)?)?)
        }
    }

    /// The quotient of a non-zero `f` by a monic polynomial, if there is no remainder.
    pub(crate) fn checked_div<'d>(
        &self,
        ctx: &'d Ctx,
        f: &NumberPoly<'_>,
        by: &NumberPoly<'_>,
    ) -> Result<Option<NumberPoly<'d>>> {
        let inputs = [self.minimal(), &f.numerator, &by.numerator];
        let mut images = Images::wide(ctx, &inputs, divide_modulo);
        loop {
            let image = images.refine()?;
            if image.gcd_degree == INEXACT {
                return Ok(None);
            }
            if let Some(found) = guess(ctx, self.degree(), image)?.and_then(|mut parts| parts.pop())
            {
                let quotient = self.over_denominator(ctx, found, f)?;
                if self.mul(ctx, &quotient, by)? == *f {
                    return Ok(Some(quotient));
                }
            }
        }
    }

    /// The monic gcd of a non-zero `f` and `g`, and their quotients by it. No common divisor has a
    /// higher degree than the gcd of an image, so one of that degree is the gcd.
    fn gcd_and_cofactors<'d>(
        &self,
        ctx: &'d Ctx,
        f: &NumberPoly<'_>,
        g: &NumberPoly<'_>,
    ) -> Result<[NumberPoly<'d>; 3]> {
        if g.is_zero() {
            return Ok([self.monic(ctx, f)?, f.leading(ctx)?, g.copy(ctx)?]);
        }
        let inputs = [self.minimal(), &f.numerator, &g.numerator];
        let mut images = Images::wide(ctx, &inputs, gcd_modulo);
        loop {
            let image = images.refine()?;
            if image.gcd_degree == 0 {
                return Ok([NumberPoly::one(ctx, self.degree())?, f.copy(ctx)?, g.copy(ctx)?]);
            }
            let Some(mut parts) = guess(ctx, self.degree(), image)? else { continue };
            if let (Some(second), Some(first), Some(gcd)) = (parts.pop(), parts.pop(), parts.pop())
            {
                let first = self.over_denominator(ctx, first, f)?;
                let second = self.over_denominator(ctx, second, g)?;
                if self.mul(ctx, &first, &gcd)? == *f && self.mul(ctx, &second, &gcd)? == *g {
                    return Ok([gcd, first, second]);
                }
            }
        }
    }
}

/// Monic, or zero if both operands are.
pub(crate) fn gcd<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    f: &NumberPoly<'_>,
    g: &NumberPoly<'_>,
) -> Result<NumberPoly<'c>> {
    if f.is_zero() {
        return field.monic(ctx, g);
    }
    field.gcd_and_cofactors(ctx, f, g).map(|[gcd, ..]| gcd)
}

/// Yun's decomposition, by ascending multiplicity. A constant has no parts.
pub(crate) fn squarefree<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    f: &NumberPoly<'_>,
) -> Result<Parts<'c>> {
    ctx.enter(Stage::SquareFree);
    let mut parts = Buf::new(ctx);
    if f.degree() == 0 {
        return Ok(parts);
    }
    let [_, mut rest, mut weighted] = field.gcd_and_cofactors(ctx, f, &f.derivative(ctx)?)?;
    for multiplicity in 1..=f.degree() {
        let mut slope = rest.derivative(ctx)?;
        slope.numerator.negate();
        let part;
        [part, rest, weighted] =
            field.gcd_and_cofactors(ctx, &rest, &weighted.add(ctx, &slope)?)?;
        if part.degree() > 0 {
            parts.push((part, multiplicity))?;
        }
        if rest.degree() == 0 {
            break;
        }
    }
    Ok(parts)
}

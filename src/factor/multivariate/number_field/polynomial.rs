//! Sparse polynomials over a number field Q(t).

use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::factor::algebraic::{NumberField, NumberPoly};
use crate::int::{IntRef, IntVec, SmallInt};
use crate::poly::{SparsePoly, ZPoly};

/// Non-zero terms in the order of `SparsePoly`. A *separated* polynomial is one over Z that has the
/// generator as one more variable, the last.
#[derive(Debug, PartialEq)]
pub(crate) struct NumberTerms<'c> {
    pub(crate) variables: usize,
    pub(crate) exponents: Buf<'c, u32>,
    /// As the coefficients of a polynomial in one variable, which leads with that of the first term.
    pub(crate) coefficients: NumberPoly<'c>,
}

/// For each term of a separated polynomial, the place of its monomial counted from the last, and its
/// power of the generator.
type Places<'c, 'f> = Buf<'c, ([usize; 2], IntRef<'f>)>;

/// The distinct monomials of a separated polynomial, and where its terms go.
fn gather<'c, 'f>(ctx: &'c Ctx, f: &'f SparsePoly<'_>) -> Result<(Buf<'c, u32>, Places<'c, 'f>)> {
    let (variables, mut exponents) = (f.variables - 1, Buf::new(ctx));
    let (mut places, mut count) = (Buf::with_capacity(ctx, f.len())?, 0);
    for (whole, coefficient) in f.exponents.chunks_exact(f.variables).zip(f.coefficients.iter()) {
        if !exponents.ends_with(&whole[..variables]) {
            exponents.extend_from_slice(&whole[..variables])?;
            count += 1;
        }
        places.push(([count, whole[variables] as usize], coefficient))?;
        ctx.tick(6 + variables)?;
    }
    places.iter_mut().for_each(|([place, _], _)| *place = count - *place);
    Ok((exponents, places))
}

impl<'c> NumberTerms<'c> {
    /// A separated polynomial in any powers of the field's generator a, over a positive denominator.
    pub(crate) fn read(
        ctx: &'c Ctx,
        field: &NumberField<'_>,
        f: &SparsePoly<'_>,
        denominator: IntRef<'_>,
    ) -> Result<Self> {
        let (exponents, mut places) = gather(ctx, f)?;
        let coefficients = field.polynomial(ctx, &mut places, denominator)?;
        Self::without_zeros(ctx, field, f.variables - 1, exponents, coefficients)
    }

    pub(super) fn one(ctx: &'c Ctx, field: &NumberField<'_>, variables: usize) -> Result<Self> {
        let coefficients = NumberPoly::one(ctx, field.degree())?;
        Ok(Self { variables, exponents: Buf::zeroed(ctx, variables)?, coefficients })
    }

    /// These monomials with these coefficients, less the terms that are zero.
    fn without_zeros(
        ctx: &'c Ctx,
        field: &NumberField<'_>,
        variables: usize,
        exponents: Buf<'c, u32>,
        coefficients: NumberPoly<'c>,
    ) -> Result<Self> {
        let (count, mut kept) = (exponents.len() / variables, Buf::new(ctx));
        for place in 0..count {
            if !coefficients.coordinates(place).all(IntRef::is_zero) {
                kept.push(place)?;
            }
            ctx.tick(4 + field.degree())?;
        }
        if kept.len() == count {
            return Ok(Self { variables, exponents, coefficients });
        }
        let monomial = |place: &usize| &exponents[(count - 1 - place) * variables..][..variables];
        let values = Buf::collect(ctx, kept.iter().flat_map(|&k| coefficients.coordinates(k)))?;
        let (numerator, denominator) =
            (ZPoly::collect(ctx, values.iter().copied())?, coefficients.denominator.view());
        Ok(Self {
            variables,
            exponents: Buf::collect(ctx, kept.iter().rev().flat_map(monomial).copied())?,
            coefficients: NumberPoly::fraction(ctx, field.degree(), numerator, denominator)?,
        })
    }

    /// A polynomial in one of so many variables.
    pub(super) fn from_dense(
        ctx: &'c Ctx,
        field: &NumberField<'_>,
        f: NumberPoly<'c>,
        [variable, variables]: [usize; 2],
    ) -> Result<Self> {
        let mut exponents = Buf::zeroed(ctx, (f.degree() + 1).saturating_mul(variables))?;
        for (power, monomial) in exponents.chunks_exact_mut(variables).rev().enumerate() {
            monomial[variable] = power as u32;
        }
        Self::without_zeros(ctx, field, variables, exponents, f)
    }

    /// The monic multiple of a non-zero polynomial over Z.
    pub(super) fn from_integers(
        ctx: &'c Ctx,
        field: &NumberField<'_>,
        f: SparsePoly<'c>,
    ) -> Result<Self> {
        let ascending = ZPoly::collect(ctx, f.coefficients.iter().rev())?;
        let coefficients =
            field.monic(ctx, &NumberPoly::rational(ctx, field.degree(), &ascending)?)?;
        Ok(Self { variables: f.variables, exponents: f.exponents, coefficients })
    }
}

impl NumberTerms<'_> {
    pub(super) fn len(&self) -> usize {
        self.exponents.len() / self.variables
    }

    pub(super) fn is_constant(&self) -> bool {
        self.len() <= 1 && self.exponents.iter().all(|&exponent| exponent == 0)
    }

    /// The same monomials with other coefficients, none of them zero.
    pub(super) fn with_coefficients<'d>(
        &self,
        ctx: &'d Ctx,
        coefficients: NumberPoly<'d>,
    ) -> Result<NumberTerms<'d>> {
        let exponents = Buf::from_slice(ctx, &self.exponents)?;
        Ok(NumberTerms { variables: self.variables, exponents, coefficients })
    }

    /// The monomials, each with its number from 1 up as its coefficient. Code that only moves terms
    /// can work on that.
    pub(super) fn numbered<'d>(&self, ctx: &'d Ctx) -> Result<SparsePoly<'d>> {
        let mut numbered = SparsePoly::empty(ctx, self.variables, 1)?;
        for (monomial, number) in self.exponents.chunks_exact(self.variables).zip(1u64..) {
            numbered.push(monomial, SmallInt::from(number).view())?;
            ctx.tick(6 + self.variables)?;
        }
        Ok(numbered)
    }

    /// A multiple of the polynomial whose terms have moved as those of `numbered` did.
    pub(super) fn moved<'d>(
        &self,
        ctx: &'d Ctx,
        field: &NumberField<'_>,
        numbered: SparsePoly<'d>,
    ) -> Result<NumberTerms<'d>> {
        let place = |number: IntRef<'_>| self.len() - number.to_u64().unwrap_or(1) as usize;
        let places = numbered.coefficients.iter().rev().map(place);
        let values = Buf::collect(ctx, places.flat_map(|k| self.coefficients.coordinates(k)))?;
        let numerator = ZPoly::collect(ctx, values.iter().copied())?;
        let coefficients = NumberPoly::integral(ctx, field.degree(), numerator)?;
        Ok(NumberTerms { variables: self.variables, exponents: numbered.exponents, coefficients })
    }

    /// Zero stays zero.
    pub(super) fn monic<'d>(
        &self,
        ctx: &'d Ctx,
        field: &NumberField<'_>,
    ) -> Result<NumberTerms<'d>> {
        self.with_coefficients(ctx, field.monic(ctx, &self.coefficients)?)
    }

    /// The numerator, if the coefficients are rational.
    pub(super) fn over_integers<'d>(&self, ctx: &'d Ctx) -> Result<Option<SparsePoly<'d>>> {
        if !self.coefficients.is_rational() {
            return Ok(None);
        }
        let first = |place| self.coefficients.coordinates(place).next().unwrap_or(IntRef::ZERO);
        let coefficients = IntVec::collect(ctx, (0..self.len()).rev().map(first))?;
        let exponents = Buf::from_slice(ctx, &self.exponents)?;
        Ok(Some(SparsePoly { variables: self.variables, exponents, coefficients }))
    }

    /// The numerator, separated.
    pub(crate) fn separate<'d>(&self, ctx: &'d Ctx) -> Result<SparsePoly<'d>> {
        let (mut exponents, mut values) = (Buf::new(ctx), Buf::new(ctx));
        for (place, monomial) in self.exponents.rchunks_exact(self.variables).enumerate().rev() {
            for (power, value) in self.coefficients.coordinates(place).enumerate().rev() {
                if !value.is_zero() {
                    exponents.extend_from_slice(monomial)?;
                    exponents.push(power as u32)?;
                    values.push(value)?;
                }
                ctx.tick(6 + self.variables)?;
            }
        }
        let coefficients = IntVec::collect(ctx, values.iter().copied())?;
        Ok(SparsePoly { variables: self.variables + 1, exponents, coefficients })
    }

    pub(super) fn mul<'d>(
        &self,
        ctx: &'d Ctx,
        field: &NumberField<'_>,
        other: &NumberTerms<'_>,
    ) -> Result<NumberTerms<'d>> {
        let product = self.separate(ctx)?.mul(ctx, &other.separate(ctx)?)?;
        let (n, (exponents, places)) = (field.degree(), gather(ctx, &product)?);
        let (count, run) = (exponents.len() / self.variables, 2 * n - 1);
        let mut runs = IntVec::zeros(ctx, count.saturating_mul(run), product.coefficients.width())?;
        for &([place, power], value) in places.iter() {
            runs.set(place * run + power, value)?;
            ctx.tick(4 + runs.width())?;
        }
        let numerator = field.reduce_runs(ctx, &ZPoly::new(runs), run)?;
        let denominator =
            self.coefficients.denominator.view().mul(ctx, other.coefficients.denominator.view())?;
        let coefficients = NumberPoly::fraction(ctx, n, numerator, denominator.view())?;
        NumberTerms::without_zeros(ctx, field, self.variables, exponents, coefficients)
    }

    /// Whether this is a constant times a product of powers. Nothing here is zero.
    pub(super) fn is_product(
        &self,
        ctx: &Ctx,
        field: &NumberField<'_>,
        powers: &[(&NumberTerms<'_>, usize)],
    ) -> Result<bool> {
        let one = NumberTerms::one(ctx, field, self.variables)?;
        let (mut shift, mut product) = (Buf::<u64>::zeroed(ctx, self.variables)?, one);
        for &(base, power) in powers {
            if base.len() == 1 {
                let pairs = shift.iter_mut().zip(base.exponents.iter());
                pairs.for_each(|(sum, &e)| *sum += u64::from(e) * power as u64);
                continue;
            }
            for _ in 0..power {
                product = match product.is_constant() {
                    true => base.with_coefficients(ctx, base.coefficients.copy(ctx)?)?,
                    false => product.mul(ctx, field, base)?,
                };
            }
        }
        let shifted = product.exponents.iter().zip(shift.iter().cycle());
        if shifted
            .map(|(&e, more)| u64::from(e) + more)
            .ne(self.exponents.iter().map(|&e| e.into()))
        {
            return Ok(false);
        }
        let cross = |f: &NumberPoly<'_>, g: &NumberPoly<'_>| field.mul(ctx, f, &g.leading(ctx)?);
        let (ours, theirs) = (&self.coefficients, &product.coefficients);
        Ok(ours == theirs || cross(ours, theirs)? == cross(theirs, ours)?)
    }

    /// The numerator as a polynomial in one variable, when the others take these values in turn.
    pub(super) fn image<'d>(
        &self,
        ctx: &'d Ctx,
        field: &NumberField<'_>,
        variable: usize,
        point: &[i64],
    ) -> Result<NumberPoly<'d>> {
        let (n, separated) = (field.degree(), self.separate(ctx)?);
        // The powers of the variable and of t share the first exponent, as they do in the result.
        let mut exponents = Buf::with_capacity(ctx, separated.len() * self.variables)?;
        for whole in separated.exponents.chunks_exact(self.variables + 1) {
            let place = u64::from(whole[variable]) * n as u64 + u64::from(whole[self.variables]);
            let Ok(place) = u32::try_from(place) else {
                let cause = format_args!("the degree times that of the field passes {}", u32::MAX);
                return ctx.fail(ErrorKind::Limit, cause);
            };
            exponents.push(place)?;
            exponents.extend_from_slice(&whole[..variable])?;
            exponents.extend_from_slice(&whole[variable + 1..self.variables])?;
            ctx.tick(10 + self.variables)?;
        }
        let joined =
            SparsePoly::from_terms(ctx, self.variables, &exponents, &separated.coefficients)?;
        NumberPoly::integral(ctx, n, joined.image_at(ctx, point)?)
    }
}

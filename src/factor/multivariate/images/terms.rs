//! Sparse polynomials over the field.

use core::cmp::Ordering;

use super::{ImageField, Poly, Powers, is_zero};
use crate::context::{Buf, Result};
use crate::poly::SparsePoly;

/// Non-zero terms in the order of `SparsePoly`. The first variable is called x.
#[derive(PartialEq)]
pub(crate) struct Terms<'c> {
    pub(crate) variables: usize,
    pub(crate) exponents: Buf<'c, u32>,
    pub(crate) values: Buf<'c, u64>,
}

impl<'c> Terms<'c> {
    pub(crate) fn new(field: &ImageField<'c>, variables: usize) -> Self {
        Self { variables, exponents: Buf::new(field.ctx), values: Buf::new(field.ctx) }
    }

    pub(crate) fn one(field: &ImageField<'c>, variables: usize) -> Result<Self> {
        let exponents = Buf::zeroed(field.ctx, variables)?;
        Ok(Self { variables, exponents, values: field.ones(1)? })
    }

    /// These monomials with these values, less the terms that are zero.
    pub(crate) fn with_values(
        field: &ImageField<'c>,
        variables: usize,
        exponents: &[u32],
        values: Buf<'c, u64>,
    ) -> Result<Self> {
        if !field.has_zero(&values) {
            let exponents = Buf::from_slice(field.ctx, exponents)?;
            return Ok(Self { variables, exponents, values });
        }
        let mut terms = Self::new(field, variables);
        for (monomial, value) in exponents.chunks_exact(variables).zip(field.each(&values)) {
            terms.push(monomial, value)?;
            field.ctx.tick(4 + variables / 2)?;
        }
        Ok(terms)
    }

    /// A polynomial in x alone.
    pub(crate) fn from_image(
        field: &ImageField<'c>,
        image: &[u64],
        variables: usize,
    ) -> Result<Self> {
        let (mut terms, mut monomial) =
            (Self::new(field, variables), Buf::zeroed(field.ctx, variables)?);
        for (power, value) in field.each(image).enumerate().rev() {
            monomial[0] = power as u32;
            terms.push(&monomial, value)?;
        }
        Ok(terms)
    }

    /// The image of a polynomial over the domain.
    pub(crate) fn reduce(field: &ImageField<'c>, f: &SparsePoly<'_>) -> Result<Self> {
        Self::with_values(field, f.variables, &f.exponents, field.import(&f.coefficients)?)
    }

    /// A polynomial over the base as one over its extension.
    pub(crate) fn embed(self, wide: &ImageField<'c>) -> Result<Self> {
        Ok(Self { values: wide.embed(self.values)?, ..self })
    }

    /// The polynomial over a finite domain, if all coefficients lie there.
    pub(crate) fn restrict(&self, field: &ImageField<'c>) -> Result<Option<SparsePoly<'c>>> {
        let Some(coefficients) = field.export(&self.values)? else { return Ok(None) };
        let exponents = Buf::from_slice(field.ctx, &self.exponents)?;
        Ok(Some(SparsePoly { variables: self.variables, exponents, coefficients }))
    }

    /// The same for terms that were put in any order. `None` too if a monomial repeats.
    pub(crate) fn restrict_unsorted(
        &self,
        field: &ImageField<'c>,
    ) -> Result<Option<SparsePoly<'c>>> {
        let Some(coefficients) = field.export(&self.values)? else { return Ok(None) };
        let f = SparsePoly::from_terms(field.ctx, self.variables, &self.exponents, &coefficients)?;
        Ok((f.len() == self.len()).then_some(f))
    }

    /// Appends a term below all the others, unless it is zero.
    #[inline(never)]
    pub(crate) fn push(&mut self, monomial: &[u32], value: &[u64]) -> Result<()> {
        if is_zero(value) {
            return Ok(());
        }
        self.exponents.extend_from_slice(monomial)?;
        match *value {
            [word] => self.values.push(word),
            _ => self.values.extend_from_slice(value),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.exponents.len() / self.variables
    }

    pub(crate) fn monomial(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.variables..][..self.variables]
    }

    #[inline]
    pub(crate) fn monomials(&self) -> core::slice::ChunksExact<'_, u32> {
        self.exponents.chunks_exact(self.variables)
    }

    /// The degree in x.
    pub(crate) fn degree(&self) -> usize {
        self.exponents.first().map_or(0, |&degree| degree as usize)
    }

    #[inline(never)]
    pub(crate) fn copy(&self, field: &ImageField<'c>) -> Result<Self> {
        let exponents = Buf::from_slice(field.ctx, &self.exponents)?;
        Ok(Self { variables: self.variables, exponents, values: field.copy(&self.values)? })
    }

    /// The coefficient of the highest power of x.
    pub(crate) fn leading_coefficient(&self, field: &ImageField<'c>) -> Result<Self> {
        let len = self.monomials().take_while(|monomial| monomial[0] == self.exponents[0]).count();
        let mut exponents = Buf::from_slice(field.ctx, &self.exponents[..len * self.variables])?;
        exponents.iter_mut().step_by(self.variables).for_each(|degree| *degree = 0);
        let values = field.copy(&self.values[field.span(0..len)])?;
        Ok(Self { variables: self.variables, exponents, values })
    }

    /// Scales the polynomial so that its first coefficient is `lead`.
    #[inline(never)]
    pub(crate) fn set_lead(&mut self, field: &ImageField<'c>, lead: &[u64]) -> Result<()> {
        let Some(first) = self.values.get(..lead.len()).filter(|first| *first != lead) else {
            return Ok(());
        };
        let factor = field.mul(&field.inverse(first)?, lead)?;
        field.scale(&mut self.values, &factor)
    }

    pub(crate) fn make_monic(&mut self, field: &ImageField<'c>) -> Result<()> {
        self.set_lead(field, &field.one()?)
    }

    /// Multiplies each variable by its coordinate of a point.
    pub(crate) fn stretch(&self, field: &ImageField<'c>, point: &Powers<'c>) -> Result<Self> {
        let mut stretched = self.copy(field)?;
        point.multiply(field, &mut stretched.values, &self.exponents, self.variables)?;
        Ok(stretched)
    }

    /// The polynomial in x that is left when the other variables are 1.
    pub(crate) fn image(&self, field: &ImageField<'c>) -> Result<Poly<'c>> {
        let mut image = field.zeros(self.degree().saturating_add(1))?;
        let powers = self.monomials().map(|monomial| monomial[0] as usize);
        field.add_at(&mut image, powers, &self.values)?;
        field.trim(&mut image);
        Ok(image)
    }

    /// The derivative by x.
    pub(crate) fn derivative(mut self, field: &ImageField<'c>) -> Result<Self> {
        let powers = field.naturals(self.monomials().map(|monomial| monomial[0].into()))?;
        field.multiply_each(&mut self.values, &powers)?;
        self.exponents.iter_mut().step_by(self.variables).for_each(|e| *e = e.saturating_sub(1));
        Self::with_values(field, self.variables, &self.exponents, self.values)
    }

    /// `self + factor * other`.
    pub(crate) fn add_multiple(
        &self,
        field: &ImageField<'c>,
        other: &Self,
        factor: &[u64],
    ) -> Result<Self> {
        let (mut sum, mut scaled) = (Self::new(field, self.variables), field.copy(&other.values)?);
        field.scale(&mut scaled, factor)?;
        let (mut i, mut j, lengths) = (0, 0, (self.len(), other.len()));
        loop {
            let order = match (i < lengths.0, j < lengths.1) {
                (true, true) => self.monomial(i).cmp(other.monomial(j)),
                (false, false) => return Ok(sum),
                (left, right) => left.cmp(&right),
            };
            if order == Ordering::Equal {
                field.add(field.at_mut(&mut scaled, j), field.at(&self.values, i))?;
            }
            if order == Ordering::Greater {
                sum.push(self.monomial(i), field.at(&self.values, i))?;
            } else {
                sum.push(other.monomial(j), field.at(&scaled, j))?;
            }
            (i, j) = (i + usize::from(order.is_ge()), j + usize::from(order.is_le()));
            field.ctx.tick(12 + self.variables)?;
        }
    }

    pub(crate) fn sub(&self, field: &ImageField<'c>, other: &Self) -> Result<Self> {
        self.add_multiple(field, other, &field.neg(&field.one()?)?)
    }
}

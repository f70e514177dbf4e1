//! Between a host's polynomial and its image over a finite field.

use super::generator::Layout;
use super::residues::{denominator_inverse, residues};
use crate::context::{Buf, Ctx, Result};
use crate::factor::{Factor, Factors};
use crate::field::{Field, is_zero};
use crate::int::{Int, IntRef, IntVec, SmallInt};
use crate::poly::dense::Dense;
use crate::poly::ring::Poly;
use crate::poly::{Body, Polynomial, SparsePoly, Variables, ZPoly};

pub(super) enum Image<'c> {
    /// In one variable: a vector of elements, with no zero on top.
    Dense(Poly<'c>),
    /// In several: each coefficient is the integer whose 64-bit limbs are the words of an element.
    Sparse(SparsePoly<'c>),
}

/// The way there and back for polynomials in the variables of one input.
pub(super) struct Translation<'a, 'c> {
    pub(super) ctx: &'c Ctx,
    pub(super) field: &'a Field<'a>,
    input: &'a Polynomial<'a>,
    /// With the element that the generator stands for.
    generator: Option<(Layout<'c>, &'a [u64])>,
}

impl<'a, 'c> Translation<'a, 'c> {
    #[inline]
    pub(super) fn new(
        ctx: &'c Ctx,
        (field, root): (&'a Field<'a>, &'a [u64]),
        generator: Option<&Variables<'_>>,
        input: &'a Polynomial<'a>,
    ) -> Result<Self> {
        let layout = generator.map(|name| Layout::new(ctx, input, name)).transpose()?;
        Ok(Self { ctx, field, input, generator: layout.map(|layout| (layout, root)) })
    }

    /// The image of the numerator of `f`, and the inverse of its denominator if it has one.
    pub(super) fn read(&self, f: &Polynomial<'_>) -> Result<(Image<'c>, Option<Poly<'c>>)> {
        let (ctx, field) = (self.ctx, self.field);
        let unit = denominator_inverse(ctx, f, field)?;
        let image = match (&self.generator, &f.numerator) {
            (Some((layout, root)), body) if layout.variables() == 1 => {
                Image::Dense(self.read_dense(layout, root, body)?)
            }
            (Some((layout, root)), body) => {
                Image::Sparse(self.read_sparse(&layout.separate(ctx, body)?, root)?)
            }
            (None, Body::Dense(body)) => {
                Image::Dense(Dense::new(ctx, field).trim(residues(ctx, field, body.iter())?))
            }
            (None, Body::Sparse(body)) => {
                let values = residues(ctx, field, body.coefficients.iter())?;
                Image::Sparse(self.sparse(body.variables, &body.exponents, &values)?)
            }
        };
        Ok((image, unit))
    }

    /// `count` elements, given for each term its element's index and its power of the generator.
    fn sum_terms<'t>(
        &self,
        count: usize,
        root: &[u64],
        coefficients: &dyn Fn(usize) -> IntRef<'t>,
        places: &[(usize, u32)],
    ) -> Result<Poly<'c>> {
        let (ctx, field) = (self.ctx, self.field);
        let (n, k, w) = (field.degree(), field.digit_width(), field.width());
        let mut digits = Buf::zeroed(ctx, count.saturating_mul(n * k))?;
        let terms = || places.iter().enumerate();
        for (term, &(index, power)) in terms().filter(|(_, place)| (place.1 as usize) < n) {
            field.set_digit(
                ctx,
                &mut digits[(index * n + power as usize) * k..][..k],
                coefficients(term),
            )?;
        }
        let mut elements = field.embed(ctx, &digits, n)?;
        for (term, &(index, power)) in terms().filter(|(_, place)| place.1 as usize >= n) {
            let mut value = Buf::from_slice(ctx, root)?;
            field.pow(ctx, &mut value, SmallInt::from(u64::from(power)).view())?;
            let factor = residues(ctx, field, [coefficients(term)].into_iter())?;
            field.add_multiple(ctx, &mut elements[index * w..][..w], &value, &factor)?;
        }
        Ok(elements)
    }

    fn read_dense(&self, layout: &Layout<'_>, root: &[u64], body: &Body<'_>) -> Result<Poly<'c>> {
        let places = (0..body.len()).map(|term| {
            let mut monomial = [0; 2];
            layout.read_monomial(&mut monomial, body, term);
            (monomial[0] as usize, monomial[1])
        });
        let places = Buf::collect(self.ctx, places)?;
        let count = places.iter().map(|place| place.0.saturating_add(1)).max().unwrap_or(0);
        let elements = self.sum_terms(count, root, &|term| body.coefficient(term), &places)?;
        Ok(Dense::new(self.ctx, self.field).trim(elements))
    }

    fn read_sparse(&self, separated: &SparsePoly<'_>, root: &[u64]) -> Result<SparsePoly<'c>> {
        let (variables, mut exponents) = (separated.variables - 1, Buf::new(self.ctx));
        let mut places = Buf::with_capacity(self.ctx, separated.len())?;
        let mut count = 0;
        for whole in separated.exponents.chunks_exact(variables + 1) {
            if !exponents.ends_with(&whole[..variables]) {
                exponents.extend_from_slice(&whole[..variables])?;
                count += 1;
            }
            places.push((count - 1, whole[variables]))?;
            self.ctx.tick(4 + variables)?;
        }
        let values =
            self.sum_terms(count, root, &|term| separated.coefficients.get(term), &places)?;
        self.sparse(variables, &exponents, &values)
    }

    /// Terms that are in order, without those that vanish.
    fn sparse(
        &self,
        variables: usize,
        exponents: &[u32],
        values: &[u64],
    ) -> Result<SparsePoly<'c>> {
        let (ctx, w) = (self.ctx, self.field.width());
        if !values.chunks_exact(w).any(is_zero) {
            let (exponents, coefficients) =
                (Buf::from_slice(ctx, exponents)?, IntVec::from_words(ctx, values, w)?);
            return Ok(SparsePoly { variables, exponents, coefficients });
        }
        let (mut kept, mut words) = (Buf::new(ctx), Buf::new(ctx));
        for (monomial, value) in exponents.chunks_exact(variables).zip(values.chunks_exact(w)) {
            if !is_zero(value) {
                kept.extend_from_slice(monomial)?;
                words.extend_from_slice(value)?;
            }
            ctx.tick(4 + variables + w)?;
        }
        Ok(SparsePoly {
            variables,
            exponents: kept,
            coefficients: IntVec::from_words(ctx, &words, w)?,
        })
    }

    /// The polynomial whose terms have these elements, and exponents that `monomial` appends.
    fn write_terms(
        &self,
        layout: &Layout<'c>,
        (elements, is_ascending): (&[u64], bool),
        monomial: &dyn Fn(usize, &mut Buf<'c, u32>) -> Result<()>,
    ) -> Result<Polynomial<'c>> {
        let (ctx, n, k) = (self.ctx, self.field.degree(), self.field.digit_width());
        let (digits, variables) = (self.field.digits(ctx, elements)?, layout.variables() + 1);
        let mut exponents = Buf::with_capacity(ctx, (digits.len() / k).saturating_mul(variables))?;
        let mut words = Buf::with_capacity(ctx, digits.len())?;
        // In the result's own order, if the generator is its first or last variable.
        let (count, by_power) = (digits.len() / (n * k), layout.generator_is_first());
        let (outer, inner) = if by_power { (n, count) } else { (count, n) };
        for i in (0..outer).rev() {
            for j in (0..inner).rev() {
                let (power, term) = if by_power { (i, j) } else { (j, i) };
                let index = if is_ascending { term } else { count - 1 - term };
                let digit = &digits[(index * n + power) * k..][..k];
                if !is_zero(digit) {
                    monomial(index, &mut exponents)?;
                    exponents.push(power as u32)?;
                    words.extend_from_slice(digit)?;
                }
                ctx.tick(4 + k)?;
            }
        }
        let separated =
            SparsePoly { variables, exponents, coefficients: IntVec::from_words(ctx, &words, k)? };
        layout.like.sibling(ctx, layout.join(ctx, separated)?)
    }

    /// A polynomial in the first variable; a constant serves any number of variables.
    pub(super) fn write_dense(&self, f: &[u64]) -> Result<Polynomial<'c>> {
        let Some((layout, _)) = &self.generator else {
            let coefficients = IntVec::from_words(self.ctx, f, self.field.width())?;
            return self.input.sibling(self.ctx, Body::Dense(ZPoly::new(coefficients)));
        };
        self.write_terms(layout, (f, true), &|power, exponents| {
            exponents.push(power as u32)?;
            exponents.resize(exponents.len() + layout.variables() - 1, 0)
        })
    }

    pub(super) fn write_sparse(&self, f: &SparsePoly<'_>) -> Result<Polynomial<'c>> {
        let Some((layout, _)) = &self.generator else {
            return self.input.sibling(self.ctx, Body::Sparse(f.copy(self.ctx)?));
        };
        let elements = f.coefficients.to_words(self.ctx, self.field.width())?;
        self.write_terms(layout, (&elements, false), &|term, exponents| {
            exponents.extend_from_slice(f.exponents_of(term))
        })
    }

    /// The product of an element, or of zero if it has no words, and monic parts.
    pub(super) fn assemble(&self, lead: &[u64], parts: Buf<'c, Factor<'c>>) -> Result<Factors<'c>> {
        match &self.generator {
            Some((layout, _)) => layout.assemble(self.ctx, self.write_dense(lead)?, parts),
            None => Factors::sorted(self.ctx, Int::from_u64_limbs(self.ctx, false, lead)?, parts),
        }
    }
}

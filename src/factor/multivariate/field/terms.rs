//! Sparse polynomials over the field.

use core::cmp::Ordering;

use super::{Field, Poly, trim};
use crate::context::{Buf, Result};
use crate::int::{IntRef, IntVec, WORD_BITS, Word};
use crate::poly::SparsePoly;
use crate::poly::sparse::{Division, Product};

/// Non-zero terms in the order of `SparsePoly`. The first variable is called x.
#[derive(PartialEq)]
pub(crate) struct Terms<'c> {
    pub(crate) variables: usize,
    pub(crate) exponents: Buf<'c, u32>,
    pub(crate) values: Buf<'c, u64>,
}

impl<'c> Terms<'c> {
    pub(crate) fn new(field: &Field<'c>, variables: usize) -> Self {
        Self { variables, exponents: Buf::new(field.ctx), values: Buf::new(field.ctx) }
    }

    pub(crate) fn one(field: &Field<'c>, variables: usize) -> Result<Self> {
        Ok(Self {
            variables,
            exponents: Buf::zeroed(field.ctx, variables)?,
            values: field.poly(&[1])?,
        })
    }

    /// A polynomial in x alone.
    pub(crate) fn from_image(field: &Field<'c>, image: &[u64], variables: usize) -> Result<Self> {
        let (mut terms, mut monomial) =
            (Self::new(field, variables), Buf::zeroed(field.ctx, variables)?);
        for (power, &value) in image.iter().enumerate().rev() {
            monomial[0] = power as u32;
            terms.push(&monomial, value)?;
        }
        Ok(terms)
    }

    pub(crate) fn reduce(field: &Field<'c>, f: &SparsePoly<'_>) -> Result<Self> {
        let mut values = field.zeros(f.len())?;
        for (value, coefficient) in values.iter_mut().zip(f.coefficients.iter()) {
            *value = field.embed(coefficient.residue(&field.modulus));
            field.ctx.tick(4 + 3 * coefficient.limbs().len())?;
        }
        if !values.contains(&0) {
            return Ok(Self {
                variables: f.variables,
                exponents: Buf::from_slice(field.ctx, &f.exponents)?,
                values,
            });
        }
        let mut terms = Self::new(field, f.variables);
        for (term, &value) in values.iter().enumerate() {
            terms.push(f.exponents_of(term), value)?;
        }
        Ok(terms)
    }

    /// The least non-negative or the symmetric residues, if all coefficients lie in GF(p).
    pub(crate) fn residues(
        &self,
        field: &Field<'c>,
        symmetric: bool,
    ) -> Result<Option<SparsePoly<'c>>> {
        let p = field.modulus.value();
        let mut coefficients = IntVec::zeros(field.ctx, self.values.len(), 64 / WORD_BITS)?;
        for (term, &value) in self.values.iter().enumerate() {
            let Some(residue) = field.residue(value) else { return Ok(None) };
            let negative = symmetric && residue > p / 2;
            let magnitude = if negative { p - residue } else { residue };
            let limbs: [Word; 64 / WORD_BITS] =
                core::array::from_fn(|i| (magnitude >> (i * WORD_BITS)) as Word);
            coefficients.set(term, IntRef::new(negative, &limbs))?;
        }
        let exponents = Buf::from_slice(field.ctx, &self.exponents)?;
        Ok(Some(SparsePoly { variables: self.variables, exponents, coefficients }))
    }

    /// The least non-negative residues of terms that were put in any order.
    pub(crate) fn sorted_residues(&self, field: &Field<'c>) -> Result<Option<SparsePoly<'c>>> {
        let Some(f) = self.residues(field, false)? else { return Ok(None) };
        SparsePoly::from_terms(field.ctx, f.variables, &f.exponents, &f.coefficients).map(Some)
    }

    /// Appends a term below all the others, unless it is zero.
    #[inline(never)]
    pub(crate) fn push(&mut self, monomial: &[u32], value: u64) -> Result<()> {
        if value == 0 {
            return Ok(());
        }
        self.exponents.extend_from_slice(monomial)?;
        self.values.push(value)
    }

    pub(crate) fn monomial(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.variables..][..self.variables]
    }

    #[inline]
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&[u32], u64)> {
        self.exponents.chunks_exact(self.variables).zip(self.values.iter().copied())
    }

    /// The degree in x.
    pub(crate) fn degree(&self) -> usize {
        self.exponents.first().map_or(0, |&degree| degree as usize)
    }

    #[inline(never)]
    pub(crate) fn copy(&self, field: &Field<'c>) -> Result<Self> {
        let exponents = Buf::from_slice(field.ctx, &self.exponents)?;
        Ok(Self { variables: self.variables, exponents, values: field.poly(&self.values)? })
    }

    /// The coefficient of the highest power of x.
    pub(crate) fn leading_coefficient(&self, field: &Field<'c>) -> Result<Self> {
        let mut leading = Self::new(field, self.variables);
        for (monomial, value) in self.iter().take_while(|term| term.0[0] == self.exponents[0]) {
            leading.push(monomial, value)?;
        }
        leading.exponents.iter_mut().step_by(self.variables).for_each(|degree| *degree = 0);
        Ok(leading)
    }

    /// Scales the polynomial so that its first coefficient is `lead`.
    #[inline(never)]
    pub(crate) fn set_lead(&mut self, field: &Field<'c>, lead: u64) -> Result<()> {
        let inverse = field.inverse(self.values.first().copied().unwrap_or(1));
        field.scale(&mut self.values, field.mul(inverse, lead));
        field.tick(60 + self.values.len())
    }

    /// Multiplies each variable by its coordinate of a point.
    pub(crate) fn stretch(&self, field: &Field<'c>, point: &Powers<'c>) -> Result<Self> {
        let mut stretched = self.copy(field)?;
        for (value, monomial) in
            stretched.values.iter_mut().zip(self.exponents.chunks_exact(self.variables))
        {
            *value = point.times_monomial(field, *value, monomial)?;
        }
        Ok(stretched)
    }

    /// The polynomial in x that is left when the other variables are 1.
    pub(crate) fn image(&self, field: &Field<'c>) -> Result<Poly<'c>> {
        let mut image = field.zeros(self.degree().saturating_add(1))?;
        for (monomial, value) in self.iter() {
            let sum = &mut image[monomial[0] as usize];
            *sum = field.add(*sum, value);
        }
        field.tick(self.values.len())?;
        trim(&mut image);
        Ok(image)
    }

    /// `self + factor * other`.
    pub(crate) fn add_multiple(
        &self,
        field: &Field<'c>,
        other: &Self,
        factor: u64,
    ) -> Result<Self> {
        let mut sum = Self::new(field, self.variables);
        let (mut i, mut j) = (0, 0);
        loop {
            let order = match (i < self.values.len(), j < other.values.len()) {
                (true, true) => self.monomial(i).cmp(other.monomial(j)),
                (false, false) => return Ok(sum),
                (left, right) => left.cmp(&right),
            };
            let left = if order.is_ge() { self.values[i] } else { 0 };
            let right = if order.is_le() { field.mul(other.values[j], factor) } else { 0 };
            let monomial =
                if order == Ordering::Less { other.monomial(j) } else { self.monomial(i) };
            sum.push(monomial, field.add(left, right))?;
            (i, j) = (i + usize::from(order.is_ge()), j + usize::from(order.is_le()));
            field.tick(4 + self.variables / 2)?;
        }
    }

    pub(crate) fn mul(&self, field: &Field<'c>, other: &Self) -> Result<Self> {
        let mut monomials =
            Product::new(field.ctx, self.variables, &self.exponents, &other.exponents)?;
        let mut sums = Buf::new(field.ctx);
        for (term, &value) in self.values.iter().enumerate() {
            add_row(field, &mut sums, monomials.row(term)?, value, &other.values)?;
        }
        let mut product = Self::new(field, self.variables);
        monomials.finish(&mut |slot, monomial| product.push(monomial, sums[slot]))?;
        Ok(product)
    }

    /// The quotient, if the non-zero `divisor` divides the non-zero `self`.
    pub(crate) fn checked_div(&self, field: &Field<'c>, divisor: &Self) -> Result<Option<Self>> {
        self.short_div(field, divisor, usize::MAX)
    }

    /// Gives up after `most` terms, since a sparse division can go on for long before it fails.
    pub(crate) fn short_div(
        &self,
        field: &Field<'c>,
        divisor: &Self,
        most: usize,
    ) -> Result<Option<Self>> {
        let Some(mut monomials) =
            Division::new(field.ctx, self.variables, &self.exponents, &divisor.exponents)?
        else {
            return Ok(None);
        };
        let (mut sums, inverse) = (field.poly(&self.values)?, field.inverse(divisor.values[0]));
        let mut quotient = Self::new(field, self.variables);
        while let Some(slot) = monomials.next_slot() {
            if sums[slot] != 0 {
                if quotient.values.len() == most {
                    return Ok(None);
                }
                let value = field.mul(sums[slot], inverse);
                let Some(row) = monomials.cancel(slot)? else { return Ok(None) };
                add_row(field, &mut sums, row, field.neg(value), &divisor.values[1..])?;
                quotient.push(&monomials.monomial, value)?;
            }
            field.ctx.tick(4)?;
        }
        Ok(Some(quotient))
    }
}

fn add_row(
    field: &Field<'_>,
    sums: &mut Buf<'_, u64>,
    (slots, count): (&[u32], usize),
    factor: u64,
    values: &[u64],
) -> Result<()> {
    sums.resize(count, 0)?;
    for (&slot, &value) in slots.iter().zip(values) {
        let sum = &mut sums[slot as usize];
        *sum = field.add(*sum, field.mul(factor, value));
        field.tick(1)?;
    }
    Ok(())
}

/// The first powers of each coordinate of a point.
pub(crate) struct Powers<'c> {
    table: Buf<'c, u64>,
    /// The powers kept for each coordinate: at least two.
    kept: usize,
}

impl<'c> Powers<'c> {
    /// Powers up to `degree` are kept, within reason; higher ones are computed when needed.
    pub(crate) fn new(field: &Field<'c>, point: &[u64], degree: usize) -> Result<Self> {
        let kept = degree.clamp(1, 255) + 1;
        let mut table = Buf::filled(field.ctx, kept.saturating_mul(point.len()), 1)?;
        for (powers, &base) in table.chunks_exact_mut(kept).zip(point) {
            if base != 1 {
                powers[1] = base;
                (2..kept).for_each(|k| powers[k] = field.mul(powers[k / 2], powers[k - k / 2]));
                field.tick(kept)?;
            }
        }
        Ok(Self { table, kept })
    }

    /// `value` times the monomial's value at the point. The exponent of x is ignored.
    #[inline]
    pub(crate) fn times_monomial(
        &self,
        field: &Field<'c>,
        mut value: u64,
        monomial: &[u32],
    ) -> Result<u64> {
        let mut work = monomial.len();
        for (variable, &exponent) in monomial.iter().enumerate().skip(1) {
            let powers = &self.table[variable * self.kept..][..self.kept];
            match powers.get(exponent as usize) {
                Some(1) if monomial.len() > 8 => {}
                Some(&power) => value = field.mul(value, power),
                None => {
                    value = field.mul(value, field.pow(powers[1], u64::from(exponent)));
                    work += 30;
                }
            }
        }
        field.tick(work)?;
        Ok(value)
    }
}

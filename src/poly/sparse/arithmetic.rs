//! Ring operations and exact division. Both operands have the same variables.

use core::cmp::Ordering;

use super::{Division, Product, SparsePoly, Sums};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::int::{Int, IntRef, IntVec, WORD_BITS};

impl SparsePoly<'_> {
    pub(crate) fn add<'d>(&self, ctx: &'d Ctx, other: &SparsePoly<'_>) -> Result<SparsePoly<'d>> {
        let width = self.coefficients.width().max(other.coefficients.width());
        let mut sum = SparsePoly::empty(ctx, self.variables, width)?;
        let (mut i, mut j) = (0, 0);
        loop {
            let order = match (i < self.len(), j < other.len()) {
                (true, true) => self.exponents_of(i).cmp(other.exponents_of(j)),
                (false, false) => return Ok(sum),
                (left, right) => left.cmp(&right),
            };
            match order {
                Ordering::Greater => sum.push(self.exponents_of(i), self.coefficients.get(i))?,
                Ordering::Less => sum.push(other.exponents_of(j), other.coefficients.get(j))?,
                Ordering::Equal => {
                    let total = self.coefficients.get(i).add(ctx, other.coefficients.get(j))?;
                    sum.push(self.exponents_of(i), total.view())?;
                }
            }
            (i, j) = (i + usize::from(order.is_ge()), j + usize::from(order.is_le()));
            ctx.tick(20 + self.variables + width)?;
        }
    }

    pub(crate) fn mul<'d>(&self, ctx: &'d Ctx, other: &SparsePoly<'_>) -> Result<SparsePoly<'d>> {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if short.is_constant() {
            return long.scale(ctx, short.leading());
        }
        let bits = short.max_bits() + long.max_bits();
        let mut monomials = Product::new(ctx, self.variables, &short.exponents, &long.exponents)?;
        let mut sums = Sums::new(ctx, 0, bits)?;
        for (term, coefficient) in short.coefficients.iter().enumerate() {
            let (slots, count) = monomials.row(term)?;
            sums.grow(count)?;
            sums.add_row(slots, coefficient, &long.coefficients, 0)?;
        }
        let mut product = SparsePoly::empty(ctx, self.variables, bits.div_ceil(WORD_BITS))?;
        monomials.finish(&mut |slot, monomial| {
            ctx.tick(bits / 32)?;
            product.push(monomial, sums.get(slot))
        })?;
        Ok(product)
    }

    pub(crate) fn pow<'d>(&self, ctx: &'d Ctx, exponent: u64) -> Result<SparsePoly<'d>> {
        let degree = self.exponents.iter().max().map_or(0, |&degree| u64::from(degree));
        if degree.saturating_mul(exponent) > u64::from(u32::MAX) {
            let cause = format_args!("an exponent passes the degree limit of {}", u32::MAX);
            return ctx.fail(ErrorKind::Limit, cause);
        }
        if exponent == 0 {
            return SparsePoly::constant(ctx, self.variables, IntRef::ONE);
        }
        if self.len() <= 1 {
            let mut power = SparsePoly::empty(ctx, self.variables, 1)?;
            let monomial = self.exponents.iter().map(|&e| (u64::from(e) * exponent) as u32);
            power.push(&Buf::collect(ctx, monomial)?, self.leading().pow(ctx, exponent)?.view())?;
            return Ok(power);
        }
        // Powers of a sparse polynomial swell, so squaring would cost more than this.
        let mut power = self.copy(ctx)?;
        for _ in 1..exponent {
            power = power.mul(ctx, self)?;
        }
        Ok(power)
    }

    pub(crate) fn scale<'d>(&self, ctx: &'d Ctx, scalar: IntRef<'_>) -> Result<SparsePoly<'d>> {
        if scalar.is_zero() {
            return SparsePoly::empty(ctx, self.variables, 0);
        }
        let width = (self.max_bits() + scalar.bits()).div_ceil(WORD_BITS);
        let mut scaled = IntVec::zeros(ctx, self.len(), width)?;
        for (term, coefficient) in self.coefficients.iter().enumerate() {
            scaled.set(term, coefficient.mul(ctx, scalar)?.view())?;
        }
        self.with_coefficients(ctx, scaled)
    }

    /// The quotient by a divisor of the content.
    pub(crate) fn div_scalar<'d>(
        &self,
        ctx: &'d Ctx,
        scalar: IntRef<'_>,
    ) -> Result<SparsePoly<'d>> {
        if scalar.abs().is_one() {
            let signed =
                self.coefficients.iter().map(|c| if scalar.is_one() { c } else { c.negated() });
            return self.with_coefficients(ctx, IntVec::collect(ctx, signed)?);
        }
        let width = (self.max_bits() + 1).saturating_sub(scalar.bits()).div_ceil(WORD_BITS);
        let mut quotients = IntVec::zeros(ctx, self.len(), width)?;
        for (term, coefficient) in self.coefficients.iter().enumerate() {
            quotients.set(term, coefficient.div_exact(ctx, scalar)?.view())?;
        }
        self.with_coefficients(ctx, quotients)
    }

    /// The gcd of the coefficients, with the sign of the leading one.
    pub(crate) fn content<'d>(&self, ctx: &'d Ctx) -> Result<Int<'d>> {
        let mut content = self.leading().abs().to_int(ctx)?;
        // Neighbouring terms tend to share factors, so the last term comes second.
        for coefficient in self.coefficients.iter().rev() {
            if content.view().is_one() {
                break;
            }
            content = content.view().gcd(ctx, coefficient)?;
        }
        if self.leading().is_negative() {
            content.view().negated().to_int(ctx)
        } else {
            Ok(content)
        }
    }

    /// The quotient, if `divisor` divides `self` over Z.
    pub(crate) fn checked_div<'d>(
        &self,
        ctx: &'d Ctx,
        divisor: &SparsePoly<'_>,
    ) -> Result<Option<SparsePoly<'d>>> {
        if divisor.is_zero() {
            return Ok(None);
        }
        if self.is_zero() {
            return self.copy(ctx).map(Some);
        }
        if divisor.is_constant() {
            let divides = self.content(ctx)?.view().checked_div(ctx, divisor.leading())?.is_some();
            return divides.then(|| self.div_scalar(ctx, divisor.leading())).transpose();
        }
        let (mut bits, divisor_bits) = (self.max_bits() + 16, divisor.max_bits());
        // A factor's coefficients are below 2^(sum of the degrees) times the 2-norm (Mahler).
        let degree_sum =
            self.degrees(ctx)?.iter().fold(0usize, |sum, &d| sum.saturating_add(d as usize));
        let quotient_bits = degree_sum.saturating_add(bits);
        'wider: loop {
            let Some(mut monomials) =
                Division::new(ctx, self.variables, &self.exponents, &divisor.exponents)?
            else {
                return Ok(None);
            };
            let mut sums = Sums::new(ctx, self.len(), bits)?;
            self.coefficients.iter().enumerate().for_each(|(slot, value)| sums.add(slot, value));
            let mut quotient = SparsePoly::empty(ctx, self.variables, 1)?;
            while let Some(slot) = monomials.next_slot() {
                ctx.tick(8 + bits / 32)?;
                let value = sums.get(slot);
                if value.is_zero() {
                    continue;
                }
                let Some(term) = value.checked_div(ctx, divisor.leading())? else {
                    return Ok(None);
                };
                let Some((slots, count)) = monomials.cancel(slot)? else { return Ok(None) };
                if term.view().bits() > quotient_bits {
                    return Ok(None);
                }
                if term.view().bits() + divisor_bits > sums.term_bits() {
                    bits = 2 * (term.view().bits() + divisor_bits);
                    continue 'wider;
                }
                sums.grow(count)?;
                sums.add_row(slots, term.view().negated(), &divisor.coefficients, 1)?;
                quotient.push(&monomials.monomial, term.view())?;
            }
            return Ok(Some(quotient));
        }
    }
}

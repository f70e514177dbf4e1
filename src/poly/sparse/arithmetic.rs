//! Ring operations and exact division. Both operands have the same variables.

use core::cmp::Ordering;

use super::blocks::product_degrees;
use super::small_box::{self, Outcome};
use super::window::IntegerWindow;
use super::{Grid, Quotient, SparsePoly, multiply};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::int::{Int, IntRef, IntVec, SmallInt, WORD_BITS};
use crate::poly::ZPoly;
use crate::tuning::multivariate::{
    BOX_CELLS, BOX_SHARE, DENSE_LIMB_PRODUCTS, DENSE_SHARE, QUOTIENT_SLACK_BITS,
};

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
        let (variables, operands) = (self.variables, [&*long.exponents, &*short.exponents]);
        if short.len() == 1 {
            product_degrees(ctx, variables, operands)?;
            let mut product = long.scale(ctx, short.leading())?;
            for monomial in product.exponents.chunks_exact_mut(variables) {
                monomial.iter_mut().zip(short.exponents.iter()).for_each(|(e, more)| *e += more);
            }
            return Ok(product);
        }
        let bits = [long.max_bits(), short.max_bits()];
        let mut window =
            IntegerWindow::new(ctx, [&long.coefficients, &short.coefficients], bits, None)?;
        let exponents = multiply(ctx, variables, operands, &mut window)?;
        Ok(SparsePoly { variables, exponents, coefficients: window.result })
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
            scaled.set_product(ctx, term, coefficient, scalar)?;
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
            if let (Some(a), Some(b)) = (coefficient.magnitude_u128(), scalar.magnitude_u128()) {
                let negative = coefficient.is_negative() != scalar.is_negative();
                quotients.set(term, SmallInt::new(negative, a / b).view())?;
                ctx.tick(12)?;
            } else {
                quotients.set(term, coefficient.div_exact(ctx, scalar)?.view())?;
            }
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
            match (coefficient.magnitude_u128(), content.view().magnitude_u128()) {
                (Some(a), Some(b)) if a.is_multiple_of(b) => ctx.tick(12)?,
                _ => content = content.view().gcd(ctx, coefficient)?,
            }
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
        self.short_div(ctx, divisor, usize::MAX)
    }

    /// May give up after `most` terms, since a sparse division can go on for long before it fails.
    pub(crate) fn short_div<'d>(
        &self,
        ctx: &'d Ctx,
        divisor: &SparsePoly<'_>,
        most: usize,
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
        let variables = self.variables;
        let Some(monomials) = Quotient::new(ctx, variables, &self.exponents, &divisor.exponents)?
        else {
            return Ok(None);
        };
        let (bits, divisor_bits) = (self.max_bits(), divisor.max_bits());
        let mut quotient_bits = bits.saturating_sub(divisor_bits) + QUOTIENT_SLACK_BITS;
        let digits = |bits: usize| bits / 56 + 1;
        let sparse_cost = (digits(quotient_bits).saturating_mul(digits(divisor_bits)))
            .saturating_mul(monomials.likely_products());
        let cells = Grid::size(&monomials.degrees);
        let limbs = cells.saturating_mul(bits + 16) / WORD_BITS + 32;
        if cells / DENSE_SHARE <= self.len()
            && cells >> 31 == 0
            && limbs.saturating_mul(DENSE_LIMB_PRODUCTS) < sparse_cost
        {
            return self.dense_div(ctx, divisor, &monomials);
        }
        if cells <= BOX_CELLS.min(BOX_SHARE.saturating_mul(self.len().saturating_add(64))) {
            match small_box::divide(ctx, [self, divisor], [bits, divisor_bits], &monomials, most)? {
                Outcome::Quotient(quotient) => return Ok(Some(quotient)),
                Outcome::Refused => return Ok(None),
                Outcome::Undecided => {}
            }
        }
        // A factor's coefficients are below 2^(sum of the degrees) times the 2-norm (Mahler).
        let longest =
            monomials.degrees.iter().fold(bits + 16, |sum, &d| sum.saturating_add(d as usize));
        loop {
            let operands = [&self.coefficients, &divisor.coefficients];
            let mut window =
                IntegerWindow::new(ctx, operands, [quotient_bits, divisor_bits], Some(bits))?;
            if let Some(exponents) = monomials.divide(&mut window, most)? {
                return Ok(Some(SparsePoly { variables, exponents, coefficients: window.result }));
            }
            match window.outgrown {
                Some(needed) if needed <= longest => quotient_bits = needed + needed / 2,
                _ => return Ok(None),
            }
        }
    }

    /// Division in one variable, by Kronecker's substitution.
    pub(super) fn dense_div<'d>(
        &self,
        ctx: &'d Ctx,
        divisor: &SparsePoly<'_>,
        monomials: &Quotient<'_, '_>,
    ) -> Result<Option<SparsePoly<'d>>> {
        let grid = Grid::new(ctx, &monomials.degrees)?;
        let image = |f: &SparsePoly<'_>| {
            let len = grid.cell(f.exponents_of(0)) as usize + 1;
            let mut dense = IntVec::zeros(ctx, len, f.coefficients.width())?;
            for (term, coefficient) in f.coefficients.iter().enumerate() {
                dense.set(grid.cell(f.exponents_of(term)) as usize, coefficient)?;
                ctx.tick(8 + f.variables + coefficient.limbs().len())?;
            }
            Ok(ZPoly::new(dense))
        };
        let Some(dense) = image(self)?.checked_div(ctx, &image(divisor)?)? else { return Ok(None) };
        let mut quotient = SparsePoly::empty(ctx, self.variables, 1)?;
        let mut monomial = Buf::zeroed(ctx, self.variables)?;
        for (cell, coefficient) in dense.iter().enumerate().rev().filter(|term| !term.1.is_zero()) {
            grid.unpack(cell as u32, &mut monomial);
            if !monomials.admits(&monomial) {
                return Ok(None);
            }
            quotient.push(&monomial, coefficient)?;
            ctx.tick(20 + self.variables + coefficient.limbs().len())?;
        }
        Ok(Some(quotient))
    }
}

//! The coefficients: Z, or GF(p) as least non-negative residues.

use core::cell::Cell;

use super::field::{Field, Terms};
use super::shape;
use super::tuning::{HIGH_DEGREE, MOST_ATTEMPTS, NEAR_PRIME, SPARSE_SHARE};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::int::{Int, IntRef, Modulus, next_prime};
use crate::poly::SparsePoly;
use crate::poly::sparse::Sums;

/// The first prime for images over Z. It has 60 bits, and is far from the round numbers in inputs.
const FIRST_PRIME: u64 = 953_211_254_320_947_263;

pub(super) struct Domain<'c> {
    pub(super) ctx: &'c Ctx,
    /// `None` for Z.
    pub(super) modulus: Option<Modulus>,
    /// Where images are computed: GF(p) or an extension, or over Z the field of a large prime.
    pub(super) field: Field<'c>,
    /// Whether some split has given parts that may have factors in common.
    pub(super) has_overlaps: Cell<bool>,
    /// How many interpolated gcds are waiting for their content.
    pub(super) content_depth: u32,
}

impl<'c> Domain<'c> {
    #[inline(never)]
    pub(super) fn new(ctx: &'c Ctx, modulus: Option<&Modulus>) -> Self {
        let field =
            Field::prime(ctx, modulus.copied().unwrap_or(const { Modulus::new(FIRST_PRIME) }));
        Self {
            ctx,
            modulus: modulus.copied(),
            field,
            has_overlaps: Cell::new(false),
            content_depth: 0,
        }
    }

    /// Makes the field fit for an attempt on `f`. Each further attempt has a new prime over Z, and
    /// twice as many points over GF(p), so that bad luck cannot last.
    pub(super) fn prepare(&mut self, f: &SparsePoly<'_>, attempt: u32) -> Result<()> {
        if attempt > MOST_ATTEMPTS {
            let cause = format_args!("{MOST_ATTEMPTS} evaluation points in a row were unlucky");
            return self.ctx.fail(ErrorKind::Internal, cause);
        }
        if self.modulus.is_none() {
            return if attempt > 0 { self.change_prime() } else { Ok(()) };
        }
        let (terms, degree) = (f.len() as u64, u64::from(f.exponents[0]));
        let mut size = 2 * degree + 12;
        if f.variables > 2 {
            size += 4 * f.variables as u64 * terms.isqrt() + terms / 4;
        }
        size = size.saturating_mul(1 << attempt.min(48));
        self.field.extend_to(self.field.prefer_fast(size, attempt))
    }

    /// Whether `f` has few terms and a degree so high beside p that its series would be dense.
    pub(super) fn lifts_densely(&self, f: &SparsePoly<'_>) -> Result<bool> {
        let Some(modulus) = self.modulus.filter(|_| f.variables > 1) else { return Ok(false) };
        let top = shape::top_exponent(f);
        if top < HIGH_DEGREE || modulus.value() / NEAR_PRIME > u64::from(top) {
            return Ok(false);
        }
        let degrees = f.degrees(self.ctx)?;
        let cells = degrees.iter().fold(1u64, |cells, &d| cells.saturating_mul(u64::from(d) + 1));
        Ok(f.len() as u64 <= cells / SPARSE_SHARE as u64)
    }

    pub(super) fn change_prime(&mut self) -> Result<()> {
        self.field.set_prime(next_prime(self.field.modulus.value()));
        self.ctx.tick(5000)
    }

    /// An integer polynomial as one over this domain.
    pub(super) fn reduce(&self, f: &SparsePoly<'_>) -> Result<SparsePoly<'c>> {
        match self.prime_field() {
            Some(field) => self.residues(&field, &Terms::reduce(&field, f)?),
            None => f.copy(self.ctx),
        }
    }

    #[inline(never)]
    pub(super) fn prime_field(&self) -> Option<Field<'c>> {
        self.modulus.map(|modulus| Field::prime(self.ctx, modulus))
    }

    /// The residues of a polynomial that is known to lie over GF(p).
    #[inline(never)]
    pub(super) fn residues(&self, field: &Field<'c>, f: &Terms<'c>) -> Result<SparsePoly<'c>> {
        f.residues(field, false)?.map_or_else(|| self.failed_check(), Ok)
    }

    #[inline(never)]
    pub(super) fn failed_check<T>(&self) -> Result<T> {
        self.ctx.fail(ErrorKind::Internal, format_args!("a check of a multivariate result failed"))
    }

    /// The unit or integer content that `normalise` takes out.
    pub(super) fn content(&self, f: &SparsePoly<'_>) -> Result<Int<'c>> {
        if self.modulus.is_some() { f.leading().to_int(self.ctx) } else { f.content(self.ctx) }
    }

    /// Primitive with a positive first coefficient, or over GF(p) with 1 there. Zero stays zero.
    pub(super) fn normalise(&self, f: SparsePoly<'c>) -> Result<SparsePoly<'c>> {
        let content = self.content(&f)?;
        if f.is_zero() || content.view().is_one() {
            return Ok(f);
        }
        let Some(field) = self.prime_field() else { return f.div_scalar(self.ctx, content.view()) };
        let mut terms = Terms::reduce(&field, &f)?;
        terms.set_lead(&field, 1)?;
        self.residues(&field, &terms)
    }

    #[inline(never)]
    pub(super) fn one(&self, variables: usize) -> Result<SparsePoly<'c>> {
        SparsePoly::constant(self.ctx, variables, IntRef::ONE)
    }

    #[inline(never)]
    pub(super) fn mul(&self, a: &SparsePoly<'_>, b: &SparsePoly<'_>) -> Result<SparsePoly<'c>> {
        self.reduce(&a.mul(self.ctx, b)?)
    }

    /// The quotient, if there is one. Neither operand is zero.
    pub(super) fn checked_div(
        &self,
        a: &SparsePoly<'_>,
        b: &SparsePoly<'_>,
    ) -> Result<Option<SparsePoly<'c>>> {
        self.short_div(a, b, usize::MAX)
    }

    /// Over GF(p), gives up on a quotient of more than `most` terms.
    pub(super) fn short_div(
        &self,
        a: &SparsePoly<'_>,
        b: &SparsePoly<'_>,
        most: usize,
    ) -> Result<Option<SparsePoly<'c>>> {
        let Some(field) = self.prime_field() else { return a.checked_div(self.ctx, b) };
        let quotient =
            Terms::reduce(&field, a)?.short_div(&field, &Terms::reduce(&field, b)?, most)?;
        quotient.map(|quotient| self.residues(&field, &quotient)).transpose()
    }

    /// The quotient by a known divisor.
    #[inline(never)]
    pub(super) fn div(&self, a: &SparsePoly<'_>, b: &SparsePoly<'_>) -> Result<SparsePoly<'c>> {
        self.checked_div(a, b)?.map_or_else(|| self.failed_check(), Ok)
    }

    /// The derivative by the first variable.
    pub(super) fn derivative(&self, f: &SparsePoly<'_>) -> Result<SparsePoly<'c>> {
        let ctx = self.ctx;
        let mut derivative = SparsePoly::empty(ctx, f.variables, f.coefficients.width())?;
        let mut products = Sums::new(ctx, f.len(), f.max_bits() + 32)?;
        let mut monomial = Buf::zeroed(ctx, f.variables)?;
        derivative.exponents.reserve(f.exponents.len())?;
        for (term, coefficient) in f.coefficients.iter().enumerate() {
            monomial.copy_from_slice(f.exponents_of(term));
            products.add_product(term, coefficient, IntRef::new(false, &[monomial[0].into()]))?;
            monomial[0] = monomial[0].saturating_sub(1);
            derivative.push(&monomial, products.get(term))?;
        }
        if self.modulus.is_some() { self.reduce(&derivative) } else { Ok(derivative) }
    }
}

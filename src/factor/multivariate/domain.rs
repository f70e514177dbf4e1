//! The coefficients: Z, or a finite field.

use core::cell::Cell;

use super::images::{Base, ImageField, Terms};
use super::shape;
use super::tuning::{
    HIGH_DEGREE, JOINT_TERMS, MOST_ATTEMPTS, NEAR_PRIME, SHORTFALL, SPARSE_SHARE, TABLE_SHARE,
};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::field::Field;
use crate::int::{IntRef, Modulus, next_prime};
use crate::poly::SparsePoly;
use crate::poly::sparse::Sums;
use crate::tuning::extensions::{BRIEF_TABLE_ORDER, TABLE_ORDER};

/// The first prime for images over Z. It has 60 bits, and is far from the round numbers in inputs.
const FIRST_PRIME: u64 = 953_211_254_320_947_263;

pub(super) struct Domain<'c> {
    pub(super) ctx: &'c Ctx,
    /// `None` for Z.
    pub(super) finite: Option<&'c Field<'c>>,
    /// Over Z, the prime for images.
    pub(super) prime: Modulus,
    /// Where images are computed: the finite field or an extension, or the field of that prime.
    pub(super) field: ImageField<'c>,
    /// Whether some split has given parts that may have factors in common.
    pub(super) has_overlaps: Cell<bool>,
    /// How many interpolated gcds are waiting for their content.
    pub(super) content_depth: u32,
}

impl<'c> Domain<'c> {
    #[inline(never)]
    pub(super) fn new(ctx: &'c Ctx, finite: Option<&'c Field<'c>>) -> Self {
        let prime = const { Modulus::new(FIRST_PRIME) };
        let field = ImageField::new(ctx, finite.map_or(Base::Residues(prime), Base::Finite));
        Self { ctx, finite, prime, field, has_overlaps: Cell::new(false), content_depth: 0 }
    }

    pub(super) fn is_finite(&self) -> bool {
        self.finite.is_some()
    }

    /// The largest word stands for any larger prime, and for 0: no exponent is a multiple of it.
    pub(super) fn characteristic(&self) -> u64 {
        if self.is_finite() { self.field.characteristic() } else { u64::MAX }
    }

    /// Makes the field fit for an attempt on `f`. Each further attempt has a new prime over Z, and
    /// twice as many points over a finite field, so that bad luck cannot last.
    pub(super) fn prepare(&mut self, f: &SparsePoly<'_>, attempt: u32) -> Result<()> {
        if attempt > MOST_ATTEMPTS {
            let cause = format_args!("{MOST_ATTEMPTS} evaluation points in a row were unlucky");
            return self.ctx.fail(ErrorKind::Internal, cause);
        }
        if !self.is_finite() {
            return if attempt > 0 { self.change_prime() } else { Ok(()) };
        }
        let (terms, degree) = (f.len() as u64, u64::from(f.exponents[0]));
        let mut size = 2 * degree + 12;
        if f.variables > 2 {
            size += 4 * f.variables as u64 * terms.isqrt() + terms / 4;
        }
        size = size.saturating_mul(1 << attempt.min(48));
        // The next field up is q times larger, and its tables can cost more than all the rest.
        let q = self.field.base_order();
        let (smaller, work) = (q.pow((size - 1).ilog(q).max(1)), terms * f.variables as u64);
        let larger = smaller.saturating_mul(q);
        if smaller >= (size / SHORTFALL).max(2 * degree)
            && larger <= TABLE_ORDER
            && larger > work.saturating_mul(TABLE_SHARE).max(BRIEF_TABLE_ORDER)
        {
            size = size.min(smaller);
        }
        self.field.extend_to(self.field.prefer_fast(size, attempt))
    }

    /// Whether `f` has few terms and a degree so high beside p that its series would be dense.
    pub(super) fn lifts_densely(&self, f: &SparsePoly<'_>) -> Result<bool> {
        if !self.is_finite() || f.variables == 1 {
            return Ok(false);
        }
        let top = shape::top_exponent(f);
        if top < HIGH_DEGREE || self.characteristic() / NEAR_PRIME > u64::from(top) {
            return Ok(false);
        }
        let degrees = f.degrees(self.ctx)?;
        let cells = degrees.iter().fold(1u64, |cells, &d| cells.saturating_mul(u64::from(d) + 1));
        Ok(f.len() as u64 <= cells / SPARSE_SHARE as u64)
    }

    pub(super) fn change_prime(&mut self) -> Result<()> {
        self.prime = Modulus::new(next_prime(self.prime.value()));
        self.field = self.field.fork_to(Base::Residues(self.prime));
        self.ctx.tick(5000)
    }

    /// The finite field itself.
    #[inline(never)]
    pub(super) fn base(&self) -> Option<ImageField<'c>> {
        self.finite.map(|field| ImageField::new(self.ctx, Base::Finite(field)))
    }

    /// A polynomial that is known to lie over the finite field.
    #[inline(never)]
    pub(super) fn restrict(&self, field: &ImageField<'c>, f: &Terms<'c>) -> Result<SparsePoly<'c>> {
        f.restrict(field)?.map_or_else(|| self.failed_check(), Ok)
    }

    #[inline(never)]
    pub(super) fn failed_check<T>(&self) -> Result<T> {
        self.ctx.fail(ErrorKind::Internal, format_args!("a check of a multivariate result failed"))
    }

    /// Primitive with a positive first coefficient, or over a field with 1 there. Zero stays zero.
    pub(super) fn normalise(&self, f: SparsePoly<'c>) -> Result<SparsePoly<'c>> {
        if f.is_zero() || f.leading().is_one() {
            return Ok(f);
        }
        let Some(field) = &self.base() else {
            let content = f.content(self.ctx)?;
            return if content.view().is_one() {
                Ok(f)
            } else {
                f.div_scalar(self.ctx, content.view())
            };
        };
        let mut terms = Terms::reduce(field, &f)?;
        terms.make_monic(field)?;
        self.restrict(field, &terms)
    }

    #[inline(never)]
    pub(super) fn one(&self, variables: usize) -> Result<SparsePoly<'c>> {
        SparsePoly::constant(self.ctx, variables, IntRef::ONE)
    }

    #[inline(never)]
    pub(super) fn mul(&self, a: &SparsePoly<'_>, b: &SparsePoly<'_>) -> Result<SparsePoly<'c>> {
        let Some(field) = &self.base() else { return a.mul(self.ctx, b) };
        self.restrict(field, &Terms::reduce(field, a)?.mul(field, &Terms::reduce(field, b)?)?)
    }

    pub(super) fn sub(&self, a: &SparsePoly<'_>, b: &SparsePoly<'_>) -> Result<SparsePoly<'c>> {
        let Some(field) = &self.base() else {
            return a.add(self.ctx, &b.div_scalar(self.ctx, IntRef::ONE.negated())?);
        };
        self.restrict(field, &Terms::reduce(field, a)?.sub(field, &Terms::reduce(field, b)?)?)
    }

    /// The p-th root of a polynomial over the finite field, whose exponents are multiples of p.
    pub(super) fn root(&self, f: &SparsePoly<'_>) -> Result<SparsePoly<'c>> {
        let Some(field) = &self.base() else { return self.failed_check() };
        let (mut root, p) = (Terms::reduce(field, f)?, self.characteristic() as u32);
        root.exponents.iter_mut().for_each(|exponent| *exponent /= p);
        field.undo_frobenius(&mut root.values)?;
        self.restrict(field, &root)
    }

    /// The quotient, if there is one. Neither operand is zero.
    pub(super) fn checked_div(
        &self,
        a: &SparsePoly<'_>,
        b: &SparsePoly<'_>,
    ) -> Result<Option<SparsePoly<'c>>> {
        self.short_div(a, b, usize::MAX)
    }

    /// May give up on a quotient of more than `most` terms.
    pub(super) fn short_div(
        &self,
        a: &SparsePoly<'_>,
        b: &SparsePoly<'_>,
        most: usize,
    ) -> Result<Option<SparsePoly<'c>>> {
        let Some(field) = self.base() else { return a.short_div(self.ctx, b, most) };
        let quotient =
            Terms::reduce(&field, a)?.short_div(&field, &Terms::reduce(&field, b)?, most)?;
        quotient.map(|quotient| self.restrict(&field, &quotient)).transpose()
    }

    /// The quotient by the product of some divisors, one at least, if there is one.
    pub(super) fn div_by_all<'a>(
        &self,
        f: &SparsePoly<'_>,
        divisors: impl Iterator<Item = &'a SparsePoly<'c>>,
    ) -> Result<Option<SparsePoly<'c>>>
    where
        'c: 'a,
    {
        let (mut divisors, mut rest) = (divisors.peekable(), None);
        while let Some(first) = divisors.next() {
            let mut product = None;
            loop {
                let joint = product.as_ref().unwrap_or(first);
                let is_short = |next: &&SparsePoly<'c>| joint.len() + next.len() <= JOINT_TERMS;
                let Some(next) = divisors.next_if(is_short) else { break };
                product = Some(self.mul(joint, next)?);
            }
            rest =
                self.checked_div(rest.as_ref().unwrap_or(f), product.as_ref().unwrap_or(first))?;
            if rest.is_none() {
                break;
            }
        }
        Ok(rest)
    }

    /// The quotient by a known divisor.
    #[inline(never)]
    pub(super) fn div(&self, a: &SparsePoly<'_>, b: &SparsePoly<'_>) -> Result<SparsePoly<'c>> {
        self.checked_div(a, b)?.map_or_else(|| self.failed_check(), Ok)
    }

    /// The derivative by the first variable.
    pub(super) fn derivative(&self, f: &SparsePoly<'_>) -> Result<SparsePoly<'c>> {
        if let Some(field) = &self.base() {
            return self.restrict(field, &Terms::reduce(field, f)?.derivative(field)?);
        }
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
        Ok(derivative)
    }
}

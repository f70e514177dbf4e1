//! Telling a field's generator from the variables of a polynomial, and putting it back.
//!
//! A *separated* polynomial has the other variables in their order and the generator last. If there
//! is no other variable, one that never occurs stands in for it.

use crate::context::{Buf, Ctx, Result};
use crate::factor::{Factor, Factors};
use crate::int::{Int, IntVec};
use crate::poly::{Body, Polynomial, SparsePoly, Variables, ZPoly};

pub(super) struct Layout<'c> {
    /// Zero, in the variables of the results: those of the input, and the generator.
    pub(super) like: Polynomial<'c>,
    /// The place of the generator among them.
    place: usize,
    /// How many others there are.
    others: usize,
    input_has_generator: bool,
}

impl<'c> Layout<'c> {
    pub(super) fn new(ctx: &'c Ctx, f: &Polynomial<'_>, generator: &Variables<'_>) -> Result<Self> {
        let generator = generator.iter().next().unwrap_or("");
        let mut names = Buf::collect(ctx, f.variables.iter())?;
        let found = names.iter().position(|&name| name == generator);
        let follows = |name: &&str| Variables::order(name.as_bytes(), generator.as_bytes()).is_gt();
        let place = found.or_else(|| names.iter().position(follows)).unwrap_or(names.len());
        if found.is_none() {
            names.push(generator)?;
            names[place..].rotate_right(1);
        }
        let variables = Variables::new(ctx, names.iter().copied())?;
        let numerator = Body::Dense(ZPoly::from_i64s(ctx, &[])?);
        let like = Polynomial { variables, numerator, denominator: None };
        Ok(Self { like, place, others: names.len() - 1, input_has_generator: found.is_some() })
    }

    /// The variables of a separated polynomial, without the generator.
    pub(super) fn variables(&self) -> usize {
        self.others.max(1)
    }

    pub(super) fn generator_is_first(&self) -> bool {
        self.place == 0
    }

    /// Writes the separated exponents of a term of the input.
    #[inline]
    pub(super) fn read_monomial(&self, monomial: &mut [u32], body: &Body<'_>, term: usize) {
        for (column, exponent) in body.exponents(term).enumerate() {
            monomial[match column.checked_sub(self.place).filter(|_| self.input_has_generator) {
                Some(0) => self.variables(),
                Some(_) => column - 1,
                None => column,
            }] = exponent;
        }
    }

    /// The numerator of the input, separated.
    pub(super) fn separate(&self, ctx: &'c Ctx, body: &Body<'_>) -> Result<SparsePoly<'c>> {
        let (count, coefficients) =
            (self.variables() + 1, IntVec::collect(ctx, body.coefficients())?);
        let mut exponents = Buf::zeroed(ctx, body.len().saturating_mul(count))?;
        for (term, monomial) in exponents.chunks_exact_mut(count).enumerate() {
            self.read_monomial(monomial, body, term);
            ctx.tick(4 + 2 * count)?;
        }
        SparsePoly::from_terms(ctx, count, &exponents, &coefficients)
    }

    /// A separated polynomial in the variables of the results. Its terms may be in any order.
    pub(super) fn join(&self, ctx: &'c Ctx, mut f: SparsePoly<'c>) -> Result<Body<'c>> {
        if self.others == 0 {
            f.exponents = Buf::collect(ctx, f.exponents.iter().copied().skip(1).step_by(2))?;
        } else {
            let monomials = f.exponents.chunks_exact_mut(self.others + 1);
            monomials.for_each(|monomial| monomial[self.place..].rotate_right(1));
        }
        Body::from_sparse(
            ctx,
            SparsePoly::from_terms(ctx, self.others + 1, &f.exponents, &f.coefficients)?,
        )
    }

    /// The product of `lead` and the powers of monic `parts`. A `lead` outside the prime field
    /// cannot be the content, so it is the first factor.
    pub(super) fn assemble(
        &self,
        ctx: &'c Ctx,
        lead: Polynomial<'c>,
        parts: Buf<'c, Factor<'c>>,
    ) -> Result<Factors<'c>> {
        let mut factors = Factors::sorted(ctx, Int::from_u64(ctx, 1)?, parts)?;
        if lead.numerator.total_degree() == 0 {
            factors.numerator = lead.numerator.leading().to_int(ctx)?;
            factors.denominator = lead.denominator;
        } else {
            factors.list.push(Factor { polynomial: lead, multiplicity: 1 })?;
            factors.list.rotate_right(1);
        }
        Ok(factors)
    }
}

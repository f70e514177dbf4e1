//! The irreducible factors of a leading coefficient, found when they are first needed.

use super::domain::Domain;
use super::outcome::Parts;
use super::shape;
use super::tuning::{LEADING_DEGREE, LEADING_TERMS};
use crate::context::{Buf, Result};
use crate::poly::SparsePoly;

/// Gives the irreducible factors of a leading coefficient.
pub(super) type Factoriser = for<'c> fn(&mut Domain<'c>, SparsePoly<'c>) -> Result<Parts<'c>>;

pub(super) struct Leading<'c> {
    factoriser: Option<Factoriser>,
    factors: Option<Buf<'c, SparsePoly<'c>>>,
}

impl<'c> Leading<'c> {
    pub(super) fn new(factoriser: Option<Factoriser>) -> Self {
        Self { factoriser, factors: None }
    }

    /// Those that are not variables. None if finding them would cost more than it saves.
    pub(super) fn factors(
        &mut self,
        domain: &Domain<'c>,
        f: &SparsePoly<'c>,
    ) -> Result<&[SparsePoly<'c>]> {
        let ctx = domain.ctx;
        if f.variables > 2
            && f.len() >= LEADING_TERMS
            && let Some(factoriser) = self.factoriser.take()
        {
            let mut leading = shape::coefficient(ctx, f, shape::rows(ctx, f)?[0].clone())?;
            shape::strip_monomial(ctx, &mut leading)?;
            if shape::top_exponent(&leading) <= LEADING_DEGREE {
                let parts = factoriser(&mut Domain::new(ctx, domain.finite), leading)?;
                self.factors = Some(Buf::collect(ctx, parts.into_iter().map(|part| part.0))?);
            }
        }
        Ok(self.factors.as_deref().unwrap_or(&[]))
    }
}

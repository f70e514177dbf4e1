//! The steps from which `poly::ring` builds Newton's division and the half-gcd.

use core::ops::Range;

use super::Dense;
use crate::context::{Buf, Result};
use crate::poly::ring::{CutOvers, Euclid, Matrix, Poly, runs};
use crate::tuning::extensions::{HALF_GCD_PRODUCTS, NEWTON_PRODUCTS, SUBQUADRATIC_LENGTH};

impl<'c> Euclid<'c> for Dense<'_, 'c> {
    fn cut_overs(&self) -> CutOvers {
        let (shape, rate) = (self.field.shape(), self.substitution_rate());
        let length = |ratio: f32| (ratio as usize).max(SUBQUADRATIC_LENGTH);
        let division = length(NEWTON_PRODUCTS * rate / shape.product);
        let gcd = length(HALF_GCD_PRODUCTS * rate / (shape.product + 0.5 * shape.reduction));
        CutOvers {
            plain_quotient: division,
            plain_divisor: division,
            half_gcd_from: gcd,
            half_gcd_base: gcd / 6,
        }
    }

    fn slice(&self, a: &[u64], powers: Range<usize>) -> Result<Poly<'c>> {
        let part = runs::slice(self.ctx, a, powers, self.field.width())?;
        self.ctx.tick(part.len())?;
        Ok(part)
    }

    fn join(&self, low: &[u64], high: &[u64], at: usize) -> Result<Poly<'c>> {
        let joined = runs::join(self.ctx, low, high, at * self.field.width())?;
        self.ctx.tick(joined.len())?;
        Ok(self.trim(joined))
    }

    fn leading_inverse(&self, a: &[u64]) -> Result<Poly<'c>> {
        Dense::leading_inverse(self, a)
    }

    fn plain_divide(&self, a: &[u64], b: &[u64], exact: bool) -> Result<(Poly<'c>, Poly<'c>)> {
        self.divide_by_terms(a, b, exact)
    }

    fn plain_gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.gcd_by_steps(a, b)
    }

    fn window(&self, a: &[u64], b: &[u64], powers: Range<usize>) -> Result<Poly<'c>> {
        Ok(self.trim(Dense::window(self, powers.start, powers.len(), a, b)?))
    }

    fn plain_steps(&self, a: &[u64], b: &[u64], drop: usize) -> Result<Matrix<'c>> {
        let (ctx, field) = (self.ctx, self.field);
        let mut old = [self.copy(a)?, field.one(ctx)?, Buf::new(ctx)];
        let mut new = [self.copy(b)?, Buf::new(ctx), field.one(ctx)?];
        self.euclid([&mut old, &mut new], self.len(a) - 1 - drop)?;
        Ok([old, new].map(|[_, s, t]| [s, t]))
    }
}

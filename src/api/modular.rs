//! The stages over finite fields.

use super::{Context, Error, Factors, List, Number, Polynomial, Root, Stage};
use crate::api::dispatch;
use crate::context::{self, Ctx};
use crate::int::IntRef;

/// # Stages over finite fields
///
/// Each reduces its operands modulo p first, and checks p as [`factor_mod`](Self::factor_mod)
/// does. Preconditions are on the reduced operands, and results have coefficients in `0..p`.
impl Context<'_> {
    fn modulo<'c, T>(
        &'c self,
        p: Number<'_>,
        stage: impl FnOnce(&'c Ctx, IntRef<'_>) -> context::Result<T>,
    ) -> Result<T, Error> {
        self.compute(Stage::Modular, |ctx| p.lend(ctx, |p| stage(ctx, p)))
    }

    /// `f` with coefficients in `0..modulus`. The modulus is at least 2 and coprime to the
    /// denominator, and need not be prime.
    pub fn reduce_mod<'n>(
        &self,
        f: &Polynomial<'_>,
        modulus: impl Into<Number<'n>>,
    ) -> Result<Polynomial<'_>, Error> {
        self.modulo(modulus.into(), |ctx, modulus| dispatch::reduce_mod(ctx, f, modulus))
    }

    /// The monic greatest common divisor; zero for two zeros.
    pub fn gcd_mod<'n>(
        &self,
        f: &Polynomial<'_>,
        g: &Polynomial<'_>,
        p: impl Into<Number<'n>>,
    ) -> Result<Polynomial<'_>, Error> {
        self.modulo(p.into(), |ctx, p| dispatch::gcd_mod(ctx, f, g, p))
    }

    /// The square-free decomposition: coprime square-free factors with distinct multiplicities.
    pub fn squarefree_mod<'n>(
        &self,
        f: &Polynomial<'_>,
        p: impl Into<Number<'n>>,
    ) -> Result<Factors<'_>, Error> {
        self.modulo(p.into(), |ctx, p| dispatch::squarefree_mod(ctx, f, p))
    }

    /// Whether `f` is irreducible over GF(p); a constant is not.
    pub fn is_irreducible_mod<'n>(
        &self,
        f: &Polynomial<'_>,
        p: impl Into<Number<'n>>,
    ) -> Result<bool, Error> {
        self.modulo(p.into(), |ctx, p| dispatch::is_irreducible_mod(ctx, f, p))
    }

    /// The roots in GF(p) of a non-zero polynomial in one variable, in ascending order.
    pub fn roots_mod<'n>(
        &self,
        f: &Polynomial<'_>,
        p: impl Into<Number<'n>>,
    ) -> Result<List<'_, Root<'_>>, Error> {
        self.modulo(p.into(), |ctx, p| dispatch::roots_mod(ctx, f, p).map(List))
    }

    /// The distinct-degree factorisation of a square-free polynomial in one variable. Factor i is
    /// the product of all irreducible factors whose degree is entry i of the list, which ascends.
    pub fn distinct_degree<'n>(
        &self,
        f: &Polynomial<'_>,
        p: impl Into<Number<'n>>,
    ) -> Result<(Factors<'_>, List<'_, usize>), Error> {
        let (parts, degrees) =
            self.modulo(p.into(), |ctx, p| dispatch::distinct_degree(ctx, f, p))?;
        Ok((parts, List(degrees)))
    }

    /// Splits a square-free polynomial in one variable whose irreducible factors all have the
    /// given degree.
    pub fn equal_degree<'n>(
        &self,
        f: &Polynomial<'_>,
        p: impl Into<Number<'n>>,
        degree: usize,
    ) -> Result<Factors<'_>, Error> {
        self.modulo(p.into(), |ctx, p| dispatch::equal_degree(ctx, f, p, degree))
    }

    /// Factors `f` over GF(p^n) = GF(p)\[a\]/(`defining`): [`field`](Self::field) and
    /// [`factor_over`](Self::factor_over) in one.
    ///
    /// ```
    /// let context = pfact::Context::new();
    /// let (f, defining) = (context.parse("x^2 + 1")?, context.parse("a^2 + 1")?);
    /// let factors = context.factor_extension(&f, 3, &defining)?;
    /// assert_eq!(factors.to_string(), "(a + x)*(2*a + x)");
    /// # Ok::<(), pfact::Error>(())
    /// ```
    pub fn factor_extension<'n>(
        &self,
        f: &Polynomial<'_>,
        p: impl Into<Number<'n>>,
        defining: &Polynomial<'_>,
    ) -> Result<Factors<'_>, Error> {
        self.modulo(p.into(), |ctx, p| dispatch::factor_extension(ctx, f, p, defining))
    }
}

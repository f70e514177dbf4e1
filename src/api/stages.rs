//! The stages over Z and Q.

use super::{Context, Error, Factors, Integer, IntegerRef, List, Number, Polynomial, Root, Stage};
use crate::api::dispatch;

/// # Stages over Z and Q
///
/// A broken precondition is an [`ErrorKind::Argument`](super::ErrorKind::Argument). Two operands
/// may have different variables, which are matched by name.
impl Context<'_> {
    /// The numerator and the positive denominator of the content, which has the sign of the
    /// leading coefficient. That of zero is 0.
    pub fn content(&self, f: &Polynomial<'_>) -> Result<(Integer<'_>, Integer<'_>), Error> {
        let (above, below) = self.compute(Stage::Arithmetic, |ctx| dispatch::content(ctx, f))?;
        Ok((Integer(above), Integer(below)))
    }

    /// `f` divided by its content; zero for zero.
    pub fn primitive_part(&self, f: &Polynomial<'_>) -> Result<Polynomial<'_>, Error> {
        self.compute(Stage::Arithmetic, |ctx| dispatch::primitive_part(ctx, f))
    }

    /// The product.
    pub fn mul(&self, f: &Polynomial<'_>, g: &Polynomial<'_>) -> Result<Polynomial<'_>, Error> {
        self.compute(Stage::Arithmetic, |ctx| dispatch::mul(ctx, f, g))
    }

    /// The quotient, for a non-zero `g` that divides `f` over Q.
    pub fn div_exact(
        &self,
        f: &Polynomial<'_>,
        g: &Polynomial<'_>,
    ) -> Result<Polynomial<'_>, Error> {
        self.compute(Stage::Arithmetic, |ctx| dispatch::div_exact(ctx, f, g))
    }

    /// The greatest common divisor, with a positive leading coefficient. Its content is the
    /// greatest rational of which both contents are integer multiples.
    ///
    /// ```
    /// let context = pfact::Context::new();
    /// let (f, g) = (context.parse("4*x^2 - 4*y^2")?, context.parse("6*x*z + 6*y*z")?);
    /// assert_eq!(context.gcd(&f, &g)?.to_string(), "2*x + 2*y");
    /// # Ok::<(), pfact::Error>(())
    /// ```
    pub fn gcd(&self, f: &Polynomial<'_>, g: &Polynomial<'_>) -> Result<Polynomial<'_>, Error> {
        self.compute(Stage::Arithmetic, |ctx| dispatch::gcd(ctx, f, g))
    }

    /// The square-free decomposition: coprime square-free factors with distinct multiplicities.
    pub fn squarefree(&self, f: &Polynomial<'_>) -> Result<Factors<'_>, Error> {
        self.compute(Stage::SquareFree, |ctx| dispatch::squarefree(ctx, f))
    }

    /// Whether `f` is irreducible over Q; a constant is not. In one variable it stops at the
    /// first proof either way.
    pub fn is_irreducible(&self, f: &Polynomial<'_>) -> Result<bool, Error> {
        self.compute(Stage::SquareFree, |ctx| dispatch::is_irreducible(ctx, f))
    }

    /// The rational roots of a non-zero polynomial in one variable, in ascending order.
    pub fn rational_roots(&self, f: &Polynomial<'_>) -> Result<List<'_, Root<'_>>, Error> {
        self.compute(Stage::SquareFree, |ctx| dispatch::rational_roots(ctx, f).map(List))
    }

    /// Musser's degree set of a non-zero polynomial in one variable: the degrees
    /// from 0 to that of `f`, ascending, that its patterns modulo several primes allow a divisor.
    pub fn degree_set(&self, f: &Polynomial<'_>) -> Result<List<'_, usize>, Error> {
        self.compute(Stage::Modular, |ctx| dispatch::degree_set(ctx, f).map(List))
    }

    /// Estimates the number of distinct irreducible factors of a non-zero polynomial in one
    /// variable, from its images modulo 1 to 10,000 primes. It proves nothing.
    pub fn estimate_factor_count(&self, f: &Polynomial<'_>, primes: u32) -> Result<usize, Error> {
        self.compute(Stage::Modular, |ctx| dispatch::estimate_factor_count(ctx, f, primes))
    }

    /// Mignotte's bound, for a non-zero polynomial in one variable: no divisor of its
    /// primitive part has a coefficient of greater magnitude.
    pub fn mignotte_bound(&self, f: &Polynomial<'_>) -> Result<Integer<'_>, Error> {
        self.compute(Stage::Arithmetic, |ctx| dispatch::mignotte_bound(ctx, f).map(Integer))
    }

    /// Beauzamy, Trevisan and Wang's bound, for a non-zero polynomial in one variable: if its
    /// primitive part is g·h, then g or h has no coefficient of greater magnitude.
    pub fn two_factor_bound(&self, f: &Polynomial<'_>) -> Result<Integer<'_>, Error> {
        self.compute(Stage::Arithmetic, |ctx| dispatch::two_factor_bound(ctx, f).map(Integer))
    }

    /// The fraction n/d in lowest terms that is congruent to `residue`, with |n| ≤ N and
    /// 0 < d ≤ D, if there is one. The bounds need N ≥ 0, D ≥ 1 and 2·N·D < `modulus`, which
    /// makes it unique.
    pub fn reconstruct_rational<'n>(
        &self,
        residue: impl Into<Number<'n>>,
        modulus: impl Into<Number<'n>>,
        numerator_bound: impl Into<Number<'n>>,
        denominator_bound: impl Into<Number<'n>>,
    ) -> Result<Option<(Integer<'_>, Integer<'_>)>, Error> {
        let fraction = self.compute(Stage::Arithmetic, |ctx| {
            dispatch::reconstruct_rational(
                ctx,
                residue.into().to_int(ctx)?.view(),
                modulus.into().to_int(ctx)?.view(),
                numerator_bound.into().to_int(ctx)?.view(),
                denominator_bound.into().to_int(ctx)?.view(),
            )
        })?;
        Ok(fraction.map(|(above, below)| (Integer(above), Integer(below))))
    }

    /// Lifts a factorisation of `f`, in one variable, from the prime p to p^k, for p < 2^60 and k ≥
    /// 1.
    ///
    /// Modulo p, the leading coefficient of `f` must be a unit, and the factors must be
    /// non-constant, pairwise coprime, and multiply to `f` up to a unit. The result holds the
    /// monic lifts in the order given, with coefficients in `0..p^k`; its content is the leading
    /// coefficient of `f` modulo p^k.
    ///
    /// ```
    /// let context = pfact::Context::new();
    /// let (g, h) = (context.parse("x + 2")?, context.parse("x + 3")?);
    /// let lifted = context.hensel_lift(&context.parse("x^2 + 1")?, &[&g, &h], 5, 3)?;
    /// assert_eq!(lifted.to_string(), "(x + 57)*(x + 68)");
    /// # Ok::<(), pfact::Error>(())
    /// ```
    pub fn hensel_lift<'n>(
        &self,
        f: &Polynomial<'_>,
        factors: &[&Polynomial<'_>],
        p: impl Into<Number<'n>>,
        k: u32,
    ) -> Result<Factors<'_>, Error> {
        self.compute(Stage::Lifting, |ctx| {
            p.into().lend(ctx, |p| dispatch::hensel_lift(ctx, f, factors, p, k))
        })
    }
}

impl Root<'_> {
    /// The signed numerator; over GF(p), the root itself, in `0..p`.
    pub fn numerator(&self) -> IntegerRef<'_> {
        IntegerRef(self.numerator.view())
    }

    /// The positive denominator, coprime to the numerator.
    pub fn denominator(&self) -> IntegerRef<'_> {
        IntegerRef(self.denominator.view())
    }

    /// How many times it is a root.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }
}

impl core::fmt::Debug for Root<'_> {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter
            .debug_struct("Root")
            .field("numerator", &self.numerator())
            .field("denominator", &self.denominator())
            .field("multiplicity", &self.multiplicity)
            .finish()
    }
}

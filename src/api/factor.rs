//! Factoring, and reading a factorisation.

use super::{Context, Error, Factors, IntegerRef, Number, Polynomial, Stage};
use crate::api::dispatch;
use crate::int::{Int, IntRef};

impl Context<'_> {
    /// Factors `f` into irreducibles over Q.
    #[inline]
    pub fn factor(&self, f: &Polynomial<'_>) -> Result<Factors<'_>, Error> {
        self.compute(Stage::SquareFree, |ctx| dispatch::factor(ctx, f))
    }

    /// Factors `f` into monic irreducibles over GF(p), with coefficients in `0..p`.
    ///
    /// A composite `p`, or one that divides the denominator, is an
    /// [`ErrorKind::Argument`](super::ErrorKind::Argument). Primality is proved below 2^64 and
    /// tested by Baillie-PSW above.
    ///
    /// ```
    /// let context = pfact::Context::new();
    /// let factors = context.factor_mod(&context.parse("x^2 + 1")?, 5)?;
    /// assert_eq!(factors.to_string(), "(x + 2)*(x + 3)");
    /// # Ok::<(), pfact::Error>(())
    /// ```
    pub fn factor_mod<'n>(
        &self,
        f: &Polynomial<'_>,
        p: impl Into<Number<'n>>,
    ) -> Result<Factors<'_>, Error> {
        self.compute(Stage::Modular, |ctx| p.into().lend(ctx, |p| dispatch::factor_mod(ctx, f, p)))
    }
}

/// The factors are distinct, and primitive with a positive leading coefficient, or monic over a
/// finite field. Bare variables come first; the rest are sorted by degree, then by coefficients
/// from the leading one down. Zero has content 0 and no factors.
impl<'c> Factors<'c> {
    /// The signed numerator and the positive denominator of the content.
    pub fn content(&self) -> (IntegerRef<'_>, IntegerRef<'_>) {
        let denominator = self.denominator.as_ref().map_or(IntRef::ONE, Int::view);
        (IntegerRef(self.numerator.view()), IntegerRef(denominator))
    }

    /// The number of distinct factors.
    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// Whether the polynomial was a constant.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// A factor and its multiplicity.
    pub fn get(&self, index: usize) -> Option<(&Polynomial<'c>, usize)> {
        self.list.get(index).map(|factor| (&factor.polynomial, factor.multiplicity))
    }

    /// Each factor and its multiplicity.
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&Polynomial<'c>, usize)> + ExactSizeIterator + Clone {
        self.list.iter().map(|factor| (&factor.polynomial, factor.multiplicity))
    }
}

//! Making polynomials and reading them back.

use super::{Context, Error, IntegerRef, ListOrder, Number, Polynomial, Stage, build};
use crate::text;

impl Context<'_> {
    /// Reads an expression, or a list of coefficients `[c0 c1 ... cn]`.
    pub fn parse(&self, text: impl AsRef<[u8]>) -> Result<Polynomial<'_>, Error> {
        self.call(Stage::Parsing, |ctx| text::parse(ctx, text.as_ref()))
    }

    /// Like [`parse`](Self::parse), with the order of a list of coefficients given.
    pub fn parse_with(
        &self,
        text: impl AsRef<[u8]>,
        order: ListOrder,
    ) -> Result<Polynomial<'_>, Error> {
        self.call(Stage::Parsing, |ctx| text::parse_with(ctx, text.as_ref(), Some(order)))
    }

    /// The polynomial in x with these coefficients, constant term first.
    pub fn polynomial<'n, N: Copy + Into<Number<'n>>>(
        &self,
        coefficients: &[N],
    ) -> Result<Polynomial<'_>, Error> {
        self.call(Stage::Arithmetic, |ctx| {
            build::dense(ctx, coefficients.len(), &|index| coefficients[index].into())
        })
    }

    /// The sum of terms given in any order. `exponents` holds one exponent for each variable,
    /// term after term. The variables are distinct identifiers, and keep their order.
    ///
    /// ```
    /// let context = pfact::Context::new();
    /// let f = context.polynomial_from_terms(&["x", "y"], &[0, 2, 2, 0], &[-4, 1])?;
    /// assert_eq!(f.to_string(), "x^2 - 4*y^2");
    /// # Ok::<(), pfact::Error>(())
    /// ```
    pub fn polynomial_from_terms<'n, N: Copy + Into<Number<'n>>>(
        &self,
        variables: &[&str],
        exponents: &[u32],
        coefficients: &[N],
    ) -> Result<Polynomial<'_>, Error> {
        self.call(Stage::Arithmetic, |ctx| {
            let coefficient = |index: usize| coefficients[index].into();
            build::from_terms(ctx, variables, exponents, coefficients.len(), &coefficient)
        })
    }

    /// A copy of `f` in this context.
    pub fn copy(&self, f: &Polynomial<'_>) -> Result<Polynomial<'_>, Error> {
        self.call(Stage::Arithmetic, |ctx| f.copy(ctx))
    }

    /// `f` times a fraction, whose denominator is not zero.
    pub fn scale<'n>(
        &self,
        f: &Polynomial<'_>,
        numerator: impl Into<Number<'n>>,
        denominator: impl Into<Number<'n>>,
    ) -> Result<Polynomial<'_>, Error> {
        self.call(Stage::Arithmetic, |ctx| {
            numerator.into().lend(ctx, |numerator| {
                denominator.into().lend(ctx, |denominator| f.scale(ctx, numerator, denominator))
            })
        })
    }
}

/// A polynomial is a sum of integer terms over one positive denominator, in lowest terms.
///
/// Terms are numbered from the lowest up. In one variable, term i is that of x^i and may be
/// zero. In several, none is zero and the order is lexicographic, the first variable being the
/// most significant.
impl Polynomial<'_> {
    /// The total degree; `None` for zero.
    pub fn degree(&self) -> Option<u64> {
        (self.term_count() > 0).then(|| self.numerator.total_degree())
    }

    /// The names of the variables, at least one. A factor has those of the whole polynomial.
    pub fn variables(&self) -> impl Iterator<Item = &str> + Clone {
        self.variables.iter()
    }

    /// The number of terms: 0 for zero.
    pub fn term_count(&self) -> usize {
        self.numerator.len()
    }

    /// The integer coefficient of a term, if there is such a term.
    pub fn coefficient(&self, term: usize) -> Option<IntegerRef<'_>> {
        (term < self.term_count()).then(|| IntegerRef(self.numerator.coefficient(term)))
    }

    /// The integer coefficients of all terms.
    pub fn coefficients(
        &self,
    ) -> impl DoubleEndedIterator<Item = IntegerRef<'_>> + ExactSizeIterator + Clone {
        self.numerator.coefficients().map(IntegerRef)
    }

    /// The exponent of each variable in a term, if there is such a term.
    pub fn exponents(&self, term: usize) -> Option<impl ExactSizeIterator<Item = u32>> {
        (term < self.term_count()).then(|| self.numerator.exponents(term))
    }

    /// The common denominator of the coefficients.
    pub fn denominator(&self) -> IntegerRef<'_> {
        IntegerRef(self.denominator_view())
    }
}

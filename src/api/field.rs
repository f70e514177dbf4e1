//! Fields, and the operations over them.

use core::fmt;

use super::{Context, Error, Factors, Field, FieldRoot, List, Number, Polynomial, Stage, dispatch};
use crate::tuning::extensions::TABLE_ORDER;

/// # Over a field
///
/// Over an extension, the variable of the defining polynomial is the generator, in every operand
/// and result; results have it to powers below the degree of that polynomial. Over a finite field,
/// p must not divide a denominator, and results have coefficients in `0..p`.
impl Context<'_> {
    /// Checks and prepares Q, GF(p), or the extension of either by a root of `defining`.
    ///
    /// `defining` is irreducible, in one variable. A composite `p` or any other `defining` is an
    /// [`ErrorKind::Argument`](super::ErrorKind::Argument). Primality is proved below 2^64 and
    /// tested by Baillie-PSW above.
    ///
    /// ```
    /// let context = pfact::Context::new();
    /// let field = context.field(Some(3.into()), Some(&context.parse("a^2 + 1")?))?;
    /// let factors = context.factor_over(&context.parse("x^2 + 1")?, &field)?;
    /// assert_eq!(factors.to_string(), "(a + x)*(2*a + x)");
    /// # Ok::<(), pfact::Error>(())
    /// ```
    pub fn field(
        &self,
        p: Option<Number<'_>>,
        defining: Option<&Polynomial<'_>>,
    ) -> Result<Field<'_>, Error> {
        self.compute(Stage::Modular, |ctx| match p {
            Some(p) => p.lend(ctx, |p| Field::new(ctx, Some(p), defining, TABLE_ORDER)),
            None => Field::new(ctx, None, defining, TABLE_ORDER),
        })
    }

    /// Factors `f` into irreducibles over `field`; over Q, as [`factor`](Self::factor) does.
    ///
    /// Otherwise the factors are monic: the leading term in the variables other than the generator
    /// has coefficient 1. A leading coefficient of `f` that is outside the prime field cannot be
    /// the content: it is then the first factor, in the generator alone.
    pub fn factor_over(&self, f: &Polynomial<'_>, field: &Field<'_>) -> Result<Factors<'_>, Error> {
        self.compute(Stage::Modular, |ctx| dispatch::factor_over(ctx, f, field))
    }

    /// The square-free decomposition, in the form of [`factor_over`](Self::factor_over).
    pub fn squarefree_over(
        &self,
        f: &Polynomial<'_>,
        field: &Field<'_>,
    ) -> Result<Factors<'_>, Error> {
        self.compute(Stage::SquareFree, |ctx| dispatch::squarefree_over(ctx, f, field))
    }

    /// The monic greatest common divisor, or zero for two zeros; over Q, as [`gcd`](Self::gcd).
    pub fn gcd_over(
        &self,
        f: &Polynomial<'_>,
        g: &Polynomial<'_>,
        field: &Field<'_>,
    ) -> Result<Polynomial<'_>, Error> {
        self.compute(Stage::Arithmetic, |ctx| dispatch::gcd_over(ctx, f, g, field))
    }

    /// Whether `f` is irreducible over `field`; an element of the field is not.
    pub fn is_irreducible_over(
        &self,
        f: &Polynomial<'_>,
        field: &Field<'_>,
    ) -> Result<bool, Error> {
        self.compute(Stage::Modular, |ctx| dispatch::is_irreducible_over(ctx, f, field))
    }

    /// The roots in `field` of a non-zero polynomial in one variable besides the generator. They
    /// ascend by their coefficients, from the highest power of the generator down.
    pub fn roots_over(
        &self,
        f: &Polynomial<'_>,
        field: &Field<'_>,
    ) -> Result<List<'_, FieldRoot<'_>>, Error> {
        self.compute(Stage::Modular, |ctx| dispatch::roots_over(ctx, f, field).map(List))
    }
}

impl<'c> FieldRoot<'c> {
    /// The root, as a polynomial in the generator, or a constant.
    pub fn value(&self) -> &Polynomial<'c> {
        &self.value
    }

    /// How many times it is a root.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }
}

impl fmt::Debug for FieldRoot<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut root = formatter.debug_struct("FieldRoot");
        root.field("value", &self.value).field("multiplicity", &self.multiplicity).finish()
    }
}

impl fmt::Debug for Field<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Field").finish_non_exhaustive()
    }
}

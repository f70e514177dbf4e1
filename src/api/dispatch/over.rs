//! The operations over a field object, by the kind of field.

use super::field::{Field, Kind};
use super::generator::Layout;
use super::image::Translation;
use super::{FieldRoot, Goal, algebraic, arithmetic, finite, queries, refuse};
use crate::context::{Buf, Ctx, FieldMethod, Result, Stage};
use crate::factor::Factors;
use crate::factor::algebraic::NumberField;
use crate::factor::finite::tiny;
use crate::poly::{Body, Polynomial, ZPoly};
use crate::tuning::parts;

/// A field, with what it takes to read polynomials in the variables of one input.
enum Coefficients<'a, 'c> {
    Rational,
    Algebraic(&'a NumberField<'a>, Layout<'c>),
    Finite(Translation<'a, 'c>),
}

impl<'a, 'c> Coefficients<'a, 'c> {
    #[inline]
    fn new(ctx: &'c Ctx, field: &'a Field<'a>, f: &'a Polynomial<'a>) -> Result<Self> {
        Ok(match (&field.kind, &field.generator) {
            _ if !parts::OTHER_FIELDS => Self::Rational,
            (Kind::Finite(finite, root), name) => {
                ctx.enter(Stage::Modular);
                Self::Finite(Translation::new(ctx, (finite, root), name.as_ref(), f)?)
            }
            (Kind::Algebraic(numbers), Some(name)) => {
                Self::Algebraic(numbers, Layout::new(ctx, f, name)?)
            }
            _ => Self::Rational,
        })
    }
}

fn split<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    field: &Field<'_>,
    goal: Goal,
) -> Result<Factors<'c>> {
    match (Coefficients::new(ctx, field, f)?, goal) {
        (Coefficients::Rational, Goal::Irreducible) => queries::factor(ctx, f),
        (Coefficients::Rational, Goal::SquareFree) => arithmetic::squarefree(ctx, f),
        (Coefficients::Algebraic(field, layout), _) => {
            algebraic::split(ctx, field, &layout, f, goal)
        }
        (Coefficients::Finite(way), _) => finite::split(&way, f, goal),
    }
}

/// The content and the irreducible factors.
#[inline]
pub(crate) fn factor_over<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    field: &Field<'_>,
) -> Result<Factors<'c>> {
    if parts::OTHER_FIELDS
        && let (Kind::Finite(prime, _), None) = (&field.kind, &field.generator)
        && let (Body::Dense(body), None) = (&f.numerator, &f.denominator)
        && ctx.options().field_method == FieldMethod::Automatic
        && let Some(factors) = tiny::factor(ctx, f, body, prime)?
    {
        return Ok(factors);
    }
    split(ctx, f, field, Goal::Irreducible)
}

/// The content, and coprime square-free parts with distinct multiplicities.
pub(crate) fn squarefree_over<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    field: &Field<'_>,
) -> Result<Factors<'c>> {
    split(ctx, f, field, Goal::SquareFree)
}

pub(crate) fn gcd_over<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    g: &Polynomial<'_>,
    field: &Field<'_>,
) -> Result<Polynomial<'c>> {
    Polynomial::aligned(ctx, f, g, &|f, g| match Coefficients::new(ctx, field, f)? {
        Coefficients::Rational => arithmetic::gcd(ctx, f, g),
        Coefficients::Algebraic(field, layout) => algebraic::gcd(ctx, field, &layout, f, g),
        Coefficients::Finite(way) => finite::gcd(&way, f, g),
    })
}

pub(crate) fn is_irreducible_over(
    ctx: &Ctx,
    f: &Polynomial<'_>,
    field: &Field<'_>,
) -> Result<bool> {
    match Coefficients::new(ctx, field, f)? {
        Coefficients::Rational => queries::is_irreducible(ctx, f),
        Coefficients::Algebraic(field, layout) => algebraic::is_irreducible(ctx, field, &layout, f),
        Coefficients::Finite(way) => finite::is_irreducible(&way, f),
    }
}

pub(crate) fn roots_over<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    field: &Field<'_>,
) -> Result<Buf<'c, FieldRoot<'c>>> {
    let generator = field.generator.as_ref().and_then(|name| name.iter().next());
    let f = &f.without_unused_variables(ctx, generator)?;
    if f.variables.iter().filter(|&name| Some(name) != generator).count() > 1 {
        return refuse(ctx, "this stage needs a polynomial in one variable");
    }
    let name = field.generator.as_ref().unwrap_or(&f.variables);
    match Coefficients::new(ctx, field, f)? {
        Coefficients::Rational => {
            let root = |root: super::Root<'c>| {
                let numerator =
                    Body::Dense(ZPoly::collect(ctx, [root.numerator.view()].into_iter())?);
                let value =
                    Polynomial::fraction(ctx, name.copy(ctx)?, numerator, root.denominator.view())?;
                Ok(FieldRoot { value, multiplicity: root.multiplicity })
            };
            Buf::try_collect(ctx, queries::rational_roots(ctx, f)?.into_iter().map(root))
        }
        Coefficients::Algebraic(field, layout) => algebraic::roots(ctx, field, &layout, f, name),
        Coefficients::Finite(way) => finite::roots(&way, f, name),
    }
}

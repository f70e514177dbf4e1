//! The operations over a number field, in one variable or several.

use super::generator::Layout;
use super::{FieldRoot, Goal, refuse};
use crate::context::{Buf, Ctx, ErrorKind, Result, sort_by};
use crate::factor::algebraic::{self, NumberField, NumberPoly};
use crate::factor::multivariate::number_field::{self, NumberTerms};
use crate::factor::{Factor, Factors, integers};
use crate::int::{Int, IntRef, IntVec};
use crate::poly::{Body, Polynomial, SparsePoly, Variables, ZPoly};
use crate::text::{self, Format};

/// `relation` is the numerator of the defining polynomial, of positive degree, in `name`.
pub(super) fn number_field<'c>(
    ctx: &'c Ctx,
    name: &Variables<'_>,
    relation: &ZPoly<'_>,
) -> Result<NumberField<'c>> {
    let defining = relation.primitive_part(ctx)?.1;
    let parts = integers::factor_primitive(ctx, &defining)?;
    let least = parts.into_iter().map(|(part, _)| part).min_by_key(|g| (g.degree(), g.max_bits()));
    let Some(factor) = least.filter(|factor| factor.degree() < defining.degree()) else {
        return NumberField::new(ctx, defining);
    };
    let (variables, numerator, mut shown) = (name.copy(ctx)?, Body::Dense(factor), Buf::new(ctx));
    let factor = Polynomial { variables, numerator, denominator: None };
    text::print_polynomial(ctx, &factor, Format::default(), &mut shown)?;
    let shown = str::from_utf8(&shown).unwrap_or("");
    ctx.fail(
        ErrorKind::Argument,
        format_args!("the defining polynomial is not irreducible: it has the factor {shown}"),
    )
}

/// `f`, which has one variable besides the generator.
fn read<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    layout: &Layout<'c>,
    f: &Polynomial<'_>,
) -> Result<NumberPoly<'c>> {
    let body = &f.numerator;
    let mut terms = Buf::with_capacity(ctx, body.len())?;
    for term in (0..body.len()).filter(|&term| !body.coefficient(term).is_zero()) {
        let mut monomial = [0; 2];
        layout.read_monomial(&mut monomial, body, term);
        terms.push((monomial.map(|exponent| exponent as usize), body.coefficient(term)))?;
        ctx.tick(8)?;
    }
    field.polynomial(ctx, &mut terms, f.denominator_view())
}

/// A polynomial in the first variable; a constant serves any number of variables.
fn write<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    layout: &Layout<'c>,
    f: NumberPoly<'c>,
) -> Result<Polynomial<'c>> {
    let (n, f) = (field.degree(), field.in_generator(ctx, f)?);
    let terms = f.numerator.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
    let variables = layout.variables() + 1;
    let mut exponents = Buf::zeroed(ctx, terms.clone().count().saturating_mul(variables))?;
    for (monomial, (at, _)) in exponents.chunks_exact_mut(variables).zip(terms.clone()) {
        (monomial[0], monomial[variables - 1]) = ((at / n) as u32, (at % n) as u32);
    }
    let coefficients = IntVec::collect(ctx, terms.map(|(_, c)| c))?;
    let body = layout.join(ctx, SparsePoly { variables, exponents, coefficients })?;
    let denominator = Some(f.denominator).filter(|d| !d.view().is_one());
    Ok(Polynomial { denominator, ..layout.like.sibling(ctx, body)? })
}

fn read_terms<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    layout: &Layout<'c>,
    f: &Polynomial<'_>,
) -> Result<NumberTerms<'c>> {
    NumberTerms::read(ctx, field, &layout.separate(ctx, &f.numerator)?, f.denominator_view())
}

fn write_terms<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    layout: &Layout<'c>,
    mut f: NumberTerms<'c>,
) -> Result<Polynomial<'c>> {
    f.coefficients = field.in_generator(ctx, f.coefficients)?;
    let body = layout.join(ctx, f.separate(ctx)?)?;
    let denominator = Some(f.coefficients.denominator).filter(|d| !d.view().is_one());
    Ok(Polynomial { denominator, ..layout.like.sibling(ctx, body)? })
}

fn split_terms<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    layout: &Layout<'c>,
    f: &NumberTerms<'_>,
    goal: Goal,
) -> Result<Factors<'c>> {
    let parts = match goal {
        Goal::Irreducible => number_field::factor(ctx, field, f)?,
        Goal::SquareFree => number_field::squarefree(ctx, field, f)?,
    };
    let list = parts.into_iter().map(|(part, multiplicity)| {
        Ok(Factor { polynomial: write_terms(ctx, field, layout, part)?, multiplicity })
    });
    let list = Buf::try_collect(ctx, list)?;
    layout.assemble(ctx, write(ctx, field, layout, f.coefficients.leading(ctx)?)?, list)
}

pub(super) fn split<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    layout: &Layout<'c>,
    f: &Polynomial<'_>,
    goal: Goal,
) -> Result<Factors<'c>> {
    if layout.variables() > 1 {
        return split_terms(ctx, field, layout, &read_terms(ctx, field, layout, f)?, goal);
    }
    let f = read(ctx, field, layout, f)?;
    let parts = match goal {
        Goal::Irreducible => algebraic::factor(ctx, field, &f)?,
        Goal::SquareFree => algebraic::squarefree(ctx, field, &f)?,
    };
    let list = parts.into_iter().map(|(part, multiplicity)| {
        Ok(Factor { polynomial: write(ctx, field, layout, part)?, multiplicity })
    });
    let list = Buf::try_collect(ctx, list)?;
    layout.assemble(ctx, write(ctx, field, layout, f.leading(ctx)?)?, list)
}

/// The monic gcd of two polynomials in the same variables, or zero if both vanish.
pub(super) fn gcd<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    layout: &Layout<'c>,
    f: &Polynomial<'_>,
    g: &Polynomial<'_>,
) -> Result<Polynomial<'c>> {
    if layout.variables() > 1 {
        let (f, g) = (read_terms(ctx, field, layout, f)?, read_terms(ctx, field, layout, g)?);
        return write_terms(ctx, field, layout, number_field::gcd(ctx, field, &f, &g)?);
    }
    let (f, g) = (read(ctx, field, layout, f)?, read(ctx, field, layout, g)?);
    write(ctx, field, layout, algebraic::gcd(ctx, field, &f, &g)?)
}

/// Constants are not irreducible.
pub(super) fn is_irreducible<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    layout: &Layout<'c>,
    f: &Polynomial<'_>,
) -> Result<bool> {
    if layout.variables() > 1 {
        let f = read_terms(ctx, field, layout, f)?;
        return Ok(matches!(*number_field::factor(ctx, field, &f)?, [(_, 1)]));
    }
    algebraic::is_irreducible(ctx, field, &read(ctx, field, layout, f)?)
}

/// The roots as polynomials in `name`, ordered by their coefficients from the highest power down.
pub(super) fn roots<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    layout: &Layout<'c>,
    f: &Polynomial<'_>,
    name: &Variables<'_>,
) -> Result<Buf<'c, FieldRoot<'c>>> {
    if layout.variables() > 1 {
        return refuse(ctx, "this stage needs a polynomial in one variable");
    }
    let f = read(ctx, field, layout, f)?;
    if f.is_zero() {
        return refuse(ctx, "the polynomial must not be zero");
    }
    let (mut found, mut common) = (Buf::new(ctx), Int::from_u64(ctx, 1)?);
    for (part, multiplicity) in algebraic::linear_factors(ctx, field, &f)? {
        let mut root = field.in_generator(ctx, part.coefficient(ctx, 0)?)?;
        root.numerator.negate();
        common = common.view().lcm(ctx, root.denominator.view())?;
        found.push((root, multiplicity))?;
    }
    // Over one denominator, integers give the order.
    let keyed = found.into_iter().map(|(root, multiplicity)| {
        let weight = common.view().div_exact(ctx, root.denominator.view())?;
        Ok((root.numerator.scale(ctx, weight.view())?, root, multiplicity))
    });
    let mut keyed = Buf::try_collect(ctx, keyed)?;
    sort_by(ctx, &mut keyed, |a, b| {
        let digits = |key| (0..field.degree()).rev().map(move |i| ZPoly::coefficient(key, i));
        Iterator::cmp(digits(&a.0), digits(&b.0))
    })?;
    let roots = keyed.into_iter().map(|(_, root, multiplicity)| {
        let denominator = Some(root.denominator).filter(|d| !IntRef::is_one(d.view()));
        let (variables, numerator) = (name.copy(ctx)?, Body::Dense(root.numerator));
        Ok(FieldRoot { value: Polynomial { variables, numerator, denominator }, multiplicity })
    });
    Buf::try_collect(ctx, roots)
}

//! Changing a polynomial's list of variables, so that two operands share one.

use super::{Body, Polynomial, Variables};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::int::IntVec;
use crate::poly::{SparsePoly, ZPoly};

fn position(ctx: &Ctx, names: &[&str], name: &str) -> Result<Option<usize>> {
    ctx.tick(4 * names.len())?;
    Ok(names.iter().position(|&other| other == name))
}

/// A list that holds the other keeps its order, which the host may have chosen. Otherwise the
/// names are put in their natural order, as if both had been read from one text.
fn union<'a>(
    ctx: &'a Ctx,
    f: &'a Polynomial<'_>,
    g: &'a Polynomial<'_>,
) -> Result<Buf<'a, &'a str>> {
    // The name of a constant is a placeholder.
    let names_of = |h: &'a Polynomial<'_>| {
        let is_placeholder = matches!(&h.numerator, Body::Dense(body) if body.degree() == 0);
        Buf::collect(ctx, h.variables.iter().filter(|_| !is_placeholder))
    };
    let (mut names, others) = (names_of(f)?, names_of(g)?);
    let own = names.len();
    for &name in others.iter() {
        if position(ctx, &names[..own], name)?.is_none() {
            names.push(name)?;
        }
    }
    if names.is_empty() {
        names.extend(f.variables.iter())?;
    } else if names.len() > own && names.len() == others.len() {
        names = others;
    } else if names.len() > own {
        // An insertion sort, since the search above was quadratic anyway.
        for end in 1..names.len() {
            ctx.tick(100 + end)?;
            let name = names[end].as_bytes();
            let place = names[..end]
                .partition_point(|other| Variables::order(other.as_bytes(), name).is_lt());
            names[place..=end].rotate_right(1);
        }
    }
    Ok(names)
}

impl Polynomial<'_> {
    /// Calls `operation` with `f` and `g` in the same variables.
    pub(crate) fn aligned<'c>(
        ctx: &'c Ctx,
        f: &Polynomial<'_>,
        g: &Polynomial<'_>,
        operation: &dyn Fn(&Polynomial<'_>, &Polynomial<'_>) -> Result<Polynomial<'c>>,
    ) -> Result<Polynomial<'c>> {
        if f.variables == g.variables {
            return operation(f, g);
        }
        let names = union(ctx, f, g)?;
        operation(&f.in_variables(ctx, &names)?, &g.in_variables(ctx, &names)?)
    }

    /// The one variable that the polynomial uses, or the first if it uses none, and the numerator.
    pub(crate) fn univariate<'d>(&self, ctx: &'d Ctx) -> Result<(Variables<'d>, ZPoly<'d>)> {
        if let Polynomial { variables, numerator: Body::Dense(body), .. } =
            self.without_unused_variables(ctx, None)?
        {
            return Ok((variables, body));
        }
        ctx.fail(ErrorKind::Argument, format_args!("this stage needs a polynomial in one variable"))
    }

    /// A copy that lists only the variables that it uses and the one to `keep`, or else the first.
    pub(crate) fn without_unused_variables<'d>(
        &self,
        ctx: &'d Ctx,
        keep: Option<&str>,
    ) -> Result<Polynomial<'d>> {
        let Body::Sparse(body) = &self.numerator else { return self.copy(ctx) };
        let names = self.variables.iter().zip(body.degrees(ctx)?);
        let used = names.filter(|&(name, degree)| degree > 0 || Some(name) == keep);
        let mut names = Buf::collect(ctx, used.map(|(name, _)| name))?;
        if names.is_empty() {
            names.extend(self.variables.iter().take(1))?;
        }
        self.in_variables(ctx, &names)
    }

    /// `names` holds every variable that the polynomial uses.
    fn in_variables<'d>(&self, ctx: &'d Ctx, names: &[&str]) -> Result<Polynomial<'d>> {
        let columns = self.variables.iter().map(|name| position(ctx, names, name));
        let columns = Buf::try_collect(ctx, columns)?;
        let body = &self.numerator;
        let terms = (0..body.len()).filter(|&term| !body.coefficient(term).is_zero());
        let coefficients = IntVec::collect(ctx, terms.clone().map(|term| body.coefficient(term)))?;
        let mut exponents = Buf::zeroed(ctx, coefficients.len().saturating_mul(names.len()))?;
        for (monomial, term) in exponents.chunks_exact_mut(names.len()).zip(terms) {
            ctx.tick(8 + columns.len())?;
            for (column, exponent) in columns.iter().zip(body.exponents(term)) {
                if let Some(column) = *column {
                    monomial[column] = exponent;
                }
            }
        }
        let sparse = SparsePoly::from_terms(ctx, names.len(), &exponents, &coefficients)?;
        Ok(Polynomial {
            variables: Variables::new(ctx, names.iter().copied())?,
            numerator: Body::from_sparse(ctx, sparse)?,
            denominator: self.denominator.as_ref().map(|d| d.view().to_int(ctx)).transpose()?,
        })
    }
}

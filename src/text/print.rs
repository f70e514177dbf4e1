//! Polynomials and factorisations as text that reads back.

use super::ambiguity::needs_explicit_product;
use super::characters::{is_among, is_greek};
use super::names::stem;
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::factor::Factors;
use crate::int::{Int, IntRef};
use crate::poly::{Body, Polynomial};

/// A notation for printing. Each can be parsed again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `2*x^2 - 1/3`.
    #[default]
    Expression,
    /// `2 x^{2} - \frac{1}{3}`.
    Latex,
    /// `[-1/3 0 2]`, constant term first. It holds one variable, and reads back as x.
    List,
}

/// Appends `f` to `out`.
pub(crate) fn print_polynomial(
    ctx: &Ctx,
    f: &Polynomial<'_>,
    format: Format,
    out: &mut Buf<'_, u8>,
) -> Result<()> {
    let mut printer = Printer { ctx, format, start: out.len(), out };
    printer.polynomial(f)?;
    printer.disambiguate(f)
}

/// Appends a factorisation to `out`, as a product.
pub(crate) fn print_factors(
    ctx: &Ctx,
    factors: &Factors<'_>,
    format: Format,
    out: &mut Buf<'_, u8>,
) -> Result<()> {
    let mut printer = Printer { ctx, format, start: out.len(), out };
    let content = factors.numerator.view();
    let denominator = factors.denominator.as_ref().map_or(IntRef::ONE, Int::view);
    let Some(first) = factors.list.first() else { return printer.rational(content, denominator) };
    let unit = content.abs().is_one() && denominator.is_one();
    if !unit {
        printer.rational(content, denominator)?;
    } else if content.is_negative() {
        printer.text("-")?;
    }
    let alone = unit && !content.is_negative() && factors.list.len() == 1;
    let mut separator = if unit { "" } else { printer.times() };
    for factor in factors.list.iter() {
        let variable = bare_variable(&factor.polynomial);
        let enclose = !(variable.is_some() || alone && factor.multiplicity == 1);
        printer.text(if enclose || separator.is_empty() { separator } else { printer.times() })?;
        let (open, close) = match format {
            Format::Expression if enclose => ("(", ")"),
            Format::Latex if enclose => ("\\left(", "\\right)"),
            _ => ("", ""),
        };
        printer.text(open)?;
        printer.polynomial(&factor.polynomial)?;
        printer.text(close)?;
        printer.exponent(factor.multiplicity as u64)?;
        // `f \left(x + 1\right)` would be a function's value.
        let callable = variable.is_some_and(|name| !is_among(name, "x y z"));
        let needs_dot = format == Format::Latex && callable && factor.multiplicity == 1;
        separator = if needs_dot { " \\cdot " } else { printer.times() };
    }
    printer.disambiguate(&first.polynomial)
}

/// The name of `f` if it is just a variable.
fn bare_variable<'f>(f: &'f Polynomial<'_>) -> Option<&'f str> {
    let column = match &f.numerator {
        Body::Dense(f) => f.iter().eq([IntRef::ZERO, IntRef::ONE]).then_some(0),
        Body::Sparse(f) if f.len() == 1 && f.total_degree() == 1 => {
            let monic = f.coefficients.get(0).is_one();
            f.exponents.iter().position(|&exponent| monic && exponent == 1)
        }
        Body::Sparse(_) => None,
    };
    f.variables.iter().nth(column?)
}

struct Printer<'p, 'o> {
    ctx: &'p Ctx,
    format: Format,
    out: &'p mut Buf<'o, u8>,
    start: usize,
}

impl Printer<'_, '_> {
    #[inline(never)]
    fn text(&mut self, text: &str) -> Result<()> {
        self.out.extend_from_slice(text.as_bytes())
    }

    fn times(&self) -> &'static str {
        if self.format == Format::Latex { " " } else { "*" }
    }

    /// `a + ab` would not read back, but `1*a + ab` does.
    fn disambiguate(&mut self, f: &Polynomial<'_>) -> Result<()> {
        if self.format != Format::Expression || f.variables.iter().all(|name| name.len() == 1) {
            return Ok(());
        }
        let printed = &self.out[self.start..];
        if printed.contains(&b'*') || !needs_explicit_product(self.ctx, printed)? {
            return Ok(());
        }
        let place = self.start + usize::from(printed.starts_with(b"-"));
        self.text("1*")?;
        self.out[place..].rotate_right(2);
        Ok(())
    }

    fn polynomial(&mut self, f: &Polynomial<'_>) -> Result<()> {
        let (start, denominator) = (self.out.len(), f.denominator_view());
        let names = Buf::collect(self.ctx, f.variables.iter())?;
        match (&f.numerator, self.format) {
            (Body::Dense(dense), Format::List) => {
                self.text("[")?;
                for (power, value) in dense.iter().enumerate() {
                    self.text(if power > 0 { " " } else { "" })?;
                    self.rational(value, denominator)?;
                }
                self.text("]")?;
            }
            (Body::Sparse(_), Format::List) => {
                return self.ctx.fail(
                    ErrorKind::Unsupported,
                    format_args!("a coefficient list cannot hold several variables"),
                );
            }
            (Body::Dense(dense), _) => {
                for (power, value) in dense.iter().enumerate().rev() {
                    self.term(start, value, denominator, &names, &[power as u32])?;
                }
            }
            (Body::Sparse(sparse), _) => {
                for (index, value) in sparse.coefficients.iter().enumerate() {
                    self.term(start, value, denominator, &names, sparse.exponents_of(index))?;
                }
            }
        }
        if self.out.len() == start { self.text("0") } else { Ok(()) }
    }

    fn term(
        &mut self,
        start: usize,
        value: IntRef<'_>,
        denominator: IntRef<'_>,
        names: &[&str],
        exponents: &[u32],
    ) -> Result<()> {
        self.ctx.tick(4 + 2 * exponents.len())?;
        if value.is_zero() {
            return Ok(());
        }
        self.text(match (self.out.len() == start, value.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        })?;
        let mut separator = "";
        if value.abs() != denominator || exponents.iter().all(|&exponent| exponent == 0) {
            self.rational(value.abs(), denominator)?;
            separator = self.times();
        }
        for (name, &exponent) in names.iter().zip(exponents).filter(|power| *power.1 > 0) {
            self.text(separator)?;
            self.name(name)?;
            self.exponent(exponent.into())?;
            separator = self.times();
        }
        Ok(())
    }

    fn rational(&mut self, numerator: IntRef<'_>, denominator: IntRef<'_>) -> Result<()> {
        let ctx = self.ctx;
        ctx.tick(30)?;
        if denominator.is_one() {
            return numerator.write_decimal(ctx, self.out);
        }
        let common = numerator.gcd(ctx, denominator)?;
        let bottom = denominator.div_exact(ctx, common.view())?;
        let [open, bar, close] = match self.format {
            _ if bottom.view().is_one() => ["", "", ""],
            Format::Latex => ["\\frac{", "}{", "}"],
            _ => ["", "/", ""],
        };
        self.text(if numerator.is_negative() { "-" } else { "" })?;
        self.text(open)?;
        numerator.abs().div_exact(ctx, common.view())?.view().write_decimal(ctx, self.out)?;
        if !bar.is_empty() {
            self.text(bar)?;
            bottom.view().write_decimal(ctx, self.out)?;
        }
        self.text(close)
    }

    fn exponent(&mut self, exponent: u64) -> Result<()> {
        if exponent == 1 {
            return Ok(());
        }
        let latex = self.format == Format::Latex;
        self.text(if latex { "^{" } else { "^" })?;
        let (start, mut rest) = (self.out.len(), exponent);
        while rest > 0 {
            self.out.push(b'0' + (rest % 10) as u8)?;
            rest /= 10;
        }
        self.out[start..].reverse();
        self.text(if latex { "}" } else { "" })
    }

    fn name(&mut self, name: &str) -> Result<()> {
        self.ctx.tick(20 + name.len())?;
        if self.format != Format::Latex {
            return self.text(name);
        }
        let (stem, rest) = name.split_at(stem(name).len());
        let is_digits = |text: &&str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
        let subscript = rest.strip_prefix('_').filter(is_digits);
        let greek = is_greek(stem);
        if (greek || stem.chars().count() == 1) && (rest.is_empty() || subscript.is_some()) {
            self.text(if greek { "\\" } else { "" })?;
            self.text(stem)?;
            let braced = subscript.map(|digits| ["_{", digits, "}"]);
            return braced.into_iter().flatten().try_for_each(|part| self.text(part));
        }
        self.text("\\mathit{")?;
        for byte in name.bytes() {
            self.text(if byte == b'_' || byte == b'$' { "\\" } else { "" })?;
            self.out.push(byte)?;
        }
        self.text("}")
    }
}

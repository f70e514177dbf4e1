//! Results as plain text and as JSON.

use pfact::{Context, Error, Factors, FieldRoot, Format, Integer, IntegerRef, List, Polynomial};

pub enum Reply<'c> {
    Factors(Factors<'c>),
    /// The distinct-degree factorisation.
    Parts(Factors<'c>, List<'c, usize>),
    Polynomial(Polynomial<'c>),
    /// A fraction if there is one, under its JSON key.
    Fraction(&'static str, Option<(Integer<'c>, Integer<'c>)>),
    Irreducible(bool),
    Roots(List<'c, FieldRoot<'c>>),
    Degrees(List<'c, usize>),
    Estimate(usize),
    Bound(Integer<'c>),
}

/// A JSON string.
pub fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

pub fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

fn try_joined(
    items: impl Iterator<Item = Result<String, Error>>,
    separator: &str,
) -> Result<String, Error> {
    Ok(items.collect::<Result<Vec<_>, _>>()?.join(separator))
}

pub struct Printer<'c, 'a> {
    pub context: &'c Context<'a>,
    pub format: Format,
}

impl Printer<'_, '_> {
    fn polynomial(&self, f: &Polynomial<'_>) -> Result<String, Error> {
        Ok(self.context.print(f, self.format)?.to_string())
    }

    fn fraction(&self, (above, below): (IntegerRef<'_>, IntegerRef<'_>)) -> Result<String, Error> {
        let numerator = self.context.print_integer(above)?;
        if below.to_u64() == Some(1) {
            return Ok(numerator.to_string());
        }
        Ok(format!("{numerator}/{}", self.context.print_integer(below)?))
    }

    fn root(&self, root: &FieldRoot<'_>) -> Result<String, Error> {
        match root.value() {
            value if value.degree() > Some(0) => {
                Ok(self.context.print(value, self.format)?.to_string())
            }
            value => match value.coefficient(0) {
                Some(numerator) => self.fraction((numerator, value.denominator())),
                None => Ok("0".into()),
            },
        }
    }

    /// One line, without its ending.
    pub fn text(&self, reply: &Reply<'_>) -> Result<String, Error> {
        Ok(match reply {
            Reply::Factors(factors) => {
                self.context.print_factors(factors, self.format)?.to_string()
            }
            Reply::Parts(parts, _) if parts.is_empty() => "none".into(),
            Reply::Parts(parts, degrees) => {
                let part = |((f, _), degree)| Ok(format!("{degree}: {}", self.polynomial(f)?));
                try_joined(parts.iter().zip(degrees).map(part), "; ")?
            }
            Reply::Polynomial(f) => self.polynomial(f)?,
            Reply::Fraction(_, Some((above, below))) => {
                self.fraction((above.view(), below.view()))?
            }
            Reply::Fraction(_, None) => "none".into(),
            Reply::Irreducible(verdict) => verdict.to_string(),
            Reply::Roots(roots) if roots.is_empty() => "none".into(),
            Reply::Roots(roots) => {
                let root = |root: &FieldRoot<'_>| match root.multiplicity() {
                    1 => self.root(root),
                    times => Ok(format!("{} ({times} times)", self.root(root)?)),
                };
                try_joined(roots.iter().map(root), ", ")?
            }
            Reply::Degrees(degrees) => joined(degrees, ", "),
            Reply::Estimate(count) => count.to_string(),
            Reply::Bound(bound) => self.context.print_integer(bound)?.to_string(),
        })
    }

    /// The members of a JSON object. Numbers that can be large are strings.
    pub fn json(&self, reply: &Reply<'_>) -> Result<String, Error> {
        let entry = |f, key, count: usize| {
            Ok(format!(r#"{{"poly":{},"{key}":{count}}}"#, quoted(&self.polynomial(f)?)))
        };
        Ok(match reply {
            Reply::Factors(factors) => format!(
                r#""content":"{}","factors":[{}]"#,
                self.fraction(factors.content())?,
                try_joined(factors.iter().map(|(f, times)| entry(f, "multiplicity", times)), ",")?
            ),
            Reply::Parts(parts, degrees) => {
                let part = |((f, _), &degree)| entry(f, "degree", degree);
                let list = try_joined(parts.iter().zip(degrees).map(part), ",")?;
                format!(r#""content":"{}","parts":[{list}]"#, self.fraction(parts.content())?)
            }
            Reply::Polynomial(_) => format!(r#""poly":{}"#, quoted(&self.text(reply)?)),
            Reply::Fraction(key, Some(_)) => format!(r#""{key}":"{}""#, self.text(reply)?),
            Reply::Fraction(key, None) => format!(r#""{key}":null"#),
            Reply::Irreducible(verdict) => format!(r#""irreducible":{verdict}"#),
            Reply::Roots(roots) => {
                let root = |root: &FieldRoot<'_>| {
                    let (value, times) = (quoted(&self.root(root)?), root.multiplicity());
                    Ok(format!(r#"{{"root":{value},"multiplicity":{times}}}"#))
                };
                format!(r#""roots":[{}]"#, try_joined(roots.iter().map(root), ",")?)
            }
            Reply::Degrees(degrees) => format!(r#""degrees":[{}]"#, joined(degrees, ",")),
            Reply::Estimate(count) => format!(r#""estimate":{count}"#),
            Reply::Bound(_) => format!(r#""bound":"{}""#, self.text(reply)?),
        })
    }
}

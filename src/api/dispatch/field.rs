//! A field as hosts hold it: checked and prepared once.
//!
//! A modulus below 2^64 is proved prime. A larger one must pass the Baillie-PSW test, which no
//! known composite does; if a residue then turns out to have no inverse, that is an error too.

use super::algebraic::number_field;
use super::residues::{denominator_inverse, residues};
use super::{refuse, require};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::factor::algebraic::NumberField;
use crate::factor::finite;
use crate::field;
use crate::int::{IntRef, is_probable_prime};
use crate::poly::dense::Dense;
use crate::poly::{Body, Polynomial, Variables, ZPoly};
use crate::tuning::parts;

/// A field of coefficients: Q, GF(p), or an extension of either by a root of a polynomial.
///
/// It is immutable, so any number of contexts and threads can use it at once. Its memory belongs
/// to the context that made it.
pub struct Field<'c> {
    pub(super) kind: Kind<'c>,
    /// The one variable of the defining polynomial.
    pub(super) generator: Option<Variables<'c>>,
}

#[allow(clippy::large_enum_variant, reason = "a field is made once and then only borrowed")]
pub(super) enum Kind<'c> {
    Rational,
    Algebraic(NumberField<'c>),
    /// With the element that the generator stands for, if there is one.
    Finite(field::Field<'c>, Buf<'c, u64>),
}

impl<'c> Field<'c> {
    /// A finite field of up to `table_order` elements gets tables.
    #[inline]
    pub(crate) fn new(
        ctx: &'c Ctx,
        p: Option<IntRef<'_>>,
        defining: Option<&Polynomial<'_>>,
        table_order: u64,
    ) -> Result<Self> {
        let base = p.map(|p| prime_field(ctx, p)).transpose()?;
        match (base, defining) {
            (base, Some(defining)) => Self::extension(ctx, base, defining, table_order),
            (Some(base), None) => {
                Ok(Self { kind: Kind::Finite(base, Buf::new(ctx)), generator: None })
            }
            (None, None) => Ok(Self { kind: Kind::Rational, generator: None }),
        }
    }

    fn extension(
        ctx: &'c Ctx,
        base: Option<field::Field<'c>>,
        defining: &Polynomial<'_>,
        table_order: u64,
    ) -> Result<Self> {
        require(ctx, parts::OTHER_FIELDS, "number fields")?;
        let (name, relation) = relation(ctx, defining)?;
        let Some(base) = base else {
            let kind = Kind::Algebraic(number_field(ctx, &name, &relation)?);
            return Ok(Self { kind, generator: Some(name) });
        };
        denominator_inverse(ctx, defining, &base)?;
        let monic = Dense::new(ctx, &base).monic(&residues(ctx, &base, relation.iter())?)?;
        if monic.len() <= base.width() {
            return refuse(
                ctx,
                "the defining polynomial is constant modulo p, so it is not irreducible",
            );
        }
        if !finite::is_irreducible_over(ctx, &base, &monic)? {
            return refuse(ctx, "the defining polynomial is not irreducible modulo p");
        }
        let field = field::Field::extension(ctx, base.characteristic(), &monic, table_order)?;
        let mut root = Buf::from_slice(ctx, field.generator())?;
        if field.is_prime() {
            root.extend_from_slice(&monic[..base.width()])?;
            field.negate(&mut root);
        }
        Ok(Self { kind: Kind::Finite(field, root), generator: Some(name) })
    }
}

/// The variable and the numerator of a defining polynomial.
fn relation<'c>(ctx: &'c Ctx, defining: &Polynomial<'_>) -> Result<(Variables<'c>, ZPoly<'c>)> {
    if let Body::Sparse(body) = &defining.numerator
        && body.degrees(ctx)?.iter().filter(|&&degree| degree > 0).count() > 1
    {
        return refuse(ctx, "the defining polynomial must be in one variable");
    }
    let (name, relation) = defining.univariate(ctx)?;
    if relation.degree() == 0 {
        return refuse(ctx, "the defining polynomial is constant, so it is not irreducible");
    }
    Ok((name, relation))
}

/// GF(p), once p has been tested.
#[inline]
pub(super) fn prime_field<'c>(ctx: &'c Ctx, p: IntRef<'_>) -> Result<field::Field<'c>> {
    require(ctx, parts::OTHER_FIELDS, "finite fields")?;
    if p.is_negative() || p.bits() < 2 {
        return refuse(ctx, "the modulus must be a prime, so at least 2");
    }
    if p.to_u64() != Some(ctx.proved_prime.get()) {
        match (is_probable_prime(ctx, p)?, p.to_u64()) {
            (true, Some(word)) => ctx.proved_prime.set(word),
            (true, None) => {}
            (false, Some(p)) => {
                return ctx.fail(ErrorKind::Argument, format_args!("the modulus {p} is not prime"));
            }
            (false, None) => return refuse(ctx, "the modulus is not prime"),
        }
    }
    field::Field::prime(ctx, p)
}

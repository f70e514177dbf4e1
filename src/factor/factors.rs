//! A factorisation in its normal form.

use core::cmp::Ordering;

use crate::context::{Buf, Ctx, Result, sort_by};
use crate::int::{Int, IntRef};
use crate::poly::{Body, Polynomial, SparsePoly, ZPoly};

#[derive(PartialEq)]
pub(crate) struct Factor<'c> {
    pub(crate) polynomial: Polynomial<'c>,
    pub(crate) multiplicity: usize,
}

/// f = content × ∏ factorᵢ^multiplicityᵢ.
#[derive(PartialEq)]
pub struct Factors<'c> {
    /// The signed numerator of the content; a residue over GF(p).
    pub(crate) numerator: Int<'c>,
    /// Above 1 and coprime to the numerator; `None` stands for 1.
    pub(crate) denominator: Option<Int<'c>>,
    pub(crate) list: Buf<'c, Factor<'c>>,
}

impl<'c> Factors<'c> {
    /// Gives the parts the variables of `like`, and sorts them.
    #[inline]
    pub(crate) fn assemble(
        ctx: &'c Ctx,
        like: &Polynomial<'_>,
        numerator: Int<'c>,
        denominator: Option<Int<'c>>,
        parts: impl IntoIterator<Item = (Body<'c>, usize)>,
    ) -> Result<Self> {
        let factor = |(body, multiplicity)| {
            Ok(Factor { polynomial: like.sibling(ctx, body)?, multiplicity })
        };
        let list = Buf::try_collect(ctx, parts.into_iter().map(factor))?;
        Ok(Self { denominator, ..Self::sorted(ctx, numerator, list)? })
    }

    /// With an integer content.
    #[inline]
    pub(crate) fn sorted(
        ctx: &Ctx,
        numerator: Int<'c>,
        mut list: Buf<'c, Factor<'c>>,
    ) -> Result<Self> {
        Factor::sort(ctx, &mut list)?;
        Ok(Self { numerator, denominator: None, list })
    }
}

impl<'c> Factor<'c> {
    /// Appends a factor in the variable of `like`. It is made in its place: copying one that has
    /// just been written waits for the stores.
    #[inline(always)]
    pub(crate) fn push_dense(
        ctx: &'c Ctx,
        list: &mut Buf<'c, Self>,
        like: &Polynomial<'_>,
        factor: ZPoly<'c>,
        multiplicity: usize,
    ) -> Result<()> {
        let variables = like.variables.copy(ctx)?;
        list.push_with(|| Self {
            polynomial: Polynomial { variables, numerator: Body::Dense(factor), denominator: None },
            multiplicity,
        })
    }

    /// Into the normal order.
    #[inline]
    pub(crate) fn sort(ctx: &Ctx, list: &mut [Self]) -> Result<()> {
        let order = |a: &Self, b: &Self| compare(&a.polynomial.numerator, &b.polynomial.numerator);
        if list.len() <= 1 || list.len() <= 8 && list.is_sorted_by(|a, b| order(a, b).is_le()) {
            return Ok(());
        }
        sort_by(ctx, list, order)
    }
}

/// A bare variable first, then by degree, then by coefficients from the leading one down. With
/// several variables, the greater leading monomial comes first among equal total degrees.
fn compare(a: &Body<'_>, b: &Body<'_>) -> Ordering {
    match (a, b) {
        (Body::Dense(a), Body::Dense(b)) => {
            let key = |f: &ZPoly<'_>| (f.degree() != 1 || !f.coefficient(0).is_zero(), f.degree());
            key(a).cmp(&key(b)).then_with(|| a.iter().rev().cmp(b.iter().rev()))
        }
        (Body::Sparse(a), Body::Sparse(b)) => {
            let key = |f: &SparsePoly<'_>| (f.len() != 1, f.total_degree());
            key(a)
                .cmp(&key(b))
                .then_with(|| b.exponents_of(0).cmp(a.exponents_of(0)))
                .then_with(|| compare_terms(a, b))
        }
        (Body::Dense(_), Body::Sparse(_)) => Ordering::Less,
        (Body::Sparse(_), Body::Dense(_)) => Ordering::Greater,
    }
}

/// At the greatest monomial where they differ; a missing term counts as zero.
fn compare_terms(a: &SparsePoly<'_>, b: &SparsePoly<'_>) -> Ordering {
    let at = |term: usize| {
        let [left, right] = [a, b].map(|f| (term < f.len()).then(|| f.exponents_of(term)));
        match left.cmp(&right) {
            Ordering::Greater => a.coefficients.get(term).cmp(&IntRef::ZERO),
            Ordering::Less => IntRef::ZERO.cmp(&b.coefficients.get(term)),
            Ordering::Equal => a.coefficients.get(term).cmp(&b.coefficients.get(term)),
        }
    };
    (0..a.len().max(b.len())).map(at).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

//! Sums and products of vectors. Each looks at the kind of field once, and products tick.

use super::prime::Prime;
use super::{Elements, Field, Pairing, SparseMatrix, Term, is_one, is_zero};
use crate::context::{Ctx, Result};

impl Field<'_> {
    /// `sum += a`, as far as both reach.
    #[inline]
    pub(crate) fn add(&self, sum: &mut [u64], a: &[u64]) {
        self.elements().add(sum, a, false);
    }

    /// `rest -= a`, as far as both reach.
    #[inline]
    pub(crate) fn sub(&self, rest: &mut [u64], a: &[u64]) {
        self.elements().add(rest, a, true);
    }

    pub(crate) fn negate(&self, a: &mut [u64]) {
        match &self.prime {
            Prime::Word(_) => a.iter_mut().for_each(|word| *word = self.sub_word(0, *word)),
            Prime::Long(prime) => prime.negate(a),
        }
    }

    /// Adds to each element of `out` the products that the pairing gives it, reduced once.
    #[inline]
    pub(crate) fn add_sums(
        &self,
        ctx: &Ctx,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        pairing: Pairing,
    ) -> Result<()> {
        self.add_terms(ctx, out, &[(a, b, pairing)])
    }

    /// Several `add_sums` with one reduction.
    #[inline]
    pub(crate) fn add_terms(&self, ctx: &Ctx, out: &mut [u64], terms: &[Term<'_>]) -> Result<()> {
        self.elements().add_sums(ctx, out, terms)
    }

    /// Adds the product of a matrix and a vector.
    #[inline]
    pub(crate) fn add_sparse(
        &self,
        ctx: &Ctx,
        out: &mut [u64],
        matrix: SparseMatrix<'_>,
        vector: &[u64],
    ) -> Result<()> {
        self.elements().add_sparse(ctx, out, matrix, vector)
    }

    /// `sum += factor a`, as far as both reach.
    #[inline]
    pub(crate) fn add_multiple(
        &self,
        ctx: &Ctx,
        sum: &mut [u64],
        a: &[u64],
        factor: &[u64],
    ) -> Result<()> {
        let len = if is_zero(factor) { 0 } else { sum.len().min(a.len()) };
        self.add_sums(ctx, &mut sum[..len], factor, a, Pairing::Rows { stride: 1 })
    }

    /// Multiplies a vector, or one element, by an element.
    #[inline]
    pub(crate) fn scale(&self, ctx: &Ctx, a: &mut [u64], factor: &[u64]) -> Result<()> {
        if is_one(factor) { Ok(()) } else { self.elements().multiply(ctx, a, factor) }
    }

    /// Multiplies each element by its own factor. The vectors are equally long.
    #[inline]
    pub(crate) fn multiply_each(&self, ctx: &Ctx, a: &mut [u64], factors: &[u64]) -> Result<()> {
        self.elements().multiply(ctx, a, factors)
    }

    /// For a width of 1.
    #[inline]
    pub(crate) fn add_word(&self, a: u64, b: u64) -> u64 {
        self.sum_of_words(a, b, false)
    }

    /// For a width of 1.
    #[inline]
    pub(crate) fn sub_word(&self, a: u64, b: u64) -> u64 {
        self.sum_of_words(a, b, true)
    }

    /// For any word prime, since it never carries between words.
    #[inline(always)]
    fn sum_of_words(&self, a: u64, b: u64, subtract: bool) -> u64 {
        match (self.extension.as_ref().map(|extension| &extension.elements), self.modulus()) {
            (Some(Elements::Tables(tables)), _) => tables.add_word(a, b, subtract),
            (Some(Elements::Packed(packed)), _) => packed.add_word(a, b, subtract),
            (_, m) => m.map_or(0, |m| if subtract { m.sub(a, b) } else { m.add(a, b) }),
        }
    }
}

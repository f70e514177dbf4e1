//! What the stack's factoriser needs of GF(p) beyond sums and products.

use super::long_quadratic::quadratic_root;
use crate::context::{Ctx, Result};
use crate::int::{Int, IntRef, not_prime};
use crate::poly::short::{Form, LimbForm, Limbs, WordForm};
use crate::tuning::degree_search::TINY_EVALUATION_BELOW;

/// Its methods take and give plain residues, where those of [`Form`] work on elements.
pub(super) trait PrimeForm: Form {
    /// The work of a product.
    const COST: usize;

    fn words(residue: &Self::Element) -> &[u64];
    fn residue(&self, ctx: &Ctx, p: IntRef<'_>, value: IntRef<'_>) -> Result<Self::Element>;
    fn inverse(&self, ctx: &Ctx, p: IntRef<'_>, unit: &Self::Element) -> Result<Self::Element>;

    /// A root of y² = s y + t. `None` proves that there is none.
    fn quadratic_root(
        &self,
        ctx: &Ctx,
        p: IntRef<'_>,
        s_and_t: [Self::Element; 2],
    ) -> Result<Option<Self::Element>>;

    /// Bit c says that x + c divides a polynomial in the form, if trying them all is quick.
    fn roots_by_trial(&self, _: &[Self::Element]) -> Option<u64> {
        None
    }
}

impl<const BITS: u32> PrimeForm for WordForm<BITS> {
    const COST: usize = 1;

    #[inline]
    fn words(residue: &u64) -> &[u64] {
        core::slice::from_ref(residue)
    }

    #[inline]
    fn residue(&self, _: &Ctx, _: IntRef<'_>, value: IntRef<'_>) -> Result<u64> {
        Ok(value.residue(self.modulus()))
    }

    #[inline]
    fn inverse(&self, ctx: &Ctx, _: IntRef<'_>, unit: &u64) -> Result<u64> {
        self.modulus().inverse(*unit).map_or_else(|| not_prime(ctx), Ok)
    }

    #[inline]
    fn quadratic_root(&self, _: &Ctx, _: IntRef<'_>, [s, t]: [u64; 2]) -> Result<Option<u64>> {
        Ok(self.modulus().quadratic_root(s, t))
    }

    /// The form only scales the polynomial, and a value fits a word.
    #[inline]
    fn roots_by_trial(&self, f: &[u64]) -> Option<u64> {
        const { assert!(TINY_EVALUATION_BELOW <= u64::BITS as u64) };
        let p = self.modulus().value();
        let value = |x: u64| f.iter().rev().fold(0, |value, &c| value * x + c);
        let is_quick =
            BITS < 32 && p < TINY_EVALUATION_BELOW && (p.ilog2() as usize + 1) * f.len() <= 64;
        is_quick.then(|| {
            let divides = |x: u64| u64::from(self.leave(&value(x)) == 0);
            (1..p).fold(0, |roots, x| roots << 1 | divides(x)) << 1 | u64::from(f[0] == 0)
        })
    }
}

fn integer<'c, const N: usize>(ctx: &'c Ctx, residue: &Limbs<N>) -> Result<Int<'c>> {
    Int::from_u64_limbs(ctx, false, &residue.0)
}

impl<const N: usize> PrimeForm for LimbForm<N> {
    const COST: usize = N * N / 2;

    fn words(residue: &Limbs<N>) -> &[u64] {
        &residue.0
    }

    fn residue(&self, ctx: &Ctx, p: IntRef<'_>, value: IntRef<'_>) -> Result<Limbs<N>> {
        Ok(Limbs::of(value.modulo(ctx, p)?.view()))
    }

    fn inverse(&self, ctx: &Ctx, p: IntRef<'_>, unit: &Limbs<N>) -> Result<Limbs<N>> {
        let inverse = integer(ctx, unit)?.view().inverse_modulo(ctx, p)?;
        inverse.map_or_else(|| not_prime(ctx), |inverse| Ok(Limbs::of(inverse.view())))
    }

    fn quadratic_root(
        &self,
        ctx: &Ctx,
        p: IntRef<'_>,
        [s, t]: [Limbs<N>; 2],
    ) -> Result<Option<Limbs<N>>> {
        let root = quadratic_root(ctx, p, integer(ctx, &s)?.view(), integer(ctx, &t)?.view())?;
        Ok(root.map(|root| Limbs::of(root.view())))
    }
}

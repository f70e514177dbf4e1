//! The map a -> a^(p^k) modulo f over GF(p^n). It conjugates the coefficients and puts x^(p^k) for
//! x, so k doubles with one composition (von zur Gathen and Shoup).

use super::Dense;
use crate::context::Result;
use crate::poly::ring::{Frobenius, PackedRing, Poly, Ring};

impl<'c> Dense<'_, 'c> {
    /// About the nanoseconds of a p-th power, given those of a product.
    pub(super) fn power_cost(&self, mul_mod: f32) -> f32 {
        let field = self.field;
        mul_mod * if field.is_binary() { 0.55 } else { field.characteristic().bits() as f32 - 0.3 }
    }

    /// Whether composition is the faster way to raise `count` residues to the power p^k.
    fn composes(&self, degree: usize, k: usize, count: usize) -> bool {
        let costs = self.costs(degree);
        costs.of_composition(degree, count) + count as f32 * self.field.conjugation_cost(degree, k)
            < (k * count) as f32 * self.power_cost(costs.mul_mod)
    }

    /// Raises residues to the power p^k. `image` is x^(p^k), if that is known.
    fn leap(
        &self,
        residues: &mut [Poly<'c>],
        k: usize,
        image: Option<&[u64]>,
        f: &Poly<'c>,
    ) -> Result<()> {
        let (ring, degree): (&dyn PackedRing<'c>, _) = (self, self.reduced_len(f));
        let Some(image) = image.filter(|_| self.composes(degree, k, residues.len())) else {
            for a in residues {
                (0..k).try_for_each(|_| {
                    ring.pow_mod(a, self.characteristic(), f).map(|power| *a = power)
                })?;
            }
            return Ok(());
        };
        let map = Frobenius::composition(ring, image, residues.len(), (f, degree))?;
        for a in residues {
            self.field.conjugate(self.ctx, a, k)?;
            *a = map.apply(ring, a, f)?;
        }
        Ok(())
    }

    /// x^q, or with an `a` the sum of its powers p^i for i below n.
    pub(super) fn orbit(&self, a: Option<&[u64]>, f: &Poly<'c>) -> Result<Poly<'c>> {
        let (n, degree) = (self.field.degree(), self.reduced_len(f));
        // A trace needs the powers of x only for the sake of compositions.
        let follows_x = a.is_none() || (n > 2 && self.composes(degree, n / 2, 1));
        let x = if follows_x { self.reduce(&self.monomial(1)?, f)? } else { self.copy(&[])? };
        let first = self.pow_mod(&x, self.characteristic(), f)?;
        let first = follows_x.then_some(&*first);
        // x^(p^k), and the sum of k terms.
        let mut state = [self.copy(first.unwrap_or_default())?, self.copy(a.unwrap_or_default())?];
        let moving = |is_last: bool| {
            usize::from(a.is_some() && (is_last || !follows_x))..1 + usize::from(a.is_some())
        };
        for bit in (0..n.ilog2()).rev() {
            let (k, is_odd) = (n >> (bit + 1), n >> bit & 1 == 1);
            let [image, sum] = [self.copy(&state[0])?, self.copy(&state[1])?];
            self.leap(&mut state[moving(bit == 0 && !is_odd)], k, first.and(Some(&*image)), f)?;
            state[1] = self.add(&state[1], &sum)?;
            if is_odd {
                self.leap(&mut state[moving(bit == 0)], 1, first, f)?;
                state[1] = self.add(&state[1], a.unwrap_or_default())?;
            }
        }
        let [image, sum] = state;
        Ok(if a.is_some() { sum } else { image })
    }
}

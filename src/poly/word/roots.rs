//! Roots without random trials: by evaluation everywhere, or by the formula for a quadratic.

use super::packed::{LaneRing, len};
use crate::context::{Buf, Result};
use crate::int::Modulus;
use crate::kernel::word::{self as kernel, LAZY_LIMIT, Lane, lanes, lanes_mut};
use crate::poly::ring::Poly;

/// Bounds the time of one kernel call.
const MAX_EVALUATED: usize = 4096;

/// One value of v, given the constant and one other coefficient of v and of v² = s v + t.
#[inline(never)]
fn one_value(m: &Modulus, v: [u64; 2], square: [u64; 2]) -> Option<u64> {
    let s = m.mul(square[1], m.inverse(v[1])?);
    m.quadratic_root(s, m.sub(square[0], m.mul(s, v[0])))
}

impl<'c, L: Lane> LaneRing<'c, L> {
    pub(super) fn strip_by_evaluation(
        &self,
        f: &[u64],
        most: usize,
        factors: Option<&mut Buf<'c, Poly<'c>>>,
    ) -> Result<Option<Poly<'c>>> {
        if size_of::<L>() != 2 || self.prime.value() > LAZY_LIMIT || len(f) > MAX_EVALUATED {
            return Ok(None);
        }
        let mut roots = Buf::zeroed(self.ctx, most)?;
        let count = kernel::find_roots(&self.prime, &lanes(f)[..len(f)], &mut roots);
        self.ctx.tick(len(f).saturating_mul(self.prime.value() as usize) / 32)?;
        let roots = || roots[..count].iter().map(|&root| L::from_bits(root as u64));
        if let Some(factors) = factors {
            for root in roots() {
                let mut factor = self.blank(2)?;
                lanes_mut(&mut factor)[..2].copy_from_slice(&[root.negated(&self.prime), L::ONE]);
                factors.push(Self::finish(factor, 2))?;
            }
        }
        if count + 1 == len(f) {
            return self.polynomial(&[L::ONE]).map(Some);
        }
        // Synthetic division, of only those coefficients that reach the last quotient.
        let mut rest = self.polynomial(&Self::coefficients(f)[count..])?;
        for root in roots() {
            Self::room(&mut rest)[..len(f) - count].iter_mut().rev().fold(
                L::default(),
                |above, c| {
                    *c = L::reduce(L::add_product(c.to_sum(), above, root), &self.prime);
                    *c
                },
            );
            self.ctx.tick(4 * len(f))?;
        }
        Ok(Some(rest))
    }

    /// If v² = s v + t modulo f, the values of v are the roots of that equation.
    pub(super) fn solve_quadratic(&self, v: &[u64], f: &[u64]) -> Result<Option<Poly<'c>>> {
        let square = self.product_mod(v, v, 0, f)?;
        let at = |a: &[u64], i: usize| {
            Self::coefficients(a).get(i).map_or(0, |c| c.to_residue(&self.prime))
        };
        let [v, square] = [v, &square].map(|a| [at(a, 0), at(a, len(v) - 1)]);
        self.ctx.tick(16 * self.prime.value().ilog2() as usize)?;
        let root = one_value(&self.prime.modulus, v, square);
        root.map(|root| self.polynomial(&[L::from_residue(root, &self.prime)])).transpose()
    }
}

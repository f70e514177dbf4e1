//! Square roots modulo an odd prime. The Jacobi symbol refutes, and one powering finds a root.
//!
//! If p is 3 modulo 4 a root is a power, and if it is 5 modulo 8 Atkin's formula gives one.
//! Otherwise, for a t with a t² - 4 no square, the Lucas number V of index (p - 1)/4 for
//! P = a t² - 2 and Q = 1 is a root of a t² (Müller).

use core::hint::select_unpredictable;

use super::jacobi::{jacobi, jacobi_u64};
use super::montgomery::Montgomery;
use super::prime::not_prime;
use super::{Int, IntRef, Modulus, OddModulus, SmallInt};
use crate::context::{Ctx, Result};

/// Below this prime, walking through the squares is quickest.
const WALK_BELOW: u64 = 64;
/// So many values of t for each bit of p hold one that suits, unless p is no prime.
const TRIALS_PER_BIT: u64 = 400;

impl Modulus {
    /// A root of y² = s y + t modulo an odd prime. `None` proves that there is none.
    #[inline]
    pub(crate) fn quadratic_root(&self, s: u64, t: u64) -> Option<u64> {
        let half = s / 2 + s % 2 * (self.value() / 2 + 1);
        Some(self.add(half, self.square_root(self.add(self.mul(half, half), t))?))
    }

    fn square_root(&self, a: u64) -> Option<u64> {
        let p = self.value();
        if p < WALK_BELOW || a == 0 {
            let mut square = 0;
            return (0..=p / 2).find(|&x| {
                let next = self.add(square, 2 * x + 1);
                core::mem::replace(&mut square, next) == a
            });
        }
        if jacobi_u64(a, p) < 0 {
            return None;
        }
        let m = OddModulus::new(*self);
        // A plain factor takes a product out of Montgomery's form.
        if p % 4 == 3 {
            return Some(m.mul_pow(a, m.enter(a), p / 4));
        }
        let one = m.enter(1);
        if p % 8 == 5 {
            let twice = m.enter(self.add(a, a));
            let power = m.mul_pow(one, twice, p / 8);
            let root_of_minus_one = m.mul(m.mul(twice, power), power);
            return Some(m.mul(m.mul(a, power), self.sub(root_of_minus_one, one)));
        }
        let mut trials = (1..p).map(|t| (t, self.mul(self.mul(a, t), t)));
        let (t, scaled) = trials.find(|&(_, scaled)| jacobi_u64(self.sub(scaled, 4), p) < 0)?;
        let (trace, two) = (m.enter(self.sub(scaled, 2)), self.add(one, one));
        let (mut v, mut next) = (two, trace);
        for bit in (2..=p.ilog2()).rev() {
            let is_set = p >> bit & 1 == 1;
            let half = select_unpredictable(is_set, next, v);
            let (mixed, doubled) =
                (self.sub(m.mul(v, next), trace), self.sub(m.mul(half, half), two));
            v = select_unpredictable(is_set, mixed, doubled);
            next = select_unpredictable(is_set, doubled, mixed);
        }
        Some(m.mul(v, self.inverse(t)?))
    }
}

impl IntRef<'_> {
    /// A root of a reduced residue modulo a probable prime above 2^64. `None` proves that there is
    /// none.
    pub(crate) fn square_root_modulo<'c>(
        self,
        ctx: &'c Ctx,
        p: IntRef<'_>,
    ) -> Result<Option<Int<'c>>> {
        if jacobi(ctx, self, p)? < 0 {
            return Ok(None);
        }
        let mul = |a: IntRef<'_>, b: IntRef<'_>| a.mul(ctx, b)?.view().modulo(ctx, p);
        let power = |a: IntRef<'_>, shift: usize| a.pow_modulo(ctx, p.shr(ctx, shift)?.view(), p);
        let root = match p.limbs[0] % 8 {
            _ if self.is_zero() => Int::zero(ctx),
            3 | 7 => mul(self, power(self, 2)?.view())?,
            5 => {
                let power = power(self.shl(ctx, 1)?.view(), 3)?;
                let scaled = mul(self, power.view())?;
                let root_of_minus_one = mul(scaled.view(), power.view())?.view().shl(ctx, 1)?;
                mul(scaled.view(), root_of_minus_one.view().sub(ctx, IntRef::ONE)?.view())?
            }
            _ => self.root_by_lucas_numbers(ctx, p)?,
        };
        if mul(root.view(), root.view())?.view() == self { Ok(Some(root)) } else { not_prime(ctx) }
    }

    fn root_by_lucas_numbers<'c>(self, ctx: &'c Ctx, p: IntRef<'_>) -> Result<Int<'c>> {
        for t in 1..TRIALS_PER_BIT * p.bits() as u64 {
            let scaled = self.mul_u64(ctx, t)?.view().mul_u64(ctx, t)?;
            let less =
                |k: u64| scaled.view().sub(ctx, SmallInt::from(k).view())?.view().modulo(ctx, p);
            if jacobi(ctx, less(4)?.view(), p)? >= 0 {
                continue;
            }
            let Some(inverse) = SmallInt::from(t).view().inverse_modulo(ctx, p)? else { break };
            let mut ring = Montgomery::new(ctx, p)?;
            let [mut root, _] = ring.lucas(less(2)?.view(), p.shr(ctx, 2)?.view())?;
            let mut inverse = inverse.limbs;
            inverse.resize(root.len(), 0)?;
            ring.mul(&mut root, Some(&inverse))?;
            return Ok(Int::from_limbs(false, root));
        }
        not_prime(ctx)
    }
}

//! Square roots modulo a large prime, by Tonelli and Shanks's method.

use super::prime::{jacobi, not_prime};
use super::{Int, IntRef, magnitude};
use crate::context::{Ctx, Result};

/// The method is quadratic in the power of two that divides p - 1.
const MAX_TWOS: usize = 48;
/// So many small bases for each bit of p hold a non-square, unless p is no prime.
const BASES_PER_BIT: u64 = 400;

pub(crate) struct SquareRoots<'c, 'p> {
    ctx: &'c Ctx,
    p: IntRef<'p>,
    /// s and floor(t / 2) in p - 1 = 2^s t, with t odd.
    twos: usize,
    half_odd: Int<'c>,
}

impl<'c, 'p> SquareRoots<'c, 'p> {
    pub(crate) fn new(ctx: &'c Ctx, p: IntRef<'p>) -> Result<Self> {
        let below = p.sub(ctx, IntRef::ONE)?;
        let twos = magnitude::trailing_zeros(below.view().limbs());
        Ok(Self { ctx, p, twos, half_odd: below.view().shr(ctx, twos + 1)? })
    }

    pub(crate) fn is_quick(&self) -> bool {
        self.twos <= MAX_TWOS
    }

    /// A root of a reduced residue. `None` proves that there is none.
    pub(crate) fn of(&self, square: IntRef<'_>) -> Result<Option<Int<'c>>> {
        let (ctx, p, twos) = (self.ctx, self.p, self.twos);
        let mul = |a: IntRef<'_>, b: IntRef<'_>| a.mul(ctx, b)?.view().modulo(ctx, p);
        let has_order = |a: &Int<'_>, log: usize| {
            let power = (1..log).try_fold(a.view().to_int(ctx)?, |a, _| mul(a.view(), a.view()))?;
            Ok(!power.view().is_one())
        };
        // a^t and a^((t + 1)/2).
        let powers = |a: IntRef<'_>| {
            let lower = a.pow_modulo(ctx, self.half_odd.view(), p)?;
            let upper = mul(lower.view(), a)?;
            Ok((mul(lower.view(), upper.view())?, upper))
        };
        let (mut error, mut root) = powers(square)?;
        if square.is_zero() || error.view().is_one() {
            return Ok(Some(root));
        }
        // Euler's criterion.
        if has_order(&error, twos)? {
            return Ok(None);
        }
        let mut bases = 2..BASES_PER_BIT * p.bits() as u64;
        if let Some(base) = bases.find(|&base| jacobi(base, p) < 0) {
            let mut unit = powers(Int::from_u64(ctx, base)?.view())?.0;
            // root^2 = square error, and the order of `unit` is above that of `error`.
            for log in (1..twos).rev() {
                let next = mul(unit.view(), unit.view())?;
                if has_order(&error, log)? {
                    (root, error) =
                        (mul(root.view(), unit.view())?, mul(error.view(), next.view())?);
                }
                unit = next;
            }
        }
        if error.view().is_one() { Ok(Some(root)) } else { not_prime(ctx) }
    }
}

//! Capelli's theorem. For an irreducible h with a root α, h(x^k) is irreducible unless α is an
//! ℓ-th power in Q(α) for a prime ℓ of k, or 4 divides k and -α/4 is a fourth power.
//!
//! A simple root of h modulo p embeds Q(α) in the p-adic numbers, so one that is not such a power
//! modulo p proves that α is not.

use crate::context::{Ctx, Result, Stage};
use crate::factor::finite::roots_word;
use crate::factor::integers::primes::monic_image;
use crate::int::{Modulus, is_prime};
use crate::poly::{ZPoly, word};

/// The search for a proof that one of the theorem's exceptions does not hold.
pub(super) struct Witness<'a, 'c> {
    ctx: &'c Ctx,
    h: &'a ZPoly<'c>,
    /// A prime ℓ, or 4.
    power: u64,
    prime: u64,
    /// Primes that had roots, all of them powers. Each halves the odds that a proof exists.
    doubts: u32,
}

impl<'a, 'c> Witness<'a, 'c> {
    pub(super) fn new(ctx: &'c Ctx, h: &'a ZPoly<'c>, power: usize) -> Self {
        // Primes below the degree mostly give multiple roots when the Galois group is small.
        let step = 2 * power as u64;
        Self {
            ctx,
            h,
            power: power as u64,
            prime: (h.degree() as u64 + 16) / step * step + 1,
            doubts: 0,
        }
    }

    /// The norm of a power is a power.
    pub(super) fn by_norm(&self) -> Result<bool> {
        let (ctx, degree) = (self.ctx, self.h.degree());
        let (numerator, denominator) = match self.power {
            4 => (self.h.coefficient(0), self.h.leading().shl(ctx, 2 * degree)?),
            _ if degree % 2 == 1 => {
                (self.h.coefficient(0).negated(), self.h.leading().to_int(ctx)?)
            }
            _ => (self.h.coefficient(0), self.h.leading().to_int(ctx)?),
        };
        if numerator.is_negative() && self.power.is_multiple_of(2) {
            return Ok(true);
        }
        let common = numerator.gcd(ctx, denominator.view())?;
        for term in [numerator.abs(), denominator.view()] {
            if term
                .div_exact(ctx, common.view())?
                .view()
                .exact_root(ctx, self.power as u32)?
                .is_none()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Goes on through the primes 1 modulo the power, up to a number of them, of doubts and of work.
    pub(super) fn by_roots(&mut self, primes: usize, doubts: u32, budget: u64) -> Result<bool> {
        let (ctx, deadline) = (self.ctx, self.ctx.work().saturating_add(budget));
        ctx.enter(Stage::Modular);
        for _ in 0..primes {
            if self.doubts >= doubts || ctx.work() > deadline {
                break;
            }
            self.prime += self.power;
            while !is_prime(self.prime) {
                self.prime += self.power;
            }
            ctx.tick(200)?;
            let p = Modulus::new(self.prime);
            let Some(image) = monic_image(ctx, self.h, &p)? else { continue };
            let (roots, mut is_doubt) = (roots_word(ctx, &p, &image)?, false);
            let derivative = word::derivative(ctx, &p, &image)?;
            for &root in roots.iter().filter(|&&root| root != 0) {
                // -4 α is -α/4 times a fourth power.
                let value = if self.power == 4 { p.neg(p.mul(root, 4)) } else { root };
                let is_power = p.pow(value, (self.prime - 1) / self.power) == 1;
                ctx.tick(100 + 4 * image.len())?;
                if (!is_power || !is_doubt) && word::evaluate(&p, &derivative, root) != 0 {
                    if !is_power {
                        return Ok(true);
                    }
                    is_doubt = true;
                }
            }
            self.doubts += u32::from(is_doubt);
        }
        Ok(false)
    }
}

//! Several splits for one powering, where p - 1 has small prime factors.
//!
//! Let S be their product. The power (p - 1)/S of a residue with values in GF(p) takes values among
//! the S-th roots of unity, and powers of at most S tell those apart, one prime of S at a time.

use crate::context::{Buf, Random, Result};
use crate::int::{Int, Modulus};
use crate::poly::ring::{Poly, Ring};

const PRIMES: [u64; 6] = [2, 3, 5, 7, 11, 13];

pub(super) struct Characters<'c> {
    order: u64,
    exponent: Int<'c>,
    /// A root of unity of that order.
    generator: Poly<'c>,
}

fn power<'c, R: Ring<'c> + ?Sized>(
    ring: &R,
    a: &[u64],
    exponent: u64,
    f: &R::Reducer,
) -> Result<Poly<'c>> {
    ring.pow_mod(a, Int::from_u64(ring.ctx(), exponent)?.view(), f)
}

impl<'c> Characters<'c> {
    /// For about `count` factors whose product has this degree, over an odd prime field. `None` if
    /// only the quadratic character is worth its gcds.
    #[inline(never)]
    pub(super) fn new<R: Ring<'c> + ?Sized>(
        ring: &R,
        (count, degree): (usize, usize),
        random: &mut Random,
    ) -> Result<Option<Self>> {
        let (ctx, p, costs) = (ring.ctx(), ring.characteristic(), ring.costs(degree));
        let mut order = 1;
        for r in PRIMES {
            let spared = libm::log2f(r as f32) * (costs.gcd + costs.frobenius);
            while (r == 2 || 0.7 * r as f32 * costs.gcd < spared)
                && order < 8 * count as u64
                && p.residue(&Modulus::new(order * r)) == 1
            {
                order *= r;
            }
        }
        if order <= 2 || order % 2 == 1 {
            return Ok(None);
        }
        let exponent =
            p.shr(ctx, 1)?.view().div_exact(ctx, Int::from_u64(ctx, order / 2)?.view())?;
        let (constants, one) = (ring.reducer(&ring.monomial(1)?)?, ring.monomial(0)?);
        // One in five or more has the full order.
        for _ in 0..64 {
            let generator = ring.pow_mod(&ring.random(1, random)?, exponent.view(), &constants)?;
            let mut is_full = !generator.is_empty();
            for r in PRIMES.into_iter().filter(|r| order % r == 0) {
                is_full &= power(ring, &generator, order / r, &constants)? != one;
            }
            if is_full {
                return Ok(Some(Self { order, exponent, generator }));
            }
        }
        Ok(None)
    }

    /// Pieces whose product is `f`, each with the factors at which `values` has one character. None
    /// of the factors has a degree below `least`.
    #[inline(never)]
    pub(super) fn split<R: Ring<'c> + ?Sized>(
        &self,
        ring: &R,
        (f, reducer): (&[u64], &R::Reducer),
        values: &[u64],
        least: usize,
    ) -> Result<Buf<'c, Poly<'c>>> {
        let (ctx, constants, one) =
            (ring.ctx(), ring.reducer(&ring.monomial(1)?)?, ring.monomial(0)?);
        // The values of each piece's character are roots of unity of its order, but for a zero.
        let first = ring.pow_mod(values, self.exponent.view(), reducer)?;
        let mut pending = Buf::collect(ctx, [(Buf::from_slice(ctx, f)?, first, self.order)])?;
        let mut pieces = Buf::new(ctx);
        while let Some((mut rest, character, order)) = pending.pop() {
            let r = PRIMES.into_iter().find(|r| order % r == 0);
            let Some(r) = r.filter(|_| ring.degree(&rest) >= 2 * least) else {
                pieces.push(rest)?;
                continue;
            };
            let mut character = ring.div_rem(&character, &rest)?.1;
            let mut test = match order / r {
                1 => Buf::from_slice(ctx, &character)?,
                exponent if order == self.order => power(ring, &character, exponent, reducer)?,
                exponent => power(ring, &character, exponent, &ring.reducer(&rest)?)?,
            };
            let turn = power(ring, &self.generator, self.order / order, &constants)?;
            let test_turn = power(ring, &turn, order / r, &constants)?;
            for _ in 1..r {
                let part = ring.gcd(&rest, &ring.sub(&test, &one)?)?;
                let next = ring.mul(&character, &turn)?;
                if ring.degree(&part) > 0 {
                    rest = ring.div_exact(&rest, &part)?;
                    pending.push((part, character, order / r))?;
                }
                (character, test) = (next, ring.mul(&test, &test_turn)?);
            }
            if ring.degree(&rest) > 0 {
                pending.push((rest, character, order / r))?;
            }
        }
        Ok(pieces)
    }
}

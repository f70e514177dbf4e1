//! Greatest common divisors, modular inverses and rational reconstruction.

use super::euclid::Euclid;
use super::{Int, IntRef, Modulus, SmallInt};
use crate::context::{Ctx, Result};

/// Stein's binary algorithm.
#[inline]
pub(crate) fn gcd_u64(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        (a, b) = (a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros(), a.min(b));
    }
    a << twos
}

/// The same for two positive numbers, until one of them fits a word.
pub(crate) fn gcd_u128(mut a: u128, mut b: u128) -> u128 {
    let twos = (a | b).trailing_zeros();
    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b && b >> 64 != 0 {
        (a, b) = (a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros(), a.min(b));
    }
    u64::try_from(b).map_or(b, |word| gcd_u64((a % b) as u64, word).into()) << twos
}

impl IntRef<'_> {
    /// The gcd with a positive word.
    #[inline]
    pub(crate) fn gcd_word(self, word: u64) -> u64 {
        match self.magnitude_u64() {
            _ if word == 1 => 1,
            Some(size) => gcd_u64(word, size % word),
            None => gcd_u64(word, self.abs().residue(&Modulus::new(word))),
        }
    }

    /// Never negative.
    pub(crate) fn gcd<'c>(self, ctx: &'c Ctx, other: IntRef<'_>) -> Result<Int<'c>> {
        let (large, small) =
            if self.cmp_abs(other).is_lt() { (other, self) } else { (self, other) };
        if let (Some(a), Some(b @ 0x1_0000_0000_0000_0000..)) =
            (large.magnitude_u128(), small.magnitude_u128())
        {
            ctx.tick(300)?;
            return Int::from_small(ctx, SmallInt::new(false, gcd_u128(a, b)));
        }
        match small.magnitude_u64() {
            Some(0) => large.abs().to_int(ctx),
            Some(word) => {
                ctx.tick(small.bits() + large.limbs.len())?;
                Int::from_u64(ctx, large.gcd_word(word))
            }
            None => {
                let mut euclid = Euclid::new(ctx, [large, small], 0)?;
                euclid.reduce(64)?;
                // The two now differ by a word.
                let rest = euclid.pair.get(0).sub(ctx, euclid.pair.get(1))?;
                euclid.pair.get(0).gcd(ctx, rest.view())
            }
        }
    }

    /// Never negative.
    pub(crate) fn lcm<'c>(self, ctx: &'c Ctx, other: IntRef<'_>) -> Result<Int<'c>> {
        if self.is_zero() || other.is_zero() {
            return Ok(Int::zero(ctx));
        }
        let cofactor = other.abs().div_exact(ctx, self.gcd(ctx, other)?.view())?;
        self.abs().mul(ctx, cofactor.view())
    }

    /// The inverse in `0..|modulus|`, if there is one.
    pub(crate) fn inverse_modulo<'c>(
        self,
        ctx: &'c Ctx,
        modulus: IntRef<'_>,
    ) -> Result<Option<Int<'c>>> {
        if let Some(word @ 2..) = modulus.magnitude_u64() {
            ctx.tick(4 * modulus.bits() + self.limbs.len())?;
            let modulus = Modulus::new(word);
            let inverse = modulus.inverse(self.residue(&modulus));
            return inverse.map(|inverse| Int::from_u64(ctx, inverse)).transpose();
        }
        let mut euclid = Euclid::new(ctx, [modulus, self.modulo(ctx, modulus)?.view()], 1)?;
        euclid.reduce(0)?;
        let invertible = euclid.pair.get(0).is_one();
        invertible.then(|| euclid.cofactor(1).modulo(ctx, modulus)).transpose()
    }
}

/// The n/d in lowest terms with n = d·residue modulo a positive `modulus`, |n| and d within their
/// bounds and d > 0 (Wang). If twice the product of the bounds is below the modulus there is at
/// most one, and it is found.
pub(crate) fn reconstruct_rational<'c>(
    ctx: &'c Ctx,
    residue: IntRef<'_>,
    modulus: IntRef<'_>,
    numerator_bound: IntRef<'_>,
    denominator_bound: IntRef<'_>,
) -> Result<Option<(Int<'c>, Int<'c>)>> {
    if numerator_bound.is_negative() || denominator_bound.is_negative() {
        return Ok(None);
    }
    let residue = residue.modulo(ctx, modulus)?;
    if let (Some(residue), Some(modulus)) = (residue.view().to_u64(), modulus.to_u64()) {
        let bounds = [numerator_bound, denominator_bound].map(|b| b.to_u64().unwrap_or(u64::MAX));
        ctx.tick(100)?;
        let Some((n, d)) = reconstruct_word(residue, modulus, bounds) else { return Ok(None) };
        return Ok(Some((Int::from_small(ctx, n)?, Int::from_u64(ctx, d)?)));
    }
    let mut euclid = Euclid::new(ctx, [modulus, residue.view()], 1)?;
    // A remainder below modulus / 2D is followed by a cofactor above D.
    let lowest_useful = modulus.bits().saturating_sub(denominator_bound.bits() + 2);
    euclid.reduce(numerator_bound.bits().max(lowest_useful))?;
    let mut side = 1 - euclid.pair.larger();
    while euclid.cofactor(side).abs() <= denominator_bound {
        let (n, d) = (euclid.pair.get(side), euclid.cofactor(side));
        if n <= numerator_bound {
            if !n.gcd(ctx, d)?.view().is_one() {
                break;
            }
            let n = if d.is_negative() { n.negated() } else { n };
            return Ok(Some((n.to_int(ctx)?, d.abs().to_int(ctx)?)));
        }
        side = euclid.step()?;
    }
    Ok(None)
}

/// `reconstruct_rational` for a reduced residue modulo a word.
pub(crate) fn reconstruct_word(
    residue: u64,
    modulus: u64,
    bounds: [u64; 2],
) -> Option<(SmallInt, u64)> {
    // The cofactors alternate in sign, so their magnitudes add.
    let (mut r0, mut r1, mut t0, mut t1, mut negative) = (modulus, residue, 0u64, 1u64, false);
    while r1 > bounds[0] && t1 <= bounds[1] {
        (r0, r1, t0, t1, negative) = (r1, r0 % r1, t1, t0 + r0 / r1 * t1, !negative);
    }
    (t1 <= bounds[1] && gcd_u64(r1, t1) == 1).then(|| (SmallInt::new(negative, r1.into()), t1))
}

//! Guessing polynomials over a number field from their images modulo many primes.

use super::polynomial::NumberPoly;
use super::residues::Residues;
use crate::context::{Buf, Ctx, Result};
use crate::int::{IntRef, IntVec, reconstruct_rational};
use crate::poly::ZPoly;
use crate::poly::integer::{Image, Solution};

/// The rank of a prime that gave no image. Of two images the one of lower rank is kept.
pub(super) const UNLUCKY: usize = usize::MAX;
/// A guess leaves this many bits of the modulus unused, so that few wrong ones are made.
const MARGIN_BITS: usize = 12;
/// It also leaves one bit in so many. The residue of n/d may be only d times below the modulus, so
/// with a fixed margin it could pass for an integer at any length.
const MARGIN_SHARE: usize = 128;

pub(crate) fn solution<'c>(
    ctx: &'c Ctx,
    rank: usize,
    parts: impl IntoIterator<Item = Residues<'c>>,
) -> Result<Solution<'c>> {
    // `Images` leaves out the last residue of each part.
    let parts = parts.into_iter().map(|mut part| part.push(1).map(|()| (part, 0)));
    Ok(Solution { gcd_degree: rank, parts: Buf::try_collect(ctx, parts)? })
}

/// A guess at each part. Every large enough modulus gives the right ones.
pub(crate) fn guess<'c>(
    ctx: &'c Ctx,
    width: usize,
    image: &Image<'_>,
) -> Result<Option<Buf<'c, NumberPoly<'c>>>> {
    let mut parts = Buf::with_capacity(ctx, image.parts.len())?;
    for (residues, _) in image.parts.iter() {
        let Some(part) = guess_part(ctx, width, residues, image.modulus.view())? else {
            return Ok(None);
        };
        parts.push(part)?;
    }
    Ok((image.gcd_degree != UNLUCKY).then_some(parts))
}

/// Rational reconstruction over one denominator, which grows as coefficients need it.
fn guess_part<'c>(
    ctx: &'c Ctx,
    width: usize,
    residues: &IntVec<'_>,
    modulus: IntRef<'_>,
) -> Result<Option<NumberPoly<'c>>> {
    let (bits, len) =
        (modulus.bits() - MARGIN_BITS - modulus.bits() / MARGIN_SHARE, residues.len());
    let mut values = IntVec::zeros(ctx, len, modulus.limbs().len())?;
    let mut denominator = IntRef::ONE.to_int(ctx)?;
    // Integers may fill the modulus. If that fails, numerators and denominator get half each.
    let (mut most, mut index, mut settled) = (bits, 0, 0);
    while settled < len {
        let scaled = residues.get(index).mul(ctx, denominator.view())?;
        let value = scaled.view().symmetric_modulo(ctx, modulus)?;
        ctx.tick(40)?;
        if value.view().bits() <= most {
            values.set(index, value.view())?;
            (index, settled) = ((index + 1) % len, settled + 1);
            continue;
        }
        (most, settled) = (bits / 2, 0);
        let largest = IntRef::ONE.shl(ctx, most - 1)?;
        let spare = largest.view().shr(ctx, denominator.view().bits() - 1)?;
        match reconstruct_rational(ctx, value.view(), modulus, largest.view(), spare.view())? {
            Some((_, more)) => denominator = denominator.view().mul(ctx, more.view())?,
            None => return Ok(None),
        }
    }
    NumberPoly::fraction(ctx, width, ZPoly::new(values), denominator.view()).map(Some)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::int::SmallInt;

    #[test]
    fn a_long_modulus_takes_no_fraction_for_an_integer() {
        let ctx = &Ctx::for_tests();
        // 2^2000 is 1/d modulo d 2^2000 - 1, and 20 bits shorter than that.
        let (d, residue) = (SmallInt::from(1_048_583u64), IntRef::ONE.shl(ctx, 2000).unwrap());
        let multiple = residue.view().mul(ctx, d.view()).unwrap();
        let modulus = multiple.view().sub(ctx, IntRef::ONE).unwrap();
        let residues = IntVec::collect(ctx, [residue.view()].into_iter()).unwrap();
        let found = guess_part(ctx, 1, &residues, modulus.view()).unwrap().unwrap();
        assert!(found.numerator.leading().is_one());
        assert_eq!(found.denominator.view(), d.view());
    }
}

//! Between integers and their q-adic digits.

use super::{Adic, AdicPoly, View};
use crate::context::{Buf, Result};
use crate::int::{Int, IntRef, IntVec, Radix, SmallInt, WORD_BITS};
use crate::poly::ZPoly;

/// A ring with the powers of q that conversion needs.
pub(crate) struct Converter<'c> {
    pub(crate) ring: Adic<'c>,
    /// One digit needs none.
    radix: Option<Radix<'c>>,
}

impl<'c> Converter<'c> {
    pub(crate) fn new(ring: Adic<'c>) -> Result<Self> {
        let radix =
            (ring.precision > 1).then(|| Radix::new(ring.ctx, ring.q.value(), ring.precision));
        Ok(Self { ring, radix: radix.transpose()? })
    }

    pub(crate) fn write_digits(&self, value: IntRef<'_>, digits: &mut [u64]) -> Result<()> {
        match &self.radix {
            Some(radix) => radix.to_digits(self.ring.ctx, value, digits),
            None => {
                digits[0] = value.residue(&self.ring.q);
                self.ring.ctx.tick(4 + 2 * value.limbs().len())
            }
        }
    }

    pub(crate) fn digits(&self, value: IntRef<'_>) -> Result<Buf<'c, u64>> {
        let mut digits = Buf::zeroed(self.ring.ctx, self.ring.precision)?;
        self.write_digits(value, &mut digits)?;
        Ok(digits)
    }

    pub(crate) fn reduce(&self, f: &ZPoly<'_>) -> Result<AdicPoly<'c>> {
        if self.radix.is_none() {
            return f.residues(self.ring.ctx, &self.ring.q).map(AdicPoly::from_row);
        }
        let mut image = AdicPoly::zeros(self.ring.ctx, f.len(), self.ring.precision)?;
        let mut digits = Buf::zeroed(self.ring.ctx, self.ring.precision)?;
        for (power, coefficient) in f.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            self.write_digits(coefficient, &mut digits)?;
            image.digits[power..]
                .iter_mut()
                .step_by(f.len())
                .zip(digits.iter())
                .for_each(|(out, &d)| *out = d);
        }
        Ok(image)
    }

    /// The least non-negative residue.
    pub(crate) fn integer(&self, digits: &[u64]) -> Result<Int<'c>> {
        let used = digits.iter().rposition(|&digit| digit != 0).unwrap_or(0) + 1;
        match &self.radix {
            Some(radix) if used > 1 => radix.to_int(self.ring.ctx, &digits[..used]),
            _ => Int::from_u64(self.ring.ctx, digits[0]),
        }
    }

    /// The residue nearest to zero. Overwrites the digits.
    pub(crate) fn symmetric(&self, digits: &mut [u64]) -> Result<Int<'c>> {
        // Half the modulus has every digit (q - 1)/2 for an odd q.
        let q = self.ring.q.value();
        let negative = digits
            .iter()
            .rev()
            .find(|&&digit| 2 * digit + 1 != q)
            .is_some_and(|&digit| 2 * digit >= q);
        if negative {
            self.ring.negate_scalar(digits);
        }
        let mut value = self.integer(digits)?;
        if negative {
            value.negate();
        }
        Ok(value)
    }

    pub(crate) fn scalar(&self, f: View<'_>, power: usize) -> Result<Buf<'c, u64>> {
        let mut digits = Buf::zeroed(self.ring.ctx, self.ring.precision)?;
        digits.iter_mut().zip(f.coefficient(power)).for_each(|(out, digit)| *out = digit);
        Ok(digits)
    }

    /// The polynomial with coefficients nearest to zero, or the first that has over `max_bits`.
    pub(crate) fn lift_symmetric(
        &self,
        f: View<'_>,
        max_bits: usize,
    ) -> Result<core::result::Result<ZPoly<'c>, Int<'c>>> {
        let width = max_bits.min(self.ring.bits() + 1).div_ceil(WORD_BITS);
        let mut coefficients = IntVec::zeros(self.ring.ctx, f.len, width)?;
        // The middle coefficients are the likeliest to be too large.
        for power in (f.len / 2..f.len).chain(0..f.len / 2) {
            if let (1, q) = (self.ring.precision, self.ring.q.value() as i64) {
                let digit = f.row(0)[power] as i64;
                let value = SmallInt::from(if 2 * digit >= q { digit - q } else { digit });
                if value.view().bits() <= max_bits {
                    coefficients.set(power, value.view())?;
                    continue;
                }
            }
            let value = self.symmetric(&mut self.scalar(f, power)?)?;
            if value.view().bits() > max_bits {
                return Ok(Err(value));
            }
            coefficients.set(power, value.view())?;
        }
        Ok(Ok(ZPoly::new(coefficients)))
    }
}

//! Powers modulo a polynomial, which never leave the residue number system on the way.

use super::quotient::{Quotient, Times, points};
use crate::context::{Buf, Result};
use crate::int::{IntRef, magnitude};
use crate::poly::ring::{Poly, Ring};

fn bit(exponent: IntRef<'_>, index: usize) -> bool {
    magnitude::limb_at_bit(exponent.limbs(), index) & 1 == 1
}

impl<'c> Quotient<'_, 'c> {
    fn step(self, power: &mut [u64], by: Times<'_>) -> Result<()> {
        self.multiply(power, by)?;
        self.ring.settle(power)
    }

    /// A power of x, whose products by the base are shifts.
    fn power_of_x(self, x: &[u64], exponent: IntRef<'_>) -> Result<Poly<'c>> {
        let (mut start, mut left) = (0, exponent.bits());
        while left > 0 && 2 * start + 1 < self.degree {
            (start, left) = (2 * start + usize::from(bit(exponent, left - 1)), left - 1);
        }
        let (x, mut power) =
            (self.operand(&self.load(x)?)?, self.load(&self.ring.monomial(start)?)?);
        for index in (0..left).rev() {
            self.step(
                &mut power,
                if bit(exponent, index) { Times::ItselfAndX(&x) } else { Times::Itself },
            )?;
        }
        self.ring.store(&power)
    }

    /// A power by sliding windows.
    pub(super) fn pow(self, a: &[u64], exponent: IntRef<'_>) -> Result<Poly<'c>> {
        if *a == *self.ring.monomial(1)? {
            return self.power_of_x(a, exponent);
        }
        let (ctx, mut left, mut power) = (self.ring.ctx, exponent.bits(), self.load(a)?);
        // Spectra are large, and the fifth bit of a window would spare only 3% of the products.
        let most = if points(self.degree).is_some() { 4 } else { 5 };
        let window = (left.max(1).ilog2() as usize / 2 + 1).min(most);
        let mut odd_powers = Buf::collect(ctx, [self.operand(&power)?])?;
        let mut square = Buf::from_slice(ctx, &power)?;
        self.step(&mut square, Times::Itself)?;
        let square = self.operand(&square)?;
        for _ in 1..1 << (window - 1) {
            self.step(&mut power, Times::Operand(&square))?;
            odd_powers.push(self.operand(&power)?)?;
        }
        power = self.load(&self.ring.monomial(0)?)?;
        while left > 0 {
            let low = left.saturating_sub(if bit(exponent, left - 1) { window } else { 1 });
            let end = (low..left).find(|&index| bit(exponent, index)).unwrap_or(low);
            let mut digit = 0;
            for index in (end..left).rev() {
                digit = 2 * digit + usize::from(bit(exponent, index));
                self.step(&mut power, Times::Itself)?;
            }
            if digit > 0 {
                self.step(&mut power, Times::Operand(&odd_powers[digit / 2]))?;
            }
            left = end;
        }
        self.ring.store(&power)
    }
}

//! Powers and inverses.

use super::representation::power;
use super::{Field, Pairing, is_one, is_zero};
use crate::context::{Buf, Ctx, Result};
use crate::int::{IntRef, not_prime};

impl Field<'_> {
    /// Raises one element to the power of the magnitude of `exponent`.
    pub(crate) fn pow(&self, ctx: &Ctx, element: &mut [u64], exponent: IntRef<'_>) -> Result<()> {
        power(ctx, self.elements(), element, exponent)
    }

    /// The first `count` powers of an element, from 1 up.
    pub(crate) fn powers<'c>(
        &self,
        ctx: &'c Ctx,
        element: &[u64],
        count: usize,
    ) -> Result<Buf<'c, u64>> {
        let (w, mut powers) = (self.width(), self.zeros(ctx, count.max(2))?);
        powers[0] = 1;
        powers[w..2 * w].copy_from_slice(element);
        // With the powers up to k known, the k-th times the others gives those up to 2k.
        let mut known = w;
        while known + w < powers.len() {
            let (low, high) = powers.split_at_mut(known + w);
            self.add_multiple(ctx, high, &low[w..], &low[known..])?;
            known *= 2;
        }
        powers.truncate(count * w);
        Ok(powers)
    }

    /// About the nanoseconds of `invert`.
    pub(crate) fn inversion_cost(&self) -> f32 {
        // Converting 64 bits takes a branch, which the compiler would also take for the kinds of
        // field that this is not, on bytes that Valgrind reports as undefined.
        let [n, digit_width] = [self.degree(), self.digit_width()].map(|size| size as u32 as f32);
        let bits = self.characteristic().bits() as f32;
        match self.extension.as_ref().map(|extension| &extension.elements) {
            None => 4.0 * bits * digit_width,
            Some(super::Elements::Tables(_)) => 2.0,
            Some(_) if self.is_binary() => 20.0 + n * (5 + 2 * self.width()) as f32,
            Some(_) => {
                4.0 * bits * digit_width + n * (60.0 + 3.0 * n * self.prime.shape().reduction)
            }
        }
    }

    /// Inverts one element. Zero stays zero.
    pub(crate) fn invert(&self, ctx: &Ctx, element: &mut [u64]) -> Result<()> {
        if is_zero(element) || is_one(element) || self.elements().invert(ctx, element)? {
            return Ok(());
        }
        // Euclid's algorithm with no division. Each row is a cofactor under a remainder.
        let (digits, k) = (self.prime.elements(), self.digit_width());
        let half = self.defining().len() - k;
        let (mut u, mut v) = (Buf::zeroed(ctx, 2 * half + k)?, Buf::zeroed(ctx, 2 * half + k)?);
        self.unpack(&mut u[half..2 * half], element);
        v[half..].copy_from_slice(self.defining());
        let mut factor = Buf::zeroed(ctx, k)?;
        u[0] = 1;
        loop {
            while u.len() > half && is_zero(&u[u.len() - k..]) {
                u.truncate(u.len() - k);
            }
            if u.len() <= half + k {
                break;
            }
            if u.len() < v.len() {
                (u, v) = (v, u);
            }
            let (lead, top, shift) = (&v[v.len() - k..], u.len() - k, u.len() - v.len());
            factor.fill(0);
            digits.add(&mut factor, &u[top..], true);
            u.truncate(top);
            digits.multiply(ctx, &mut u, lead)?;
            digits.add_sums(ctx, &mut u[shift..], &[(&factor, &v, Pairing::Rows { stride: 1 })])?;
        }
        let (cofactor, unit) = u.split_at_mut(half);
        if unit.is_empty() {
            return not_prime(ctx);
        }
        digits.invert(ctx, unit)?;
        digits.multiply(ctx, cofactor, unit)?;
        self.pack(element, cofactor);
        Ok(())
    }

    /// Inverts a vector of units at the price of one inverse (Montgomery's trick).
    pub(crate) fn invert_all(&self, ctx: &Ctx, units: &mut [u64]) -> Result<()> {
        let (w, mut product) = (self.width(), self.one(ctx)?);
        let mut before = Buf::zeroed(ctx, units.len())?;
        for (before, unit) in before.chunks_exact_mut(w).zip(units.chunks_exact(w)) {
            before.copy_from_slice(&product);
            self.scale(ctx, &mut product, unit)?;
        }
        self.invert(ctx, &mut product)?;
        for (before, unit) in before.chunks_exact_mut(w).zip(units.chunks_exact(w)).rev() {
            self.scale(ctx, before, &product)?;
            self.scale(ctx, &mut product, unit)?;
        }
        units.copy_from_slice(&before);
        Ok(())
    }
}

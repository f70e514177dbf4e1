//! Euclid's algorithm, with no inverse where that would cost more than it saves.

use super::Dense;
use crate::context::{Buf, Result};
use crate::field::{Pairing, is_one};
use crate::poly::ring::{Euclid, Poly};
use crate::poly::word;
use crate::tuning::extensions::SUBQUADRATIC_LENGTH;

impl<'c> Dense<'_, 'c> {
    /// An element s followed by a polynomial q, such that s a + q b is shorter than b.
    fn step(&self, a: &[u64], b: &[u64], row_len: usize) -> Result<Poly<'c>> {
        let (ctx, field, w) = (self.ctx, self.field, self.field.width());
        let (lead, shape) = (self.leading(b), field.shape());
        let scaling = row_len as f32 * shape.product + 4.0 * shape.reduction;
        if a.len() > b.len() + w || is_one(lead) || field.inversion_cost() < scaling {
            let mut step = field.one(ctx)?;
            step.extend_from_slice(&self.negated_quotient(a, b)?)?;
            return Ok(step);
        }
        // With l the lead of b and t, u the coefficients of a above and beside it, s = l² and
        // q = -l t x + t b' - l u, where b' is the coefficient under l.
        let (mut step, mut tops) = (field.zeros(ctx, 3)?, field.zeros(ctx, 3)?);
        tops[..w].copy_from_slice(lead);
        field.sub(&mut tops[w..], &a[b.len() - w..]);
        let under = &b[b.len().saturating_sub(2 * w)..b.len() - w];
        field.add_multiple(ctx, &mut step, &tops, lead)?;
        field.add_sums(
            ctx,
            &mut step[w..2 * w],
            &a[b.len()..],
            under,
            Pairing::Rows { stride: 0 },
        )?;
        Ok(step)
    }

    /// Replaces the first `len` words of s a + q b by themselves in `a`, and drops the rest.
    fn apply(&self, step: &[u64], a: &mut Poly<'c>, b: &[u64], len: usize) -> Result<()> {
        let (scale, quotient) = step.split_at(self.field.width());
        if is_one(scale) {
            a.resize(len, 0)?;
            self.add_product(a, 0, quotient, b)?;
        } else {
            let (mut sum, whole) = (Buf::zeroed(self.ctx, len)?, Pairing::Convolution { first: 0 });
            self.field.add_terms(self.ctx, &mut sum, &[(scale, a, whole), (quotient, b, whole)])?;
            *a = sum;
        }
        a.truncate(self.trimmed(a).len());
        Ok(())
    }

    /// Each row is a remainder and its cofactors. Steps until the second remainder has at most
    /// `floor` coefficients; the rows are then right up to constant factors.
    pub(super) fn euclid(&self, rows: [&mut [Poly<'c>]; 2], floor: usize) -> Result<()> {
        let ([a, b], w) = (rows, self.field.width());
        while b[0].len() > floor * w {
            if a[0].len() >= b[0].len() {
                let step = self.step(
                    &a[0],
                    &b[0],
                    self.len(&a[0]) + a[1..].iter().map(|c| self.len(c)).sum::<usize>(),
                )?;
                self.apply(&step, &mut a[0], &b[0], b[0].len() - w)?;
                for (a, b) in a.iter_mut().zip(&*b).skip(1) {
                    let len = a.len().max(step.len() + b.len() - 2 * w);
                    self.apply(&step, a, b, len)?;
                }
            }
            a.swap_with_slice(b);
        }
        Ok(())
    }

    /// The monic greatest common divisor, and zero for two zeros.
    pub(crate) fn gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        if self.suits_prime_ring(a.len().min(b.len())) {
            return self.over_prime(self.len(a).max(self.len(b)), |ring| {
                ring.unpack(&ring.gcd(&ring.pack(a)?, &ring.pack(b)?)?)
            });
        }
        if a.len().min(b.len()) > SUBQUADRATIC_LENGTH * self.field.width() {
            return (self as &dyn Euclid<'c>).common_divisor(self.trimmed(a), self.trimmed(b));
        }
        self.gcd_by_steps(a, b)
    }

    pub(super) fn gcd_by_steps(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        let (mut a, mut b) = ([self.copy(a)?], [self.copy(b)?]);
        self.euclid([&mut a, &mut b], 1)?;
        if b[0].is_empty() { self.monic(&a[0]) } else { self.field.one(self.ctx) }
    }

    /// The inverse of a residue modulo a polynomial of positive degree, if it has one.
    pub(crate) fn inverse_modulo(&self, a: &[u64], modulus: &[u64]) -> Result<Option<Poly<'c>>> {
        let (ctx, field) = (self.ctx, self.field);
        if let Some(m) = field.modulus().filter(|_| self.suits_prime_ring(a.len())) {
            let (gcd, inverse, _) = word::xgcd(ctx, m, a, modulus)?;
            return Ok((gcd.len() == 1).then_some(inverse));
        }
        let (mut upper, mut lower) =
            ([self.copy(modulus)?, Buf::new(ctx)], [self.copy(a)?, field.one(ctx)?]);
        self.euclid([&mut upper, &mut lower], 1)?;
        let [unit, mut inverse] = lower;
        if unit.is_empty() {
            return Ok(None);
        }
        field.scale(ctx, &mut inverse, &self.leading_inverse(&unit)?)?;
        Ok(Some(inverse))
    }
}

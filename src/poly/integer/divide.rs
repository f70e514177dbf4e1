//! Exact division.

use super::primes::FIRST_PRIME;
use super::terms::{Shape, add_column, add_row, narrow};
use super::tuning::{COEFFICIENT, LIMB_TERM, WORD_TERM};
use super::{ZPoly, bit_length};
use crate::context::{Buf, Ctx, Result};
use crate::int::{Accumulator, IntRef, IntVec, SmallInt, division_cost, product_cost};
use crate::poly::word;
use crate::tuning::parts;

type Quotient<'c> = Result<Option<ZPoly<'c>>>;

impl ZPoly<'_> {
    /// The quotient, if `by` divides `self` in Z[x].
    pub(crate) fn checked_div<'c>(&self, ctx: &'c Ctx, by: &ZPoly<'_>) -> Quotient<'c> {
        if by.is_zero() || self.len() < by.len() {
            return (self.is_zero() && !by.is_zero()).then(|| self.copy(ctx)).transpose();
        }
        if [0, 1].into_iter().any(|end| {
            let [a, b] = [self.coefficient(end * self.degree()), by.coefficient(end * by.degree())];
            matches!((a.magnitude_u64(), b.magnitude_u64()), (Some(a), Some(b)) if !a.is_multiple_of(b))
        }) {
            return Ok(None);
        }
        Division { ctx, f: self, g: by, f_shape: self.shape(ctx)?, g_shape: by.shape(ctx)? }.run()
    }
}

/// f / g, for a g that is not zero and no longer than f.
struct Division<'a, 'c> {
    ctx: &'c Ctx,
    f: &'a ZPoly<'a>,
    g: &'a ZPoly<'a>,
    f_shape: Shape,
    g_shape: Shape,
}

impl<'c> Division<'_, 'c> {
    /// The quotient if no terms cancel in its product with g.
    fn likely_quotient(&self) -> Shape {
        let len = self.f.len() - self.g.degree();
        Shape { len, terms: len, bits: self.f_shape.bits.saturating_sub(self.g_shape.bits) + 2 }
    }

    /// Mignotte's bound on the bits of a quotient.
    fn largest_quotient(&self) -> Shape {
        let likely = self.likely_quotient();
        Shape { bits: self.f_shape.bits + bit_length(self.f.len()) + likely.len, ..likely }
    }

    fn run(&self) -> Quotient<'c> {
        let (f, g, q) = (self.f_shape, self.g_shape, self.likely_quotient());
        let terms = q.len.saturating_mul(g.terms);
        let slot = f.bits.max(g.bits) + bit_length(g.terms.min(q.len)) + 4;
        let in_words = f.bits < 126 && g.bits.max(q.bits) < 64;
        let packed = division_cost(q.packed_limbs(slot), g.packed_limbs(slot))
            .saturating_add(f.len.saturating_mul(COEFFICIENT + f.limbs()));
        if parts::SHORTCUTS
            && in_words
            && terms.saturating_mul(WORD_TERM) <= packed
            && let Some(decided) = self.in_words()?
        {
            return Ok(decided);
        }
        let classical = terms
            .saturating_mul(product_cost(q.limbs(), g.limbs()) + LIMB_TERM)
            .saturating_add(f.len.saturating_mul(2 * COEFFICIENT + f.limbs()));
        let image = q.len.saturating_mul(g.len).saturating_add(f.len * (4 + f.limbs()) + 200);
        let screened = image < packed.min(classical) / 8;
        if !(if screened { self.divides_modulo_prime()? } else { self.divides_at_one()? }) {
            return Ok(None);
        }
        if classical <= packed { self.classical(screened) } else { self.packed(slot, screened) }
    }

    fn divides_modulo_prime(&self) -> Result<bool> {
        let (ctx, m) = (self.ctx, &FIRST_PRIME);
        let (f, g) = (self.f.residues(ctx, m)?, self.g.residues(ctx, m)?);
        Ok(g.iter().all(|&c| c == 0) || word::rem(ctx, m, &f, &g)?.is_empty())
    }

    fn divides_at_one(&self) -> Result<bool> {
        let ctx = self.ctx;
        let (f, g) = (self.f.evaluate(ctx, IntRef::ONE)?, self.g.evaluate(ctx, IntRef::ONE)?);
        Ok(f.view().is_zero() || f.view().checked_div(ctx, g.view())?.is_some())
    }

    /// The answer, unless the quotient outgrows machine integers first.
    fn in_words(&self) -> Result<Option<Option<ZPoly<'c>>>> {
        let (ctx, degree) = (self.ctx, self.g.degree());
        let room = 126usize.saturating_sub(self.g_shape.bits + bit_length(self.g_shape.terms));
        let mut rest = Buf::try_collect(
            ctx,
            self.f.iter().map(|c| ctx.tick(4).map(|()| c.to_i128().unwrap_or(0))),
        )?;
        let (terms, lead) = (self.g.terms(ctx, degree, narrow)?, narrow(self.g.leading()));
        let mut quotient =
            IntVec::zeros(ctx, self.f.len() - degree, self.likely_quotient().limbs())?;
        for power in (0..quotient.len()).rev() {
            let top = rest[power + degree];
            let c = match i64::try_from(top) {
                _ if lead == 1 => top,
                Ok(top) if top != i64::MIN => (top / lead).into(),
                _ => top / i128::from(lead),
            };
            if c * i128::from(lead) != top {
                return Ok(Some(None));
            }
            if c.unsigned_abs() >> room.min(63) != 0 {
                return Ok(None);
            }
            add_row(ctx, &mut rest[power..], &terms, -c as i64)?;
            quotient.set(power, SmallInt::from(c as i64).view())?;
            ctx.tick(8)?;
        }
        Ok(Some(rest[..degree].iter().all(|&c| c == 0).then(|| ZPoly::new(quotient))))
    }

    fn classical(&self, mut screened: bool) -> Quotient<'c> {
        let (ctx, lead, largest) = (self.ctx, self.g.leading(), self.largest_quotient());
        let mut quotient = IntVec::zeros(ctx, largest.len, self.likely_quotient().limbs())?;
        let mut sum = Accumulator::new(ctx, largest.limbs() + self.g_shape.limbs())?;
        let terms = self.g.terms(ctx, self.g.degree(), IntRef::negated)?;
        for (power, c) in self.f.iter().enumerate().rev() {
            sum.add(c);
            add_column(&mut sum, &terms, &quotient, power)?;
            ctx.tick(COEFFICIENT + c.limbs().len())?;
            let rest = sum.take();
            if rest.is_zero() {
                continue;
            }
            let Some(place) = power.checked_sub(self.g.degree()) else { return Ok(None) };
            if lead.is_one() {
                quotient.set(place, rest)?;
            } else if let Some(c) = rest.checked_div(ctx, lead)? {
                quotient.set(place, c.view())?;
            } else {
                return Ok(None);
            }
            // Growth is the mark of a division that will fail.
            let bits = quotient.get(place).bits();
            let suspect = bits > self.f_shape.bits + 32 && !core::mem::replace(&mut screened, true);
            if bits > largest.bits || suspect && !self.divides_modulo_prime()? {
                return Ok(None);
            }
        }
        Ok(Some(ZPoly::new(quotient)))
    }

    /// Divides the values at 2^`slot`, with wider slots until one holds the quotient.
    fn packed(&self, mut slot: usize, mut screened: bool) -> Quotient<'c> {
        let ctx = self.ctx;
        loop {
            let (f, g) = (self.f.pack(ctx, slot)?, self.g.pack(ctx, slot)?);
            let Some(value) = f.view().checked_div(ctx, g.view())? else { return Ok(None) };
            let quotient = ZPoly::unpack(ctx, value.view(), slot)?;
            // If the product fits the slots as f does, their equal values make them equal.
            let terms = self.g_shape.terms.min(quotient.len());
            if quotient.max_bits() + self.g_shape.bits + bit_length(terms) < slot
                || quotient.mul(ctx, self.g)? == *self.f
            {
                return Ok(Some(quotient));
            }
            if slot > self.largest_quotient().bits + 1
                || !core::mem::replace(&mut screened, true) && !self.divides_modulo_prime()?
            {
                return Ok(None);
            }
            slot *= 2;
        }
    }
}

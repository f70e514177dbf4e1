//! Images in one variable.

use crypto_bigint::WideWord;

use super::{SparsePoly, Sums};
use crate::context::{Buf, Ctx, Result};
use crate::int::{IntRef, IntVec, SmallInt, WORD_BITS, Word};
use crate::poly::ZPoly;
use crate::tuning::multivariate::LIMB_POWER_BITS;

/// The powers of a coordinate's size, from 1 up, that fit a limb.
struct Powers {
    values: [Word; WORD_BITS],
    most: u32,
    is_negative: bool,
}

impl Powers {
    fn new(coordinate: i64) -> Self {
        let (mut values, mut most) = ([1 as Word; WORD_BITS], 0);
        while most + 1 < WORD_BITS
            && let Some(next) = values[most].checked_mul(coordinate.unsigned_abs() as Word)
        {
            most += 1;
            values[most] = next;
        }
        Self { values, most: most as u32, is_negative: coordinate < 0 }
    }
}

/// A product that grows a limb at a time.
struct Value {
    limbs: [Word; LIMB_POWER_BITS / WORD_BITS + 1],
    used: usize,
}

impl Value {
    #[inline]
    fn multiply(&mut self, factor: Word) {
        let mut carry: WideWord = 0;
        for limb in &mut self.limbs[..self.used] {
            carry += WideWord::from(*limb) * WideWord::from(factor);
            (*limb, carry) = (carry as Word, carry >> WORD_BITS);
        }
        self.limbs[self.used] = carry as Word;
        self.used += usize::from(carry != 0);
    }

    /// The size of a monomial's value, which has at most `LIMB_POWER_BITS` bits.
    #[inline]
    fn of(&mut self, monomial: &[u32], point: &[Powers]) -> &[Word] {
        let mut pending: Word = 1;
        (self.limbs[0], self.used) = (1, 1);
        for (&(mut exponent), powers) in monomial.iter().zip(point) {
            while exponent > powers.most {
                self.multiply(powers.values[powers.most as usize]);
                exponent -= powers.most;
            }
            let power = powers.values[exponent as usize];
            pending = pending.checked_mul(power).unwrap_or_else(|| {
                self.multiply(pending);
                power
            });
        }
        self.multiply(pending);
        &self.limbs[..self.used]
    }
}

impl SparsePoly<'_> {
    /// The polynomial in variable `x` at a point where each monomial within the `degrees` of this
    /// one has a value of at most 2^62. The coordinate of `x` is 1.
    pub(crate) fn image_in<'d>(
        &self,
        ctx: &'d Ctx,
        x: usize,
        degrees: &[u32],
        point: &[i64],
    ) -> Result<ZPoly<'d>> {
        // The powers of 1 and -1 repeat, and no others pass the 62nd.
        const KEPT: usize = 64;
        let mut powers = Buf::with_capacity(ctx, self.variables)?;
        let mut table = Buf::with_capacity(ctx, 4 * self.variables)?;
        for (&coordinate, &degree) in point.iter().zip(degrees) {
            powers.push(table.len())?;
            table.extend((0..=degree).take(KEPT).map(|power| coordinate.wrapping_pow(power)))?;
        }
        let (len, bits) = (degrees[x] as usize + 1, self.coefficients.width() * WORD_BITS + 63);
        let mut short = Buf::<i128>::zeroed(ctx, len)?;
        let mut long = None;
        for (monomial, coefficient) in
            self.exponents.chunks_exact(self.variables).zip(self.coefficients.iter())
        {
            let factors = monomial
                .iter()
                .zip(powers.iter())
                .map(|(&e, start)| table[start + e as usize % KEPT]);
            let (power, value) = (monomial[x] as usize, factors.product::<i64>());
            let term = coefficient.to_i64().map(|c| i128::from(c) * i128::from(value));
            if let Some(sum) = term.and_then(|term| term.checked_add(short[power])) {
                short[power] = sum;
            } else {
                let sums = match &mut long {
                    Some(sums) => sums,
                    none => none.insert(Sums::new(ctx, len, bits + 64)?),
                };
                sums.add_product(power, coefficient, SmallInt::from(value).view())?;
            }
            ctx.tick(4 + self.variables)?;
        }
        let mut coefficients = IntVec::zeros(ctx, len, 1)?;
        for (power, &sum) in short.iter().enumerate() {
            let sum = SmallInt::from(sum);
            match &mut long {
                Some(sums) => {
                    sums.add(power, sum.view());
                    coefficients.set(power, sums.get(power))?;
                }
                None => coefficients.set(power, sum.view())?,
            }
        }
        Ok(ZPoly::new(coefficients))
    }

    /// The polynomial in the first variable when the others take these values, of sizes from 2 to
    /// 2^31. There is a term.
    pub(crate) fn image_at<'d>(&self, ctx: &'d Ctx, point: &[i64]) -> Result<ZPoly<'d>> {
        let powers = Buf::collect(ctx, point.iter().map(|&c| Powers::new(c)))?;
        let size_bits = |c: &i64| u64::from((c.unsigned_abs() - 1).ilog2() + 1);
        let sizes = Buf::collect(ctx, point.iter().map(size_bits))?;
        let bits_of = |exponents: &[u32]| {
            let parts = exponents.iter().zip(sizes.iter());
            parts.fold(1u64, |bits, (&e, size)| bits.saturating_add(u64::from(e) * size))
        };
        let monomials = || self.exponents.chunks_exact(self.variables);
        let mut bits = bits_of(&self.degrees(ctx)?[1..]);
        let is_short = bits <= LIMB_POWER_BITS as u64;
        if !is_short {
            bits = monomials().map(|monomial| bits_of(&monomial[1..])).max().unwrap_or(0);
        }
        let bits = usize::try_from(bits).unwrap_or(usize::MAX);
        let len = (self.exponents[0] as usize).saturating_add(1);
        let longest = bits.saturating_add(self.coefficients.width() * WORD_BITS);
        let mut sums = Sums::new(ctx, len, longest)?;
        let mut value = Value { limbs: [0; _], used: 0 };
        for (monomial, coefficient) in monomials().zip(self.coefficients.iter()) {
            let (power, exponents) = (monomial[0] as usize, &monomial[1..]);
            let signs = exponents.iter().zip(powers.iter());
            let odd = signs.fold(0, |odd, (&e, powers)| odd ^ (e & u32::from(powers.is_negative)));
            if is_short || bits_of(exponents) <= LIMB_POWER_BITS as u64 {
                let value = IntRef::new(odd == 1, value.of(exponents, &powers));
                sums.add_product(power, coefficient, value)?;
                ctx.tick(10 + 2 * self.variables + value.limbs().len().pow(2))?;
                continue;
            }
            let mut term =
                if odd == 1 { coefficient.negated() } else { coefficient }.to_int(ctx)?;
            for (&exponent, powers) in exponents.iter().zip(powers.iter()) {
                let factor = IntRef::new(false, &powers.values[1..2]).pow(ctx, exponent.into())?;
                term = term.view().mul(ctx, factor.view())?;
            }
            sums.add(power, term.view());
        }
        let mut coefficients = IntVec::zeros(ctx, len, 1)?;
        for power in 0..len {
            coefficients.set(power, sums.get(power))?;
            ctx.tick(8 + longest / 32)?;
        }
        Ok(ZPoly::new(coefficients))
    }
}

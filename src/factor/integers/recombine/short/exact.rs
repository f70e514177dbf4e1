//! Short polynomials over Z, with coefficients of two words.

use crate::context::{Ctx, Result};
use crate::int::{IntVec, SmallInt, WORD_BITS, gcd_u64, gcd_u128};
use crate::poly::ZPoly;

/// The most coefficients. A product or a division then adds fewer terms than a form allows.
pub(super) const CAPACITY: usize = 24;
const _: () = assert!(CAPACITY <= crate::poly::short::MAX_TERMS && CAPACITY < u32::BITS as usize);

/// Constant term first, with a positive leading coefficient.
pub(super) struct Exact(heapless::Vec<i128, CAPACITY>);

/// Division of double words is a call, and several times slower.
#[inline]
fn divide(dividend: i128, divisor: i128) -> i128 {
    match (i64::try_from(dividend), i64::try_from(divisor)) {
        (_, Ok(1)) => dividend,
        (Ok(dividend), Ok(divisor)) => (dividend / divisor).into(),
        _ => dividend / divisor,
    }
}

impl Exact {
    /// For at most `CAPACITY` terms, the last of them positive.
    #[inline]
    pub(super) fn collect(terms: impl Iterator<Item = i128>) -> Self {
        Self(terms.take(CAPACITY).collect())
    }

    /// For an f that fits.
    #[inline]
    pub(super) fn read(f: &ZPoly<'_>) -> Self {
        Self::collect(f.iter().map(|c| c.to_i128().unwrap_or(0)))
    }

    pub(super) fn write<'c>(&self, ctx: &'c Ctx) -> Result<ZPoly<'c>> {
        if self.0.iter().all(|c| c.unsigned_abs() >> 64 == 0) {
            let words = self.0.iter().map(|&c| (c < 0, c.unsigned_abs() as u64));
            return IntVec::from_signed_words(ctx, words).map(ZPoly::new);
        }
        let mut terms = IntVec::zeros(ctx, self.0.len(), 128 / WORD_BITS)?;
        for (power, &c) in self.0.iter().enumerate() {
            terms.set(power, SmallInt::from(c).view())?;
        }
        Ok(ZPoly::new(terms))
    }

    pub(super) fn terms(&self) -> &[i128] {
        &self.0
    }

    pub(super) fn degree(&self) -> usize {
        self.0.len() - 1
    }

    pub(super) fn leading(&self) -> i128 {
        self.0[self.degree()]
    }

    #[inline]
    pub(super) fn into_primitive(mut self) -> Self {
        let mut content = self.leading().unsigned_abs();
        for size in self.0.iter().map(|c| c.unsigned_abs()) {
            content = match (u64::try_from(content), u64::try_from(size)) {
                (Ok(1), _) | (_, Ok(0)) => content,
                (Ok(content), Ok(size)) => gcd_u64(content, size % content).into(),
                _ => gcd_u128(content, size),
            };
        }
        self.0.iter_mut().for_each(|c| *c = divide(*c, content as i128));
        self
    }

    /// The quotient by a shorter polynomial, if the division is exact and no sum overflows.
    #[inline]
    pub(super) fn checked_div(&self, by: &Self) -> Option<Self> {
        let (mut terms, (&lead, lower)) = (self.0.clone(), by.0.split_last()?);
        for start in (0..terms.len() - lower.len()).rev() {
            let (top, rest) = terms[start..=start + lower.len()].split_last_mut()?;
            let term = divide(*top, lead);
            *top = (term * lead == *top).then_some(term)?;
            for (rest, &c) in rest.iter_mut().zip(lower) {
                *rest = rest.checked_sub(multiply(c, term)?)?;
            }
        }
        let (remainder, quotient) = terms.split_at(lower.len());
        remainder.iter().all(|&c| c == 0).then(|| Self::collect(quotient.iter().copied()))
    }
}

#[inline]
fn multiply(a: i128, b: i128) -> Option<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Some(i128::from(a) * i128::from(b)),
        _ => a.checked_mul(b),
    }
}

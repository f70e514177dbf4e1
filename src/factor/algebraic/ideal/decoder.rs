//! From a residue modulo M to the small element Σ c_i a^i that it stands for, by Babai's rounding.
//!
//! With Σ y_j b_j = M over the basis, a residue u is Σ (y_j u/M) b_j. Dropping the whole parts
//! changes that by an element of the ideal. Fractions are runs of words, least significant first.

use super::basis::IdealBasis;
use crate::context::{Buf, Ctx, Result};
use crate::int::{Accumulator, Int, IntRef, IntVec, SmallInt, WORD_BITS};
use crate::tuning::number_fields::EVIDENCE_BITS;

pub(super) struct Decoder<'a, 'c> {
    ctx: &'c Ctx,
    basis: &'a IdealBasis<'c>,
    /// The |y_j|, in runs of `dual_words`, and whether each y_j is negative.
    dual: Buf<'c, u64>,
    is_negative: Buf<'c, bool>,
    dual_words: usize,
    /// The most words of a fraction that can be asked for.
    pub(super) words: usize,
    /// The basis by columns, if one word of each fraction is enough for it.
    short_columns: Option<Buf<'c, i64>>,
    /// The words of the residues that are given, which need not be reduced.
    residue_words: usize,
}

/// A number μ/M, to as many words as products with residues need.
pub(super) struct Ratio<'c>(Int<'c>);

fn negate(words: &mut [u64]) {
    let mut rest = words.iter_mut().skip_while(|word| **word == 0);
    rest.next().into_iter().for_each(|lowest| *lowest = lowest.wrapping_neg());
    rest.for_each(|word| *word = !*word);
}

impl<'a, 'c> Decoder<'a, 'c> {
    pub(super) fn new(
        ctx: &'c Ctx,
        basis: &'a IdealBasis<'c>,
        residue_bits: usize,
    ) -> Result<Self> {
        let (n, bits) = (basis.rows.len(), basis.max_bits());
        let dual_words = (basis.modulus.view().bits() + 4).div_ceil(64);
        let (mut dual, mut is_negative) = (basis.dual(ctx, dual_words)?, Buf::zeroed(ctx, n)?);
        for (y, is_negative) in dual.chunks_exact_mut(dual_words).zip(is_negative.iter_mut()) {
            *is_negative = y[dual_words - 1] >> 63 == 1;
            if *is_negative {
                negate(y);
            }
        }
        let needed = bits + n.ilog2() as usize + 4;
        let entry = |at: usize| basis.rows[at % n].coefficient(at / n).to_i64().unwrap_or(0);
        let short_columns = (needed < 64).then(|| Buf::collect(ctx, (0..n * n).map(entry)));
        let (words, short_columns) = ((needed + 32).div_ceil(64), short_columns.transpose()?);
        let residue_words = residue_bits.div_ceil(64);
        Ok(Self { ctx, basis, dual, is_negative, dual_words, words, short_columns, residue_words })
    }

    pub(super) fn dimension(&self) -> usize {
        self.is_negative.len()
    }

    /// The words of what `share` writes.
    pub(super) fn span(&self) -> usize {
        self.dual_words + self.words + 1
    }

    pub(super) fn ratio(&self, multiplier: IntRef<'_>) -> Result<Ratio<'c>> {
        let (ctx, modulus) = (self.ctx, self.basis.modulus.view());
        let reduced = multiplier.modulo(ctx, modulus)?;
        let shifted = reduced.view().shl(ctx, 64 * (self.residue_words + self.span()))?;
        Ok(Ratio(shifted.view().div_rem(ctx, modulus)?.0))
    }

    /// Writes μ u/M modulo 1 for a residue u >= 0, under 2 units short in the last place.
    pub(super) fn share(
        &self,
        ratio: &Ratio<'_>,
        residue: IntRef<'_>,
        out: &mut [u64],
    ) -> Result<()> {
        let product = ratio.0.view().mul(self.ctx, residue)?;
        let mut words = product.view().u64_limbs().skip(self.residue_words);
        out.iter_mut().for_each(|word| *word = words.next().unwrap_or(0));
        self.ctx.tick(40)
    }

    /// Writes y_j times a share, modulo 1, within 2 units in the last place. The columns of the
    /// product that are left out, and the error of the share, come to far less than one unit.
    pub(super) fn fraction(&self, j: usize, share: &[u64], out: &mut [u64]) -> Result<()> {
        let y = &self.dual[j * self.dual_words..][..self.dual_words];
        let (first, mut sum) = (share.len() - out.len(), 0u128);
        for column in first - 2..share.len() {
            let mut overflows = 0u64;
            for (&a, &b) in y.iter().zip(share[..=column].iter().rev()) {
                let carry;
                (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
                overflows += u64::from(carry);
            }
            if let Some(place) = column.checked_sub(first) {
                out[place] = sum as u64;
            }
            sum = sum >> 64 | u128::from(overflows) << 64;
            self.ctx.tick(2 + y.len())?;
        }
        if self.is_negative[j] {
            negate(out);
        }
        Ok(())
    }

    /// Whether a fraction with this top word is as near to an integer as a small element's are.
    /// A random residue passes for every j with a chance of 2^-`EVIDENCE_BITS` at most.
    #[inline]
    pub(super) fn is_plausible(&self, top: u64) -> bool {
        (top as i64).unsigned_abs() >> (63 - EVIDENCE_BITS.div_ceil(self.dimension())) == 0
    }

    /// Writes the element with this share to `out` from `start` on, if it is plausible.
    pub(super) fn element(
        &self,
        share: &[u64],
        out: &mut IntVec<'_>,
        start: usize,
    ) -> Result<bool> {
        let (ctx, n) = (self.ctx, self.dimension());
        let words = if self.short_columns.is_some() { 1 } else { self.words };
        let mut fractions = Buf::zeroed(ctx, n * words)?;
        for (j, fraction) in fractions.chunks_exact_mut(words).enumerate() {
            self.fraction(j, share, fraction)?;
            if !self.is_plausible(fraction[words - 1]) {
                return Ok(false);
            }
        }
        if let Some(columns) = &self.short_columns {
            for (place, column) in (start..).zip(columns.chunks_exact(n)) {
                let terms = column.iter().zip(fractions.iter());
                let sum: i128 = terms.map(|(&b, &x)| i128::from(b) * i128::from(x as i64)).sum();
                out.set(place, SmallInt::from((sum + (1 << 63)) >> 64).view())?;
            }
            return ctx.tick(n * (n + 8)).map(|()| true);
        }
        let signed = fractions.chunks_exact_mut(words).map(|fraction| {
            let is_negative = fraction[words - 1] >> 63 == 1;
            if is_negative {
                negate(fraction);
            }
            Int::from_u64_limbs(ctx, is_negative, fraction)
        });
        let (fractions, limbs) = (Buf::try_collect(ctx, signed)?, words * 64 / WORD_BITS);
        let mut sum = Accumulator::new(ctx, 2 * limbs)?;
        for column in 0..n {
            for (row, fraction) in self.basis.rows.iter().zip(fractions.iter()) {
                sum.add_product(row.coefficient(column), fraction.view())?;
            }
            // The sum is within 1/4 of a whole number, so its first bit after the point rounds it.
            let total = sum.take();
            let whole = IntRef::new(false, total.limbs().get(limbs..).unwrap_or(&[]));
            let half = total.u64_limbs().nth(words - 1).unwrap_or(0) >> 63;
            let rounded = whole.add(ctx, SmallInt::from(half).view())?;
            out.set(start + column, IntRef::new(total.is_negative(), rounded.view().limbs()))?;
        }
        Ok(true)
    }
}

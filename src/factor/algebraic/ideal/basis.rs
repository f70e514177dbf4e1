//! A reduced basis of the elements of Z[t] that vanish at a p-adic root of G, modulo M = q^k.

use crate::context::{Buf, Ctx, Result, Stage};
use crate::int::{Accumulator, Int, IntRef, IntVec, Radix, SmallInt, WORD_BITS};
use crate::lattice::{Chain, word_inverse};
use crate::poly::ZPoly;
use crate::tuning::number_fields::STEP_BITS;

pub(super) struct IdealBasis<'c> {
    pub(super) rows: Buf<'c, ZPoly<'c>>,
    pub(super) modulus: Int<'c>,
    chain: Chain<'c>,
    /// A power of p.
    q: u64,
    steps: usize,
}

/// The value of a polynomial, from the powers of a point.
pub(super) fn evaluate_all<'a, 'c, T: Iterator<Item = IntRef<'a>>>(
    ctx: &'c Ctx,
    polynomials: impl ExactSizeIterator<Item = T>,
    most_bits: usize,
    powers: &IntVec<'_>,
) -> Result<IntVec<'c>> {
    let width = most_bits.div_ceil(WORD_BITS) + powers.width();
    let mut values = IntVec::zeros(ctx, polynomials.len(), width + 1)?;
    let mut sum = Accumulator::new(ctx, width)?;
    for (index, coefficients) in polynomials.enumerate() {
        coefficients.zip(powers.iter()).try_for_each(|(c, power)| sum.add_product(c, power))?;
        values.set(index, sum.take())?;
    }
    Ok(values)
}

impl<'c> IdealBasis<'c> {
    /// For k = 0, and an odd prime of at most `Chain::MOST_INDEX`.
    pub(super) fn new(ctx: &'c Ctx, n: usize, p: u64) -> Result<Self> {
        let mut q = p;
        while (q * p) >> STEP_BITS == 0 {
            q *= p;
        }
        let unit_vector = |row: usize| {
            ZPoly::collect(
                ctx,
                (0..=row).map(|i| if i == row { IntRef::ONE } else { IntRef::ZERO }),
            )
        };
        let rows = Buf::try_collect(ctx, (0..n).map(unit_vector))?;
        let (modulus, chain) = (IntRef::ONE.to_int(ctx)?, Chain::new(ctx, n, p, q)?);
        Ok(Self { rows, modulus, chain, q, steps: 0 })
    }

    pub(super) fn max_bits(&self) -> usize {
        self.rows.iter().map(ZPoly::max_bits).max().unwrap_or(0)
    }

    /// The least k above the present one with about so many bits in M, and a bound on those.
    pub(super) fn steps_for(&self, bits: usize) -> (usize, usize) {
        let step = libm::log2(self.q as f64);
        let steps = ((bits as f64 / step) as usize).max(self.steps) + 1;
        (steps, (steps as f64 * step) as usize + 2)
    }

    /// Raises k to `steps`. `powers` are those of the root, modulo a multiple of the new M.
    /// After `false` the basis is of no further use.
    pub(super) fn refine(
        &mut self,
        ctx: &'c Ctx,
        powers: &IntVec<'_>,
        steps: usize,
    ) -> Result<bool> {
        ctx.enter(Stage::Lattice);
        let n = self.rows.len();
        let most = (steps - self.steps).min(n + n / 2 + 1);
        let (radix, mut digits) = (Radix::new(ctx, self.q, most)?, Buf::zeroed(ctx, n * most)?);
        let values = evaluate_all(ctx, self.rows.iter().map(ZPoly::iter), self.max_bits(), powers)?;
        let mut excess =
            Buf::try_collect(ctx, values.iter().map(|v| v.div_exact(ctx, self.modulus.view())))?;
        while self.steps < steps {
            let count = most.min(steps - self.steps);
            for (value, run) in excess.iter().zip(digits.chunks_exact_mut(count)) {
                radix.to_digits(ctx, value.view(), run)?;
            }
            let Some(taken) = self.chain.descend(ctx, &digits[..n * count])? else {
                return Ok(false);
            };
            let index = SmallInt::from(self.q).view().pow(ctx, taken as u64)?;
            (self.modulus, self.steps) =
                (self.modulus.view().mul(ctx, index.view())?, self.steps + taken);
            self.change_rows(ctx)?;
            if self.steps < steps {
                excess = self.combine(ctx, &excess, |sum| sum.div_exact(ctx, index.view()))?;
            }
        }
        Ok(true)
    }

    /// A row packed into one integer is combined in one pass.
    fn change_rows(&mut self, ctx: &'c Ctx) -> Result<()> {
        let weight = |row| self.chain.combination(row).map(|u| u128::from(u.unsigned_abs())).sum();
        let weight: u128 = (0..self.rows.len()).map(weight).max().unwrap_or(0);
        let slot = self.max_bits() + (u128::BITS - weight.leading_zeros()) as usize + 1;
        let packed = Buf::try_collect(ctx, self.rows.iter().map(|row| row.pack(ctx, slot)))?;
        self.rows = self.combine(ctx, &packed, |sum| ZPoly::unpack(ctx, sum, slot))?;
        Ok(())
    }

    /// Applies the chain's last change of basis to one integer for each row.
    fn combine<T>(
        &self,
        ctx: &'c Ctx,
        values: &[Int<'_>],
        finish: impl Fn(IntRef<'_>) -> Result<T>,
    ) -> Result<Buf<'c, T>> {
        let limbs = values.iter().map(|value| value.view().limbs().len()).max().unwrap_or(0);
        let mut sum = Accumulator::new(ctx, limbs + 64 / WORD_BITS)?;
        let combined = (0..values.len()).map(|row| {
            for (times, value) in self.chain.combination(row).zip(values) {
                sum.add_product(SmallInt::from(times).view(), value.view())?;
            }
            finish(sum.take())
        });
        Buf::try_collect(ctx, combined)
    }

    /// The integers y with Σ y_j b_j = M, in runs of `words` words in two's complement. They are
    /// found a word at a time by Dixon's method, since the determinant ±M is odd.
    pub(super) fn dual(&self, ctx: &'c Ctx, words: usize) -> Result<Buf<'c, u64>> {
        let (n, inverse) = (self.rows.len(), self.inverse(ctx)?);
        let limbs = self.max_bits().div_ceil(WORD_BITS) + 128 / WORD_BITS;
        let (mut rests, mut sum) =
            (IntVec::zeros(ctx, n, limbs)?, Accumulator::new(ctx, limbs + 1)?);
        let (mut dual, mut digits) = (Buf::zeroed(ctx, n * words)?, Buf::zeroed(ctx, n)?);
        let mut target = self.modulus.view().u64_limbs();
        for place in 0..words {
            sum.add(rests.get(0));
            sum.add(SmallInt::from(target.next().unwrap_or(0)).view());
            rests.set(0, sum.take())?;
            digits.fill(0);
            for (rest, row) in rests.iter().zip(inverse.chunks_exact(n)) {
                add_multiple(&mut digits, row, low_word(rest));
            }
            dual[place..].iter_mut().step_by(words).zip(digits.iter()).for_each(|(y, &d)| *y = d);
            for column in 0..if place + 1 < words { n } else { 0 } {
                sum.add(rests.get(column));
                for (row, &digit) in self.rows.iter().zip(digits.iter()) {
                    let digit = SmallInt::new(true, digit.into());
                    sum.add_product(digit.view(), row.coefficient(column))?;
                }
                let rest = sum.take();
                let above = rest.limbs().get(64 / WORD_BITS..).unwrap_or(&[]);
                rests.set(column, IntRef::new(rest.is_negative(), above))?;
            }
        }
        Ok(dual)
    }

    /// The inverse matrix modulo 2^64, by Gauss and Jordan's elimination in place.
    fn inverse(&self, ctx: &'c Ctx) -> Result<Buf<'c, u64>> {
        let n = self.rows.len();
        let entries = (0..n * n).map(|at| low_word(self.rows[at / n].coefficient(at % n)));
        let mut matrix = Buf::collect(ctx, entries)?;
        let (mut pivot, mut exchanges) = (Buf::zeroed(ctx, n)?, Buf::with_capacity(ctx, n)?);
        for k in 0..n {
            let found = (k..n).find(|&row| matrix[row * n + k] % 2 == 1).unwrap_or(k);
            (0..n).for_each(|column| matrix.swap(k * n + column, found * n + column));
            exchanges.push(found)?;
            let scale = word_inverse(core::mem::replace(&mut matrix[k * n + k], 1));
            pivot.fill(0);
            add_multiple(&mut pivot, &matrix[k * n..], scale);
            for row in matrix.chunks_exact_mut(n) {
                let times = core::mem::take(&mut row[k]).wrapping_neg();
                add_multiple(row, &pivot, times);
            }
            matrix[k * n..][..n].copy_from_slice(&pivot);
            ctx.tick(20 + n * n / 2)?;
        }
        for (k, &found) in exchanges.iter().enumerate().rev() {
            matrix.chunks_exact_mut(n).for_each(|row| row.swap(k, found));
        }
        Ok(matrix)
    }
}

fn low_word(value: IntRef<'_>) -> u64 {
    let word = value.u64_limbs().next().unwrap_or(0);
    if value.is_negative() { word.wrapping_neg() } else { word }
}

fn add_multiple(sums: &mut [u64], row: &[u64], times: u64) {
    sums.iter_mut().zip(row).for_each(|(sum, c)| *sum = sum.wrapping_add(c.wrapping_mul(times)));
}

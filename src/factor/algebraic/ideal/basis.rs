//! A reduced basis of the elements Σ c_i a^i that vanish at a p-adic root, modulo M = q^k.

use crate::context::{Buf, Ctx, Result, Stage};
use crate::int::{Accumulator, Int, IntRef, IntVec, Radix, SmallInt, WORD_BITS};
use crate::lattice::Chain;
use crate::poly::ZPoly;
use crate::tuning::number_fields::{BLOCK_STEPS, step_bits};

type Rows<'c> = Buf<'c, ZPoly<'c>>;

pub(super) struct IdealBasis<'c> {
    pub(super) rows: Rows<'c>,
    pub(super) modulus: Int<'c>,
    chain: Chain<'c>,
    /// A power of p.
    q: u64,
    steps: usize,
}

/// The values of polynomials, from the powers of a point.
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
    /// For k = 0, and an odd prime of at most `Chain::MOST_INDEX`. The weights are the chain's.
    pub(super) fn new(ctx: &'c Ctx, weights: &[usize], p: u64) -> Result<Self> {
        let mut q = p;
        while (q * p) >> step_bits(weights.len()) == 0 {
            q *= p;
        }
        let (rows, modulus) = (unit_rows(ctx, weights.len())?, IntRef::ONE.to_int(ctx)?);
        let chain = Chain::new(ctx, weights, p, q)?;
        Ok(Self { rows, modulus, chain, q, steps: 0 })
    }

    pub(super) fn max_bits(&self) -> usize {
        max_bits(&self.rows)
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
        let (count, block) = (steps - self.steps, BLOCK_STEPS * (self.rows.len() + 2));
        let rows = core::mem::replace(&mut self.rows, Buf::new(ctx));
        let excess = Self::excess(ctx, &rows, powers, self.modulus.view())?;
        let rows = if count <= block {
            self.descend(ctx, rows, excess, count)?
        } else {
            let change = self.change_by_halves(ctx, &excess, count, block)?;
            change.map(|change| product(ctx, &change, &rows)).transpose()?
        };
        let Some(rows) = rows else { return Ok(false) };
        self.modulus = self.modulus.view().mul(ctx, self.index(ctx, count)?.view())?;
        (self.rows, self.steps) = (rows, steps);
        Ok(true)
    }

    fn index(&self, ctx: &'c Ctx, steps: usize) -> Result<Int<'c>> {
        SmallInt::from(self.q).view().pow(ctx, steps as u64)
    }

    /// The product of each row with `values`, over a modulus that divides it.
    fn excess(
        ctx: &'c Ctx,
        rows: &[ZPoly<'_>],
        values: &IntVec<'_>,
        modulus: IntRef<'_>,
    ) -> Result<Buf<'c, Int<'c>>> {
        let sums = evaluate_all(ctx, rows.iter().map(ZPoly::iter), max_bits(rows), values)?;
        Buf::try_collect(ctx, sums.iter().map(|sum| sum.div_exact(ctx, modulus)))
    }

    /// The change of basis over so many steps. As in a half-gcd, each half sees only its own digits.
    fn change_by_halves(
        &mut self,
        ctx: &'c Ctx,
        excess: &[Int<'_>],
        count: usize,
        block: usize,
    ) -> Result<Option<Rows<'c>>> {
        let index = self.index(ctx, count)?;
        let low = Buf::try_collect(ctx, excess.iter().map(|e| e.view().modulo(ctx, index.view())))?;
        if count <= block {
            return self.descend(ctx, unit_rows(ctx, low.len())?, low, count);
        }
        let Some(first) = self.change_by_halves(ctx, &low, count / 2, block)? else {
            return Ok(None);
        };
        let low = IntVec::collect(ctx, low.iter().map(Int::view))?;
        let rest = Self::excess(ctx, &first, &low, self.index(ctx, count / 2)?.view())?;
        let second = self.change_by_halves(ctx, &rest, count - count / 2, block)?;
        second.map(|second| product(ctx, &second, &first)).transpose()
    }

    /// Takes `rows` down so many steps, as many at a time as the chain holds exactly.
    fn descend(
        &mut self,
        ctx: &'c Ctx,
        mut rows: Rows<'c>,
        mut excess: Buf<'c, Int<'c>>,
        mut left: usize,
    ) -> Result<Option<Rows<'c>>> {
        let n = rows.len();
        let most = left.min(n + n / 2 + 1);
        let (radix, mut digits) = (Radix::new(ctx, self.q, most)?, Buf::zeroed(ctx, n * most)?);
        while left > 0 {
            let count = most.min(left);
            for (value, run) in excess.iter().zip(digits.chunks_exact_mut(count)) {
                radix.to_digits(ctx, value.view(), run)?;
            }
            let Some(taken) = self.chain.descend(ctx, &digits[..n * count])? else {
                return Ok(None);
            };
            (rows, left) = (self.change_rows(ctx, &rows)?, left - taken);
            if left > 0 {
                let index = self.index(ctx, taken)?;
                excess = self.combine(ctx, &excess, |sum| sum.div_exact(ctx, index.view()))?;
            }
        }
        Ok(Some(rows))
    }

    /// A row packed into one integer is combined in one pass.
    fn change_rows(&self, ctx: &'c Ctx, rows: &[ZPoly<'_>]) -> Result<Rows<'c>> {
        let weight = |row| self.chain.combination(row).map(|u| u128::from(u.unsigned_abs())).sum();
        let weight: u128 = (0..rows.len()).map(weight).max().unwrap_or(0);
        let slot = max_bits(rows) + (u128::BITS - weight.leading_zeros()) as usize + 1;
        let packed = Buf::try_collect(ctx, rows.iter().map(|row| row.pack(ctx, slot)))?;
        self.combine(ctx, &packed, |sum| ZPoly::unpack(ctx, sum, slot))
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
}

fn unit_rows(ctx: &Ctx, n: usize) -> Result<Rows<'_>> {
    let unit_row = |row: usize| {
        ZPoly::collect(ctx, (0..=row).map(|i| if i == row { IntRef::ONE } else { IntRef::ZERO }))
    };
    Buf::try_collect(ctx, (0..n).map(unit_row))
}

fn max_bits(rows: &[ZPoly<'_>]) -> usize {
    rows.iter().map(ZPoly::max_bits).max().unwrap_or(0)
}

/// The product of two square matrices.
fn product<'c>(ctx: &'c Ctx, left: &[ZPoly<'_>], right: &[ZPoly<'_>]) -> Result<Rows<'c>> {
    let (n, bits) = (left.len(), max_bits(left));
    let mut columns = Buf::with_capacity(ctx, n)?;
    for column in 0..n {
        let entries = IntVec::collect(ctx, right.iter().map(|row| row.coefficient(column)))?;
        columns.push(evaluate_all(ctx, left.iter().map(ZPoly::iter), bits, &entries)?)?;
    }
    let row = |row| ZPoly::collect(ctx, columns.iter().map(|column| column.get(row)));
    Buf::try_collect(ctx, (0..n).map(row))
}

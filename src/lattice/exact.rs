//! The knapsack in integers of any size, by de Weger's integral LLL. It is slow and cannot fail.

use super::Column;
use super::classes::{Classes, classify};
use super::metric::Metric;
use crate::context::{Buf, Ctx, Result};
use crate::int::{Int, IntRef};

type Row<'c> = Buf<'c, Int<'c>>;

pub(super) struct Exact<'c> {
    metric: Metric<'c>,
    /// The multiplicities, and then the entry in each column.
    rows: Buf<'c, Row<'c>>,
    /// d_0 = 1, and the Gram determinant d_i of the first i rows.
    determinants: Row<'c>,
    /// For each row i, λ_ij = d_(j+1)·μ_ij for j < i.
    lambda: Buf<'c, Row<'c>>,
}

fn product<'c>(ctx: &'c Ctx, a: &Int, b: &Int) -> Result<Int<'c>> {
    ctx.tick(40)?;
    a.view().mul(ctx, b.view())
}

/// (a·b − c·d)/e, which is known to be an integer.
fn cross<'c>(ctx: &'c Ctx, [a, b, c, d, e]: [&Int; 5]) -> Result<Int<'c>> {
    let difference = product(ctx, a, b)?.view().sub(ctx, product(ctx, c, d)?.view())?;
    difference.view().div_exact(ctx, e.view())
}

fn dot<'c>(ctx: &'c Ctx, a: &[Int], b: &[Int]) -> Result<Int<'c>> {
    a.iter()
        .zip(b)
        .try_fold(Int::zero(ctx), |sum, (a, b)| sum.view().add(ctx, product(ctx, a, b)?.view()))
}

fn subtract<'c>(ctx: &'c Ctx, row: &mut [Int<'c>], other: &[Int], factor: &Int) -> Result<()> {
    for (entry, other) in row.iter_mut().zip(other) {
        *entry = entry.view().sub(ctx, product(ctx, factor, other)?.view())?;
    }
    Ok(())
}

impl<'c> Exact<'c> {
    /// Takes over the rows of another precision, as `entry` gives them.
    pub(super) fn adopt(
        ctx: &'c Ctx,
        metric: &Metric,
        len: usize,
        entry: &dyn Fn(usize, usize) -> i128,
    ) -> Result<Self> {
        let width = metric.factors + metric.slacks.len();
        let row = |row| {
            Buf::try_collect(ctx, (0..width).map(|place| Int::from_i128(ctx, entry(row, place))))
        };
        let rows = Buf::try_collect(ctx, (0..len).map(row))?;
        let mut lattice = Self {
            metric: metric.copy(ctx)?,
            rows,
            determinants: Buf::new(ctx),
            lambda: Buf::new(ctx),
        };
        lattice.reduce(ctx)?;
        Ok(lattice)
    }

    pub(super) fn metric(&self) -> &Metric<'c> {
        &self.metric
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn entry(&self, row: usize, place: usize) -> Option<i128> {
        self.rows[row][place].view().to_i128()
    }

    /// The logarithms of the squared Gram-Schmidt lengths, within 1.
    fn logarithms(&self) -> impl ExactSizeIterator<Item = f64> {
        self.determinants
            .windows(2)
            .map(|pair| pair[1].view().bits() as f64 - pair[0].view().bits() as f64)
    }

    pub(super) fn height(&self) -> f64 {
        self.logarithms().fold(0.0, f64::max) / 2.0
    }

    pub(super) fn classes<'o>(&self, ctx: &'o Ctx) -> Result<Option<Classes<'o>>> {
        let mut keys = Buf::filled(ctx, self.metric.factors, 0u64)?;
        for row in self.rows.iter() {
            for (key, entry) in keys.iter_mut().zip(row.iter()) {
                *key = key.wrapping_mul(0x9e37_79b9) ^ entry.view().u64_limbs().next().unwrap_or(0);
            }
            ctx.tick(4 * keys.len())?;
        }
        classify(ctx, &keys, self.len() + 1, |a, b| self.rows.iter().all(|row| row[a] == row[b]))
    }

    /// Feeds the whole column at once, unless no row's entry is longer than the row.
    pub(super) fn feed(&mut self, ctx: &'c Ctx, column: &Column) -> Result<()> {
        let (factors, depth) = (self.metric.factors, self.metric.depth(column));
        let rounded = |run: &[u64]| {
            let doubled = Int::from_u64_limbs(ctx, false, run)?
                .view()
                .shr(ctx, 64 * run.len() - depth - 1)?;
            doubled.view().add(ctx, IntRef::ONE)?.view().shr(ctx, 1)
        };
        let fractions =
            Buf::try_collect(ctx, column.fractions.chunks_exact(column.words).map(rounded))?;
        let modulus = IntRef::ONE.shl(ctx, depth)?;
        let entry =
            |row: &Row| dot(ctx, row, &fractions)?.view().symmetric_modulo(ctx, modulus.view());
        let entries = Buf::try_collect(ctx, self.rows.iter().map(entry))?;
        let idle_bits = self.height() as usize + 2;
        if entries.iter().all(|entry| entry.view().bits() <= idle_bits) {
            return Ok(());
        }
        self.rows.iter_mut().zip(entries).try_for_each(|(row, entry)| row.push(entry))?;
        let zeros = (0..factors + self.metric.slacks.len()).map(|_| Int::zero(ctx));
        self.rows.push(Buf::collect(ctx, zeros.chain([modulus]))?)?;
        self.rows.rotate_right(1);
        self.metric.slacks.push(0)?;
        self.metric.set_read(column, depth);
        self.reduce(ctx)
    }

    fn inner_product(&self, ctx: &'c Ctx, a: &[Int], b: &[Int]) -> Result<Int<'c>> {
        let (r, weight) = (self.metric.factors, self.metric.weight);
        let sum = |row: &[Int]| {
            row[..r].iter().try_fold(Int::zero(ctx), |sum, v| sum.view().add(ctx, v.view()))
        };
        let plain = dot(ctx, &a[..r], b)?.view().mul_u64(ctx, r as u64)?;
        let centred = plain.view().sub(ctx, product(ctx, &sum(a)?, &sum(b)?)?.view())?;
        let scaled = centred.view().mul_u64(ctx, weight * weight * r as u64)?;
        scaled.view().add(ctx, dot(ctx, &a[r..], &b[r..])?.view())
    }

    /// Extends λ and d to the next row.
    fn orthogonalise_next(&mut self, ctx: &'c Ctx) -> Result<()> {
        let (k, d) = (self.lambda.len(), &self.determinants);
        let mut new: Row = Buf::with_capacity(ctx, k + 1)?;
        for j in 0..=k {
            let mut value = self.inner_product(ctx, &self.rows[k], &self.rows[j])?;
            let other = self.lambda.get(j).unwrap_or(&new);
            for i in 0..j {
                value = cross(ctx, [&d[i + 1], &value, &new[i], &other[i], &d[i]])?;
            }
            new.push(value)?;
        }
        self.determinants.extend(new.pop())?;
        self.lambda.push(new)
    }

    /// Brings μ_kj within 1/2.
    fn size_reduce(&mut self, ctx: &'c Ctx, k: usize, j: usize) -> Result<()> {
        let (d, coefficient) = (self.determinants[j + 1].view(), self.lambda[k][j].view());
        let rest = coefficient.symmetric_modulo(ctx, d)?;
        let quotient = coefficient.sub(ctx, rest.view())?.view().div_exact(ctx, d)?;
        if !quotient.view().is_zero() {
            self.lambda[k][j] = rest;
            for matrix in [&mut self.lambda, &mut self.rows] {
                let (earlier, later) = matrix.split_at_mut(k);
                subtract(ctx, &mut later[0], &earlier[j], &quotient)?;
            }
        }
        Ok(())
    }

    /// Exchanges rows k − 1 and k, where `moved` is the new d_k.
    fn swap(&mut self, ctx: &'c Ctx, k: usize, moved: Int<'c>) -> Result<()> {
        let Some(pivot) = self.lambda[k].pop() else { return Ok(()) };
        let (d, mut negated) = (&self.determinants, pivot.view().to_int(ctx)?);
        negated.negate();
        for row in &mut self.lambda[k + 1..] {
            let second = cross(ctx, [&d[k + 1], &row[k - 1], &pivot, &row[k], &d[k]])?;
            row[k - 1] = cross(ctx, [&moved, &row[k], &negated, &second, &d[k + 1]])?;
            row[k] = second;
        }
        self.rows.swap(k - 1, k);
        self.lambda.swap(k - 1, k);
        self.determinants[k] = moved;
        ctx.record(|statistics| statistics.lll_swaps += 1);
        self.lambda[k].push(pivot)
    }

    /// Goes back to the identity. Only a column that inaccurate data called idle, and dropped, can
    /// have left the rows dependent.
    #[cold]
    fn restart(&mut self, ctx: &'c Ctx) -> Result<()> {
        let metric = Metric::new(ctx, self.metric.factors);
        *self =
            Self::adopt(ctx, &metric, metric.factors - 1, &|row, place| (place == row + 1).into())?;
        Ok(())
    }

    /// LLL with δ = 7/8, and then removal of the last rows whose exact lengths pass the bound.
    fn reduce(&mut self, ctx: &'c Ctx) -> Result<()> {
        self.lambda.clear();
        self.determinants = Buf::collect(ctx, [IntRef::ONE.to_int(ctx)?])?;
        let mut k = 0;
        while k < self.len() {
            if k == self.lambda.len() {
                self.orthogonalise_next(ctx)?;
                if self.determinants[k + 1].view().is_zero() {
                    return self.restart(ctx);
                }
            }
            if k > 0 {
                self.size_reduce(ctx, k, k - 1)?;
                let (d, pivot) = (&self.determinants, &self.lambda[k][k - 1]);
                let negated = pivot.view().negated().to_int(ctx)?;
                let moved = cross(ctx, [&d[k - 1], &d[k + 1], pivot, &negated, &d[k]])?;
                if moved.view().mul_u64(ctx, 8)?.view() < d[k].view().mul_u64(ctx, 7)?.view() {
                    self.swap(ctx, k, moved)?;
                    k -= 1;
                    continue;
                }
                (0..k - 1).rev().try_for_each(|j| self.size_reduce(ctx, k, j))?;
            }
            k += 1;
        }
        let bound = Int::from_i128(ctx, self.metric.bound() as i128)?;
        while let [.., before, last] = &self.determinants[..]
            && last.view() > product(ctx, before, &bound)?.view()
        {
            self.determinants.pop();
            self.rows.pop();
        }
        self.metric.report(ctx, self.logarithms());
        Ok(())
    }
}

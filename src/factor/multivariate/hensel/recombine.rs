//! Which lifted factors belong together, by logarithmic derivatives and linear algebra.
//!
//! If F is a true factor of f, then f F'/F is a polynomial whose degree in y is at most that of f.
//! So the 0/1 vector that picks F's lifted factors g solves linear equations: the higher
//! coefficients of Σ μ f g'/g vanish. This holds in any characteristic, and enough precision leaves
//! no other solutions (Belabas, van Hoeij, Klüners and Steel).
//!
//! Unless terms cancel in f, that polynomial also has no power of y that f lacks. For a sparse f this
//! gives equations at a far lower precision, but no proof.

use super::expansion::Chart;
use super::series::Lifter;
use super::slices::Slice;
use crate::context::{Buf, Result};
use crate::factor::multivariate::field::{Field, Poly};

/// Equations in reduced echelon form.
struct Echelon<'c> {
    /// A square matrix: row i has its pivot in column i, or is zero.
    rows: Buf<'c, u64>,
    len: usize,
    rank: usize,
}

impl<'c> Echelon<'c> {
    fn new(field: &Field<'c>, len: usize) -> Result<Self> {
        Ok(Self { rows: field.zeros(len.saturating_mul(len))?, len, rank: 0 })
    }

    fn insert(&mut self, field: &Field<'c>, equation: &mut [u64]) -> Result<()> {
        for (pivot, row) in self.rows.chunks_exact(self.len).enumerate() {
            if row[pivot] != 0 {
                field.add_multiple(equation, row, field.neg(equation[pivot]));
                field.tick(self.len)?;
            }
        }
        let Some(pivot) = equation.iter().position(|&c| c != 0) else { return Ok(()) };
        field.scale(equation, field.inverse(equation[pivot]));
        for row in self.rows.chunks_exact_mut(self.len) {
            field.add_multiple(row, equation, field.neg(row[pivot]));
            field.tick(self.len)?;
        }
        self.rows[pivot * self.len..][..self.len].copy_from_slice(equation);
        self.rank += 1;
        Ok(())
    }

    /// For each unknown, the first one that equals it in every solution. `None` if no two do.
    fn representatives(&self, field: &Field<'c>) -> Result<Option<Buf<'c, usize>>> {
        // Less the identity, row i expresses minus unknown i by the free ones.
        let mut matrix = Buf::from_slice(field.ctx, &self.rows)?;
        matrix
            .iter_mut()
            .step_by(self.len + 1)
            .for_each(|diagonal| *diagonal = field.sub(*diagonal, 1));
        let rows = || matrix.chunks_exact(self.len);
        let first_like = |row| {
            field.ctx.tick(self.len * self.len / 4)?;
            Ok(rows().position(|other| other == row).unwrap_or(0))
        };
        let firsts = Buf::try_collect(field.ctx, rows().map(first_like))?;
        let is_news = firsts.iter().enumerate().any(|(index, &first)| first != index);
        Ok(is_news.then_some(firsts))
    }
}

/// The equations from the second highest power of x. They cost next to nothing, and begin as soon
/// as the precision leaves the slice's Newton polygon there, often well below its degree in y.
pub(super) struct Traces<'c> {
    echelon: Echelon<'c>,
    /// A bound on the degree in y of a true factor's trace times the slice's leading coefficient.
    bound: usize,
    /// The rank at which the solutions were last looked at.
    examined: usize,
}

impl<'c> Traces<'c> {
    pub(super) fn new(field: &Field<'c>, slice: &Slice<'c>, count: usize) -> Result<Self> {
        let degree = |row: &[u64]| {
            row.iter().rposition(|&c| c != 0).map_or(0, |top| slice.exponents[top] as usize)
        };
        let leading = slice.rows().next_back().map_or(0, degree);
        // No root grows faster in y than the polygon's steepest side from the leading term.
        let slopes = slice
            .rows()
            .rev()
            .enumerate()
            .skip(1)
            .map(|(below, row)| degree(row).saturating_sub(leading) / below);
        let bound = leading + slopes.max().unwrap_or(0);
        Ok(Self { echelon: Echelon::new(field, count)?, bound, examined: 0 })
    }

    /// Takes in the lifter's latest coefficients, in the shifted chart. Once they bring nothing new,
    /// gives what `representatives` would.
    pub(super) fn advance(
        &mut self,
        field: &Field<'c>,
        lifter: &Lifter<'_, 'c>,
    ) -> Result<Option<Buf<'c, usize>>> {
        let (k, rank) = (lifter.precision - 1, self.echelon.rank);
        if k <= self.bound {
            return Ok(None);
        }
        let trace = |factor| {
            lifter
                .rows(factor)
                .nth_back(1)
                .map_or(0, |row| field.product_coefficient(&lifter.leading, row, k))
        };
        self.echelon
            .insert(field, &mut Buf::collect(field.ctx, (0..self.echelon.len).map(trace))?)?;
        let is_rising = self.echelon.rank > rank && self.echelon.rank + 1 < self.echelon.len;
        if is_rising
            || core::mem::replace(&mut self.examined, self.echelon.rank) == self.echelon.rank
        {
            return Ok(None);
        }
        self.echelon.representatives(field)
    }
}

/// For each lifted factor, the first one that divides the same true factor; `None` if no two are
/// found to. In the shifted chart this is proved, and the precision passes the degree in y. In the
/// exponential chart it is a guess, and the precision passes the number of exponents.
pub(super) fn representatives<'c>(
    field: &Field<'c>,
    lifter: &Lifter<'_, 'c>,
) -> Result<Option<Buf<'c, usize>>> {
    let count = lifter.factors.len();
    let filter = Filter::new(field, lifter)?;
    let mut echelon = Echelon::new(field, count)?;
    let mut equations = field.zeros(count.saturating_mul(lifter.precision - filter.first))?;
    // Random values of x give random combinations of the equations, until nothing new comes.
    let mut idle = 0;
    while idle < 2 && echelon.rank + 1 < count {
        let rank = echelon.rank;
        if equations_at(field, lifter, &filter, &mut equations)? {
            for equation in equations.chunks_exact_mut(count) {
                echelon.insert(field, equation)?;
            }
        }
        idle = if echelon.rank == rank { idle + 1 } else { idle };
    }
    echelon.representatives(field)
}

/// Takes the series of a polynomial with the slice's exponents to one that ends before s^first.
struct Filter<'c> {
    first: usize,
    /// For the exponential chart: each k!, and ∏ (1 - e z) over the exponents e.
    recurrence: Option<(Buf<'c, u64>, Poly<'c>)>,
}

impl<'c> Filter<'c> {
    fn new(field: &Field<'c>, lifter: &Lifter<'_, 'c>) -> Result<Self> {
        if lifter.chart() == Chart::Shift {
            return Ok(Self { first: lifter.slice.degree_in_y() + 1, recurrence: None });
        }
        let (mut factorials, mut product) =
            (Buf::filled(field.ctx, lifter.precision, 1)?, field.poly(&[1])?);
        (1..factorials.len()).for_each(|k| factorials[k] = field.mul(factorials[k - 1], k as u64));
        for &exponent in lifter.slice.exponents.iter() {
            product = field.product(&product, &[1, field.neg(exponent.into())])?;
        }
        Ok(Self { first: lifter.slice.exponents.len(), recurrence: Some((factorials, product)) })
    }
}

/// Fills in the last coefficients of each filtered f g'/g at a random x, unless that is a root.
fn equations_at<'c>(
    field: &Field<'c>,
    lifter: &Lifter<'_, 'c>,
    filter: &Filter<'c>,
    equations: &mut [u64],
) -> Result<bool> {
    let (count, precision, x) = (lifter.factors.len(), lifter.precision, field.random_unit());
    let whole =
        lifter.slice_at(x, if filter.recurrence.is_some() { precision } else { filter.first })?;
    let (mut value, mut slope) = (field.zeros(precision)?, field.zeros(precision)?);
    for factor in 0..count {
        value.fill(0);
        slope.fill(0);
        // x g' serves as well as g'.
        let mut power = 1;
        for (exponent, row) in lifter.rows(factor).enumerate() {
            field.add_multiple(&mut value, row, power);
            field.add_multiple(&mut slope, row, field.mul(power, field.natural(exponent as u64)));
            power = field.mul(power, x);
            field.tick(2 * precision)?;
        }
        let inverse = field.inverse(value[0]);
        if inverse == 0 {
            return Ok(false);
        }
        for k in 0..precision {
            let known = field.product_coefficient(&value, &slope[..k], k);
            slope[k] = field.mul(field.sub(slope[k], known), inverse);
            field.tick_dot(k)?;
        }
        let mut operands = [&whole, &slope];
        if let Some((factorials, product)) = &filter.recurrence {
            for (k, place) in value.iter_mut().enumerate() {
                *place = field.mul(field.product_coefficient(&whole, &slope, k), factorials[k]);
                field.tick_dot(k)?;
            }
            operands = [product, &value];
        }
        for (equation, k) in equations.chunks_exact_mut(count).zip(filter.first..) {
            equation[factor] = field.product_coefficient(operands[0], operands[1], k);
            field.tick_dot(filter.first)?;
        }
    }
    Ok(true)
}

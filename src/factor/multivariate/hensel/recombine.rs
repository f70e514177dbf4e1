//! Which lifted factors belong together, by logarithmic derivatives and linear algebra.
//!
//! If F is a true factor of f, then f F'/F is a polynomial whose degree in y is at most that of f.
//! So the 0/1 vector that picks F's lifted factors g solves linear equations: the higher
//! coefficients of Σ μ f g'/g vanish. This holds in any characteristic, and enough precision leaves
//! no other solutions (Belabas, van Hoeij, Klüners and Steel).
//!
//! Unless terms cancel in f, that polynomial also has no power of y that f lacks. For a sparse f this
//! gives equations at a far lower precision, but no proof.

use super::expansion::{Chart, factorials};
use super::lifter::Lifter;
use super::series::Series;
use super::slices::Slice;
use crate::context::{Buf, Result};
use crate::factor::multivariate::images::{ImageField, Poly, is_zero};

/// Equations in reduced echelon form.
struct Echelon<'c> {
    /// A square matrix: row i has its pivot in column i, or is zero.
    rows: Buf<'c, u64>,
    len: usize,
    rank: usize,
}

impl<'c> Echelon<'c> {
    fn new(field: &ImageField<'c>, len: usize) -> Result<Self> {
        Ok(Self { rows: field.zeros(len.saturating_mul(len))?, len, rank: 0 })
    }

    fn insert(&mut self, field: &ImageField<'c>, equation: &mut [u64]) -> Result<()> {
        for (pivot, row) in self.rows.chunks_exact(equation.len()).enumerate() {
            if !is_zero(field.at(row, pivot)) {
                field.add_multiple(equation, row, &field.neg(field.at(equation, pivot))?)?;
            }
        }
        let Some(pivot) = field.each(equation).position(|c| !is_zero(c)) else { return Ok(()) };
        field.scale(equation, &field.inverse(field.at(equation, pivot))?)?;
        for row in self.rows.chunks_exact_mut(equation.len()) {
            if !is_zero(field.at(row, pivot)) {
                field.add_multiple(row, equation, &field.neg(field.at(row, pivot))?)?;
            }
        }
        self.rows[pivot * equation.len()..][..equation.len()].copy_from_slice(equation);
        self.rank += 1;
        Ok(())
    }

    /// For each unknown, the first one that equals it in every solution. `None` if no two do.
    fn representatives(&self, field: &ImageField<'c>) -> Result<Option<Buf<'c, usize>>> {
        // Less the identity, row i expresses minus unknown i by the free ones.
        let (mut matrix, mut diagonal) = (field.copy(&self.rows)?, field.ones(self.len)?);
        field.negate(&mut diagonal)?;
        field.add_at(&mut matrix, (0..).step_by(self.len + 1), &diagonal)?;
        let rows = || matrix.chunks_exact(diagonal.len());
        let first_like = |row| {
            field.ctx.tick(matrix.len() / 4)?;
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
    pub(super) fn new(field: &ImageField<'c>, slice: &Slice<'c>, count: usize) -> Result<Self> {
        let degree = |row| slice.degree_of(field, row);
        let leading = degree(slice.leading_row());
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

    /// Takes in the lifter's latest coefficients, in no exponential chart. Once they bring nothing new,
    /// gives what `representatives` would.
    pub(super) fn advance(
        &mut self,
        field: &ImageField<'c>,
        lifter: &Lifter<'_, 'c>,
    ) -> Result<Option<Buf<'c, usize>>> {
        let (k, rank) = (lifter.precision - 1, self.echelon.rank);
        if k <= self.bound {
            return Ok(None);
        }
        let mut traces = field.zeros(self.echelon.len)?;
        for (factor, trace) in lifter.factors.iter().zip(traces.chunks_exact_mut(field.width)) {
            let row = factor.row(field, factor.degree - 1, k + 1);
            field.add_product(trace, &lifter.leading, row, k)?;
        }
        self.echelon.insert(field, &mut traces)?;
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
/// found to. In the other charts this is proved, and the precision passes the degree in y. In the
/// exponential chart it is a guess, and the precision passes the number of exponents.
pub(super) fn representatives<'c>(
    field: &ImageField<'c>,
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
            for equation in equations.chunks_exact_mut(count * field.width) {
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
    fn new(field: &ImageField<'c>, lifter: &Lifter<'_, 'c>) -> Result<Self> {
        if lifter.chart() != Chart::Exponential {
            return Ok(Self { first: lifter.slice.degree_in_y() + 1, recurrence: None });
        }
        let (factorials, mut product) = (factorials(field, lifter.precision)?, field.ones(1)?);
        let mut linear = field.ones(2)?;
        for &exponent in lifter.slice.exponents.iter().filter(|&&exponent| exponent > 0) {
            field.set(&mut linear, 1, &field.neg(&field.natural(exponent.into())?)?);
            product = field.product(&product, &linear)?;
        }
        Ok(Self { first: lifter.slice.exponents.len(), recurrence: Some((factorials, product)) })
    }
}

/// Fills in the last coefficients of each filtered f g'/g at a random x, unless that is a root.
fn equations_at<'c>(
    field: &ImageField<'c>,
    lifter: &Lifter<'_, 'c>,
    filter: &Filter<'c>,
    equations: &mut [u64],
) -> Result<bool> {
    let (count, precision, height) =
        (lifter.factors.len(), lifter.precision, lifter.slice.rows().len());
    let powers = field.powers(&field.random_unit()?, height)?;
    // x g' serves as well as g'.
    let mut slopes = field.naturals((0..height).map(|power| power as u64))?;
    field.multiply_each(&mut slopes, &powers)?;
    let whole = lifter
        .slice_at(&powers, if filter.recurrence.is_some() { precision } else { filter.first })?;
    let combine = |factor: &Series<'c>, weights: &[u64]| {
        let mut sum = field.zeros(precision)?;
        for (power, weight) in field.each(weights).enumerate().take(factor.degree + 1) {
            field.add_multiple(&mut sum, factor.row(field, power, precision), weight)?;
        }
        Ok(sum)
    };
    for (index, factor) in lifter.factors.iter().enumerate() {
        let (mut value, mut slope) = (combine(factor, &powers)?, combine(factor, &slopes)?);
        if is_zero(field.at(&value, 0)) {
            return Ok(false);
        }
        field.divide_series(&mut slope, &value)?;
        let mut operands = [&whole, &slope];
        if let Some((factorials, product)) = &filter.recurrence {
            value.fill(0);
            field.add_product(&mut value, &whole, &slope, 0)?;
            field.multiply_each(&mut value, factorials)?;
            operands = [product, &value];
        }
        let mut column = field.zeros(precision - filter.first)?;
        field.add_product(&mut column, operands[0], operands[1], filter.first)?;
        field.scatter(equations, (index..).step_by(count), &column);
    }
    Ok(true)
}

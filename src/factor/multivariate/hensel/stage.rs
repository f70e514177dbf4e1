//! Bringing one more variable y into the factors, by Zippel's assumption: no monomial in the
//! earlier variables is new. So a few slices, as many as a coefficient of x has terms, fix the rest.

use super::expansion::{Chart, Expansion};
use super::lifter::Lifter;
use super::plane::Plane;
use super::power_sums;
use super::slices::Slices;
use super::survey::Survey;
use crate::context::{Buf, Result};
use crate::factor::multivariate::images::{ImageField, Powers, Terms, is_zero};

/// One wanted factor during a stage.
struct Unknown<'a, 'c> {
    /// The factor at y = 1.
    known: &'a Terms<'c>,
    known_slices: Slices<'c>,
    /// The value of each of its monomials at the ratio.
    nodes: Buf<'c, u64>,
    /// Its slice through the base point, whose monomials are assumed to be those of every slice.
    shape: &'a Plane<'c>,
    /// Its leading coefficient, or a multiple of that if `is_exact` is false.
    multiplier: Slices<'c>,
    multiplier_expansion: Expansion<'c>,
    is_exact: bool,
    precision: usize,
    /// For each term of `shape`, its coefficient at each point.
    samples: Buf<'c, u64>,
}

/// The factors of `f` with the variables after `y` at 1, from those with `y` at 1 too.
/// `leading` holds a multiple of each one's leading coefficient, up to a monomial.
/// `None` if the points, which are the powers of `ratio`, are unlucky.
pub(super) fn extend<'c>(
    field: &ImageField<'c>,
    f: &Terms<'c>,
    y: usize,
    factors: &[Terms<'c>],
    leading: &[Terms<'c>],
    survey: &Survey<'c>,
    ratio: &Powers<'c>,
) -> Result<Option<Buf<'c, Terms<'c>>>> {
    let mut unknowns = Buf::with_capacity(field.ctx, factors.len())?;
    let mut points = 1;
    for ((known, leading), shape) in factors.iter().zip(leading).zip(survey.planes.iter()) {
        let unknown = Unknown::new(field, known, leading, shape, y, survey, ratio)?;
        let Some(needed) = unknown.points_needed(field)? else { return Ok(None) };
        points = points.max(needed);
        unknowns.push(unknown)?;
    }
    for unknown in unknowns.iter_mut() {
        unknown.samples = field.zeros(unknown.shape.0.len().saturating_mul(points))?;
        // The survey's factors are monic at the base point, as the known ones are.
        unknown.record(field, unknown.shape, 0, points);
    }
    if points > 1 {
        let mut slices = Slices::new(field, f, y, ratio)?;
        let mut expansion = Expansion::new(field, survey.chart, &slices.current.exponents)?;
        for point in 1..points {
            slices.advance(field)?;
            if !sample(field, &slices, &mut expansion, &mut unknowns, (point, points))? {
                return Ok(None);
            }
        }
    }
    Buf::try_collect(
        field.ctx,
        unknowns.iter().map(|unknown| unknown.interpolate(field, y, points)),
    )
    .map(Some)
}

/// Lifts the factors of the next slice and records their coefficients.
fn sample<'c>(
    field: &ImageField<'c>,
    slices: &Slices<'c>,
    expansion: &mut Expansion<'c>,
    unknowns: &mut [Unknown<'_, 'c>],
    (point, points): (usize, usize),
) -> Result<bool> {
    let slice = &slices.current;
    let mut rest = slice.at(field, &field.one()?)?;
    if field.count(&rest) != slice.rows().len() {
        return Ok(false);
    }
    let mut inverses = field.zeros(unknowns.len() + 1)?;
    for (index, unknown) in unknowns.iter_mut().enumerate() {
        unknown.known_slices.advance(field)?;
        if is_zero(unknown.lead()) {
            return Ok(false);
        }
        field.set(&mut inverses, index, unknown.lead());
    }
    field.set(&mut inverses, unknowns.len(), field.lead(&rest));
    field.invert_all(&mut inverses)?;
    field.scale(&mut rest, field.lead(&inverses))?;
    let mut images = Buf::with_capacity(field.ctx, unknowns.len() + 1)?;
    for (unknown, inverse) in unknowns.iter().zip(field.each(&inverses)) {
        let mut image = field.copy(&unknown.known_slices.current.matrix)?;
        field.scale(&mut image, inverse)?;
        let Some(quotient) = field.quotient(&rest, &image)? else { return Ok(false) };
        rest = quotient;
        images.push(image)?;
    }
    if field.count(&rest) > 1 {
        images.push(rest)?;
    }
    let precision = unknowns.iter().map(|unknown| unknown.precision).max().unwrap_or(1);
    let Some(mut lifter) = Lifter::new(field, slice, expansion, &images, precision)? else {
        return Ok(false);
    };
    while lifter.precision < precision {
        lifter.step()?;
    }
    for (index, unknown) in unknowns.iter_mut().enumerate() {
        let Some(plane) = unknown.read(field, &lifter, index)? else { return Ok(false) };
        if !unknown.record(field, &plane, point, points) {
            return Ok(false);
        }
    }
    Ok(true)
}

impl<'a, 'c> Unknown<'a, 'c> {
    fn new(
        field: &ImageField<'c>,
        known: &'a Terms<'c>,
        leading: &Terms<'c>,
        shape: &'a Plane<'c>,
        y: usize,
        survey: &Survey<'c>,
        ratio: &Powers<'c>,
    ) -> Result<Self> {
        let top = &shape.monomials()[shape.leading_row()];
        let ([_, high], [_, low]) = (top[0], top[top.len() - 1]);
        // A leading coefficient that is a monomial in y needs no other help.
        let mut multiplier =
            if high == low { Terms::one(field, known.variables)? } else { leading.copy(field)? };
        let lowest = multiplier.monomials().map(|monomial| monomial[y]).min().unwrap_or(0);
        for exponent in multiplier.exponents[y..].iter_mut().step_by(known.variables) {
            *exponent = (*exponent - lowest).saturating_add(low);
        }
        let multiplier = Slices::new(field, &multiplier, y, ratio)?;
        let surplus = multiplier.current.degree_in_y().saturating_sub(high as usize);
        let is_exact = surplus == 0;
        let precision = match survey.chart {
            Chart::Origin | Chart::Shift => shape.degree_in_y() + surplus + 1,
            Chart::Exponential if is_exact => {
                2 * shape.rows().map(|row| row.len()).max().unwrap_or(0) + 1
            }
            Chart::Exponential => survey.precision,
        };
        let mut multiplier_expansion =
            Expansion::new(field, survey.chart, &multiplier.current.exponents)?;
        multiplier_expansion.weights(field, precision - 1)?;
        let (known_slices, samples) = (Slices::new(field, known, y, ratio)?, Buf::new(field.ctx));
        Ok(Self {
            known,
            known_slices,
            nodes: ratio.values(field, &known.exponents, known.variables)?,
            shape,
            multiplier,
            multiplier_expansion,
            is_exact,
            precision,
            samples,
        })
    }

    /// The known factor's leading coefficient at the current point.
    fn lead(&self) -> &[u64] {
        self.known_slices.current.leading_row()
    }

    /// The end of the run of known terms that share the power of x of term `start`.
    fn row_end(&self, start: usize) -> usize {
        let (len, power) = (self.known.len(), self.known.monomial(start)[0]);
        (start..len).find(|&term| self.known.monomial(term)[0] != power).unwrap_or(len)
    }

    /// The most terms in a coefficient of x. `None` if two of them agree at the ratio.
    fn points_needed(&self, field: &ImageField<'c>) -> Result<Option<usize>> {
        let (mut start, mut most) = (0, 0);
        while start < self.known.len() {
            let end = self.row_end(start);
            if field.has_repeats(&self.nodes[field.span(start..end)])? {
                return Ok(None);
            }
            (start, most) = (end, most.max(end - start));
        }
        Ok(Some(most))
    }

    fn read(
        &mut self,
        field: &ImageField<'c>,
        lifter: &Lifter<'_, 'c>,
        index: usize,
    ) -> Result<Option<Plane<'c>>> {
        self.multiplier.advance(field)?;
        let series = self.multiplier_expansion.series(
            field,
            &self.multiplier.current.matrix,
            self.precision,
        )?;
        let Some(mut plane) =
            Plane::read(field, lifter, index, &field.poly(&series)?, self.precision)?
        else {
            return Ok(None);
        };
        if !self.is_exact {
            plane.make_primitive(field)?;
            // The factor itself can have a content at this point, by accident.
            if plane.monomials()[0] != self.shape.monomials()[0] {
                return Ok(None);
            }
        }
        Ok(plane.set_lead(field, self.lead())?.then_some(plane))
    }

    /// False if the plane has a monomial that the shape lacks.
    fn record(
        &mut self,
        field: &ImageField<'c>,
        plane: &Plane<'c>,
        point: usize,
        points: usize,
    ) -> bool {
        let mut places = self.shape.monomials().iter().enumerate();
        plane.monomials().iter().zip(field.each(&plane.0.values)).all(|(monomial, value)| {
            let place = places.find(|place| place.1 == monomial);
            place
                .map(|(term, _)| field.set(&mut self.samples, term * points + point, value))
                .is_some()
        })
    }

    fn interpolate(&self, field: &ImageField<'c>, y: usize, points: usize) -> Result<Terms<'c>> {
        let mut factor = Terms::new(field, self.known.variables);
        let mut monomial = Buf::zeroed(field.ctx, self.known.variables)?;
        let mut start = 0;
        while start < self.known.len() {
            let (end, x) = (self.row_end(start), self.known.monomial(start)[0]);
            let shape = self.shape.monomials();
            let first = shape.partition_point(|monomial| monomial[0] > x);
            let last = shape.partition_point(|monomial| monomial[0] >= x);
            let samples = &self.samples[field.span(first * points..last * points)];
            let nodes = &self.nodes[field.span(start..end)];
            let solutions =
                power_sums::solve(field, nodes, samples.chunks_exact(points * field.width))?;
            for node in 0..end - start {
                monomial.copy_from_slice(self.known.monomial(start + node));
                for (system, &[_, power]) in shape[first..last].iter().enumerate() {
                    monomial[y] = power;
                    factor.push(&monomial, field.at(&solutions, system * (end - start) + node))?;
                }
            }
            start = end;
        }
        Ok(factor)
    }
}

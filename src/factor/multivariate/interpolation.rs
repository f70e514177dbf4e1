//! Proposing a gcd over a finite field by Ben-Or and Tiwari's sparse interpolation, whatever the degrees.
//!
//! At the points s r^k, a coefficient of x takes the values Σ c m(s) m(r)^k over its monomials m.
//! Their recurrence gives each m(r). Multiplying one coordinate of s by w multiplies each m(s) by
//! a power of w, and the logarithm of that is the exponent.

use super::domain::Domain;
use super::hensel::power_sums::{shortest_recurrence, solve};
use super::images::{ImageField, Logarithms, Poly, Powers, Progression, Terms, is_zero};
use super::shape;
use super::tuning::{CONTENT_DEPTH, FEW_POINTS};
use crate::context::{Buf, Result};
use crate::poly::SparsePoly;

pub(super) enum Proposal<'c> {
    /// Two images of full degree are. This is a proof.
    Coprime,
    Found(Found<'c>),
    Unlucky,
    TooDense,
}

pub(super) struct Found<'c> {
    /// The gcd or a cofactor, times something free of x.
    pub(super) multiple: SparsePoly<'c>,
    /// For a cofactor, the operand that it is of.
    pub(super) cofactor_in: Option<usize>,
    /// That of the gcd of two images of full degree.
    pub(super) degree: usize,
}

/// The operands have no variable as a factor.
pub(super) fn propose<'c>(
    domain: &Domain<'c>,
    operands: [&SparsePoly<'c>; 2],
    attempt: u32,
) -> Result<Proposal<'c>> {
    let [a, b] = operands;
    let bound = shape::top_exponent(a).max(shape::top_exponent(b));
    let terms = (a.len() + b.len()) as u64;
    let mut field = domain.field.fork();
    let size = (4 * terms).max(FEW_POINTS) << (3 * attempt);
    field.extend_to(field.prefer_fast(size, attempt).max(u64::from(bound) + 2))?;
    if field.order() < u64::from(bound) + 2 || domain.content_depth == CONTENT_DEPTH {
        return Ok(Proposal::TooDense);
    }
    let field = &field;
    let logarithms = Logarithms::new(field, bound)?;
    let mut ratio = field.random_point(a.variables)?;
    field.set(&mut ratio, 1, &logarithms.base);
    let problem = Problem {
        field,
        operands: [Terms::reduce(field, a)?, Terms::reduce(field, b)?],
        start: field.random_point(a.variables)?,
        ratio: Powers::new(field, &ratio, 1)?,
        logarithms,
    };
    let most = (u64::from(bound) / 2 * (a.variables as u64 - 1)).min(2 * terms + 8);
    let (mut images, mut samples, mut count) = (problem.images(0)?, Buf::new(field.ctx), 4);
    let Some(first) = problem.next_sample(&mut images)? else { return Ok(Proposal::Unlucky) };
    let length = field.count(&first[0]);
    if length == 1 {
        return Ok(Proposal::Coprime);
    }
    samples.push(first)?;
    let (target, rows) = 'found: loop {
        if count as u64 > most {
            return Ok(Proposal::TooDense);
        }
        if !problem.sample(&mut images, &mut samples, count, length)? {
            return Ok(Proposal::Unlucky);
        }
        for target in 0..TARGETS {
            if let Some(rows) = recurrences(field, &samples, target)? {
                break 'found (target, rows);
            }
        }
        count += 2 + count / 8 * 2;
    };
    let Some(multiple) = problem.interpolate(samples, target, &rows)? else {
        return Ok(Proposal::Unlucky);
    };
    if !problem.seems_right(&multiple, target)? {
        return Ok(Proposal::Unlucky);
    }
    Ok(Proposal::Found(Found { multiple, cofactor_in: target.checked_sub(2), degree: length - 1 }))
}

/// The gcd with the leading coefficient of either operand, then the cofactor in either with that
/// same coefficient. The one with the fewest terms is interpolated.
const TARGETS: usize = 4;

/// The image of each target at one point.
type Sample<'c> = [Poly<'c>; TARGETS];

struct Problem<'a, 'c> {
    field: &'a ImageField<'c>,
    operands: [Terms<'c>; 2],
    start: Buf<'c, u64>,
    /// Its coordinate for variable 1 is the base of the logarithms.
    ratio: Powers<'c>,
    logarithms: Logarithms<'c>,
}

impl<'c> Problem<'_, 'c> {
    /// The operands from the start on, with one of its coordinates multiplied by the base.
    fn images(&self, shifted: usize) -> Result<[Progression<'c>; 2]> {
        let (field, mut start) = (self.field, self.field.copy(&self.start)?);
        field.scale(field.at_mut(&mut start, shifted), &self.logarithms.base)?;
        self.images_from(&Powers::new(field, &start, 1)?)
    }

    fn images_from(&self, start: &Powers<'c>) -> Result<[Progression<'c>; 2]> {
        let images = |f| Progression::new(self.field, f, start, &self.ratio);
        Ok([images(&self.operands[0])?, images(&self.operands[1])?])
    }

    /// `None` if a leading coefficient vanishes.
    fn next_sample(&self, images: &mut [Progression<'c>; 2]) -> Result<Option<Sample<'c>>> {
        let field = self.field;
        let (a, b) = (images[0].next_image(field)?, images[1].next_image(field)?);
        if field.count(&a) <= self.operands[0].degree()
            || field.count(&b) <= self.operands[1].degree()
        {
            return Ok(None);
        }
        let gcd = field.gcd(&a, &b)?;
        let (left, right) = (field.div_rem(&a, &gcd)?.0, field.div_rem(&b, &gcd)?.0);
        let mut sample = [field.copy(&gcd)?, gcd, left, right];
        field.scale(&mut sample[0], field.lead(&a))?;
        field.scale(&mut sample[1], field.lead(&b))?;
        Ok(Some(sample))
    }

    /// Goes on until there are `count` samples. False unless each gcd has this length.
    fn sample(
        &self,
        images: &mut [Progression<'c>; 2],
        samples: &mut Buf<'c, Sample<'c>>,
        count: usize,
        length: usize,
    ) -> Result<bool> {
        while samples.len() < count {
            match self.next_sample(images)? {
                Some(sample) if self.field.count(&sample[0]) == length => samples.push(sample)?,
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// Dividing by a wrong candidate can take long, so a random image goes first.
    fn seems_right(&self, candidate: &SparsePoly<'c>, target: usize) -> Result<bool> {
        let field = self.field;
        let point = Powers::new(field, &field.random_point(candidate.variables)?, 1)?;
        let image = Terms::reduce(field, candidate)?.stretch(field, &point)?.image(field)?;
        let sample = self.next_sample(&mut self.images_from(&point)?)?;
        Ok(sample.is_some_and(|sample| sample[target] == image))
    }

    /// The target, from the recurrences of its coefficients. `None` if it is not over the domain.
    fn interpolate(
        &self,
        mut samples: Buf<'c, Sample<'c>>,
        target: usize,
        rows: &[(usize, Poly<'c>)],
    ) -> Result<Option<SparsePoly<'c>>> {
        let (field, variables, length) =
            (self.field, self.operands[0].variables, self.field.count(&samples[0][0]));
        let (mut nodes, mut exponents) = (Buf::new(field.ctx), Buf::new(field.ctx));
        for (x, recurrence) in rows {
            let roots = field.roots(recurrence)?;
            if roots.len() + field.width != recurrence.len() {
                return Ok(None);
            }
            nodes.extend_from_slice(&roots)?;
            for _ in field.each(&roots) {
                exponents.extend((0..variables).map(|v| if v == 0 { *x as u32 } else { 0 }))?;
            }
        }
        let weights = |samples: &[Sample<'c>]| {
            let mut weights = Buf::new(field.ctx);
            for (x, recurrence) in rows {
                let sums = column(field, samples, target, *x)?;
                let nodes = &nodes[weights.len()..][..recurrence.len() - field.width];
                weights.extend_from_slice(&solve(field, nodes, sums.chunks_exact(sums.len()))?)?;
            }
            Ok(weights)
        };
        let (mut values, count) =
            (weights(&samples)?, rows.iter().map(|row| field.count(&row.1) - 1).max());
        let mut inverses = field.copy(&values)?;
        field.invert_all(&mut inverses)?;
        // The last variable to be done needs no samples: its power is what is left of m(r).
        for y in (1..variables).rev() {
            let mut powers = field.copy(&nodes)?;
            if y > 1 {
                samples.clear();
                if !self.sample(&mut self.images(y)?, &mut samples, count.unwrap_or(1), length)? {
                    return Ok(None);
                }
                powers = weights(&samples)?;
                field.multiply_each(&mut powers, &inverses)?;
            } else {
                divide_by_monomials(field, &mut powers, &exponents, &self.ratio)?;
            }
            for (monomial, power) in exponents.chunks_exact_mut(variables).zip(field.each(&powers))
            {
                let Some(exponent) = self.logarithms.find(field, power)? else { return Ok(None) };
                monomial[y] = exponent;
            }
        }
        divide_by_monomials(field, &mut values, &exponents, &Powers::new(field, &self.start, 1)?)?;
        Terms { variables, exponents, values }.restrict_unsorted(field)
    }
}

fn divide_by_monomials<'c>(
    field: &ImageField<'c>,
    values: &mut [u64],
    exponents: &[u32],
    point: &Powers<'c>,
) -> Result<()> {
    let mut divisors = point.values(field, exponents, exponents.len() / field.count(values))?;
    field.invert_all(&mut divisors)?;
    field.multiply_each(values, &divisors)
}

/// The values of a target's coefficient of one power of x.
fn column<'c>(
    field: &ImageField<'c>,
    samples: &[Sample<'c>],
    target: usize,
    x: usize,
) -> Result<Buf<'c, u64>> {
    let mut column = field.zeros(samples.len())?;
    for (index, sample) in samples.iter().enumerate() {
        field.set(&mut column, index, field.at(&sample[target], x));
    }
    Ok(column)
}

/// Each power of x in a target with its recurrence, if all of them have held for two more values.
fn recurrences<'c>(
    field: &ImageField<'c>,
    samples: &[Sample<'c>],
    target: usize,
) -> Result<Option<Buf<'c, (usize, Poly<'c>)>>> {
    let mut rows = Buf::new(field.ctx);
    for x in 0..field.count(&samples[0][target]) {
        field.ctx.tick(samples.len())?;
        if samples.iter().any(|sample| !is_zero(field.at(&sample[target], x))) {
            let recurrence = shortest_recurrence(field, &column(field, samples, target, x)?)?;
            if 2 * field.count(&recurrence) > samples.len() {
                return Ok(None);
            }
            rows.push((x, recurrence))?;
        }
    }
    Ok(Some(rows))
}

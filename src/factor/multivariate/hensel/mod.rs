//! Sparse Hensel lifting over a finite field, from coprime images in x to factors in all variables.
//!
//! The variables are stretched so that the base point is (1, ..., 1). A survey factors the slice
//! through that point for each variable, which joins extraneous images and shows the degrees and
//! leading coefficients. Stages then bring the variables in one by one.

mod classes;
mod corrector;
mod expansion;
mod leading;
mod lifter;
mod nodes;
mod plane;
pub(super) mod power_sums;
mod recombine;
mod relaxed;
mod series;
mod slices;
mod stage;
mod survey;

use expansion::Chart;
use plane::Plane;
use slices::Slice;
use survey::{Joining, Outcome, Survey};

pub(super) use classes::Classes;

use super::images::{ImageField, Poly, Powers, Terms};
use super::tuning::STAGE_TRIES;
use crate::context::{Buf, Result};
use crate::poly::SparsePoly;

/// A polynomial seen from a base point with no zero coordinate, or in two variables from y = 0.
pub(super) struct Anchored<'c> {
    pub(super) point: Buf<'c, u64>,
    /// The largest exponent of any variable.
    pub(super) degree: usize,
    stretched: Terms<'c>,
    /// The polynomial in x at the base point.
    pub(super) image: Poly<'c>,
}

impl<'c> Anchored<'c> {
    /// `None` if the leading coefficient in x vanishes at the point.
    pub(super) fn new(
        field: &ImageField<'c>,
        f: &Terms<'c>,
        point: &[u64],
    ) -> Result<Option<Self>> {
        let degree = f.exponents.iter().fold(0, |top, &e| e.max(top)) as usize;
        let (stretched, image) = if field.has_zero(point) {
            let mut image = field.zeros(f.degree() + 1)?;
            for (term, monomial) in f.monomials().enumerate().filter(|term| term.1[1] == 0) {
                field.set(&mut image, monomial[0] as usize, field.at(&f.values, term));
            }
            field.trim(&mut image);
            (f.copy(field)?, image)
        } else {
            let stretched = f.stretch(field, &Powers::new(field, point, degree)?)?;
            let image = stretched.image(field)?;
            (stretched, image)
        };
        let point = field.copy(point)?;
        Ok((field.count(&image) > f.degree()).then_some(Self { point, degree, stretched, image }))
    }

    /// Lowers each power of x by `order`, times the weight of the new power, and drops the terms below.
    /// `None` if the leading coefficient then vanishes at the point.
    pub(super) fn derivative(
        mut self,
        field: &ImageField<'c>,
        order: usize,
        weights: &[u64],
    ) -> Result<Option<Self>> {
        let Terms { variables, mut exponents, mut values } = self.stretched;
        let powers =
            || exponents.iter().step_by(variables).map_while(|&e| (e as usize).checked_sub(order));
        let len = powers().count();
        let mut factors = field.zeros(len)?;
        field.gather(&mut factors, weights, powers());
        values.truncate(factors.len());
        field.multiply_each(&mut values, &factors)?;
        exponents.truncate(len * variables);
        exponents.iter_mut().step_by(variables).for_each(|e| *e -= order as u32);
        self.stretched = match field.has_zero(&values) {
            true => Terms::with_values(field, variables, &exponents, values)?,
            false => Terms { variables, exponents, values },
        };
        self.image = self.stretched.image(field)?;
        Ok((field.count(&self.image) > self.stretched.degree()).then_some(self))
    }

    /// Joins classes where they provably belong together, and gives a likely factor for each one
    /// but the last. `leading` holds the irreducible factors of the leading coefficient, if they are
    /// known. `None` if the point is unlucky.
    pub(super) fn split(
        &self,
        field: &ImageField<'c>,
        classes: &mut Classes<'c>,
        leading: &[SparsePoly<'c>],
    ) -> Result<Option<Buf<'c, Terms<'c>>>> {
        loop {
            classes.put_largest_last();
            let wanted = classes.images.len() - 1;
            if wanted == 0 {
                return Ok(Some(Buf::new(field.ctx)));
            }
            let joining = if classes.may_guess { Joining::Guessed } else { Joining::Proved };
            match self.surveys(field, &classes.images, wanted, joining)? {
                Ok(surveys) => {
                    return self.interpolate(field, &classes.images[..wanted], &surveys, leading);
                }
                Err(Outcome::Merge(representatives, joining)) => {
                    classes.has_guessed |= joining == Joining::Guessed;
                    classes.merge(field, &representatives)?;
                }
                Err(_) => return Ok(None),
            }
        }
    }

    /// The likely factors, primitive in x, whose images are the first `wanted` of `images`. All
    /// images are wanted but for one at most.
    pub(super) fn lift(
        &self,
        field: &ImageField<'c>,
        images: &[Poly<'c>],
        wanted: usize,
        leading: &[SparsePoly<'c>],
    ) -> Result<Option<Buf<'c, Terms<'c>>>> {
        match self.surveys(field, images, wanted, Joining::Never)? {
            Ok(surveys) => self.interpolate(field, &images[..wanted], &surveys, leading),
            Err(_) => Ok(None),
        }
    }

    /// The survey of each variable after x, or the first other outcome.
    fn surveys(
        &self,
        field: &ImageField<'c>,
        images: &[Poly<'c>],
        wanted: usize,
        joining: Joining,
    ) -> Result<core::result::Result<Buf<'c, Survey<'c>>, Outcome<'c>>> {
        let mut surveys = Buf::with_capacity(field.ctx, self.stretched.variables)?;
        let chart = if field.has_zero(&self.point) { Chart::Origin } else { Chart::Shift };
        for y in 1..self.stretched.variables {
            let slice = Slice::new(field, &self.stretched, y)?;
            match survey::survey(field, &slice, images, wanted, joining, chart)? {
                Outcome::Factors(survey) => surveys.push(survey)?,
                other => return Ok(Err(other)),
            }
        }
        Ok(Ok(surveys))
    }

    fn interpolate(
        &self,
        field: &ImageField<'c>,
        images: &[Poly<'c>],
        surveys: &[Survey<'c>],
        leading: &[SparsePoly<'c>],
    ) -> Result<Option<Buf<'c, Terms<'c>>>> {
        let (f, variables) = (&self.stretched, self.stretched.variables);
        if let [only] = surveys {
            return self.unstretch(field, only.planes.iter().map(|plane| &plane.0)).map(Some);
        }
        let multipliers = self.leading_coefficients(field, images.len(), surveys, leading)?;
        let factors = images.iter().map(|image| Terms::from_image(field, image, variables));
        let mut factors = Buf::try_collect(field.ctx, factors)?;
        let new_ratio = || Powers::new(field, &choose_ratio(field, surveys)?, self.degree);
        let mut ratio = new_ratio()?;
        for (y, survey) in (1..).zip(surveys) {
            if survey.planes.iter().all(|plane| plane.degree_in_y() == 0) {
                continue;
            }
            let mut tries = 0;
            factors = loop {
                match stage::extend(field, f, y, &factors, &multipliers, survey, &ratio)? {
                    Some(extended) => break extended,
                    None if tries == STAGE_TRIES => return Ok(None),
                    None => (ratio, tries) = (new_ratio()?, tries + 1),
                }
            };
        }
        // Dividing by a wrong candidate can take long, so a random image goes first.
        if variables > 2
            && !seem_to_divide(
                field,
                f,
                &factors,
                &Powers::new(field, &field.random_point(variables)?, self.degree)?,
            )?
        {
            return Ok(None);
        }
        self.unstretch(field, factors.iter()).map(Some)
    }

    fn unstretch<'a>(
        &self,
        field: &ImageField<'c>,
        factors: impl Iterator<Item = &'a Terms<'c>>,
    ) -> Result<Buf<'c, Terms<'c>>>
    where
        'c: 'a,
    {
        if field.has_zero(&self.point) {
            return Buf::try_collect(field.ctx, factors.map(|factor| factor.copy(field)));
        }
        let mut inverses = field.copy(&self.point)?;
        field.invert_all(&mut inverses)?;
        let back = Powers::new(field, &inverses, self.degree)?;
        Buf::try_collect(field.ctx, factors.map(|factor| factor.stretch(field, &back)))
    }

    /// For each wanted factor, its own leading coefficient if that can be told, or else the whole.
    fn leading_coefficients(
        &self,
        field: &ImageField<'c>,
        wanted: usize,
        surveys: &[Survey<'c>],
        leading: &[SparsePoly<'c>],
    ) -> Result<Buf<'c, Terms<'c>>> {
        let mut irreducibles = Buf::new(field.ctx);
        if !leading.is_empty() {
            let powers = Powers::new(field, &self.point, self.degree)?;
            for irreducible in leading {
                irreducibles.push(Terms::reduce(field, irreducible)?.stretch(field, &powers)?)?;
            }
        }
        let mut coefficients = Buf::with_capacity(field.ctx, wanted)?;
        for factor in 0..wanted {
            let own = if leading.is_empty() {
                None
            } else {
                leading::predetermine(field, &irreducibles, surveys, factor)?
            };
            coefficients.push(match own {
                Some(own) => own,
                None => self.stretched.leading_coefficient(field)?,
            })?;
        }
        Ok(coefficients)
    }
}

/// A point at which the factors' monomials are likely to differ. As far as the field has room, the
/// coordinates are Kronecker's powers of one element, which keeps even dense factors' monomials apart.
fn choose_ratio<'c>(field: &ImageField<'c>, surveys: &[Survey<'c>]) -> Result<Buf<'c, u64>> {
    let mut ratio = field.random_point(surveys.len() + 1)?;
    let degree =
        |y: usize| surveys[y - 1].planes.iter().map(Plane::degree_in_y).max().unwrap_or(0) as u64;
    let mut monomials = 1u64;
    for y in 1..=surveys.len() {
        monomials = monomials.saturating_mul(degree(y) + 1);
        if monomials >= field.order() {
            break;
        }
        if y > 1 {
            let power = field.pow(field.at(&ratio, y - 1), degree(y - 1) + 1)?;
            field.set(&mut ratio, y, &power);
        }
    }
    Ok(ratio)
}

fn seem_to_divide<'c>(
    field: &ImageField<'c>,
    f: &Terms<'c>,
    factors: &[Terms<'c>],
    point: &Powers<'c>,
) -> Result<bool> {
    let mut rest = f.stretch(field, point)?.image(field)?;
    for factor in factors {
        let image = field.monic(&factor.stretch(field, point)?.image(field)?)?;
        if image.is_empty() {
            return Ok(false);
        }
        let Some(quotient) = field.quotient(&rest, &image)? else { return Ok(false) };
        rest = quotient;
    }
    Ok(true)
}

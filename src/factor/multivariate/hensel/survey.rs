//! Factoring one slice through the base point, with nothing known about the factors' shapes.

use super::expansion::{Chart, Expansion};
use super::lifter::Lifter;
use super::plane::Plane;
use super::recombine::{self, Traces};
use super::slices::Slice;
use crate::context::{Buf, Result};
use crate::factor::multivariate::images::{ImageField, Poly, is_zero};
use crate::tuning::multivariate::{SPARSE_DEGREE, SPARSE_SHARE};

/// The wanted factors of a slice: primitive in x, and but for the chart at the origin, monic at y = 1.
pub(super) struct Survey<'c> {
    pub(super) planes: Buf<'c, Plane<'c>>,
    pub(super) chart: Chart,
    /// The precision at which the last of them was found.
    pub(super) precision: usize,
}

/// On what grounds images may be joined.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Joining {
    Never,
    Proved,
    Guessed,
}

pub(super) enum Outcome<'c> {
    Factors(Survey<'c>),
    /// For each image, the first one that belongs to the same irreducible factor.
    Merge(Buf<'c, usize>, Joining),
    Unlucky,
}

/// Lifts `images` until the first `wanted` of them are seen to be polynomials. If they are not,
/// finds some that belong together. The images are those at the centre of `chart`.
pub(super) fn survey<'c>(
    field: &ImageField<'c>,
    slice: &Slice<'c>,
    images: &[Poly<'c>],
    wanted: usize,
    joining: Joining,
    chart: Chart,
) -> Result<Outcome<'c>> {
    if chart == Chart::Shift
        && let Some(outcome) = sparse_survey(field, slice, images, wanted, joining)?
    {
        return Ok(outcome);
    }
    let recombine = joining != Joining::Never;
    let (degree_in_x, degree_in_y) = (slice.rows().len() - 1, slice.degree_in_y());
    let mut expansion = Expansion::new(field, chart, &slice.exponents)?;
    let mut excess = if recombine { (images.len() / 2).min(degree_in_y / 4).max(2) } else { 1 };
    loop {
        let capacity = degree_in_y.saturating_add(1 + excess);
        let Some(mut lifter) = Lifter::new(field, slice, &mut expansion, images, capacity)? else {
            return Ok(Outcome::Unlucky);
        };
        let traces = recombine.then(|| Traces::new(field, slice, images.len())).transpose()?;
        if let Some(outcome) = detect_early(field, &mut lifter, wanted, traces)? {
            return Ok(outcome);
        }
        if !recombine {
            return Ok(Outcome::Unlucky);
        }
        if let Some(representatives) = recombine::representatives(field, &lifter)? {
            return Ok(Outcome::Merge(representatives, Joining::Proved));
        }
        // Here the equations are known to be enough, or there are too few to draw from.
        if capacity / (2 * degree_in_x) > degree_in_y || field.lacks_points(degree_in_x) {
            return Ok(Outcome::Unlucky);
        }
        excess = excess.saturating_mul(2).max(degree_in_y / 2);
    }
}

/// Lifts up to the capacity. A factor is tried as soon as its product with the slice's leading
/// coefficient has a zero coefficient in s, as a polynomial does from its degree on.
fn detect_early<'c>(
    field: &ImageField<'c>,
    lifter: &mut Lifter<'_, 'c>,
    wanted: usize,
    mut traces: Option<Traces<'c>>,
) -> Result<Option<Outcome<'c>>> {
    let leading_degree = lifter.slice.degree_of(field, lifter.slice.leading_row());
    let mut found = Buf::<(usize, Plane<'c>)>::new(field.ctx);
    // Each factor still to find, and whether it has changed since it was last tried.
    let mut open = Buf::collect(field.ctx, (0..wanted).map(|factor| (factor, true)))?;
    while !open.is_empty() {
        let k = lifter.precision;
        if k == lifter.capacity {
            return Ok(None);
        }
        lifter.step()?;
        if let Some(traces) = &mut traces
            && let Some(representatives) = traces.advance(field, lifter)?
        {
            return Ok(Some(Outcome::Merge(representatives, Joining::Proved)));
        }
        if k <= leading_degree || k > lifter.slice.degree_in_y() + 1 {
            continue;
        }
        for place in (0..open.len()).rev() {
            let (factor, changed) = open[place];
            let has_ended = lifter.has_ended(factor)?;
            open[place].1 = !has_ended;
            if has_ended
                && changed
                && let Some(plane) = try_factor(field, lifter, factor, k)?
            {
                found.push((factor, plane))?;
                open.swap_remove(place);
            }
        }
    }
    for place in 0..wanted {
        while found[place].0 != place {
            let home = found[place].0;
            found.swap(place, home);
        }
    }
    let planes = Buf::collect(field.ctx, found.into_iter().map(|(_, plane)| plane))?;
    Ok(Some(Outcome::Factors(Survey {
        planes,
        chart: lifter.chart(),
        precision: lifter.precision,
    })))
}

fn try_factor<'c>(
    field: &ImageField<'c>,
    lifter: &Lifter<'_, 'c>,
    factor: usize,
    precision: usize,
) -> Result<Option<Plane<'c>>> {
    let Some(mut plane) = Plane::read(field, lifter, factor, &lifter.leading, precision)? else {
        return Ok(None);
    };
    plane.make_primitive(field)?;
    let is_scaled = lifter.chart() == Chart::Origin || plane.set_lead(field, &field.one()?)?;
    Ok((is_scaled && plane.seems_to_divide(field, lifter.slice)?).then_some(plane))
}

/// Looks for factors with few terms, at precisions far below the degree in y.
fn sparse_survey<'c>(
    field: &ImageField<'c>,
    slice: &Slice<'c>,
    images: &[Poly<'c>],
    wanted: usize,
    joining: Joining,
) -> Result<Option<Outcome<'c>>> {
    let degree = slice.degree_in_y();
    if degree < SPARSE_DEGREE || field.characteristic() <= degree as u64 {
        return Ok(None);
    }
    let terms = field.each(&slice.matrix).filter(|c| !is_zero(c)).count();
    if terms > slice.rows().len().saturating_mul(degree) / SPARSE_SHARE {
        return Ok(None);
    }
    let mut expansion = Expansion::new(field, Chart::Exponential, &slice.exponents)?;
    let mut precision = 4;
    while precision <= (degree / 2).min(8 * terms) {
        let Some(mut lifter) = Lifter::new(field, slice, &mut expansion, images, precision)? else {
            break;
        };
        while lifter.precision < precision {
            lifter.step()?;
        }
        let mut planes = Buf::new(field.ctx);
        while planes.len() < wanted {
            let Some(plane) = try_factor(field, &lifter, planes.len(), precision)? else { break };
            planes.push(plane)?;
        }
        if planes.len() == wanted {
            return Ok(Some(Outcome::Factors(Survey {
                planes,
                chart: Chart::Exponential,
                precision,
            })));
        }
        if joining == Joining::Guessed
            && precision > slice.exponents.len()
            && let Some(representatives) = recombine::representatives(field, &lifter)?
        {
            return Ok(Some(Outcome::Merge(representatives, joining)));
        }
        precision *= 2;
    }
    Ok(None)
}

//! Predetermining the factors' leading coefficients, in Kaltofen's way: the irreducible factors of
//! the whole leading coefficient are shared out as their images in one variable show.

use super::plane::dense;
use super::slices::Slice;
use super::survey::Survey;
use crate::context::{Buf, Result};
use crate::factor::multivariate::images::{ImageField, Terms};

/// The leading coefficient of one wanted factor, up to a monomial. `None` if the images of the
/// `irreducibles` do not tell them apart. `surveys[j]` is that of variable j + 1.
pub(super) fn predetermine<'c>(
    field: &ImageField<'c>,
    irreducibles: &[Terms<'c>],
    surveys: &[Survey<'c>],
    factor: usize,
) -> Result<Option<Terms<'c>>> {
    let image = |f: &Terms<'c>, y: usize| {
        let slice = Slice::new(field, f, y)?;
        field.monic(&dense(field, slice.exponents.iter().copied(), slice.leading_row())?)
    };
    let observed = |y: usize| {
        let plane = &surveys[y - 1].planes[factor];
        plane.dense_row(field, plane.leading_row())
    };
    let variables = surveys.len() + 1;
    let mut leading = Terms::one(field, variables)?;
    for irreducible in irreducibles {
        let mut divisor = (1, Buf::new(field.ctx));
        for y in 1..variables {
            if field.count(&divisor.1) <= 1 {
                divisor = (y, image(irreducible, y)?);
            }
        }
        if field.count(&divisor.1) <= 1 {
            return Ok(None);
        }
        let mut rest = observed(divisor.0)?;
        while let Some(quotient) = field.quotient(&rest, &divisor.1)? {
            (rest, leading) = (quotient, leading.mul(field, irreducible)?);
        }
    }
    for y in 1..variables {
        if image(&leading, y)? != field.monic(&observed(y)?)? {
            return Ok(None);
        }
    }
    Ok(Some(leading))
}

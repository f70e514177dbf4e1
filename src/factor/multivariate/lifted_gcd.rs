//! A gcd over the field of images, lifted from the gcd of two images in x and its cofactor.

use super::hensel::Anchored;
use super::images::{ImageField, Terms};
use crate::context::Result;

/// What images at one point say of the gcd's part that involves x.
pub(super) enum Guess<'c> {
    /// There is none. This is proved.
    Coprime,
    /// It is one of the operands.
    Operand(usize),
    /// It is this up to a unit, or has a lower degree in x.
    Lifted(Terms<'c>),
    /// There may be one, but it was not to be lifted.
    Unlifted,
    Unlucky,
}

pub(super) fn guess<'c>(
    field: &ImageField<'c>,
    [a, b]: [Terms<'c>; 2],
    [primitive, may_divide]: [[bool; 2]; 2],
    attempt: u32,
    lifts: bool,
) -> Result<Guess<'c>> {
    let point = field.random_point(a.variables)?;
    let (Some(left), Some(right)) =
        (Anchored::new(field, &a, &point)?, Anchored::new(field, &b, &point)?)
    else {
        return Ok(Guess::Unlucky);
    };
    let gcd = field.gcd(&left.image, &right.image)?;
    let length = field.count(&gcd);
    if length == 1 {
        return Ok(Guess::Coprime);
    }
    if !lifts {
        return Ok(Guess::Unlifted);
    }
    let anchored = [left, right];
    if let Some(index) =
        (0..2).find(|&index| may_divide[index] && anchored[index].image.len() == gcd.len())
    {
        return Ok(Guess::Operand(index));
    }
    // Lifting needs a multiple of the gcd whose cofactor is coprime to it. A random combination of
    // the operands is one, and is likely to be primitive if either of them is.
    let cofactor_degree = a.degree().max(b.degree()) + 1 - length;
    let by_cofactor = primitive.contains(&true)
        && 2 * cofactor_degree < length
        && cofactor_degree > 0
        && attempt.is_multiple_of(2);
    let shorter = usize::from(b.len() < a.len());
    let mut lifted = None;
    if !by_cofactor {
        for index in [shorter, 1 - shorter] {
            if lifted.is_none() {
                lifted = lift(field, &anchored[index], &gcd, false)?;
            }
        }
    }
    if lifted.is_none() {
        let combination = a.add_multiple(field, &b, &field.random_unit()?)?;
        if combination.degree() + 1 == length + cofactor_degree
            && let Some(anchored) = Anchored::new(field, &combination, &point)?
        {
            lifted = match lift(field, &anchored, &gcd, by_cofactor)? {
                Some(cofactor) if by_cofactor => combination.checked_div(field, &cofactor)?,
                other => other,
            };
        }
    }
    Ok(lifted.filter(|lifted| lifted.degree() + 1 == length).map_or(Guess::Unlucky, Guess::Lifted))
}

/// The factor of `multiple` that has the image `gcd`, or the cofactor of that.
pub(super) fn lift<'c>(
    field: &ImageField<'c>,
    multiple: &Anchored<'c>,
    gcd: &[u64],
    by_cofactor: bool,
) -> Result<Option<Terms<'c>>> {
    let mut images = [field.copy(gcd)?, field.monic(&field.div_rem(&multiple.image, gcd)?.0)?];
    if field.count(&field.gcd(&images[0], &images[1])?) > 1 {
        return Ok(None);
    }
    let count = if field.count(&images[1]) > 1 { 2 } else { 1 };
    if by_cofactor {
        images.swap(0, 1);
    }
    Ok(multiple.lift(field, &images[..count], 1, &[])?.and_then(|mut factors| factors.pop()))
}

//! The linear equation of a Hensel step.

use crate::context::{Buf, Result};
use crate::factor::multivariate::images::{ImageField, Poly};
use crate::tuning::multivariate::MATRIX_DEGREE;

/// Takes an error e to the correction of one factor u: e / (the other factors), modulo u.
pub(super) enum Corrector<'c> {
    Matrix(Buf<'c, u64>),
    Inverse(Poly<'c>),
}

impl<'c> Corrector<'c> {
    /// `None` unless the factor is coprime to the others.
    pub(super) fn new(
        field: &ImageField<'c>,
        factor: &[u64],
        others: &[u64],
    ) -> Result<Option<Self>> {
        let Some(inverse) = field.inverse_modulo(&field.div_rem(others, factor)?.1, factor)? else {
            return Ok(None);
        };
        let degree = field.count(factor) - 1;
        let total = degree + field.count(others) - 1;
        if total > MATRIX_DEGREE {
            return Ok(Some(Self::Inverse(inverse)));
        }
        // A product by x moves the column one place towards the start of this room.
        let (mut matrix, mut room) = (field.zeros(degree * total)?, field.zeros(degree + total)?);
        room[total * field.width..][..inverse.len()].copy_from_slice(&inverse);
        let mut negated = field.copy(&factor[field.span(0..degree)])?;
        field.negate(&mut negated)?;
        for power in 0..total {
            let start = total - power;
            let column = &room[field.span(start..start + degree)];
            field.scatter(&mut matrix, (power..).step_by(total), column);
            let (column, top) =
                room[field.span(start - 1..start + degree)].split_at_mut(negated.len());
            field.add_multiple(column, &negated, top)?;
        }
        Ok(Some(Self::Matrix(matrix)))
    }

    pub(super) fn apply(
        &self,
        field: &ImageField<'c>,
        factor: &[u64],
        error: &[u64],
        out: &mut [u64],
    ) -> Result<()> {
        out.fill(0);
        match self {
            Self::Matrix(matrix) => {
                field.add_dots(out, matrix, field.count(error), field.trimmed(error))
            }
            Self::Inverse(inverse) => {
                let error = field.poly(error)?;
                let product = field.product(&field.div_rem(&error, factor)?.1, inverse)?;
                let correction = field.div_rem(&product, factor)?.1;
                out[..correction.len()].copy_from_slice(&correction);
                Ok(())
            }
        }
    }
}

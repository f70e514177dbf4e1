//! The linear equation of a Hensel step.

use crate::context::{Buf, Result};
use crate::factor::multivariate::field::{Field, Poly};
use crate::tuning::multivariate::MATRIX_DEGREE;

/// Takes an error e to the correction of one factor u: e / (the other factors), modulo u.
pub(super) enum Corrector<'c> {
    Matrix(Buf<'c, u64>),
    Inverse(Poly<'c>),
}

impl<'c> Corrector<'c> {
    /// `None` unless the factor is coprime to the others.
    pub(super) fn new(field: &Field<'c>, factor: &[u64], others: &[u64]) -> Result<Option<Self>> {
        let Some(mut column) = field.inverse_modulo(&field.div_rem(others, factor)?.1, factor)?
        else {
            return Ok(None);
        };
        let (degree, total) = (factor.len() - 1, factor.len() + others.len() - 2);
        if total > MATRIX_DEGREE {
            return Ok(Some(Self::Inverse(column)));
        }
        let mut matrix = field.zeros(degree * total)?;
        column.resize(degree, 0)?;
        for power in 0..total {
            matrix[power..]
                .iter_mut()
                .step_by(total)
                .zip(column.iter())
                .for_each(|(cell, &c)| *cell = c);
            let top = column[degree - 1];
            column.copy_within(..degree - 1, 1);
            column[0] = 0;
            field.add_multiple(&mut column, factor, field.neg(top));
            field.tick(degree)?;
        }
        Ok(Some(Self::Matrix(matrix)))
    }

    pub(super) fn apply(
        &self,
        field: &Field<'c>,
        factor: &[u64],
        error: &[u64],
        out: &mut [u64],
    ) -> Result<()> {
        match self {
            Self::Matrix(matrix) => {
                for (out, row) in out.iter_mut().zip(matrix.chunks_exact(error.len())) {
                    *out = field.dot(row, error);
                    field.tick_dot(error.len())?;
                }
            }
            Self::Inverse(inverse) => {
                let product = field.product(&field.div_rem(error, factor)?.1, inverse)?;
                let correction = field.div_rem(&product, factor)?.1;
                out.fill(0);
                out[..correction.len()].copy_from_slice(&correction);
            }
        }
        Ok(())
    }
}

//! The three precisions of the lattice, and the moves between them.

use super::Column;
use super::basis::{Attempt, Stop};
use super::exact::Exact;
use super::floating::Floating;
use crate::context::{Ctx, Result};
use crate::kernel::lattice::{Double, Real};
use crate::tuning::parts;

pub(super) enum Precision<'c> {
    Single(Floating<'c, f64>),
    Double(Floating<'c, Double>),
    Exact(Exact<'c>),
}

/// Evaluates an expression on the lattice, whichever its precision.
macro_rules! on_lattice {
    ($precision:expr, $lattice:ident => $value:expr) => {
        match $precision {
            Precision::Single($lattice) => $value,
            Precision::Double(_) if !$crate::tuning::parts::DOUBLE_DOUBLE => unreachable!(),
            Precision::Double($lattice) => $value,
            Precision::Exact($lattice) => $value,
        }
    };
}
pub(super) use on_lattice;

/// Keeps a real error, and turns lost accuracy into `None`.
fn if_accurate<T>(attempt: Attempt<T>) -> Result<Option<T>> {
    match attempt {
        Ok(value) => Ok(Some(value)),
        Err(Stop::Inaccurate) => Ok(None),
        Err(Stop::Failed(kind)) => Err(kind),
    }
}

impl<'c> Precision<'c> {
    /// Whether the column went in at this precision. If not, part of it may have.
    pub(super) fn feed(
        &mut self,
        ctx: &'c Ctx,
        column: &Column,
        fewest: &mut usize,
    ) -> Result<bool> {
        let attempt = match self {
            Self::Single(lattice) => lattice.feed(ctx, column, fewest),
            Self::Double(_) if !parts::DOUBLE_DOUBLE => unreachable!(),
            Self::Double(lattice) => lattice.feed(ctx, column, fewest),
            Self::Exact(lattice) => Ok(lattice.feed(ctx, column)?),
        };
        Ok(if_accurate(attempt)?.is_some())
    }

    /// The same lattice in a floating-point type, if that can hold and reduce it.
    fn floating<S: Real>(&self, ctx: &'c Ctx) -> Result<Option<Floating<'c, S>>> {
        let (metric, len) = on_lattice!(self, lattice => (lattice.metric(), lattice.len()));
        if_accurate(Floating::adopt(ctx, metric, len, &|row, place| self.entry(row, place)))
    }

    #[inline(always)]
    fn double(&self, ctx: &'c Ctx) -> Result<Option<Floating<'c, Double>>> {
        if parts::DOUBLE_DOUBLE { self.floating(ctx) } else { Ok(None) }
    }

    pub(super) fn entry(&self, row: usize, place: usize) -> Option<i128> {
        match self {
            Self::Single(lattice) => Some(lattice.entry(row, place)),
            Self::Double(_) if !parts::DOUBLE_DOUBLE => unreachable!(),
            Self::Double(lattice) => Some(lattice.entry(row, place)),
            Self::Exact(lattice) => lattice.entry(row, place),
        }
    }

    /// Moves to the next precision that works.
    #[cold]
    pub(super) fn raise(&mut self, ctx: &'c Ctx) -> Result<()> {
        *self = match &*self {
            Self::Single(lattice) => match self.double(ctx)? {
                Some(double) => Self::Double(double),
                None => Self::Exact(lattice.to_exact(ctx)?),
            },
            Self::Double(_) if !parts::DOUBLE_DOUBLE => unreachable!(),
            Self::Double(lattice) => Self::Exact(lattice.to_exact(ctx)?),
            Self::Exact(_) => return Ok(()),
        };
        Ok(())
    }

    /// Moves back to a cheaper precision if one works.
    #[cold]
    pub(super) fn lower(&mut self, ctx: &'c Ctx) -> Result<()> {
        if let Some(single) = self.floating(ctx)? {
            *self = Self::Single(single);
        } else if let Self::Exact(_) = self
            && let Some(double) = self.double(ctx)?
        {
            *self = Self::Double(double);
        }
        Ok(())
    }
}

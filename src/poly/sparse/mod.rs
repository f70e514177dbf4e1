//! Sparse polynomials over Z in several variables.

use crate::context::Buf;
use crate::int::IntVec;

/// Non-zero terms with distinct exponent vectors, in descending lexicographic order: the first
/// variable is the most significant.
#[derive(Debug, PartialEq)]
pub(crate) struct SparsePoly<'c> {
    pub(crate) variables: usize,
    /// `variables` exponents for each term.
    pub(crate) exponents: Buf<'c, u32>,
    pub(crate) coefficients: IntVec<'c>,
}

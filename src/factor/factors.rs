//! A factorisation in its normal form.

use crate::context::Buf;
use crate::int::Int;
use crate::poly::Polynomial;

#[derive(PartialEq)]
pub(crate) struct Factor<'c> {
    pub(crate) polynomial: Polynomial<'c>,
    pub(crate) multiplicity: usize,
}

/// f = content × ∏ factorᵢ^multiplicityᵢ.
#[derive(PartialEq)]
pub struct Factors<'c> {
    /// The signed numerator of the content; a residue over GF(p).
    pub(crate) numerator: Int<'c>,
    /// Above 1 and coprime to the numerator; `None` stands for 1.
    pub(crate) denominator: Option<Int<'c>>,
    pub(crate) list: Buf<'c, Factor<'c>>,
}

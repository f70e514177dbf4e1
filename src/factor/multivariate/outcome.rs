//! What is asked of a piece, and what the steps on it come to.

use crate::context::Buf;
use crate::poly::SparsePoly;

/// Polynomials with their multiplicities.
pub(crate) type Parts<'c> = Buf<'c, (SparsePoly<'c>, usize)>;

/// When a part is finished.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    SquareFree,
    Irreducible,
}

pub(super) enum Split<'c> {
    /// The polynomial meets the goal as it is.
    Whole,
    /// So does each of these parts.
    Finished(Parts<'c>),
    /// These parts are smaller, and need more work.
    Open(Parts<'c>),
}

/// What came of one evaluation point.
pub(super) enum Attempt<'c> {
    Irreducible,
    Factors(Buf<'c, SparsePoly<'c>>),
    /// Coprime factors that may be reducible.
    Divisors(Buf<'c, SparsePoly<'c>>),
    /// Smaller parts, which may have factors in common.
    Overlapping(Parts<'c>),
    RepeatedRoot,
    Unlucky,
}

/// Where the search for a divisor along a branch stands.
#[derive(PartialEq)]
pub(super) enum Branching {
    /// It is to follow the images, if they do not settle the attempt.
    Due,
    /// It has found nothing, which makes further images worth their cost.
    Failed,
    /// Nothing more is to be done before lifting.
    Over,
}

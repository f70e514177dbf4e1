//! The factoring algorithms, one folder for each kind of coefficient.

pub(crate) mod algebraic;
mod factors;
pub(crate) mod finite;
pub(crate) mod integers;
pub(crate) mod multivariate;

pub(crate) use factors::Factor;
pub use factors::Factors;

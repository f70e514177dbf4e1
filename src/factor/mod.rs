//! The factoring algorithms, one folder for each kind of coefficient.

mod factors;
pub(crate) mod finite;
pub(crate) mod integers;
pub(crate) mod multivariate;

pub(crate) use factors::Factor;
pub use factors::Factors;

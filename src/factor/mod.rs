//! The factorisation pipeline.

mod factors;
pub(crate) mod finite_field;
pub(crate) mod modular;
pub(crate) mod multivariate;
pub(crate) mod squarefree;
pub(crate) mod stages;

pub(crate) use factors::Factor;
pub use factors::Factors;

//! The safe Rust API: lifetimes, conversions and documentation round the kernel's functions.

// An `Error` carries its text inline, because the crate has no allocator to box it with.
#![allow(clippy::result_large_err)]

pub(crate) mod build;
#[allow(unsafe_code)]
mod context;
pub(crate) mod dispatch;
mod display;
mod error;
mod factor;
mod field;
mod integer;
mod list;
mod modular;
mod polynomial;
mod settings;
mod stages;

pub use crate::context::{
    EarlyDetection, ErrorKind, FieldMethod, Lifting, NumberFieldMethod, Progress, Proof,
    Recombination, Stage, Statistics,
};
pub use crate::factor::Factors;
pub use crate::poly::Polynomial;
pub use crate::text::{Format, ListOrder};
pub use context::Context;
pub use dispatch::{Field, FieldRoot, Root};
pub use error::Error;
pub use integer::{Integer, IntegerRef, Number};
pub use list::{List, Text};
pub use settings::KernelSet;

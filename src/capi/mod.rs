//! The C ABI: argument checks and ownership, no mathematics.
//!
//! The comments on exported items become `pfact.h`, whose opening rules are the safety contract
//! of every function here. `Option<&T>` stands for a pointer that is NULL or valid.
#![allow(unsafe_code, non_camel_case_types)]

// The blank lines keep this order, which is that of the header, from being sorted.
mod call;
mod session;
mod status;

mod context;

mod options;

mod callback;

mod statistics;

mod integer;

mod construct;

mod polynomial;

mod factors;

mod stages;

mod modular;

mod field;

mod roots;

/// cbindgen:ignore
#[cfg(all(feature = "panic-handler", not(feature = "std"), not(test)))]
mod panic;
/// cbindgen:ignore
#[cfg(test)]
mod tests;

// An object borrows its context; the host promises that the context outlives it.
type pfact_ctx = session::Session;
type pfact_int = crate::int::Int<'static>;
type pfact_poly = crate::Polynomial<'static>;
type pfact_factors = crate::Factors<'static>;
type pfact_roots = crate::context::Buf<'static, crate::Root<'static>>;
type pfact_field = crate::Field<'static>;
type pfact_field_roots = crate::context::Buf<'static, crate::FieldRoot<'static>>;
type pfact_progress = crate::Progress;

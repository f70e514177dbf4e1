//! Exact polynomial factorisation over Z, Q and finite fields.
#![no_std]

#[cfg(any(feature = "std", test))]
extern crate std;

mod api;
#[cfg(feature = "capi")]
mod capi;
mod context;
mod factor;
mod int;
mod kernel;
mod lattice;
mod poly;
mod text;
mod tuning;

pub use api::*;

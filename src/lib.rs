//! Exact polynomial factorisation over Z, Q and finite fields.
#![no_std]

#[cfg(any(feature = "std", test))]
extern crate std;

// The exact kernels need each operation rounded once, which the x87 does not do.
#[cfg(all(target_arch = "x86", not(target_feature = "sse2"), not(target_os = "none")))]
compile_error!("pfact needs SSE2 on x86");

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

//! Exact polynomial factorisation over Z, Q and finite fields, in one variable or several.
//!
//! Everything starts from a [`Context`], which holds the memory, options and limits.
//!
//! ```
//! let context = pfact::Context::new();
//! let f = context.parse("x^2*y - y^3")?;
//! assert_eq!(context.factor(&f)?.to_string(), "y*(x - y)*(x + y)");
//! # Ok::<(), pfact::Error>(())
//! ```
//!
//! Without the default features the crate is `no_std` and needs no global allocator: use
//! [`Context::in_buffer`] or [`Context::with_allocator`].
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
mod field;
mod int;
mod kernel;
mod lattice;
mod poly;
mod text;
mod tuning;

pub use api::*;

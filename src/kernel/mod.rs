//! Slice loops. Each family has a plain `portable` reference and an `avx2` twin with the same
//! names, tested against it. The AVX-512 set replaces only the loops that it makes faster.
#![allow(unsafe_code)]

/// Calls `name` in the sibling module `avx2` or `portable`, as the context's kernels say.
/// An `avx2` function enables no CPU feature beyond those that `Kernels` proves, and is
/// otherwise safe.
macro_rules! dispatch {
    ($kernels:expr, $name:ident $(::<$($size:ident),*>)? ($($argument:expr),* $(,)?)) => {
        match $kernels.has_avx2() {
            // SAFETY: holding the AVX2 set proves that the CPU has its features.
            #[cfg(target_arch = "x86_64")]
            true => unsafe { avx2::$name $(::<$($size),*>)? ($($argument),*) },
            _ => portable::$name $(::<$($size),*>)? ($($argument),*),
        }
    };
}

/// The same for a loop that the sibling module `avx512` has too.
macro_rules! dispatch_widest {
    ($kernels:expr, $name:ident($($argument:expr),* $(,)?)) => {
        match $kernels.has_avx512() {
            // SAFETY: holding the AVX-512 set proves that the CPU has its features.
            #[cfg(target_arch = "x86_64")]
            true => unsafe { avx512::$name($($argument),*) },
            _ => dispatch!($kernels, $name($($argument),*)),
        }
    };
}

pub(crate) mod binary;
#[cfg(target_arch = "x86_64")]
mod blocks;
pub(crate) mod columns;
pub(crate) mod digits;
#[cfg(target_arch = "x86_64")]
mod doubles;
#[cfg(target_arch = "x86_64")]
mod ifma;
pub(crate) mod lanes;
pub(crate) mod lattice;
pub(crate) mod limbs;
pub(crate) mod modulus;
pub(crate) mod ntt;
pub(crate) mod packed;
pub(crate) mod residue;
pub(crate) mod sliced;
pub(crate) mod word;

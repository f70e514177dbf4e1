//! Word moduli, fixed-limb integers, primes and rational reconstruction.

mod integer;
mod modulus;
pub(crate) mod ntt;
mod vector;

pub(crate) use integer::{Int, IntRef, WORD_BITS, Word};
pub(crate) use modulus::Modulus;
pub(crate) use vector::IntVec;

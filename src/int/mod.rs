//! Word moduli, fixed-limb integers, primes and rational reconstruction.

mod accumulator;
mod arithmetic;
mod convert;
mod decimal;
mod divide;
mod gcd;
mod integer;
pub(crate) mod magnitude;
mod modulus;
pub(crate) mod multiply;
pub(crate) mod ntt;
mod prime;
mod radix;
mod root;
mod vector;

pub(crate) use accumulator::Accumulator;
pub(crate) use convert::SmallInt;
pub(crate) use gcd::{gcd_u64, reconstruct_rational};
pub(crate) use integer::{Int, IntRef, WORD_BITS, Word};
pub(crate) use modulus::Modulus;
pub(crate) use prime::{is_prime, is_probable_prime, next_prime};
pub(crate) use radix::Radix;
pub(crate) use vector::IntVec;

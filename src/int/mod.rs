//! Word moduli, fixed-limb integers, primes and rational reconstruction.

mod accumulator;
mod arithmetic;
mod convert;
mod cyclic;
mod decimal;
mod divide;
mod divisor;
mod euclid;
mod gcd;
mod integer;
mod jacobi;
pub(crate) mod magnitude;
mod matrix;
mod montgomery;
mod multiply;
pub(crate) mod ntt;
mod odd_modulus;
mod prime;
mod radix;
mod residue;
mod root;
mod square_roots;
#[cfg(test)]
pub(crate) mod tests;
mod vector;

pub(crate) use crate::kernel::modulus::Modulus;
use crate::tuning::integers as tuning;
pub(crate) use accumulator::Accumulator;
pub(crate) use convert::SmallInt;
pub(crate) use divide::LongModulus;
pub(crate) use divisor::division_cost;
pub(crate) use gcd::{gcd_u64, gcd_u128, reconstruct_rational, reconstruct_word};
pub(crate) use integer::{Int, IntRef, WORD_BITS, Word};
pub(crate) use jacobi::{jacobi, jacobi_u64};
pub(crate) use multiply::product_cost;
pub(crate) use odd_modulus::{OddModulus, wrapping_inverse};
pub(crate) use prime::{is_prime, is_probable_prime, next_prime, not_prime};
pub(crate) use radix::Radix;
pub(crate) use residue::LimbPowers;
pub(crate) use vector::IntVec;

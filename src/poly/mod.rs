//! Polynomial arithmetic over words, finite fields, Z/q^k and Z.

pub(crate) mod adic;
pub(crate) mod binary;
pub(crate) mod dense;
pub(crate) mod integer;
pub(crate) mod long_prime;
pub(crate) mod prime_ring;
mod rational;
pub(crate) mod ring;
pub(crate) mod short;
mod sliced;
pub(crate) mod sparse;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod word;

pub(crate) use integer::ZPoly;
pub use rational::Polynomial;
pub(crate) use rational::{Body, Variables};
pub(crate) use sparse::SparsePoly;

//! Polynomial arithmetic over words, finite fields, Z/q^k and Z.

pub(crate) mod adic;
pub(crate) mod fields;
pub(crate) mod integer;
mod rational;
pub(crate) mod ring;
pub(crate) mod sparse;
pub(crate) mod word;

pub(crate) use integer::ZPoly;
pub use rational::Polynomial;
pub(crate) use rational::{Body, Variables};
pub(crate) use sparse::SparsePoly;

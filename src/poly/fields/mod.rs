//! Polynomials over the fields that need more than word residues: GF(2), bit-packed; GF(p) for a
//! multi-limb p; and GF(p^n).

mod binary;
mod dense;
mod extension;
mod large;
#[cfg(test)]
pub(crate) mod tests;

use crate::tuning::fields as tuning;
pub(crate) use binary::Binary;
pub(crate) use extension::Extension;
pub(crate) use large::LargePrime;

//! Q(a)[x]. docs/number-fields.md describes the two routes and their proofs.

mod euclid;
mod field;
mod ideal;
mod multimodular;
mod norm;
mod polynomial;
mod residues;
mod routes;

pub(crate) use euclid::gcd;
pub(crate) use field::NumberField;
pub(crate) use multimodular::{guess, solution};
pub(crate) use polynomial::NumberPoly;
pub(crate) use routes::{factor, is_irreducible, linear_factors, squarefree};

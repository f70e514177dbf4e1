//! Reading and writing polynomials.

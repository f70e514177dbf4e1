//! Polynomials modulo q^k, in q-adic digits.

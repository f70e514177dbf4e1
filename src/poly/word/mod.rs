//! Polynomials modulo a word.

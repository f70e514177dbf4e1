//! Factoring in several variables.

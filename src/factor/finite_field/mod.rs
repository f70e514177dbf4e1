//! Factoring over a finite field.

//! Polynomial rings over finite fields.

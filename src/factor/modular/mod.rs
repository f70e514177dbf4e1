//! Factoring a rational polynomial modulo a prime.

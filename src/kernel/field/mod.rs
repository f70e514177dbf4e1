//! Loops over residues modulo a prime.

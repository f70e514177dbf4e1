//! Integers as residues modulo many small primes, four primes to a vector.

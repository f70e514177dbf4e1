//! Several primes at once, one in each vector lane.

"""The benchmark: pfact beside FLINT, NTL, PARI and SACLIB."""

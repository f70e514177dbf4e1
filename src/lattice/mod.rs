//! Lattice reduction with certified removals.

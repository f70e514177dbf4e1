//! Row operations of lattice reduction.

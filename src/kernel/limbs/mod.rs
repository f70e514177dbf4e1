//! Loops over limbs.

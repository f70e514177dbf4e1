//! Each vector kernel against the portable one.

//! Exact convolutions of words.

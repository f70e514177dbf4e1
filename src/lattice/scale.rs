//! Powers of two and logarithms, from the bits of a double.

pub(super) fn power_of_two(exponent: usize) -> f64 {
    f64::from_bits((1023 + exponent.min(1023) as u64) << 52)
}

/// The logarithm of a positive number, less at most 0.09.
pub(super) fn log2(x: f64) -> f64 {
    x.to_bits() as i64 as f64 / power_of_two(52) - 1023.0
}

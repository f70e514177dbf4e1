//! Durations and sizes as flags give them.

use std::time::Duration;

/// A positive number times the factor of its unit.
fn quantity(text: &str, unit: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let number = text.trim().trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
    let factor = unit(&text.trim()[number.len()..].to_ascii_lowercase())?;
    number.trim().parse::<f64>().ok().filter(|&value| value > 0.0).map(|value| value * factor)
}

pub fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = quantity(text, |unit| match unit {
        "ms" => Some(1e-3),
        "" | "s" => Some(1.0),
        "m" | "min" => Some(60.0),
        "h" => Some(3600.0),
        _ => None,
    });
    seconds
        .map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        .ok_or("expected a positive time, such as 2.5, 300ms or 10m")
}

pub fn bytes(text: &str) -> Result<u64, &'static str> {
    let bytes = quantity(text, |unit| {
        let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(unit);
        let power = ["", "k", "m", "g", "t"].iter().position(|known| *known == prefix)?;
        Some(1024_f64.powi(power as i32))
    });
    bytes.map(|bytes| bytes as u64).ok_or("expected a positive size, such as 65536, 512K or 2G")
}

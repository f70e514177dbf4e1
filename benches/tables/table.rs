//! Markdown tables.

use std::fmt::Display;

/// Stands for a figure that is garbled in the machine-read text of the paper.
pub const UNREADABLE: f64 = f64::NAN;

pub fn markdown(headings: &[&str], rows: &[Vec<String>]) -> String {
    let head = format!("| {} |\n|{}", headings.join(" | "), "--:|".repeat(headings.len()));
    rows.iter().fold(head, |text, row| format!("{text}\n| {} |", row.join(" | ")))
}

/// Our figure, then the published one in brackets.
pub fn beside(ours: f64, published: f64, decimals: usize) -> String {
    if published.is_nan() {
        format!("{ours:.decimals$} (?)")
    } else {
        format!("{ours:.decimals$} ({published:.decimals$})")
    }
}

pub fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

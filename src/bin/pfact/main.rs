//! The `pfact` command.

fn main() {}

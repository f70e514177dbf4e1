//! Structure that gives factors directly, or a smaller problem.

mod binomial;
mod capelli;
pub(super) mod cyclotomic;
pub(super) mod deflation;
pub(super) mod reversal;
pub(super) mod shift;

use crate::context::{Buf, Ctx, Result};

/// The distinct prime divisors of a positive number, ascending.
fn prime_divisors(mut number: usize) -> impl Iterator<Item = usize> {
    let mut trial = 1;
    core::iter::from_fn(move || {
        while number > 1 {
            trial = if (trial + 1) > number / (trial + 1) { number } else { trial + 1 };
            if number.is_multiple_of(trial) {
                while number.is_multiple_of(trial) {
                    number /= trial;
                }
                return Some(trial);
            }
        }
        None
    })
}

fn divisors(ctx: &Ctx, number: usize) -> Result<Buf<'_, usize>> {
    let small = (1..=number.isqrt()).filter(|&divisor| number.is_multiple_of(divisor));
    Buf::collect(
        ctx,
        small
            .flat_map(|divisor| {
                [Some(divisor), Some(number / divisor).filter(|&other| other != divisor)]
            })
            .flatten(),
    )
}

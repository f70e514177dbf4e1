//! The public Rust API, used as a host would. `tests/c` sweeps faults through the C API.
#![allow(clippy::result_large_err, reason = "an `Error` carries its text inline")]

mod contexts;
mod extensions;
mod fields;
#[cfg(target_arch = "x86_64")]
mod floating;
mod number_fields;
mod objects;
mod several_variables;
mod stages;

use pfact::{Context, Error, ErrorKind, Factors, Polynomial};

/// A seeded generator.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 24) % bound
    }

    fn signed(&mut self, bound: u64) -> i64 {
        self.below(2 * bound + 1) as i64 - bound as i64
    }

    /// A polynomial in x of exactly this degree.
    fn dense<'c>(&mut self, context: &'c Context<'_>, degree: u64, bound: u64) -> Polynomial<'c> {
        let mut coefficients: Vec<i64> = (0..degree).map(|_| self.signed(bound)).collect();
        coefficients.push(1 + self.below(bound) as i64);
        context.polynomial(&coefficients).unwrap()
    }

    /// A non-zero polynomial with rational coefficients, in some of x, y and z.
    fn sparse<'c>(&mut self, context: &'c Context<'_>) -> Polynomial<'c> {
        let lists: [&[&str]; 5] = [&["x"], &["y"], &["x", "y"], &["y", "z"], &["x", "y", "z"]];
        let names = lists[self.below(5) as usize];
        let sign = [-1, 1][self.below(2) as usize];
        let terms: Vec<i64> = (0..=self.below(4)).map(|_| 1 + self.below(9) as i64).collect();
        let exponents: Vec<u32> =
            (0..terms.len() * names.len()).map(|_| self.below(3) as u32).collect();
        let f = context.polynomial_from_terms(names, &exponents, &terms).unwrap();
        context.scale(&f, sign, 1 + self.below(6)).unwrap()
    }
}

fn expand<'c>(context: &'c Context<'_>, factors: &Factors<'_>) -> Polynomial<'c> {
    let (numerator, denominator) = factors.content();
    let one = context.polynomial(&[1]).unwrap();
    let mut product = context.scale(&one, numerator, denominator).unwrap();
    for (factor, multiplicity) in factors.iter() {
        for _ in 0..multiplicity {
            product = context.mul(&product, factor).unwrap();
        }
    }
    product
}

#[track_caller]
fn assert_fails<T>(result: Result<T, Error>, kind: ErrorKind, word: &str) {
    let Err(error) = result else { panic!("expected an error about {word:?}") };
    assert!(error.kind() == kind && error.message().contains(word), "{error:?}");
}

#[track_caller]
fn assert_refused<T>(result: Result<T, Error>, word: &str) {
    assert_fails(result, ErrorKind::Argument, word);
}

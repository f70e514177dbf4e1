//! Factoring, and reading a factorisation.

use core::ffi::{c_char, c_int};
use core::mem::MaybeUninit;

use super::call::{Sink, compute, free, print, produce_fraction, required};
use super::polynomial::format_of;
use super::session::Session;
use super::status::*;
use super::{pfact_factors, pfact_int, pfact_poly};
use crate::api::dispatch;
use crate::context::Stage;
use crate::text;

/// Factors `f` into irreducibles over Q.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_factor(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    out: Option<&mut MaybeUninit<*mut pfact_factors>>,
) -> pfact_status {
    compute(ctx, Stage::SquareFree, out, &|ctx| dispatch::factor(ctx, required(ctx, "f", f)?))
}

/// Factors `f` into monic irreducibles over GF(p), with coefficients from 0 to p - 1.
///
/// Here and in every function over GF(p), PFACT_ERR_ARGUMENT means that `p` is not prime or
/// divides a denominator. Primality is proved below 2^64 and tested by Baillie-PSW above.
/// For many calls with one long prime, pfact_field_new tests it once.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_factor_mod(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    p: Option<&pfact_int>,
    out: Option<&mut MaybeUninit<*mut pfact_factors>>,
) -> pfact_status {
    compute(ctx, Stage::Modular, out, &|ctx| {
        let (f, p) = (required(ctx, "f", f)?, required(ctx, "p", p)?);
        dispatch::factor_mod(ctx, f, p.view())
    })
}

/// The number of distinct factors.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_factors_len(factors: Option<&pfact_factors>) -> usize {
    factors.map_or(0, pfact_factors::len)
}

/// Factor `i`.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_factors_poly(
    factors: Option<&pfact_factors>,
    i: usize,
) -> Option<&pfact_poly> {
    Some(factors?.get(i)?.0)
}

/// The multiplicity of factor `i`.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_factors_multiplicity(factors: Option<&pfact_factors>, i: usize) -> usize {
    factors.and_then(|factors| factors.get(i)).map_or(0, |(_, multiplicity)| multiplicity)
}

/// Copies the content: a signed numerator and a positive denominator, in lowest terms. Over GF(p)
/// it is a residue over 1.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_factors_content(
    ctx: Option<&'static Session>,
    factors: Option<&pfact_factors>,
    numerator: Option<&mut MaybeUninit<*mut pfact_int>>,
    denominator: Option<&mut MaybeUninit<*mut pfact_int>>,
) -> pfact_status {
    produce_fraction(ctx, numerator, denominator, |ctx| {
        let (numerator, denominator) = required(ctx, "factors", factors)?.content();
        Ok(Some((numerator.0.to_int(ctx)?, denominator.0.to_int(ctx)?)))
    })
}

/// Prints the factorisation as a product, as pfact_poly_print does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_factors_print(
    ctx: Option<&'static Session>,
    factors: Option<&pfact_factors>,
    format: c_int,
    text: *mut c_char,
    capacity: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pfact_status {
    // SAFETY: the header's rule for output arrays.
    let sink = unsafe { Sink::new(text, capacity, len) };
    print(ctx, sink, &|ctx, out| {
        text::print_factors(ctx, required(ctx, "factors", factors)?, format_of(ctx, format)?, out)
    })
}

/// Frees a factorisation and its factors.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_factors_free(factors: *mut pfact_factors) {
    // SAFETY: the host gives up an object that it owns.
    unsafe { free(factors) }
}

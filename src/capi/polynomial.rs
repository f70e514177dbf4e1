//! Reading and printing polynomials.

use core::ffi::{c_char, c_int};
use core::mem::MaybeUninit;
use core::ptr;

use super::call::{Sink, print, produce, refuse, required};
use super::integer::{write_i64, write_limbs};
use super::session::Session;
use super::status::*;
use super::{pfact_int, pfact_poly};
use crate::context::{Ctx, Result, Stage};
use crate::int::IntRef;
use crate::text::{self, Format};

/// Format: an expression such as "x^2 - 3*x + 1", which pfact_poly_parse reads back.
pub const PFACT_FORMAT_EXPRESSION: c_int = 0;
/// Format: LaTeX.
pub const PFACT_FORMAT_LATEX: c_int = 1;
/// Format: "[c0 c1 ... cn]", for one variable.
pub const PFACT_FORMAT_LIST: c_int = 2;

pub(super) fn format_of(ctx: &Ctx, format: c_int) -> Result<Format> {
    match format {
        PFACT_FORMAT_EXPRESSION => Ok(Format::Expression),
        PFACT_FORMAT_LATEX => Ok(Format::Latex),
        PFACT_FORMAT_LIST => Ok(Format::List),
        _ => Err(refuse(ctx, "format", "is not a PFACT_FORMAT_*")),
    }
}

fn coefficient(f: Option<&pfact_poly>, i: usize) -> Option<IntRef<'_>> {
    Some(f?.coefficient(i)?.0)
}

/// The total degree; -1 for zero or NULL.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_poly_degree(f: Option<&pfact_poly>) -> i64 {
    f.and_then(pfact_poly::degree).map_or(-1, |degree| degree as i64)
}

/// The number of variables, at least 1. A factor has those of the whole polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_poly_variables(f: Option<&pfact_poly>) -> usize {
    f.map_or(0, |f| f.variables().count())
}

/// The name of variable `i`, in UTF-8.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_poly_variable_name(f: Option<&pfact_poly>, i: usize) -> *const c_char {
    f.and_then(|f| f.variables().nth(i)).map_or(ptr::null(), |name| name.as_ptr().cast())
}

/// The number of terms: 0 for zero, and otherwise the degree plus 1 in one variable.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_poly_len(f: Option<&pfact_poly>) -> usize {
    f.map_or(0, pfact_poly::term_count)
}

/// Reads the exponent of each variable in term `i`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_poly_exponents(
    f: Option<&pfact_poly>,
    i: usize,
    exponents: *mut u32,
    capacity: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pfact_status {
    // SAFETY: the header's rule for output arrays.
    let sink = unsafe { Sink::new(exponents, capacity, len) };
    f.and_then(|f| f.exponents(i)).map_or(PFACT_ERR_ARGUMENT, |exponents| sink.fill(exponents))
}

/// Copies the integer coefficient of term `i`.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_poly_coefficient(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    i: usize,
    out: Option<&mut MaybeUninit<*mut pfact_int>>,
) -> pfact_status {
    produce(ctx, Stage::Arithmetic, out, &|ctx| {
        let value = required(ctx, "f", f)?.coefficient(i);
        value.ok_or_else(|| refuse(ctx, "i", "is not the index of a term"))?.0.to_int(ctx)
    })
}

/// Reads the integer coefficient of term `i`, as pfact_int_to_i64 does.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_poly_coefficient_i64(
    f: Option<&pfact_poly>,
    i: usize,
    out: Option<&mut MaybeUninit<i64>>,
) -> pfact_status {
    write_i64(coefficient(f, i), out)
}

/// Reads the integer coefficient of term `i`, as pfact_int_to_limbs does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_poly_coefficient_limbs(
    f: Option<&pfact_poly>,
    i: usize,
    negative: Option<&mut MaybeUninit<c_int>>,
    limbs: *mut u64,
    capacity: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pfact_status {
    // SAFETY: the header's rule for output arrays.
    write_limbs(coefficient(f, i), negative, unsafe { Sink::new(limbs, capacity, len) })
}

/// Copies the common denominator of the coefficients. That of a factor is 1.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_poly_denominator(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    out: Option<&mut MaybeUninit<*mut pfact_int>>,
) -> pfact_status {
    produce(ctx, Stage::Arithmetic, out, &|ctx| {
        required(ctx, "f", f)?.denominator_view().to_int(ctx)
    })
}

/// Prints `f` in a PFACT_FORMAT_* with a final NUL, which `*len` does not count: `capacity` must
/// exceed it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_poly_print(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    format: c_int,
    text: *mut c_char,
    capacity: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pfact_status {
    // SAFETY: the header's rule for output arrays.
    let sink = unsafe { Sink::new(text, capacity, len) };
    print(ctx, sink, &|ctx, out| {
        text::print_polynomial(ctx, required(ctx, "f", f)?, format_of(ctx, format)?, out)
    })
}

//! Making and freeing polynomials.

use core::ffi::{CStr, c_char};
use core::mem::MaybeUninit;

use super::call::{array, free, produce, refuse, required};
use super::integer::pfact_limbs;
use super::session::Session;
use super::status::*;
use super::{pfact_int, pfact_poly};
use crate::api::build::{self, Coefficients};
use crate::context::{Buf, Ctx, Result, Stage};
use crate::{Number, text};

/// # Safety
/// `coefficients` is NULL or leads to `len` valid views.
unsafe fn numbers<'a>(
    ctx: &'a Ctx,
    coefficients: *const pfact_limbs,
    len: usize,
) -> Result<Buf<'a, Number<'a>>> {
    // SAFETY: by the caller's contract.
    unsafe {
        let views = array(ctx, "coefficients", coefficients, len)?;
        Buf::try_collect(ctx, views.iter().map(|view| view.number(ctx)))
    }
}

/// # Safety
/// `names` is NULL or leads to `variables` strings, and `exponents` to `variables * len` items.
unsafe fn from_terms(
    ctx: &'static Ctx,
    (names, variables): (*const *const c_char, usize),
    exponents: *const u32,
    len: usize,
    coefficient: Coefficients<'_, '_>,
) -> Result<pfact_poly> {
    // SAFETY: by the caller's contract.
    let (names, exponents) = unsafe {
        let names = array(ctx, "names", names, variables)?.iter().map(|&name| {
            let name = required(ctx, "names[i]", (!name.is_null()).then_some(name))?;
            CStr::from_ptr(name).to_str().map_err(|_| refuse(ctx, "names[i]", "is not UTF-8"))
        });
        let exponents = array(ctx, "exponents", exponents, variables.saturating_mul(len))?;
        (Buf::try_collect(ctx, names)?, exponents)
    };
    build::from_terms(ctx, &names, exponents, len, coefficient)
}

/// Reads `len` bytes of UTF-8 as an expression, or as "[c0 c1 ... cn]" with the constant term
/// first. Fails with PFACT_ERR_PARSE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_poly_parse(
    ctx: Option<&'static Session>,
    text: *const c_char,
    len: usize,
    out: Option<&mut MaybeUninit<*mut pfact_poly>>,
) -> pfact_status {
    produce(ctx, Stage::Parsing, out, &|ctx| {
        // SAFETY: the host passes `len` bytes.
        text::parse(ctx, unsafe { array(ctx, "text", text.cast(), len)? })
    })
}

/// Makes the polynomial in x with these coefficients, constant term first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_poly_from_i64(
    ctx: Option<&'static Session>,
    coefficients: *const i64,
    len: usize,
    out: Option<&mut MaybeUninit<*mut pfact_poly>>,
) -> pfact_status {
    produce(ctx, Stage::Arithmetic, out, &|ctx| {
        // SAFETY: the host passes `len` coefficients.
        let coefficients = unsafe { array(ctx, "coefficients", coefficients, len)? };
        build::dense(ctx, len, &|index| coefficients[index].into())
    })
}

/// Like pfact_poly_from_i64, for coefficients of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_poly_from_limbs(
    ctx: Option<&'static Session>,
    coefficients: *const pfact_limbs,
    len: usize,
    out: Option<&mut MaybeUninit<*mut pfact_poly>>,
) -> pfact_status {
    produce(ctx, Stage::Arithmetic, out, &|ctx| {
        // SAFETY: the host passes `len` valid views.
        let coefficients = unsafe { numbers(ctx, coefficients, len)? };
        build::dense(ctx, len, &|index| coefficients[index])
    })
}

/// Makes the sum of `len` terms given in any order. `names` holds one or more distinct identifiers
/// in UTF-8, whose order is kept. `exponents` holds `variables` exponents for each term.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_poly_from_terms_i64(
    ctx: Option<&'static Session>,
    names: *const *const c_char,
    variables: usize,
    exponents: *const u32,
    coefficients: *const i64,
    len: usize,
    out: Option<&mut MaybeUninit<*mut pfact_poly>>,
) -> pfact_status {
    // SAFETY: the host passes arrays of these lengths.
    produce(ctx, Stage::Arithmetic, out, &|ctx| unsafe {
        let coefficients = array(ctx, "coefficients", coefficients, len)?;
        from_terms(ctx, (names, variables), exponents, len, &|index| coefficients[index].into())
    })
}

/// Like pfact_poly_from_terms_i64, for coefficients of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_poly_from_terms_limbs(
    ctx: Option<&'static Session>,
    names: *const *const c_char,
    variables: usize,
    exponents: *const u32,
    coefficients: *const pfact_limbs,
    len: usize,
    out: Option<&mut MaybeUninit<*mut pfact_poly>>,
) -> pfact_status {
    // SAFETY: the host passes arrays of these lengths.
    produce(ctx, Stage::Arithmetic, out, &|ctx| unsafe {
        let coefficients = numbers(ctx, coefficients, len)?;
        from_terms(ctx, (names, variables), exponents, len, &|index| coefficients[index])
    })
}

/// Copies `f` into this context, for example to keep a factor.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_poly_copy(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    out: Option<&mut MaybeUninit<*mut pfact_poly>>,
) -> pfact_status {
    produce(ctx, Stage::Arithmetic, out, &|ctx| required(ctx, "f", f)?.copy(ctx))
}

/// Multiplies `f` by a fraction. A zero denominator is PFACT_ERR_ARGUMENT.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_poly_scale(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    numerator: Option<&pfact_int>,
    denominator: Option<&pfact_int>,
    out: Option<&mut MaybeUninit<*mut pfact_poly>>,
) -> pfact_status {
    produce(ctx, Stage::Arithmetic, out, &|ctx| {
        let numerator = required(ctx, "numerator", numerator)?.view();
        let denominator = required(ctx, "denominator", denominator)?.view();
        required(ctx, "f", f)?.scale(ctx, numerator, denominator)
    })
}

/// Frees a polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_poly_free(f: *mut pfact_poly) {
    // SAFETY: the host gives up an object that it owns.
    unsafe { free(f) }
}

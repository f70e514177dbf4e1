//! Fields, and the operations over them.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use super::call::{answer, compute, free, required};
use super::session::Session;
use super::status::*;
use super::{pfact_factors, pfact_field, pfact_field_roots, pfact_int, pfact_poly};
use crate::api::dispatch;
use crate::context::Stage;
use crate::tuning::extensions::TABLE_ORDER;

/// Checks and prepares a field, once for many calls. `p` may be NULL, for characteristic 0.
/// `defining` may be NULL, for Q or GF(p) itself; otherwise the field is extended by a root of it,
/// and its one variable names that generator in every operand and result.
///
/// PFACT_ERR_ARGUMENT means that `p` is not prime, or that `defining` is constant, reducible, in
/// several variables, or has a denominator that p divides. Primality is proved below 2^64 and
/// tested by Baillie-PSW above.
///
/// The field's memory belongs to `ctx`: free the field before `ctx`, on the thread that has `ctx`,
/// once no call is using it. Until then any number of contexts and threads may use it at once.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_field_new(
    ctx: Option<&'static Session>,
    p: Option<&pfact_int>,
    defining: Option<&pfact_poly>,
    out: Option<&mut MaybeUninit<*mut pfact_field>>,
) -> pfact_status {
    compute(ctx, Stage::Modular, out, &|ctx| {
        pfact_field::new(ctx, p.map(pfact_int::view), defining, TABLE_ORDER)
    })
}

/// Frees a field. Results that were computed over it stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_field_free(field: *mut pfact_field) {
    // SAFETY: the host gives up an object that it owns.
    unsafe { free(field) }
}

/// Factors `f`, in any number of variables, into irreducibles over `field`; over Q, as pfact_factor
/// does. The result belongs to `ctx`, which need not be the field's context.
///
/// Other than over Q the factors are monic: the leading term in the variables other than the
/// generator has coefficient 1. The generator is a variable of every factor, to powers below the
/// degree of the defining polynomial. A leading coefficient of `f` that is outside the prime field
/// cannot be the content: it is then the first factor, in the generator alone. Over a finite field
/// coefficients are from 0 to p - 1, and a denominator that p divides is PFACT_ERR_ARGUMENT.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_factor_over(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    field: Option<&pfact_field>,
    out: Option<&mut MaybeUninit<*mut pfact_factors>>,
) -> pfact_status {
    compute(ctx, Stage::Modular, out, &|ctx| {
        dispatch::factor_over(ctx, required(ctx, "f", f)?, required(ctx, "field", field)?)
    })
}

/// The square-free decomposition over `field`, in the form of pfact_factor_over.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_squarefree_over(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    field: Option<&pfact_field>,
    out: Option<&mut MaybeUninit<*mut pfact_factors>>,
) -> pfact_status {
    compute(ctx, Stage::SquareFree, out, &|ctx| {
        dispatch::squarefree_over(ctx, required(ctx, "f", f)?, required(ctx, "field", field)?)
    })
}

/// The monic greatest common divisor over `field`, or zero for two zeros; over Q, as pfact_gcd.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_gcd_over(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    g: Option<&pfact_poly>,
    field: Option<&pfact_field>,
    out: Option<&mut MaybeUninit<*mut pfact_poly>>,
) -> pfact_status {
    compute(ctx, Stage::Arithmetic, out, &|ctx| {
        let (f, g) = (required(ctx, "f", f)?, required(ctx, "g", g)?);
        dispatch::gcd_over(ctx, f, g, required(ctx, "field", field)?)
    })
}

/// Gives 1 if `f` is irreducible over `field`, and 0 if it is reducible or an element of the field.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_is_irreducible_over(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    field: Option<&pfact_field>,
    out: Option<&mut MaybeUninit<c_int>>,
) -> pfact_status {
    answer(ctx, Stage::Modular, out, |ctx| {
        let (f, field) = (required(ctx, "f", f)?, required(ctx, "field", field)?);
        ctx.measured(|| dispatch::is_irreducible_over(ctx, f, field)).map(c_int::from)
    })
}

/// The roots in `field` of a non-zero polynomial in one variable besides the generator.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_roots_over(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    field: Option<&pfact_field>,
    out: Option<&mut MaybeUninit<*mut pfact_field_roots>>,
) -> pfact_status {
    compute(ctx, Stage::Modular, out, &|ctx| {
        dispatch::roots_over(ctx, required(ctx, "f", f)?, required(ctx, "field", field)?)
    })
}

/// The number of distinct roots.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_field_roots_len(roots: Option<&pfact_field_roots>) -> usize {
    roots.map_or(0, |roots| roots.len())
}

/// Root `i`, as a polynomial in the generator alone, or a constant. It is borrowed from `roots`.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_field_roots_poly(
    roots: Option<&pfact_field_roots>,
    i: usize,
) -> Option<&pfact_poly> {
    Some(roots?.get(i)?.value())
}

/// The multiplicity of root `i`.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_field_roots_multiplicity(
    roots: Option<&pfact_field_roots>,
    i: usize,
) -> usize {
    roots.and_then(|roots| roots.get(i)).map_or(0, |root| root.multiplicity())
}

/// Frees a list of roots in a field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_field_roots_free(roots: *mut pfact_field_roots) {
    // SAFETY: the host gives up an object that it owns.
    unsafe { free(roots) }
}
